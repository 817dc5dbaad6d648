//! From a machine and a choice to the flat design that the solver reads and a file holds.

use super::Project;
use super::axle::WheelId;
use super::choice::{Choice, Seat, Span};
use super::machine::Machine;
use super::stages::compose_whole;
use super::take_up::{TakeUpBy, enter_take_up};
use crate::design::{self, Design, Duty, Role, Title};

/// `choice` must pass the shafts of `machine`. The design has no title, no underlay and no alternatives.
pub(super) fn compose(machine: &Machine, choice: &Choice) -> Design {
    let number = |span: Option<Span>| Some(choice.index_of_span(span?)? + 1);
    let mut design = Design {
        format: design::FORMAT,
        title: Title::default(),
        belt: choice.belt.clone(),
        duty: machine.duty,
        further_duties: machine.further_duties.clone(),
        tension: choice.tension,
        warming: machine.warming,
        centre_tolerance_mm: machine.centre_tolerance_mm,
        service: machine.service,
        pulleys: choice.route.iter().filter_map(|stop| stop.pulley(machine)).collect(),
        rotation: machine.rotation,
        take_up: None,
        slot_mm: None,
        measure_on_span: number(choice.measuring_span),
        target: machine.target,
        obstacles: machine.obstacles.clone(),
        enclosure: machine.enclosure.clone(),
        clearance_mm: machine.clearance_mm,
        underlay: None,
        own_product: choice.own_product.clone(),
        next_stage: None,
        of_stage: machine.of_stage,
        alternatives: Vec::new(),
    };
    if let Duty::Linear(duty) = &mut design.duty {
        duty.carriage_on_span = number(choice.carriage_span);
    }
    enter_take_up(&mut design, machine, choice);
    design.tension = design.possible_tension(choice.tension);
    enter_own_places(&mut design, machine, choice);
    aim_target(&mut design, machine, choice);
    design
}

/// A drive may have a shaft anywhere on the way that it moves along. A pair's free shaft has that way even in a drive
/// whose idler takes up the belt.
fn enter_own_places(design: &mut Design, machine: &Machine, choice: &Choice) {
    let is_free_pair =
        machine.take_up == TakeUpBy::Automatic && machine.shafts.len() == 2 && design.axis().is_none();
    for (wheel, stop) in choice.route.iter().enumerate() {
        if let Seat::Shaft { own_place: Some(place), .. } = stop.on
            && (design.can_stand_at(wheel, place.point())
                || (is_free_pair
                    && design.pulleys[wheel].floating
                    && design.is_on_line_of_centres(wheel, place.point())))
        {
            place.enter_in(&mut design.pulleys[wheel]);
        }
    }
}

/// The first driver and the first driven shaft on a route, which a design's target is for.
pub(super) fn first_shafts(machine: &Machine, choice: &Choice) -> Option<[WheelId; 2]> {
    let axles = || choice.route.iter().filter_map(|stop| stop.axle(machine));
    let first = |role| Some(axles().find(|axle| axle.role == role)?.id);
    Some([first(Role::Driver)?, first(Role::Driven)?])
}

/// Where other shafts come first on this route than those that the target was given for, the wanted speed stays with
/// its own shaft, and the wanted centres do not apply.
fn aim_target(design: &mut Design, machine: &Machine, choice: &Choice) {
    let (Some(meant), first) =
        (machine.target_shafts.filter(|_| machine.link.is_none()), first_shafts(machine, choice))
    else {
        return;
    };
    if first != Some(meant) {
        design.target.centre_mm = None;
    }
    if first.is_none_or(|[_, driven]| driven != meant[1]) {
        let wanted_rpm = design.target.speed_rpm.take();
        let pulley = choice.index_of(meant[1]).map(|wheel| &mut design.pulleys[wheel]);
        if let Some(pulley) = pulley.filter(|pulley| pulley.role == Role::Driven) {
            pulley.wanted_rpm = pulley.wanted_rpm.or(wanted_rpm);
        }
    }
}

impl Project {
    /// The whole project, as its file holds it.
    pub fn design(&self) -> Design {
        let kept = |index: usize| design::Alternative {
            name: self.alternatives[index].name.clone(),
            design: self.design_of_alternative(index),
        };
        Design {
            title: self.title.clone(),
            underlay: self.underlay.clone(),
            alternatives: (0..self.alternatives.len()).map(kept).collect(),
            ..self.whole_drive()
        }
    }

    /// The present drive on its machine, without the alternatives. Of two stages, it is the one that is worked on.
    pub fn present_design(&self) -> Design {
        self.design_with(&self.choice)
    }

    /// Another drive on the same machine, without the alternatives.
    pub fn design_with(&self, choice: &Choice) -> Design {
        Design {
            title: self.title.clone(),
            underlay: self.underlay.clone(),
            ..compose(&self.machine, choice)
        }
    }

    /// On the machine that it is for.
    pub fn design_of_alternative(&self, index: usize) -> Design {
        let alternative = &self.alternatives[index];
        compose_whole(alternative.own_machine.as_ref().unwrap_or(&self.machine), &alternative.choice)
    }
}
