//! The smallest changes that make a drive pass, each tried in the solver.

use std::sync::Arc;

use crate::catalog::{Catalog, Product, takes_width};
use crate::design::{Design, Wheel, limits};
use crate::geometry::Side;
use crate::solver::{self, Basis, Finding, Severity, Solution, Verdict, solve};
use crate::units::{Quantity, Style};

#[derive(Clone, Debug)]
pub struct Cure {
    pub label: String,
    pub design: Design,
    /// What else it changes for the worse, or that the label does not say.
    pub side_effects: Vec<String>,
    /// The actual service factor afterwards. `None`: the belt then has a path, but the drive does
    /// not yet pass.
    pub service_factor: Option<f64>,
}

struct Clinic<'a> {
    design: &'a Design,
    before: &'a Solution,
    product: &'a Arc<Product>,
    width_mm: f64,
    catalog: &'a Catalog,
    style: Style,
}

pub fn cures(design: &Design, solution: &Solution, catalog: &Catalog, style: Style) -> Vec<Cure> {
    let Some(drive) = solution.drive.as_ref().filter(|_| solution.verdict() != Verdict::Pass) else {
        return Vec::new();
    };
    let clinic = Clinic {
        design,
        before: solution,
        product: &drive.product,
        width_mm: drive.width_mm,
        catalog,
        style,
    };
    let mut cures: Vec<Cure> = solution.findings.iter().filter_map(|finding| clinic.mend(finding)).collect();
    cures.extend(
        [clinic.moved_shaft(), clinic.wider(), clinic.larger_pulleys(), clinic.next_grade()]
            .into_iter()
            .flatten(),
    );
    cures.dedup_by(|a, b| a.label == b.label);
    cures
}

impl Clinic<'_> {
    fn passing(&self, label: String, design: Design) -> Option<Cure> {
        self.with_path(label, design).filter(|cure| cure.service_factor.is_some())
    }

    fn with_path(&self, label: String, design: Design) -> Option<Cure> {
        let solution = solve(&design, self.catalog);
        let drive = solution.drive.as_ref().filter(|drive| drive.layout.path.is_some())?;
        let service_factor =
            drive.rating.actual_service_factor.filter(|_| solution.verdict() == Verdict::Pass);
        let is_new = |finding: &&Finding| self.before.findings.iter().all(|old| old.code() != finding.code());
        let new: Vec<&Finding> = solution.findings.iter().filter(is_new).collect();
        let was = self.before.drive.as_ref().and_then(|before| before.length_mm());
        let other_belt =
            drive.length_mm().filter(|&length| Some(length) != was && !label.starts_with("Belt"));
        let effects = [
            (new.iter().any(|finding| finding.misses_target()), "misses the target"),
            (
                new.iter().any(|finding| matches!(finding, Finding::MadeToOrder { .. } | Finding::Supply(_))),
                "not ex stock",
            ),
            (drive.rating.basis == Basis::Estimated, "rating estimated"),
        ];
        let effects = effects.into_iter().filter(|effect| effect.0).map(|effect| effect.1.to_owned());
        let warnings = new.iter().filter(|f| f.severity() == Severity::Warning && !f.misses_target());
        let mut side_effects: Vec<String> = other_belt
            .map(|length| format!("belt of {}", self.mm(length)))
            .into_iter()
            .chain(effects)
            .chain(warnings.map(|finding| format!("warning: {}", finding.code().replace('-', " "))))
            .collect();
        side_effects.dedup();
        Some(Cure { label, design, side_effects, service_factor })
    }

    fn mm(&self, value: f64) -> String {
        self.style.brief(Quantity::Length, value)
    }

    /// `design` with each of the listed belts nearest its path, and last with an unlisted one.
    fn rebelted(&self, design: Design, product: &Product) -> impl Iterator<Item = (u32, Design)> {
        let path_mm = solver::rough_length(&solver::circles(&design, product));
        let mut belts = product.nearest_belts(path_mm, 2);
        belts.push(product.whole_teeth(path_mm));
        belts.into_iter().map(move |teeth| {
            let mut design = design.clone();
            design.belt.teeth = Some(teeth);
            (teeth, design)
        })
    }

    fn mend(&self, finding: &Finding) -> Option<Cure> {
        let mut design = self.design.clone();
        match *finding {
            Finding::Reversed => {
                design.reverse_order();
                let label = || "Reverse the order of the wheels".to_owned();
                // A belt that was chosen for other wheels would drag the take-up far from its place.
                let path_mm = solver::rough_length(&solver::circles(&design, self.product));
                let suits = |teeth| (self.product.length_mm(teeth) / path_mm - 1.0).abs() < 0.03;
                let kept = design.belt.teeth.is_none_or(suits).then(|| design.clone());
                let others = self.rebelted(design, self.product).map(|(_, design)| design);
                kept.into_iter().chain(others).find_map(|design| self.with_path(label(), design))
            }
            Finding::CannotReach { .. } | Finding::OutsideSlot { .. } | Finding::FixedCentres { .. } => {
                let mends = |design: &Design| {
                    solve(design, self.catalog).findings.iter().all(|f| f.code() != finding.code())
                };
                let (teeth, design) =
                    self.rebelted(design, self.product).find(|(_, design)| mends(design))?;
                let label = format!("Belt of {} ({teeth} teeth)", self.mm(self.product.length_mm(teeth)));
                self.with_path(label, design).filter(|_| finding.severity() == Severity::Error)
            }
            Finding::IdlerTooSmall { wheel, least_mm, .. } => {
                design.pulleys[wheel].wheel = Wheel::Flat(least_mm.ceil());
                self.with_path(
                    format!("Enlarge {} to {}", design.wheel_name(wheel), self.mm(least_mm.ceil())),
                    design,
                )
            }
            Finding::TooFewTeeth { wheel, least, .. } if !design.is_loaded(wheel) => {
                design.pulleys[wheel].wheel = Wheel::Toothed(least);
                self.with_path(format!("Give {} {least} teeth", design.wheel_name(wheel)), design)
            }
            Finding::ToothedOnBack { wheel }
                if !design.is_loaded(wheel) && design.pulleys[wheel].side == Side::Outside =>
            {
                let diameter = self.product.pitch_diameter_mm(design.pulleys[wheel].wheel.teeth()?);
                design.pulleys[wheel].wheel =
                    Wheel::Flat(diameter.max(self.product.min_back_idler_mm).ceil());
                self.with_path(format!("Make {} flat", design.wheel_name(wheel)), design)
            }
            _ => None,
        }
    }

    /// Fixed centres that are out of tolerance, put where a take-up would stand.
    fn moved_shaft(&self) -> Option<Cure> {
        self.before.findings.iter().find(|finding| finding.code() == "fixed-centres-tolerance")?;
        let mut design = Design { take_up: None, slot_mm: None, ..self.design.clone() };
        let drive = solve(&design, self.catalog).drive?;
        let (name, by_mm) = (design.wheel_name(design.moving_wheel()?), drive.layout.travel_mm.abs());
        drive.settle(&mut design);
        let design = Design { pulleys: design.pulleys, ..self.design.clone() };
        self.with_path(format!("Move {name} by {}", self.mm(by_mm)), design).filter(|_| by_mm > 0.0)
    }

    fn wider(&self) -> Option<Cure> {
        self.product.widths_mm().filter(|&width| width > self.width_mm).find_map(|width| {
            let mut design = self.design.clone();
            design.belt.width_mm = Some(width);
            self.passing(format!("Wider belt: {}", self.mm(width)), design)
        })
    }

    /// Listed pulleys that keep the ratios within the target's tolerance; else any that keep them.
    fn larger_pulleys(&self) -> Option<Cure> {
        let scaled: Vec<(usize, f64)> = (self.design.pulleys.iter().enumerate())
            .filter(|(_, pulley)| pulley.role != crate::design::Role::Idler)
            .filter_map(|(i, pulley)| Some((i, f64::from(pulley.wheel.teeth()?))))
            .collect();
        let smallest = scaled.iter().map(|wheel| wheel.1).reduce(f64::min)?;
        let listed = self.product.pulley_teeth(self.width_mm);
        let tolerance = self.design.target.tolerance() / 100.0;
        let attempt = |small: u32, listed_only: bool| {
            let mut design = self.design.clone();
            self.before.drive.as_ref()?.settle_if_free(&mut design);
            design.belt.width_mm = Some(self.width_mm);
            let mut sizes = Vec::new();
            for &(wheel, teeth) in &scaled {
                let exact = teeth * f64::from(small) / smallest;
                let nearest =
                    super::nearest_size(&listed, exact).filter(|size| size.1 <= tolerance).map(|size| size.0);
                let teeth =
                    nearest.or((!listed_only).then_some(limits::PULLEY_TEETH.clamp(exact.round()) as u32))?;
                design.pulleys[wheel].wheel = Wheel::Toothed(teeth);
                sizes.push(teeth.to_string());
            }
            let label = format!("Larger pulleys: {} teeth", sizes.join(" and "));
            self.rebelted(design, self.product).find_map(|(_, design)| self.passing(label.clone(), design))
        };
        let mut larger =
            listed.iter().copied().filter(|&teeth| (smallest + 1.0..=3.0 * smallest).contains(&teeth.into()));
        larger
            .clone()
            .find_map(|small| attempt(small, true))
            .or_else(|| larger.find_map(|small| attempt(small, false)))
    }

    /// The weakest belt of this pitch that passes at no more width, on the same pulleys if one does.
    fn next_grade(&self) -> Option<Cure> {
        let alike = |other: &&Arc<Product>| {
            other.id != self.product.id
                && other.pitch_mm() == self.product.pitch_mm()
                && super::candidates::serves(other, self.design)
        };
        let cures = self.catalog.products.iter().filter(alike).filter_map(|product| {
            let mut design = self.design.clone();
            design.set_product(product);
            design.belt.entered_rating = None;
            let width = product.widths_mm().rfind(|&width| takes_width(self.width_mm, width))?;
            design.belt.width_mm = Some(width);
            let label = format!("Other grade: {}, {}", product.name, self.mm(width));
            let cure = self.passing(label.clone(), design.clone());
            let mut cure = cure.or_else(|| {
                self.rebelted(design, product).take(1).find_map(|(_, d)| self.passing(label.clone(), d))
            })?;
            let differs = [
                product.pulleys.id != self.product.pulleys.id,
                product.profile.id != self.product.profile.id,
            ];
            cure.side_effects.extend(differs[0].then(|| "needs other pulleys".into()));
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
