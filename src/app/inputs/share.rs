//! The field for a pulley's share, which also takes a power.

use egui::Ui;

use crate::app::field::{Field, Outcome};
use crate::design::limits;
use crate::project::Details;
use crate::units::{Quantity, Style, parse, with_unit};

/// A plain number is a share among the others, and one with a unit of power is that power.
pub fn share_field(
    ui: &mut Ui,
    name: &str,
    details: &mut Details,
    style: Style,
    width: f32,
) -> Option<String> {
    let field = |limit| Field { name, limit, style, if_empty: Some("1"), width };
    let shown = match (details.power_kw, details.share) {
        (Some(kw), _) => with_unit(&style.editable(Quantity::Power, kw), style.unit(Quantity::Power)),
        (None, share) => share.map_or(String::new(), |share| style.editable(Quantity::Number, share)),
    };
    let read = |text: &str| {
        let is_power =
            parse(text, Quantity::Number, style).is_err() && parse(text, Quantity::Power, style).is_ok();
        if is_power {
            field(limits::POWER).read(text).map(|kw| (None, kw))
        } else {
            field(limits::SHARE).read(text).map(|share| (share, None))
        }
    };
    let Outcome { entered, problem, response } = field(limits::SHARE).show_text(ui, shown, read, |_, _| None);
    response.on_hover_text(
        "Enter a power, such as 2 kW, or a share. A share of 2 is twice as much as a share of 1",
    );
    if let Some(entered) = entered {
        (details.share, details.power_kw) = entered;
    }
    problem
}
