//! The belt: product, width, length and a rating typed from a data sheet.

use egui::Ui;

use super::BeltPicker;
use crate::app::field::{Form, entry, fold, list_button};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::same_width;
use crate::design::{Duty, EnteredRating, Linear, limits};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::solver::{Basis, Plates};
use crate::units::Quantity::{Length, Rpm};

impl BeltPicker {
    pub fn show(&mut self, form: &mut Form, state: &mut State) {
        let (solved, style) = (state.solved.clone(), form.style);
        let (drive, product) = (solved.drive(), &solved.drive().product);
        self.product_button(form.ui, state);
        self.finder(form, state);

        let mut chosen = None;
        let mut widths = |ui: &mut Ui| {
            list_button(ui, style.unit(Length), "Standard widths", |ui| {
                let mut offer = |ui: &mut Ui, width: Option<f64>, text: String| {
                    let is_set = width
                        .zip(solved.design.belt.width_mm)
                        .map_or(width == solved.design.belt.width_mm, |(a, b)| same_width(a, b));
                    if entry(ui, is_set, text) {
                        chosen = Some(width);
                    }
                };
                offer(ui, None, "The narrowest that passes".into());
                product.widths_mm().for_each(|width| offer(ui, Some(width), style.brief(Length, width)));
            });
        };
        let automatic = format!("auto: {}", style.brief_value(Length, drive.width_mm));
        let typed = form.field(
            "Width",
            state.project.choice.belt.width_mm,
            limits::WIDTH,
            Some(&automatic),
            Some(&mut widths),
        );
        if let Some(width_mm) = typed.or(chosen) {
            state.project.choice.belt.change_width(drive.width_mm, width_mm);
        }

        if !product.open_ended {
            length(form, state);
        }
        let size =
            drive.length_mm().zip(drive.layout.belt_teeth()).map_or(String::new(), |(length, teeth)| {
                format!(
                    "{}, {teeth} teeth, {}",
                    style.brief(Length, length),
                    crate::report::belt_supply(drive)
                )
            });
        theme::remark(form.ui, Ink::Muted, size);
        if let Duty::Linear(duty) = &mut state.project.machine.duty {
            let hint = match (
                product.clamp_teeth,
                Plates::of(&Linear { clamp_teeth: None, ..*duty }, product).teeth,
            ) {
                (Some(least), _) => {
                    let needed =
                        drive.plates().and_then(|plates| plates.teeth).filter(|_| duty.clamp_teeth.is_none());
                    format!("at least {}", needed.unwrap_or(least))
                }
                (None, Some(assumed)) => format!("{assumed} assumed"),
                (None, None) => "not given".into(),
            };
            if let Some(teeth) = form.field(
                "Teeth in clamp",
                duty.clamp_teeth.map(f64::from),
                limits::CLAMP_TEETH,
                Some(&hint),
                None,
            ) {
                duty.clamp_teeth = teeth.map(|teeth| teeth as u32);
            }
        }
        let needed =
            drive.governing().is_some_and(|duty| matches!(duty.rating.basis, Basis::None | Basis::Entered))
                || state.project.choice.belt.entered_rating.is_some();
        let lacks_ea = solved
            .solution
            .findings
            .iter()
            .any(|finding| finding.code() == crate::solver::Code::TensionUnknown);
        fold(
            form,
            "Figures from a data sheet",
            needed || lacks_ea || state.project.choice.belt.stiffness_n.is_some(),
            |form| {
                entered_rating(form, state);
                let belt = &mut state.project.choice.belt;
                if form.optional("Stiffness EA", &mut belt.stiffness_n, limits::EA, "catalogue") {
                    // EA holds for one width.
                    belt.width_mm = belt.width_mm.or(belt.stiffness_n.map(|_| drive.width_mm));
                }
                theme::remark(
                    form.ui,
                    Ink::Muted,
                    "EA is the force that would stretch this belt to twice its length.",
                );
            },
        );
    }
}

fn length(form: &mut Form, state: &mut State) {
    let (solved, style) = (state.solved.clone(), form.style);
    let (drive, product) = (solved.drive(), &solved.drive().product);
    let mut chosen = None;
    let mut lengths = |ui: &mut Ui| {
        list_button(ui, "", "Listed lengths", |ui| {
            if entry(ui, solved.design.belt.teeth.is_none(), "Nearest to the path length") {
                chosen = Some(None);
            }
            for teeth in product.belts_around(
                drive.length_mm().unwrap_or(0.0),
                if product.listed().is_empty() { 8 } else { 500 },
            ) {
                let text = format!(
                    "{}, {teeth} teeth, {}",
                    style.brief(Length, product.length_mm(teeth)),
                    product.listing(teeth).words()
                );
                if entry(ui, solved.design.belt.teeth == Some(teeth), text) {
                    chosen = Some(Some(teeth));
                }
                if drive.layout.belt_teeth() == Some(teeth) && ui.is_sizing_pass() {
                    ui.scroll_to_cursor(Some(egui::Align::Center));
                }
            }
        });
    };
    let automatic = drive.layout.belt_teeth().map_or("auto".into(), |teeth| format!("auto: {teeth}"));
    let typed = form.field(
        "Belt teeth",
        state.project.choice.belt.teeth.map(f64::from),
        limits::BELT_TEETH,
        Some(&automatic),
        Some(&mut lengths),
    );
    match typed.map(|teeth| teeth.map(|teeth| teeth as u32)).or(chosen) {
        Some(Some(teeth)) => state.edit(Edit::BeltTeeth(teeth)),
        Some(None) => state.project.choice.belt.teeth = None,
        None => {}
    }
}

fn entered_rating(form: &mut Form, state: &mut State) {
    let (drive, style) = (state.solved.drive(), form.style);
    let Some(rating) = drive.governing().map(|duty| duty.rating) else {
        theme::remark(form.ui, Ink::Muted, "A rating applies to one speed. Enter the speed first.");
        return;
    };
    let (teeth, speed_rpm) = (drive.wheels[rating.pulley].teeth.unwrap_or(0), rating.pulley_rpm);
    let entered = &mut state.project.choice.belt.entered_rating;
    let present = entered.as_ref().filter(|_| rating.typed);
    let (mut power_kw, mut width_mm) =
        (present.map(|e| e.power_kw), present.map_or(drive.width_mm, |e| e.width_mm));
    let changed = form.optional("Rated power", &mut power_kw, limits::POWER, "catalogue")
        | (power_kw.is_some() && form.number("for a width of", &mut width_mm, limits::WIDTH));
    if changed {
        *entered = power_kw.map(|power_kw| EnteredRating {
            power_kw,
            width_mm,
            product: drive.product.id.clone(),
            teeth,
            speed_rpm,
        });
    }
    let other = if drive.ratings.uses_typed {
        "Clear the rating (it is for another pulley or duty)"
    } else {
        "Clear the ignored rating"
    };
    let point = format!("{teeth} teeth at {}", style.show(Rpm, speed_rpm));
    theme::remark(
        form.ui,
        Ink::Muted,
        format!(
            "Enter the maker's rating for {point}, at {}, without the teeth-in-mesh factor and the \
             length factor.",
            style.brief(Length, width_mm)
        ),
    );
    if entered.is_some() && !rating.typed && form.ui.button(other).clicked() {
        *entered = None;
    }
}
