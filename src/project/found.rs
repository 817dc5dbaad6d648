//! Between a project and a search, which reads the machine and gives choices for it.

use super::Project;
use super::axle::{Axle, Place};
use super::choice::{Choice, Seat, Stop};
use super::take_up::TakeUpBy;
use crate::design::{Design, Role};
use crate::geometry::Point;

impl Project {
    /// The present drive without a tensioner that a recommendation proposed, and on shafts that stay. Any other proposed
    /// idler counts as the designer's.
    pub fn without_proposed_tensioner(&self) -> Self {
        let (mut project, design) = (self.without_alternatives(), self.present_design());
        if let Some(wheel) = design.proposed_tensioner() {
            project.remove_wheel(wheel);
            (project.choice.tensioner, project.machine.take_up) = (TakeUpBy::Nothing, TakeUpBy::Nothing);
        }
        (0..project.choice.route.len()).for_each(|wheel| project.axle_mut(wheel).claim());
        project
    }

    /// The present choice with the belt, the tension and the wheels' sizes of `found`. That design has the present wheels in
    /// their order, and perhaps a proposed tensioner among them. Besides, only the places of proposed idlers are taken,
    /// so no shaft can move.
    pub fn choice_from(&self, found: &Design) -> Choice {
        let (belt, own_product) = (found.belt.clone(), found.own_product.clone());
        let mut choice = Choice { belt, own_product, tension: found.tension, ..self.choice.clone() };
        if let Some(wheel) = found.proposed_tensioner().filter(|_| found.pulleys.len() > choice.route.len()) {
            let (pulley, divided) = (&found.pulleys[wheel], choice.span_from(wheel.saturating_sub(1)));
            choice.measuring_span.take_if(|span| Some(*span) == divided);
            choice.route.insert(wheel, Stop::of(pulley, Seat::Idler(Axle::of(self.new_id(), pulley))));
        }
        for (stop, pulley) in choice.route.iter_mut().zip(&found.pulleys) {
            (stop.wheel, stop.make) = (pulley.wheel, pulley.make());
            if let Seat::Idler(axle @ Axle { place: Place::Proposed(_), .. }) = &mut stop.on {
                *axle = Axle::of(axle.id, pulley);
            }
        }
        if found.proposed_tensioner().is_some() {
            choice.tensioner = TakeUpBy::of(found, &choice);
        }
        choice
    }

    /// `choice`, with a shaft entered at another point of the way that it can move along.
    pub fn choice_with_shaft_at(&self, mut choice: Choice, wheel: usize, point: Point) -> Choice {
        choice.set_own_place(wheel, self.place(wheel).at(point));
        choice
    }

    /// Makes `choice` the present drive. Where it has a shaft further along its way, that place is now the one entered.
    /// No alternative changes by that.
    pub fn set_choice(&mut self, choice: Choice) {
        let (before, design) = (self.machine.clone(), self.design_with(&choice));
        self.choice = choice;
        for (wheel, pulley) in design.pulleys.iter().enumerate() {
            if let Seat::Shaft { own_place, .. } = &mut self.choice.route[wheel].on
                && own_place.take().is_some()
            {
                self.axle_mut(wheel).place = Place::of(pulley);
                self.leave_alternatives_at(self.choice.route[wheel].id(), &before);
            }
        }
        self.leave_alternatives_as_on(&before);
    }

    /// [`Self::set_choice`] for a drive that a search found. A speed that was wanted "as now" is written down if the
    /// drive changes it, since each search would otherwise start from the last one's error. True if any was.
    pub fn adopt(&mut self, choice: Choice) -> bool {
        let (present, next) = (self.present_design(), self.design_with(&choice));
        let (is_whole, mut has_written) = (self.machine.link.is_none(), false);
        for wheel in present
            .with_role(Role::Driven)
            .filter(|&wheel| is_whole && present.wanted_rpm_of(wheel, &present.target).is_none())
        {
            let next_rpm =
                choice.index_of(self.choice.route[wheel].id()).and_then(|wheel| next.toothed_rpm(wheel));
            let Some(rpm) = present.toothed_rpm(wheel).filter(|&rpm| next_rpm != Some(rpm)) else { continue };
            self.aim_target_at_first_shafts();
            if wheel == present.driven() {
                self.machine.target.speed_rpm = Some(rpm);
            } else {
                self.axle_mut(wheel).details.wanted_rpm = Some(rpm);
            }
            has_written = true;
        }
        self.set_choice(choice);
        has_written
    }
}
