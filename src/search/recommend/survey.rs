//! What one set of pulleys tells before a tensioner is added: where that may go, and what it cannot mend.
//!
//! Many layouts draw a warning whatever their belt, such as little wrap among eight shafts. A bound that does not know of it
//! rules nothing out, and every belt and place would be solved.

use super::tensioner::Site;
use crate::catalog::Catalog;
use crate::design::Design;
use crate::geometry::Fault;
use crate::search::merit::Drawbacks;
use crate::search::spared_motor::MotorStrain;
use crate::solver::{Finding, Severity, Trial};

/// A tensioner changes wraps and spans. We take it to leave each shaft at least this part of its load.
const LOAD_LEFT: f64 = 0.8;

pub struct Survey {
    pub site: Site,
    /// Those that are sure, for each of the site's places.
    drawbacks: Vec<Drawbacks>,
    /// No drive on these pulleys is expected to have less.
    pub peak_load_n: f64,
}

/// Whether a finding rules the pulleys out, wherever the tensioner goes.
pub fn is_lasting_fault(finding: &Finding) -> bool {
    match *finding {
        Finding::Reversed
        | Finding::Collision { .. }
        | Finding::HitsObstacle { .. }
        | Finding::Bore { .. }
        | Finding::BoreThroughTeeth { .. }
        | Finding::NoWall { .. }
        | Finding::ThinHub { .. }
        | Finding::BushSlips { certain: true, .. }
        | Finding::TargetCentres { .. } => true,
        Finding::NoPath(fault) => !matches!(fault, Fault::Through { .. }),
        Finding::TargetShaftLoad { load_n, most_n, .. } => LOAD_LEFT * load_n > most_n,
        Finding::BearingLife { is_target, .. } => is_target && is_sure_warning(finding),
        _ => false,
    }
}

/// Whether a warning stays, wherever the tensioner goes.
fn is_sure_warning(finding: &Finding) -> bool {
    match *finding {
        Finding::BearingLife { life_h, least_h, .. } => life_h < LOAD_LEFT.powi(3) * least_h,
        Finding::HighRatio { .. }
        | Finding::WiderThanPulley { .. }
        | Finding::MotorPulley { .. }
        | Finding::KeylessHub { .. }
        | Finding::BushSlips { .. }
        | Finding::UnusualCentres { .. } => finding.severity() == Severity::Warning,
        _ => false,
    }
}

impl Survey {
    /// `trial` is `design` as entered. `None` where no tensioner can be added.
    pub fn new(design: &Design, Trial { drive, findings }: &Trial, catalog: &Catalog) -> Option<Self> {
        let site = Site::new(design, drive, catalog)?;
        let strain = MotorStrain::of(design, drive)
            .map(|strain| MotorStrain { load_n: LOAD_LEFT * strain.load_n, ..strain });
        let sure_at = |place: usize| {
            let stays = |finding: &&Finding| match **finding {
                Finding::SmallWrap { wheel, .. } | Finding::FewInMesh { wheel, .. } => {
                    !site.wraps(place, wheel)
                }
                Finding::LongWithoutFlanges { wheel, .. } => !site.guides(place, wheel),
                _ => is_sure_warning(finding),
            };
            let of_place = Drawbacks { off_slack_span: !site.is_slackest(place), ..Drawbacks::NONE };
            of_place.with_findings(findings.iter().filter(stays), strain)
        };
        let drawbacks = (0..site.place_count()).map(sure_at).collect();
        Some(Self { site, drawbacks, peak_load_n: LOAD_LEFT * drive.peak_shaft_load_n().unwrap_or(0.0) })
    }

    /// `drawbacks`, with those that a tensioner at each place is sure to leave.
    pub fn at_each_place(&self, drawbacks: Drawbacks) -> impl Iterator<Item = Drawbacks> {
        self.drawbacks.iter().map(move |&sure| drawbacks.at_least(sure))
    }
}
