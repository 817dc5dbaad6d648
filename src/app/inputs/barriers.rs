//! The obstacles, the enclosure and the frame's drawing.

use crate::app::canvas::Tool;
use crate::app::canvas::{BarrierKind, barrier_menu};
use crate::app::command::Command;
use crate::app::field::{Form, entry};
use crate::app::state::State;
use crate::app::theme;
use crate::design::limits::{self, Limit};
use crate::design::{Barrier, Footprint, USUAL_CLEARANCE_MM};
use crate::drawing::Ink;
use crate::geometry::{Point, Polygon, Vec2};
use crate::units::Quantity::{Count, Length};

/// A barrier that is added to be typed stands this far from the drive.
const BESIDE_DRIVE_MM: f64 = 30.0;

pub fn show(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    form.ui.horizontal(|ui| {
        ui.menu_button("Draw", |ui| barrier_menu(ui, state));
        ui.menu_button("Add by typing", |ui| {
            for (label, kind, shape) in new_shapes(state) {
                if ui.button(label).clicked() {
                    state.add_barrier(kind, shape);
                }
            }
        });
    });
    if solved.design.has_barriers() {
        let usual = style.brief_value(Length, USUAL_CLEARANCE_MM);
        form.optional("Clearance", &mut state.project.machine.clearance_mm, limits::DISTANCE, &usual);
        form.menu("Shape of", &state.selected_barrier.map_or("Choose one…".into(), Barrier::title), |ui| {
            for (barrier, shape) in solved.design.barriers() {
                if entry(
                    ui,
                    state.selected_barrier == Some(barrier),
                    format!("{}: {}", barrier.title(), shape.words(style)),
                ) {
                    state.select_barrier(barrier);
                }
            }
        });
    }
    form.ui.push_id(state.selected_barrier.map(Barrier::name), |ui| {
        let Some((barrier, shape)) =
            state.selected_barrier.and_then(|barrier| Some((barrier, solved.design.footprint(barrier)?)))
        else {
            return;
        };
        let typed = fields(&mut Form { ui, style }, shape.clone());
        if typed != *shape {
            state.project.machine.set_footprint(barrier, Some(typed));
        }
        let response = ui.button(format!("Delete {}", barrier.name()));
        if response.clicked() {
            state.run(Command::Delete);
        }
        if std::mem::take(&mut state.reveals_barrier) {
            response.scroll_to_me(None);
        }
    });
    form.ui.separator();
    Command::ImportFrame.button(form.ui, state);
    if let Some(size) = solved.design.underlay.as_ref().map(|underlay| underlay.bounds().size()) {
        let told = format!(
            "The frame's drawing is {} × {}. Clearance is checked only for outlines that you turn into \
             obstacles.",
            style.brief_value(Length, size.width),
            style.brief(Length, size.height)
        );
        theme::remark(form.ui, Ink::Muted, told);
        let wheel = state.selected.unwrap_or(solved.design.driver());
        let button = form.ui.button(format!("Put one of its holes on {}", solved.design.wheel_name(wheel)));
        if std::mem::take(&mut state.reveals_barrier) {
            button.scroll_to_me(None);
        }
        if button
            .on_hover_text("This moves the frame's drawing. To use another wheel, select that wheel first.")
            .clicked()
        {
            state.tool = Some(Tool::Align(solved.design.pulleys[wheel].position()));
            state.run(Command::ShowFrame);
        }
        form.ui.horizontal(|ui| {
            Command::ShowFrame.button(ui, state);
            if ui.button("Remove the frame").clicked() {
                state.project.underlay = None;
            }
        });
    }
}

/// Each clear of the drive.
fn new_shapes(state: &State) -> [(&'static str, BarrierKind, Footprint); 4] {
    let drive = crate::drawing::whole_extent(state.solved.whole(), 0.0).expand();
    let (half, centre) =
        (BESIDE_DRIVE_MM / 2.0, Point::new(drive.center().x.round(), drive.y1 + 1.5 * BESIDE_DRIVE_MM));
    let corner = |x: f64, y: f64| centre + Vec2::new(x, y) * half;
    let round = drive.inflate(2.0 * BESIDE_DRIVE_MM, 2.0 * BESIDE_DRIVE_MM);
    [
        ("Circle", BarrierKind::Obstacle, Footprint::circle(centre, corner(1.0, 0.0))),
        ("Rectangle", BarrierKind::Obstacle, Footprint::rectangle(corner(-2.0, -1.0), corner(2.0, 1.0))),
        (
            "Polygon",
            BarrierKind::Obstacle,
            Footprint::Polygon(Polygon::new(vec![corner(-1.0, -1.0), corner(1.0, -1.0), corner(0.0, 1.0)])),
        ),
        (
            "Enclosure",
            BarrierKind::Enclosure,
            Footprint::rectangle(round.origin(), Point::new(round.x1, round.y1)),
        ),
    ]
}

fn fields(form: &mut Form, mut shape: Footprint) -> Footprint {
    let mut centre = shape.centre();
    if form.number("Centre x", &mut centre.x, limits::COORDINATE)
        | form.number("Centre y", &mut centre.y, limits::COORDINATE)
    {
        shape = shape.moved(centre - shape.centre());
    }
    match &mut shape {
        Footprint::Circle { diameter_mm, .. } => _ = form.number("Diameter", diameter_mm, limits::FOOTPRINT),
        Footprint::Rectangle { width_mm, height_mm, .. } => {
            form.number("Size in x", width_mm, limits::FOOTPRINT);
            form.number("Size in y", height_mm, limits::FOOTPRINT);
        }
        Footprint::Polygon(polygon) => corner_fields(form, polygon),
    }
    shape
}

/// For one corner at a time.
fn corner_fields(form: &mut Form, polygon: &mut Polygon) {
    let (id, mut corners) = (form.ui.make_persistent_id("corner"), polygon.corners().to_vec());
    let count = corners.len();
    let mut number = form.ui.data(|data| data.get_temp(id)).unwrap_or(1.0_f64).min(count as f64);
    form.number(&format!("Corner, 1 to {count}"), &mut number, Limit::new(Count, 1.0, count as f64));
    let index = number as usize - 1;
    form.number("Corner x", &mut corners[index].x, limits::COORDINATE);
    form.number("Corner y", &mut corners[index].y, limits::COORDINATE);
    form.ui.horizontal(|ui| {
        if ui.button("Add a corner").clicked() {
            corners.insert(index + 1, corners[index].midpoint(corners[(index + 1) % count]));
            number += 1.0;
        }
        if ui.add_enabled(count > 3, egui::Button::new("Delete this corner")).clicked() {
            corners.remove(index);
        }
    });
    form.ui.data_mut(|data| data.insert_temp(id, number));
    if corners != polygon.corners() {
        *polygon = Polygon::new(corners);
    }
}
