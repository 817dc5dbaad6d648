//! A linear axis: its move and load cases, held against its hardware.

pub(super) mod carriage;
pub(super) mod clamps;
pub(super) mod motor;
pub(super) mod stroke;

use std::f64::consts::PI;

use carriage::Carriage;
use clamps::carriage_mm;
use motor::Dragged;
use stroke::{Pulls, weight_n};

use crate::design::{Design, Linear, TensionChoice};
use crate::solver::drive::{AxisResult, Drive, Motion};
use crate::solver::hardware::{Demand, Hardware, Inputs};
use crate::solver::layout::Layout;
use crate::solver::loads::cases::{Case, CaseKind, Cause, Way};
use crate::solver::loads::train::Train;
use crate::solver::loads::{Load, Peaks, Running};
use crate::solver::rating::Rater;
use crate::solver::rating::factors::Regime;
use crate::solver::tension::Tensioning;
use crate::solver::tension::forces::{Cord, ShaftLoad};
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

pub(super) fn drive(
    inputs: Inputs,
    duty: &Linear,
    layout: Layout,
    width_mm: f64,
    work: &mut Working,
) -> Drive {
    let Inputs { design, product, .. } = inputs;
    let (driver, teeth) = (design.driver(), design.driver_teeth());
    let diameter_mm = product.pitch_diameter_mm(teeth);
    let pulls = Pulls::of(duty, diameter_mm, work);
    let (running, load) = running(duty, pulls.up.1, teeth.into(), product.pitch_mm(), work);
    let train = Train::new(design, product, Some(load.power_kw));
    let peaks = Peaks::of(design, product, &train, work);
    let turning = running.turning(&train, work);
    let demand = Demand { train: &train, runnings: &[running], peaks, inertia: None };
    let hardware = Hardware::fit(inputs, layout, width_mm, &demand, work);

    // Only a wheel on its back bends the belt more than the maker's rating allows for.
    let regime = Regime {
        is_bent_more: design.bends_backwards(),
        switching: Some(duty.switching_allowance),
        takes_length_factor: false,
    };
    let ratings = Rater { design, hardware: &hardware, train: &train, peaks, inertia: None, regime }
        .rate(&[running], work);
    let (c2, force_n) = (ratings.duties[0].factors.c2, load.force_n);
    let design_force_n = work.formula(Topic::DesignForce, c2 * force_n, "{c_2} · {F_U}", &[c2, force_n]);
    let permissible_force_n = ratings.duties[0].rating.transmissible_kw.map(|kw| {
        work.formula(
            Topic::PermissibleForce,
            1000.0 * kw / duty.speed_m_s,
            "1000 · {P_Ü} / {v}",
            &[kw, duty.speed_m_s],
        )
    });

    let fit = hardware.layout.fit.as_ref().ok();
    let carriage =
        fit.map(|fit| Carriage::new(duty, carriage_mm(duty, product), &hardware.layout, fit, driver));
    let dragged = Dragged::of(design, &hardware, duty, force_n);
    let extra_n = dragged.filter(|dragged| dragged.is_heavy).map_or(0.0, |dragged| dragged.extra_n);
    let counted =
        Pulls { up: (pulls.up.0, pulls.up.1 + extra_n), down: (pulls.down.0, pulls.down.1 + extra_n) };
    let mut cases = cases(design, duty, carriage.as_ref(), counted, peaks, work);
    let tensioning = Tensioning::new(design, &hardware, &ratings.duties, &mut cases, work);
    let shaft_loads = fit.map_or(Vec::new(), |fit| ShaftLoad::each(fit, &tensioning, &cases, work));
    let cord = tensioning.at_highest().and_then(|tension| {
        Cord::new(&hardware, tension, &cases, work, |work| {
            let values = [tension.new_n, c2, force_n];
            work.formula(
                Topic::CordForce,
                tension.new_n + design_force_n,
                "{F_Tnew} + {c_2} · {F_U}",
                &values,
            )
        })
    });

    let travel_per_turn_mm =
        work.formula(Topic::TravelPerTurn, PI * diameter_mm, "π · {d_w}", &[diameter_mm]);
    let axis = AxisResult {
        duty: *duty,
        load,
        phase: pulls.up.0,
        uphill_n: counted.up.1,
        downhill_n: counted.down.1,
        dragged,
        brake_n: peaks.braking_n,
        design_force_n,
        permissible_force_n,
        travel_per_turn_mm,
        carriage,
    };
    Drive {
        hardware,
        train,
        turning,
        ratings,
        cases,
        tensioning,
        shaft_loads,
        cord,
        motion: Motion::Axis(Box::new(axis)),
    }
}

/// The belt is rated for F_U at full speed.
fn running(duty: &Linear, force_n: f64, z: f64, t: f64, work: &mut Working) -> (Running, Load) {
    let v = duty.speed_m_s;
    let driver_rpm =
        work.formula(Topic::DriverSpeed, 60_000.0 * v / (z * t), "60000 · {v} / ({z} · {t})", &[v, z, t]);
    let power_kw = work.formula(Topic::Power, force_n * v / 1000.0, "{F_U} · {v} / 1000", &[force_n, v]);
    let load = Load { power_kw, force_n };
    (Running { driver_rpm, speed_m_s: v, load: Some(load) }, load)
}

/// The greatest pull each way at either end of the travel, and the standing weight where it needs most tension.
fn cases(
    design: &Design,
    duty: &Linear,
    carriage: Option<&Carriage>,
    pulls: Pulls,
    peaks: Peaks,
    work: &mut Working,
) -> Vec<Case> {
    let mut cases = Vec::with_capacity(5);
    let mut add = |cause, force_n: f64, pull, end| {
        let kind = CaseKind::Axis { cause, pull, end };
        cases.push(match carriage {
            Some(carriage) => {
                let is_ahead_tight = carriage.is_pulled_from_ahead(pull);
                let [a, b] = carriage.sides_mm(carriage.fraction_at(end));
                let values = [force_n, if is_ahead_tight { a } else { b }, a, b];
                let needed_n = force_n * values[1] / (a + b);
                if !matches!(design.tension, TensionChoice::Spring(_)) {
                    let template = "{F} · {L_tight} / ({L_a} + {L_b})";
                    work.formula(Topic::CaseNeeds(cases.len()), needed_n, template, &values);
                }
                Case::new(kind, force_n, steps_n(design, carriage, is_ahead_tight, force_n), needed_n)
            }
            None => Case::new(kind, force_n, Vec::new(), 0.0),
        });
    };
    for (pull, (phase, move_n)) in [(Way::Up, pulls.up), (Way::Down, pulls.down)] {
        // A torque at the motor can pull either way.
        let torques = [(Cause::StartingTorque, peaks.starting_n), (Cause::BrakingTorque, peaks.braking_n)];
        let (cause, force_n) =
            torques.into_iter().fold((Cause::Move(phase), move_n), |most, (cause, force_n)| {
                force_n.filter(|&force_n| force_n > most.1).map_or(most, |force_n| (cause, force_n))
            });
        if force_n > 0.0 {
            add(cause, force_n, pull, Way::Down);
            add(cause, force_n, pull, Way::Up);
        }
    }
    // The side that holds a load up is longest with the load at the bottom.
    if let Some(weight_n) = weight_n(duty) {
        add(Cause::Standing, weight_n, Way::Up, Way::Down);
    }
    cases
}

/// One side of the belt carries the force all the way from the driver to the carriage.
fn steps_n(design: &Design, carriage: &Carriage, is_ahead_tight: bool, force_n: f64) -> Vec<[f64; 2]> {
    let (count, driver) = (design.pulleys.len(), design.driver());
    let [ahead_n, behind_n] = if is_ahead_tight { [force_n, 0.0] } else { [0.0, force_n] };
    let from_driver = |index: usize| (index + count - driver) % count;
    let steps = |wheel: usize| match from_driver(wheel) {
        0 => [behind_n, ahead_n],
        count if count <= from_driver(carriage.span) => [ahead_n; 2],
        _ => [behind_n; 2],
    };
    (0..count).map(steps).collect()
}
