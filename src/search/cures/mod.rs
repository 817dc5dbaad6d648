//! The smallest changes that make a drive pass, each tried in the solver.

mod tension;

use std::sync::Arc;

use super::job::{is_compared, nearest_size};
use super::with_new_tensioner;
use crate::catalog::{Catalog, Listing, Product, takes_width};
use crate::design::{Design, Role, Wheel, limits};
use crate::geometry::Side;
use crate::project::Project;
use crate::solver::{
    self, Basis, Code, Drive, Excess, Finding, Placement, Severity, Solution, Trial, Verdict, try_out,
};

#[derive(Clone, Debug)]
pub struct Cure {
    pub change: Change,
    pub design: Design,
    /// What else it changes for the worse, or that `change` does not say.
    pub side_effects: Vec<SideEffect>,
    /// The actual service factor afterwards. `None`: the belt then has a path, but the drive does
    /// not yet pass.
    pub service_factor: Option<f64>,
    pub still_fails: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Taut { used_n: f64 },
    LockSpring { used_n: f64 },
    Tension { used_n: f64 },
    Spring { force_n: f64 },
    UseFit { nominal_n: f64 },
    BoreAt { wheel: usize, centre_mm: f64 },
    ReverseOrder,
    BeltLength { teeth: u32, length_mm: f64 },
    IdlerDiameter { wheel: usize, diameter_mm: f64 },
    IdlerTeeth { wheel: usize, teeth: u32 },
    FlatIdler { wheel: usize },
    MoveShaft { wheel: usize, by_mm: f64 },
    LongerSlot { by_mm: f64 },
    NewTensioner { replaces: bool },
    Width { width_mm: f64 },
    Pulleys { teeth: Vec<u32> },
    Grade { name: String, width_mm: f64 },
    DoubleSided { name: String, width_mm: f64 },
}

impl Change {
    fn is_same_as(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::DoubleSided { name, width_mm }, Self::Grade { name: grade, width_mm: other_mm }) => {
                (name, width_mm) == (grade, other_mm)
            }
            _ => self == other,
        }
    }

    /// It leaves the parts as they are.
    pub fn is_of_the_tension(&self) -> bool {
        matches!(
            self,
            Self::Taut { .. }
                | Self::LockSpring { .. }
                | Self::Tension { .. }
                | Self::Spring { .. }
                | Self::UseFit { .. }
                | Self::BoreAt { .. }
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SideEffect {
    OtherBelt { length_mm: f64 },
    WiderBelt { width_mm: f64 },
    MissesTarget,
    NotExStock,
    OtherSpeed { wheel: usize, rpm: f64 },
    HardToFit,
    UnlistedBelt,
    SpecialPulleys,
    Estimated,
    Warning(Code),
    Error(Code),
    OtherPulleys,
}

impl Cure {
    /// To choose among the belts that would do, where less is better.
    fn drawbacks(&self) -> (bool, bool, usize) {
        let is_fault =
            |effect: &&SideEffect| matches!(effect, SideEffect::Warning(_) | SideEffect::MissesTarget);
        let is_unlisted = self.side_effects.contains(&SideEffect::UnlistedBelt);
        (is_unlisted, self.still_fails, self.side_effects.iter().filter(is_fault).count())
    }
}

impl Cure {
    /// `project` must be the one that was solved. Only a cure that says so changes its machine.
    pub fn apply_to(&self, project: &mut Project) {
        let cured = &self.design;
        match self.change {
            Change::ReverseOrder => project.reverse_order(),
            Change::MoveShaft { wheel, .. } | Change::BoreAt { wheel, .. } => {
                project.shift(wheel, cured.pulleys[wheel].position())
            }
            Change::LongerSlot { .. } => project.set_take_up(cured.take_up, cured.slot_mm),
            Change::NewTensioner { .. } => project.choice = project.without_proposed_tensioner().choice,
            _ => {}
        }
        project.set_choice(project.choice_from(cured));
    }
}

/// The drive that is to be cured.
struct Faulty<'a> {
    design: &'a Design,
    drive: &'a Drive,
    findings: &'a [Finding],
    product: &'a Arc<Product>,
    catalog: &'a Catalog,
}

pub fn cures(solution: &Solution, catalog: &Catalog) -> Vec<Cure> {
    let Some(drive) = &solution.drive else { return Vec::new() };
    let faulty = Faulty {
        design: &solution.design,
        drive,
        findings: &solution.findings,
        product: &drive.product,
        catalog,
    };
    let mut cures = faulty.tension_cures();
    if solution.verdict() != Verdict::Pass {
        cures.extend(solution.findings.iter().filter_map(|finding| faulty.mend(finding)));
        if !cures.iter().any(|cure| matches!(cure.change, Change::BoreAt { .. })) {
            cures.extend(faulty.moved_shaft());
        }
        cures.extend(faulty.longer_slot());
        cures.extend(faulty.double_sided());
    }
    if solution.verdict() != Verdict::Pass
        || drive.tensioning.fit_outside_limits().is_some_and(|part| part > 0.0)
    {
        cures.extend(faulty.new_tensioner());
    }
    // A stronger belt gives no path, and looking for one that does not exist is the solver's slowest work.
    let could_pass =
        drive.layout.fit.is_ok() && drive.load().is_some() && drive.smooth_loaded_wheel().is_none();
    if could_pass && (solution.verdict() != Verdict::Pass || faulty.is_too_weak_to_be_taut()) {
        cures.extend(
            [faulty.wider(), faulty.larger_pulleys(), faulty.next_grade(|_| true)].into_iter().flatten(),
        );
    }
    cures.extend(faulty.other_cord());
    let mut distinct: Vec<Cure> = Vec::new();
    for cure in cures {
        if distinct.iter().all(|earlier| !earlier.change.is_same_as(&cure.change)) {
            distinct.push(cure);
        }
    }
    distinct
}

impl Faulty<'_> {
    /// Solved without the working. `None` where the design is not valid.
    fn tried(&self, design: &Design) -> Option<Trial> {
        let product = design.validate().and_then(|()| design.product(self.catalog)).ok()?;
        Some(try_out(design, &product, self.catalog, Placement::TakenUp))
    }

    fn passing(&self, change: Change, design: Design) -> Option<Cure> {
        let was_only_too_tight = Verdict::of(self.drive, self.findings) == Verdict::Pass;
        let mends = |cure: &Cure| {
            !was_only_too_tight
                || self.tried(&cure.design).is_some_and(|Trial { drive, .. }| {
                    !drive.tensioning.is_too_high() && !drive.tensioning.taut_is_too_high()
                })
        };
        self.with_path(change, design).filter(|cure| cure.service_factor.is_some() && mends(cure))
    }

    fn is_too_weak_to_be_taut(&self) -> bool {
        self.findings.iter().any(|finding| match finding {
            Finding::TensionHigh { cause, .. } => *cause == Excess::Load,
            _ => self.drive.tensioning.slack_case.is_some() && self.drive.tensioning.taut_is_too_high(),
        })
    }

    fn with_path(&self, change: Change, design: Design) -> Option<Cure> {
        let solution = self.tried(&design).filter(|trial| trial.drive.layout.fit.is_ok())?;
        let drive = &solution.drive;
        let service_factor = drive.actual_service_factor().filter(|_| solution.verdict() == Verdict::Pass);
        let side_effects = self.side_effects(&change, drive, &solution.findings);
        let still_fails = solution.verdict() == Verdict::Fail;
        Some(Cure { change, design, side_effects, service_factor, still_fails })
    }

    fn side_effects(&self, change: &Change, cured: &Drive, findings: &[Finding]) -> Vec<SideEffect> {
        let mut effects = Vec::new();
        let names_the_belt = matches!(change, Change::BeltLength { .. });
        if !names_the_belt && cured.length_mm() != self.drive.length_mm() {
            effects.extend(cured.length_mm().map(|length_mm| SideEffect::OtherBelt { length_mm }));
        }
        let new =
            findings.iter().filter(|finding| self.findings.iter().all(|old| old.code() != finding.code()));
        if new.clone().any(Finding::misses_target) {
            effects.push(SideEffect::MissesTarget);
        }
        for wheel in self.design.with_role(Role::Driven) {
            let [before, after] = [self.drive, cured].map(|drive| Some(drive.turning.get(wheel)?.speed_rpm));
            let is_changed = |rpm: &f64| {
                matches!(change, Change::Pulleys { .. })
                    && before.is_some_and(|before| (rpm / before - 1.0).abs() > 1e-9)
            };
            effects.extend(after.filter(is_changed).map(|rpm| SideEffect::OtherSpeed { wheel, rpm }));
        }
        if new.clone().any(|finding| matches!(finding, Finding::FittingShort { .. })) {
            effects.push(SideEffect::HardToFit);
        }
        if cured.listing() != self.drive.listing() && !cured.listing().is_regular() {
            let is_unlisted = cured.listing() == Listing::Unlisted;
            effects.push(if is_unlisted { SideEffect::UnlistedBelt } else { SideEffect::NotExStock });
        }
        let made_to_order = |drive: &Drive| {
            drive.wheels.iter().filter(|wheel| wheel.teeth.is_some() && wheel.part.is_made_to_order()).count()
        };
        if made_to_order(cured) > made_to_order(self.drive) {
            effects.push(SideEffect::SpecialPulleys);
        }
        if cured.governing().is_some_and(|duty| duty.rating.basis == Basis::Estimated)
            && !change.is_of_the_tension()
        {
            effects.push(SideEffect::Estimated);
        }
        let errors = new
            .clone()
            .filter(|finding| finding.severity() == Severity::Error && self.drive.layout.fit.is_ok());
        effects.extend(errors.map(|finding| SideEffect::Error(finding.code())));
        let warnings =
            new.filter(|finding| finding.severity() == Severity::Warning && !finding.misses_target());
        effects.extend(warnings.map(|finding| SideEffect::Warning(finding.code())));
        effects.dedup();
        effects
    }

    /// `design` with each of the listed belts nearest its path, and last with an unlisted one.
    fn rebelted(&self, design: Design, product: &Product) -> impl Iterator<Item = (u32, Design)> {
        // A belt that is itself at fault says nothing of the centres wanted.
        let is_resized = design.pulleys != self.design.pulleys || product.id != self.product.id;
        let places = self.drive.layout.to_choose_belt_for(&design, self.design, self.product);
        let path_mm =
            solver::rough_length(&solver::circles(if is_resized { &places } else { &design }, product));
        let mut belts = product.nearest_belts(path_mm, 2);
        belts.push(product.whole_teeth(path_mm));
        belts.into_iter().map(move |teeth| {
            let mut design = design.clone();
            design.belt.teeth = Some(teeth).filter(|_| !product.open_ended);
            (teeth, design)
        })
    }

    fn mend(&self, finding: &Finding) -> Option<Cure> {
        let mut design = self.design.clone();
        match *finding {
            Finding::Reversed => {
                let mut project = Project::of(&design);
                project.reverse_order();
                design = project.present_design();
                // A belt that was chosen for other wheels would drag the take-up far from its place.
                let path_mm = solver::rough_length(&solver::circles(&design, self.product));
                let suits = |teeth| (self.product.length_mm(teeth) / path_mm - 1.0).abs() < 0.03;
                let kept = design.belt.teeth.is_none_or(suits).then(|| design.clone());
                let others = self.rebelted(design, self.product).map(|(_, design)| design);
                kept.into_iter().chain(others).find_map(|design| self.with_path(Change::ReverseOrder, design))
            }
            Finding::CannotReach { .. }
            | Finding::OutsideSlot { .. }
            | Finding::FixedCentres { .. }
            | Finding::Collision { .. } => {
                let mends = |design: &Design| {
                    self.tried(design).is_some_and(|Trial { drive, findings }| {
                        drive.layout.fit.is_ok() && findings.iter().all(|f| f.code() != finding.code())
                    })
                };
                let belts = self.rebelted(design, self.product).filter(|(_, design)| mends(design));
                let cures = belts.filter_map(|(teeth, design)| {
                    self.with_path(
                        Change::BeltLength { teeth, length_mm: self.product.length_mm(teeth) },
                        design,
                    )
                });
                cures.min_by_key(Cure::drawbacks).filter(|_| finding.severity() == Severity::Error)
            }
            Finding::IdlerTooSmall { wheel, least_mm, .. } => {
                design.pulleys[wheel].wheel = Wheel::Flat(least_mm.ceil());
                self.with_path(Change::IdlerDiameter { wheel, diameter_mm: least_mm.ceil() }, design)
            }
            Finding::TooFewTeeth { wheel, least, .. } if !design.is_loaded(wheel) => {
                design.pulleys[wheel].wheel = Wheel::Toothed(least);
                self.with_path(Change::IdlerTeeth { wheel, teeth: least }, design)
            }
            Finding::ToothedOnBack { wheel }
                if !design.is_loaded(wheel) && design.pulleys[wheel].side == Side::Outside =>
            {
                let diameter = self.product.pitch_diameter_mm(design.pulleys[wheel].wheel.teeth()?);
                design.pulleys[wheel].wheel =
                    Wheel::Flat(diameter.max(self.product.min_back_idler_mm).ceil());
                self.with_path(Change::FlatIdler { wheel }, design)
            }
            _ => None,
        }
    }

    /// Fixed centres that are out of tolerance, put where a take-up would stand.
    fn moved_shaft(&self) -> Option<Cure> {
        self.findings.iter().find(|finding| finding.code() == Code::FixedCentresTolerance)?;
        let mut design = Design { take_up: None, slot_mm: None, ..self.design.clone() };
        let drive = self.tried(&design)?.drive;
        let (wheel, by_mm) = (design.moving_wheel()?, drive.layout.travel_mm().abs());
        drive.layout.settle(&mut design);
        let design = Design { pulleys: design.pulleys, ..self.design.clone() };
        self.with_path(Change::MoveShaft { wheel, by_mm }, design).filter(|_| by_mm > 0.0)
    }

    /// The slot, made long enough to fit and tension the present belt.
    fn longer_slot(&self) -> Option<Cure> {
        self.findings.iter().find(|finding| {
            matches!(finding, Finding::OutsideSlot { .. } | Finding::StaysSlack { by_slot: true, .. })
        })?;
        let ((from, to), allowance) = (self.design.slot_mm?, self.drive.allowance);
        let needed = [allowance.fitting_at, Some(self.drive.layout.travel_mm()), allowance.tensioned_at];
        let slot_mm = needed
            .into_iter()
            .flatten()
            .fold((from, to), |(from, to), at| (from.min(at.floor()), to.max(at.ceil())));
        let change = Change::LongerSlot { by_mm: (from - slot_mm.0) + (slot_mm.1 - to) };
        self.with_path(change, Design { slot_mm: Some(slot_mm), ..self.design.clone() })
    }

    /// A tensioner can take teeth out of mesh and raises the required service factor, so it may need the next width.
    fn new_tensioner(&self) -> Option<Cure> {
        let added_to = |design: &Design| {
            let change = Change::NewTensioner { replaces: design.moving_wheel().is_some() };
            let project = Project::of(design);
            self.passing(change, project.design_with(&with_new_tensioner(&project, self.catalog)?))
        };
        added_to(self.design).or_else(|| {
            self.drive.layout.is_on_fixed_centres.then_some(())?;
            let (width_mm, wider) = self.wider_designs().next()?;
            let mut cure = added_to(&wider)?;
            cure.side_effects.push(SideEffect::WiderBelt { width_mm });
            Some(cure)
        })
    }

    /// For a toothed wheel on the belt's back: the nearest belt of this pitch with teeth on both sides.
    fn double_sided(&self) -> Option<Cure> {
        self.findings.iter().find(|finding| matches!(finding, Finding::ToothedOnBack { .. }))?;
        let suits = |other: &&Arc<Product>| {
            other.profile.double_sided
                && other.pitch_mm() == self.product.pitch_mm()
                && is_compared(other, self.design)
        };
        let mut cures = Vec::new();
        for product in self.catalog.products.iter().filter(suits) {
            let narrowest =
                product.widths_mm().rfind(|&width| takes_width(self.drive.width_mm, width)).unwrap_or(0.0);
            for width_mm in product.widths_mm().filter(|&width| width >= narrowest) {
                let mut design = self.design.clone();
                design.set_product(product);
                (design.belt.entered_rating, design.belt.width_mm) = (None, Some(width_mm));
                let change = Change::DoubleSided { name: product.name.clone(), width_mm };
                let belts = self
                    .rebelted(design, product)
                    .filter_map(|(_, design)| self.with_path(change.clone(), design));
                cures.extend(belts.map(|mut cure| {
                    let needs_other_pulleys = product.pulleys.id != self.product.pulleys.id;
                    cure.side_effects.extend(needs_other_pulleys.then_some(SideEffect::OtherPulleys));
                    ((cure.still_fails, needs_other_pulleys, cure.drawbacks()), cure)
                }));
            }
        }
        cures.into_iter().min_by_key(|cure| cure.0).map(|cure| cure.1)
    }

    /// The design with each greater width, the narrowest first.
    fn wider_designs(&self) -> impl Iterator<Item = (f64, Design)> {
        self.product.widths_mm().filter(|&width| width > self.drive.width_mm).map(|width_mm| {
            let mut design = self.design.clone();
            design.belt.change_width(self.drive.width_mm, Some(width_mm));
            (width_mm, design)
        })
    }

    fn wider(&self) -> Option<Cure> {
        self.wider_designs().find_map(|(width_mm, design)| self.passing(Change::Width { width_mm }, design))
    }

    /// Listed pulleys that keep the ratios within the target's tolerance; else any that keep them.
    fn larger_pulleys(&self) -> Option<Cure> {
        let scaled: Vec<(usize, f64)> = (self.design.pulleys.iter().enumerate())
            .filter(|(_, pulley)| pulley.role != Role::Idler)
            .filter_map(|(i, pulley)| Some((i, f64::from(pulley.wheel.teeth()?))))
            .collect();
        let smallest = scaled.iter().map(|wheel| wheel.1).reduce(f64::min)?;
        let listed = self.product.pulley_teeth(self.drive.width_mm);
        let tolerance = self.design.target.tolerance() / 100.0;
        let attempt = |small: u32, listed_only: bool| {
            let mut design = self.design.clone();
            design.belt.width_mm = Some(self.drive.width_mm);
            let mut sizes = Vec::new();
            for &(wheel, teeth) in &scaled {
                let exact = teeth * f64::from(small) / smallest;
                let nearest =
                    nearest_size(&listed, exact).filter(|size| size.1 <= tolerance).map(|size| size.0);
                let teeth =
                    nearest.or((!listed_only).then_some(limits::PULLEY_TEETH.clamp(exact.round()) as u32))?;
                design.pulleys[wheel].wheel = Wheel::Toothed(teeth);
                sizes.push(teeth);
            }
            let change = Change::Pulleys { teeth: sizes };
            let belts = self.rebelted(design, self.product);
            belts.filter_map(|(_, design)| self.passing(change.clone(), design)).min_by_key(Cure::drawbacks)
        };
        let mut larger =
            listed.iter().copied().filter(|&teeth| (smallest + 1.0..=3.0 * smallest).contains(&teeth.into()));
        larger
            .clone()
            .find_map(|small| attempt(small, true))
            .or_else(|| larger.find_map(|small| attempt(small, false)))
    }

    /// The weakest belt of this pitch that passes at no more width, on the same pulleys if one does.
    fn next_grade(&self, takes: impl Fn(&Product) -> bool) -> Option<Cure> {
        let alike = |other: &&Arc<Product>| {
            other.id != self.product.id
                && other.pitch_mm() == self.product.pitch_mm()
                && is_compared(other, self.design)
                && takes(other)
        };
        let cures = self.catalog.products.iter().filter(alike).filter_map(|product| {
            let mut design = self.design.clone();
            design.set_product(product);
            design.belt.entered_rating = None;
            let width = product.widths_mm().rfind(|&width| takes_width(self.drive.width_mm, width))?;
            design.belt.width_mm = Some(width);
            let change = Change::Grade { name: product.name.clone(), width_mm: width };
            let cure = self.passing(change.clone(), design.clone());
            let mut cure = cure.or_else(|| {
                self.rebelted(design, product).take(1).find_map(|(_, d)| self.passing(change.clone(), d))
            })?;
            let differs = [
                product.pulleys.id != self.product.pulleys.id,
                product.profile.id != self.product.profile.id,
            ];
            cure.side_effects.extend(differs[0].then_some(SideEffect::OtherPulleys));
            Some((differs, cure))
        });
        cures
            .min_by(|a, b| {
                a.0.cmp(&b.0).then(
                    a.1.service_factor.partial_cmp(&b.1.service_factor).unwrap_or(std::cmp::Ordering::Equal),
                )
            })
            .map(|best| best.1)
    }
}
