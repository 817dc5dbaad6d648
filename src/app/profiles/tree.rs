//! A narrow list of the profiles, each of which opens to its makers and grades.

use std::sync::Arc;

use egui::{Response, Ui};

use super::{families, grades, section, share_tile};
use crate::app::theme;
use crate::catalog::{Catalog, Product, Profile};
use crate::drawing::Ink;

/// Points to the mm in every row, so that sizes compare.
const SCALE: f32 = 2.5;
const SECTION_WIDTH: f32 = 96.0;
/// With no more products than this, every profile stands open.
const FEW: usize = 16;

/// Lists `offered`, with the profile of `shown` open, and scrolls there if asked. Gives the product that is pressed.
pub fn tree<'a>(
    ui: &mut Ui,
    offered: &[&'a Arc<Product>],
    shown: &Product,
    scroll_to_shown: bool,
    catalog: &Catalog,
) -> Option<&'a Arc<Product>> {
    let mut pressed = None;
    ui.spacing_mut().item_spacing.y = 2.0;
    for family in families(offered) {
        ui.label(theme::bold(family.name));
        for profile in family.profiles {
            let is_shown = share_tile(profile, &shown.profile);
            let is_open = is_shown || offered.len() <= FEW;
            let row = profile_row(ui, profile);
            if row.clicked() && !is_shown {
                pressed = grades(profile, offered, catalog).first().copied();
            }
            if is_open {
                let products = grades(profile, offered, catalog);
                let list = ui.indent(row.id, |ui| grade_rows(ui, &products, shown));
                pressed = pressed.or(list.inner);
                if is_shown && scroll_to_shown {
                    ui.scroll_to_rect(row.rect.union(list.response.rect), None);
                }
            }
        }
        ui.add_space(4.0);
    }
    pressed
}

fn profile_row(ui: &mut Ui, profile: &Profile) -> Response {
    let height = (SCALE * (profile.back_side_mm() + profile.tooth_side_mm()) as f32 + 6.0).max(22.0);
    let button = egui::Button::new(&profile.name).right_text("").truncate();
    // The rows above open and close, which must not take the focus from this one.
    let response = ui
        .scope_builder(
            egui::UiBuilder::new().scope_id(ui.scope_id().with((&profile.family, &profile.name))),
            |ui| ui.add_sized([ui.available_width(), height], button),
        )
        .inner
        .accessible_name(format!("{} profile {}", profile.family, profile.name));
    if ui.is_rect_visible(response.rect) {
        let row = response.rect.shrink(3.0);
        let picture = row.with_min_x(row.right() - SECTION_WIDTH);
        section::paint(ui.painter(), picture, profile, SCALE, theme::ink(ui, Ink::Belt));
    }
    response
}

fn grade_rows<'a>(ui: &mut Ui, products: &[&'a Arc<Product>], shown: &Product) -> Option<&'a Arc<Product>> {
    let mut pressed = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
        for of_maker in products.chunk_by(|a, b| a.maker() == b.maker()) {
            theme::remark(ui, Ink::Muted, of_maker[0].maker());
            for &product in of_maker {
                let response = ui.selectable_label(product.id == shown.id, &product.name);
                if response.clicked() {
                    pressed = Some(product);
                }
            }
        }
    });
    pressed
}
