//! Everything that a menu or a shortcut can ask for.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};
use serde::{Deserialize, Serialize};

use super::keys;
use crate::catalog::LackingBelt;
use crate::design::Design;
use crate::design::examples::Example;
use crate::editing::NewWheel;
use crate::export::Format;
use crate::export::part::PartFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Start,
    Design,
    Compare,
    Report,
    Catalogue,
    /// One wheel as a part. It is opened from the Design tab, and has no button of its own.
    Make,
}

impl Tab {
    pub const ALL: [Self; 5] = [Self::Start, Self::Design, Self::Compare, Self::Report, Self::Catalogue];
}

/// What people come for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    #[default]
    Size,
    Check,
    LayOut,
    Replace,
}

impl Task {
    pub const ALL: [Self; 4] = [Self::Size, Self::Check, Self::LayOut, Self::Replace];

    /// Its name, and a line about it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Size => ("Size a new drive", "From motor, speed and distance to parts"),
            Self::Check => ("Check an existing drive", "From the belt's marking to its tension"),
            Self::LayOut => ("Lay out shafts or an axis", "Several shafts, or a carriage"),
            Self::Replace => ("Replace a V-belt or a chain", "The same ratio, in the same space"),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Start(Task),
    /// Opens the form that replaces the V-belt or the chain with this marking.
    Replace(String),
    /// A new document that comes of a job.
    Begin {
        design: Box<Design>,
        keeps_belt: bool,
    },
    New(Example),
    Open,
    OpenTyped,
    OpenPath(PathBuf),
    Save,
    SaveAs,
    Export(Format),
    ExportComparison(Format),
    ExportPart(PartFormat),
    ExportWithGrooves,
    MakeWheel,
    ImportTable,
    ImportFrame,
    ImportFrameFrom(PathBuf),
    ShowFrame,
    FindRoute,
    /// Opens the form for an own belt, with what a marking tells.
    DefineBelt(LackingBelt),
    Quit,
    Undo,
    Redo,
    Add(NewWheel),
    NextWheel,
    FlipSide,
    ToggleLock,
    Delete,
    ReverseRotation,
    KeepAlternative,
    AddStage,
    RemoveStage,
    ShowOtherStage,
    TypeCentres,
    ShorterBelt,
    LongerBelt,
    PasteRows,
    Show(Tab),
    Fit,
    ZoomIn,
    ZoomOut,
    ToggleTable,
    Troubleshooting,
    Storage,
    Shortcuts,
    About,
}

const fn with(modifiers: Modifiers, key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(modifiers, key)
}

const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
const PLAIN: Modifiers = Modifiers::NONE;

/// A command's last entry is the one shown.
pub const SHORTCUTS: [(KeyboardShortcut, Command); 31] = [
    (with(CTRL_SHIFT, Key::S), Command::SaveAs),
    (with(CTRL_SHIFT, Key::Z), Command::Redo),
    (with(CTRL, Key::N), Command::Start(Task::Size)),
    (with(CTRL, Key::O), Command::Open),
    (with(CTRL, Key::L), Command::OpenTyped),
    (with(CTRL, Key::S), Command::Save),
    (with(CTRL, Key::E), Command::Export(Format::Pdf)),
    (with(CTRL, Key::Q), Command::Quit),
    (with(CTRL, Key::Z), Command::Undo),
    (with(CTRL, Key::Y), Command::Redo),
    (with(CTRL, Key::Num1), Command::Show(Tab::Design)),
    (with(CTRL, Key::Num2), Command::Show(Tab::Compare)),
    (with(CTRL, Key::Num3), Command::Show(Tab::Report)),
    (with(CTRL, Key::Num4), Command::Show(Tab::Catalogue)),
    (with(CTRL, Key::T), Command::ToggleTable),
    (with(CTRL, Key::D), Command::TypeCentres),
    (with(PLAIN, Key::F1), Command::Shortcuts),
    (with(PLAIN, Key::I), Command::Add(NewWheel::InsideIdler)),
    (with(PLAIN, Key::B), Command::Add(NewWheel::BackIdler)),
    (with(PLAIN, Key::N), Command::NextWheel),
    (with(PLAIN, Key::S), Command::FlipSide),
    (with(PLAIN, Key::L), Command::ToggleLock),
    (with(PLAIN, Key::M), Command::MakeWheel),
    (with(PLAIN, Key::O), Command::ShowOtherStage),
    (with(PLAIN, Key::Backspace), Command::Delete),
    (with(PLAIN, Key::Delete), Command::Delete),
    (with(PLAIN, Key::PageDown), Command::ShorterBelt),
    (with(PLAIN, Key::PageUp), Command::LongerBelt),
    (with(PLAIN, Key::F), Command::Fit),
    (with(PLAIN, Key::Plus), Command::ZoomIn),
    (with(PLAIN, Key::Minus), Command::ZoomOut),
];

impl Command {
    pub fn label(&self) -> String {
        match self {
            Self::Start(job) => return format!("{}…", job.words().0),
            Self::Replace(_) => "Replace it with a timing belt…",
            Self::Begin { .. } => "Use",
            Self::New(example) => example.name,
            Self::Open => "Open…",
            Self::OpenTyped => "Open by typed path…",
            Self::OpenPath(path) => return path.file_name().unwrap_or_default().to_string_lossy().into(),
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::Export(Format::Pdf) => "Export report as PDF…",
            Self::Export(Format::Dxf) => "Export layout as DXF…",
            Self::Export(Format::Step) => "Export solids as STEP…",
            Self::Export(Format::Svg) => "Export layout as SVG…",
            Self::Export(Format::Csv) => "Export parts list as CSV…",
            Self::ExportComparison(Format::Csv) => "Export CSV…",
            Self::ExportComparison(_) => "Export PDF…",
            Self::ExportPart(PartFormat::Pdf) => "Workshop drawing as PDF…",
            Self::ExportPart(PartFormat::Step) => "Solid as STEP…",
            Self::ExportPart(PartFormat::Stl) => "Mesh for printing as STL…",
            Self::ExportPart(PartFormat::Dxf) => "Outline as DXF…",
            Self::ExportWithGrooves => "Export solids with grooves as STEP…",
            Self::MakeWheel | Self::Show(Tab::Make) => "Make this pulley",
            Self::ImportFrame | Self::ImportFrameFrom(_) => "Import the frame from DXF…",
            Self::ShowFrame => "Show the whole frame",
            Self::FindRoute => "Find a route for the belt",
            Self::ImportTable => "Load a file…",
            Self::DefineBelt(belt) => return format!("Add {} as your own belt…", belt.profile),
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::Add(NewWheel::InsideIdler) => "Add inside idler",
            Self::Add(NewWheel::BackIdler) => "Add back idler",
            Self::Add(NewWheel::Driven) => "Add driven pulley",
            Self::NextWheel => "Select next wheel",
            Self::FlipSide => "Move to the belt's other side",
            Self::ToggleLock => "Lock or unlock",
            Self::Delete => "Delete",
            Self::ReverseRotation => "Reverse rotation",
            Self::KeepAlternative => "Keep this drive as an alternative",
            Self::AddStage => "Add a stage",
            Self::RemoveStage => "Remove this stage",
            Self::ShowOtherStage => "Show the other stage",
            Self::TypeCentres => "Type centre distance…",
            Self::ShorterBelt => "Next shorter belt",
            Self::LongerBelt => "Next longer belt",
            Self::PasteRows => "Paste wheels from a spreadsheet…",
            Self::Show(Tab::Start) => "Start",
            Self::Show(Tab::Design) => "Design",
            Self::Show(Tab::Compare) => "Compare",
            Self::Show(Tab::Report) => "Report",
            Self::Show(Tab::Catalogue) => "Catalogue",
            Self::Fit => "Fit drawing",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ToggleTable => "Table of wheels",
            Self::Troubleshooting => "Troubleshooting…",
            Self::Storage => "Storage and matched sets…",
            Self::Shortcuts => "Mouse and keys…",
            Self::About => "About Pitchline…",
        }
        .into()
    }

    pub fn for_dropped_file(path: PathBuf) -> Self {
        if Format::of(&path) == Some(Format::Dxf) {
            Self::ImportFrameFrom(path)
        } else {
            Self::OpenPath(path)
        }
    }

    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        SHORTCUTS.into_iter().rfind(|entry| entry.1 == *self).map(|entry| entry.0)
    }

    /// The commands whose shortcuts were pressed. Keys without Ctrl act on the drawing, and only while
    /// nobody types.
    pub fn pressed(ctx: &egui::Context, tab: Tab) -> Vec<Self> {
        let plain_keys = tab == Tab::Design && !ctx.text_edit_focused() && !ctx.any_popup_open();
        let applies = |shortcut: &KeyboardShortcut| {
            shortcut.modifiers != PLAIN || shortcut.logical_key == Key::F1 || plain_keys
        };
        let pressed = |shortcut: &KeyboardShortcut| applies(shortcut) && keys::take(ctx, *shortcut);
        SHORTCUTS.into_iter().filter(|entry| pressed(&entry.0)).map(|entry| entry.1).collect()
    }
}
