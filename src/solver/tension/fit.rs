//! The tension that a belt gets on fixed centres, where nobody sets it.

use super::Tensioning;
use super::rule::Least;
use super::stiffness::ea_n;
use crate::catalog::by_width;
use crate::design::{Design, TensionChoice};
use crate::geometry::{Guide, Track, two_circle_centres, unit};
use crate::solver::drive::Drive;
use crate::solver::hardware::Hardware;
use crate::solver::layout::LengthTolerance;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// How far bored centres stray either way, where the design does not say (Gates 17195, p. 173).
pub const USUAL_CENTRE_TOLERANCE_MM: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FitTension {
    /// With belt and centres at their nominal sizes. It is negative where the belt is loose.
    pub(super) signed_n: f64,
    /// How far the tolerances of belt and centres change that, either way.
    pub spread_n: f64,
    /// F_ref, at which the belt has its nominal length, and whether the maker prints none.
    pub reference_n: f64,
    pub reference_is_assumed: bool,
    /// EA / L: what each millimetre of path adds.
    n_per_mm: f64,
}

impl FitTension {
    pub(super) fn of(
        design: &Design,
        hardware: &Hardware,
        least: Option<Least>,
        work: &mut Working,
    ) -> Option<Self> {
        let (product, layout) = (&hardware.product, &hardware.layout);
        if !layout.is_on_fixed_centres && design.tension != TensionChoice::Fit {
            return None;
        }
        let (path_mm, belt_mm) = (layout.path()?.length, hardware.length_mm()?);
        let (ea_n, _) = ea_n(design, hardware, &mut Working::skipped())?;
        let reference_is_assumed = product.measuring_force_n.is_empty();
        let reference_n = if reference_is_assumed {
            let source =
                "Assumed: the maker gives no measuring force, so the belt's minimum tension is used.";
            work.lookup(Topic::FitReference, least.map_or(0.0, |least| least.n), source)
        } else {
            let measuring_n = by_width(&product.measuring_force_n, hardware.width_mm);
            let half_n =
                work.formula(Topic::FitReference, measuring_n / 2.0, "{F_measure} / 2", &[measuring_n]);
            work.cite(format_args!(
                "The maker measures the length on two pulleys at this force; {}",
                product.source
            ));
            half_n
        };
        let signed_n = reference_n + ea_n * (path_mm - belt_mm) / belt_mm;
        if signed_n < 0.0 {
            work.lookup(Topic::FitNominal, 0.0, "The belt is so much longer than its path that it is loose.");
        } else {
            let template = "{F_ref} + {EA} · {(L_path − L_w)} / {L_w}";
            work.formula(
                Topic::FitNominal,
                signed_n,
                template,
                &[reference_n, ea_n, path_mm - belt_mm, belt_mm],
            );
        }
        let of_belt_mm = LengthTolerance::of(product, belt_mm).mm / 2.0;
        let of_machine_mm = design.centre_tolerance_mm.unwrap_or(USUAL_CENTRE_TOLERANCE_MM);
        let spread_n = work.formula(
            Topic::FitSpread,
            ea_n * 2.0 * (of_belt_mm + of_machine_mm) / belt_mm,
            "{EA} · 2 · ({Δa_belt} + {Δa_frame}) / {L_w}",
            &[ea_n, of_belt_mm, of_machine_mm, belt_mm],
        );
        work.cite("Δa are the tolerances of the centre distance. The frame's is 0.05 mm unless it is given; Gates 17195, p. 173");
        Some(Self { signed_n, spread_n, reference_n, reference_is_assumed, n_per_mm: ea_n / belt_mm })
    }

    pub fn nominal_n(self) -> f64 {
        self.signed_n.max(0.0)
    }

    /// The least and the greatest tension within the tolerances.
    pub fn range_n(self) -> (f64, f64) {
        ((self.signed_n - self.spread_n).max(0.0), (self.signed_n + self.spread_n).max(0.0))
    }
}

impl Tensioning {
    /// The tensions, at the temperature of fitting, that stay within the limits over the whole warming.
    pub fn good_when_fitted_n(&self) -> (f64, Option<f64>) {
        let (least_gain_n, most_gain_n) = self.gains_n();
        (self.floor_n() - least_gain_n, self.most_n.map(|most_n| most_n - most_gain_n))
    }

    /// On fixed centres: the part of the fit's spread that lies outside the tension's limits, from 0 to 1.
    pub fn fit_outside_limits(&self) -> Option<f64> {
        let (fit, (least_gain_n, most_gain_n)) = (self.fit?, self.gains_n());
        let (from_n, to_n) =
            (fit.signed_n - fit.spread_n + least_gain_n, fit.signed_n + fit.spread_n + most_gain_n);
        let inside_n = to_n.min(self.most_n.unwrap_or(f64::MAX)) - from_n.max(self.floor_n());
        Some(1.0 - (inside_n / (to_n - from_n)).max(0.0))
    }
}

impl Drive {
    /// The tension to bore fixed centres for: the maker's, or with no load the belt's least. It is raised by what the belt
    /// loses when it is cold, as far as the most tension allows when it is hot.
    pub fn wanted_fit_n(&self) -> Option<f64> {
        let tensioning = &self.tensioning;
        let wanted_n = tensioning.makers_n.or(tensioning.least.map(|least| least.n))?;
        let raised_n = wanted_n - tensioning.gains_n().0;
        Some(match tensioning.good_when_fitted_n() {
            _ if tensioning.gains_n() == (0.0, 0.0) => wanted_n,
            (from_n, Some(to_n)) if from_n <= to_n && !(from_n..=to_n).contains(&raised_n) => {
                from_n.midpoint(to_n)
            }
            (from_n, _) => raised_n.max(from_n),
        })
    }

    /// The length of the path at which the fit gives [`Self::wanted_fit_n`].
    pub(in crate::solver) fn wanted_path_mm(&self) -> Option<f64> {
        let fit = self.tensioning.fit?;
        Some(self.layout.path()?.length + (self.wanted_fit_n()? - fit.signed_n) / fit.n_per_mm)
    }

    /// The centre distance that gives that path, with the driven shaft moved along the line of centres.
    pub fn bored_centre_mm(&self, design: &Design) -> Option<f64> {
        let (circles, path_mm) = (&self.layout.circles, self.wanted_path_mm()?);
        if let [a, b] = circles[..] {
            return two_circle_centres(a.radius, b.radius, path_mm);
        }
        let (circle, origin) = (design.driven(), circles[design.driven()].centre);
        let guide = Guide::Slide(unit(origin - circles[design.driver()].centre));
        Some(self.layout.centre_mm()? + Track { circle, origin, guide }.follow(circles, 0.0, path_mm).ok()?)
    }
}
