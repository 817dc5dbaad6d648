//! The motor whose bearing a recommended drive should spare.

use crate::catalog::{IecMotor, Motors};
use crate::design::{Design, Duty, PrimeMover, Role};
use crate::solver::Drive;

/// The radial limit of a driver's shaft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotorLimit {
    pub n: f64,
    /// The design names no motor, and the limit is that of the [`usual_motor`].
    pub assumed: bool,
    /// That motor's shaft, where the design gives none.
    pub usual_shaft_mm: Option<f64>,
}

/// A driver's lasting shaft load against its limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotorStrain {
    pub load_n: f64,
    pub limit: MotorLimit,
    /// The pulley cannot be bored for the usual motor's shaft.
    pub misses_shaft: bool,
}

/// The IEC motor that would usually drive a design which says nothing of its driver's shaft, and that motor's limit.
/// Without it, the cheapest drive would have the smallest pulleys that the belt survives.
pub fn usual_motor(design: &Design) -> Option<(IecMotor, f64)> {
    let (Duty::Rotary(duty), driver) = (&design.duty, design.pulleys.get(design.driver())?) else {
        return None;
    };
    let is_described = driver.max_load_n.is_some()
        || driver.nema_motor_hp.is_some()
        || design.motor_limit(design.driver()).is_some()
        || !driver.bearings.is_empty();
    if is_described
        || design.is_on_layshaft()
        || design.has_several(Role::Driver)
        || design.service.prime_mover != PrimeMover::Uniform
    {
        return None;
    }
    // A motor gives no more torque at a lower speed, so the duty with the most torque sets its size.
    let further = design
        .further_duties
        .iter()
        .filter_map(|other| Some(other.rotary().kw()? * duty.speed_rpm / other.speed_rpm));
    let (motor, limit) =
        Motors::built_in().usual_for(further.fold(duty.kw()?, f64::max), duty.speed_rpm, driver.bore_mm)?;
    Some((motor, limit.0))
}

impl MotorLimit {
    pub fn is_shaft_over(self, most_bore_mm: f64) -> bool {
        self.usual_shaft_mm.is_some_and(|shaft_mm| shaft_mm > most_bore_mm)
    }

    pub fn of(design: &Design, wheel: usize) -> Option<Self> {
        let pulley = Some(&design.pulleys[wheel]).filter(|pulley| pulley.role == Role::Driver)?;
        match pulley.max_load_n.or(design.motor_limit(wheel).map(|limit| limit.0)) {
            Some(n) => Some(Self { n, assumed: false, usual_shaft_mm: None }),
            None => usual_motor(design).map(|(motor, n)| {
                let shaft_mm = Motors::built_in().iec(motor).and_then(|(series, size)| series.shaft_mm(size));
                Self { n, assumed: true, usual_shaft_mm: shaft_mm.filter(|_| pulley.bore_mm.is_none()) }
            }),
        }
    }
}

impl MotorStrain {
    /// Of the driver that comes nearest to its limit.
    pub fn of(design: &Design, drive: &Drive) -> Option<Self> {
        let each = design.with_role(Role::Driver).filter_map(|wheel| {
            let limit = MotorLimit::of(design, wheel)?;
            // A typed limit is held against the peak.
            let load_n = match design.pulleys[wheel].max_load_n {
                Some(_) => drive.shaft_loads.get(wheel)?.peak_n(),
                None => drive.lasting_load_n(wheel)?,
            };
            Some(Self {
                load_n,
                limit,
                misses_shaft: limit.is_shaft_over(drive.wheels[wheel].part.bores().most_mm),
            })
        });
        each.max_by(|a, b| a.part().total_cmp(&b.part()))
    }

    pub fn part(self) -> f64 {
        self.load_n / self.limit.n
    }

    /// By how many tenths the load is over the limit, rounded up. Where no drive spares the motor, one that nearly does
    /// thus leads, and a few newtons do not outweigh all else.
    pub fn tenths_over(self) -> u8 {
        (10.0 * (self.part() - 1.0)).ceil() as u8
    }
}
