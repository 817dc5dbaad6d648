//! The Catalogue tab: every product with its data and sources, and the designer's own belts.

mod grid;
mod own;
mod own_table;
mod parts;
mod ratings;

use std::sync::Arc;

use egui::Ui;
pub use own::OwnEditor;

use super::command::{Command, Tab};
use super::field::choice;
use super::profiles::{self, MakerFilter};
use super::state::State;
use super::theme;
use crate::app::scroll::FollowFocus;
use crate::catalog::Product;
use crate::design::{DutyKind, Suitability};
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::solver::Basis;
use crate::words::marking::pulleys_words;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Any,
    Endless,
    Linear,
    DoubleSided,
    Published,
    Own,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Table,
    Curves,
    Lengths,
    Pulleys,
    Data,
}

#[derive(Default)]
pub struct CatalogueTab {
    search: String,
    kind: Kind,
    maker: MakerFilter,
    page: Page,
    /// The id of the product on show; else the design's.
    chosen: Option<String>,
    pub editor: Option<OwnEditor>,
    /// The own product whose removal is being asked about.
    pub removing: Option<Arc<Product>>,
    /// The product that the list last scrolled to.
    scrolled_to: String,
}

impl Kind {
    fn takes(self, product: &Product) -> bool {
        match self {
            Self::Any => true,
            Self::Endless => DutyKind::Rotary.suitability(product) == Suitability::Made,
            Self::Linear => DutyKind::Linear.suitability(product) == Suitability::Made,
            Self::DoubleSided => product.profile.double_sided,
            Self::Published => Basis::of(product) == Basis::Published,
            Self::Own => product.own.is_some(),
        }
    }
}

impl CatalogueTab {
    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let chosen = self.chosen.as_ref().and_then(|id| state.catalog.product(id));
        let product = chosen.unwrap_or(&state.solved.drive().product).clone();
        let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(8.0);
        egui::Panel::left("products")
            .exact_size(270.0)
            .resizable(false)
            .frame(frame)
            .show(ui, |ui| self.list(ui, &product, state));
        egui::CentralPanel::default().show(ui, |ui| {
            self.heading(ui, &product, state);
            ui.push_id((&product.id, self.page as u8), |ui| match self.page {
                Page::Table => ratings::table(ui, &product, state),
                Page::Curves => ratings::curves(ui, &product, state),
                Page::Lengths => parts::lengths(ui, &product, state.style()),
                Page::Pulleys => parts::pulleys(ui, &product, state),
                Page::Data => parts::data(ui, &product, state),
            });
        });
    }

    pub fn has_unsaved_belt(&self) -> bool {
        self.editor.as_ref().is_some_and(OwnEditor::has_input)
    }

    pub fn dialog(&mut self, ctx: &egui::Context, state: &mut State) {
        let mut saved = None;
        self.editor.take_if(|editor| !editor.show(ctx, &mut saved, state));
        if let Some(product) = saved.and_then(|id| state.catalog.product(&id)) {
            self.reveal(product);
        }
        self.removing.take_if(|product| {
            let text = format!(
                "{} will be removed from your catalogue. Designs that use it keep their own copy.",
                product.name
            );
            let pressed = super::ask(ctx, "Remove the belt?", &text, &["Remove", "Cancel"]);
            if pressed == Some(0) {
                own::store(&product.id, None, state)
                    .unwrap_or_else(|problem| state.notice = Some((Ink::Bad, problem)));
            }
            pressed.is_some()
        });
    }

    /// Shows `product`, and drops each filter that would hide it.
    fn reveal(&mut self, product: &Product) {
        self.chosen = Some(product.id.clone());
        self.search.clear();
        if !self.kind.takes(product) {
            self.kind = Kind::Any;
        }
        if !self.maker.takes(product) {
            self.maker = MakerFilter::default();
        }
    }

    fn list(&mut self, ui: &mut Ui, shown: &Product, state: &mut State) {
        let editor = egui::TextEdit::singleline(&mut self.search)
            .hint_text("Search by name or marking")
            .char_limit(80);
        ui.add(editor.desired_width(f32::INFINITY).margin(egui::vec2(4.0, 3.0))).accessible_name("Search");
        let kinds = [
            (Kind::Any, "All belts"),
            (Kind::Endless, "Endless"),
            (Kind::Linear, "For linear drives"),
            (Kind::DoubleSided, "Double-sided"),
            (Kind::Published, "With a published rating"),
            (Kind::Own, "Your own"),
        ];
        choice(ui, "Kind of belt", &mut self.kind, &kinds, ui.available_width());
        self.maker.show(ui, &state.catalog, ui.available_width());
        if ui.add_sized([ui.available_width(), 22.0], egui::Button::new("Add your own belt…")).clicked() {
            self.editor = Some(OwnEditor::default());
        }
        ui.separator();
        let (search, marked) = (self.search.to_lowercase(), state.read_marking(&self.search).into_fits());
        // Always one child, so that the ids of the rows below do not change.
        ui.push_id("pulleys", |ui| {
            for sentence in pulleys_words(&marked) {
                theme::remark(ui, Ink::Muted, sentence);
            }
        });
        let matches = |product: &&Arc<Product>| {
            let named = search
                .split_whitespace()
                .all(|word| product.name.to_lowercase().contains(word) || product.id.contains(word));
            self.kind.takes(product)
                && self.maker.takes(product)
                && (named || marked.iter().any(|found| found.product.id == product.id))
        };
        let products: Vec<&Arc<Product>> = state.catalog.products.iter().filter(matches).collect();
        egui::ScrollArea::vertical().auto_shrink(false).follow_focus(ui, |ui| {
            if products.is_empty() {
                ui.weak("No belt matches.");
            }
            let is_new = std::mem::replace(&mut self.scrolled_to, shown.id.clone()) != shown.id;
            if let Some(product) = profiles::tree(ui, &products, shown, is_new, &state.catalog) {
                self.chosen = Some(product.id.clone());
            }
        });
    }

    fn heading(&mut self, ui: &mut Ui, product: &Arc<Product>, state: &mut State) {
        ui.horizontal_wrapped(|ui| {
            ui.label(egui::RichText::new(&product.name).font(theme::font(17.0, crate::font::Weight::Bold)));
            let basis = Basis::of(product);
            ui.colored_label(
                theme::ink(ui, if basis == Basis::Published { Ink::Muted } else { Ink::Caution }),
                format!("{}; rating: {}", product.maker(), basis.words()),
            );
            ui.add_space(12.0);
            let usable = state.solved.drive().product.id != product.id
                && state.solved.design.suitability(product) != Suitability::Unusable;
            let button = ui.add_enabled(usable, egui::Button::new("Use in the design"));
            if button
                .on_disabled_hover_text(
                    "This belt is already in use, or it is open-ended and the drive is rotary.",
                )
                .clicked()
            {
                state.edit(Edit::Product(product.clone(), None, None));
                state.run(Command::Show(Tab::Design));
            }
            let label = if product.own.is_some() {
                "Edit, or import its table…"
            } else {
                "Import a rating table for it…"
            };
            if ui.button(label).clicked() {
                self.editor = Some(OwnEditor::of(product));
            }
            if state.own.iter().any(|own| own.id.eq_ignore_ascii_case(&product.id))
                && ui.button("Remove…").clicked()
            {
                self.removing = Some(product.clone());
            }
        });
        if let Some(stored) = state.hidden_own(&product.id).cloned() {
            ui.horizontal_wrapped(|ui| {
                let told =
                    "This is the copy in the design. Your catalogue has a different belt with the same name.";
                ui.colored_label(theme::ink(ui, Ink::Caution), told);
                if ui.button("Use the belt from my catalogue").clicked() {
                    state.project.choice.own_product = Some(stored);
                }
            });
        }
        ui.horizontal(|ui| {
            let pages = [
                (Page::Table, "Rating table"),
                (Page::Curves, "Rating curves"),
                (Page::Lengths, "Lengths"),
                (Page::Pulleys, "Pulleys"),
                (Page::Data, "Data and sources"),
            ];
            for (page, label) in pages {
                ui.selectable_value(&mut self.page, page, label);
            }
        });
        ui.separator();
    }
}
