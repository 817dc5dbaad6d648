//! The tension, its range, and how to check it.

use super::rows::{Block, Row};
use crate::design::{Design, TensionChoice};
use crate::solver::{BeltAge, Drive, Extreme, FreeLength, SetBy, TakeUpForce, Topic, allowed_deviation};
use crate::units::Quantity::{Force, Frequency, Length};
use crate::units::Style;

pub(super) const SLACK_BY_RULE: &str = "With the maker's tension, the slack span may carry no force in steady running. That is not a fault \
     here.";

/// Qualifies a tension that must not be read as the maker's plain advice.
pub(super) fn qualify<'a>(row: &'a mut Row, drive: &Drive) -> &'a mut Row {
    let qualifier = qualifier(drive);
    row.mark(qualifier.is_some(), qualifier.map_or("", Qualifier::word))
}

#[derive(Clone, Copy)]
pub(super) enum Qualifier {
    OutOfRange,
    TooHigh,
    TooLow,
    Typed,
    Spring,
    Fit,
    Taut,
    Assumed,
}

impl Qualifier {
    fn word(self) -> &'static str {
        match self {
            Self::OutOfRange => "out of limits",
            Self::TooHigh => "too high",
            Self::TooLow => "too low",
            Self::Typed => "entered",
            Self::Spring => "from the spring",
            Self::Fit => "from the fit",
            Self::Taut => "no slack",
            Self::Assumed => "assumed",
        }
    }

    pub fn clause(self) -> String {
        match self {
            Self::Taut => "raised so that no span goes slack".into(),
            Self::Spring => "the spring sets it".into(),
            _ => format!("the tension is {}", self.word()),
        }
    }
}

pub(super) fn qualifier(drive: &Drive) -> Option<Qualifier> {
    let tensioning = &drive.tensioning;
    let is_certain = |end: Option<Extreme>| end.is_some_and(|end| !end.when.is_by_tolerance());
    match tensioning.set_by()? {
        _ if is_certain(tensioning.over_most())
            && (is_certain(tensioning.under_needed()) || is_certain(tensioning.under_least())) =>
        {
            Some(Qualifier::OutOfRange)
        }
        _ if is_certain(tensioning.over_most()) => Some(Qualifier::TooHigh),
        _ if tensioning.is_in_doubt() => Some(Qualifier::TooLow),
        SetBy::Spring => Some(Qualifier::Spring),
        SetBy::Fit => Some(Qualifier::Fit),
        SetBy::Typed => Some(Qualifier::Typed),
        SetBy::Taut => Some(Qualifier::Taut),
        _ => tensioning.is_assumed(&drive.product).then_some(Qualifier::Assumed),
    }
}

/// A frequency is no surer than the belt's mass.
pub(super) fn mass_is_estimated(drive: &Drive) -> bool {
    drive.product.profile.mass_is_derived && drive.product.mass_kg_m.is_empty()
}

/// What the fitter sets the belt to; with no tension chosen, the range that it may be set in.
pub fn tensioning(design: &Design, drive: &Drive, style: Style) -> Block {
    let (mut block, free) = (Block::new("Tensioning", style), drive.measuring_length(design.measure_on_span));
    if let Some((tension, set_by)) = drive.tensioning.chosen.filter(|_| drive.tensioning.fit.is_none()) {
        if is_set_by_hand(drive) {
            qualify(block.result(Topic::TensionNew, tension.new_n), drive);
        }
        qualify(block.result(Topic::TensionUsed, tension.used_n), drive);
        block.notes.extend(origin(drive, set_by).map(String::from));
    }
    take_up_force(&mut block, design, drive);
    if let Some(free) = free {
        match free.span {
            Some(span) => {
                block.result(Topic::SpanLength(span), free.length_mm).label =
                    format!("Length of {}", design.span_name(span))
            }
            None => _ = block.value("Measuring span", "L", Length, free.length_mm),
        }
    }
    match free.map(|free| (free.span, drive.pluck(free))) {
        _ if drive.tensioning.fit.is_some() => check_of_a_fit(&mut block, drive, free, style),
        Some((span, Some(pluck))) => {
            let ages: &[BeltAge] =
                if is_set_by_hand(drive) { &[BeltAge::New, BeltAge::RunIn] } else { &[BeltAge::RunIn] };
            for &age in ages {
                let (topic, hz) = match age {
                    BeltAge::New => (Topic::FrequencyNew(span), pluck.frequency_new_hz),
                    BeltAge::RunIn => (Topic::FrequencyUsed(span), pluck.frequency_used_hz),
                };
                block.result(topic, hz);
                allowed_frequencies(&mut block, drive, age, hz, style);
            }
            block.result(Topic::BeltMass, drive.mass_kg_m);
            block.result(Topic::Deflection(span), pluck.deflection_mm);
            if is_set_by_hand(drive) {
                block.result(Topic::TestForceNew(span), pluck.test_force_new_n);
            }
            block.result(Topic::TestForceUsed(span), pluck.test_force_used_n);
        }
        _ if drive.tensioning.chosen.is_none() && design.tension != TensionChoice::Fit => {
            without_load(&mut block, drive, free)
        }
        _ => {}
    }
    if drive.layout.is_on_fixed_centres
        && design.tension != TensionChoice::Fit
        && drive.tensioning.fit.is_none()
    {
        block.notes.insert(
            0,
            "The calculation assumes this tension. It cannot be adjusted on fixed centres.".into(),
        );
    }
    block.notes.extend(drive.tensioning.is_slack_by_rule().then(|| SLACK_BY_RULE.into()));
    if mass_is_estimated(drive) {
        let rows = block.rows.iter_mut().filter(|row| row.unit == style.unit(Frequency));
        rows.for_each(|row| _ = row.mark(true, "estimated"));
        block.notes.push(
            "This belt's mass is estimated, and the frequency depends on it. Weigh the belt, or measure \
            the deflection instead."
                .into(),
        );
    }
    if drive.tensioning.is_in_doubt() {
        block
            .notes
            .insert(0, "There is a warning about this tension. Correct it before you tension a belt.".into());
    }
    block
}

/// A new belt is then set tighter than a run-in one.
fn is_set_by_hand(drive: &Drive) -> bool {
    !matches!(drive.tensioning.set_by(), Some(SetBy::Spring | SetBy::Fit))
}

/// Nobody sets the tension on fixed centres, but a meter tells whether this belt's is good.
fn check_of_a_fit(block: &mut Block, drive: &Drive, free: Option<FreeLength>, style: Style) {
    let Some((fit, free)) = drive.tensioning.fit.zip(free) else { return };
    let hz = |force_n: f64| style.fixed(drive.frequency_hz(force_n, free.length_mm), 1);
    let (least_n, most_n) = fit.range_n();
    let good = match drive.tensioning.good_when_fitted_n() {
        (from_n, Some(to_n)) if from_n > to_n => "none".into(),
        (from_n, Some(to_n)) => format!("{} to {}", hz(from_n), hz(to_n)),
        (from_n, None) => format!("from {}", hz(from_n)),
    };
    block.result(Topic::FitNominal, fit.nominal_n());
    block.words("Expected frequency", format!("{} to {}", hz(least_n), hz(most_n))).unit =
        style.unit(Frequency);
    block.words("Allowed frequency", good).unit = style.unit(Frequency);
    block.result(Topic::BeltMass, drive.mass_kg_m);
}

/// Many fitters push the take-up with a spring balance, and lock it there.
fn take_up_force(block: &mut Block, design: &Design, drive: &Drive) {
    if let Some(force) = TakeUpForce::of(design, drive).filter(|_| is_set_by_hand(drive)) {
        block.result(Topic::TakeUpForceNew, force.new_n);
        block.result(Topic::TakeUpForceUsed, force.used_n);
    }
}

/// The frequencies that count as right. A frequency goes with the root of the force.
fn allowed_frequencies(block: &mut Block, drive: &Drive, age: BeltAge, hz: f64, style: Style) {
    let (deviation, is_assumed) = allowed_deviation(&drive.product, age);
    let [from, to] = [1.0 - deviation, 1.0 + deviation].map(|part| style.fixed(hz * part.sqrt(), 1));
    block.words("Allowed range", format!("{from} to {to}")).mark(is_assumed, "assumed").unit =
        style.unit(Frequency);
}

fn origin(drive: &Drive, set_by: SetBy) -> Option<&'static str> {
    match set_by {
        SetBy::MakersRule if drive.product.method.tension.assumed => {
            Some("The maker gives no tension rule for this belt, so the rule for a rubber belt is assumed.")
        }
        SetBy::MakersRule | SetBy::Typed | SetBy::Spring | SetBy::Fit => None,
        SetBy::Taut if drive.tensioning.settable().is_some() => {
            Some("The run-in tension prevents slack at every temperature. This is Pitchline's own rule.")
        }
        SetBy::Least => Some("The load needs less than this belt's minimum tension, so the minimum is used."),
        SetBy::Taut => {
            Some("The run-in tension is 10 % above the required tension. This is Pitchline's own rule.")
        }
    }
}

fn without_load(block: &mut Block, drive: &Drive, free: Option<FreeLength>) {
    let tensioning = &drive.tensioning;
    let rule_is_assumed = drive.product.method.tension.assumed;
    let least = tensioning.least.map(|least| (Topic::TensionLeast, least.n, least.assumed));
    let permissible = tensioning
        .for_permissible
        .map(|tension| (Topic::TensionForPermissible, tension.used_n, rule_is_assumed));
    let most = tensioning.most_n.map(|most_n| (Topic::TensionMost, most_n, rule_is_assumed));
    for (topic, force_n, assumed) in [least, permissible, most].into_iter().flatten() {
        block.result(topic, force_n).mark(assumed, "assumed");
        let hz = free.map(|free| drive.frequency_hz(force_n, free.length_mm));
        block.value("Its frequency, run in", "f", Frequency, hz);
        block.value("Its frequency, new", "f_new", Frequency, hz.map(|hz| hz * drive.new_over_run_in_hz()));
    }
    block.notes.push(
        match (tensioning.least, tensioning.most_n) {
            (None, None) => "No minimum tension is known for this belt, and no load or tension is entered.",
            (_, None) if drive.governing().is_some() => {
                "The tension is for a run-in belt. The belt has no rating, so the maximum tension is not known."
            }
            (_, None) => {
                "This is the minimum tension of a run-in belt. The maximum needs a speed, and the \
                 tension to set needs a load."
            }
            (_, Some(_)) => "These are the minimum and the maximum tension of a run-in belt. The tension to set needs a load.",
        }
        .into(),
    );
}

/// The limits of a run-in belt's tension.
pub fn tension_range(drive: &Drive, style: Style) -> Block {
    let (tensioning, mut block) = (&drive.tensioning, Block::new("Range of the run-in tension", style));
    let least = tensioning.least;
    block
        .result(Topic::TensionLeast, least.map(|least| least.n))
        .mark(least.is_some_and(|least| least.assumed), "assumed");
    block.result(Topic::TensionNeeded, tensioning.needed_n);
    let chosen = block.value("Chosen", "F_T", Force, tensioning.tension().map(|tension| tension.used_n));
    qualify(chosen, drive).topic = Some(Topic::TensionUsed);
    block.result(Topic::TensionMost, tensioning.most_n).mark(drive.product.method.tension.assumed, "assumed");
    block.notes.extend(tensioning.is_slack_by_rule().then(|| SLACK_BY_RULE.into()));
    block
}
