//! From a flat design to a project. Composing the project gives that design back.

use super::axle::{Axle, Place, WheelId};
use super::choice::{Choice, Seat, Stop};
use super::compose::{compose, first_shafts};
use super::machine::Machine;
use super::take_up::TakeUpBy;
use super::{Alternative, Project};
use crate::design::{Design, Duty, Role, Stage};

impl Project {
    pub fn of(design: &Design) -> Self {
        let mut project = Self::of_stage(design, Stage::First);
        for kept in &design.alternatives {
            let alternative = project.take_in(&kept.name, &kept.design);
            project.alternatives.push(alternative);
        }
        project
    }

    pub(super) fn of_drive_in_order(design: &Design) -> Self {
        Self::of_one_drive(design, &(0..design.pulleys.len()).map(WheelId).collect::<Vec<_>>())
    }

    /// `ids` names the wheels of `design`, in their order.
    pub(super) fn of_one_drive(design: &Design, ids: &[WheelId]) -> Self {
        let mut machine = Machine {
            duty: design.duty,
            further_duties: design.further_duties.clone(),
            service: design.service,
            rotation: design.rotation,
            warming: design.warming,
            centre_tolerance_mm: design.centre_tolerance_mm,
            obstacles: design.obstacles.clone(),
            enclosure: design.enclosure.clone(),
            clearance_mm: design.clearance_mm,
            target: design.target,
            target_shafts: None,
            shafts: Vec::new(),
            take_up: take_up_beside_a_tensioner(design),
            unused_slot_mm: None,
            link: None,
            of_stage: design.of_stage,
        };
        let route = design.pulleys.iter().zip(ids).map(|(pulley, &id)| {
            let axle = Axle::of(id, pulley);
            if pulley.role == Role::Idler {
                return Stop::of(pulley, Seat::Idler(axle));
            }
            machine.add_shaft(axle);
            Stop::of(pulley, Seat::shaft(id))
        });
        let mut choice = Choice {
            belt: design.belt.clone(),
            own_product: design.own_product.clone(),
            tension: design.tension,
            route: route.collect(),
            tensioner: TakeUpBy::Nothing,
            measuring_span: None,
            carriage_span: None,
        };
        let span = |choice: &Choice, number: Option<usize>| choice.span_from(number?.checked_sub(1)?);
        choice.measuring_span = span(&choice, design.measure_on_span);
        if let Duty::Linear(duty) = &mut machine.duty {
            choice.carriage_span = span(&choice, duty.carriage_on_span.take());
        }
        machine.target_shafts = first_shafts(&machine, &choice);
        let mut project = Self {
            title: design.title.clone(),
            underlay: design.underlay.clone(),
            machine,
            choice,
            alternatives: Vec::new(),
        };
        project.take_take_up_of(design);
        project
    }

    /// A file holds each alternative as a whole design. It becomes a choice for this machine if that gives the same
    /// design, and else keeps a machine of its own.
    pub(super) fn take_in(&mut self, name: &str, design: &Design) -> Alternative {
        if design.has_stages() || self.machine.link.is_some() {
            return Alternative::of_design(name.to_owned(), design);
        }
        let mut own = Self::of_one_drive(design, &self.ids_for(design));
        own.take_sides_of(self);
        let (mut choice, wanted) = (own.choice_to_keep(&own.choice), compose(&own.machine, &own.choice));
        for (stop, pulley) in choice.route.iter_mut().zip(&design.pulleys) {
            if let Seat::Shaft { id, own_place, .. } = &mut stop.on
                && self.machine.shaft(*id).is_some_and(|shaft| shaft.place != Place::of(pulley))
            {
                *own_place = Some(Place::of(pulley));
            }
        }
        // The design of a drive with a tensioner does not say how a shaft can move. This alternative's may.
        let with_its_take_up = Machine { take_up: own.machine.take_up, ..self.machine.clone() };
        let shared = [self.machine.clone(), with_its_take_up].into_iter().find(|machine| {
            let leaves_as_it_is = |other: &Choice| compose(machine, other) == compose(&self.machine, other);
            let kept = self.alternatives.iter().filter(|kept| kept.own_machine.is_none());
            choice.has_shafts_of(machine)
                && compose(machine, &choice) == wanted
                && kept.map(|kept| &kept.choice).chain([&self.choice]).all(leaves_as_it_is)
        });
        let own_machine = shared.is_none().then_some(own.machine);
        self.machine = shared.unwrap_or_else(|| self.machine.clone());
        Alternative { name: name.to_owned(), choice, own_machine }
    }

    /// Ids for the wheels of another design. A shaft takes that of this machine's shaft at its place, or else of the
    /// next one round the belt from the driver.
    fn ids_for(&self, other: &Design) -> Vec<WheelId> {
        let present = self.present_design();
        let mut unmatched: Vec<usize> = present.shafts().collect();
        let mut ids = vec![None; other.pulleys.len()];
        for needs_same_place in [true, false] {
            for wheel in other.shafts() {
                let is_meant = |&ours: &usize| {
                    !needs_same_place || present.pulleys[ours].position() == other.pulleys[wheel].position()
                };
                if let Some(at) = unmatched.iter().position(is_meant).filter(|_| ids[wheel].is_none()) {
                    ids[wheel] = Some(self.choice.route[unmatched.remove(at)].id());
                }
            }
        }
        let WheelId(first_new) = self.new_id();
        ids.into_iter().zip(first_new..).map(|(id, new)| id.unwrap_or(WheelId(new))).collect()
    }
}

/// What is assumed of the shafts where an idler takes up: one of a plain pair can move, and others stay.
fn take_up_beside_a_tensioner(design: &Design) -> TakeUpBy {
    let is_plain_pair = design.shafts().count() <= 2 && design.pulleys.iter().all(|pulley| !pulley.placed);
    if is_plain_pair || design.axis().is_some() { TakeUpBy::Automatic } else { TakeUpBy::Nothing }
}
