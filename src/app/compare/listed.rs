//! A drive in one of the Compare tab's lists.

use crate::design::{Design, TensionChoice};
use crate::project::Choice;
use crate::search::Found;

/// Its choice is made only when it is wanted.
pub struct Listed<'a> {
    pub found: &'a Found,
    pub tension: TensionChoice,
    pub choice: &'a dyn Fn() -> Option<Choice>,
}

impl Listed<'_> {
    /// Whether it is the drive `found`, whose design is `design`.
    pub fn is(&self, found: Option<&Found>, design: &Design) -> bool {
        found.is_some_and(|found| found.is_same_drive(self.found)) && design.tension == self.tension
    }
}
