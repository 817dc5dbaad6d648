//! All that is entered on the start page. A recovery copy holds it as a file of its own.

use serde::{Deserialize, Serialize};

use super::axis::AxisForm;
use super::existing::ExistingForm;
use super::replacing::ReplacingForm;
use super::shafts::ShaftsForm;
use super::sizing::SizingForm;
use crate::app::command::Task;
use crate::design::{LoadError, read_versioned, write_ron};
use crate::search::Filter;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Forms {
    pub job: Task,
    pub(super) lays_out_axis: bool,
    pub(super) sizing: SizingForm,
    pub(super) existing: ExistingForm,
    pub(super) shafts: ShaftsForm,
    pub(super) axis: AxisForm,
    pub(super) replacing: ReplacingForm,
    pub(super) filter: Filter,
}

#[derive(Serialize, Deserialize)]
struct FormFile {
    format: u32,
    forms: Forms,
}

impl Forms {
    /// Copies the form that `other` has on show.
    pub(super) fn take_shown_from(&mut self, other: &Self) {
        match other.job {
            Task::Size => self.sizing = other.sizing.clone(),
            Task::Check => self.existing = other.existing.clone(),
            Task::LayOut if other.lays_out_axis => self.axis = other.axis.clone(),
            Task::LayOut => self.shafts = other.shafts.clone(),
            Task::Replace => self.replacing = other.replacing.clone(),
        }
    }

    pub fn begin_replacing(&mut self, marking: String) {
        (self.job, self.replacing.marking) = (Task::Replace, marking);
    }

    pub(super) fn clear_shown(&mut self) {
        self.take_shown_from(&Self { job: self.job, lays_out_axis: self.lays_out_axis, ..Self::default() });
    }

    /// Whether any form is neither empty nor as it is in `used`.
    pub(super) fn hold_more_than(&self, used: &Self) -> bool {
        fn is_new<Form: Default + PartialEq>(form: &Form, used: &Form) -> bool {
            form != used && *form != Form::default()
        }
        is_new(&self.sizing, &used.sizing)
            || is_new(&self.existing, &used.existing)
            || is_new(&self.shafts, &used.shafts)
            || is_new(&self.axis, &used.axis)
            || is_new(&self.replacing, &used.replacing)
    }

    pub fn to_ron(&self) -> String {
        write_ron(&FormFile { format: 1, forms: self.clone() }, 3)
    }

    pub fn from_ron(text: &str) -> Result<Self, LoadError> {
        read_versioned(text).map(|file: FormFile| file.forms)
    }
}
