//! Making a design in a program.

use super::Footprint;
use super::file::{FORMAT, LoadError};
use super::{
    Belt, Design, Duty, FurtherDuty, Linear, NextStage, Pulley, Rotary, Rotation, Service, TakeUp, Target,
    TensionChoice, Title, Warming,
};

/// Collects a design's inputs, which [`Self::build`] then checks as it does a file's.
#[derive(Clone, Debug)]
#[must_use]
#[non_exhaustive]
pub struct DesignBuilder {
    design: Design,
}

impl Design {
    /// Begins a design for the belt with this [product id](crate::Catalog::products).
    pub fn builder(product: impl Into<String>) -> DesignBuilder {
        let design = Self {
            format: FORMAT,
            title: Title::default(),
            belt: Belt {
                product: product.into(),
                width_mm: None,
                teeth: None,
                entered_rating: None,
                stiffness_n: None,
            },
            duty: Duty::Unknown,
            further_duties: Vec::new(),
            tension: TensionChoice::default(),
            warming: None,
            centre_tolerance_mm: None,
            service: Service::default(),
            pulleys: Vec::new(),
            rotation: Rotation::default(),
            take_up: None,
            slot_mm: None,
            measure_on_span: None,
            target: Target::default(),
            obstacles: Vec::new(),
            enclosure: None,
            clearance_mm: None,
            underlay: None,
            own_product: None,
            next_stage: None,
            of_stage: None,
            alternatives: Vec::new(),
        };
        DesignBuilder { design }
    }

    /// Begins another design as a copy of this one.
    pub fn to_builder(&self) -> DesignBuilder {
        DesignBuilder { design: self.clone() }
    }

    /// The wheels, clockwise round the belt.
    pub fn pulleys(&self) -> &[Pulley] {
        &self.pulleys
    }

    /// The conditions that the drive works in.
    pub fn service(&self) -> Service {
        self.service
    }

    /// What the drive is wanted to be.
    pub fn target(&self) -> Target {
        self.target
    }
}

impl DesignBuilder {
    /// Adds a second stage: the belt, the wheels, the tension and the take-up of `second`. Its driver is put on this
    /// design's first driven shaft, and its loads follow from this design's. The target is then for the whole drive.
    pub fn next_stage(mut self, second: &Design) -> Self {
        self.design.next_stage = Some(Box::new(NextStage::of(second)));
        self
    }

    /// Adds something that the drive must keep clear of.
    pub fn obstacle(mut self, shape: Footprint) -> Self {
        self.design.obstacles.push(shape);
        self
    }

    /// The outline that the drive must stay within.
    pub fn enclosure(mut self, shape: Footprint) -> Self {
        self.design.enclosure = Some(shape);
        self
    }

    /// What the drive must keep from the obstacles and the enclosure. Left out, it is 5 mm.
    pub fn clearance_mm(mut self, clearance_mm: f64) -> Self {
        self.design.clearance_mm = Some(clearance_mm);
        self
    }

    /// The belt's product id.
    pub fn product(mut self, id: impl Into<String>) -> Self {
        self.design.belt.product = id.into();
        self
    }

    /// The belt's width. With `None`, the narrowest standard one that passes is taken.
    pub fn width_mm(mut self, width_mm: impl Into<Option<f64>>) -> Self {
        self.design.belt.width_mm = width_mm.into();
        self
    }

    /// The belt's length in teeth. With `None`, the listed one nearest the path is taken.
    pub fn belt_teeth(mut self, teeth: impl Into<Option<u32>>) -> Self {
        self.design.belt.teeth = teeth.into();
        self
    }

    /// The belt's EA from a data sheet, at the width chosen. `None`: the catalogue's.
    pub fn stiffness_n(mut self, ea_n: impl Into<Option<f64>>) -> Self {
        self.design.belt.stiffness_n = ea_n.into();
        self
    }

    /// A rotary duty, by the driver's power.
    pub fn power_kw(mut self, power_kw: f64, speed_rpm: f64) -> Self {
        self.design.duty = Duty::Rotary(Rotary { power_kw: Some(power_kw), torque_nm: None, speed_rpm });
        self
    }

    /// A rotary duty, by the driver's torque.
    pub fn torque_nm(mut self, torque_nm: f64, speed_rpm: f64) -> Self {
        self.design.duty = Duty::Rotary(Rotary { power_kw: None, torque_nm: Some(torque_nm), speed_rpm });
        self
    }

    /// A speed and no load: the results then say what the drive can carry.
    pub fn speed_rpm(mut self, speed_rpm: f64) -> Self {
        self.design.duty = Duty::Rotary(Rotary { power_kw: None, torque_nm: None, speed_rpm });
        self
    }

    /// Adds another load that a rotary drive must carry.
    pub fn further_duty(mut self, duty: FurtherDuty) -> Self {
        self.design.further_duties.push(duty);
        self
    }

    /// How the belt's tension is chosen.
    pub fn tension(mut self, tension: TensionChoice) -> Self {
        self.design.tension = tension;
        self
    }

    /// How the frame's temperature changes after the belt is tensioned.
    pub fn warming(mut self, warming: impl Into<Option<Warming>>) -> Self {
        self.design.warming = warming.into();
        self
    }

    /// How far fixed centres may stray either way. With `None`, 0.05 mm is assumed.
    pub fn centre_tolerance_mm(mut self, tolerance_mm: impl Into<Option<f64>>) -> Self {
        self.design.centre_tolerance_mm = tolerance_mm.into();
        self
    }

    /// A linear duty.
    pub fn linear(mut self, duty: Linear) -> Self {
        self.design.duty = Duty::Linear(duty);
        self
    }

    /// The conditions that the drive works in.
    pub fn service(mut self, service: Service) -> Self {
        self.design.service = service;
        self
    }

    /// Adds the next wheel, clockwise round the belt.
    pub fn pulley(mut self, pulley: Pulley) -> Self {
        self.design.pulleys.push(pulley);
        self
    }

    /// Replaces all wheels.
    pub fn pulleys(mut self, pulleys: impl IntoIterator<Item = Pulley>) -> Self {
        self.design.pulleys = pulleys.into_iter().collect();
        self
    }

    /// The way that the driver turns.
    pub fn rotation(mut self, rotation: Rotation) -> Self {
        self.design.rotation = rotation;
        self
    }

    /// How the belt is taken up. With `None`, the first idler or else the last pulley slides into its wrap.
    pub fn take_up(mut self, take_up: impl Into<Option<TakeUp>>) -> Self {
        self.design.take_up = take_up.into();
        self
    }

    /// The take-up's least and greatest travel from the position entered.
    pub fn slot_mm(mut self, slot_mm: impl Into<Option<(f64, f64)>>) -> Self {
        self.design.slot_mm = slot_mm.into();
        self
    }

    /// What the drive is wanted to be.
    pub fn target(mut self, target: Target) -> Self {
        self.design.target = target;
        self
    }

    /// The report's title block.
    pub fn title(mut self, title: Title) -> Self {
        self.design.title = title;
        self
    }

    /// The design so far, unchecked.
    pub(crate) fn draft(self) -> Design {
        self.design
    }

    /// The design, or the first thing that keeps it from being calculated.
    pub fn build(self) -> Result<Design, LoadError> {
        self.design.checked().map_err(|problem| LoadError { line: None, message: problem.to_string() })
    }
}
