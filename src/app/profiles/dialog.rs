//! The dialog that offers the profiles as tooth sections, and then the makers and grades of one.

use std::ops::ControlFlow;
use std::sync::Arc;

use egui::{Align2, Key, Sense, Ui, vec2};

use super::{Family, MakerFilter, families, grades, section, share_tile};
use crate::app::scroll::FollowFocus;
use crate::app::theme;
use crate::catalog::{Catalog, Product, Profile};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::solver::Basis;
use crate::units::Quantity::Length;
use crate::units::Style;

const TILE: egui::Vec2 = vec2(62.0, 62.0);
const TILE_GAP: f32 = 3.0;
const FAMILY_GAP: f32 = 14.0;
/// Points to the mm in every tile, so that sizes compare. The tallest belt just fits.
const TILE_SCALE: f32 = 2.5;
const GRADES_WIDTH: f32 = 350.0;

/// What there is to choose from.
pub struct Offer<'a> {
    pub title: &'a str,
    pub note: &'a str,
    pub catalog: &'a Catalog,
    pub takes: &'a dyn Fn(&Product) -> bool,
    pub present: Option<&'a Product>,
}

pub struct ProfileDialog {
    maker: MakerFilter,
    /// Any profile of the chosen tile.
    profile: Arc<Profile>,
    focus: Option<Focus>,
}

/// Where the keyboard is to go next.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Focus {
    Tile,
    Grade,
}

impl Family<'_> {
    fn width(&self) -> f32 {
        self.profiles.len() as f32 * (TILE.x + TILE_GAP) - TILE_GAP
    }
}

/// Each family goes into the first row that has room for it.
fn in_rows(families: Vec<Family>, width: f32) -> Vec<Vec<Family>> {
    let mut rows: Vec<Vec<Family>> = Vec::new();
    for family in families {
        let used = |row: &[Family]| row.iter().map(|other| other.width() + FAMILY_GAP).sum::<f32>();
        match rows.iter_mut().find(|row| used(row) + family.width() <= width) {
            Some(row) => row.push(family),
            None => rows.push(vec![family]),
        }
    }
    rows
}

impl ProfileDialog {
    pub fn at(product: &Product) -> Self {
        Self { maker: MakerFilter::default(), profile: product.profile.clone(), focus: Some(Focus::Tile) }
    }

    /// Breaks once it is closed, with the product if one was chosen.
    pub fn show(
        &mut self,
        ctx: &egui::Context,
        offer: &Offer,
        style: Style,
    ) -> ControlFlow<Option<Arc<Product>>> {
        let (catalog, mut chosen) = (offer.catalog, None);
        let is_open = crate::app::dialog(ctx, offer.title, 1000.0, |ui| {
            ui.horizontal(|ui| {
                self.maker.show(ui, catalog, 150.0);
                ui.weak(format!("{} All small sections have the same scale.", offer.note));
            });
            let offered: Vec<&Arc<Product>> = catalog
                .products
                .iter()
                .filter(|product| (offer.takes)(product) && self.maker.takes(product))
                .collect();
            if !offered.iter().any(|product| share_tile(&product.profile, &self.profile))
                && let Some(first) = offered.first()
            {
                self.profile = first.profile.clone();
            }
            let height = (ctx.content_rect().height() - 200.0).clamp(120.0, 460.0);
            let (area, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
            let (left, right) =
                area.split_left_right_at_x(area.right() - GRADES_WIDTH.min(area.width() / 2.0));
            let mut pane = |name, rect| ui.new_child(egui::UiBuilder::new().id_salt(name).max_rect(rect));
            let (mut left, mut right) =
                (pane("profiles", left.with_max_x(left.right() - 10.0)), pane("grades", right));
            egui::ScrollArea::vertical()
                .auto_shrink(false)
                .follow_focus(&mut left, |ui| self.tiles(ui, &offered));
            chosen = self.grades(&mut right, &offered, offer, style);
            if ui.button("Cancel").clicked() || chosen.is_some() {
                ui.close();
            }
        });
        if is_open { ControlFlow::Continue(()) } else { ControlFlow::Break(chosen) }
    }

    /// True once, when the keyboard is to go to `place`. It waits for the key that led there to be spent,
    /// which would else press the next control too.
    fn takes_focus(&mut self, ui: &Ui, wanted: Focus) -> bool {
        let is_pressed = ui.input(|input| input.key_pressed(Key::Enter) || input.key_pressed(Key::Space));
        !is_pressed && !ui.is_sizing_pass() && self.focus.take_if(|focus| *focus == wanted).is_some()
    }

    fn tiles(&mut self, ui: &mut Ui, offered: &[&Arc<Product>]) {
        if offered.is_empty() {
            ui.label("This maker has no belt for this kind of drive.");
        }
        let width = ui.available_width();
        for row in in_rows(families(offered), width) {
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = FAMILY_GAP;
                for family in row {
                    ui.vertical(|ui| {
                        ui.set_width(family.width().min(width) + 0.5);
                        ui.spacing_mut().item_spacing = vec2(TILE_GAP, TILE_GAP);
                        ui.add(egui::Label::new(theme::bold(family.name)).extend());
                        ui.horizontal_wrapped(|ui| {
                            family.profiles.iter().for_each(|profile| self.tile(ui, profile))
                        });
                    });
                }
            });
        }
    }

    fn tile(&mut self, ui: &mut Ui, profile: &Arc<Profile>) {
        let is_chosen = share_tile(profile, &self.profile);
        let button = egui::Button::new("").selected(is_chosen).min_size(TILE);
        let response = ui.add(button).accessible_name(format!("{} profile {}", profile.family, profile.name));
        let (picture, label) = response.rect.shrink(3.0).split_top_bottom_at_y(response.rect.bottom() - 18.0);
        section::paint(ui.painter(), picture, profile, TILE_SCALE, theme::ink(ui, Ink::Belt));
        let font = theme::font(theme::SMALL, Weight::Regular);
        let painter = ui.painter().with_clip_rect(label);
        painter.text(label.center(), Align2::CENTER_CENTER, &profile.name, font, theme::ink(ui, Ink::Text));
        if is_chosen && self.takes_focus(ui, Focus::Tile) {
            response.request_focus();
        }
        if response.clicked() {
            (self.profile, self.focus) = (profile.clone(), Some(Focus::Grade));
            ui.ctx().request_repaint();
        }
    }

    fn title(&self, ui: &mut Ui) {
        let other_names: Vec<&str> =
            self.profile.spoken.iter().map(String::as_str).filter(|name| !name.contains(' ')).collect();
        ui.horizontal(|ui| {
            ui.label(theme::bold(&self.profile.name));
            if !other_names.is_empty() {
                ui.weak(format!("also marked {}", other_names.join(", ")));
            }
        });
    }

    /// The products of the chosen profile, under their makers. Gives the one that is pressed.
    fn grades(
        &mut self,
        ui: &mut Ui,
        offered: &[&Arc<Product>],
        offer: &Offer,
        style: Style,
    ) -> Option<Arc<Product>> {
        let products = grades(&self.profile, offered, offer.catalog);
        let is_present = |product: &Product| offer.present.is_some_and(|present| present.id == product.id);
        let first = products.iter().find(|product| is_present(product)).or(products.first())?;
        self.title(ui);
        section::enlarged(ui, &first.profile, ui.available_width(), style);
        let mut chosen = None;
        egui::ScrollArea::vertical().id_salt(&self.profile.name).auto_shrink(false).follow_focus(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            for of_maker in products.chunk_by(|a, b| a.maker() == b.maker()) {
                ui.label(theme::bold(of_maker[0].maker()));
                for &product in of_maker {
                    let response = grade(ui, product, is_present(product), style);
                    if product.id == first.id && self.takes_focus(ui, Focus::Grade) {
                        response.request_focus();
                    }
                    if response.clicked() {
                        chosen = Some(product.clone());
                    }
                }
            }
        });
        chosen
    }
}

fn grade(ui: &mut Ui, product: &Product, is_present: bool, style: Style) -> egui::Response {
    let basis = Basis::of(product);
    let ink = if basis == Basis::Published && !product.announced { Ink::Muted } else { Ink::Caution };
    let words = if product.announced { "announced".into() } else { format!("rating: {}", basis.words()) };
    let remark = egui::RichText::new(words).size(theme::SMALL).color(theme::ink(ui, ink));
    let button = egui::Button::new(&product.name).selected(is_present).right_text(remark).truncate();
    let widths: Vec<String> = product.widths_mm().map(|mm| style.brief_value(Length, mm)).collect();
    let response = ui
        .add_sized([ui.available_width(), 22.0], button)
        .accessible_name(&product.name)
        .on_hover_text(format!("Standard widths: {} {}", widths.join("; "), style.unit(Length)));
    if let Some(caveat) = &product.caveat {
        theme::remark(ui, Ink::Caution, caveat);
    }
    response
}
