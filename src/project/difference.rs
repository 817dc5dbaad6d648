//! How two machines, or two drives on one machine, differ.

use super::axle::{Place, WheelId};
use super::choice::Choice;
use super::compose::compose;
use super::machine::Machine;
use crate::design::{Design, Pulley, TensionChoice};

/// Why an alternative's verdict does not hold for the present machine. The wheels are the alternative's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Shafts,
    /// Its loads, conditions or wishes are others.
    Duty,
    /// One of the two has two stages, and its input or its output stands elsewhere.
    Ends,
    Place {
        wheel: usize,
    },
    /// This shaft turns the other way.
    Turns {
        wheel: usize,
    },
    /// This shaft takes up the belt, and in the present drive it stays.
    Moves {
        wheel: usize,
    },
    /// This shaft's slide, pivot or slot is another.
    Guide {
        wheel: usize,
    },
}

/// Whether a choice that was made for one machine can be put on another.
pub(super) fn suits(choice: &Choice, made_for: &Machine, other: &Machine) -> bool {
    choice.has_shafts_of(other)
        && made_for.motion() == other.motion()
        && compose(other, choice).validate().is_ok()
}

/// How the machine that a choice was made for differs from another, as far as that bears on the choice.
pub(super) fn difference(choice: &Choice, made_for: &Machine, other: &Machine) -> Option<Difference> {
    if !choice.has_shafts_of(other) {
        return Some(Difference::Shafts);
    }
    let (own, given) = (compose(made_for, choice), compose(other, choice));
    let first = |differs: &dyn Fn(&Pulley, &Pulley) -> bool| {
        own.pulleys.iter().zip(&given.pulleys).position(|(ours, theirs)| differs(ours, theirs))
    };
    let has_other_guide = (own.take_up, own.slot_mm) != (given.take_up, given.slot_mm);
    if loads_of(&own) != loads_of(&given) {
        Some(Difference::Duty)
    } else if let Some(wheel) = first(&|ours, theirs| ours.side != theirs.side) {
        Some(Difference::Turns { wheel })
    } else if let Some(wheel) = own.moving_shaft().filter(|&wheel| given.moving_shaft() != Some(wheel)) {
        Some(Difference::Moves { wheel })
    } else if let Some(wheel) =
        given.moving_shaft().filter(|_| has_other_guide || own.moving_shaft().is_none())
    {
        Some(Difference::Guide { wheel })
    } else {
        first(&|ours, theirs| ours.position() != theirs.position()).map(|wheel| Difference::Place { wheel })
    }
}

/// A design with nothing left of where its wheels stand, how they move and what they are called.
fn loads_of(design: &Design) -> Design {
    let loads = |pulley: &Pulley| {
        let mut pulley =
            Pulley { name: String::new(), locked: false, side: Default::default(), ..pulley.clone() };
        Place::Typed(Default::default()).enter_in(&mut pulley);
        pulley
    };
    Design {
        pulleys: design.pulleys.iter().map(loads).collect(),
        take_up: None,
        slot_mm: None,
        tension: TensionChoice::default(),
        ..design.clone()
    }
}

/// Where a belt of a given length sets a wheel's place on its way, the place that is entered makes no difference.
pub(super) fn is_same_drive(mut kept: Design, present: &Design) -> bool {
    let follows_belt = |&wheel: &usize| present.belt.teeth.is_some() && present.moving_wheel() == Some(wheel);
    if let Some(wheel) = present.wheel_with_a_way().filter(follows_belt)
        && let Some(pulley) = kept.pulleys.get_mut(wheel)
        && present.is_on_its_way(wheel, pulley.position())
    {
        Place::of(&present.pulleys[wheel]).enter_in(pulley);
    }
    kept == *present
}

/// The shaft that takes up the belt in `design`, which is composed of `choice`: its index and its id.
pub(super) fn moving_shaft(design: &Design, choice: &Choice) -> Option<(usize, WheelId)> {
    design.moving_shaft().map(|wheel| (wheel, choice.route[wheel].id()))
}

/// Whether the change from one machine to the other would shift an alternative along the way of a shaft that takes up the
/// belt in only one of it and the present drive. Where the shaft stands on that way is then each drive's own matter.
/// `ours` is the present drive's [`moving_shaft`].
pub(super) fn shifts_along_a_way(
    kept: &Choice,
    machines: [&Machine; 2],
    present: &Design,
    ours: Option<(usize, WheelId)>,
) -> bool {
    let [was, would_be] = machines.map(|machine| compose(machine, kept));
    let theirs = moving_shaft(&would_be, kept);
    let shifts = |moved_in: &Design, (wheel, id): (usize, WheelId)| {
        kept.index_of(id).is_some_and(|index| {
            let [from, to] = [&was, &would_be].map(|design| design.pulleys[index].position());
            from != to && moved_in.is_on_its_way(wheel, from) && moved_in.is_on_its_way(wheel, to)
        })
    };
    ours.map(|(_, id)| id) != theirs.map(|(_, id)| id)
        && (ours.is_some_and(|shaft| shifts(present, shaft))
            || theirs.is_some_and(|shaft| shifts(&would_be, shaft)))
}
