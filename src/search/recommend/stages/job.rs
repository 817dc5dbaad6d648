//! What two stages are sought for: an input, an output, and nothing of the drive between them.

use crate::catalog::Catalog;
use crate::design::{Design, Duty, Pulley, SAME_AXIS_MM, Stage, TakeUp, TensionChoice, Wheel};
use crate::geometry::{Point, Side};
use crate::project::Project;
use crate::search::job::NEAR_PCT;
use crate::search::recommend::{NoDrive, Pick, Shortlist};
use crate::solver::solve;

/// How the input and the output stand to each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ends {
    /// The far shaft of this stage is on a slide, and may stand anywhere within a range of centres.
    Sliding {
        stage: Stage,
        range: (f64, f64),
    },
    Fixed,
    OnOneAxis,
}

/// The take-up of an input or an output, in a stage that is a pair of pulleys.
#[derive(Clone, Copy)]
pub struct EndGuide {
    pub take_up: TakeUp,
    pub slot_mm: Option<(f64, f64)>,
}

impl EndGuide {
    /// `design` has that shaft as its `wheel`.
    fn of(end: Stage, design: &Design, wheel: usize) -> Option<Self> {
        let pulley = end as usize + 1;
        let take_up = match design.take_up.filter(|_| design.moving_wheel() == Some(wheel))? {
            TakeUp::Slide { angle_deg, .. } => TakeUp::Slide { pulley, angle_deg },
            TakeUp::Pivot { x_mm, y_mm, .. } => TakeUp::Pivot { pulley, x_mm, y_mm },
            TakeUp::Fixed => return None,
        };
        Some(Self { take_up, slot_mm: design.slot_mm })
    }
}

pub struct StagedJob {
    /// The input and the output as a pair of pulleys, with the wanted speed as its target.
    pub pair: Design,
    pub ends: Ends,
    pub input_rpm: f64,
    pub output_rpm: f64,
    /// What is entered for the layshaft, as each stage's pulley has it. It is kept, but for its size and its position.
    pub layshaft: [Pulley; 2],
    pub plane_mm: Option<f64>,
    /// The slide, pivot or slot that was entered for the input and for the output, where they are fixed.
    pub guides: [Option<EndGuide>; 2],
}

impl StagedJob {
    /// `None` for a drive that has no speed, or other shafts than one input and one output that turn the same way.
    pub fn of(project: &Project, catalog: &Catalog) -> Option<Self> {
        let whole = Some(project.design()).filter(Design::has_one_input_and_output)?;
        let (Duty::Rotary(duty), solution) = (whole.duty, solve(&project.whole_drive(), catalog)) else {
            return None;
        };
        let (first, last) = (solution.each_belt().next()?, solution.each_belt().last()?);
        let mut ends =
            [(Stage::First, first), (Stage::Second, last)].map(|(end, (stage, solution, drive))| {
                let (design, wheel) = (whole.entered_stage(stage), end.end_in(&solution.design));
                let mut pulley = Pulley { side: Side::Inside, ..design.pulleys[wheel].clone() };
                let is_free = design.moving_wheel() == Some(wheel)
                    && design.slot_mm.is_none()
                    && (pulley.floating || design.typed_guide().is_none());
                if is_free {
                    pulley.move_to(drive.layout.circles[wheel].centre);
                }
                (pulley, is_free, design.must_turn_against_driver(design.driven()))
            });
        if ends.iter().any(|(_, _, is_reversed)| *is_reversed) {
            return None;
        }
        let output = &mut ends[1].0;
        let present_rpm = last.2.turning.get(last.1.design.driven())?.speed_rpm;
        let output_rpm = output.wanted_rpm.take().or(whole.target.speed_rpm).unwrap_or(present_rpm);
        output.wheel = Wheel::Toothed(whole.driver_teeth());

        let [(input, input_slides, _), (output, output_slides, _)] = ends;
        let apart_mm = input.position().distance(output.position());
        let near = [-NEAR_PCT, NEAR_PCT].map(|pct| apart_mm * (1.0 + pct / 100.0));
        let range = whole.target.centre_mm.unwrap_or(near.into());
        let sliding = [(Stage::First, input_slides), (Stage::Second, output_slides)]
            .into_iter()
            .find(|(_, slides)| *slides);
        let ends = match sliding {
            Some((stage, _)) if range.1 > SAME_AXIS_MM => Ends::Sliding { stage, range },
            None if apart_mm > SAME_AXIS_MM => Ends::Fixed,
            _ => Ends::OnOneAxis,
        };
        let layshaft = Stage::BOTH.map(|stage| {
            let (design, plain) = (
                whole.entered_stage(stage),
                if stage == Stage::First { Pulley::driven(1) } else { Pulley::driver(1) },
            );
            let Some(entered) =
                whole.has_stages().then(|| design.pulleys[stage.layshaft_in(&design)].clone())
            else {
                return plain;
            };
            let Pulley { name, bore_mm, keyless, bearings, max_load_n, inertia_kg_m2, has_brake, .. } =
                entered;
            Pulley { name, bore_mm, keyless, bearings, max_load_n, inertia_kg_m2, has_brake, ..plain }
        });
        let guides = [(Stage::First, first.0), (Stage::Second, last.0)].map(|(end, stage)| {
            let design = whole.entered_stage(stage);
            EndGuide::of(end, &design, end.end_in(&design)).filter(|_| ends == Ends::Fixed)
        });
        let plane_mm = whole.plane_mm();
        let mut pair = Design {
            pulleys: vec![input, output],
            take_up: Some(TakeUp::Fixed),
            slot_mm: None,
            measure_on_span: None,
            tension: TensionChoice::Maker,
            next_stage: None,
            ..whole
        };
        pair.forget_makes();
        pair.target.speed_rpm = Some(output_rpm);
        match (ends, sliding) {
            (Ends::Sliding { .. }, _) => pair.target.centre_mm = Some(range),
            (Ends::OnOneAxis, Some((stage, _))) => {
                let place = pair.end_of(stage.other());
                pair.pulleys[stage as usize].enter_place(place);
            }
            _ => {}
        }
        Some(Self { pair, ends, input_rpm: duty.speed_rpm, output_rpm, layshaft, plane_mm, guides })
    }

    pub fn ratio(&self) -> f64 {
        self.input_rpm / self.output_rpm
    }

    /// The ratio, or for a drive that speeds up its inverse.
    pub fn step(&self) -> f64 {
        self.ratio().max(self.ratio().recip())
    }

    /// `part` times that of an even split.
    pub fn first_ratio(&self, part: f64) -> f64 {
        self.ratio().sqrt() * part
    }

    pub fn place(&self, stage: Stage) -> Point {
        self.pair.end_of(stage)
    }

    /// The least and the greatest distance from the input to the output.
    pub fn apart_mm(&self) -> (f64, f64) {
        let entered_mm = self.place(Stage::First).distance(self.place(Stage::Second));
        if let Ends::Sliding { range, .. } = self.ends { range } else { (entered_mm, entered_mm) }
    }

    pub fn shortlist(&self, picks: Result<Vec<Pick>, NoDrive>) -> Shortlist {
        Shortlist { job: self.pair.clone(), adds_tensioner: false, is_routed: false, picks }
    }
}
