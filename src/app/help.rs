//! The Help menu's pages.

use egui::Ui;

use super::command::{Command, SHORTCUTS};
use super::scroll::FollowFocus;
use super::state::State;
use super::theme;
use crate::drawing::Ink;
use crate::report::severity_ink;
use crate::solver::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Troubleshooting,
    Storage,
    Shortcuts,
    About,
}

/// What is seen, its usual causes, the remedy, and the codes of the findings that bear on it.
const GUIDE: [(&str, &str, &str, &[Code]); 9] = [
    (
        "The belt jumps, or loses teeth",
        "The belt is too slack, is too weak for the peak load, or has too few teeth in mesh.",
        "Measure the tension. Enter the starting and braking torques. Give the small pulley more teeth or \
         more wrap.",
        &[
            Code::Overloaded,
            Code::FewTeethInMesh,
            Code::NoMesh,
            Code::SpanGoesSlack,
            Code::ReturnSpanSlack,
            Code::FixedCentresSlack,
            Code::SpringYields,
            Code::SpringWeak,
            Code::LowServiceFactor,
            Code::Unrated,
        ],
    ),
    (
        "The teeth wear on their loaded flanks",
        "The tension is wrong, the load is too high, or the pulleys are for another profile.",
        "Set the tension by frequency, check the marking of the pulleys, and use a wider belt.",
        &[Code::Overloaded, Code::SameTeethMeet, Code::LowServiceFactor, Code::FixedCentres],
    ),
    (
        "The belt wears between its teeth, or bearings run hot",
        "The belt is too tight.",
        "Reduce the tension to the given frequency. Larger pulleys need less tension for the same power.",
        &[
            Code::TargetShaftLoad,
            Code::FixedCentres,
            Code::FixedCentresTolerance,
            Code::TensionHigh,
            Code::Warming,
        ],
    ),
    (
        "The belt runs off, frays at an edge, or pushes a flange off",
        "The shafts are not parallel, the pulleys are out of line, or nothing guides the belt.",
        "Align the shafts to within the angle on the installation sheet. Stiffen the mounts, and fit \
         flanges.",
        &[
            Code::NoFlanges,
            Code::LongWithoutFlanges,
            Code::WiderThanPulley,
            Code::UnusualCentres,
            Code::ShortSpan,
        ],
    ),
    (
        "The belt breaks, or its back cracks",
        "The cords were bent too sharply or forced over a flange, or the belt is too cold.",
        "Enlarge the smallest wheel, and leave enough travel for fitting. For low temperatures, use an \
         EPDM grade.",
        &[
            Code::TooFewTeeth,
            Code::IdlerTooSmall,
            Code::CordForce,
            Code::FittingTravel,
            Code::SlotTooShort,
            Code::Temperature,
            Code::FlatInsideIdler,
        ],
    ),
    (
        "The drive is noisy, or a span vibrates",
        "A wide belt runs fast, the belt is too tight or misaligned, or a span is in resonance with a shaft.",
        "Check tension and alignment. A narrower belt of a stronger grade is quieter. Change the span's \
         length.",
        &[Code::Resonance, Code::BeltSpeed, Code::Balancing, Code::CastPulleySpeed, Code::IdlerInTightSpan],
    ),
    (
        "The belt seems to have stretched",
        "The cords hardly stretch. More likely, a mount has moved or the take-up has slipped.",
        "Tighten and stiffen the mounts, then set the run-in frequency.",
        &[Code::CannotTension, Code::SlotTooShort],
    ),
    (
        "The back goes soft, swells or turns brittle",
        "Oil, solvent or heat has reached it.",
        "Shield the drive, or choose a grade made for those surroundings.",
        &[Code::Oil, Code::Temperature, Code::TemperatureUnknown],
    ),
    (
        "A pulley slips on its shaft",
        "The bush has settled, or carries more torque than it can hold.",
        "Use a key. Tighten the bush's screws to the torque on the installation sheet, and again after \
         the first hour.",
        &[Code::BushSlips, Code::Bore, Code::UnlistedBore],
    ),
];

/// Optibelt's rubber manual, 6.2 and 6.4.
const STORAGE: [(&str, &str); 5] = [
    (
        "Belts side by side",
        "Order them as one matched set. They are then cut from the same sleeve and have the same length.",
    ),
    ("Shelf life", "Up to 6 years, if the belts are stored as follows."),
    (
        "The store room",
        "15 to 25 °C, free of dust, and under 65 % humidity. Keep belts 1 m from any heater, out of sunlight, \
         and away from oil, solvents, acids and sources of ozone.",
    ),
    (
        "On the shelf",
        "Store belts without tension or kinks. Stack them up to 300 mm high, or hang them on a peg that \
         is at least as thick as their smallest pulley.",
    ),
    ("From a cold store", "Let a belt warm to about 20 °C before it is fitted, or it may crack."),
];

/// False once it is closed.
pub fn show(ctx: &egui::Context, page: Page, state: &State) -> bool {
    let title = match page {
        Page::Troubleshooting => "Troubleshooting",
        Page::Storage => "Storage and matched sets",
        Page::Shortcuts => "Mouse and keys",
        Page::About => "About Pitchline",
    };
    super::dialog(ctx, title, if page == Page::About { 440.0 } else { 640.0 }, |ui| {
        egui::ScrollArea::vertical().max_height(ctx.content_rect().height() - 170.0).follow_focus(ui, |ui| {
            super::scroll_by_keys(ui);
            match page {
                Page::Troubleshooting => guide(ui, state),
                Page::Storage => storage(ui),
                Page::Shortcuts => shortcuts(ui),
                Page::About => about(ui, state),
            }
        });
        if ui.button("Close").clicked() {
            ui.close();
        }
    })
}

fn guide(ui: &mut Ui, state: &State) {
    for (symptom, cause, remedy, codes) in GUIDE {
        ui.label(theme::bold(symptom));
        ui.label(format!("Cause: {cause}"));
        ui.label(format!("Remedy: {remedy}"));
        for finding in state.solved.solution.findings.iter().filter(|finding| codes.contains(&finding.code()))
        {
            let message = format!(
                "{} In this drive: {}",
                finding.severity().sign(),
                finding.message(&state.solved.design, state.style())
            );
            ui.colored_label(theme::ink(ui, severity_ink(finding.severity())), message);
        }
        ui.separator();
    }
}

fn storage(ui: &mut Ui) {
    for (subject, advice) in STORAGE {
        ui.label(theme::bold(subject));
        ui.label(advice);
    }
    theme::remark(
        ui,
        Ink::Muted,
        "This advice is for rubber belts. Source: Optibelt Technical Manual Rubber Timing Belt Drives.",
    );
}

fn shortcuts(ui: &mut Ui) {
    let gestures = [
        ("Drag a wheel", "Move it. It snaps to the positions that fit a listed belt"),
        ("Alt and drag", "Move it freely, with any whole number of belt teeth"),
        ("Drag the belt", "Add an idler in that span"),
        ("Drag an obstacle or its corner", "Move it, or change its shape"),
        ("Double-click the centre distance", "Type the centre distance"),
        ("Right-click", "Add, change, lock or delete a wheel"),
        ("Scroll; drag the background", "Zoom; pan"),
        ("Escape", "Cancel a drag, or restore a field's value"),
        ("Arrow keys", "Move the selected wheel (Shift ×10, Alt ÷10), or change a field's value"),
        ("Tab, Space, F10", "Go to the next control, press it, go to the menus"),
        ("Page Up, Page Down", "Scroll the report, tables and help"),
        ("Ctrl and + or −", "Make the whole window larger or smaller"),
    ];
    let mut commands: Vec<Command> = SHORTCUTS
        .into_iter()
        .filter(|(keys, command)| command.shortcut() == Some(*keys))
        .map(|entry| entry.1)
        .collect();
    commands.sort_by_key(|command| command.shortcut().is_some_and(|keys| !keys.modifiers.is_none()));
    let keys = commands.iter().filter_map(|command| {
        let label = command.label();
        Some((ui.ctx().format_shortcut(&command.shortcut()?), label))
    });
    let rows: Vec<(String, String)> =
        gestures.map(|(how, what)| (how.into(), what.into())).into_iter().chain(keys).collect();
    egui::Grid::new("keys").striped(true).spacing([24.0, 0.0]).show(ui, |ui| {
        for (how, what) in rows {
            ui.label(theme::bold(how));
            ui.label(what);
            ui.end_row();
        }
    });
}

fn about(ui: &mut Ui, state: &State) {
    ui.label(concat!("Pitchline ", env!("CARGO_PKG_VERSION"), " designs timing-belt drives."));
    ui.label(
        "It is independent of all belt makers. Their product names are used only to identify parts. \
         Confirm a critical drive with the belt's maker.",
    );
    theme::remark(
        ui,
        Ink::Muted,
        format!("Settings, own belts and recovery copies are in {}.", state.store.folder.display()),
    );
    theme::remark(ui, Ink::Muted, "The typeface is DejaVu Sans Condensed, under the Bitstream Vera licence.");
}
