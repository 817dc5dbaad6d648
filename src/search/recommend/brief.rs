//! A design read as a job: what stays as it is, and what is to be found.

use std::sync::Arc;

use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Role, TakeUp, TensionChoice};
use crate::search::job::{free_pair, job, restore_typed_place};
use crate::solver::{Code, Finding, Severity, solve};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plan {
    /// Two pulleys, of which one moves to suit the belt.
    Pair,
    /// The wheels stay, and the design's own take-up suits the belt.
    KeepTakeUp,
    /// The shafts stay, and nothing takes up yet.
    AddTensioner,
    Axis,
}

pub struct Brief<'a> {
    asked: &'a Design,
    pub job: Design,
    pub plan: Plan,
}

impl<'a> Brief<'a> {
    pub fn new(asked: &'a Design, catalog: &Catalog) -> Self {
        let mut design = asked.bare();
        if design.validate().is_err() {
            return Self { asked, job: design, plan: Plan::KeepTakeUp };
        }
        let placed =
            design.moving_wheel().filter(|&wheel| design.pulleys[wheel].placed && design.pulleys.len() > 2);
        if let Some(wheel) = placed.filter(|_| design.axis().is_none()) {
            design.remove_pulley(wheel);
            design.take_up = Some(TakeUp::Fixed);
        }
        design.pulleys.iter_mut().for_each(|pulley| pulley.placed = false);
        let plan = plan(&design);
        let mut job = job(&design, catalog);
        if plan == Plan::Pair {
            // A slot is typed from the entered place, so both stay as they are.
            if design.slot_mm.is_some() {
                (job.pulleys, job.slot_mm) = (design.pulleys, design.slot_mm);
            }
            free_pair(&mut job);
        } else {
            (job.pulleys, job.slot_mm, job.target.centre_mm) =
                (design.pulleys, design.slot_mm, design.target.centre_mm);
        }
        if plan == Plan::AddTensioner {
            (job.take_up, job.slot_mm) = (Some(TakeUp::Fixed), None);
        }
        // A maker's rule is made for two pulleys in steady running. Elsewhere it would favour belts so large
        // that their least tension keeps them taut.
        if plan != Plan::Pair || job.service.has_peaks() {
            job.tension = TensionChoice::Taut;
        }
        Self { asked, job, plan }
    }

    /// Powers that do not add up, which no belt or pulley can mend.
    pub fn fault_in_the_powers(&self, catalog: &Catalog) -> Option<Finding> {
        self.job.pulleys.iter().find(|pulley| pulley.power_kw.is_some())?;
        let is_fault = |finding: &Finding| {
            finding.code() == Code::SharesMismatch && finding.severity() == Severity::Error
        };
        solve(&self.job, catalog).findings.into_iter().find(is_fault)
    }

    /// The speed that a wheel must keep: the wanted one, or else its present one.
    pub fn speed_rpm(&self, wheel: usize) -> Option<f64> {
        let (job, Duty::Rotary(duty)) = (&self.job, &self.job.duty) else { return None };
        let teeth = job.pulleys[wheel].wheel.teeth().filter(|_| job.is_loaded(wheel))?;
        let present_rpm = duty.speed_rpm * f64::from(job.driver_teeth()) / f64::from(teeth);
        Some(job.wanted_rpm_of(wheel, &job.target).unwrap_or(present_rpm))
    }

    /// A drive that was found, with the places, target, title and alternatives that the designer gave.
    pub fn finished(&self, mut drive: Design, product: &Arc<Product>) -> Design {
        if self.plan == Plan::Pair && self.asked.is_pair() {
            restore_typed_place(&mut drive, self.asked, product);
        }
        Design { target: self.asked.target, ..self.asked.with_drive(drive) }
    }
}

/// Among more than two wheels, a shaft moves only where the design says so.
fn plan(design: &Design) -> Plan {
    match design.moving_wheel() {
        _ if design.axis().is_some() => Plan::Axis,
        None => Plan::AddTensioner,
        Some(_) if design.is_pair() => Plan::Pair,
        Some(wheel) if design.take_up.is_none() && design.pulleys[wheel].role != Role::Idler => {
            Plan::AddTensioner
        }
        Some(_) => Plan::KeepTakeUp,
    }
}
