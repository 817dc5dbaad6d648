//! What a drive is asked to do, in one sentence.

use crate::design::{Design, Duty, Role};
use crate::units::{Quantity, Style};

/// The job that was searched for, with every tolerance stated.
pub fn job_sentence(job: &Design, style: Style) -> String {
    let (target, brief) = (&job.target, |quantity, value| style.brief(quantity, value));
    let mut parts = vec![match &job.duty {
        Duty::Rotary(duty) if duty.has_load() => {
            let torque = || brief(Quantity::Torque, duty.torque_nm.unwrap_or_default());
            format!(
                "{} at {}",
                duty.power_kw.map_or_else(torque, |kw| brief(Quantity::Power, kw)),
                brief(Quantity::Rpm, duty.speed_rpm)
            )
        }
        Duty::Rotary(duty) => format!("No load, at {}", brief(Quantity::Rpm, duty.speed_rpm)),
        Duty::Unknown => "No load".into(),
        Duty::Linear(duty) => format!("A linear drive at {}", brief(Quantity::Velocity, duty.speed_m_s)),
    }];
    parts.extend((!job.further_duties.is_empty()).then(|| "and the further duties".into()));
    parts.extend(
        job.assumed_start()
            .zip(job.starting_torque_nm())
            .map(|(_, nm)| format!("assumed starting torque {}", style.show(Quantity::Torque, nm))),
    );
    let peaks = [
        ("starting torque", job.service.starting_torque_nm),
        ("braking torque", job.service.braking_torque_nm),
    ];
    parts.extend(
        peaks.into_iter().filter_map(|(name, nm)| Some(format!("{name} {}", brief(Quantity::Torque, nm?)))),
    );
    let speeds =
        job.with_role(Role::Driven).filter_map(|wheel| Some((wheel, job.wanted_rpm_of(wheel, target)?)));
    parts.extend(speeds.map(|(wheel, rpm)| {
        let shaft = if job.has_several(Role::Driven) {
            format!("{} at", job.shaft_name(wheel))
        } else {
            "output".into()
        };
        let against = if job.must_turn_against_driver(wheel) { " against the motor" } else { "" };
        format!(
            "{shaft} {} ± {}{against}",
            brief(Quantity::Rpm, rpm),
            brief(Quantity::Percent, target.tolerance())
        )
    }));
    parts.extend(target.centre_mm.map(|(least, most)| {
        let from = if least < most {
            format!("{} to ", style.brief_value(Quantity::Length, least))
        } else {
            String::new()
        };
        format!("centre distance {from}{}", brief(Quantity::Length, most))
    }));
    parts.extend(target.max_diameter_mm.map(|mm| format!("diameter up to {}", brief(Quantity::Length, mm))));
    parts.extend(target.max_width_mm.map(|mm| format!("width up to {}", brief(Quantity::Length, mm))));
    parts.extend(target.max_shaft_load_n.map(|n| format!("shaft load up to {}", brief(Quantity::Force, n))));
    parts.extend(job.pulleys.iter().enumerate().filter_map(|(wheel, pulley)| {
        Some(format!(
            "load on {} up to {}",
            match (job.has_stages() || !job.is_pair(), pulley.role) {
                (true, _) => job.wheel_called(wheel),
                (false, Role::Driver) => "the input shaft".into(),
                (false, _) => "the output shaft".into(),
            },
            brief(Quantity::Force, pulley.max_load_n?)
        ))
    }));
    parts
        .extend(target.max_deflection_mm.map(|mm| format!("deflection up to {}", brief(Quantity::Give, mm))));
    parts.extend(
        target
            .min_frequency_hz
            .map(|hz| format!("natural frequency from {}", brief(Quantity::Frequency, hz))),
    );
    parts.extend(
        target.min_bearing_life_h.map(|h| format!("bearing life from {}", brief(Quantity::Hours, h))),
    );
    parts.extend(
        (job.pulleys.len() > 2 && job.axis().is_none()).then(|| "with the current shaft positions".into()),
    );
    parts.extend(job.slot_mm.and(job.moving_wheel()).map(|_| "within the slot".into()));
    parts.join(", ") + "."
}
