//! A rotary drive: its duties and load cases, held against its hardware.

use super::drive::{Drive, Motion};
use super::hardware::{Demand, Hardware, Inputs};
use super::layout::{Fit, Layout};
use super::loads::cases::{Case, CaseKind, Event, Sharing};
use super::loads::inertia::InertiaShares;
use super::loads::train::Train;
use super::loads::{Peaks, Running};
use super::rating::factors::Regime;
use super::rating::{RatedDuty, Rater};
use super::tension::Tensioning;
use super::tension::forces::{Cord, ShaftLoad, explain_shaft_load};
use super::working::Working;
use super::working::topic::Topic;
use crate::design::{Design, Role, Rotary};

pub(super) fn regime(design: &Design) -> Regime {
    let is_bent_more = design.first(Role::Idler).is_some() || design.loaded().count() > 2;
    Regime { is_bent_more, switching: None, takes_length_factor: true }
}

pub(super) fn drive(
    inputs: Inputs,
    duty: Option<&Rotary>,
    layout: Layout,
    width_mm: f64,
    work: &mut Working,
) -> Drive {
    let Inputs { design, product, .. } = inputs;
    let mut runnings: Vec<Running> =
        duty.map(|duty| Running::rotary(design, product, duty, work)).into_iter().collect();
    let load = runnings.first().and_then(|running| running.load);
    let train = Train::new(design, product, load.map(|load| load.power_kw));
    // With no load there is no tension to meet any other.
    let mut peaks = Peaks::default();
    if load.is_some() {
        let further = design.further_duties.iter();
        runnings.extend(
            further.map(|duty| Running::rotary(design, product, &duty.rotary(), &mut Working::skipped())),
        );
        peaks = Peaks::of(design, product, &train, work);
    }
    let turning = runnings.first().map_or(Vec::new(), |running| running.turning(&train, work));
    let inertia = InertiaShares::of(design, product, &train);
    let demand = Demand { train: &train, runnings: &runnings, peaks, inertia: inertia.as_ref() };
    let hardware = Hardware::fit(inputs, layout, width_mm, &demand, work);

    let (inertia, regime) = (demand.inertia, regime(design));
    let ratings =
        Rater { design, hardware: &hardware, train: &train, peaks, inertia, regime }.rate(&runnings, work);
    let mut cases = cases(design, &hardware, &demand);
    let tensioning = Tensioning::new(design, &hardware, &ratings.duties, &mut cases, work);
    let (mut shaft_loads, mut cord) = (Vec::new(), None);
    if let Some((tension, band)) = tensioning.at_highest().zip(tensioning.band) {
        if let Ok(fit) = &hardware.layout.fit {
            shaft_loads = ShaftLoad::each(fit, &tensioning, &cases, work);
            if tensioning.spring.is_none() {
                explain_needs(fit, hardware.mass_kg_m, &cases, work);
            }
            explain_running(fit, &cases, band.highest.n, work);
        }
        cord = Cord::new(&hardware, tension, &cases, work, |work| {
            cord_force_n(&ratings.duties, tension.new_n, work)
        });
    }
    Drive { hardware, train, turning, ratings, cases, tensioning, shaft_loads, cord, motion: Motion::Rotary }
}

/// Each duty, starting and braking; and all of them again where the drive reverses.
fn cases(design: &Design, hardware: &Hardware, demand: &Demand) -> Vec<Case> {
    let (&Demand { train, runnings, peaks, inertia }, layout) = (demand, &hardware.layout);
    let steady = runnings
        .iter()
        .enumerate()
        .filter_map(|(duty, running)| Some((Event::Running(duty), running.load?.force_n)));
    let through_belt = |force_n: Option<f64>| Some(force_n? * inertia?.through_belt());
    let brief = [
        (Event::Starting(Sharing::ByPower), peaks.starting_n),
        (Event::Starting(Sharing::ByInertia), through_belt(peaks.starting_n)),
        (Event::Braking(Sharing::ByPower), peaks.braking_n),
        (Event::Braking(Sharing::ByInertia), through_belt(peaks.braking_at_driver_n())),
    ];
    let events = steady.chain(brief.into_iter().filter_map(|(event, force_n)| Some((event, force_n?))));
    let driving_rise = |sharing: Sharing, wheel: usize| match (sharing, inertia) {
        (Sharing::ByInertia, Some(shares)) => shares.rise(wheel),
        _ => train.rise(design, wheel),
    };
    let rise = |event: Event, wheel: usize| match (event, peaks.braked) {
        (Event::Running(_), _) => train.rise(design, wheel),
        (Event::Starting(sharing), _) => driving_rise(sharing, wheel),
        // The machine's momentum drives, so the tight side is the other one.
        (Event::Braking(sharing), None) => -driving_rise(sharing, wheel),
        (Event::Braking(_), Some(braked)) if wheel == braked => 1.0,
        (Event::Braking(_), Some(_)) => train.rise(design, wheel).min(0.0),
    };
    // A start begins at rest, and a stop may end the fastest duty.
    let speed_m_s = |event: Event| match event {
        Event::Running(duty) => runnings[duty].speed_m_s,
        Event::Starting(_) => 0.0,
        Event::Braking(_) => hardware.top_speed_m_s,
    };
    let ways: &[bool] = if design.service.reversing { &[false, true] } else { &[false] };
    let each_way = ways.iter().flat_map(|&reversed| {
        let sign = if layout.runs_forward == reversed { -1.0 } else { 1.0 };
        events.clone().map(move |(event, force_n)| {
            let kind = CaseKind::Rotary { event, reversed };
            let mut case =
                Case::round_a_loop(kind, force_n, layout.path(), |wheel| sign * rise(event, wheel));
            if case.has_forces() {
                case.centrifugal_n = hardware.mass_kg_m * speed_m_s(event).powi(2);
            }
            case
        })
    });
    each_way.collect()
}

/// The tight span's force under the greatest design load.
fn cord_force_n(duties: &[RatedDuty], new_n: f64, work: &mut Working) -> f64 {
    let loads = duties.iter().filter_map(|duty| Some((duty.factors.c2, duty.running.load?.force_n)));
    let Some((c2, force_n)) = loads.max_by(|a, b| (a.0 * a.1).total_cmp(&(b.0 * b.1))) else { return 0.0 };
    let (values, design_n) = ([new_n, c2, force_n], c2 * force_n);
    if design_n > new_n + design_n / 2.0 {
        work.formula(Topic::CordForce, design_n, "{c_2} · {F_U}", &values[1..])
    } else {
        work.formula(Topic::CordForce, new_n + design_n / 2.0, "{F_Tnew} + {c_2} · {F_U} / 2", &values)
    }
}

/// Records each case's need of tension.
fn explain_needs(fit: &Fit, mass_kg_m: f64, cases: &[Case], work: &mut Working) {
    if !work.is_recorded() {
        return;
    }
    let length_mm: f64 = fit.path.spans.iter().map(|span| span.length).sum();
    for (index, case) in cases.iter().enumerate() {
        let values =
            [case.mean_step_n * length_mm, length_mm, mass_kg_m, (case.centrifugal_n / mass_kg_m).sqrt()];
        work.formula(Topic::CaseNeeds(index), case.needed_n(), "{Σ(ΔF·L)} / {ΣL} + {m} · {v}²", &values);
        work.cite("ΔF is a span's force over the slackest span's, and L its length. m · v² is the centrifugal force.");
    }
}

/// Records the first duty's forces, at the highest tension.
fn explain_running(fit: &Fit, cases: &[Case], used_n: f64, work: &mut Working) {
    let Some(steady) = cases.first().filter(|_| work.is_recorded()) else { return };
    for i in 0..fit.path.spans.len() {
        let (topic, pull_n, step_n) = (Topic::RunningForce(i), steady.span_pull_n(i), steady.step_n(i));
        if steady.reserve_n < 0.0 {
            work.formula(topic, pull_n, "{part} · {F_U}", &[step_n / steady.force_n, steady.force_n]);
            work.cite("The slack span carries nothing, so each span carries only its part of F_U.");
        } else {
            work.formula(topic, pull_n, "{F_T} + {ΔF} − {ΔF_mean}", &[used_n, step_n, steady.mean_step_n]);
            work.cite(
                "ΔF is this span's force minus the slack span's force. Its mean is weighted by span \
                length. With a spring, ΔF at the take-up is used as the mean.",
            );
        }
        explain_shaft_load(Topic::ShaftLoadRunning(i), fit, steady, i, work);
    }
}
