//! Other drives that are kept by name. They are choices for the project's machine, and so follow every change to it.

use super::Project;
use super::axle::{Place, WheelId};
use super::choice::Choice;
use super::compose::compose;
use super::difference::{Difference, difference, is_same_drive, moving_shaft, shifts_along_a_way, suits};
use super::machine::Machine;
use super::stages::compose_whole;
use crate::design::limits::MAX_ALTERNATIVES;

#[derive(Clone, Debug, PartialEq)]
pub struct Alternative {
    pub name: String,
    pub(super) choice: Choice,
    /// The machine that it was made for, where that is not the project's.
    pub(super) own_machine: Option<Machine>,
}

impl Project {
    pub fn can_keep_alternative(&self) -> bool {
        self.alternatives.len() < MAX_ALTERNATIVES
    }

    /// The alternative that is the present drive.
    pub fn alternative_in_use(&self) -> Option<usize> {
        let present = (!self.alternatives.is_empty()).then(|| self.whole_drive())?;
        (0..self.alternatives.len()).find(|&index| is_same_drive(self.design_of_alternative(index), &present))
    }

    /// `choice` with its own place for the shaft that gives way, so that it keeps its centres when another drive changes them.
    pub(super) fn choice_to_keep(&self, choice: &Choice) -> Choice {
        let (design, mut choice) = (compose(&self.machine, choice), choice.clone());
        if let Some(wheel) = design.wheel_with_a_way() {
            choice.set_own_place(wheel, Place::of(&design.pulleys[wheel]));
        }
        choice
    }

    /// A name that is taken gets a number.
    pub(super) fn free_name(&self, name: &str) -> String {
        let numbered = (2..).map(|count| format!("{name} ({count})"));
        let is_free = |name: &String| self.alternatives.iter().all(|other| other.name != *name);
        [name.to_owned()].into_iter().chain(numbered).find(is_free).expect("the numbers have no end")
    }

    fn alternative_of(&self, name: &str, choice: &Choice) -> Alternative {
        let name = self.free_name(name);
        if self.machine.link.is_some() {
            return Alternative::of_design(name, &compose_whole(&self.machine, choice));
        }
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

    pub(super) fn make_present(&mut self, Alternative { choice, own_machine, .. }: Alternative) {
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
        if self.machine.link.is_some() {
            return;
        }
        // A shaft that was removed and added again has a new id. It is recognised as it would be in a file.
        for index in 0..self.alternatives.len() {
            if !self.is_apart(&self.alternatives[index])
                && !self.alternatives[index].choice.has_shafts_of(&self.machine)
            {
                let name = self.alternatives[index].name.clone();
                let again = self.take_in(&name, &self.design_of_alternative(index));
                if again.choice.has_shafts_of(&self.machine) {
                    self.alternatives[index] = again;
                }
            }
        }
        for Alternative { choice, own_machine, .. } in &mut self.alternatives {
            own_machine.take_if(|own| {
                own.link.is_none()
                    && choice.has_shafts_of(&self.machine)
                    && compose(own, choice) == compose(&self.machine, choice)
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
            staying.set_own_place(wheel, place);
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
        if self.alternatives.is_empty() || self.machine.link.is_some() || before.link.is_some() {
            return;
        }
        let present = self.present_design();
        if let Some(wheel) = present.wheel_that_follows_belt() {
            self.leave_alternatives_at(self.choice.route[wheel].id(), before);
        }
        let (now, ours) = (&self.machine, moving_shaft(&present, &self.choice));
        for Alternative { choice, own_machine, .. } in &mut self.alternatives {
            // A machine that differed only in a name or a lock is the same one.
            own_machine.take_if(|own| own.link.is_none() && difference(choice, own, before).is_none());
            let follows =
                || suits(choice, before, now) && !shifts_along_a_way(choice, [before, now], &present, ours);
            if own_machine.is_none() && !follows() {
                *own_machine = Some(before.clone());
            }
        }
        self.share_the_machine();
    }

    /// `None` where an alternative's verdict holds for the present machine.
    pub fn difference_of(&self, index: usize) -> Option<Difference> {
        if self.is_apart(&self.alternatives[index]) {
            return self.difference_across_stages(index);
        }
        let Alternative { choice, own_machine, .. } = &self.alternatives[index];
        let of_machine = own_machine.as_ref().and_then(|own| difference(choice, own, &self.machine));
        of_machine.or_else(|| {
            let (wheel, theirs) = moving_shaft(&self.design_of_alternative(index), choice)?;
            let ours = moving_shaft(&self.present_design(), &self.choice);
            ours.is_none_or(|(_, ours)| ours != theirs).then_some(Difference::Moves { wheel })
        })
    }

    /// Whether an alternative can be put on the project's machine.
    pub fn can_refit_alternative(&self, index: usize) -> bool {
        let kept @ Alternative { choice, own_machine, .. } = &self.alternatives[index];
        !self.is_apart(kept) && own_machine.as_ref().is_none_or(|own| suits(choice, own, &self.machine))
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
