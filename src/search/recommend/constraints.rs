//! What a further drive must be, to be offered beside those already chosen.

use super::branch::Branch;
use super::reason::Reason;
use super::sizing::{Sizing, Sizings};
use super::trials::Solved;

/// Only the drive with the least shaft load may take more than this many times the first one's space.
const MOST_SPACE: f64 = 2.5;
/// On one profile and width, two drives differ where their drivers do by this factor.
const OTHER_DRIVER: f64 = 1.15;

/// Reserve goes by the small pulley, so a drive offered for it has no call to be further off its
/// speed than the first by more than this part.
const FURTHER_SPEED_ERROR: f64 = 0.05;

/// The drives already chosen, as one reason sees them.
pub struct Constraints<'a> {
    why: Reason,
    /// Each one's family of pulleys, width and driver's diameter.
    chosen: Vec<(&'a str, f64, f64)>,
    limits: Limits,
}

/// What holds on every branch.
#[derive(Clone, Copy)]
struct Limits {
    under_mm3: f64,
    most_speed_error: f64,
}

/// The sizings of one branch that may join the [`Constraints`].
pub struct BranchConstraints {
    limits: Limits,
    /// Of the drives already chosen on this profile and width.
    taken_drivers_mm: Vec<f64>,
}

impl<'a> Constraints<'a> {
    /// The first of `others` is the best of all.
    pub fn new(why: Reason, others: &[&Solved], sizings: &Sizings, branches: &[Branch<'a>]) -> Self {
        let theirs = || others.iter().map(|other| &sizings.all[other.sizing]);
        let under_mm3 = match why {
            Reason::Smallest => theirs().map(|sizing| sizing.space_mm3).reduce(f64::min),
            Reason::LeastShaftLoad => None,
            _ => theirs().next().map(|first| MOST_SPACE * first.space_mm3),
        };
        let chosen = theirs().map(|sizing| {
            let branch = &branches[sizing.branch];
            (branch.product().pulleys.id.as_str(), branch.width_mm, sizing.driver_mm)
        });
        let first = theirs().next().filter(|_| why == Reason::MostReserve);
        let limits = Limits {
            under_mm3: under_mm3.unwrap_or(f64::INFINITY),
            most_speed_error: first.map_or(f64::INFINITY, |first| first.speed_error + FURTHER_SPEED_ERROR),
        };
        Self { why, chosen: chosen.collect(), limits }
    }

    /// `None` where nothing on the branch may join.
    pub fn for_branch(&self, branch: &Branch) -> Option<BranchConstraints> {
        let mut alike =
            self.chosen.iter().filter(|chosen| chosen.0 == branch.product().pulleys.id).peekable();
        if self.why == Reason::AnotherProfile && alike.peek().is_some() {
            return None;
        }
        Some(BranchConstraints {
            limits: self.limits,
            taken_drivers_mm: alike
                .filter(|chosen| chosen.1 == branch.width_mm && self.why != Reason::LeastShaftLoad)
                .map(|chosen| chosen.2)
                .collect(),
        })
    }
}

impl BranchConstraints {
    pub fn takes(&self, &Sizing { space_mm3, driver_mm, speed_error, .. }: &Sizing) -> bool {
        let Limits { under_mm3, most_speed_error } = self.limits;
        let differs = |taken_mm: &f64| (driver_mm / taken_mm).max(taken_mm / driver_mm) >= OTHER_DRIVER;
        space_mm3 < under_mm3 && speed_error <= most_speed_error && self.taken_drivers_mm.iter().all(differs)
    }
}
