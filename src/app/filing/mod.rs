//! New, Open, Save, Export and Quit, arranged so that nothing is lost on the way.

pub mod chooser;
mod prompts;
mod recovery;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use chooser::{Answer, Chooser, Question};
use prompts::Prompt;
use recovery::{Orphan, Recovery, Unsaved};

use super::background::Background;
use super::command::Command;
use super::start::Forms;
use super::state::State;
use crate::design::examples::Example;
use crate::design::{Design, LoadError};
use crate::drawing::Ink;
use crate::export::part::PartFormat;
use crate::export::{Export, Format};
use crate::files;

/// What takes the present design's place, once that is safe.
pub enum Next {
    New(Example),
    Begin { design: Box<Design>, keeps_belt: bool },
    Choose { typed: bool },
    Open(PathBuf),
    Quit,
}

/// What a path is wanted for.
pub enum Purpose {
    Open,
    Save(Option<Next>),
    Export(Format, Export),
    ExportPart(PartFormat, Export),
    ImportTable,
    ImportFrame,
}

/// What the rest of the window must follow.
pub enum Event {
    NewDocument,
    /// The new document came of the start page's form.
    FormUsed,
    FormsRestored(Box<Forms>),
    Table(String),
    Quit,
}

pub struct Filing {
    pub path: Option<PathBuf>,
    /// The design as it was opened or last saved; `None` for work that no file holds.
    clean: Option<Design>,
    /// The file's bytes as they were then.
    on_disk: Option<Vec<u8>>,
    /// The start page's forms, while they hold entries that are in no design.
    pub unused_forms: Option<Forms>,
    chooser: Box<dyn Chooser>,
    choosing: Option<Background<Answer>>,
    prompt: Option<Prompt>,
    /// Shown before any prompt, the last first.
    messages: Vec<(String, String)>,
    recovery: Recovery,
    orphans: Vec<Orphan>,
    pub events: Vec<Event>,
}

impl Filing {
    pub fn new(state: &State, chooser: Box<dyn Chooser>) -> Self {
        let recovery = Recovery::new(&state.store.folder);
        Self {
            path: None,
            clean: Some(state.solved.whole().design.clone()),
            on_disk: None,
            unused_forms: None,
            chooser,
            choosing: None,
            prompt: None,
            messages: Vec::new(),
            orphans: recovery.orphans(),
            recovery,
            events: Vec::new(),
        }
    }

    pub fn is_unsaved(&self, state: &State) -> bool {
        self.clean.as_ref() != Some(&state.solved.whole().design)
    }

    pub fn is_asking(&self) -> bool {
        self.prompt.is_some() || !self.messages.is_empty() || !self.orphans.is_empty()
    }

    pub fn name(&self) -> String {
        self.path
            .as_deref()
            .and_then(Path::file_name)
            .map_or("Untitled".into(), |name| name.to_string_lossy().into())
    }

    pub fn tell(&mut self, title: impl Into<String>, message: impl Into<String>) {
        self.messages.push((title.into(), message.into()));
    }

    pub fn keep_recovery_copy(&mut self, ctx: &egui::Context, state: &mut State) {
        let design = Some(&state.solved.whole().design).filter(|_| self.is_unsaved(state));
        let unsaved = Unsaved { design, forms: self.unused_forms.as_ref() };
        self.recovery.keep(ctx, unsaved, self.path.as_deref(), self.on_disk.as_deref());
        if let Some(error) = self.recovery.failure() {
            state.notice =
                Some((Ink::Bad, format!("✖ No recovery copy could be kept: {error}. Save often.")));
        }
    }

    /// Asks about unsaved changes first.
    pub fn leave_for(&mut self, ctx: &egui::Context, next: Next, state: &mut State) {
        if self.is_unsaved(state) {
            self.prompt = Some(Prompt::Unsaved(next))
        } else {
            self.go_on(ctx, next, state)
        }
    }

    fn go_on(&mut self, ctx: &egui::Context, next: Next, state: &mut State) {
        match next {
            Next::New(example) => self.begin(example.design(), None, state),
            Next::Begin { design, keeps_belt } => {
                self.begin(*design, None, state);
                (self.clean, state.editor.keep_belt) = (None, keeps_belt);
                self.events.push(Event::FormUsed);
            }
            Next::Choose { typed } => self.choose(ctx, Purpose::Open, typed, state),
            Next::Open(path) => {
                if let Err(error) = self.open(&path, state) {
                    self.tell("The design could not be opened", format!("{}: {error}", path.display()));
                }
            }
            Next::Quit if self.unused_forms.is_some() => self.prompt = Some(Prompt::UnusedForm),
            Next::Quit => self.quit(ctx, state),
        }
    }

    /// What is left in `unused_forms` is offered at the next start. If it cannot be kept, the window stays.
    fn quit(&mut self, ctx: &egui::Context, state: &mut State) {
        let unsaved = Unsaved { design: None, forms: self.unused_forms.as_ref() };
        self.recovery.keep(ctx, unsaved, None, None);
        if !self.recovery.is_written() && self.unused_forms.is_some() {
            let folder = state.store.folder.display();
            return self.tell("The form could not be kept", format!("Pitchline cannot write to {folder}."));
        }
        self.clean = Some(state.solved.whole().design.clone());
        self.events.push(Event::Quit);
    }

    fn begin(&mut self, design: Design, file: Option<(PathBuf, Vec<u8>)>, state: &mut State) {
        state.begin(design);
        self.clean = Some(state.solved.whole().design.clone());
        (self.path, self.on_disk) = file.unzip();
        self.path.iter().for_each(|path| state.settings.remember(path));
        self.events.push(Event::NewDocument);
    }

    pub fn open(&mut self, path: &Path, state: &mut State) -> Result<(), LoadError> {
        let bytes = files::read_bytes(path)?;
        let design = Design::from_ron(&files::decode(&bytes))?;
        self.begin(design, Some((std::path::absolute(path)?, bytes)), state);
        Ok(())
    }

    pub fn load_table(&mut self, path: &Path) {
        match crate::catalog::workbook::table_text(path) {
            Ok(text) => self.events.push(Event::Table(text)),
            Err(error) => self.tell("The table could not be read", format!("{}: {error}", path.display())),
        }
    }

    fn restore(&mut self, ctx: &egui::Context, orphan: Orphan, state: &mut State) {
        if let Some(design) = &orphan.design {
            self.begin(design.clone(), None, state);
            (self.path, self.on_disk, self.clean) = (orphan.origin.clone(), orphan.on_disk.clone(), None);
        }
        if let Some(forms) = &orphan.forms {
            self.unused_forms = Some(forms.clone());
            self.events.push(Event::FormsRestored(Box::new(forms.clone())));
        }
        self.keep_recovery_copy(ctx, state);
        if self.recovery.is_written() {
            orphan.discard();
        }
    }

    pub fn save(&mut self, ctx: &egui::Context, then: Option<Next>, state: &mut State) {
        match self.path.clone() {
            Some(path) => self.use_path(ctx, Purpose::Save(then), path, true, state),
            None => self.choose(ctx, Purpose::Save(then), false, state),
        }
    }

    fn question(&self, purpose: &Purpose, state: &State) -> Question {
        let (title, saving, filter) = match purpose {
            Purpose::Open => ("Open a design", false, ("Pitchline designs", vec!["ron"])),
            Purpose::Save(_) => ("Save the design", true, ("Pitchline designs", vec!["ron"])),
            Purpose::Export(format, _) => {
                let title = match format {
                    Format::Pdf => "Export as PDF",
                    Format::Svg => "Export the layout as SVG",
                    Format::Dxf => "Export the layout as DXF",
                    Format::Step => "Export the solids as STEP",
                    Format::Csv => "Export as CSV",
                };
                let endings =
                    [format.extension()].into_iter().chain((*format == Format::Step).then_some("stp"));
                (title, true, (format.extension(), endings.collect()))
            }
            Purpose::ExportPart(format, _) => {
                let endings = match format {
                    PartFormat::Pdf => vec!["pdf"],
                    PartFormat::Step => vec!["step", "stp"],
                    PartFormat::Stl => vec!["stl"],
                    PartFormat::Dxf => vec!["dxf"],
                };
                ("Export the part", true, (endings[0], endings))
            }
            Purpose::ImportFrame => ("Import the frame", false, ("DXF drawings", vec!["dxf"])),
            Purpose::ImportTable => {
                ("Load a rating table", false, ("Tables", vec!["csv", "tsv", "txt", "xlsx", "ods"]))
            }
        };
        let folder = state
            .settings
            .recent
            .first()
            .and_then(|path| path.parent())
            .filter(|folder| folder.is_dir())
            .map(PathBuf::from);
        let folder = self.path.as_deref().and_then(Path::parent).map(PathBuf::from).or(folder);
        let of_file = || Some(self.path.as_deref()?.file_stem()?.to_owned());
        let of_project = || state.project.title.file_stem().map(OsString::from);
        let stem = match purpose {
            Purpose::Export(..) | Purpose::ExportPart(..)
                if !state.project.title.project.trim().is_empty() =>
            {
                of_project().or_else(of_file)
            }
            _ => of_file().or_else(of_project),
        };
        let mut stem = stem.unwrap_or("drive".into());
        if let Purpose::Export(_, export) | Purpose::ExportPart(_, export) = purpose {
            stem.push(&export.name_ending);
        }
        let mut suggestion = folder.or(std::env::home_dir()).unwrap_or_default().join(stem);
        suggestion.add_extension(filter.1[0]);
        Question { title, saving, suggestion, filter }
    }

    pub fn choose(&mut self, ctx: &egui::Context, purpose: Purpose, typed: bool, state: &State) {
        let question = self.question(&purpose, state);
        self.choosing = if typed { None } else { self.chooser.ask(ctx, &question) };
        self.prompt = Some(if self.choosing.is_some() {
            Prompt::Desktop(purpose)
        } else {
            Prompt::typing(purpose, &question)
        });
    }

    /// `confirmed`: the user has agreed to replace a file of this name.
    fn use_path(
        &mut self,
        ctx: &egui::Context,
        purpose: Purpose,
        mut path: PathBuf,
        mut confirmed: bool,
        state: &mut State,
    ) {
        let Question { saving, filter, .. } = self.question(&purpose, state);
        let is_own_file = matches!(purpose, Purpose::Save(_)) && self.path.as_ref() == Some(&path);
        if saving
            && !is_own_file
            && !path
                .extension()
                .is_some_and(|ending| filter.1.iter().any(|known| ending.eq_ignore_ascii_case(known)))
        {
            path.add_extension(filter.1[0]);
            confirmed = false;
        }
        if is_own_file && path.exists() && files::read_bytes(&path).ok() != self.on_disk {
            self.prompt = Some(Prompt::ChangedOnDisk(purpose, path));
        } else if saving && !confirmed && !is_own_file && path.exists() {
            self.prompt = Some(Prompt::Replace(purpose, path));
        } else {
            self.carry_out(ctx, purpose, &path, state);
        }
    }

    fn carry_out(&mut self, ctx: &egui::Context, purpose: Purpose, path: &Path, state: &mut State) {
        let name = path.display();
        let not_written = |error| format!("{name}: {error}.\nYour work is still here.");
        match purpose {
            Purpose::Open => self.go_on(ctx, Next::Open(path.into()), state),
            Purpose::ImportFrame => state.run(Command::ImportFrameFrom(path.into())),
            Purpose::ImportTable => self.load_table(path),
            Purpose::Export(_, export) | Purpose::ExportPart(_, export) => {
                match files::write_atomic(path, &export.bytes) {
                    Ok(()) => {
                        state.notice = Some((Ink::Good, format!("✓ Exported {name}")));
                        export
                            .caveat
                            .into_iter()
                            .for_each(|caveat| self.tell("The file was exported, with a note", caveat));
                    }
                    Err(error) => self.tell("The export failed", not_written(error)),
                }
            }
            Purpose::Save(then) => {
                let bytes = state.solved.whole().design.to_ron().into_bytes();
                if bytes.len() as u64 > files::MAX_FILE_BYTES {
                    let cause = "The file would be over 4 MB, and could not be opened again. Remove the frame's drawing or an alternative.";
                    return self
                        .tell("The design could not be saved", format!("{cause}\nYour work is still here."));
                }
                if let Err(error) = files::write_atomic(path, &bytes) {
                    return self.tell("The design could not be saved", not_written(error));
                }
                let path = std::path::absolute(path).unwrap_or(path.into());
                state.settings.remember(&path);
                state.notice = Some(match state.waiting_load {
                    (None, None) => (Ink::Good, format!("✓ Saved {name}")),
                    _ => {
                        (Ink::Caution, format!("Saved {name} without the load, because no speed is entered"))
                    }
                });
                (self.path, self.on_disk, self.clean) =
                    (Some(path), Some(bytes), Some(state.solved.whole().design.clone()));
                then.into_iter().for_each(|next| self.go_on(ctx, next, state));
            }
        }
    }
}
