//! Other drives for the same machine, kept by name in its design.

use serde::{Deserialize, Serialize};

use super::limits::MAX_ALTERNATIVES;
use super::{Design, Pulley, Title};
use crate::geometry::Point;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Alternative {
    pub name: String,
    /// It has no alternatives of its own, and the title block is that of the design that holds it.
    pub design: Design,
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

    fn loaded_pulleys(&self) -> impl Iterator<Item = &Pulley> {
        self.loaded().map(|wheel| &self.pulleys[wheel])
    }

    /// Whether both must do the same, on the same shafts. Only then do their verdicts compare.
    pub(crate) fn has_same_job(&self, other: &Self) -> bool {
        let mut given = self.bare();
        given.take_job_of(other);
        self.loaded().count() == other.loaded().count() && given == self.bare()
    }

    /// Its shafts that stand elsewhere in `other`, each with that place. A take-up's place follows its belt, and a
    /// pair has only its centres.
    pub(crate) fn shafts_moved_in(&self, other: &Self) -> Vec<(usize, Point)> {
        let moved = |(ours, theirs): (usize, usize)| {
            let is_fixed = self.moving_wheel() != Some(ours) && other.moving_wheel() != Some(theirs);
            let place = other.pulleys[theirs].position();
            (is_fixed && place != self.pulleys[ours].position()).then_some((ours, place))
        };
        let are_layouts = [self, other].iter().all(|design| !design.is_pair() && design.axis().is_none());
        self.loaded().zip(other.loaded()).filter(|_| are_layouts).filter_map(moved).collect()
    }

    /// Takes over the loads, the rotation, the conditions and the wishes. The belt, the wheels and their places stay.
    pub(crate) fn take_job_of(&mut self, other: &Self) {
        (self.duty, self.service, self.target) = (other.duty, other.service, other.target);
        self.rotation = other.rotation;
        self.further_duties.clone_from(&other.further_duties);
        let loaded: Vec<usize> = self.loaded().collect();
        for (wheel, theirs) in loaded.into_iter().zip(other.loaded_pulleys()) {
            let Pulley { role, wheel: size, side, x_mm, y_mm, locked, .. } = self.pulleys[wheel];
            if role == theirs.role {
                let name = std::mem::take(&mut self.pulleys[wheel].name);
                self.pulleys[wheel] =
                    Pulley { wheel: size, side, x_mm, y_mm, locked, name, ..theirs.clone() };
            }
        }
    }

    /// Whether its job could be given to `other`: the same kind of motion, on as many shafts.
    pub(crate) fn job_suits(&self, other: &Self) -> bool {
        let roles = |design: &Self| design.loaded_pulleys().map(|pulley| pulley.role).collect::<Vec<_>>();
        let mut given = other.clone();
        given.take_job_of(self);
        self.duty.kind() == other.duty.kind()
            && self.has_moving_motor() == other.has_moving_motor()
            && roles(self) == roles(other)
            && given.validate().is_ok()
    }

    /// The alternatives that had the job of `before` get this design's.
    pub(crate) fn carry_job_to_alternatives(&mut self, before: &Self) {
        if self.alternatives.is_empty() || self.has_same_job(before) {
            return;
        }
        let job = self.bare();
        for Alternative { design, .. } in &mut self.alternatives {
            if design.has_same_job(before) && job.job_suits(design) {
                design.take_job_of(&job);
            }
        }
    }
}
