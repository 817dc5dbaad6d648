//! The recommended drives as cards. They are sought on another thread, and the last ones stay on show meanwhile.

use std::sync::Arc;

use egui::{Align, Layout, RichText, Sense, Ui, vec2};

use super::background::Background;
use super::canvas::{common_scale, labelled_picture, thumbnail};
use super::scroll::FollowFocus;
use super::theme;
use crate::catalog::Catalog;
use crate::design::Design;
use crate::drawing::Ink;
use crate::font::{Weight, capitalised};
use crate::project::Project;
use crate::report::{parts_list, severity_ink};
use crate::search::{Filter, Found, NoDrive, Pick, Reason, Shortlist, recommend};
use crate::solver::{Finding, Severity, Solution, solve};
use crate::units::Style;

const PICTURE_HEIGHT: f32 = 88.0;
const FIGURES_WIDTH: f32 = 200.0;
const BUTTONS_WIDTH: f32 = 66.0;
const NOTICED_AFTER_S: f64 = 0.3;

pub struct Offer {
    pub shortlist: Shortlist,
    /// One for each pick; with none, the failing drive that is told of, if any.
    solutions: Vec<Solution>,
}

#[derive(Default)]
pub struct Cards {
    asked: Option<(Project, Arc<Catalog>, Filter)>,
    seeking: Option<Background<Offer>>,
    /// When the present search began, in egui's seconds.
    began: f64,
    pub offer: Option<Arc<Offer>>,
}

impl Cards {
    pub fn is_busy(&self) -> bool {
        self.seeking.is_some()
    }

    /// Says so over `area` where a search takes long enough to be noticed.
    pub fn show_wait(&self, ui: &Ui, area: egui::Rect) {
        let left_s = self.began + NOTICED_AFTER_S - ui.input(|input| input.time);
        if self.is_busy() && left_s > 0.0 {
            ui.ctx().request_repaint_after_secs(left_s as f32);
        } else if self.is_busy() {
            let (painter, badge) = (
                ui.ctx().layer_painter(ui.layer_id()),
                egui::Rect::from_center_size(area.center(), vec2(140.0, 36.0)),
            );
            let accent = theme::ink(ui, Ink::Accent);
            painter.rect(badge, 5.0, theme::ink(ui, Ink::Paper), (1.0, accent), egui::StrokeKind::Inside);
            painter.text(
                badge.center(),
                egui::Align2::CENTER_CENTER,
                "Searching…",
                theme::font(15.0, Weight::Bold),
                accent,
            );
        }
    }

    pub fn update(
        &mut self,
        ctx: &egui::Context,
        project: &Project,
        catalog: &Arc<Catalog>,
        filter: &Filter,
    ) {
        let is_asked = |asked: &(Project, Arc<Catalog>, Filter)| {
            asked.0 == *project && Arc::ptr_eq(&asked.1, catalog) && asked.2 == *filter
        };
        if !self.asked.as_ref().is_some_and(is_asked) {
            let (project, catalog, filter) =
                self.asked.insert((project.clone(), catalog.clone(), filter.clone())).clone();
            self.began = ctx.input(|input| input.time);
            self.seeking = Some(Background::start(ctx, move |cancel| {
                let shortlist = recommend(&project, &catalog, &filter, cancel);
                let solutions = match &shortlist.picks {
                    Ok(picks) => picks.iter().map(|pick| solve(&pick.design, &catalog)).collect(),
                    Err(NoDrive::Fault(fault)) => vec![solve(&fault.0, &catalog)],
                    Err(_) => Vec::new(),
                };
                Offer { shortlist, solutions }
            }));
        }
        self.offer = Background::finish(&mut self.seeking).map(Arc::new).or(self.offer.take());
    }
}

impl Offer {
    pub fn picks(&self) -> &[Pick] {
        self.shortlist.picks.as_deref().unwrap_or_default()
    }

    /// Cards that are `out_of_date` are dimmed, and their `buttons` do nothing.
    pub fn show(
        &self,
        ui: &mut Ui,
        style: Style,
        out_of_date: bool,
        mut buttons: impl FnMut(&mut Ui, &Pick),
    ) {
        if out_of_date {
            ui.disable();
        }
        if let Err(none) = &self.shortlist.picks {
            ui.colored_label(theme::ink(ui, Ink::Bad), format!("✖ {}", none.words(style)));
            if let Some(failing) = self.solutions.first() {
                theme::remark(ui, Ink::Muted, "One of the drives that were tried:");
                let (screen, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
                labelled_picture(ui, screen, failing, style);
            }
            return;
        }
        egui::ScrollArea::vertical().id_salt("cards").auto_shrink(false).follow_focus(ui, |ui| {
            super::scroll_by_keys(ui);
            let picture = vec2((0.2 * ui.available_width()).clamp(90.0, 240.0), PICTURE_HEIGHT);
            let scale =
                common_scale(self.solutions.iter().filter_map(|solution| solution.drive.as_ref()), picture);
            for (index, (pick, solution)) in self.picks().iter().zip(&self.solutions).enumerate() {
                let edge = if pick.why == Reason::Recommended { Ink::Accent } else { Ink::Rule };
                let card = theme::card(ui).stroke(egui::Stroke::new(1.0, theme::ink(ui, edge)));
                let content = |ui: &mut Ui| {
                    let (screen, _) = ui.allocate_exact_size(picture, Sense::hover());
                    thumbnail(ui, screen, solution, Some(scale));
                    let rest = FIGURES_WIDTH + BUTTONS_WIDTH + 2.0 * ui.spacing().item_spacing.x;
                    column(ui, ui.available_width() - rest, |ui| description(ui, pick, solution, style));
                    column(ui, FIGURES_WIDTH, |ui| figures(ui, pick, &self.picks()[0].found, style));
                    column(ui, BUTTONS_WIDTH, |ui| {
                        ui.vertical_centered_justified(|ui| buttons(ui, pick)).inner
                    });
                };
                ui.push_id(index, |ui| card.show(ui, |ui| ui.horizontal_top(content)));
            }
            theme::remark(
                ui,
                Ink::Muted,
                "The pictures are at one scale, and the percentages are against the first drive.",
            );
        });
    }
}

fn column(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui)) {
    let width = width.max(40.0);
    ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
        ui.set_width(width);
        content(ui);
    });
}

fn description(ui: &mut Ui, pick: &Pick, solution: &Solution, style: Style) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let why = RichText::new(capitalised(pick.why.words())).font(theme::font(theme::SMALL, Weight::Bold));
    ui.label(why.color(theme::ink(ui, Ink::Accent)));
    ui.label(RichText::new(pick.found.order_name()).font(theme::font(15.0, Weight::Bold)));
    ui.add(egui::Label::new(pick.layout_words(style)).wrap());
    let mut parts: Vec<(u32, String)> = Vec::new();
    for line in solution.drive.iter().flat_map(|drive| parts_list(&solution.design, drive, style)).skip(1) {
        match parts.iter_mut().find(|part| part.1 == line.designation) {
            Some(part) => part.0 += line.quantity,
            None => parts.push((line.quantity, line.designation)),
        }
    }
    let counted = |(count, name): (u32, String)| if count == 1 { name } else { format!("{count} × {name}") };
    theme::remark(ui, Ink::Muted, parts.into_iter().map(counted).collect::<Vec<_>>().join("; "));
    let drawbacks = pick.found.drawback_words();
    if !drawbacks.is_empty() {
        theme::remark(ui, Ink::Caution, capitalised(&drawbacks.join("; ")));
    }
    warnings(ui, solution, style);
    let key = solution.design.names_key();
    if pick.found.warnings > 0 && !key.is_empty() {
        theme::remark(ui, Ink::Muted, key.trim_start());
    }
    if let Some(caveat) = &pick.found.product.caveat {
        theme::remark(ui, Ink::Caution, caveat);
    }
    if let Some((brief, all)) = pick.also_as_briefly().zip(pick.also_as_words()) {
        if Weight::Regular.width(&all, theme::SMALL.into()) < 1.8 * f64::from(ui.available_width()) {
            theme::remark(ui, Ink::Muted, all);
        } else {
            theme::remark(ui, Ink::Muted, brief).on_hover_text(all);
        }
    }
}

fn figures(ui: &mut Ui, pick: &Pick, first: &Found, style: Style) {
    ui.spacing_mut().interact_size.y = 17.0;
    for (name, value, change) in pick.figures(first, style) {
        ui.horizontal(|ui| {
            ui.label(RichText::new(name).size(theme::SMALL).weak());
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add_sized(
                    vec2(46.0, 17.0),
                    egui::Label::new(RichText::new(change).size(theme::SMALL).weak()),
                );
                ui.label(value);
            });
        });
    }
}

/// A solution's errors and warnings, in small print.
pub fn warnings(ui: &mut Ui, solution: &Solution, style: Style) {
    for each in solution.findings.iter().filter(|finding| finding.severity() != Severity::Note) {
        finding(ui, each, &solution.design, style);
    }
}

pub fn finding(ui: &mut Ui, finding: &Finding, design: &Design, style: Style) {
    let words = format!("{} {}", finding.severity().sign(), finding.message(design, style));
    theme::remark(ui, severity_ink(finding.severity()), words);
}
