//! The loads that a design states, as forces in the belt.

pub(super) mod cases;
pub(super) mod group;
pub(super) mod inertia;
pub(super) mod train;

use train::Train;

use crate::catalog::Product;
use crate::design::{Design, Role, Rotary};
use crate::solver::layout::pitch_radius_mm;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;
use crate::units::{TORQUE_CONSTANT, torque_nm};

/// Steady running.
#[derive(Clone, Copy, Debug)]
pub struct Running {
    pub driver_rpm: f64,
    pub speed_m_s: f64,
    /// `None` where only the speed is known.
    pub load: Option<Load>,
}

#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub power_kw: f64,
    /// F, the force that the belt transmits.
    pub force_n: f64,
}

/// The brief forces of starting and braking.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Peaks {
    pub starting_n: Option<f64>,
    pub braking_n: Option<f64>,
    /// The driven pulley that has the brake; else the driver has it.
    pub braked: Option<usize>,
}

/// One wheel in steady running.
#[derive(Clone, Copy, Debug)]
pub struct Turning {
    pub speed_rpm: f64,
    pub power_kw: Option<f64>,
    pub torque_nm: Option<f64>,
}

impl Running {
    pub(super) fn rotary(design: &Design, product: &Product, duty: &Rotary, work: &mut Working) -> Self {
        let (z, t, n) = (f64::from(design.driver_teeth()), product.pitch_mm(), duty.speed_rpm);
        let power_kw = duty.power_kw.or_else(|| {
            let torque = duty.torque_nm?;
            Some(work.formula(Topic::Power, torque * n / TORQUE_CONSTANT, "{M} · {n} / 9549.3", &[torque, n]))
        });
        let v = work.formula(Topic::BeltSpeed, z * t * n / 60_000.0, "{z} · {t} · {n} / 60000", &[z, t, n]);
        let load = power_kw.map(|power_kw| {
            let force_n =
                work.formula(Topic::Force, 1000.0 * power_kw / v, "1000 · {P} / {v}", &[power_kw, v]);
            Load { power_kw, force_n }
        });
        Self { driver_rpm: n, speed_m_s: v, load }
    }

    /// At the first driver's speed.
    pub fn torque_nm(&self) -> Option<f64> {
        Some(torque_nm(self.load?.power_kw, self.driver_rpm))
    }

    pub(super) fn turning(&self, train: &Train, work: &mut Working) -> Vec<Turning> {
        let turn = |wheel: usize| {
            let (n1, link) = (self.driver_rpm, train.links[wheel]);
            let speed_rpm =
                work.formula(Topic::Speed(wheel), n1 / link.ratio, "{n_1} / {i}", &[n1, link.ratio]);
            let power_kw = self.load.map(|Load { power_kw, .. }| {
                work.formula(
                    Topic::WheelPower(wheel),
                    power_kw * link.share,
                    "{P} · {share}",
                    &[power_kw, link.share],
                )
            });
            let torque_nm = power_kw.map(|kw| {
                work.formula(
                    Topic::Torque(wheel),
                    torque_nm(kw, speed_rpm),
                    "9549.3 · {P} / {n}",
                    &[kw, speed_rpm],
                )
            });
            Turning { speed_rpm, power_kw, torque_nm }
        };
        (0..train.links.len()).map(turn).collect()
    }
}

impl Peaks {
    /// The force of a stop by the driver, which the other wheels' inertia resists.
    pub fn braking_at_driver_n(&self) -> Option<f64> {
        self.braking_n.filter(|_| self.braked.is_none())
    }

    pub fn of(design: &Design, product: &Product, train: &Train, work: &mut Working) -> Self {
        let service = &design.service;
        let is_on_driven = service.brake_on_driven || design.pulleys.iter().any(|pulley| pulley.has_brake);
        let braked = is_on_driven.then(|| braked_pulley(design, train)).flatten();
        if let Some((start, rated_nm)) = design.assumed_start().zip(design.rated_torque_nm()) {
            let ratio = start.torque_ratio();
            work.formula(Topic::StartingTorque, ratio * rated_nm, "{k} · {M_N}", &[ratio, rated_nm]);
            work.cite(format_args!("Assumed for this way of starting: {}.", start.words().to_lowercase()));
        }
        let mut force_n = |topic, template, torque: Option<f64>, wheel: usize| {
            let diameter = 2.0 * pitch_radius_mm(&design.pulleys[wheel], product);
            // An axis's torques are the motor's, before the gearbox.
            let ratio = design.axis().and_then(|duty| duty.gear_ratio).filter(|_| braked != Some(wheel));
            torque.map(|torque| match ratio {
                Some(i) => work.formula(
                    topic,
                    2000.0 * torque * i / diameter,
                    "2000 · {M} · {i} / {d_w}",
                    &[torque, i, diameter],
                ),
                None => work.formula(topic, 2000.0 * torque / diameter, template, &[torque, diameter]),
            })
        };
        let driver = design.driver();
        Self {
            starting_n: force_n(
                Topic::StartingForce,
                "2000 · {M_A} / {d_w}",
                design.starting_torque_nm(),
                driver,
            ),
            braking_n: force_n(
                Topic::BrakeForce,
                "2000 · {M_Br} / {d_w}",
                service.braking_torque_nm,
                braked.unwrap_or(driver),
            ),
            braked,
        }
    }
}

/// The pulley that is marked so. With none marked it is the one that the brake would be hardest on: the
/// smallest, and of equal ones that with the least share. An axis's return pulley may be entered as an idler.
pub(super) fn braked_pulley(design: &Design, train: &Train) -> Option<usize> {
    let driven = design.with_role(Role::Driven);
    let key =
        |wheel: usize| (!design.pulleys[wheel].has_brake, train.links[wheel].ratio, train.links[wheel].share);
    let toothed_idlers =
        design.with_role(Role::Idler).filter(|&wheel| design.pulleys[wheel].wheel.teeth().is_some());
    let hardest = |best: usize, wheel: usize| if key(wheel) < key(best) { wheel } else { best };
    driven.reduce(hardest).or_else(|| toothed_idlers.reduce(hardest))
}
