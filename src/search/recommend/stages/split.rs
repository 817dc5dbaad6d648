//! The best drive for one split of the ratio.

use std::sync::atomic::AtomicBool;

use super::job::{Ends, StagedJob};
use super::placing::Placing;
use crate::catalog::Catalog;
use crate::design::{Design, Footprint, Pulley, Stage, TakeUp, Wheel, limits};
use crate::project::Project;
use crate::search::recommend::brief::Brief;
use crate::search::recommend::{NoDrive, Pick, Reason, Request};
use crate::search::{Filter, Found};
use crate::solver::{Code, Finding, Severity, loaded_stages, solve};

/// The first stage may miss its part of the ratio by so many per cent, since the second makes up for it.
const FIRST_TOLERANCE_PCT: f64 = 10.0;
/// Teeth for pulleys that only stand for a ratio.
const STAND_IN_TEETH: f64 = 40.0;
/// Between fixed shafts, each stage spans at least this part of their distance. The stages then meet at an angle.
const LEAST_PART: f64 = 0.56;
/// The stages' centres differ by no more than this part of the distance from input to output.
const MOST_DIFFERENCE: f64 = 0.7;
/// No stage needs longer centres than that distance and so many mm more.
const FURTHER_MM: f64 = 1500.0;
/// A pulley's rim keeps so many mm from the middle of a shaft that is not in line with it, besides half that shaft.
const BESIDE_SHAFT_MM: f64 = 15.0;
/// The faster and the slower stage may each take so much of the layshaft's load limit. Their pulls seldom add up in full.
const LOAD_PARTS: [f64; 2] = [0.4, 0.8];
/// The second stage may take this part of the whole drive's deflection.
const SECOND_DEFLECTION: f64 = 0.7;

#[derive(Clone, Copy)]
pub struct Splitter<'a> {
    pub job: &'a StagedJob,
    pub catalog: &'a Catalog,
    pub filter: &'a Filter,
    pub cancel: &'a AtomicBool,
}

fn teeth_ratio(pair: &Design) -> f64 {
    f64::from(pair.pulleys[pair.driven()].wheel.teeth().unwrap_or(1)) / f64::from(pair.driver_teeth())
}

impl Splitter<'_> {
    pub fn best(self, first_ratio: f64) -> Result<Pick, NoDrive> {
        let (least_mm, most_mm) = self.job.apart_mm();
        let least_part = if self.job.ends == Ends::Fixed { LEAST_PART } else { 0.5 };
        let any_centres = (least_part * least_mm, most_mm + FURTHER_MM);
        let mut first =
            self.search(self.first_job(&self.stand_in(first_ratio), FIRST_TOLERANCE_PCT, any_centres)?)?;
        let second = self.second_for(&first, any_centres)?;

        let (centre_mm, margin_mm) = (second.found.centre_mm, MOST_DIFFERENCE * most_mm);
        let reaching = ((centre_mm - margin_mm).max(any_centres.0), centre_mm + margin_mm);
        if self.job.ends != Ends::OnOneAxis && !(reaching.0..=reaching.1).contains(&first.found.centre_mm) {
            first = self.search(self.first_job(&first.design, 0.0, reaching)?)?;
        }
        let mut failure = None;
        for placing in Placing::all(self.job, [first.found.centre_mm, centre_mm]) {
            match self.placed(placing, &first, &second) {
                Ok(pick) => return Ok(pick),
                Err(why) => _ = failure.get_or_insert(why),
            }
            // Only a barrier or a guide can tell one side from another.
            if !self.job.pair.has_barriers() && !placing.is_guided {
                break;
            }
        }
        Err(failure.unwrap_or(NoDrive::Speeds))
    }

    /// The best second stage. Where its pulley cannot sit on the same plain shaft as the first stage's, the best that can is
    /// taken, if that is as sound.
    fn second_for(self, first: &Pick, centres_mm: (f64, f64)) -> Result<Pick, NoDrive> {
        let mut job = self.second_job(&first.design, centres_mm)?;
        let (best, driver) = (self.search(job.clone())?, job.driver());
        let bores = |stage: Stage, pick: &Pick| {
            Some(
                solve(&pick.design, self.catalog).drive?.wheels[stage.layshaft_in(&pick.design)].part.bores(),
            )
        };
        let step = bores(Stage::First, first)
            .zip(bores(Stage::Second, &best))
            .and_then(|(ours, theirs)| ours.nearest_unless_shared(theirs));
        let Some(bore_mm) = step.filter(|_| job.pulleys[driver].bore_mm.is_none()) else { return Ok(best) };
        job.pulleys[driver].bore_mm = Some(bore_mm);
        let plain =
            self.search(job).ok().filter(|plain| plain.found.drawbacks.risks <= best.found.drawbacks.risks);
        Ok(plain.unwrap_or(best))
    }

    fn search(self, stage: Design) -> Result<Pick, NoDrive> {
        let (project, Self { catalog, filter, cancel, .. }) = (&Project::of(&stage), self);
        stage.validate().map_err(|_| NoDrive::Speeds)?;
        Request { project, brief: &Brief::new(project, catalog), catalog, filter, cancel }.first_pick()
    }

    /// The job's pair, with pulleys in about this ratio.
    fn stand_in(self, ratio: f64) -> Design {
        let (mut pair, teeth) = (self.job.pair.clone(), |count: f64| {
            Wheel::Toothed(limits::PULLEY_TEETH.clamp(count.round()) as u32)
        });
        let small = STAND_IN_TEETH / ratio.min(1.0);
        (pair.pulleys[0].wheel, pair.pulleys[1].wheel) = (teeth(small), teeth(small * ratio));
        pair
    }

    /// Both stages with their loads, where the first has the ratio of `first`. Each is a free pair with nothing in its way.
    fn free_pair(self, stage: Stage, first: &Design, centres_mm: (f64, f64)) -> Result<Design, NoDrive> {
        let (mut ours, mut theirs) =
            (self.job.pair.clone(), self.stand_in(self.job.ratio() / teeth_ratio(first)));
        let [driver, driven] = [first.driver(), first.driven()].map(|wheel| first.pulleys[wheel].wheel);
        (ours.pulleys[0].wheel, ours.pulleys[1]) =
            (driver, Pulley { wheel: driven, ..self.job.layshaft[0].clone() });
        theirs.pulleys[0] = Pulley { wheel: theirs.pulleys[0].wheel, ..self.job.layshaft[1].clone() };
        let stages = loaded_stages(&self.job.pair.joined(&ours, &theirs), self.catalog)
            .map_err(|_| NoDrive::Speeds)?;
        let mut pair = Design {
            obstacles: Vec::new(),
            enclosure: None,
            take_up: Some(TakeUp::Slide { pulley: 1, angle_deg: 180.0 }),
            ..stages[stage as usize].clone()
        };
        for (pulley, x_mm) in pair.pulleys.iter_mut().zip([-centres_mm.1, 0.0]) {
            (pulley.x_mm, pulley.y_mm, pulley.floating, pulley.locked) =
                (limits::COORDINATE.clamp(x_mm), 0.0, true, false);
        }
        pair.target.centre_mm = Some(centres_mm);
        let limit_n =
            self.job.layshaft[0].max_load_n.into_iter().chain(pair.target.max_shaft_load_n).reduce(f64::min);
        let is_slower = (self.job.ratio() > 1.0) == (stage == Stage::Second);
        let layshaft = stage.layshaft_in(&pair);
        pair.pulleys[layshaft].max_load_n =
            limit_n.map(|n| limits::FORCE.clamp(n * LOAD_PARTS[usize::from(is_slower)]));
        Ok(pair)
    }

    fn first_job(self, like: &Design, tolerance_pct: f64, centres_mm: (f64, f64)) -> Result<Design, NoDrive> {
        let mut pair = self.free_pair(Stage::First, like, centres_mm)?;
        (pair.target.speed_rpm, pair.target.tolerance_pct) =
            (Some(self.job.input_rpm / teeth_ratio(like)), Some(tolerance_pct));
        self.keep_clear_of(Stage::Second, &mut pair);
        Ok(pair)
    }

    fn second_job(self, first: &Design, centres_mm: (f64, f64)) -> Result<Design, NoDrive> {
        let (mut pair, whole) = (self.free_pair(Stage::Second, first, centres_mm)?, self.job.pair.target);
        pair.target.max_deflection_mm =
            whole.max_deflection_mm.map(|mm| limits::GIVE.clamp(mm * SECOND_DEFLECTION));
        pair.target.min_frequency_hz =
            whole.min_frequency_hz.map(|hz| limits::FREQUENCY.clamp(hz / SECOND_DEFLECTION.sqrt()));
        self.keep_clear_of(Stage::First, &mut pair);
        Ok(pair)
    }

    /// Limits a stage's pulleys, if its larger one is on the input or the output and could reach the far shaft of `other`.
    fn keep_clear_of(self, other: Stage, pair: &mut Design) {
        let is_large_on_end = (self.job.ratio() > 1.0) == (other == Stage::First);
        if is_large_on_end && self.job.ends != Ends::OnOneAxis {
            let (least_mm, most_mm) = self.job.apart_mm();
            let shaft_mm = self.job.pair.pulleys[other as usize].bore_mm.unwrap_or(0.0);
            let room_mm = limits::SPAN.clamp(least_mm + most_mm - shaft_mm - 2.0 * BESIDE_SHAFT_MM);
            pair.target.max_diameter_mm =
                Some(pair.target.max_diameter_mm.map_or(room_mm, |mm| mm.min(room_mm)));
        }
    }

    fn placed(self, placing: Placing, first: &Pick, second: &Pick) -> Result<Pick, NoDrive> {
        let (mut ours, mut greatest_nm) =
            (placing.put(Stage::First, self.job, &first.design), first.greatest_start_nm);
        let theirs = placing.put(Stage::Second, self.job, &second.design);
        if placing.needs_tensioner() {
            let tensioned = self.search(self.job_on_fixed_shafts(&ours, &theirs))?;
            (ours, greatest_nm) = (tensioned.design, tensioned.greatest_start_nm);
        }
        // The tensioner's search has seen the layshaft without its bearings.
        let layshaft = ours.driven();
        ours.pulleys[layshaft].take_shaft_of(&theirs.pulleys[theirs.driver()]);
        let mut design = self.job.pair.joined(&ours, &theirs);
        design.set_plane_mm(self.job.plane_mm);
        let solution = solve(&Design { alternatives: Vec::new(), ..design.clone() }, self.catalog);
        let is_fault = |finding: &&Finding| {
            let misses_life =
                finding.code() == Code::BearingLife && design.target.min_bearing_life_h.is_some();
            finding.severity() == Severity::Error
                || finding.misses_target()
                || misses_life
                || (placing.is_guided && matches!(finding.code(), Code::SlotTooShort | Code::CannotTension))
        };
        if let Some(fault) = solution.findings.iter().find(is_fault) {
            return Err(NoDrive::Fault(Box::new((design, fault.clone()))));
        }
        let (found, stages) = Found::of_stages(&solution).ok_or(NoDrive::Strength)?;
        let through_second_nm = second.greatest_start_nm.map(|nm| nm / teeth_ratio(&ours));
        Ok(Pick {
            why: Reason::TwoStages,
            found,
            choice: Project::of(&solution.design).choice,
            design,
            also_as: Vec::new(),
            greatest_start_nm: greatest_nm.zip(through_second_nm).map(|(a, b)| a.min(b)),
            stages: Some(Box::new(stages)),
        })
    }

    /// The first stage in its place and with its ratio, among the barriers and beside the output shaft.
    fn job_on_fixed_shafts(self, first: &Design, second: &Design) -> Design {
        let pair = &self.job.pair;
        let mut job =
            Design { obstacles: pair.obstacles.clone(), enclosure: pair.enclosure.clone(), ..first.clone() };
        (job.target.speed_rpm, job.target.tolerance_pct) =
            (Some(self.job.input_rpm / teeth_ratio(first)), Some(0.0));
        job.target.centre_mm = None;
        let layshaft = job.driven();
        job.pulleys[layshaft].bearings.clear();
        if self.job.ends != Ends::OnOneAxis {
            let Pulley { x_mm, y_mm, bore_mm, .. } = second.pulleys[second.driven()];
            job.obstacles.push(Footprint::Circle { x_mm, y_mm, diameter_mm: bore_mm.unwrap_or(1.0) });
        }
        job
    }
}
