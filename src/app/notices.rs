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
        Outcome::Switched { left, difference } => {
            return switched(left, difference, &after.whole().design, style);
        }
        Outcome::NotRefitted => caution(
            "This alternative was not changed: no listed belt fits it, or “Keep belt” is ticked. Switch \
             to it, and change it in the Design tab.",
        ),
        Outcome::BeyondGuide { wheel } => {
            caution(&format!("{} cannot reach that distance on its slide or pivot.", name(wheel)))
        }
        Outcome::Added { wheel, relieved } => {
            let shaft = name(relieved?);
            let mut told =
                format!("Now {} tensions the belt, and {shaft} stays at its entered position.", name(wheel));
            let length_mm = after.drive().length_mm().filter(|&mm| Some(mm) != before.drive().length_mm());
            told.extend(length_mm.map(|mm| format!(" The belt is now {}.", style.brief(Length, mm))));
            (Ink::Muted, told)
        }
        Outcome::AddedOffList { wheel } => caution(&format!(
            "No listed belt fits within the travel of {}. Move it or a shaft, or right-click a shaft to \
             tension the belt with that shaft.",
            name(wheel)
        )),
        Outcome::StageAdded => (
            Ink::Muted,
            "The driven shaft is now the layshaft (intermediate shaft). The target applies to the new output."
                .into(),
        ),
        Outcome::StageRemoved(Stage::First) => caution(
            "The layshaft is now the driver, with its own speed and load. The target centre distance was \
            cleared.",
        ),
        Outcome::StageRemoved(_) => {
            caution("The layshaft is now the output. The target speed and centre distance were cleared.")
        }
        Outcome::NeedsOneStage => caution("A linear axis has only one stage. Remove a stage first."),
        Outcome::LaidOutAnew => caution("The wheels have new positions. Undo restores the old ones."),
        Outcome::MadeUpMove => {
            caution("The mass, the motion and the friction are example values. Enter your own.")
        }
        Outcome::NothingTakesUp => caution(
            "The shafts are fixed, and nothing tensions the belt. Add an idler, or right-click a wheel.",
        ),
        Outcome::ShaftTakesUp { wheel } => {
            caution(&format!("Now {} moves to tension the belt.", name(wheel)))
        }
        Outcome::MovedOn { wheel, by_mm } => caution(&format!(
            "With this belt, {} is {} away from its entered position. Page Up and Page Down change the \
             belt length.",
            name(wheel),
            style.show(Length, by_mm)
        )),
        Outcome::KeepsBelt => {
            (Ink::Muted, "“Keep belt” is ticked, so the belt length does not change.".into())
        }
        Outcome::OtherBelt { length_mm } => {
            let length = style.brief(Length, length_mm);
            (
                Ink::Muted,
                format!(
                    "The belt is now {length} long, to keep the centre distance. Tick “Keep belt” to prevent this."
                ),
            )
        }
        Outcome::LockedTakeUp { wheel } => caution(&format!(
            "Now {} cannot be dragged, but it still tensions the belt. To stop that, choose “Fixed \
             centres” under Take-up.",
            name(wheel)
        )),
        Outcome::FlippedOffBelt { wheel } => caution(&format!(
            "At this position, {} cannot touch that side of the belt. Move the wheel, or undo.",
            name(wheel)
        )),
        Outcome::Reordered { wheel } => (
            Ink::Muted,
            format!(
                "The wheel has not moved, but is now {}, because the belt passes the wheels in a new order.",
                name(wheel)
            ),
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
        LeftDrive::KeptAt { index } => {
            Some(format!("Your previous drive is kept as alternative {}.", index + 1))
        }
        LeftDrive::Exchanged { index } => Some(format!(
            "The list is full, so the two drives were swapped: your previous drive is now alternative \
             {}. No drive is lost.",
            index + 1
        )),
    };
    let Some(difference) = difference else { return kept.map(|kept| (Ink::Muted, kept)) };
    let difference = difference_words(difference, design, style);
    Some((
        Ink::Caution,
        format!(
            "This drive is for a different job, and the design now has that job. Undo restores the old one. \
        Now {difference}"
        ),
    ))
}

/// `design` is the one after the edit.
pub fn of_note(note: Note, design: &Design, style: Style) -> String {
    match note {
        Note::WantedCentresIgnored => {
            "The target centre distance was for two other shafts. It is no longer checked.".into()
        }
        Note::RoleFiguresDropped => {
            "The wheel's share, power or target speed belonged to its old role, and was cleared. Undo \
             restores it."
                .into()
        }
        Note::GuideSetAside => {
            "The shaft's slide, pivot or slot is not used while an idler tensions the belt.".into()
        }
        Note::GuideDropped => "The take-up's slide or pivot was removed. Undo restores it.".into(),
        Note::BeltFiguresDropped { tension, rating, stiffness } => {
            let names = [("tension", tension), ("rating", rating), ("stiffness", stiffness)];
            let names: Vec<&str> =
                names.into_iter().filter_map(|(name, is_dropped)| is_dropped.then_some(name)).collect();
            format!("The {} that you entered belonged to the old belt, and was cleared.", names.join(" and "))
        }
        Note::MakeDropped => {
            "The face, flanges and hub that you entered belonged to the old pulleys, and were cleared.".into()
        }
        Note::OtherPlace { wheel, typed } => {
            let point =
                |at: Point| format!("x {}, y {}", style.brief(Length, at.x), style.brief(Length, at.y));
            let (name, is) = (design.wheel_name(wheel), design.pulleys[wheel].position());
            format!("In this drive, {name} is at {}. Before, it was at {}.", point(is), point(typed))
        }
        Note::DriversSetAside => {
            "An axis has only one motor, so the other drivers are now driven pulleys. Choose Rotary to \
             restore them. A saved file contains only the axis."
                .into()
        }
        Note::TakeUpsReplaced => "This drive is tensioned in another way, so a slide, pivot or slot that you entered was removed. Undo restores it.".into(),
        Note::OtherStageRefitted => "The layshaft has moved, so the other stage now has another belt length.".into(),
        Note::SpeedWrittenDown => "The previous output speed is now the target speed.".into(),
    }
}
