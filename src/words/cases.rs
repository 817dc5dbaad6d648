//! The load cases by name.

use crate::design::{Design, Duty};
use crate::font::capitalised;
use crate::solver::{Band, CaseKind, Cause, Drive, Event, Sharing, Strand, Way};

/// So much of a further duty's name is shown.
const NAME_CHARS: usize = 40;

/// "running", or a further duty by its name in quotes.
pub fn duty_name(design: &Design, duty: usize) -> String {
    let Some(further) = duty.checked_sub(1).and_then(|index| design.further_duties.get(index)) else {
        return "running".into();
    };
    match further.name.trim() {
        "" => format!("further duty {duty}"),
        name => format!("“{}”", name.chars().take(NAME_CHARS).collect::<String>()),
    }
}

impl CaseKind {
    /// As it stands within a sentence: "starting, reversed".
    pub fn words(self, design: &Design) -> String {
        match self {
            Self::Rotary { event, reversed } => {
                let event = match event {
                    Event::Running(duty) => duty_name(design, duty),
                    Event::Starting(Sharing::ByPower) => "starting".into(),
                    Event::Starting(Sharing::ByInertia) => "starting, shared by inertia".into(),
                    Event::Braking(Sharing::ByPower) => "braking".into(),
                    Event::Braking(Sharing::ByInertia) => "braking, shared by inertia".into(),
                };
                if reversed { event + ", reversed" } else { event }
            }
            Self::Axis { cause, pull, end } => {
                let is_level = matches!(design.duty, Duty::Linear(duty) if duty.incline_deg == 0.0);
                let (ways, ends) = if is_level {
                    (["right", "left"], ["right", "left"])
                } else {
                    (["up", "down"], ["top", "bottom"])
                };
                let (pull, end) = (ways[usize::from(pull == Way::Down)], ends[usize::from(end == Way::Down)]);
                let cause = match cause {
                    Cause::Standing => return format!("standing at the {end}"),
                    Cause::Move(phase) => phase.words(),
                    Cause::StartingTorque => "starting torque",
                    Cause::BrakingTorque => "braking torque",
                };
                format!("{cause}, pulled {pull}, at the {end}")
            }
        }
    }

    /// As a table's row has it.
    pub fn title(self, design: &Design) -> String {
        capitalised(&self.words(design).replace(['“', '”'], ""))
    }
}

impl Drive {
    /// Of a span that carries nothing.
    pub fn gone_slack_words(&self) -> &'static str {
        if self.tensioning.is_slack_by_rule() {
            "slack by the maker's rule"
        } else if self.tensioning.band.is_some_and(Band::is_wide) {
            "can go slack"
        } else {
            "goes slack"
        }
    }

    /// How hard a span pulls in steady running, unless it is neither the tightest nor the slackest.
    pub fn strand_words(&self, span: usize) -> Option<&'static str> {
        let case = self.steady_case()?;
        match case.strand(span) {
            Strand::Slack if case.goes_slack() => Some(self.gone_slack_words()),
            Strand::Slack => Some("slack"),
            Strand::Tight => Some("tight"),
            Strand::Between => None,
        }
    }
}
