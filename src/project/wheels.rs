//! Changes to the present drive's wheels. A wheel is given by its index on the route, and each change goes to its owner.

use super::Project;
use super::axle::{Axle, Details, Place, WheelId};
use super::choice::{Seat, Stop};
use super::compose::first_shafts;
use super::take_up::TakeUpBy;
use crate::design::{DutyKind, Make, PastedWheel, Pulley, Role, Target, Wheel};
use crate::geometry::{Point, Side};

impl Project {
    /// An id that no wheel of this project has.
    pub(super) fn new_id(&self) -> WheelId {
        let choices = self.alternatives.iter().map(|kept| &kept.choice).chain([&self.choice]);
        let greatest = choices.flat_map(|choice| &choice.route).map(Stop::id).max();
        WheelId(greatest.map_or(0, |WheelId(id)| id + 1))
    }

    pub(super) fn axle_mut(&mut self, wheel: usize) -> &mut Axle {
        match &mut self.choice.route[wheel].on {
            Seat::Idler(axle) => axle,
            Seat::Shaft { id, .. } => {
                self.machine.shaft_mut(*id).expect("the present route has the machine's shafts")
            }
        }
    }

    pub fn place(&self, wheel: usize) -> Place {
        self.choice.route[wheel]
            .axle(&self.machine)
            .expect("the present route has the machine's shafts")
            .place
    }

    /// Within the limits of a coordinate.
    pub fn set_place(&mut self, wheel: usize, place: Place) {
        self.axle_mut(wheel).place = place.at(place.point());
    }

    /// Moves a wheel, and leaves the kind of its place as it is.
    pub fn shift(&mut self, wheel: usize, to: Point) {
        self.set_place(wheel, self.place(wheel).at(to));
    }

    pub fn set_size(&mut self, wheel: usize, size: Wheel) {
        self.choice.route[wheel].wheel = size;
        self.axle_mut(wheel).claim();
    }

    pub fn set_make(&mut self, wheel: usize, make: Make) {
        self.choice.route[wheel].make = make;
        self.axle_mut(wheel).claim();
    }

    pub fn set_side(&mut self, wheel: usize, side: Side) {
        self.axle_mut(wheel).side = side.flipped_if(self.choice.route[wheel].on.is_flipped());
    }

    pub fn set_details(&mut self, wheel: usize, details: Details) {
        self.aim_target_at_first_shafts();
        let axle = self.axle_mut(wheel);
        axle.details = details;
        axle.claim();
    }

    /// For the first driver and the first driven shaft of the present route.
    pub fn set_target(&mut self, target: Target) {
        self.aim_target_at_first_shafts();
        self.machine.target = target;
    }

    /// Makes the machine's target what the present design shows of it.
    pub(super) fn aim_target_at_first_shafts(&mut self) {
        let design = self.present_design();
        for (wheel, pulley) in design.pulleys.iter().enumerate() {
            self.axle_mut(wheel).details.wanted_rpm = pulley.wanted_rpm;
        }
        (self.machine.target, self.machine.target_shafts) =
            (design.target, first_shafts(&self.machine, &self.choice));
    }

    /// Whether centres are wanted between two shafts that are no longer the first ones, so that they are not checked.
    pub fn ignores_wanted_centres(&self) -> bool {
        let is_for_others = |meant| Some(meant) != first_shafts(&self.machine, &self.choice);
        self.machine.link.is_none()
            && self.machine.target.centre_mm.is_some()
            && self.machine.target_shafts.is_some_and(is_for_others)
    }

    /// `span` is the index of the wheel that it leaves.
    pub fn set_measuring_span(&mut self, span: Option<usize>) {
        self.choice.measuring_span = span.and_then(|span| self.choice.span_from(span));
    }

    pub fn set_carriage_span(&mut self, span: Option<usize>) {
        self.choice.carriage_span = span.and_then(|span| self.choice.span_from(span));
    }

    /// Gives `axle` to its owner, by its role. A slide, pivot or slot goes with it.
    fn seat(&mut self, axle: Axle) -> Seat {
        let (id, machine, tensioner) = (axle.id, &mut self.machine, &mut self.choice.tensioner);
        machine.shafts.retain(|shaft| shaft.id != id);
        if axle.role == Role::Idler {
            if machine.take_up.is(id) {
                *tensioner = std::mem::replace(&mut machine.take_up, TakeUpBy::Nothing);
            }
            return Seat::Idler(axle);
        }
        if tensioner.is(id) {
            machine.take_up = std::mem::replace(tensioner, TakeUpBy::Nothing);
        }
        machine.add_shaft(axle);
        Seat::shaft(id)
    }

    fn stop_for(&mut self, id: WheelId, pulley: &Pulley) -> Stop {
        let was_flipped =
            self.choice.index_of(id).is_some_and(|wheel| self.choice.route[wheel].on.is_flipped());
        let mut stop = Stop::of(pulley, self.seat(Axle::of(id, pulley)));
        if was_flipped {
            stop.flip_on(&mut self.machine);
        }
        stop
    }

    /// Forgets the shafts and the take-up that the route no longer passes.
    fn drop_what_is_off_the_route(&mut self) {
        let Self { machine, choice, .. } = self;
        machine.shafts.retain(|shaft| choice.index_of(shaft.id).is_some());
        let is_gone = |by: TakeUpBy| matches!(by, TakeUpBy::Wheel(id, _) if choice.index_of(id).is_none());
        if is_gone(machine.take_up) {
            machine.take_up = TakeUpBy::Automatic;
        }
        if is_gone(choice.tensioner) {
            choice.tensioner = TakeUpBy::Automatic;
        }
    }

    /// Puts a wheel into the span that leaves the wheel `span`, and gives its index. A new idler takes up the belt, unless
    /// another does.
    pub fn insert_wheel(&mut self, span: usize, pulley: &Pulley) -> usize {
        self.aim_target_at_first_shafts();
        if pulley.role == Role::Idler {
            self.prefer_a_tensioner();
        }
        let is_divided = |chosen: &mut _| self.choice.index_of_span(*chosen) == Some(span);
        let [mut measuring, mut carriage] = [self.choice.measuring_span, self.choice.carriage_span];
        measuring.take_if(is_divided);
        carriage.take_if(is_divided);
        (self.choice.measuring_span, self.choice.carriage_span) = (measuring, carriage);
        let stop = self.stop_for(self.new_id(), pulley);
        self.choice.route.insert(span + 1, stop);
        span + 1
    }

    pub fn remove_wheel(&mut self, wheel: usize) {
        self.aim_target_at_first_shafts();
        let was_driven = self.axle_mut(wheel).role == Role::Driven;
        self.choice.route.remove(wheel);
        self.drop_what_is_off_the_route();
        // The window has a field for a shaft's own wanted speed only where there are several.
        let design = self.present_design();
        if let Some(only) =
            design.first(Role::Driven).filter(|_| was_driven && !design.has_several(Role::Driven))
        {
            self.aim_target_at_first_shafts();
            // A negative speed stays with its shaft, since the target has no direction.
            let own_rpm = self.axle_mut(only).details.wanted_rpm.take_if(|rpm| *rpm > 0.0);
            self.machine.target.speed_rpm = own_rpm.or(self.machine.target.speed_rpm);
        }
    }

    /// A wheel that becomes a driver joins the others. Where that would leave nothing to drive, or on a linear axis, the
    /// first driver takes over its former role.
    pub fn set_role(&mut self, wheel: usize, role: Role) {
        self.aim_target_at_first_shafts();
        let design = self.present_design();
        let former = design.pulleys[wheel].role;
        let is_last_driven = former == Role::Driven && !design.has_several(Role::Driven);
        let swaps = role == Role::Driver && (is_last_driven || design.duty.kind() == DutyKind::Linear);
        for (wheel, role) in swaps.then_some((design.driver(), former)).into_iter().chain([(wheel, role)]) {
            let mut pulley = design.pulleys[wheel].clone();
            pulley.take_role(role);
            self.choice.route[wheel] = self.stop_for(self.choice.route[wheel].id(), &pulley);
        }
        // Where a pair only swaps roles, the target is still that pair's.
        if is_last_driven {
            self.machine.target_shafts = first_shafts(&self.machine, &self.choice);
        }
    }

    /// Gives each shaft that was a driver in `earlier` that role again, with its share of the power. `earlier` must be this
    /// project at another time.
    pub fn restore_drivers(&mut self, earlier: &Self) {
        let drivers: Vec<&Axle> =
            earlier.machine.shafts.iter().filter(|shaft| shaft.role == Role::Driver).collect();
        for driver in drivers {
            let Some(wheel) = self.choice.index_of(driver.id) else { continue };
            let design = self.present_design();
            if design.pulleys[wheel].role == Role::Driven && design.has_several(Role::Driven) {
                self.set_role(wheel, Role::Driver);
                let Details { share, power_kw, motor, .. } = driver.details;
                let details = &mut self.axle_mut(wheel).details;
                (details.share, details.power_kw, details.motor) = (share, power_kw, motor);
            }
        }
    }

    /// Takes back all the wheels of `earlier`, which must be this project at another time.
    pub fn restore_wheels(&mut self, earlier: &Self) {
        self.machine.shafts.clone_from(&earlier.machine.shafts);
        (self.machine.take_up, self.machine.target_shafts) =
            (earlier.machine.take_up, earlier.machine.target_shafts);
        self.choice.clone_from(&earlier.choice);
    }

    /// Lists the wheels the other way round, from the same first one.
    pub fn reverse_order(&mut self) {
        self.aim_target_at_first_shafts();
        self.choice.route[1..].reverse();
    }

    /// Lets the belt come to a wheel at another point of its route.
    pub fn move_in_order(&mut self, from: usize, to: usize) {
        self.aim_target_at_first_shafts();
        let stop = self.choice.route.remove(from);
        self.choice.route.insert(to, stop);
    }

    /// A new list of wheels, each of which may be one of the present ones. A new idler takes up as one that is added does.
    pub fn replace_wheels(&mut self, wheels: &[PastedWheel]) {
        self.aim_target_at_first_shafts();
        if wheels.iter().any(|new| new.was.is_none() && new.pulley.role == Role::Idler) {
            self.prefer_a_tensioner();
        }
        let WheelId(first_new) = self.new_id();
        let stop = |(new, id): (&PastedWheel, usize)| {
            self.stop_for(new.was.map_or(WheelId(id), |wheel| self.choice.route[wheel].id()), &new.pulley)
        };
        self.choice.route = wheels.iter().zip(first_new..).map(stop).collect();
        self.drop_what_is_off_the_route();
    }
}
