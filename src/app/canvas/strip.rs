//! The row of neighbouring belts under the drawing.

use std::sync::Arc;

use egui::text::{LayoutJob, TextFormat};
use egui::{Ui, vec2};

use crate::app::background::Background;
use crate::app::solved::Solved;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Catalog, Listing};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::font::Weight;
use crate::solver::{Placement, Verdict, rough_length, try_out};
use crate::units::Quantity::Length;

const CELL_WIDTH: f32 = 84.0;
/// The belts cost as much as all the rest of a frame, and no one reads them faster than this.
const DRAG_INTERVAL_S: f64 = 0.1;

struct Neighbour {
    teeth: u32,
    /// Where the belt has a path: the centre distance, and the take-up's travel from where it is
    /// now, or with no take-up the belt's excess over the path.
    fit: Option<(f64, f64)>,
    fails: bool,
}

#[derive(Default)]
pub struct Strip {
    made_for: Option<(Arc<Solved>, usize)>,
    belts: Vec<Neighbour>,
    solving: Option<Background<Vec<Neighbour>>>,
    /// By the window's clock, when a drag may have them solved again.
    due_s: f64,
}

fn neighbours(solved: &Solved, count: usize) -> Vec<Neighbour> {
    let (drive, mut trial) = (solved.drive(), solved.design.clone());
    let present = drive.layout.belt_teeth().unwrap_or(0);
    // Where the belt cannot be reached, those round the path as entered are the ones to offer.
    let middle_mm = if drive.layout.fit.is_ok() {
        drive.product.length_mm(present)
    } else {
        rough_length(&drive.layout.circles)
    };
    let mut teeth = drive.product.belts_around(middle_mm, count);
    teeth.extend((!teeth.contains(&present) && drive.layout.fit.is_ok()).then_some(present));
    teeth.sort();
    let middle = teeth.partition_point(|&teeth| drive.product.length_mm(teeth) < middle_mm);
    let first = middle.saturating_sub(count / 2).min(teeth.len().saturating_sub(count));
    trial.belt.width_mm = Some(drive.width_mm);
    let neighbour = |teeth: u32| {
        trial.belt.teeth = Some(teeth);
        let solution = try_out(&trial, &drive.product, Catalog::built_in(), Placement::TakenUp);
        let layout = &solution.drive.layout;
        let fit = layout.fit.as_ref().ok().map(|fit| match layout.take_up {
            Some(_) => (fit.centre_mm, fit.travel_mm - drive.layout.travel_mm()),
            None => (fit.centre_mm, drive.product.length_mm(teeth) - fit.path.length),
        });
        Neighbour { teeth, fit, fails: solution.verdict() == Verdict::Fail }
    };
    teeth.into_iter().skip(first).take(count).map(neighbour).collect()
}

impl Strip {
    /// During a drag the belts are solved on another thread, ten times a second.
    fn update(&mut self, ctx: &egui::Context, solved: &Arc<Solved>, count: usize) {
        if let Some(belts) = Background::finish(&mut self.solving) {
            self.belts = belts;
        }
        let is_asked = |asked: &(Arc<Solved>, usize)| Arc::ptr_eq(&asked.0, solved) && asked.1 == count;
        let is_current = self.made_for.as_ref().is_some_and(is_asked);
        if ctx.dragged_id() != Some(crate::app::layout::canvas_id()) {
            if self.solving.take().is_some() || !is_current {
                (self.belts, self.made_for) = (neighbours(solved, count), Some((solved.clone(), count)));
            }
        } else if !is_current && self.solving.is_none() {
            let now_s = ctx.input(|input| input.time);
            if now_s < self.due_s {
                return ctx.request_repaint_after_secs((self.due_s - now_s) as f32);
            }
            self.due_s = now_s + DRAG_INTERVAL_S;
            let (solved, count) = self.made_for.insert((solved.clone(), count)).clone();
            self.solving = Some(Background::start(ctx, move |_| neighbours(&solved, count)));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let count = ((ui.available_width() / (CELL_WIDTH + 4.0)) as usize).clamp(1, 13);
        let solved = state.solved.clone();
        self.update(ui.ctx(), &solved, count);
        let (drive, style) = (solved.drive(), state.style());
        let moves_centres = drive.layout.take_up.is_some_and(|take_up| {
            [solved.design.driver(), solved.design.driven()].contains(&take_up.circle)
        });
        let kind = if drive.product.listed().is_empty() { "Whole-tooth belts" } else { "Listed belts" };
        let last = match drive.layout.take_up {
            Some(_) if moves_centres => "centres",
            Some(_) => "take-up travel",
            None => "longer than the path by",
        };
        let caption =
            format!("{kind}: length code, teeth, {last} ({}).   ● in stock   ✖ fails", style.unit(Length));
        ui.add(egui::Label::new(egui::RichText::new(caption).size(theme::SMALL).weak()).truncate());
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let width = (ui.available_width() + 4.0) / count as f32 - 4.0;
            for belt in &self.belts {
                let (length, listing) =
                    (drive.product.length_mm(belt.teeth), drive.product.listing(belt.teeth));
                let place = match belt.fit {
                    None => "does not fit".into(),
                    Some((centre_mm, _)) if moves_centres => style.value(Length, centre_mm),
                    Some((_, travel)) => {
                        format!("{}{}", if travel > 0.005 { "+" } else { "" }, style.value(Length, travel))
                    }
                };
                let mut job = LayoutJob::default();
                let mut add = |text: &str, size, weight, ink| {
                    job.append(text, 0.0, TextFormat::simple(theme::font(size, weight), theme::ink(ui, ink)))
                };
                add(
                    &drive.product.length_code(belt.teeth),
                    theme::BODY,
                    Weight::Bold,
                    if belt.fails { Ink::Muted } else { Ink::Text },
                );
                add(
                    if listing == Listing::Stock { " ●" } else { "" },
                    theme::SMALL,
                    Weight::Regular,
                    Ink::Good,
                );
                add(if belt.fails { " ✖" } else { "" }, theme::SMALL, Weight::Regular, Ink::Bad);
                add(&format!("\n{} teeth\n{place}", belt.teeth), theme::SMALL, Weight::Regular, Ink::Muted);
                let button = egui::Button::new(job)
                    .selected(Some(belt.teeth) == drive.layout.belt_teeth())
                    .wrap_mode(egui::TextWrapMode::Extend);
                let name = format!("Belt {}", drive.product.size(Some(belt.teeth), drive.width_mm));
                let response = ui.add_sized(vec2(width, 50.0), button).on_hover_text(format!(
                    "{name}, {} long, {}",
                    style.brief(Length, length),
                    listing.words()
                ));
                if response.accessible_name(name).clicked() {
                    state.edit(Edit::BeltTeeth(belt.teeth));
                }
            }
        });
    }
}
