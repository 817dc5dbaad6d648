//! A design read as a job: what stays as it is, and what is to be found.

use std::sync::Arc;

use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Pulley, Role, TakeUp, TensionChoice};
use crate::geometry::{Circle, Path};
use crate::project::{Choice, Project};
use crate::search::job::{choice_of, job};
use crate::search::spared_motor::MotorLimit;
use crate::solver::{Code, Finding, Severity, solve};

/// The radius of a pulley that is smaller than any real one.
const TINY_MM: f64 = 1.0;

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

pub struct Brief {
    /// The machine, and its drive without a tensioner that may be replaced.
    basis: Project,
    pub job: Design,
    pub plan: Plan,
    /// Of the first driver.
    pub motor_limit: Option<MotorLimit>,
    /// Only for a route that the router proposed: the driver's pitch diameter that leaves it no room.
    pub too_large_driver_mm: Option<f64>,
}

impl Brief {
    pub fn new(project: &Project, catalog: &Catalog) -> Self {
        let design = project.present_design();
        if design.validate().is_err() {
            return Self {
                basis: project.without_alternatives(),
                job: design,
                plan: Plan::KeepTakeUp,
                motor_limit: None,
                too_large_driver_mm: None,
            };
        }
        let has_only_ours = design.pulleys.iter().all(|pulley| pulley.role != Role::Idler || pulley.placed);
        let is_routed = has_only_ours && design.proposed_tensioner().is_some();
        Self::on(
            if is_routed { project.with_shafts_alone() } else { project.without_proposed_tensioner() },
            catalog,
        )
    }

    /// `basis` has no take-up, and its proposed idlers stay where they are.
    pub fn for_route(basis: Project, too_large_driver_mm: f64, catalog: &Catalog) -> Self {
        Self { too_large_driver_mm: Some(too_large_driver_mm), ..Self::on(basis, catalog) }
    }

    fn on(basis: Project, catalog: &Catalog) -> Self {
        let design = basis.present_design();
        let plan = plan(&design);
        let mut job = job(&design, catalog);
        if plan == Plan::Pair {
            // A slot is typed from the entered place, so both stay as they are.
            if design.slot_mm.is_some() {
                (job.pulleys, job.slot_mm) = (design.pulleys, design.slot_mm);
            }
        } else {
            (job.pulleys, job.slot_mm, job.target.centre_mm) =
                (design.pulleys, design.slot_mm, design.target.centre_mm);
        }
        if plan == Plan::AddTensioner {
            (job.take_up, job.slot_mm) = (Some(TakeUp::Fixed), None);
        }
        job.forget_makes();
        // A maker's rule is made for two pulleys in steady running. Elsewhere it would favour belts so large
        // that their least tension keeps them taut.
        let is_plain = plan == Plan::Pair && !job.has_peaks() && job.warming.is_none();
        let gets_a_take_up = plan == Plan::AddTensioner && job.tension == TensionChoice::Fit;
        if (job.duty.has_load() && !is_plain && job.tension != TensionChoice::Fit) || gets_a_take_up {
            job.tension = TensionChoice::Taut;
        }
        Self { basis, motor_limit: MotorLimit::of(&job, job.driver()), job, plan, too_large_driver_mm: None }
    }

    pub fn adds_tensioner(&self) -> bool {
        self.plan == Plan::AddTensioner
    }

    /// Whether the shafts in their present order make a belt with no idler, on small pulleys at least.
    pub fn has_plain_route(&self) -> bool {
        let tiny = |pulley: &Pulley| Circle { centre: pulley.position(), radius: TINY_MM, side: pulley.side };
        Path::trace(&self.job.pulleys.iter().map(tiny).collect::<Vec<_>>()).is_ok()
    }

    /// Whether a drive whose taut belt overloads the motor is tried with the maker's tension too. A span that goes slack
    /// for the moment of a start does less harm.
    pub fn may_ease_tension(&self) -> bool {
        self.plan == Plan::Pair && self.job.has_peaks() && self.job.motor_limit(self.job.driver()).is_some()
    }

    /// The lowest that is tried.
    pub fn least_tension(&self) -> TensionChoice {
        if self.may_ease_tension() { TensionChoice::Maker } else { self.job.tension }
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

    /// A drive that was found, as a choice for the machine.
    pub fn choice(&self, found: &Design, product: &Arc<Product>) -> Choice {
        choice_of(found, &self.basis, product)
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
