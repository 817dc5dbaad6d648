//! Findings about two stages, in words.

use crate::design::{Design, Role, Stage};
use crate::font::capitalised;
use crate::solver::{Finding, StageFinding};
use crate::units::Quantity::{Force, Length};
use crate::units::Style;

impl StageFinding {
    pub(super) fn message(&self, design: &Design, style: Style) -> String {
        let mm = |mm| style.brief(Length, mm);
        match self {
            Self::InStage { stage, design, finding } => {
                format!("{}: {}", stage.name(), finding.message(design, style))
            }
            Self::OnLayshaft(Finding::TargetShaftLoad { load_n, most_n, is_own_limit, .. }) => format!(
                "The layshaft carries a peak load of {}, above {} of {}. Larger pulleys lower the load.",
                style.show(Force, *load_n),
                if *is_own_limit { "its limit" } else { "the target" },
                style.show(Force, *most_n)
            ),
            Self::OnLayshaft(finding) => finding.message(design, style),
            Self::Stepped { thin_mm, thick_mm } => format!(
                "The layshaft needs a step: one of its pulleys takes a shaft of up to {}, and the other at least {}. Enter the \
                 shaft diameter at each pulley, or choose other pulleys.",
                mm(*thin_mm),
                mm(*thick_mm)
            ),
            Self::LeavesAxis(stage) => format!(
                "The input and the output shaft are coaxial, but {} is tensioned by moving one of them. \
                 Tension it with an idler.",
                stage.name().to_lowercase()
            ),
            Self::HitsShaft { part, role, name, gap_mm, required_mm } => {
                let shaft = match (name.trim(), role) {
                    ("", Role::Driver) => "the input shaft".into(),
                    ("", _) => "a driven shaft of the other stage".into(),
                    (name, _) => format!("the shaft of {name}"),
                };
                let part = capitalised(&part.subject(design));
                if *gap_mm > 0.0 {
                    format!(
                        "{part} is only {} from {shaft}. The required clearance is {}.",
                        mm(*gap_mm),
                        mm(*required_mm)
                    )
                } else {
                    format!("{part} runs into {shaft}. Move the shafts apart, or make them coaxial.")
                }
            }
            Self::TakeUpsClash(stage) => format!(
                "{} is tensioned by moving the layshaft, and that undoes the tension of {}. Tension one of the stages with an \
                 idler or with its other shaft, or let the layshaft swing about the other stage's shaft.",
                stage.name(),
                stage.other().name().to_lowercase()
            ),
            Self::WheelsCollide { wheels: [a, b], by_mm } => format!(
                "{} of stage 1 and {} of stage 2 overlap by {} along their shafts. Increase the distance between the belts.",
                design.entered_stage(Stage::First).wheel_called(*a),
                design.entered_stage(Stage::Second).wheel_called(*b),
                mm(*by_mm)
            ),
            Self::OneBearing => {
                "The layshaft has only one bearing, and the two belts tilt it. The calculated life does \
                not include this. Add a second bearing."
                    .into()
            }
        }
    }
}
