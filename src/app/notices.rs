//! What the status bar tells of an edit.

use super::state::Solved;
use crate::design::{Design, OtherJob, Pulley, TensionChoice};
use crate::drawing::Ink;
use crate::editing::{LeftDrive, Outcome};
use crate::geometry::Point;
use crate::report::alternatives::difference_words;
use crate::units::Quantity::Length;
use crate::units::Style;

pub fn of_outcome(outcome: Outcome, before: &Solved, after: &Solved, style: Style) -> Option<(Ink, String)> {
    let name = |wheel| after.design.wheel_name(wheel);
    let caution = |told: &str| (Ink::Caution, told.to_owned());
    Some(match outcome {
        Outcome::AsAsked | Outcome::Moved | Outcome::Removed => return None,
        Outcome::Switched { left, other_job } => return switched(left, other_job, &after.design, style),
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
    other_job: Option<OtherJob>,
    design: &Design,
    style: Style,
) -> Option<(Ink, String)> {
    Some(match (left, other_job) {
        (LeftDrive::NoRoom, _) => {
            let job = if other_job.is_some() { " The job has changed with it." } else { "" };
            (
                Ink::Caution,
                format!("There was no room to keep the drive that you had.{job} Undo brings it back."),
            )
        }
        (_, Some(difference)) => {
            let difference = difference_words(difference, design, style);
            (
                Ink::Caution,
                format!("The job has changed with the drive; Undo takes it back. Now {difference}"),
            )
        }
        (LeftDrive::KeptAt { place }, None) => {
            let number = place + 1;
            (
                Ink::Muted,
                format!("The drive that you had is kept as alternative {number}, with all that you typed."),
            )
        }
        (LeftDrive::WasKept, None) => return None,
    })
}

/// Where another drive has brought its own place for a shaft, as one on fixed centres must.
pub fn moved_shaft(before: &Design, after: &Design, style: Style) -> Option<String> {
    let (wheel, was) = after.shaft_moved_since(before)?;
    let place = |at: Point| format!("x {}, y {}", style.brief(Length, at.x), style.brief(Length, at.y));
    let (name, is) = (after.wheel_name(wheel), after.pulleys[wheel].position());
    Some(format!("This drive has {name} entered at {}, not {}.", place(is), place(was)))
}

/// What was typed for one drive, and does not hold for the one that has replaced it.
pub fn lost_to_other_drive(before: &Design, after: &Design, style: Style) -> Option<String> {
    let has_typed_tension = |design: &Design| matches!(design.tension, TensionChoice::Force(_));
    let lost = [
        ("tension", has_typed_tension(before) && !has_typed_tension(after)),
        ("rating", before.belt.entered_rating.is_some() && after.belt.entered_rating.is_none()),
        ("stiffness", before.belt.stiffness_n.is_some() && after.belt.stiffness_n.is_none()),
    ];
    let lost: Vec<&str> = lost.into_iter().filter_map(|(name, is_lost)| is_lost.then_some(name)).collect();
    let dropped = (!lost.is_empty())
        .then(|| format!("The {} that you typed went with the old belt.", lost.join(" and ")));
    let told = [moved_shaft(before, after, style), dropped, dropped_centres(before, after)];
    told.into_iter().flatten().reduce(|one, other| format!("{one} {other}"))
}

fn dropped_centres(before: &Design, after: &Design) -> Option<String> {
    (before.target.centre_mm.is_some() && after.target.centre_mm.is_none())
        .then(|| "The wanted centres were for two other shafts, and are no longer checked.".into())
}

/// What was typed, and has no meaning after an edit.
pub fn lost_to_edit(outcome: Outcome, before: &Design, after: &Design) -> Option<String> {
    if let Some(told) = dropped_centres(before, after) {
        return Some(told);
    }
    let has_duty = |pulley: &Pulley| pulley.power_kw.or(pulley.share).or(pulley.wanted_rpm).is_some();
    let has_lost_duty = |(was, is): (&Pulley, &Pulley)| {
        was.position() == is.position() && was.role != is.role && has_duty(was)
    };
    if before.pulleys.iter().zip(&after.pulleys).any(has_lost_duty) {
        return Some(
            "Its share, power or wanted speed went with its former role; Undo brings them back.".into(),
        );
    }
    let has_guide = |design: &Design| design.typed_guide().is_some() || design.slot_mm.is_some();
    if !has_guide(before) || has_guide(after) || after.pulleys.len() < before.pulleys.len() {
        return None;
    }
    let told = match outcome {
        Outcome::Added { .. } | Outcome::AddedOffList { .. } => "The shaft's slide or pivot is set aside.",
        _ => "The take-up's slide or pivot is dropped; Undo brings it back.",
    };
    Some(told.into())
}
