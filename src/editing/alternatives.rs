//! Switching among a project's alternatives, and keeping them up to date with its machine.

use super::belt::{drive_of, refit_belt, settle_centres};
use super::outcome::{LeftDrive, Outcome};
use crate::catalog::Catalog;
use crate::design::Design;
use crate::project::{Choice, Project};
use crate::search::with_new_tensioner;
use crate::solver::{Finding, Placement, Verdict, solve};

/// The name of an alternative that had to leave a full list to be used, for when it comes back unchanged.
pub(super) type LentName = Option<(String, Choice)>;

/// The present drive is kept first, so that one can switch back.
pub(super) fn switch_to(project: &mut Project, index: usize, lent: &mut LentName) -> Outcome {
    let difference = project.difference_of(index);
    let name = lent
        .take()
        .filter(|(_, choice)| *choice == project.choice)
        .map_or_else(|| solve(&project.whole_drive(), Catalog::built_in()).order_name(), |(name, _)| name);
    let left = if project.alternative_in_use().is_some() {
        project.switch_to(index);
        LeftDrive::WasKept
    } else if project.can_keep_alternative() {
        project.keep_alternative(&name, &project.choice.clone());
        project.switch_to(index);
        LeftDrive::KeptAt { index: project.alternatives.len() - 1 }
    } else {
        let its_name = project.alternatives[index].name.clone();
        project.exchange_with(index, &name);
        *lent = Some((its_name, project.choice.clone()));
        LeftDrive::Exchanged { index }
    };
    Outcome::Switched { left, difference }
}

/// Puts an alternative on the project's machine. It keeps its belt where that still serves, and always where that belt
/// sets a pair's centres. Between fixed shafts it may get a tensioner, or have its own placed anew.
pub(super) fn refit_alternative(project: &mut Project, index: usize, keep_belt: bool) {
    let (before, mut work) = (project.design_of_alternative(index), project.working_on(index));
    let design = work.present_design();
    if design.is_pair() && design.moving_wheel().is_some() {
        settle_centres(&mut work);
    } else if !keep_belt {
        mend_for_new_places(&mut work, !project.present_design().is_pair());
    }
    project.put_back(index, &work);
    rename(project, index, &before);
}

fn mend_for_new_places(work: &mut Project, may_have_idlers: bool) {
    let solution = solve(&work.present_design(), Catalog::built_in());
    let fails = solution.verdict() == Verdict::Fail;
    let lacks_travel = (solution.findings.iter())
        .any(|finding| matches!(finding, Finding::SlotTooShort { .. } | Finding::FittingShort { .. }));
    let wants_tensioner = may_have_idlers && (fails || lacks_travel);
    match wants_tensioner.then(|| with_new_tensioner(work, Catalog::built_in())).flatten() {
        Some(tensioned) => work.set_choice(tensioned),
        None if fails => refit_belt(work),
        None => {}
    }
}

/// To be called whenever the machine may have been changed since `before`.
pub fn follow_machine(project: &mut Project, before: &Project) {
    if project.machine == before.machine {
        return;
    }
    project.keep_alternatives_sound(&before.machine);
    project.share_job_across_stages(before);
    for index in 0..project.alternatives.len().min(before.alternatives.len()) {
        let was = before.design_of_alternative(index);
        if !was.has_stages() && (was.belt.width_mm.is_none() || was.belt.teeth.is_none()) {
            rename(project, index, &was);
        }
    }
}

/// One that is named after its belt must never name another. A width or length that is left open changes with the machine.
fn rename(project: &mut Project, index: usize, before: &Design) {
    let belt = |design: &Design| Some(drive_of(design, Placement::TakenUp)?.order_name());
    if let Some((was, is)) = belt(before).zip(belt(&project.design_of_alternative(index))) {
        let name = &mut project.alternatives[index].name;
        *name = name.replacen(&was, &is, 1);
    }
}
