//! What every part of the window shares: the project, and what is derived from it.

use std::sync::Arc;

use super::canvas::{BarrierKind, Tool};
use super::command::Command;
use super::history::History;
use super::notices;
use super::solved::Solved;
use super::store::{Settings, Store};
use crate::catalog::{Catalog, Marking, OwnProduct};
use crate::design::{Barrier, Design, Footprint, Stage, Target};
use crate::drawing::Ink;
use crate::editing::{Edit, Editor, Outcome, Report, follow_layshaft, follow_machine};
use crate::project::{Details, Project};
use crate::report::{self, Options};
use crate::solver::CaseKind;
use crate::units::Style;

/// What is asked for while the window is laid out, and done after it.
pub enum Request {
    Command(Command),
    Edit(Edit),
}

pub struct State {
    /// Fields write here. [`Self::refresh`] then solves it.
    pub project: Project,
    pub solved: Arc<Solved>,
    pub history: History,
    /// The built-in products and the designer's own.
    pub catalog: Arc<Catalog>,
    pub own: Vec<OwnProduct>,
    /// The text that `catalog` last read as a marking. Reading takes longer than the rest of a frame.
    marking: Option<(String, Marking)>,
    pub settings: Settings,
    pub store: Store,
    pub selected: Option<usize>,
    /// A wheel that is selected ends this.
    pub selected_barrier: Option<Barrier>,
    /// Its fields, or else the frame's, are to be scrolled into sight.
    pub reveals_barrier: bool,
    /// What the pointer does on the drawing, in place of dragging.
    pub tool: Option<Tool>,
    pub editor: Editor,
    /// The carriage's place along its travel, from 0 to 1.
    pub carriage: f64,
    /// The load case that the drawing shows.
    pub case: Option<CaseKind>,
    /// A power and a torque that were typed while there is no speed.
    pub waiting_load: (Option<f64>, Option<f64>),
    /// A drag or typing is going on, whose changes make one undo step.
    pub in_gesture: bool,
    /// The last thing worth telling, for the status bar.
    pub notice: Option<(Ink, String)>,
    /// A notice that tells of an edit holds only until the next change.
    edit_notice: Option<(Ink, String)>,
    /// A caution to show once the next edit is made.
    pub edit_reminder: Option<String>,
    pub requests: Vec<Request>,
}

impl State {
    pub fn new(design: Design, store: Store, settings: Settings, own: Vec<OwnProduct>) -> Self {
        let project = Project::of(&design);
        let mut state = Self {
            history: History::new(&project),
            solved: Arc::new(Solved::of(project.clone())),
            project,
            catalog: Arc::new(Catalog::built_in().clone()),
            own,
            marking: None,
            settings,
            store,
            selected: None,
            selected_barrier: None,
            reveals_barrier: false,
            tool: None,
            editor: Editor::default(),
            carriage: 0.5,
            case: None,
            waiting_load: (None, None),
            in_gesture: false,
            notice: None,
            edit_notice: None,
            edit_reminder: None,
            requests: Vec::new(),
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
            Arc::new(Catalog::built_in().with_own(self.own.iter().chain(&self.project.choice.own_product)));
        self.marking = None;
    }

    pub fn read_marking(&mut self, text: &str) -> Marking {
        self.marking.take_if(|(read, _)| read != text);
        self.marking.get_or_insert_with(|| (text.into(), self.catalog.read_marking(text))).1.clone()
    }

    /// The stored product that the design's copy hides, where the two differ.
    pub fn hidden_own(&self, id: &str) -> Option<&OwnProduct> {
        let copy =
            self.project.choice.own_product.as_ref().filter(|copy| copy.id.eq_ignore_ascii_case(id))?;
        self.own.iter().find(|own| own.id.eq_ignore_ascii_case(id) && *own != copy)
    }

    /// Follows what the fields have written.
    pub fn refresh(&mut self) {
        follow_layshaft(&mut self.project, &self.solved.project, self.editor.keep_belt);
        follow_machine(&mut self.project, &self.solved.project);
        self.solve();
        self.selected_barrier
            .take_if(|barrier| self.selected.is_some() || self.solved.design.footprint(*barrier).is_none());
    }

    /// Works on one of two stages. That is no step of the history.
    pub fn show_stage(&mut self, stage: Stage) {
        if self.project.shown_stage().is_some_and(|shown| shown != stage) {
            self.history.commit(&self.project);
            self.project.show_stage(stage);
            self.history.amend(&self.project);
            (self.selected, self.case) = (None, None);
            self.solve();
        }
    }

    pub fn select_barrier(&mut self, barrier: Barrier) {
        (self.selected, self.selected_barrier, self.reveals_barrier) = (None, Some(barrier), true);
    }

    /// A new enclosure replaces the old one. A shape that the design cannot hold is refused, with the reason.
    pub fn add_barrier(&mut self, kind: BarrierKind, shape: Footprint) {
        let barrier = match kind {
            BarrierKind::Obstacle => Barrier::Obstacle(self.project.machine.obstacles.len()),
            BarrierKind::Enclosure => Barrier::Enclosure,
        };
        let mut project = self.project.clone();
        project.machine.set_footprint(barrier, Some(shape));
        match project.present_design().validate() {
            Ok(()) => {
                (self.project, self.notice) = (project, None);
                self.select_barrier(barrier);
                self.refresh();
            }
            Err(problem) => self.notice = Some((Ink::Bad, format!("✖ The shape was not added: {problem}."))),
        }
    }

    /// Solves the project if it has changed. One that cannot be calculated is put back, with the reason.
    pub fn solve(&mut self) {
        if self.project == self.solved.project {
            return;
        }
        self.drop_edit_notice();
        let own_changed = self.project.choice.own_product != self.solved.design.own_product;
        let solved = Solved::of(self.project.clone());
        if solved.solution.drive.is_some() {
            self.solved = Arc::new(solved);
        } else {
            let reason = solved.solution.findings.first();
            self.notice = reason.map(|finding| (Ink::Bad, finding.message(&solved.design, self.style())));
            self.project.clone_from(&self.solved.project);
        }
        self.selected = self.selected.filter(|&wheel| wheel < self.solved.design.pulleys.len());
        if own_changed {
            self.rebuild_catalog();
        }
    }

    /// Lets fields edit what is said of a wheel's axle.
    pub fn edit_details<R>(&mut self, wheel: usize, fields: impl FnOnce(&mut Details) -> R) -> R {
        let shown = Details::of(&self.solved.entered().pulleys[wheel]);
        let mut details = shown.clone();
        let result = fields(&mut details);
        if details != shown {
            self.project.set_details(wheel, details);
        }
        result
    }

    /// Lets fields edit the target.
    pub fn edit_target(&mut self, fields: impl FnOnce(&mut Target)) {
        let mut target = self.solved.entered().target;
        fields(&mut target);
        if target != self.solved.entered().target {
            self.project.set_target(target);
            self.refresh();
        }
    }

    fn drop_edit_notice(&mut self) {
        let stale = self.edit_notice.take();
        self.notice.take_if(|notice| Some(&*notice) == stale.as_ref());
    }

    /// Solves a change that was made directly, and tells of it until the next.
    pub fn tell_of_change(&mut self, notice: (Ink, String)) {
        self.solve();
        self.notice = Some(notice);
        self.edit_notice.clone_from(&self.notice);
    }

    /// Another document, with no history.
    pub fn begin(&mut self, design: Design) {
        (self.project, self.selected, self.notice, self.editor) =
            (Project::of(&design), None, None, Editor::default());
        (self.case, self.waiting_load, self.selected_barrier, self.tool) = (None, (None, None), None, None);
        self.solve();
        self.history = History::new(&self.project);
    }

    /// Makes an edit now, and tells of what else it did.
    pub fn apply(&mut self, edit: Edit) {
        self.drop_edit_notice();
        let before = self.solved.clone();
        let Report { outcome, notes } =
            self.editor.apply(edit, &mut self.project, before.drive(), &self.catalog);
        self.solve();
        let (style, earlier, count) = (self.style(), self.notice.clone(), self.solved.design.pulleys.len());
        match outcome {
            Outcome::Added { wheel, .. } | Outcome::AddedOffList { wheel } | Outcome::Reordered { wheel } => {
                self.selected = Some(wheel).filter(|&wheel| wheel < count);
            }
            _ if count < before.design.pulleys.len() || before.stage() != self.solved.stage() => {
                self.selected = None
            }
            _ => {}
        }
        if matches!(outcome, Outcome::Moved | Outcome::Added { .. }) {
            self.notice = None;
        }
        // An edit that made the project invalid has been taken back, and its reason is all that there is to tell.
        if !Arc::ptr_eq(&before, &self.solved) || earlier.as_ref().is_none_or(|notice| notice.0 != Ink::Bad) {
            self.notice = notices::of_outcome(outcome, &before, &self.solved, style).or(self.notice.take());
            let noted = notes.into_iter().map(|note| notices::of_note(note, &self.solved.design, style));
            self.edit_reminder = self
                .edit_reminder
                .take()
                .into_iter()
                .chain(noted)
                .reduce(|all, next| format!("{all} {next}"));
        }
        if let Some(reminder) = self.edit_reminder.take() {
            let (ink, told) = self.notice.take().unwrap_or((Ink::Caution, String::new()));
            let ink = if ink == Ink::Bad { ink } else { Ink::Caution };
            self.notice = Some((ink, format!("{reminder} {told}").trim_end().into()));
        }
        if self.notice != earlier {
            self.edit_notice.clone_from(&self.notice);
        }
    }

    pub fn run(&mut self, command: Command) {
        self.requests.push(Request::Command(command));
    }

    pub fn edit(&mut self, edit: Edit) {
        self.requests.push(Request::Edit(edit));
    }
}
