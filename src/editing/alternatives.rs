//! Switching among a design's alternatives, and keeping them up to date with its job.

use super::belt::{refit_belt, settle_centres};
use super::outcome::{LeftDrive, Outcome};
use crate::catalog::Catalog;
use crate::design::{Alternative, Design};
use crate::search::with_new_tensioner;
use crate::solver::{Drive, Finding, Verdict, solve};

/// The present drive is kept first, so that one can switch back.
pub(super) fn switch_to(design: &mut Design, drive: &Drive, place: usize) -> Outcome {
    let was_kept = design.alternative_in_use().is_some();
    if !was_kept {
        design.keep_alternative(&drive.order_name(), &design.bare());
    }
    let left = match design.alternative_in_use() {
        Some(_) if was_kept => LeftDrive::WasKept,
        Some(place) => LeftDrive::KeptAt { place },
        None => LeftDrive::NoRoom,
    };
    let other_job = design.alternatives[place].design.other_job(design);
    *design = design.with_drive(design.alternatives[place].design.clone());
    Outcome::Switched { left, other_job }
}

/// Gives an alternative the design's job and mounting. It keeps its belt where that still serves, and always where
/// that belt sets a pair's centres. Between fixed shafts it may get a tensioner, or have its own placed anew.
pub(super) fn give_job(design: &mut Design, place: usize, keep_belt: bool) {
    let job = design.bare();
    let alternative = &mut design.alternatives[place];
    let before = alternative.design.clone();
    let drive = &mut alternative.design;
    drive.take_job_of(&job);
    if drive.other_mounting(&job).is_some() {
        drive.take_mounting_of(&job);
        if drive.is_pair() && drive.moving_wheel().is_some() {
            settle_centres(drive);
        } else if !keep_belt {
            mend_for_new_places(drive, !job.is_pair());
        }
    }
    rename(alternative, &before);
}

fn mend_for_new_places(drive: &mut Design, may_have_idlers: bool) {
    let solution = solve(drive, Catalog::built_in());
    let fails = solution.verdict() == Verdict::Fail;
    let lacks_travel = (solution.findings.iter())
        .any(|finding| matches!(finding, Finding::SlotTooShort { .. } | Finding::FittingShort { .. }));
    let wants_tensioner = may_have_idlers && (fails || lacks_travel);
    match wants_tensioner.then(|| with_new_tensioner(drive, Catalog::built_in())).flatten() {
        Some(tensioned) => *drive = tensioned,
        None if fails => refit_belt(drive),
        None => {}
    }
}

/// The alternatives follow each change of the job since `before`.
pub fn carry_job(design: &mut Design, before: &Design) {
    design.carry_job_to_alternatives(before);
    if design.alternatives.len() == before.alternatives.len() {
        for (alternative, was) in design.alternatives.iter_mut().zip(&before.alternatives) {
            rename(alternative, &was.design);
        }
    }
}

/// One that is named after its belt must never name another. A width or length that is left open changes with the job.
fn rename(alternative: &mut Alternative, before: &Design) {
    if alternative.design == *before {
        return;
    }
    let belt = |design| Some(solve(design, Catalog::built_in()).drive?.order_name());
    if let Some((was, is)) = belt(before).zip(belt(&alternative.design)) {
        alternative.name = alternative.name.replacen(&was, &is, 1);
    }
}
