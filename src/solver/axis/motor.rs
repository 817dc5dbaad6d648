//! What a linear axis asks of its motor, through its gearbox.

use std::f64::consts::PI;

use super::stroke::{Stretch, hardest_phases, resistance, stretches};
use crate::design::{Design, Linear};
use crate::solver::drive::{AxisResult, Drive};
use crate::solver::hardware::Hardware;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

const STEEL_KG_M3: f64 = 7850.0;
/// By our own rule, the inertia of belt and wheels may add this part to F_U unchecked, and this part uncounted.
const NEGLIGIBLE: f64 = 0.1;
const HEAVY: f64 = 0.25;

/// The belt and the wheels that it turns. The makers' F_U leaves them out, which is sound only while they are light.
#[derive(Clone, Copy, Debug)]
pub struct Dragged {
    /// As a mass that moves with the carriage.
    pub mass_kg: f64,
    /// What they add to F_U.
    pub extra_n: f64,
    /// The load cases and the stiffness count them.
    pub is_heavy: bool,
}

impl Dragged {
    /// `None` where they are negligible, or the duty gives no mass.
    pub(in crate::solver) fn of(
        design: &Design,
        hardware: &Hardware,
        duty: &Linear,
        force_n: f64,
    ) -> Option<Self> {
        let (work, driver) = (&mut Working::skipped(), design.driver());
        let r = hardware.layout.circles[driver].radius / 1000.0;
        let mass_kg = (rotating_kg_m2(design, hardware, r, work)?
            - wheel_kg_m2(design, hardware, driver, work))
            / (r * r);
        let [accelerating_n, braking_n] = hardest_phases(duty)?.map(|(pull_n, rate)| pull_n + mass_kg * rate);
        let extra_n = accelerating_n.max(braking_n) - force_n;
        (extra_n > NEGLIGIBLE * force_n).then_some(Self {
            mass_kg,
            extra_n,
            is_heavy: extra_n > HEAVY * force_n,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Motor {
    /// At the carriage's full speed.
    pub speed_rpm: f64,
    /// Where the duty gives a mass, and there is a path.
    pub sizing: Option<Sizing>,
}

#[derive(Clone, Debug)]
pub struct Sizing {
    pub load_inertia_kg_m2: f64,
    /// Some wheel's inertia is not given, so it is taken for a solid disc.
    pub is_estimated: bool,
    /// Where the motor's own inertia is given.
    pub inertia_ratio: Option<f64>,
    pub peak_nm: f64,
    /// Where the travel is given.
    pub rms_nm: Option<f64>,
    pub holding_nm: f64,
    /// Each stretch of the cycle with its torque; empty where no travel is given.
    pub cycle: Vec<(Stretch, f64)>,
}

/// Turns a pull on the carriage, and its acceleration, into the motor's torque.
struct Gearing {
    /// The driver's pitch radius.
    radius_m: f64,
    ratio: f64,
    /// Of belt and wheels, at the driver.
    rotating_kg_m2: f64,
    motor_kg_m2: f64,
    efficiency: f64,
}

impl Gearing {
    /// `way` is the sign of the speed. The gearbox's losses add to a torque that drives the load. They are not counted
    /// on to help one that brakes or holds it.
    fn torque_nm(&self, force_n: f64, acceleration_m_s2: f64, way: f64) -> f64 {
        let Self { radius_m: r, ratio: i, .. } = *self;
        let load_nm = (force_n * r + self.rotating_kg_m2 * acceleration_m_s2 / r) / i;
        let efficiency = if load_nm * way > 0.0 { self.efficiency } else { 1.0 };
        load_nm / efficiency + self.motor_kg_m2 * i * acceleration_m_s2 / r
    }
}

impl Motor {
    pub fn of(design: &Design, drive: &Drive, axis: &AxisResult) -> Self {
        Self::explained(design, drive, axis, &mut Working::skipped())
    }

    pub(in crate::solver) fn explained(
        design: &Design,
        drive: &Drive,
        axis: &AxisResult,
        work: &mut Working,
    ) -> Self {
        let (n, i) = (drive.turning[design.driver()].speed_rpm, axis.duty.gearing());
        Self {
            speed_rpm: work.formula(Topic::MotorSpeed, n * i, "{n_1} · {i}", &[n, i]),
            sizing: Sizing::new(design, drive, &axis.duty, work),
        }
    }
}

impl Sizing {
    fn new(design: &Design, drive: &Drive, duty: &Linear, work: &mut Working) -> Option<Self> {
        let (m, phases) = (duty.moved_kg()?, hardest_phases(duty)?);
        let (r, i) = (drive.layout.circles[design.driver()].radius / 1000.0, duty.gearing());
        let rotating = rotating_kg_m2(design, drive, r, work)?;
        let template = "({m} · ({r} / 1000)² + {J_rot}) / {i}²";
        let load = (m * r * r + rotating) / (i * i);
        work.formula(Topic::LoadInertia, load, template, &[m, 1000.0 * r, rotating, i]);
        let inertia_ratio = (duty.motor_inertia_kg_m2)
            .map(|own| work.formula(Topic::InertiaRatio, load / own, "{J_L} / {J_M}", &[load, own]));

        let motor_kg_m2 = duty.motor_inertia_kg_m2.unwrap_or(0.0);
        let gearing = Gearing {
            radius_m: r,
            ratio: i,
            rotating_kg_m2: rotating,
            motor_kg_m2,
            efficiency: duty.efficiency(),
        };
        let peak_nm = peak_nm(phases, &gearing, work);
        let with_torque = |stretch: Stretch| {
            let way = stretch.speed_m_s[0] + stretch.speed_m_s[1];
            (stretch, gearing.torque_nm(stretch.force_n, stretch.acceleration_m_s2, way))
        };
        let cycle: Vec<_> = stretches(duty).into_iter().flatten().map(with_torque).collect();
        let rms_nm = cycle.last().map(|(last, _)| {
            let heat: f64 =
                cycle.iter().map(|(part, nm)| nm * nm * (part.seconds[1] - part.seconds[0])).sum();
            let seconds = last.seconds[1];
            let rms_nm = work.formula(
                Topic::RmsTorque,
                (heat / seconds).sqrt(),
                "√({Σ(M²·t)} / {Σt})",
                &[heat, seconds],
            );
            if work.is_recorded() {
                let told = |(part, nm): &(Stretch, f64)| {
                    format!("{nm:.4} Nm for {:.4} s", part.seconds[1] - part.seconds[0])
                };
                let parts: Vec<String> = cycle.iter().map(told).collect();
                work.cite(format_args!(
                    "One move up and one back, with any dwell after each: {}.",
                    parts.join("; ")
                ));
            }
            rms_nm
        });
        let holding_nm = work.formula(
            Topic::HoldingTorque,
            gearing.torque_nm(m * resistance(duty).0, 0.0, 0.0),
            "{m} · 9.81 · sin({α}°) · {r} / (1000 · {i})",
            &[duty.unbalanced_kg()?, duty.incline_deg.abs(), 1000.0 * r, i],
        );
        if duty.counterweight_kg.is_some() {
            work.cite("m is the difference between the load and the counterweight.");
        }
        let is_estimated = design.pulleys.iter().any(|pulley| pulley.inertia_kg_m2.is_none());
        Some(Self {
            load_inertia_kg_m2: load,
            is_estimated,
            inertia_ratio,
            peak_nm,
            rms_nm,
            holding_nm,
            cycle,
        })
    }

    /// The torque over the cycle, as `[s, Nm]`.
    pub fn curve(&self) -> Vec<[f64; 2]> {
        self.cycle.iter().flat_map(|(stretch, nm)| stretch.seconds.map(|at| [at, *nm])).collect()
    }
}

fn peak_nm([accelerating, braking]: [(f64, f64); 2], gearing: &Gearing, work: &mut Working) -> f64 {
    // The hardest acceleration is uphill, and the hardest braking downhill.
    let [accelerating_nm, braking_nm] =
        [(accelerating, 1.0), (braking, -1.0)].map(|((force_n, a), way)| gearing.torque_nm(force_n, a, way));
    let is_braking = braking_nm > accelerating_nm;
    let (force_n, a) = if is_braking { braking } else { accelerating };
    let Gearing { ratio: i, rotating_kg_m2, motor_kg_m2, efficiency, .. } = *gearing;
    let (r, peak_nm) = (1000.0 * gearing.radius_m, accelerating_nm.max(braking_nm));
    if is_braking || efficiency == 1.0 {
        let template = "{F} · {r} / (1000 · {i}) + ({J_rot} / {i} + {J_M} · {i}) · 1000 · {a} / {r}";
        work.formula(
            Topic::PeakTorque,
            peak_nm,
            template,
            &[force_n, r, i, rotating_kg_m2, i, motor_kg_m2, i, a, r],
        );
    } else {
        let template =
            "({F} · {r} / 1000 + {J_rot} · 1000 · {a} / {r}) / ({i} · {η}) + {J_M} · {i} · 1000 · {a} / {r}";
        let values = [force_n, r, rotating_kg_m2, a, r, i, efficiency, motor_kg_m2, i, a, r];
        work.formula(Topic::PeakTorque, peak_nm, template, &values);
    }
    work.cite(if is_braking {
        "F is F_2, and a the deceleration."
    } else {
        "F is F_1, and a the acceleration."
    });
    peak_nm
}

pub(in crate::solver) fn rotating_kg_m2(
    design: &Design,
    hardware: &Hardware,
    radius_m: f64,
    work: &mut Working,
) -> Option<f64> {
    let path = hardware.layout.path()?;
    let belt_kg = if path.clamps.is_some() { 0.0 } else { hardware.mass_kg_m * path.length / 1000.0 };
    let at_driver = |wheel: usize| {
        let turns = 1000.0 * radius_m / hardware.layout.circles[wheel].radius;
        wheel_kg_m2(design, hardware, wheel, work) * turns * turns
    };
    let wheels: f64 = (0..hardware.wheels.len()).map(at_driver).sum();
    let template = "{m_belt} · ({r} / 1000)² + {Σ(J·(r/r_wheel)²)}";
    let sum = belt_kg * radius_m * radius_m + wheels;
    Some(work.formula(Topic::RotatingInertia, sum, template, &[belt_kg, 1000.0 * radius_m, wheels]))
}

fn wheel_kg_m2(design: &Design, hardware: &Hardware, wheel: usize, work: &mut Working) -> f64 {
    if let Some(given) = design.pulleys[wheel].inertia_kg_m2 {
        return work.lookup(Topic::WheelInertia(wheel), given, "Entered by the designer.");
    }
    let part = &hardware.wheels[wheel].part;
    let radius_m = part.outside_mm / 2000.0;
    let face_mm = part.stock().map_or_else(|| hardware.flat_face_mm(), |stock| stock.face_mm);
    let mass_kg = part.mass_kg().unwrap_or(STEEL_KG_M3 * PI * radius_m * radius_m * face_mm / 1000.0);
    let (inertia, template) = (mass_kg * radius_m * radius_m / 2.0, "{m} · ({d_a} / 1000)² / 8");
    work.formula(Topic::WheelInertia(wheel), inertia, template, &[mass_kg, part.outside_mm]);
    match part.mass_kg() {
        Some(_) => work.cite("Estimated as a solid disc of the listed mass."),
        None => work.cite(format_args!("Estimated as a solid disc of steel, {face_mm} mm wide.")),
    }
    inertia
}
