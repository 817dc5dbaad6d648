//! Other drives for the same machine, kept by name in its design.

use serde::{Deserialize, Serialize};

use super::limits::MAX_ALTERNATIVES;
use super::{Design, OtherMounting, Pulley, Title};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Alternative {
    pub name: String,
    /// It has no alternatives of its own, and the title block is that of the design that holds it.
    pub design: Design,
}

/// Why an alternative's verdict does not hold for the present design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherJob {
    ShaftCount,
    /// Its loads, conditions or wishes are others.
    Duty,
    Mounting(OtherMounting),
}

impl Design {
    /// The drive by itself, as an alternative holds it.
    pub(crate) fn bare(&self) -> Self {
        Self { title: Title::default(), alternatives: Vec::new(), ..self.clone() }
    }

    /// The alternative that is this very design.
    pub(crate) fn alternative_in_use(&self) -> Option<usize> {
        let bare = (!self.alternatives.is_empty()).then(|| self.bare())?;
        self.alternatives.iter().position(|alternative| alternative.design.bare() == bare)
    }

    pub(crate) fn can_keep_alternative(&self) -> bool {
        self.alternatives.len() < MAX_ALTERNATIVES
    }

    /// A name that is taken gets a number.
    pub(crate) fn keep_alternative(&mut self, name: &str, design: &Self) {
        let numbered = (2..).map(|count| format!("{name} ({count})"));
        let is_free = |name: &String| self.alternatives.iter().all(|other| other.name != *name);
        let name = [name.to_owned()].into_iter().chain(numbered).find(is_free);
        if let Some(name) = name.filter(|_| self.can_keep_alternative()) {
            self.alternatives.push(Alternative { name, design: design.bare() });
        }
    }

    /// `drive` in place of this design's, under the same title and beside the same alternatives.
    pub(crate) fn with_drive(&self, drive: Self) -> Self {
        Self { title: self.title.clone(), alternatives: self.alternatives.clone(), ..drive }
    }

    fn loaded_shafts(&self) -> impl Iterator<Item = usize> {
        self.shafts().filter(|&wheel| self.is_loaded(wheel))
    }

    fn loaded_pulleys(&self) -> impl Iterator<Item = &Pulley> {
        self.loaded_shafts().map(|wheel| &self.pulleys[wheel])
    }

    /// Whether both must do the same, on the same shafts. Only then do their verdicts compare.
    fn has_same_job(&self, other: &Self) -> bool {
        let mut given = self.bare();
        given.take_job_of(other);
        self.loaded().count() == other.loaded().count() && given == self.bare()
    }

    /// How this drive's job differs from the `present` design's, if it does.
    pub(crate) fn other_job(&self, present: &Self) -> Option<OtherJob> {
        if self.shafts().count() != present.shafts().count() {
            Some(OtherJob::ShaftCount)
        } else if !self.has_same_job(present) {
            Some(OtherJob::Duty)
        } else {
            self.other_mounting(present).map(OtherJob::Mounting)
        }
    }

    /// Takes over the loads, the rotation, the conditions and the wishes. The belt, the wheels and their places stay.
    pub(crate) fn take_job_of(&mut self, other: &Self) {
        self.follow_conditions(&self.bare(), other);
        let loaded: Vec<usize> = self.loaded_shafts().collect();
        for (wheel, theirs) in loaded.into_iter().zip(other.loaded_pulleys()) {
            let Pulley { role, wheel: size, side, x_mm, y_mm, locked, floating, .. } = self.pulleys[wheel];
            if role == theirs.role {
                let name = std::mem::take(&mut self.pulleys[wheel].name);
                self.pulleys[wheel] =
                    Pulley { wheel: size, side, x_mm, y_mm, locked, floating, name, ..theirs.clone() };
            }
        }
    }

    /// Whether its job could be given to `other`: the same kind of motion, on as many shafts.
    pub(crate) fn job_suits(&self, other: &Self) -> bool {
        let roles = |design: &Self| design.loaded_pulleys().map(|pulley| pulley.role).collect::<Vec<_>>();
        let mut given = other.clone();
        given.take_job_of(self);
        self.has_same_motion(other)
            && self.shafts().count() == other.shafts().count()
            && roles(self) == roles(other)
            && given.validate().is_ok()
    }

    /// The alternatives follow each change of the job since `before`, as far as they shared what has changed.
    pub(crate) fn carry_job_to_alternatives(&mut self, before: &Self) {
        if self.alternatives.is_empty() {
            return;
        }
        let (job, is_job_changed) = (self.bare(), !self.has_same_job(before));
        for Alternative { design, .. } in &mut self.alternatives {
            design.follow_names(before, &job);
            if !is_job_changed {
                continue;
            }
            if design.has_same_job(before) && job.job_suits(design) {
                design.take_job_of(&job);
            } else {
                design.follow_duty(before, &job);
            }
        }
    }

    fn follow_names(&mut self, before: &Self, after: &Self) {
        let shafts: Vec<usize> = self.shafts().collect();
        if [before, after].iter().all(|design| design.shafts().count() == shafts.len()) {
            for (wheel, (was, is)) in shafts.into_iter().zip(before.shafts().zip(after.shafts())) {
                follow(&mut self.pulleys[wheel].name, &before.pulleys[was].name, &after.pulleys[is].name);
            }
        }
    }

    /// What does not depend on the shafts still goes for a drive that has others.
    fn follow_duty(&mut self, before: &Self, after: &Self) {
        let mut given = self.clone();
        given.follow_conditions(before, after);
        if self.has_same_motion(after) && given.validate().is_ok() {
            *self = given;
        }
    }

    /// All of a job that does not belong to one shaft.
    fn follow_conditions(&mut self, before: &Self, after: &Self) {
        follow(&mut self.duty, &before.duty, &after.duty);
        follow(&mut self.further_duties, &before.further_duties, &after.further_duties);
        follow(&mut self.service, &before.service, &after.service);
        follow(&mut self.rotation, &before.rotation, &after.rotation);
        follow(&mut self.target, &before.target, &after.target);
    }

    fn has_same_motion(&self, other: &Self) -> bool {
        self.duty.kind() == other.duty.kind() && self.has_moving_motor() == other.has_moving_motor()
    }
}

fn follow<T: Clone + PartialEq>(ours: &mut T, before: &T, after: &T) {
    if ours == before {
        ours.clone_from(after);
    }
}
