//! A project with two stages. Its machine and its choice are those of the stage that is worked on, and a link holds the rest.

use super::choice::Choice;
use super::compose::compose;
use super::difference::Difference;
use super::machine::Machine;
use super::{Alternative, Project};
use crate::design::{Design, Pulley, Role, SAME_AXIS_MM, Stage};

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    shown: Stage,
    /// Both stages. Its shown stage and its job are out of date, and are replaced whenever it is composed.
    whole: Design,
}

/// With the other stage, if there is one.
pub(super) fn compose_whole(machine: &Machine, choice: &Choice) -> Design {
    let entered = compose(machine, choice);
    match &machine.link {
        Some(link) => link.whole.with_stage(link.shown, &entered),
        None => entered,
    }
}

/// `kept`, with the loads, conditions and wishes of `present`. `None` where their shafts do not correspond.
fn with_job_of(kept: &Design, present: &Design) -> Option<Design> {
    if kept.axis().is_some() || present.axis().is_some() {
        return None;
    }
    let Design { duty, service, rotation, warming, centre_tolerance_mm, target, clearance_mm, .. } = *present;
    let (further_duties, obstacles, enclosure) =
        (present.further_duties.clone(), present.obstacles.clone(), present.enclosure.clone());
    let mut kept = Design {
        duty,
        service,
        rotation,
        warming,
        centre_tolerance_mm,
        target,
        clearance_mm,
        further_duties,
        obstacles,
        enclosure,
        ..kept.clone()
    };
    let driver = kept.driver();
    take_loads(&mut kept.pulleys[driver], &present.pulleys[present.driver()]);
    take_loads(kept.output_mut()?, present.output()?);
    let shafts = |design: &Design| {
        let further = design
            .next_stage
            .iter()
            .flat_map(|next| &next.pulleys)
            .filter(|pulley| pulley.role == Role::Driven);
        design.shafts().count() + further.count() - usize::from(design.has_stages())
    };
    (shafts(&kept) == shafts(present) && kept.validate().is_ok()).then_some(kept)
}

fn take_loads(pulley: &mut Pulley, from: &Pulley) {
    let Pulley { wheel, side, x_mm, y_mm, floating, locked, .. } = *pulley;
    let make = pulley.make();
    *pulley = Pulley { wheel, side, x_mm, y_mm, floating, locked, ..from.clone() };
    pulley.set_make(make);
}

/// Where the input and the output stand, unless they follow the belt.
fn has_ends_of(kept: &Design, present: &Design) -> bool {
    let ends = |design: &Design| {
        [Some(&design.pulleys[design.driver()]), design.output()]
            .map(|end| end.filter(|end| !end.floating).map(Pulley::position))
    };
    ends(kept)
        .into_iter()
        .zip(ends(present))
        .all(|(a, b)| a.zip(b).is_none_or(|(a, b)| a.distance(b) <= SAME_AXIS_MM))
}

impl Project {
    /// `None` with one stage.
    pub fn shown_stage(&self) -> Option<Stage> {
        Some(self.machine.link.as_ref()?.shown)
    }

    /// The present drive with both its stages, and without title, underlay and alternatives.
    pub fn whole_drive(&self) -> Design {
        compose_whole(&self.machine, &self.choice)
    }

    /// A project with no alternatives, which works on one stage of `design` if that has two.
    pub(super) fn of_stage(design: &Design, shown: Stage) -> Self {
        let mut project = Self::of_drive_in_order(&design.entered_stage(shown));
        if design.has_stages() {
            let whole = Design {
                title: Default::default(),
                underlay: None,
                alternatives: Vec::new(),
                ..design.clone()
            };
            project.machine.link = Some(Box::new(Link { shown, whole }));
        }
        project
    }

    /// Makes `design` the present drive, with its machine. The alternatives stay as they are.
    pub fn replace_drive(&mut self, design: &Design, shown: Stage) {
        let Self { machine, choice, .. } = Self::of_stage(design, shown);
        self.make_present(Alternative { name: String::new(), choice, own_machine: Some(machine) });
    }

    pub fn show_stage(&mut self, stage: Stage) {
        self.replace_drive(&self.whole_drive(), stage);
    }

    /// Changes what is kept of the stage that is not shown, or the distance between the belts.
    pub fn change_whole(&mut self, change: impl FnOnce(&mut Design)) {
        let mut whole = self.whole_drive();
        change(&mut whole);
        self.machine.link.iter_mut().for_each(|link| link.whole = whole.clone());
    }

    /// The shown stage as a project of its own, for a search. `loaded` is that stage's design with the loads that it meets.
    /// A choice for the result suits this project.
    pub fn stage_alone(&self, loaded: &Design) -> Self {
        Self::of_one_drive(loaded, &self.choice.route.iter().map(|stop| stop.id()).collect::<Vec<_>>())
    }

    /// Keeps the layshaft's wheel the first of its role, where another was added before it.
    pub fn keep_layshaft_of(&mut self, before: &Self) {
        let Some(stage) = self.shown_stage().filter(|&stage| before.shown_stage() == Some(stage)) else {
            return;
        };
        let (design, was) =
            (self.present_design(), before.choice.route[stage.layshaft_in(&before.present_design())].id());
        let first = stage.layshaft_in(&design);
        let is_behind =
            |wheel: usize| wheel > first && design.pulleys[wheel].role == design.pulleys[first].role;
        if self.choice.index_of(was).is_some_and(is_behind) {
            self.choice.route.rotate_left(first + 1);
        }
    }

    /// Whether an alternative or the present drive has two stages. The alternative then always keeps a machine of its own.
    pub(super) fn is_apart(&self, kept: &Alternative) -> bool {
        self.machine.link.is_some() || kept.own_machine.as_ref().is_some_and(|own| own.link.is_some())
    }

    /// Does nothing where the list is full.
    pub fn keep_design(&mut self, name: &str, design: &Design) {
        if self.can_keep_alternative() {
            self.alternatives.push(Alternative::of_design(self.free_name(name), design));
        }
    }

    /// Gives the present job to each alternative that is [apart](Self::is_apart), if it had the job of `before`.
    pub fn share_job_across_stages(&mut self, before: &Self) {
        for index in 0..self.alternatives.len() {
            if !self.is_apart(&self.alternatives[index]) {
                continue;
            }
            let kept = self.design_of_alternative(index);
            let had_job = with_job_of(&kept, &before.whole_drive()).as_ref() == Some(&kept);
            if let Some(next) =
                with_job_of(&kept, &self.whole_drive()).filter(|next| had_job && *next != kept)
            {
                self.alternatives[index] =
                    Alternative::of_design(self.alternatives[index].name.clone(), &next);
            }
        }
    }

    pub(super) fn difference_across_stages(&self, index: usize) -> Option<Difference> {
        let (kept, present) = (self.design_of_alternative(index), self.whole_drive());
        match with_job_of(&kept, &present) {
            None => Some(Difference::Shafts),
            Some(next) if next != kept => Some(Difference::Duty),
            Some(_) => (!has_ends_of(&kept, &present)).then_some(Difference::Ends),
        }
    }
}

impl Alternative {
    pub(super) fn of_design(name: String, design: &Design) -> Self {
        let Project { machine, choice, .. } = Project::of_stage(design, Stage::First);
        Self { name, choice, own_machine: Some(machine) }
    }
}
