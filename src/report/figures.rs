//! The figures on a recommended drive's card. Every card of one job has the same ones, in the same order.

use std::fmt;

use super::rows::NONE;
use crate::search::{MotorStrain, Pick};
use crate::units::Quantity::{self, Force, Mass, Number, Power, Stiffness, Torque, Volume};
use crate::units::Style;

pub struct Figure {
    pub name: &'static str,
    pub value: String,
    /// A few characters that say what the value is to be held against.
    pub remark: String,
    pub is_over_limit: bool,
}

impl Figure {
    fn new(name: &'static str, value: String) -> Self {
        Self { name, value, remark: String::new(), is_over_limit: false }
    }

    fn of_motor(strain @ MotorStrain { load_n, limit, .. }: MotorStrain, style: Style) -> Self {
        let sign = if limit.assumed { "≈" } else { "" };
        Self {
            remark: format!("limit {sign}{}", style.value(Force, limit.n)),
            is_over_limit: strain.part() > 1.0,
            ..Self::new("On motor, running", style.show(Force, load_n))
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.name, self.value)?;
        if self.remark.is_empty() { Ok(()) } else { write!(f, " ({})", self.remark) }
    }
}

impl Pick {
    pub fn figures(&self, style: Style) -> Vec<Figure> {
        let found = &self.found;
        let plain = |name, quantity: Quantity, value: Option<f64>| {
            Figure::new(name, value.map_or(NONE.into(), |value| style.show(quantity, value)))
        };
        let sign = if self.belts().iter().any(|belt| belt.product.price.assumed) { "≈" } else { "" };
        let mut figures =
            vec![Figure::new("Cost index", format!("{sign}{}", style.show(Number, found.cost_index)))];
        if found.service_factor.is_some() {
            figures.push(plain("Peak shaft load", Force, found.shaft_load_n));
            figures.extend(found.motor_strain.map(|strain| Figure::of_motor(strain, style)));
            figures.push(plain("Service factor", Number, found.service_factor));
        } else {
            figures.push(Figure::new("Teeth can carry", style.show_at_most(Power, found.permissible_kw)));
        }
        figures.extend(self.greatest_start_nm.map(|nm| {
            // Rounded down, since it is a limit.
            let times =
                |rated_nm: f64| format!("{} × rated", style.fixed((10.0 * nm / rated_nm).floor() / 10.0, 1));
            let remark = self.design.rated_torque_nm().map(times).unwrap_or_default();
            Figure { remark, ..Figure::new("Max. start torque", style.show_at_most(Torque, nm)) }
        }));
        figures.extend(self.design.axis().map(|_| plain("Stiffness", Stiffness, found.stiffness_n_mm)));
        figures.extend([plain("Space", Volume, Some(found.volume_dm3)), plain("Mass", Mass, found.mass_kg)]);
        figures
    }
}
