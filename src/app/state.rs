//! What every part of the window shares: the design, and what is derived from it.

use std::sync::Arc;

use super::command::Command;
use super::edits::Edit;
use super::history::History;
use super::store::{Settings, Store};
use crate::catalog::{Catalog, OwnProduct};
use crate::design::Design;
use crate::drawing::Ink;
use crate::report::{self, Options};
use crate::solver::{Drive, Solution, solve};
use crate::units::Style;

/// A valid design with its solution.
pub struct Solved {
    pub design: Design,
    pub solution: Solution,
}

impl Solved {
    pub fn new(design: Design) -> Option<Arc<Self>> {
        let solution = solve(&design, Catalog::built_in());
        solution.drive.is_some().then(|| Arc::new(Self { design, solution }))
    }

    pub fn drive(&self) -> &Drive {
        self.solution.drive.as_ref().expect("only valid designs are kept")
    }
}

/// What is asked for while the window is laid out, and done after it.
pub enum Request {
    Command(Command),
    Edit(Edit),
}

pub struct State {
    /// Fields write here. [`Self::refresh`] then solves it.
    pub design: Design,
    pub solved: Arc<Solved>,
    pub history: History,
    /// The built-in products and the designer's own.
    pub catalog: Arc<Catalog>,
    pub own: Vec<OwnProduct>,
    pub settings: Settings,
    pub store: Store,
    pub selected: Option<usize>,
    /// A drag moves the take-up, and leaves the belt's length alone.
    pub keep_belt: bool,
    /// The carriage's place along its travel, from 0 to 1.
    pub carriage: f64,
    /// A drag or typing is going on, whose changes make one undo step.
    pub in_gesture: bool,
    /// The last thing worth telling, for the status bar.
    pub notice: Option<(Ink, String)>,
    pub requests: Vec<Request>,
    /// The design as it was before its motion was last switched, so that switching back loses nothing.
    pub other_motion: Option<Design>,
}

impl State {
    pub fn new(design: Design, store: Store, settings: Settings, own: Vec<OwnProduct>) -> Self {
        let solution = solve(&design, Catalog::built_in());
        let mut state = Self {
            history: History::new(&design),
            solved: Arc::new(Solved { design: design.clone(), solution }),
            design,
            catalog: Arc::new(Catalog::built_in().clone()),
            own,
            settings,
            store,
            selected: None,
            keep_belt: false,
            carriage: 0.5,
            in_gesture: false,
            notice: None,
            requests: Vec::new(),
            other_motion: None,
        };
        state.rebuild_catalog();
        state
    }

    pub fn style(&self) -> Style {
        self.settings.style
    }

    pub fn report_options(&self) -> Options {
        let Settings { style, paper, installation_sheet, working, .. } = self.settings;
        Options { style, paper, date: report::today(), installation_sheet, working }
    }

    /// The design's own copy of a product outranks the stored one, as it does in the solver.
    pub fn rebuild_catalog(&mut self) {
        self.catalog =
            Arc::new(Catalog::built_in().with_own(self.own.iter().chain(&self.design.own_product)));
    }

    /// The stored product that the design's copy hides, where the two differ.
    pub fn hidden_own(&self, id: &str) -> Option<&OwnProduct> {
        let copy = self.design.own_product.as_ref().filter(|copy| copy.id.eq_ignore_ascii_case(id))?;
        self.own.iter().find(|own| own.id.eq_ignore_ascii_case(id) && *own != copy)
    }

    /// Solves the design if it has changed. One that cannot be calculated is put back, with the reason.
    pub fn refresh(&mut self) {
        if self.design == self.solved.design {
            return;
        }
        let own_changed = self.design.own_product != self.solved.design.own_product;
        match Solved::new(self.design.clone()) {
            Some(solved) => self.solved = solved,
            None => {
                let findings = solve(&self.design, Catalog::built_in()).findings;
                self.notice =
                    findings.first().map(|finding| (Ink::Bad, finding.message(&self.design, self.style())));
                self.design.clone_from(&self.solved.design);
            }
        }
        self.selected = self.selected.filter(|&wheel| wheel < self.design.pulleys.len());
        if own_changed {
            self.rebuild_catalog();
        }
    }

    /// Another document, with no history.
    pub fn begin(&mut self, design: Design) {
        (self.design, self.selected, self.notice, self.other_motion) = (design, None, None, None);
        self.keep_belt = false;
        self.refresh();
        self.history = History::new(&self.design);
    }

    pub fn run(&mut self, command: Command) {
        self.requests.push(Request::Command(command));
    }

    pub fn edit(&mut self, edit: Edit) {
        self.requests.push(Request::Edit(edit));
    }
}
