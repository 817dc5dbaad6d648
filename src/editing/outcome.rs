//! What an edit has to tell.

use crate::design::{Design, Pulley, Stage, TensionChoice};
use crate::geometry::Point;
use crate::project::Difference;

#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    pub outcome: Outcome,
    pub notes: Vec<Note>,
}

/// What an edit did to something that the designer typed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Note {
    /// They are for two shafts that are no longer the first ones.
    WantedCentresIgnored,
    /// A wheel's share, power or wanted speed belonged to its former role.
    RoleFiguresDropped,
    /// The shaft keeps its slide, pivot or slot, but an idler takes up.
    GuideSetAside,
    /// The wheel that had a slide, pivot or slot is gone.
    GuideDropped,
    /// These were typed for the belt that has been replaced.
    BeltFiguresDropped { tension: bool, rating: bool, stiffness: bool },
    /// A face, flanges or a hub were typed for a wheel that has been replaced.
    MakeDropped,
    /// The new drive has a shaft at another point of its way than the one that was typed.
    OtherPlace { wheel: usize, typed: Point },
    /// An axis has one motor, so the further drivers are driven pulleys until the drive is rotary again.
    DriversSetAside,
    /// The speed that was wanted "as now" is written down.
    SpeedWrittenDown,
    /// A drive with two stages has replaced the drive, or was replaced, and a typed slot or guide is not in the new one.
    TakeUpsReplaced,
    /// The layshaft has moved, and the stage that is not shown has a belt of another length.
    OtherStageRefitted,
}

impl Note {
    /// For what was typed for the `old` belts and their pulleys, and is in none of the `new` ones.
    pub(super) fn of_dropped_figures(old: &[Design], new: &[Design]) -> impl Iterator<Item = Self> + use<> {
        let is_lost = |has: fn(&Design) -> bool| old.iter().any(has) && !new.iter().any(has);
        let make = is_lost(|each| each.pulleys.iter().any(Pulley::has_own_make));
        let tension =
            is_lost(|each| matches!(each.tension, TensionChoice::Force(_) | TensionChoice::Spring(_)));
        let rating = is_lost(|each| each.belt.entered_rating.is_some());
        let stiffness = is_lost(|each| each.belt.stiffness_n.is_some());
        let of_belt = (tension || rating || stiffness).then_some(Self::BeltFiguresDropped {
            tension,
            rating,
            stiffness,
        });
        make.then_some(Self::MakeDropped).into_iter().chain(of_belt)
    }
}

/// What an edit did beyond what was asked, or why it did nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    AsAsked,
    /// The wheel stands where it was moved to.
    Moved,
    /// The wheel that was moved is the take-up, and has slid on to fit the belt.
    MovedOn {
        wheel: usize,
        by_mm: f64,
    },
    /// A belt that is named by its marking is one that the designer has, so it is kept from now on.
    KeepsBelt,
    OtherBelt {
        length_mm: f64,
    },
    /// No other belt or tensioner was found for an alternative.
    NotRefitted,
    /// It cannot be dragged, but takes up the belt as before.
    LockedTakeUp {
        wheel: usize,
    },
    /// The wheel stays at its typed place, where no belt can meet it with the other face.
    FlippedOffBelt {
        wheel: usize,
    },
    /// The flipped wheel has this index now, since the belt comes to it from another span.
    Reordered {
        wheel: usize,
    },
    /// No place on this wheel's slide or arc gives the centre distance.
    BeyondGuide {
        wheel: usize,
    },
    Added {
        wheel: usize,
        /// The shaft that took up until now.
        relieved: Option<usize>,
    },
    /// No listed belt is within the new idler's reach, so the belt is one that is not listed.
    AddedOffList {
        wheel: usize,
    },
    /// The idler that took up is gone, and the shafts stay.
    NothingTakesUp,
    /// The idler that took up no longer does, and this shaft has taken its place.
    ShaftTakesUp {
        wheel: usize,
    },
    /// The drive has become an axis, with a template's mass and move.
    MadeUpMove,
    /// An axis has another arrangement, which the former places do not suit.
    LaidOutAnew,
    StageAdded,
    StageRemoved(Stage),
    /// An axis has only one stage.
    NeedsOneStage,
    Switched {
        left: LeftDrive,
        /// The alternative was for another job, which is now the design's.
        difference: Option<Difference>,
    },
}

/// What became of the drive that an alternative has replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeftDrive {
    WasKept,
    KeptAt {
        index: usize,
    },
    /// The list is full, so it has taken the position of the alternative that is now in use.
    Exchanged {
        index: usize,
    },
}
