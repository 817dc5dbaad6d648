//! The figures by which drives are compared.

use std::cmp::Ordering;

use super::rows::NONE;
use crate::design::{Design, Wheel};
use crate::search::Found;
use crate::solver::{Basis, FitTension};
use crate::units::{Quantity, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Product,
    Belt,
    BeltTeeth,
    Width,
    Teeth,
    Diameters,
    Centres,
    SpeedError,
    ServiceFactor,
    Basis,
    ShaftLoad,
    Mass,
    Volume,
    Supply,
    Warnings,
    Deflection,
    Frequency,
    Cost,
    Fit,
}

impl Column {
    /// In a file they stand last, so that the other columns keep their places.
    pub const OF_STIFFNESS: [Self; 2] = [Self::Deflection, Self::Frequency];

    pub const ALL: [Self; 15] = {
        use Column::*;
        [
            Product,
            Belt,
            BeltTeeth,
            Width,
            Teeth,
            Diameters,
            Centres,
            SpeedError,
            ServiceFactor,
            Basis,
            ShaftLoad,
            Mass,
            Volume,
            Supply,
            Warnings,
        ]
    };

    /// The heading, and the quantity of a column of numbers.
    pub fn names(self) -> (&'static str, Option<Quantity>) {
        match self {
            Self::Product => ("Product", None),
            Self::Belt => ("Belt", None),
            Self::BeltTeeth => ("Belt teeth", Some(Quantity::Count)),
            Self::Width => ("Width", Some(Quantity::Length)),
            Self::Teeth => ("Pulley teeth", Some(Quantity::Count)),
            Self::Diameters => ("Diameters", Some(Quantity::Length)),
            Self::Centres => ("Centres", Some(Quantity::Length)),
            Self::SpeedError => ("Speed error", Some(Quantity::Percent)),
            Self::ServiceFactor => ("Service factor", Some(Quantity::Number)),
            Self::Basis => ("Rating basis", None),
            Self::ShaftLoad => ("Shaft load", Some(Quantity::Force)),
            Self::Mass => ("Mass", Some(Quantity::Mass)),
            Self::Volume => ("Space", Some(Quantity::Volume)),
            Self::Supply => ("Supply", None),
            Self::Warnings => ("Warnings", Some(Quantity::Count)),
            Self::Deflection => ("Deflection", Some(Quantity::Give)),
            Self::Frequency => ("Frequency", Some(Quantity::Frequency)),
            Self::Cost => ("Cost index", Some(Quantity::Number)),
            Self::Fit => ("Fit tension", Some(Quantity::Force)),
        }
    }

    /// The columns of a table on the screen. Those that say little about a job give their room to stiffness.
    pub fn for_job(job: &Design, drives: &[Found]) -> Vec<Self> {
        let says_little = |column: &Self| match job.axis() {
            Some(_) => matches!(column, Self::Centres | Self::SpeedError),
            None => *column == Self::BeltTeeth,
        };
        let is_known = |column: &Self| drives.iter().any(|drive| column.number(drive).is_some());
        let usual = Self::ALL.into_iter().filter(|column| !says_little(column));
        let mut columns: Vec<Self> = usual.chain(Self::OF_STIFFNESS.into_iter().filter(is_known)).collect();
        columns.insert(2, Self::Cost);
        if is_known(&Self::Fit) {
            columns.insert(3, Self::Fit);
        }
        columns
    }

    /// "Centres, mm"
    pub fn heading(self, style: Style) -> String {
        match (self.names().0, self.names().1.map_or("", |quantity| style.unit(quantity))) {
            (name, "") => name.into(),
            (name, unit) => format!("{name}, {unit}"),
        }
    }

    /// What a column of numbers is sorted by.
    pub fn number(self, drive: &Found) -> Option<f64> {
        match self {
            Self::Product | Self::Basis | Self::Supply => None,
            Self::Belt => Some(drive.product.length_mm(drive.belt_teeth)),
            Self::BeltTeeth => Some(drive.belt_teeth.into()),
            Self::Width => Some(drive.width_mm),
            Self::Teeth => Some(drive.pulley_teeth[0].into()),
            Self::Diameters => {
                Some(drive.product.pitch_diameter_mm(drive.pulley_teeth[0].max(drive.pulley_teeth[1])))
            }
            Self::Centres => Some(drive.centre_mm),
            Self::SpeedError => drive.speed_error_pct,
            Self::ServiceFactor => drive.service_factor,
            Self::ShaftLoad => drive.shaft_load_n,
            Self::Mass => drive.mass_kg,
            Self::Volume => Some(drive.volume_dm3),
            Self::Warnings => Some(drive.warnings.into()),
            Self::Deflection => drive.deflection_mm,
            Self::Frequency => drive.frequency_hz,
            Self::Cost => Some(drive.cost_index),
            Self::Fit => drive.fit.map(FitTension::nominal_n),
        }
    }

    /// The column's figure as one of which less is better, where more or less of it is better at all.
    pub fn demerit(self, drive: &Found) -> Option<f64> {
        match self {
            Self::SpeedError
            | Self::ShaftLoad
            | Self::Width
            | Self::Volume
            | Self::Mass
            | Self::Deflection => self.number(drive).map(f64::abs),
            Self::ServiceFactor | Self::Frequency => self.number(drive).map(|number| -number),
            _ => None,
        }
    }

    pub fn order(self, a: &Found, b: &Found) -> Ordering {
        let size = |drive| self.number(drive).map_or(f64::INFINITY, f64::abs);
        match self {
            Self::Product => a.product.name.cmp(&b.product.name),
            Self::Basis => a.basis.cmp(&b.basis),
            Self::Supply => a.availability().cmp(&b.availability()),
            _ => size(a).total_cmp(&size(b)),
        }
    }

    /// Whether it holds a value each for the driver and the driven pulley.
    pub fn is_pair(self) -> bool {
        matches!(self, Self::Teeth | Self::Diameters)
    }

    /// One value, or for a pair two.
    pub fn values(self, drive: &Found, style: Style) -> Vec<Option<String>> {
        // A flat wheel has no teeth.
        let pair =
            |each: &dyn Fn(u32) -> String| drive.pulley_teeth.map(|z| (z > 0).then(|| each(z))).to_vec();
        let diameter = |teeth| style.convert(Quantity::Length, drive.product.pitch_diameter_mm(teeth));
        vec![match self {
            Self::Teeth => return pair(&|teeth| teeth.to_string()),
            Self::Diameters => return pair(&|teeth| style.significant(diameter(teeth), 3)),
            Self::Product => Some(drive.product.name.clone()),
            Self::Belt => Some(drive.size()),
            Self::Basis => Some(drive.basis.words().into()),
            Self::Supply => Some(drive.availability().words().into()),
            Self::Width => Some(style.brief_value(Quantity::Length, drive.width_mm)),
            _ => self.names().1.zip(self.number(drive)).map(|(quantity, value)| style.value(quantity, value)),
        }]
    }

    pub fn is_estimate(self, drive: &Found) -> bool {
        match self {
            Self::Deflection | Self::Frequency => {
                drive.stiffness_basis == Basis::Estimated && self.number(drive).is_some()
            }
            Self::Cost => drive.product.price.assumed,
            _ => false,
        }
    }

    /// Whether the figure is too much or too little for the motor. With an assumed motor no warning says so, yet the
    /// drive ranks lower.
    pub fn misfits_motor(self, drive: &Found) -> bool {
        let risks = drive.drawbacks.risks;
        match self {
            Self::ShaftLoad => risks.motor_overload > 0 || risks.usual_motor_overload > 0,
            Self::Diameters => risks.misses_usual_shaft,
            _ => false,
        }
    }

    /// For a table of ranked drives, whose legend explains the mark.
    pub fn marked_cell(self, drive: &Found, style: Style) -> String {
        let mark = if self.misfits_motor(drive) { "! " } else { "" };
        format!("{mark}{}", self.cell(drive, style))
    }

    pub fn cell(self, drive: &Found, style: Style) -> String {
        match self {
            Self::Teeth if drive.wheels.len() > 2 => return every_wheel(drive),
            Self::Diameters if drive.wheels.len() > 2 => return diameter_range(drive, style),
            Self::Supply if drive.is_ex_stock() && drive.has_roller() => {
                return "roller made to order".into();
            }
            Self::Fit if let Some(fit) = drive.fit => {
                let [nominal, spread] =
                    [fit.nominal_n(), fit.spread_n].map(|force_n| style.value(Quantity::Force, force_n));
                return format!("{nominal} ± {spread}");
            }
            _ => {}
        }
        let sign = if self.is_estimate(drive) { "≈" } else { "" };
        let values = self.values(drive, style).into_iter().map(|value| value.unwrap_or_else(|| NONE.into()));
        let star = if self == Self::Basis && drive.product.caveat.is_some() { "*" } else { "" };
        format!("{sign}{}{star}", values.collect::<Vec<_>>().join(" / "))
    }
}

/// "56 to 143": the smallest wheel and the largest.
fn diameter_range(drive: &Found, style: Style) -> String {
    let diameters = drive.wheels.iter().map(|&wheel| match wheel {
        Wheel::Toothed(teeth) => drive.product.pitch_diameter_mm(teeth),
        Wheel::Flat(diameter_mm) => diameter_mm,
    });
    let ends = [diameters.clone().fold(f64::INFINITY, f64::min), diameters.fold(0.0, f64::max)];
    ends.map(|mm| style.significant(style.convert(Quantity::Length, mm), 3)).join(" to ")
}

/// "30 / 45 / flat / 60", in the order of the wheels.
pub fn every_wheel(drive: &Found) -> String {
    let teeth = match &drive.wheels[..] {
        [] => drive.pulley_teeth.map(Some).to_vec(),
        wheels => wheels.iter().map(|wheel| wheel.teeth()).collect(),
    };
    let sizes: Vec<String> =
        teeth.into_iter().map(|teeth| teeth.map_or("flat".into(), |teeth| teeth.to_string())).collect();
    sizes.join(" / ")
}
