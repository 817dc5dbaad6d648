//! A steady load, and what it makes each wheel do.

use std::f64::consts::TAU;

use super::layout::Layout;
use super::topic::Topic;
use super::working::Working;
use crate::design::Design;

/// kW = Nm · rpm / this
pub(super) const TORQUE_CONSTANT: f64 = 60_000.0 / TAU;

/// What the driver does.
#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub driver_rpm: f64,
    pub speed_m_s: f64,
    pub power_kw: f64,
    /// F, the force that the belt transmits.
    pub force_n: f64,
}

/// One wheel under a load.
#[derive(Clone, Copy, Debug)]
pub struct Turning {
    pub speed_rpm: f64,
    /// The driver's speed over this wheel's.
    pub ratio: f64,
    pub power_kw: f64,
    pub torque_nm: f64,
}

impl Load {
    pub(super) fn driver_torque_nm(&self) -> f64 {
        TORQUE_CONSTANT * self.power_kw / self.driver_rpm
    }
}

pub(super) fn turning(design: &Design, layout: &Layout, load: &Load, work: &mut Working) -> Vec<Turning> {
    let driver = design.driver();
    let is_consumer = |wheel: usize| wheel != driver && design.is_loaded(wheel);
    let share_of =
        |wheel: usize| if is_consumer(wheel) { design.pulleys[wheel].share.unwrap_or(1.0) } else { 0.0 };
    let shares: f64 = (0..design.pulleys.len()).map(share_of).sum();
    let turn = |wheel: usize| {
        let speed_rpm = speed_rpm(design, layout, load.driver_rpm, wheel, work);
        let power_kw = if is_consumer(wheel) {
            let values = [load.power_kw, share_of(wheel), shares];
            let power = load.power_kw * share_of(wheel) / shares;
            work.formula(Topic::WheelPower(wheel), power, "{P} · {share} / {all shares}", &values)
        } else if wheel == driver {
            load.power_kw
        } else {
            0.0
        };
        let torque = TORQUE_CONSTANT * power_kw / speed_rpm;
        let torque_nm =
            work.formula(Topic::Torque(wheel), torque, "9549.3 · {P} / {n}", &[power_kw, speed_rpm]);
        Turning { speed_rpm, ratio: load.driver_rpm / speed_rpm, power_kw, torque_nm }
    };
    (0..design.pulleys.len()).map(turn).collect()
}

/// A toothed wheel turns by its teeth, and a flat one with its pitch line.
fn speed_rpm(design: &Design, layout: &Layout, n1: f64, wheel: usize, work: &mut Working) -> f64 {
    let (driver, topic) = (design.driver(), Topic::Speed(wheel));
    match design.pulleys[wheel].wheel.teeth().map(f64::from) {
        _ if wheel == driver => n1,
        Some(z) => {
            let z1 = f64::from(design.driver_teeth());
            work.formula(topic, n1 * z1 / z, "{n_1} · {z_1} / {z}", &[n1, z1, z])
        }
        None => {
            let [d1, d] = [driver, wheel].map(|wheel| 2.0 * layout.circles[wheel].radius);
            work.formula(topic, n1 * d1 / d, "{n_1} · {d_w1} / {d_w}", &[n1, d1, d])
        }
    }
}
