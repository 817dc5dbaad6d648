//! A design as a whole, and the questions that every part of the program asks of it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::duty::{Duty, DutyKind, FurtherDuty, Linear, Suitability, TensionChoice};
use super::problem::{Flaw, Key, Problem};
use super::pulley::{Pulley, Role, Rotation, TakeUp};
use super::service::Service;
use super::target::Target;
use super::warming::Warming;
use super::{Footprint, NextStage, Stage, Underlay, is_default, limits};
use crate::catalog::{Catalog, OwnProduct, Product};
use crate::font::Weight;
use crate::geometry::Side;

/// A drive's inputs, as a design file holds them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Design {
    /// An alternative may leave it out.
    #[serde(default)]
    pub(crate) format: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) title: Title,
    pub(crate) belt: Belt,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) duty: Duty,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) further_duties: Vec<FurtherDuty>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) tension: TensionChoice,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) warming: Option<Warming>,
    /// How far fixed centres may stray either way.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) centre_tolerance_mm: Option<f64>,
    #[serde(default)]
    pub(crate) service: Service,
    pub(crate) pulleys: Vec<Pulley>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) rotation: Rotation,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) take_up: Option<TakeUp>,
    /// The take-up's least and greatest travel from the position entered, along its line or arc.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) slot_mm: Option<(f64, f64)>,
    /// The span that the fitter checks the tension on, counted from 1 by the wheel that it leaves.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) measure_on_span: Option<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) target: Target,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) obstacles: Vec<Footprint>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) enclosure: Option<Footprint>,
    /// What the drive must keep from those.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) clearance_mm: Option<f64>,
    /// A copy of the product, where it is the designer's own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) own_product: Option<OwnProduct>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) next_stage: Option<Box<NextStage>>,
    /// Which stage of another design this is. No file holds such a design.
    #[serde(skip)]
    pub(crate) of_stage: Option<Stage>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) alternatives: Vec<Alternative>,
    /// The frame's drawing. An alternative has none of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) underlay: Option<Underlay>,
}

/// The report's title block.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Title {
    /// The project's name.
    #[serde(skip_serializing_if = "is_default")]
    pub project: String,
    /// The drawing's number.
    #[serde(skip_serializing_if = "is_default")]
    pub drawing: String,
    /// Which drive of the machine this is.
    #[serde(skip_serializing_if = "is_default")]
    pub drive: String,
    /// The calculation's number.
    #[serde(skip_serializing_if = "is_default")]
    pub calculation: String,
    /// Who made the calculation.
    #[serde(skip_serializing_if = "is_default")]
    pub sender: String,
    /// Whom it is for.
    #[serde(skip_serializing_if = "is_default")]
    pub recipient: String,
    /// Free text at the end of the report.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
}

impl Title {
    /// The project and the drive, as a name that every file system takes.
    pub(crate) fn file_stem(&self) -> Option<String> {
        let is_apart = |c: char| c.is_control() || c.is_whitespace() || r#"<>:"/\|?*"#.contains(c);
        let words: Vec<&str> = [&self.project, &self.drive]
            .into_iter()
            .flat_map(|part| part.split(is_apart))
            .filter(|word| !word.is_empty())
            .collect();
        let stem: String = words.join(" ").chars().take(60).collect();
        Some(stem.trim_matches(['.', ' ']).to_owned()).filter(|stem| !stem.is_empty())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Belt {
    pub product: String,
    /// Left out: standard widths are tried upwards until one passes or none is left.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width_mm: Option<f64>,
    /// Left out: the listed length nearest the path.
    #[serde(default, skip_serializing_if = "is_default")]
    pub teeth: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub entered_rating: Option<EnteredRating>,
    /// EA from a data sheet, for this product at this width.
    #[serde(default, skip_serializing_if = "is_default")]
    pub stiffness_n: Option<f64>,
}

/// P_N from a data sheet, with the operating point that it was typed for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct EnteredRating {
    pub power_kw: f64,
    pub width_mm: f64,
    pub product: String,
    pub teeth: u32,
    pub speed_rpm: f64,
}

/// Another drive, kept by name in a design's file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Alternative {
    pub name: String,
    /// It has no alternatives of its own, and the title block is that of the design that holds it.
    pub design: Design,
}

impl Belt {
    /// Another belt's typed EA goes.
    pub(crate) fn set_product(&mut self, product: &Product) {
        self.stiffness_n.take_if(|_| !self.product.trim().eq_ignore_ascii_case(&product.id));
        self.product.clone_from(&product.id);
    }

    /// A typed EA is for the width that the belt had, and changes in proportion. With no width it goes.
    pub(crate) fn change_width(&mut self, from_mm: f64, to_mm: Option<f64>) {
        let scaled = |(ea_n, to_mm): (f64, f64)| limits::EA.clamp(ea_n * to_mm / from_mm);
        (self.width_mm, self.stiffness_n) = (to_mm, self.stiffness_n.zip(to_mm).map(scaled));
    }
}

impl Design {
    /// Makes `product` the belt. An own product is copied into the design.
    pub(crate) fn set_product(&mut self, product: &Product) {
        self.belt.set_product(product);
        self.own_product.clone_from(&product.own);
    }

    /// The design's own copy of its product if it has one, else the catalogue's.
    pub(crate) fn product(&self, catalog: &Catalog) -> Result<Arc<Product>, Problem> {
        let id = self.belt.product.trim();
        if let Some(own) = &self.own_product {
            // A copy that the belt does not name must be sound too, since it is saved again.
            let problem = |all: Vec<String>| Flaw::OwnProduct(all[0].clone()).at("own_product");
            let product = own.resolve(catalog).map_err(problem)?;
            if product.id == id.to_lowercase() {
                return Ok(Arc::new(product));
            }
        }
        catalog.product(id).cloned().ok_or_else(|| {
            let id: String = id.chars().take(60).collect();
            let flaw = match catalog.read_marking(&id) {
                crate::catalog::Marking::Lacking(belt) => Flaw::LackingProfile { id, profile: belt.profile },
                _ => {
                    let nearest = catalog.nearest_ids(&id).into_iter().map(String::from).collect();
                    Flaw::UnknownProduct { id, nearest }
                }
            };
            flaw.at("product").within(Key::Field("belt"))
        })
    }

    pub(crate) fn first(&self, role: Role) -> Option<usize> {
        self.pulleys.iter().position(|pulley| pulley.role == role)
    }

    pub(crate) fn driver(&self) -> usize {
        self.first(Role::Driver).unwrap_or(0)
    }

    /// The first driven pulley; a linear drive, or one with no load, may have none, and another wheel stands in.
    pub(crate) fn driven(&self) -> usize {
        self.first(Role::Driven).or(self.first(Role::Idler)).unwrap_or(1)
    }

    pub(crate) fn with_role(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        (0..self.pulleys.len()).filter(move |&wheel| self.pulleys[wheel].role == role)
    }

    pub(crate) fn has_several(&self, role: Role) -> bool {
        self.with_role(role).nth(1).is_some()
    }

    /// Whether a wheel shares its power with others of its role, or has a power of its own.
    pub(crate) fn has_share(&self, wheel: usize) -> bool {
        let pulley = &self.pulleys[wheel];
        self.is_loaded(wheel) && (self.has_several(pulley.role) || pulley.power_kw.is_some())
    }

    /// The wheels that belong to the machine, round the belt from the driver. Idlers belong to the drive.
    pub(crate) fn shafts(&self) -> impl Iterator<Item = usize> {
        (self.driver()..self.pulleys.len())
            .chain(0..self.driver())
            .filter(|&wheel| self.pulleys[wheel].role != Role::Idler)
    }

    pub(crate) fn can_add_pulley(&self) -> bool {
        self.pulleys.len() < limits::MAX_WHEELS
    }

    /// A drive keeps a driver and one wheel for it to drive.
    pub(crate) fn can_remove_pulley(&self, wheel: usize) -> bool {
        match self.pulleys.get(wheel).map(|pulley| pulley.role) {
            Some(Role::Idler) => self.pulleys.len() > 2,
            Some(role) => self.has_several(role) && self.pulleys.len() > 2,
            None => false,
        }
    }

    pub(crate) fn can_take_role(&self, wheel: usize, role: Role) -> bool {
        let pulley = &self.pulleys[wheel];
        let is_spared = pulley.role == Role::Idler || self.has_several(pulley.role);
        match role {
            _ if pulley.role == role => true,
            Role::Driver => pulley.wheel.teeth().is_some(),
            Role::Driven | Role::Idler => is_spared,
        }
    }

    /// The speed of a toothed wheel in a rotary duty, where a target could ask for it.
    pub(crate) fn toothed_rpm(&self, wheel: usize) -> Option<f64> {
        let (Duty::Rotary(duty), teeth) = (self.duty, self.pulleys[wheel].wheel.teeth()?) else {
            return None;
        };
        Some(duty.speed_rpm * (f64::from(self.driver_teeth()) / f64::from(teeth)))
            .filter(|&rpm| limits::RPM.holds(rpm))
    }

    pub(crate) fn driver_teeth(&self) -> u32 {
        self.pulleys[self.driver()].wheel.teeth().unwrap_or(1)
    }

    /// Whether a wheel passes power to or from the belt. A linear drive's load is its carriage.
    pub(crate) fn is_loaded(&self, wheel: usize) -> bool {
        match self.pulleys[wheel].role {
            Role::Driver => true,
            Role::Driven => self.duty.kind() == DutyKind::Rotary,
            Role::Idler => false,
        }
    }

    pub(crate) fn loaded(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.pulleys.len()).filter(|&wheel| self.is_loaded(wheel))
    }

    /// Whether the belt must be lifted over this wheel to fit it. That goes for a linear drive's return
    /// pulleys too, although they carry no power.
    pub(crate) fn is_main_wheel(&self, wheel: usize) -> bool {
        self.is_loaded(wheel) || self.duty.kind() == DutyKind::Linear
    }

    /// The speed that is wanted of the first driven pulley, if that takes any power.
    pub(crate) fn wanted_rpm(&self, target: &Target) -> Option<f64> {
        self.wanted_rpm_of(self.driven(), target)
    }

    /// A pulley's own wanted speed outranks the target's, which is for the first driven one.
    pub(crate) fn wanted_rpm_of(&self, wheel: usize, target: &Target) -> Option<f64> {
        let by_target = target.speed_rpm.filter(|_| wheel == self.driven());
        self.pulleys[wheel].wanted_rpm.map(f64::abs).or(by_target).filter(|_| self.is_loaded(wheel))
    }

    /// Whether a wheel turns against the driver, as the belt now runs.
    pub(crate) fn turns_against_driver(&self, wheel: usize) -> bool {
        self.pulleys[wheel].side != self.pulleys[self.driver()].side
    }

    /// Whether a shaft is meant to: its wanted speed is negative, or else it does so now.
    pub(crate) fn must_turn_against_driver(&self, wheel: usize) -> bool {
        self.pulleys[wheel].wanted_rpm.is_some_and(|rpm| rpm < 0.0) || self.turns_against_driver(wheel)
    }

    pub(crate) fn needs_teeth_on_both_sides(&self) -> bool {
        let is_on_back =
            |wheel: usize| self.pulleys[wheel].side == Side::Outside || self.must_turn_against_driver(wheel);
        self.loaded().any(|wheel| is_on_back(wheel) && self.pulleys[wheel].wheel.teeth().is_some())
    }

    pub(crate) fn turns_the_wrong_way(&self, wheel: usize) -> bool {
        self.is_loaded(wheel) && self.must_turn_against_driver(wheel) != self.turns_against_driver(wheel)
    }

    /// As the drawing shows it.
    pub(crate) fn rotation_of(&self, wheel: usize) -> Rotation {
        if self.turns_against_driver(wheel) { self.rotation.reversed() } else { self.rotation }
    }

    /// Two pulleys and nothing else, whose centres a search may change.
    pub(crate) fn is_pair(&self) -> bool {
        self.pulleys.len() == 2 && self.with_role(Role::Driven).any(|wheel| self.is_loaded(wheel))
    }

    pub(crate) fn bends_backwards(&self) -> bool {
        self.pulleys.iter().any(|pulley| pulley.side == Side::Outside)
    }

    pub(crate) fn suitability(&self, product: &Product) -> Suitability {
        if self.has_moving_motor() && !product.open_ended {
            return Suitability::Unusable;
        }
        self.duty.kind().suitability(product)
    }

    pub(crate) fn axis(&self) -> Option<&Linear> {
        match &self.duty {
            Duty::Linear(duty) => Some(duty),
            Duty::Unknown | Duty::Rotary(_) => None,
        }
    }

    pub(crate) fn has_moving_motor(&self) -> bool {
        self.axis().is_some_and(|duty| duty.clamp_distance_mm().is_some())
    }

    /// "pulley 2" or "idler 3", as labels and reports name it.
    pub(crate) fn wheel_name(&self, wheel: usize) -> String {
        let is_idler = self.pulleys.get(wheel).is_some_and(|pulley| pulley.role == Role::Idler);
        format!("{} {}", if is_idler { "idler" } else { "pulley" }, wheel + 1)
    }

    /// "Fan (pulley 2)" or "pulley 2", as findings call it. The number is the one in the drawing.
    pub(crate) fn wheel_called(&self, wheel: usize) -> String {
        if self.has_stages() && wheel == self.driven() {
            return "the layshaft".into();
        }
        let name = self.pulleys.get(wheel).map_or("", |pulley| pulley.name.trim());
        match Weight::Regular.elide(name, 1.0, 20.0) {
            name if name.is_empty() => self.wheel_name(wheel),
            name => format!("{name} ({})", self.wheel_name(wheel)),
        }
    }

    /// The designer's name for it where it has one, since a tensioner changes the wheels' numbers.
    pub(crate) fn shaft_name(&self, wheel: usize) -> String {
        match self.pulleys[wheel].name.trim() {
            "" => self.wheel_name(wheel),
            name => name.into(),
        }
    }

    /// "span 2–3": the wheels at its ends.
    pub(crate) fn span_name(&self, span: usize) -> String {
        if self.has_moving_motor() && span + 1 == self.pulleys.len() {
            return "the belt to the clamps".into();
        }
        format!("span {}–{}", span + 1, (span + 1) % self.pulleys.len() + 1)
    }
}
