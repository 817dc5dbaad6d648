//! The findings about loads, in words.

use super::cases::duty_name;
use crate::catalog::NoRating;
use crate::design::Design;
use crate::solver::{CaseKind, MotorNeed, PeakOverload, Sharing};
use crate::units::{Quantity, Style};

/// Words for one design, in one style.
#[derive(Clone, Copy)]
pub(super) struct Teller<'a> {
    pub design: &'a Design,
    pub style: Style,
}

impl Teller<'_> {
    pub fn newtons(self, force_n: f64) -> String {
        self.style.show(Quantity::Force, force_n)
    }

    /// " (case: starting)"
    pub fn in_case(self, case: CaseKind) -> String {
        format!(" (case: {})", case.words(self.design))
    }

    /// Nothing, where there is only one duty.
    pub fn in_duty(self, duty: usize) -> String {
        if self.design.further_duties.is_empty() {
            String::new()
        } else {
            format!(" (case: {})", duty_name(self.design, duty))
        }
    }

    pub fn overloaded(
        self,
        transmissible_kw: f64,
        design_kw: f64,
        duty: usize,
        wheel: Option<usize>,
        short_of_mesh: Option<usize>,
    ) -> String {
        let [has, needs] = [transmissible_kw, design_kw].map(|kw| self.style.show(Quantity::Power, kw));
        let has = if has == needs { format!("just under {has}") } else { has };
        let name = |wheel| self.design.wheel_called(wheel);
        let (subject, advice) = match (short_of_mesh, wheel) {
            (Some(wheel), _) => (
                format!("Because so few teeth of {} are in mesh, the drive", name(wheel)),
                "Increase the wrap angle, or use",
            ),
            (None, Some(wheel)) => (format!("At {}, the drive", name(wheel)), "Use"),
            (None, None) => ("The belt".into(), "Use"),
        };
        format!(
            "{subject} can transmit {has}, but {needs} is required{}. {advice} a wider belt, larger \
             pulleys or a stronger grade.",
            self.in_duty(duty)
        )
    }

    pub fn unrated(self, why: NoRating, duty: usize, wheel: usize) -> String {
        let pulley = self.design.wheel_called(wheel);
        let why = match why {
            NoRating::NoTable => "This belt has no rating table".into(),
            NoRating::TooFast { last_rpm } => {
                format!("The rating table ends at {} for {pulley}", self.style.show(Quantity::Rpm, last_rpm))
            }
            NoRating::TooFewTeeth { first } => format!("The rating table begins at {first} teeth"),
            NoRating::BlankCell => {
                format!("At this width, the rating table is blank for the teeth and speed of {pulley}")
            }
            NoRating::Width => "The rating table has no factor for this width".into(),
        };
        format!(
            "{why}{}, so the belt's strength is not checked. Change the drive, or enter a rating from the maker.",
            self.in_duty(duty)
        )
    }

    pub fn peak_overload(self, overload: PeakOverload) -> String {
        let PeakOverload { wheel, is_start, sharing, permissible_n, force_n } = overload;
        format!(
            "At its running speed, the belt is rated for {} on {}. But {} applies {}{}. Use a wider or \
             stronger belt, or larger pulleys.",
            self.newtons(permissible_n),
            self.design.wheel_called(wheel),
            if is_start { "starting" } else { "braking" },
            self.newtons(force_n),
            if sharing == Sharing::ByInertia { ", because of its inertia" } else { "" }
        )
    }

    pub fn weak_motor(self, need: MotorNeed, motor_nm: f64, needed_nm: f64) -> String {
        let [gives, needs] = [motor_nm, needed_nm].map(|nm| self.style.show(Quantity::Torque, nm));
        let stronger = "Use a stronger motor, a gearbox or a smaller pulley.";
        match need {
            MotorNeed::Holding => {
                format!("The motor gives {gives}, but holding the load already requires {needs}. {stronger}")
            }
            MotorNeed::Moving => format!(
                "The motor gives at most {gives}, but moving the load at a steady speed requires \
                 {needs}, so it will stall. {stronger}"
            ),
            MotorNeed::Peak if self.design.service.starting_torque_nm.is_some() => format!(
                "The motor's starting torque is {gives}, but the move requires {needs}. Use a stronger \
                 motor, a smaller pulley or lower acceleration."
            ),
            MotorNeed::Peak => format!(
                "The motor gives {gives}, but the move requires {needs}. Use a stronger motor, a smaller \
                 pulley or lower acceleration."
            ),
            MotorNeed::Rms => format!(
                "The motor is rated for {gives}, but the cycle's RMS torque is {needs}, so it may \
                 overheat. Use a stronger motor, a gearbox or a longer dwell."
            ),
            MotorNeed::Continuous => format!(
                "The motor is rated for {gives}, but moving the load at a steady speed requires {needs}, \
                 so it may overheat. {stronger}"
            ),
        }
    }

    pub fn no_load(self, has_other_loads: bool) -> String {
        let unchecked = if has_other_loads {
            " Starting, braking and further duties are checked only after you enter a load."
        } else {
            ""
        };
        format!("No load is entered, so the belt's strength is not checked.{unchecked}")
    }

    pub fn frequent_starts(self, c2: f64, peak_ratio: Option<f64>) -> String {
        let number = |value| self.style.show(Quantity::Number, value);
        let here = match peak_ratio {
            Some(ratio) => {
                format!("Here that ratio is {}, and the service factor is {}.", number(ratio), number(c2))
            }
            None => "Enter those torques.".into(),
        };
        format!(
            "With frequent starts or reversals, the service factor should be higher than the starting or \
             braking torque divided by the nominal torque. {here}"
        )
    }
}
