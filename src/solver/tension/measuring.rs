//! What a frequency that was measured on the machine means.

use crate::catalog::Product;
use crate::design::Design;
use crate::geometry::norm;
use crate::solver::axis::carriage::FreeLength;
use crate::solver::checks::missed_targets;
use crate::solver::drive::Drive;
use crate::solver::findings::code::Code;

/// Where the maker gives no band, a measured force within this part of the target counts as right.
const ASSUMED_BAND: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BeltAge {
    New,
    RunIn,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Advice {
    /// By what part of the target the force is too low.
    Tighten {
        by_pct: f64,
    },
    Slacken {
        by_pct: f64,
    },
    Right {
        band_pct: f64,
        assumed: bool,
    },
    /// A finding speaks against the design's tension, so no belt should be set to it.
    TargetInDoubt,
    /// With no target, the force is held against the range alone.
    UnderLeast,
    OverMost,
    InRange,
    /// On fixed centres: the force lies between the tension needed and the most.
    FitIsGood,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Measured {
    pub force_n: f64,
    pub shaft_loads_n: Vec<f64>,
    pub advice: Advice,
}

pub fn measured(
    design: &Design,
    drive: &Drive,
    free: FreeLength,
    frequency_hz: f64,
    age: BeltAge,
) -> Measured {
    let force_n = drive.force_at_hz(frequency_hz, free.length_mm);
    let wheels = drive
        .layout
        .path()
        .into_iter()
        .flat_map(|path| (0..path.spans.len()).map(|wheel| path.spans_at(wheel)));
    let shaft_loads_n =
        wheels.map(|(arriving, leaving)| force_n * norm(leaving.direction - arriving.direction)).collect();
    Measured { force_n, shaft_loads_n, advice: advice(design, drive, force_n, age) }
}

/// How far the force may stray either way from its target, as a part of it, and whether that is assumed.
pub fn allowed_deviation(product: &Product, age: BeltAge) -> (f64, bool) {
    let rule = &product.method.tension;
    let times_makers_figure = if age == BeltAge::New { rule.new } else { rule.run_in };
    (rule.band.map_or(ASSUMED_BAND, |band| band / times_makers_figure), rule.band.is_none())
}

fn advice(design: &Design, drive: &Drive, force_n: f64, age: BeltAge) -> Advice {
    let (tensioning, rule) = (&drive.tensioning, &drive.product.method.tension);
    let within = |force_n: f64, (least_n, most_n): (f64, Option<f64>), otherwise| match most_n {
        _ if force_n < least_n => Advice::UnderLeast,
        Some(most_n) if force_n > most_n => Advice::OverMost,
        _ => otherwise,
    };
    let target = match tensioning.chosen {
        _ if tensioning.fit.is_some() => {
            return within(force_n, tensioning.good_when_fitted_n(), Advice::FitIsGood);
        }
        None => {
            let run_in_n = if age == BeltAge::New { force_n * rule.run_in / rule.new } else { force_n };
            return within(run_in_n, (tensioning.least_n(), tensioning.most_n), Advice::InRange);
        }
        Some((target, _)) => target,
    };
    let (band, assumed) = allowed_deviation(&drive.product, age);
    let (band_pct, target_n) = (100.0 * band, if age == BeltAge::New { target.new_n } else { target.used_n });
    match 100.0 * (force_n / target_n - 1.0) {
        _ if tensioning.is_in_doubt() => Advice::TargetInDoubt,
        off_pct if off_pct <= band_pct && overloads_a_shaft(design, drive) => Advice::TargetInDoubt,
        off_pct if off_pct < -band_pct => Advice::Tighten { by_pct: -off_pct },
        off_pct if off_pct > band_pct => Advice::Slacken { by_pct: off_pct },
        _ => Advice::Right { band_pct, assumed },
    }
}

fn overloads_a_shaft(design: &Design, drive: &Drive) -> bool {
    missed_targets(design, &design.target, drive)
        .iter()
        .any(|finding| finding.code() == Code::TargetShaftLoad)
}
