//! Filling the results from a solution.

use super::results::*;
use super::sizing::{MotorResults, StiffnessResults};
use crate::design::{Design, TensionChoice};
use crate::geometry::norm;
use crate::solver::Clearance;
use crate::solver::{
    AxisResult, BearingLoad, CaseKind, Cause, Drive, Event, FreeLength, Solution, TakeUpForce, Way,
    direction_deg,
};
use crate::units::Style;
use crate::words::basis_sentence;

impl Solution {
    /// The drive's figures. `None` only where the design cannot be calculated at all. Of two stages they are those of the
    /// first, and [`Self::stage`] gives the second.
    pub fn results(&self) -> Option<Results> {
        self.each_belt().next().map(|(_, first, drive)| Results::of(&first.design, drive))
    }

    /// The errors, then the warnings, then the notes.
    pub fn findings(&self) -> Vec<FindingInfo> {
        let each = self.findings.iter().map(|finding| FindingInfo {
            severity: finding.severity(),
            code: finding.code(),
            message: finding.message(&self.design, Style::default()),
        });
        each.collect()
    }
}

impl Results {
    fn of(design: &Design, drive: &Drive) -> Self {
        let (factors, rating) = drive.governing().map(|duty| (duty.factors, duty.rating)).unzip();
        let allowance = &drive.allowance;
        Self {
            centre_mm: drive.layout.centre_mm(),
            path_length_mm: drive.layout.path().map(|path| path.length),
            least_clearance_mm: Clearance::least(design, drive).map(|least| least.gap.mm.max(0.0)),
            belt: BeltResults::of(drive),
            factors: FactorResults {
                c0: factors.map(|factors| factors.c0),
                c1: rating.and_then(|rating| rating.c1),
                c2: factors.map(|factors| factors.c2),
                c3: factors.map(|factors| factors.c3),
                c6: factors.map(|factors| factors.c6),
                c7: rating.and_then(|rating| rating.c7),
            },
            rating: RatingResults {
                basis: drive.basis(),
                source: basis_sentence(drive),
                table_kw: rating.and_then(|rating| rating.table_kw),
                transmissible_kw: rating.and_then(|rating| rating.transmissible_kw),
                design_kw: rating.and_then(|rating| rating.design_kw),
                actual_service_factor: drive.actual_service_factor(),
                permissible_kw: rating.and_then(|rating| rating.permissible_kw),
                pulley: rating.map(|rating| rating.pulley + 1),
                duty: rating.map(|_| drive.ratings.governing),
            },
            tension: TensionResults::of(design, drive),
            allowance: AllowanceResults {
                tensioning_mm: allowance.tensioning_mm,
                fitting_mm: allowance.fitting_mm,
                assumed: allowance.assumed,
            },
            linear: drive.axis().map(|axis| LinearResults::of(drive, axis)),
            pulleys: (0..drive.wheels.len()).map(|wheel| PulleyResults::of(design, drive, wheel)).collect(),
            spans: (0..drive.wheels.len())
                .filter_map(|span| drive.free_span(span))
                .map(|free| SpanResults::of(drive, free))
                .collect(),
            cases: (0..drive.cases.len()).map(|case| CaseResults::of(design, drive, case)).collect(),
            stiffness: StiffnessResults::of(design, drive),
            motor: drive.axis().map(|axis| MotorResults::of(design, drive, axis)),
        }
    }
}

impl BeltResults {
    fn of(drive: &Drive) -> Self {
        Self {
            product: drive.product.id.clone(),
            name: drive.belt_name(),
            designation: drive.layout.belt_teeth().map(|_| drive.size()),
            teeth: drive.layout.belt_teeth(),
            length_mm: drive.length_mm(),
            width_mm: drive.width_mm,
            speed_m_s: drive.duty().map(|duty| duty.running.speed_m_s),
            mesh_hz: drive.mesh_hz(),
        }
    }
}

impl LinearResults {
    fn of(drive: &Drive, axis: &AxisResult) -> Self {
        let free = axis.carriage.map(|carriage| carriage.measuring);
        let pluck = free.and_then(|free| drive.pluck(free));
        Self {
            phase: axis.phase,
            force_n: axis.load.force_n,
            design_force_n: axis.design_force_n,
            permissible_force_n: axis.permissible_force_n,
            power_kw: axis.load.power_kw,
            travel_per_turn_mm: axis.travel_per_turn_mm,
            measuring_span_mm: free.map(|free| free.length_mm),
            frequency_new_hz: pluck.map(|pluck| pluck.frequency_new_hz),
            frequency_used_hz: pluck.map(|pluck| pluck.frequency_used_hz),
        }
    }
}

impl PulleyResults {
    fn of(design: &Design, drive: &Drive, i: usize) -> Self {
        let (wheel, at, load) = (&drive.wheels[i], drive.layout.position(i), drive.shaft_loads.get(i));
        let (turning, running) = (drive.turning.get(i), drive.running_load(i));
        Self {
            part: wheel.part.stock().map(|stock| stock.part.clone()),
            bush: wheel.part.bush.as_ref().map(|bush| bush.id.clone()),
            teeth: wheel.teeth,
            x_mm: at.map(|at| at.x),
            y_mm: at.map(|at| at.y),
            entered_x_mm: design.pulleys[i].x_mm,
            entered_y_mm: design.pulleys[i].y_mm,
            pitch_diameter_mm: wheel.pitch_diameter_mm,
            outside_diameter_mm: wheel.part.outside_mm,
            side: design.pulleys[i].side,
            turns: design.rotation_of(i),
            wrap_deg: drive.wrap_deg(i),
            teeth_in_mesh: drive.teeth_in_mesh(i),
            speed_rpm: turning.map(|turning| turning.speed_rpm),
            torque_nm: turning.and_then(|turning| turning.torque_nm),
            shaft_load_new_n: load.map(|load| load.new_n),
            shaft_load_used_n: load.map(|load| load.used_n),
            shaft_load_deg: load.and_then(|load| direction_deg(load.direction)),
            shaft_load_running_n: running.map(norm),
            shaft_load_running_deg: running.and_then(direction_deg),
            shaft_load_peak_n: load.map(|load| load.peak_n()),
            power_kw: turning.and_then(|turning| turning.power_kw),
            load_limit_n: design.pulleys[i].max_load_n.or(design.motor_limit(i).map(|limit| limit.0)),
            bearings: BearingLoad::each(design, drive, i).into_iter().map(BearingResults::of).collect(),
        }
    }
}

impl BearingResults {
    pub(super) fn of(BearingLoad { load_n, peak_n, life_h }: BearingLoad) -> Self {
        Self { load_n, peak_n, life_h: life_h.filter(|life_h| life_h.is_finite()) }
    }
}

impl SpanResults {
    fn of(drive: &Drive, free: FreeLength) -> Self {
        let (pluck, steady) = (drive.pluck(free), drive.steady_case().zip(free.span));
        Self {
            length_mm: free.length_mm,
            frequency_new_hz: pluck.map(|pluck| pluck.frequency_new_hz),
            frequency_used_hz: pluck.map(|pluck| pluck.frequency_used_hz),
            deflection_mm: pluck.map(|pluck| pluck.deflection_mm),
            running_force_n: steady.map(|(case, span)| case.span_pull_n(span) + case.reserve_n.min(0.0)),
            running_pull_n: steady.map(|(case, span)| case.span_pull_n(span)),
        }
    }
}

impl TensionResults {
    fn of(design: &Design, drive: &Drive) -> Self {
        let (tensioning, free) = (&drive.tensioning, drive.measuring_length(design.measure_on_span));
        let hz = |force_n: Option<f64>| Some(drive.frequency_hz(force_n?, free?.length_mm));
        let least_n = tensioning.least.map(|least| least.n);
        let (cold_n, hot_n) = tensioning.band.and_then(|band| band.cold_and_hot_n).unzip();
        let for_permissible_n = tensioning.for_permissible.map(|tension| tension.used_n);
        Self {
            new_n: tensioning.tension().map(|tension| tension.new_n),
            used_n: tensioning.tension().map(|tension| tension.used_n),
            choice: match design.tension {
                TensionChoice::Maker => TensionKind::Maker,
                TensionChoice::Taut => TensionKind::Taut,
                TensionChoice::Force(_) => TensionKind::Force,
                TensionChoice::Spring(_) => TensionKind::Spring,
                TensionChoice::Fit => TensionKind::Fit,
            },
            least_n,
            needed_n: tensioning.needed_n,
            most_n: tensioning.most_n,
            for_permissible_n,
            least_frequency_hz: hz(least_n),
            most_frequency_hz: hz(tensioning.most_n),
            for_permissible_hz: hz(for_permissible_n),
            assumed: tensioning.is_assumed(&drive.product),
            take_up_force_n: TakeUpForce::of(design, drive).map(|force| force.used_n),
            cold_n,
            hot_n,
            fit: tensioning.fit.map(|fit| FitResults {
                nominal_n: fit.nominal_n(),
                least_n: fit.range_n().0,
                most_n: fit.range_n().1,
                centre_mm: drive.bored_centre_mm(design),
                assumed: fit.reference_is_assumed,
            }),
            spring: (tensioning.spring).map(|spring| SpringResults {
                needed_n: spring.needed_n,
                travel_mm: spring.travel_mm(design, drive),
            }),
        }
    }
}

impl CaseResults {
    fn of(design: &Design, drive: &Drive, index: usize) -> Self {
        let (case, path) = (&drive.cases[index], drive.layout.path());
        let (kind, reversed) = match case.kind {
            CaseKind::Rotary { event: Event::Running(_), reversed } => (CaseCause::Running, reversed),
            CaseKind::Rotary { event: Event::Starting(_), reversed } => (CaseCause::Starting, reversed),
            CaseKind::Rotary { event: Event::Braking(_), reversed } => (CaseCause::Braking, reversed),
            CaseKind::Axis { cause: Cause::Move(_), pull, .. } => (CaseCause::Moving, pull == Way::Down),
            CaseKind::Axis { cause: Cause::StartingTorque, pull, .. } => {
                (CaseCause::Starting, pull == Way::Down)
            }
            CaseKind::Axis { cause: Cause::BrakingTorque, pull, .. } => {
                (CaseCause::Braking, pull == Way::Down)
            }
            CaseKind::Axis { cause: Cause::Standing, .. } => (CaseCause::Standing, false),
        };
        let wheels = 0..drive.wheels.len();
        Self {
            name: case.kind.title(design),
            kind,
            reversed,
            governs: drive.governing_case() == Some(index),
            force_n: case.force_n,
            needed_n: path.map(|_| case.needed_n()),
            span_pulls_n: wheels
                .clone()
                .filter_map(|span| drive.free_span(span).map(|_| case.span_pull_n(span)))
                .collect(),
            shaft_loads_n: wheels.filter_map(|wheel| Some(norm(case.shaft_load(path?, wheel)))).collect(),
        }
    }
}
