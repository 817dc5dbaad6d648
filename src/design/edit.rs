//! Changes to a design that must keep its parts in agreement.

use super::limits::{self, MAX_WHEELS};
use super::{Design, Duty, DutyKind, Pulley, Role, Rotation, TakeUp};
use crate::catalog::Product;

/// A wheel of a new list, and which of the present ones it is.
#[derive(Clone, Debug)]
pub struct Successor {
    pub pulley: Pulley,
    pub was: Option<usize>,
}

impl Design {
    /// Makes `product` the belt. An own product is copied into the design, and another belt's typed EA goes.
    pub(crate) fn set_product(&mut self, product: &Product) {
        self.belt.stiffness_n.take_if(|_| !self.belt.product.trim().eq_ignore_ascii_case(&product.id));
        self.belt.product.clone_from(&product.id);
        self.own_product.clone_from(&product.own);
    }

    /// A typed EA is for the width that the belt had, and changes in proportion. With no width it goes.
    pub(crate) fn change_width(&mut self, from_mm: f64, to_mm: Option<f64>) {
        let scaled = |(ea_n, to_mm): (f64, f64)| limits::EA.clamp(ea_n * to_mm / from_mm);
        (self.belt.width_mm, self.belt.stiffness_n) = (to_mm, self.belt.stiffness_n.zip(to_mm).map(scaled));
    }

    /// Lets the take-up follow its wheel to a new place in the list, or ends it with the wheel. The span to
    /// measure on and the carriage's follow too, for as long as their two wheels stay neighbours.
    fn renumber(&mut self, old_count: usize, new_index: impl Fn(usize) -> Option<usize>) {
        let count = self.pulleys.len();
        let follow = |span: usize| {
            let (from, to) = (new_index(span - 1)?, new_index(span % old_count)?);
            [(from, to), (to, from)].into_iter().find(|(a, b)| (a + 1) % count == *b).map(|ends| ends.0 + 1)
        };
        self.chosen_spans().for_each(|span| *span = span.and_then(follow));
        if let Some(TakeUp::Slide { pulley, .. } | TakeUp::Pivot { pulley, .. }) = &mut self.take_up {
            match new_index(*pulley - 1) {
                Some(index) => *pulley = index + 1,
                None => (self.take_up, self.slot_mm) = (None, None),
            }
        }
    }

    fn chosen_spans(&mut self) -> impl Iterator<Item = &mut Option<usize>> {
        let of_carriage = match &mut self.duty {
            Duty::Linear(duty) => Some(&mut duty.carriage_on_span),
            Duty::Unknown | Duty::Rotary(_) => None,
        };
        [&mut self.measure_on_span].into_iter().chain(of_carriage)
    }

    /// A slot belongs to its wheel, and ends when another becomes the take-up.
    fn keep_slot_of(&mut self, wheel: Option<usize>) {
        self.slot_mm = self.slot_mm.filter(|_| self.moving_wheel() == wheel);
    }

    /// The wheels that the target's centres and speed are for. Without a driven pulley it has none.
    fn target_ends(&self) -> Option<[usize; 2]> {
        self.with_role(Role::Driven).next().map(|driven| [self.driver(), driven])
    }

    /// The target is for the first driver and driven pulley. Where others have come to be first, the wanted speed
    /// stays with its own pulley, and the wanted centres end. `ends` are the former ones, as now numbered.
    fn keep_target_of(&mut self, ends: Option<[Option<usize>; 2]>) {
        let Some([driver, driven]) = ends else { return };
        if (driver, driven) != (Some(self.driver()), Some(self.driven())) {
            self.target.centre_mm = None;
        }
        if driven != Some(self.driven()) {
            let wanted_rpm = self.target.speed_rpm.take();
            if let Some(pulley) =
                driven.map(|wheel| &mut self.pulleys[wheel]).filter(|pulley| pulley.role == Role::Driven)
            {
                pulley.wanted_rpm = pulley.wanted_rpm.or(wanted_rpm);
            }
        }
    }

    /// A recommended tensioner is the designer's own once anything about it has been typed since `before`.
    pub(crate) fn claim_edited_tensioner(&mut self, before: &Self) {
        let has_other_guide = (self.take_up, self.slot_mm) != (before.take_up, before.slot_mm);
        for (pulley, was) in self.pulleys.iter_mut().zip(&before.pulleys).filter(|(_, was)| was.placed) {
            pulley.placed &= !has_other_guide && pulley == was;
        }
    }

    pub(crate) fn can_add_pulley(&self) -> bool {
        self.pulleys.len() < MAX_WHEELS
    }

    /// Puts a wheel into a span, and gives its index.
    pub(crate) fn insert_pulley(&mut self, span: usize, pulley: Pulley) -> usize {
        let new_index = |index: usize| index + usize::from(index > span);
        let (moving, ends) = (self.moving_wheel().map(new_index), self.target_ends());
        self.chosen_spans().for_each(|chosen| _ = chosen.take_if(|chosen| *chosen == span + 1));
        self.pulleys.insert(span + 1, pulley);
        self.renumber(self.pulleys.len() - 1, |index| Some(new_index(index)));
        self.keep_target_of(ends.map(|ends| ends.map(|wheel| Some(new_index(wheel)))));
        self.keep_slot_of(moving);
        span + 1
    }

    /// A drive keeps a driver and one wheel for it to drive.
    pub(crate) fn can_remove_pulley(&self, index: usize) -> bool {
        match self.pulleys.get(index).map(|pulley| pulley.role) {
            Some(Role::Idler) => self.pulleys.len() > 2,
            Some(role) => self.has_several(role) && self.pulleys.len() > 2,
            None => false,
        }
    }

    pub(crate) fn remove_pulley(&mut self, removed: usize) {
        let new_index = |index: usize| (index != removed).then(|| index - usize::from(index > removed));
        let (moving, ends) = (self.moving_wheel().and_then(new_index), self.target_ends());
        let role = self.pulleys.remove(removed).role;
        self.keep_target_of(ends.map(|ends| ends.map(new_index)));
        if role == Role::Driven && !self.has_several(Role::Driven) {
            let driven = self.driven();
            self.target.speed_rpm = self.pulleys[driven].wanted_rpm.take().or(self.target.speed_rpm);
        }
        self.renumber(self.pulleys.len() + 1, new_index);
        self.keep_slot_of(moving);
    }

    pub(crate) fn can_take_role(&self, index: usize, role: Role) -> bool {
        let pulley = &self.pulleys[index];
        let is_spared = pulley.role == Role::Idler || self.has_several(pulley.role);
        match role {
            _ if pulley.role == role => true,
            Role::Driver => pulley.wheel.teeth().is_some(),
            Role::Driven | Role::Idler => is_spared,
        }
    }

    /// A wheel that becomes a driver joins the others. Where that would leave nothing to drive, or on a
    /// linear axis, the first driver takes over its former role.
    pub(crate) fn set_role(&mut self, index: usize, role: Role) {
        let (moving, former) = (self.moving_wheel(), self.pulleys[index].role);
        let is_last_driven = former == Role::Driven && !self.has_several(Role::Driven);
        // Where a pair only swaps roles, the target is still that pair's.
        let ends = self.target_ends().filter(|_| !is_last_driven);
        if role == Role::Driver && (is_last_driven || self.duty.kind() == DutyKind::Linear) {
            let driver = self.driver();
            self.pulleys[driver].take_role(former);
        }
        self.pulleys[index].take_role(role);
        self.keep_target_of(ends.map(|ends| ends.map(Some)));
        self.keep_slot_of(moving);
    }

    /// Lists the wheels the other way round, from the same first one.
    pub(crate) fn reverse_order(&mut self) {
        let count = self.pulleys.len();
        let (new_index, ends) = (|index: usize| Some((count - index) % count), self.target_ends());
        self.pulleys[1..].reverse();
        self.renumber(count, new_index);
        self.keep_target_of(ends.map(|ends| ends.map(new_index)));
    }

    pub(crate) fn reverse_rotation(&mut self) {
        self.rotation = match self.rotation {
            Rotation::Clockwise => Rotation::CounterClockwise,
            Rotation::CounterClockwise => Rotation::Clockwise,
        };
    }

    /// The take-up, the slot and the target follow their wheels into the new list.
    pub(crate) fn replace_pulleys(&mut self, wheels: Vec<Successor>) {
        let (former, pulleys): (Vec<_>, Vec<_>) =
            wheels.into_iter().map(|wheel| (wheel.was, wheel.pulley)).unzip();
        let new_index = |index: usize| former.iter().position(|&was| was == Some(index));
        let (moving, ends) = (self.moving_wheel().and_then(new_index), self.target_ends());
        let old_count = std::mem::replace(&mut self.pulleys, pulleys).len();
        self.renumber(old_count, new_index);
        self.keep_slot_of(moving);
        self.keep_target_of(ends.map(|ends| ends.map(new_index)));
    }

    /// Lets the belt come to a wheel at another point of its way.
    pub(crate) fn move_in_order(&mut self, from: usize, to: usize) {
        let successor =
            |(index, pulley): (usize, &Pulley)| Successor { pulley: pulley.clone(), was: Some(index) };
        let mut wheels: Vec<Successor> = self.pulleys.iter().enumerate().map(successor).collect();
        let moved = wheels.remove(from);
        wheels.insert(to, moved);
        self.replace_pulleys(wheels);
    }
}

impl Pulley {
    /// A share, a brake, a wanted speed or a motor belongs to the role that it was given for.
    pub(super) fn take_role(&mut self, role: Role) {
        if self.role != role {
            (self.role, self.share, self.power_kw, self.has_brake) = (role, None, None, false);
            (self.wanted_rpm, self.nema_motor_hp, self.placed) = (None, None, false);
        }
    }
}
