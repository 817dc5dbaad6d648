//! Each stage as an ordinary design, with the loads that it meets. Losses are left out, which errs safe.

use crate::catalog::Catalog;
use crate::design::{Design, Duty, Problem, Pulley, Role, Rotary, Stage, Target, limits};
use crate::solver::loads::braked_pulley;
use crate::solver::loads::train::Train;

/// What the layshaft gets of the motor.
#[derive(Clone, Copy)]
struct Gearing {
    ratio: f64,
    /// Of the power. The first stage may drive other shafts too.
    share: f64,
}

impl Gearing {
    fn torque_nm(self, motor_nm: f64) -> f64 {
        limits::TORQUE.clamp(motor_nm * self.ratio * self.share)
    }

    fn duty(self, duty: Rotary) -> Rotary {
        Rotary {
            power_kw: duty.power_kw.map(|kw| limits::POWER.clamp(kw * self.share)),
            torque_nm: duty.torque_nm.map(|nm| self.torque_nm(nm)),
            speed_rpm: duty.speed_rpm / self.ratio,
        }
    }
}

/// The layshaft's bearings and its load limit are in neither, since they bear both belts.
pub fn loaded_stages(whole: &Design, catalog: &Catalog) -> Result<[Design; 2], Problem> {
    let [mut first, mut second] = Stage::BOTH.map(|stage| whole.entered_stage(stage));
    let power_kw = if let Duty::Rotary(duty) = whole.duty { duty.kw() } else { None };
    let first_train = Train::new(&first, &*first.product(catalog)?, power_kw);
    let link = first_train.links[first.driven()];
    let gearing = Gearing { ratio: link.ratio, share: link.share };
    let product = second.product(catalog).map_err(Problem::in_next_stage)?;
    let second_train = Train::new(&second, &product, power_kw.map(|kw| kw * gearing.share));

    pass_on_duties(&first, gearing, &mut second);
    pass_on_brake([&mut first, &mut second], [&first_train, &second_train], gearing);
    pass_on_inertia(&mut first, &mut second, &second_train);
    let (driven, driver) = (first.driven(), second.driver());
    match [&mut first.pulleys[driven], &mut second.pulleys[driver]] {
        [given @ Pulley { bore_mm: Some(_), .. }, open @ Pulley { bore_mm: None, .. }]
        | [open @ Pulley { bore_mm: None, .. }, given @ Pulley { bore_mm: Some(_), .. }] => {
            (open.bore_mm, open.keyless) = (given.bore_mm, given.keyless)
        }
        _ => {}
    }
    for pulley in [&mut first.pulleys[driven], &mut second.pulleys[driver]] {
        (pulley.bearings, pulley.max_load_n) = (Vec::new(), None);
        if pulley.name.trim().is_empty() {
            pulley.name = "Layshaft".into();
        }
    }
    second.target =
        Target { centre_mm: None, max_deflection_mm: None, min_frequency_hz: None, ..whole.target };
    first.target = Target { speed_rpm: None, ..second.target };
    first.of_stage = Some(Stage::First);
    Ok([first, second])
}

fn pass_on_duties(first: &Design, gearing: Gearing, second: &mut Design) {
    if let Duty::Rotary(duty) = &mut second.duty {
        *duty = gearing.duty(*duty);
    }
    for duty in &mut second.further_duties {
        Rotary { power_kw: duty.power_kw, torque_nm: duty.torque_nm, speed_rpm: duty.speed_rpm } =
            gearing.duty(duty.rotary());
    }
    second.service.start = None;
    second.service.starting_torque_nm = first.starting_torque_nm().map(|nm| gearing.torque_nm(nm));
    (second.rotation, second.of_stage) = (first.rotation_of(first.driven()), Some(Stage::Second));
}

/// A brake on a driven shaft is on the output, unless a pulley of the first stage is marked.
fn pass_on_brake(
    [first, second]: [&mut Design; 2],
    [first_train, second_train]: [&Train; 2],
    gearing: Gearing,
) {
    let Some(brake_nm) = first.service.braking_torque_nm else { return };
    let is_marked = |design: &Design| design.pulleys.iter().any(|pulley| pulley.has_brake);
    let layshaft = first.driven();
    if is_marked(second) || (second.service.brake_on_driven && !is_marked(first)) {
        let ratio = braked_pulley(second, second_train).map_or(1.0, |wheel| second_train.links[wheel].ratio);
        first.service.braking_torque_nm = Some(limits::TORQUE.clamp(brake_nm / ratio));
        first.pulleys.iter_mut().enumerate().for_each(|(wheel, pulley)| pulley.has_brake = wheel == layshaft);
        return;
    }
    let braked = braked_pulley(first, first_train).filter(|_| is_marked(first));
    let on_layshaft_nm = braked.map_or(gearing.torque_nm(brake_nm), |wheel| {
        limits::TORQUE.clamp(brake_nm * gearing.ratio / first_train.links[wheel].ratio)
    });
    (second.service.braking_torque_nm, second.service.brake_on_driven) = (Some(on_layshaft_nm), false);
}

/// The first belt turns the layshaft and all behind it. That inertia is known only if each output's is.
fn pass_on_inertia(first: &mut Design, second: &mut Design, second_train: &Train) {
    let behind: Option<f64> = (second.with_role(Role::Driven))
        .map(|wheel| Some(second.pulleys[wheel].inertia_kg_m2? / second_train.links[wheel].ratio.powi(2)))
        .sum();
    let (driven, driver) = (first.driven(), second.driver());
    let own = second.pulleys[driver].inertia_kg_m2.take().unwrap_or(0.0);
    first.pulleys[driven].inertia_kg_m2 = behind.map(|behind| limits::INERTIA.clamp(own + behind));
}
