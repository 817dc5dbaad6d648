//! The filter by maker.

use egui::Ui;

use crate::app::field::{entry, menu};
use crate::catalog::{Catalog, Product};

/// One maker's name, or none for all makers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MakerFilter(Option<String>);

impl MakerFilter {
    pub fn takes(&self, product: &Product) -> bool {
        self.0.as_ref().is_none_or(|maker| *maker == product.maker())
    }

    pub fn show(&mut self, ui: &mut Ui, catalog: &Catalog, width: f32) {
        maker_menu(ui, &mut self.0, catalog, width);
    }
}

pub fn maker_menu(ui: &mut Ui, chosen: &mut Option<String>, catalog: &Catalog, width: f32) {
    const ALL: &str = "All makers";
    menu(ui, "Maker", chosen.clone().as_deref().unwrap_or(ALL), width, |ui| {
        for maker in [None].into_iter().chain(catalog.makers().into_iter().map(Some)) {
            if entry(ui, maker == chosen.as_deref(), maker.unwrap_or(ALL)) {
                *chosen = maker.map(String::from);
            }
        }
    });
}
