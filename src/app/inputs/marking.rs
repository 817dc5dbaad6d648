//! What is said of a typed marking, wherever one is typed.

use egui::Ui;

use crate::app::command::Command;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Designation, LackingBelt, Unreadable};
use crate::design::limits;
use crate::drawing::Ink;
use crate::units::{Quantity::Length, Style};

pub fn is_within_limits(teeth: Option<u32>, width_mm: Option<f64>) -> bool {
    teeth.is_none_or(|teeth| limits::BELT_TEETH.holds(teeth.into()))
        && width_mm.is_none_or(|mm| limits::WIDTH.holds(mm))
}

/// "455 mm, 91 teeth, 16 mm wide", as far as a marking tells it.
fn size_words(pitch_mm: f64, teeth: Option<u32>, width_mm: Option<f64>, style: Style) -> Option<String> {
    let length =
        teeth.map(|teeth| format!("{}, {teeth} teeth", style.brief(Length, f64::from(teeth) * pitch_mm)));
    let width = width_mm.map(|mm| format!("{} wide", style.brief(Length, mm)));
    length.into_iter().chain(width).reduce(|length, width| format!("{length}, {width}"))
}

/// The size that a reading gives, after what it supposes.
pub fn reading_words(belt: &Designation, style: Style) -> Option<String> {
    let size = size_words(belt.product.pitch_mm(), belt.teeth, belt.width_mm, style);
    belt.guess_words().into_iter().chain(size).reduce(|guess, size| format!("{guess}: {size}"))
}

/// Says what to mind in choosing among the `readings`, of which `belt` is one.
pub fn advise(ui: &mut Ui, belt: &Designation, readings: &[Designation]) {
    match belt.doubt_words(readings) {
        Some(doubt) => theme::remark(ui, Ink::Caution, doubt),
        None => {
            theme::remark(ui, Ink::Muted, "Ratings differ by make and grade. Choose the one that you have.")
        }
    };
}

pub const OUT_OF_RANGE: &str = "That length or width is out of range.";

/// Says why nothing is offered. Like the offers, it gives whether one was taken.
pub fn refuse(ui: &mut Ui, why: impl Into<String>) -> bool {
    theme::remark(ui, Ink::Caution, why);
    false
}

pub fn unreadable_words(why: &Unreadable, style: Style) -> String {
    match why {
        Unreadable::Words => {
            "Pitchline cannot read that as a marking. Give just the profile, length and width, \
                              as in 200-2GT-6 or 240 L 050."
                .into()
        }
        Unreadable::OtherPitch { profile, pitch_mm, said_mm } => {
            let [has, said] = [pitch_mm, said_mm]
                .map(|mm| format!("{} {}", style.editable(Length, *mm), style.unit(Length)));
            format!("The rest of the marking reads as {profile}, whose pitch is {has}, and not {said}.")
        }
        Unreadable::Welded { profile } => format!(
            "The catalogue has no welded {profile} belt, and a weld holds about half of what an endless belt does. \
             Add yours in the Catalogue tab, with its maker's figures."
        ),
        Unreadable::Size { profile, pitch_mm } => format!(
            "{} has a pitch of {} {}, and these numbers give no sure length of whole teeth, or no sure width. \
             Makers' codes differ, so give each size its unit (8 inch, 25mm), or count the teeth (80 teeth).",
            profile.as_deref().unwrap_or("This belt"),
            style.editable(Length, *pitch_mm),
            style.unit(Length)
        ),
    }
}

/// True once the form is asked for.
pub fn offer_own_belt(ui: &mut Ui, belt: LackingBelt, entered: bool, state: &mut State) -> bool {
    if !is_within_limits(belt.teeth, belt.width_mm) {
        return refuse(ui, OUT_OF_RANGE);
    }
    let style = state.style();
    let size = size_words(belt.pitch_mm, belt.teeth, belt.width_mm, style);
    let told = format!(
        "The catalogue has no {} belt, whose pitch is {}.{}",
        belt.profile,
        style.brief(Length, belt.pitch_mm),
        size.map_or(String::new(), |size| format!(" Yours is {size}."))
    );
    theme::remark(ui, Ink::Caution, told);
    let command = Command::DefineBelt(belt);
    let is_taken = ui.add(egui::Button::selectable(true, command.label())).clicked() || entered;
    if is_taken {
        state.run(command);
    }
    is_taken
}
