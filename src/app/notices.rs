//! What the status bar tells of an edit.

use super::solved::Solved;
use crate::design::Design;
use crate::design::Stage;
use crate::drawing::Ink;
use crate::editing::{LeftDrive, Note, Outcome};
use crate::geometry::Point;
use crate::project::Difference;
use crate::report::alternatives::difference_words;
use crate::units::Quantity::Length;
use crate::units::Style;

pub fn of_outcome(outcome: Outcome, before: &Solved, after: &Solved, style: Style) -> Option<(Ink, String)> {
    let name = |wheel| after.design.wheel_name(wheel);
    let caution = |told: &str| (Ink::Caution, told.to_owned());
    Some(match outcome {
        Outcome::AsAsked | Outcome::Moved => return None,
        Outcome::Switched { left, difference } => return switched(left, difference, &after.whole().design, style),
        Outcome::NotRefitted => caution(
            "This alternative is unchanged: no listed belt fits it, or “Keep belt” is ticked. Use it, and change it in the Design tab.",
        ),
        Outcome::BeyondGuide { wheel } => {
            caution(&format!("No place on the slide or arc of {} gives that distance.", name(wheel)))
        }
        Outcome::Added { wheel, relieved } => {
            let shaft = name(relieved?);
            let mut told =
                format!("Now {} takes up the belt, and {shaft} stays where it is entered.", name(wheel));
            let length_mm = after.drive().length_mm().filter(|&mm| Some(mm) != before.drive().length_mm());
            told.extend(length_mm.map(|mm| format!(" The belt is now {}.", style.brief(Length, mm))));
            (Ink::Muted, told)
        }
        Outcome::AddedOffList { wheel } => caution(&format!(
            "No listed belt is within the reach of {}. Move it or a shaft, or right-click a shaft to let that take up.",
            name(wheel)
        )),
        Outcome::StageAdded => (
            Ink::Muted,
            "The driven shaft is now the layshaft, and the target is for the new output. Compare recommends both stages.".into(),
        ),
        Outcome::StageRemoved(Stage::First) => caution("The layshaft is now the driver, with its own speed and load. The wanted centres are cleared."),
        Outcome::StageRemoved(_) => caution("The layshaft is now the output. The wanted speed and centres are cleared."),
        Outcome::NeedsOneStage => caution("A linear axis has only one stage. Remove a stage first."),
        Outcome::LaidOutAnew => {
            caution("The wheels are laid out anew. Undo brings back the places that you had.")
        }
        Outcome::MadeUpMove => caution("The mass, the move and the friction are examples. Enter your own."),
        Outcome::NothingTakesUp => {
            caution("The shafts stay, and nothing takes up the belt. Add an idler, or right-click a wheel.")
        }
        Outcome::ShaftTakesUp { wheel } => {
            caution(&format!("Now {} moves to take up the belt.", name(wheel)))
        }
        Outcome::MovedOn { wheel, by_mm } => caution(&format!(
            "With this belt, {} stands {} from the place entered. Page Up and Page Down change the belt.",
            name(wheel),
            style.show(Length, by_mm)
        )),
        Outcome::KeepsBelt => (Ink::Muted, "Keep belt is ticked, so this length stays.".into()),
        Outcome::OtherBelt { length_mm } => {
            let length = style.brief(Length, length_mm);
            (Ink::Muted, format!("The belt is now {length}, to keep the centres. Keep belt prevents that."))
        }
        Outcome::LockedTakeUp { wheel } => caution(&format!(
            "Now {} cannot be dragged, but still takes up the belt. Take-up, Fixed centres ends that.",
            name(wheel)
        )),
        Outcome::FlippedOffBelt { wheel } => caution(&format!(
            "At its typed place, the belt cannot meet {} with that face. Move it, or flip it back.",
            name(wheel)
        )),
        Outcome::Reordered { wheel } => (
            Ink::Muted,
            format!("The wheel stays, and is now {}: the belt comes to it another way.", name(wheel)),
        ),
    })
}

fn switched(
    left: LeftDrive,
    difference: Option<Difference>,
    design: &Design,
    style: Style,
) -> Option<(Ink, String)> {
    let kept = match left {
        LeftDrive::WasKept => None,
        LeftDrive::KeptAt { index } => Some(format!(
            "The drive that you had is kept as alternative {}, with all that you typed.",
            index + 1
        )),
        LeftDrive::Exchanged { index } => Some(format!(
            "The list is full, so the drive that you had is now alternative {} instead. The name that stood \
             there comes back only if you switch again with this drive unchanged.",
            index + 1
        )),
    };
    let Some(difference) = difference else { return kept.map(|kept| (Ink::Muted, kept)) };
    let difference = difference_words(difference, design, style);
    Some((Ink::Caution, format!("The job has changed with the drive; Undo takes it back. Now {difference}")))
}

/// `design` is the one after the edit.
pub fn of_note(note: Note, design: &Design, style: Style) -> String {
    match note {
        Note::WantedCentresIgnored => {
            "The wanted centres were for two other shafts, and are no longer checked.".into()
        }
        Note::RoleFiguresDropped => {
            "Its share, power or wanted speed went with its former role; Undo brings them back.".into()
        }
        Note::GuideSetAside => "The shaft's slide, pivot or slot is set aside while an idler takes up the belt.".into(),
        Note::GuideDropped => "The take-up's slide or pivot is dropped; Undo brings it back.".into(),
        Note::BeltFiguresDropped { tension, rating, stiffness } => {
            let names = [("tension", tension), ("rating", rating), ("stiffness", stiffness)];
            let names: Vec<&str> =
                names.into_iter().filter_map(|(name, is_dropped)| is_dropped.then_some(name)).collect();
            format!("The {} that you typed went with the old belt.", names.join(" and "))
        }
        Note::MakeDropped => "The face, flanges and hub that you typed went with the old pulleys.".into(),
        Note::OtherPlace { wheel, typed } => {
            let point =
                |at: Point| format!("x {}, y {}", style.brief(Length, at.x), style.brief(Length, at.y));
            let (name, is) = (design.wheel_name(wheel), design.pulleys[wheel].position());
            format!("This drive has {name} entered at {}, not {}.", point(is), point(typed))
        }
        Note::DriversSetAside => {
            "An axis has one motor, so the other drivers are driven pulleys until you choose Rotary again. A saved file holds only the axis."
                .into()
        }
        Note::SpeedWrittenDown => "The output speed that you had is now the wanted speed.".into(),
    }
}
