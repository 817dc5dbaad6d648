//! The controls that lie over the drawing.

use egui::{Align2, Painter, Response, Ui, vec2};

use super::{BarrierKind, Camera};
use crate::app::command::Command;
use crate::app::field::{Field, Form};
use crate::app::state::State;
use crate::app::theme;
use crate::app::wheel_fields::wheel_size;
use crate::design::limits;
use crate::drawing::{Drawing, Ink, Owner, Shape};
use crate::editing::{Edit, NewWheel, TakeUpKind, set_take_up};
use crate::font::Weight;
use crate::geometry::{Point, norm};
use crate::report::wheel_title;
use crate::units::Quantity;

/// What the pointer can do where it is.
pub fn hint(
    painter: &Painter,
    screen: egui::Rect,
    hovered: Option<Owner>,
    focused: bool,
    state: &State,
    dark: bool,
) {
    let words = match hovered {
        _ if let Some(tool) = &state.tool => tool.hint(),
        Some(Owner::Wheel(_)) => "Drag to move it. Hold Alt to allow any belt length. Right-click for more.",
        Some(Owner::Span(_)) => "Pull the belt out or push it in to add an idler.",
        Some(Owner::CentreDimension) => "Drag it, or double-click to type it.",
        Some(Owner::SlideHandle) => "Drag to turn the take-up's direction.",
        Some(Owner::PivotHandle) => "Drag to move the pivot.",
        Some(Owner::Carriage) => "Drag the carriage along its travel.",
        Some(Owner::Barrier(_)) => "Drag to move it. Click to change its shape.",
        Some(Owner::BarrierHandle(_)) => "Drag to change the shape.",
        Some(Owner::Bearing(..)) => "Drag the bearing along its shaft.",
        None if focused && state.selected_barrier.is_some() => "Arrow keys move it. Delete removes it.",
        None if focused && state.selected.is_some() => {
            "The arrow keys move the wheel. N selects the next wheel."
        }
        None if focused => "N selects a wheel. Scroll to zoom, drag to pan.",
        None if state.solved.design.has_moving_motor() => "Drag a wheel, the belt or the carriage.",
        None => "Drag a pulley, the belt or the centre distance.",
    };
    let (at, font) = (screen.right_bottom() + vec2(-10.0, -16.0), theme::font(theme::SMALL, Weight::Regular));
    if screen.width() > 440.0 {
        let backing = painter.add(egui::Shape::Noop);
        let area = painter.text(
            at,
            Align2::RIGHT_CENTER,
            words,
            font,
            theme::colour(if state.tool.is_some() { Ink::Accent } else { Ink::Muted }, dark),
        );
        painter
            .set(backing, egui::Shape::rect_filled(area.expand(3.0), 4.0, theme::colour(Ink::Paper, dark)));
    }
}

pub fn context_menu(
    response: &Response,
    clicked: Option<(Option<Owner>, Point)>,
    dot_mm: f64,
    state: &mut State,
) {
    let menu =
        egui::Popup::context_menu(response).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
    menu.show(|ui| {
        ui.set_width(240.0);
        match clicked {
            Some((Some(Owner::Wheel(wheel)), _)) if wheel < state.solved.design.pulleys.len() => {
                wheel_menu(ui, wheel, state)
            }
            Some((Some(Owner::Barrier(barrier)), _)) => {
                ui.label(theme::bold(barrier.title()));
                Command::Delete.menu_item(ui, state);
            }
            Some((_, at)) => {
                outline_menu(ui, at, dot_mm, state);
                for kind in [NewWheel::InsideIdler, NewWheel::BackIdler, NewWheel::Driven] {
                    let label = format!("{} here", Command::Add(kind).label());
                    if ui
                        .add_enabled(state.solved.design.can_add_pulley(), egui::Button::new(label))
                        .clicked()
                    {
                        state.edit(Edit::Add(kind, Some(at)));
                        ui.close();
                    }
                }
                Command::TypeCentres.menu_item(ui, state);
            }
            None => return ui.close(),
        }
        ui.separator();
        Command::ReverseRotation.menu_item(ui, state);
        Command::Fit.menu_item(ui, state);
    });
}

/// For the frame's closed outline at a point, if there is one.
fn outline_menu(ui: &mut Ui, at: Point, dot_mm: f64, state: &mut State) {
    let underlay = state.project.underlay.clone();
    let Some(outline) =
        underlay.as_ref().and_then(|underlay| underlay.outline_at(at, super::drag::SNAP * dot_mm))
    else {
        return;
    };
    for (label, kind) in [
        ("Make this outline an obstacle", BarrierKind::Obstacle),
        ("Make this outline the enclosure", BarrierKind::Enclosure),
    ] {
        if ui.button(label).clicked() {
            outline.footprint().into_iter().for_each(|shape| state.add_barrier(kind, shape));
            ui.close();
        }
    }
    ui.separator();
}

fn wheel_menu(ui: &mut Ui, wheel: usize, state: &mut State) {
    ui.label(theme::bold(wheel_title(&state.solved.design, wheel)));
    ui.scope(|ui| {
        *ui.style_mut() = egui::Style::clone(&ui.ctx().global_style());
        let label =
            if state.solved.design.pulleys[wheel].wheel.teeth().is_some() { "Teeth" } else { "Diameter" };
        wheel_size(&mut Form { ui, style: state.style() }, label, wheel, false, state);
    });
    for command in [Command::FlipSide, Command::ToggleLock, Command::MakeWheel, Command::Delete] {
        command.menu_item(ui, state);
    }
    let solved = state.solved.clone();
    let can_take_up = !solved.drive().product.open_ended && !state.solved.design.pulleys[wheel].locked;
    for (label, kind) in [
        ("Tension the belt with this wheel, on a slide", TakeUpKind::Slide),
        ("Tension the belt with this wheel, on a pivot", TakeUpKind::Pivot),
    ] {
        if ui.add_enabled(can_take_up, egui::Button::new(label)).clicked() {
            set_take_up(&mut state.project, solved.drive(), kind, wheel);
            ui.close();
        }
    }
}

/// A field over the centre dimension, for as long as it has the focus or a mistake to show.
pub fn centres_field(
    ui: &Ui,
    camera: &Camera,
    drawing: Option<&Drawing>,
    typing: &mut Option<bool>,
    state: &mut State,
) {
    let Some(wants_focus) = *typing else { return };
    let label = drawing
        .iter()
        .flat_map(|drawing| &drawing.items)
        .find(|item| item.owner == Some(Owner::CentreDimension) && matches!(item.shape, Shape::Text { .. }));
    let at = label.map_or(camera.screen.center(), |item| camera.project(item.shape.bounds().center()));
    let area = egui::Area::new(egui::Id::unique("centres"))
        .order(egui::Order::Foreground)
        .pivot(Align2::CENTER_CENTER)
        .fixed_pos(at);
    area.constrain_to(camera.screen).show(ui.ctx(), |ui| {
        egui::Frame::popup(ui.style()).show(ui, |ui| {
            ui.set_max_width(150.0);
            let (design, circles) = (&state.solved.design, &state.solved.drive().layout.circles);
            let centre_mm = norm(circles[design.driven()].centre - circles[design.driver()].centre);
            let field = Field {
                name: "Typed centre distance",
                limit: limits::SPAN,
                style: state.style(),
                if_empty: None,
                width: 100.0,
            };
            let outcome = ui
                .horizontal(|ui| {
                    (field.show(ui, Some(centre_mm)), ui.weak(state.style().unit(Quantity::Length))).0
                })
                .inner;
            if let Some(problem) = &outcome.problem {
                theme::remark(ui, Ink::Bad, problem);
            }
            let dismissed = ui.input(|input| input.key_pressed(egui::Key::Escape))
                || outcome.response.clicked_elsewhere();
            if let Some(Some(centre_mm)) = outcome.entered {
                state.edit(Edit::Centres(centre_mm));
            }
            *typing = if outcome.response.has_focus() {
                Some(false)
            } else if wants_focus || (outcome.problem.is_some() && !dismissed) {
                outcome.response.request_focus();
                crate::app::field::select_all(ui, outcome.response.id, &"0".repeat(200));
                Some(wants_focus)
            } else {
                None
            };
        });
    });
}
