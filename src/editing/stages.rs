//! Adding and removing a stage, and keeping the other stage in step with the one that is edited.

use std::sync::atomic::AtomicBool;

use super::belt::{drive_of, nearest_belt};
use super::outcome::{Note, Outcome};
use crate::catalog::Catalog;
use crate::design::{Belt, Design, Pulley, Stage, Target, limits};
use crate::geometry::{Vec2, norm, unit};
use crate::project::Project;
use crate::search::{Filter, recommend};
use crate::solver::{Drive, Placement, loaded_stages, solve};

/// A new stage halves the speed. Its centres are at least so many diameters of its larger pulley.
const NEW_RATIO: u32 = 2;
const CENTRES_IN_DIAMETERS: f64 = 1.5;
/// To carry its load, it may miss that speed by so many per cent, and grow by this factor.
const NEW_TOLERANCE_PCT: f64 = 10.0;
const MOST_GROWTH: f64 = 3.0;

/// The first driven shaft becomes the layshaft. The new output lies straight on from it, and takes up the new belt.
pub(super) fn add_stage(project: &mut Project, drive: &Drive, catalog: &Catalog) -> Outcome {
    let first = project.whole_drive();
    let [input, layshaft] = [first.driver(), first.driven()].map(|wheel| drive.layout.circles[wheel]);
    let teeth = first.driver_teeth().min(limits::PULLEY_TEETH.max as u32 / NEW_RATIO);
    let (apart, diameter_mm) =
        (layshaft.centre - input.centre, drive.product.pitch_diameter_mm(NEW_RATIO * teeth));
    let centre_mm = norm(apart).max(CENTRES_IN_DIAMETERS * diameter_mm.max(2.0 * layshaft.radius));
    let mut output = Pulley { floating: true, ..Pulley::driven(NEW_RATIO * teeth) };
    output.move_to(
        layshaft.centre + if norm(apart) > 0.0 { unit(apart) } else { Vec2::new(1.0, 0.0) } * centre_mm,
    );
    let mut second = Design {
        belt: Belt {
            width_mm: None,
            teeth: None,
            entered_rating: None,
            stiffness_n: None,
            ..first.belt.clone()
        },
        pulleys: vec![Pulley::driver(teeth).at(layshaft.centre.x, layshaft.centre.y), output],
        tension: Default::default(),
        take_up: None,
        slot_mm: None,
        measure_on_span: None,
        ..first.clone()
    };
    if let Some(drive) = drive_of(&second, Placement::TakenUp) {
        second.belt.teeth = drive.layout.belt_teeth().filter(|&teeth| limits::BELT_TEETH.holds(teeth.into()));
        drive.layout.settle(&mut second);
    }
    let second = recommended(&first.joined(&first, &second), centre_mm, catalog).unwrap_or(second);
    project.replace_drive(&first.joined(&first, &second), Stage::Second);
    Outcome::StageAdded
}

/// A second stage with about that ratio which carries its load, on centres of at least `centre_mm`.
fn recommended(whole: &Design, centre_mm: f64, catalog: &Catalog) -> Option<Design> {
    let [_, mut job] = loaded_stages(whole, catalog).ok()?;
    let centres_mm = (centre_mm, limits::DISTANCE.clamp(MOST_GROWTH * centre_mm));
    job.target = Target {
        speed_rpm: None,
        tolerance_pct: Some(NEW_TOLERANCE_PCT),
        centre_mm: Some(centres_mm),
        ..job.target
    };
    let picks =
        recommend(&Project::of(&job), catalog, &Filter::default(), &AtomicBool::new(false)).picks.ok()?;
    let mut second = picks.into_iter().find(|pick| pick.stages.is_none() && pick.design.is_pair())?.design;
    (second.pulleys[0].bore_mm, second.pulleys[0].keyless) = (None, false);
    Some(second)
}

/// The other stage is left with the loads that it had, and the layshaft with its bearings.
pub(super) fn remove_stage(project: &mut Project, removed: Stage) -> Outcome {
    let (whole, kept) = (project.whole_drive(), removed.other());
    let Some(stages) = solve(&whole, Catalog::built_in()).stages else { return Outcome::AsAsked };
    let (left, layshaft) = (stages.get(kept), &whole.pulleys[whole.driven()]);
    let speed_rpm = left.design.target.speed_rpm;
    let mut design = Design {
        of_stage: None,
        target: Target { speed_rpm, centre_mm: None, ..whole.target },
        ..left.design.clone()
    };
    let pulley = &mut design.pulleys[left.layshaft()];
    (pulley.name, pulley.bearings) = (layshaft.name.clone(), layshaft.bearings.clone());
    (pulley.max_load_n, pulley.inertia_kg_m2) = (layshaft.max_load_n, layshaft.inertia_kg_m2);
    pulley.bearings.iter_mut().for_each(|bearing| {
        bearing.at_mm = limits::ALONG_SHAFT.clamp(bearing.at_mm - stages.plane_of_mm(kept))
    });
    project.replace_drive(&design, Stage::First);
    Outcome::StageRemoved(removed)
}

/// To be called whenever a stage may have been changed since `before`. Where the layshaft has moved, the other stage gets
/// the belt that is nearest now, unless belts are kept. True if that is another belt.
pub fn follow_layshaft(project: &mut Project, before: &Project, keep_belt: bool) -> bool {
    let Some(shown) =
        project.shown_stage().filter(|&stage| before.shown_stage() == Some(stage) && project != before)
    else {
        return false;
    };
    project.keep_layshaft_of(before);
    let place = |project: &Project| project.place(shown.layshaft_in(&project.present_design())).point();
    if keep_belt || place(project) == place(before) {
        return false;
    }
    let mut is_refitted = false;
    project.change_whole(|whole| {
        let mut other = whole.entered_stage(shown.other());
        let nearest = other.belt.teeth.and_then(|_| nearest_belt(other.clone()));
        is_refitted = nearest.is_some() && nearest != other.belt.teeth;
        other.belt.teeth = nearest.or(other.belt.teeth);
        *whole = whole.with_stage(shown.other(), &other);
    });
    is_refitted
}

/// Makes `design` the drive, and gives what was typed for the old one and is gone.
pub(super) fn use_design(project: &mut Project, design: &Design) -> Vec<Note> {
    let [old, new] =
        [&project.whole_drive(), design].map(|whole| Stage::BOTH.map(|stage| whole.entered_stage(stage)));
    project.replace_drive(design, Stage::First);
    let is_kept = |ours: &Design| {
        new.iter().any(|theirs| (theirs.typed_guide(), theirs.slot_mm) == (ours.typed_guide(), ours.slot_mm))
    };
    let loses_guide = old.iter().any(|each| has_entered_guide(each) && !is_kept(each));
    loses_guide
        .then_some(Note::TakeUpsReplaced)
        .into_iter()
        .chain(Note::of_dropped_figures(&old, &new))
        .collect()
}

/// Whether the slot, the slide or the pivot is the designer's, and not one that a recommendation made.
fn has_entered_guide(design: &Design) -> bool {
    design.moving_wheel().map(|wheel| &design.pulleys[wheel]).is_some_and(|pulley| {
        !pulley.placed && (design.slot_mm.is_some() || (design.typed_guide().is_some() && !pulley.floating))
    })
}
