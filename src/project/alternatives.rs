//! Other drives that are kept by name. They are choices for the project's machine, and so follow every change to it.

use super::Project;
use super::axle::{Place, WheelId};
use super::choice::{Choice, Seat};
use super::compose::compose;
use super::machine::Machine;
use crate::design::limits::MAX_ALTERNATIVES;
use crate::design::{Design, Pulley};

#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub name: String,
    pub(super) choice: Choice,
    /// The machine that it was made for, where that is not the project's.
    pub(super) own_machine: Option<Machine>,
}

/// Why an alternative's verdict does not hold for the present machine. The wheels are the alternative's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difference {
    Shafts,
    /// Its loads, conditions or wishes are others.
    Duty,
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
fn suits(choice: &Choice, made_for: &Machine, other: &Machine) -> bool {
    choice.has_shafts_of(other)
        && made_for.motion() == other.motion()
        && compose(other, choice).validate().is_ok()
}

/// How the machine that a choice was made for differs from another, as far as that bears on the choice.
fn difference(choice: &Choice, made_for: &Machine, other: &Machine) -> Option<Difference> {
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
        ..design.clone()
    }
}

/// Where a belt of a given length sets a wheel's place on its way, the place that is entered makes no difference.
fn is_same_drive(mut kept: Design, present: &Design) -> bool {
    let follows_belt = |&wheel: &usize| present.belt.teeth.is_some() && present.moving_wheel() == Some(wheel);
    if let Some(wheel) = present.wheel_with_a_way().filter(follows_belt)
        && let Some(pulley) = kept.pulleys.get_mut(wheel)
        && present.is_on_its_way(wheel, pulley.position())
    {
        Place::of(&present.pulleys[wheel]).enter_in(pulley);
    }
    kept == *present
}

/// Whether a change of the machine from `before` would shift an alternative along the way of a shaft that takes up the
/// belt in only one of it and the present drive. Where the shaft stands on that way is then each drive's own matter.
fn shifts_along_a_way(kept: &Choice, before: &Machine, project: &Project) -> bool {
    let [was, would_be] = [before, &project.machine].map(|machine| compose(machine, kept));
    let present = project.present_design();
    let moving = |design: &Design, choice: &Choice| {
        design.moving_shaft().map(|wheel| (wheel, choice.route[wheel].id()))
    };
    let (ours, theirs) = (moving(&present, &project.choice), moving(&would_be, kept));
    let shifts = |moved_in: &Design, (wheel, id): (usize, WheelId)| {
        kept.index_of(id).is_some_and(|index| {
            let [from, to] = [&was, &would_be].map(|design| design.pulleys[index].position());
            from != to && moved_in.is_on_its_way(wheel, from) && moved_in.is_on_its_way(wheel, to)
        })
    };
    ours.map(|(_, id)| id) != theirs.map(|(_, id)| id)
        && (ours.is_some_and(|shaft| shifts(&present, shaft))
            || theirs.is_some_and(|shaft| shifts(&would_be, shaft)))
}

impl Project {
    pub fn can_keep_alternative(&self) -> bool {
        self.alternatives.len() < MAX_ALTERNATIVES
    }

    /// The alternative that is the present drive.
    pub fn alternative_in_use(&self) -> Option<usize> {
        let present = (!self.alternatives.is_empty()).then(|| compose(&self.machine, &self.choice))?;
        (0..self.alternatives.len()).find(|&index| is_same_drive(self.design_of_alternative(index), &present))
    }

    /// `choice` with its own place for the shaft that gives way, so that it keeps its centres when another drive changes them.
    pub(super) fn choice_to_keep(&self, choice: &Choice) -> Choice {
        let (design, mut choice) = (compose(&self.machine, choice), choice.clone());
        if let Some(wheel) = design.wheel_with_a_way()
            && let Seat::Shaft { own_place, .. } = &mut choice.route[wheel].on
        {
            *own_place = Some(Place::of(&design.pulleys[wheel]));
        }
        choice
    }

    /// A name that is taken gets a number.
    fn alternative_of(&self, name: &str, choice: &Choice) -> Alternative {
        let numbered = (2..).map(|count| format!("{name} ({count})"));
        let is_free = |name: &String| self.alternatives.iter().all(|other| other.name != *name);
        let name =
            [name.to_owned()].into_iter().chain(numbered).find(is_free).expect("the numbers have no end");
        Alternative { name, choice: self.choice_to_keep(choice), own_machine: None }
    }

    /// Does nothing where the list is full.
    pub fn keep_alternative(&mut self, name: &str, choice: &Choice) {
        if self.can_keep_alternative() {
            self.alternatives.push(self.alternative_of(name, choice));
        }
    }

    /// Makes an alternative the present drive. One with a machine of its own brings that along, and the others keep theirs.
    pub fn switch_to(&mut self, index: usize) {
        self.make_present(self.alternatives[index].clone());
    }

    /// The same, but the present drive takes the alternative's position in the list, under `name`.
    pub fn exchange_with(&mut self, index: usize, name: &str) {
        let wanted = self.alternatives.remove(index);
        self.alternatives.insert(index, self.alternative_of(name, &self.choice));
        self.make_present(wanted);
    }

    fn make_present(&mut self, Alternative { choice, own_machine, .. }: Alternative) {
        if let Some(machine) = own_machine {
            let left = std::mem::replace(&mut self.machine, machine);
            self.alternatives
                .iter_mut()
                .for_each(|kept| _ = kept.own_machine.get_or_insert_with(|| left.clone()));
        }
        self.set_choice(choice);
        self.share_the_machine();
    }

    /// An alternative gives up its own machine where the project's makes the same design of it.
    fn share_the_machine(&mut self) {
        // A shaft that was removed and added again has a new id. It is recognised as it would be in a file.
        for index in 0..self.alternatives.len() {
            let Alternative { name, choice, .. } = self.alternatives[index].clone();
            if !choice.has_shafts_of(&self.machine) {
                let again = self.take_in(&name, &self.design_of_alternative(index));
                if again.choice.has_shafts_of(&self.machine) {
                    self.alternatives[index] = again;
                }
            }
        }
        for Alternative { choice, own_machine, .. } in &mut self.alternatives {
            own_machine.take_if(|own| {
                choice.has_shafts_of(&self.machine) && compose(own, choice) == compose(&self.machine, choice)
            });
        }
    }

    /// Where a shaft has moved only to suit the present drive, each alternative takes the place that it had on `before` as
    /// its own, if the machine allows that place.
    pub(super) fn leave_alternatives_at(&mut self, shaft: WheelId, before: &Machine) {
        for kept in self.alternatives.iter_mut().filter(|kept| kept.own_machine.is_none()) {
            let Some(wheel) =
                kept.choice.index_of(shaft).filter(|_| kept.choice.has_shafts_of(&self.machine))
            else {
                continue;
            };
            let place_on =
                |machine: &Machine, choice: &Choice| Place::of(&compose(machine, choice).pulleys[wheel]);
            let (place, mut staying) = (place_on(before, &kept.choice), kept.choice.clone());
            if let Seat::Shaft { own_place, .. } = &mut staying.route[wheel].on {
                *own_place = Some(place);
            }
            if place_on(&self.machine, &kept.choice) != place && place_on(&self.machine, &staying) == place {
                kept.choice = staying;
            }
        }
    }

    /// An alternative that the machine would change keeps `before` as its own.
    pub(super) fn leave_alternatives_as_on(&mut self, before: &Machine) {
        for Alternative { choice, own_machine, .. } in &mut self.alternatives {
            if own_machine.is_none() && compose(before, choice) != compose(&self.machine, choice) {
                *own_machine = Some(before.clone());
            }
        }
    }

    /// After the machine has changed from `before`: an alternative that no longer suits it keeps the machine that it had.
    pub fn keep_alternatives_sound(&mut self, before: &Machine) {
        if let Some(wheel) = self.present_design().wheel_that_follows_belt() {
            self.leave_alternatives_at(self.choice.route[wheel].id(), before);
        }
        let now = self.without_alternatives();
        for Alternative { choice, own_machine, .. } in &mut self.alternatives {
            // A machine that differed only in a name or a lock is the same one.
            own_machine.take_if(|own| difference(choice, own, before).is_none());
            let follows = || suits(choice, before, &now.machine) && !shifts_along_a_way(choice, before, &now);
            if own_machine.is_none() && !follows() {
                *own_machine = Some(before.clone());
            }
        }
        self.share_the_machine();
    }

    /// `None` where an alternative's verdict holds for the present machine.
    pub fn difference_of(&self, index: usize) -> Option<Difference> {
        let Alternative { choice, own_machine, .. } = &self.alternatives[index];
        let of_machine = own_machine.as_ref().and_then(|own| difference(choice, own, &self.machine));
        of_machine.or_else(|| {
            let wheel = self.design_of_alternative(index).moving_shaft()?;
            let present = self.present_design().moving_shaft().map(|wheel| self.choice.route[wheel].id());
            (present != Some(choice.route[wheel].id())).then_some(Difference::Moves { wheel })
        })
    }

    /// Whether an alternative can be put on the project's machine.
    pub fn can_refit_alternative(&self, index: usize) -> bool {
        let Alternative { choice, own_machine, .. } = &self.alternatives[index];
        own_machine.as_ref().is_none_or(|own| suits(choice, own, &self.machine))
    }

    /// Whether an alternative keeps a machine of its own.
    pub fn has_own_machine(&self, index: usize) -> bool {
        self.alternatives[index].own_machine.is_some()
    }

    /// An alternative as a choice for this machine, to be changed and put back.
    pub fn working_on(&self, index: usize) -> Self {
        let mut project = self.without_alternatives();
        project.set_choice(self.alternatives[index].choice.clone());
        project
    }

    /// Makes the drive of `changed`, which came from [`Self::working_on`], that alternative.
    pub fn put_back(&mut self, index: usize, changed: &Self) {
        let kept = &mut self.alternatives[index];
        (kept.choice, kept.own_machine) = (changed.choice_to_keep(&changed.choice), None);
    }
}
