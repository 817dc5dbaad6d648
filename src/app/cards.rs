//! The recommended drives as cards. They are sought on another thread, and the last ones stay on show meanwhile.

use std::sync::Arc;

use egui::{Align, Layout, RichText, Sense, Ui, vec2};

use super::background::{Background, Progress, progress_bar};
use super::canvas::{common_scale, labelled_picture, thumbnail};
use super::scroll::FollowFocus;
use super::theme;
use crate::catalog::Catalog;
use crate::design::Design;
use crate::drawing::Ink;
use crate::font::{Weight, capitalised};
use crate::project::Project;
use crate::report::shortlist::RULE;
use crate::report::{all_parts, severity_ink};
use crate::search::{Attempt, Filter, NoDrive, Pick, Reason, Shortlist, recommend_observed};
use crate::solver::{Finding, Severity, Solution, solve};
use crate::units::Style;

const PICTURE_HEIGHT: f32 = 100.0;
const FIGURES_WIDTH: f32 = 248.0;
const BUTTONS_WIDTH: f32 = 66.0;

pub struct Offer {
    pub shortlist: Shortlist,
    /// One for each pick; with none, the failing drive that is told of, if any.
    solutions: Vec<Solution>,
}

#[derive(Default)]
pub struct Cards {
    asked: Option<(Project, Arc<Catalog>, Filter)>,
    seeking: Option<Background<Offer>>,
    progress: Option<Progress<Option<Shortlist>>>,
    /// The offer is that of the search which is asked for, although that may still go on.
    is_offer_current: bool,
    pub offer: Option<Arc<Offer>>,
}

impl Cards {
    pub fn is_busy(&self) -> bool {
        self.seeking.is_some()
    }

    pub fn is_out_of_date(&self) -> bool {
        !self.is_offer_current
    }

    pub fn show_progress(&self, ui: &mut Ui) {
        let part = self.progress.as_ref().and_then(|progress| progress.part).filter(|_| self.is_busy());
        let words = if self.is_offer_current {
            "Searching… These are the best drives so far."
        } else {
            "Searching…"
        };
        progress_bar(ui, part, words);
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
            let (progress, mut observer) = Progress::new(ctx);
            (self.progress, self.is_offer_current) = (Some(progress), false);
            self.seeking = Some(Background::start(ctx, move |cancel| {
                Offer::of(recommend_observed(&project, &catalog, &filter, cancel, &mut observer), &catalog)
            }));
        }
        let so_far = self.progress.as_mut().and_then(Progress::news).flatten().filter(|_| self.is_busy());
        let newest = Background::finish(&mut self.seeking).or_else(|| Some(Offer::of(so_far?, catalog)));
        if let Some(offer) = newest {
            (self.offer, self.is_offer_current) = (Some(Arc::new(offer)), true);
        }
    }
}

impl Offer {
    fn of(shortlist: Shortlist, catalog: &Catalog) -> Self {
        let solutions = match &shortlist.picks {
            Ok(picks) => picks.iter().map(|pick| solve(&pick.design, catalog)).collect(),
            Err(why) => why.failing_drive().map(|design| solve(design, catalog)).into_iter().collect(),
        };
        Self { shortlist, solutions }
    }

    pub fn picks(&self) -> &[Pick] {
        self.shortlist.picks.as_deref().unwrap_or_default()
    }

    /// Cards that are `out_of_date` are dimmed, and their `buttons` do nothing. `remark` may add a line to each.
    /// Gives the nearest attempt at a route, when the designer asks to open it.
    pub fn show(
        &self,
        ui: &mut Ui,
        style: Style,
        out_of_date: bool,
        remark: impl Fn(&Pick) -> Option<(Ink, String)>,
        mut buttons: impl FnMut(&mut Ui, &Pick),
    ) -> Option<&Attempt> {
        if out_of_date {
            ui.disable();
        }
        if let Err(none) = &self.shortlist.picks {
            ui.colored_label(theme::ink(ui, Ink::Bad), format!("✖ {}", none.words(style)));
            let attempt = if let NoDrive::NoRoute(attempt) = none { Some(&**attempt) } else { None };
            let opened =
                attempt.filter(|_| ui.add(theme::main_button(ui, "Open the nearest attempt")).clicked());
            if let Some(failing) = self.solutions.first() {
                theme::remark(
                    ui,
                    Ink::Muted,
                    if attempt.is_some() {
                        "You can then drag its wheels and the obstacles."
                    } else {
                        "One of the drives that were tried:"
                    },
                );
                let (screen, _) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
                labelled_picture(ui, screen, failing, style);
            }
            return opened;
        }
        egui::ScrollArea::vertical().id_salt("cards").auto_shrink(false).follow_focus(ui, |ui| {
            super::scroll_by_keys(ui);
            let picture = vec2((0.2 * ui.available_width()).clamp(90.0, 240.0), PICTURE_HEIGHT);
            let scale = common_scale(self.solutions.iter(), picture);
            for (index, (pick, solution)) in self.picks().iter().zip(&self.solutions).enumerate() {
                let edge = if pick.why == Reason::Recommended { Ink::Accent } else { Ink::Rule };
                let card = theme::card(ui).stroke(egui::Stroke::new(1.0, theme::ink(ui, edge)));
                let content = |ui: &mut Ui| {
                    let (screen, _) = ui.allocate_exact_size(picture, Sense::hover());
                    thumbnail(ui, screen, solution, Some(scale));
                    let rest = FIGURES_WIDTH + BUTTONS_WIDTH + 2.0 * ui.spacing().item_spacing.x;
                    column(ui, ui.available_width() - rest, |ui| {
                        let route = || self.shortlist.is_routed.then(|| (Ink::Text, pick.route_words()));
                        description(ui, pick, solution, remark(pick).or_else(route), style)
                    });
                    column(ui, FIGURES_WIDTH, |ui| figures(ui, pick, style));
                    column(ui, BUTTONS_WIDTH, |ui| {
                        ui.vertical_centered_justified(|ui| buttons(ui, pick)).inner
                    });
                };
                ui.push_id(index, |ui| card.show(ui, |ui| ui.horizontal_top(content)));
            }
            let routes = if self.shortlist.is_routed {
                " Among routes, the one with fewer idlers comes first, unless it has a serious drawback."
            } else {
                ""
            };
            theme::remark(ui, Ink::Muted, format!("{RULE}{routes} All pictures have the same scale."));
        });
        None
    }
}

fn column(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui)) {
    let width = width.max(40.0);
    ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
        ui.set_width(width);
        content(ui);
    });
}

fn description(ui: &mut Ui, pick: &Pick, solution: &Solution, remark: Option<(Ink, String)>, style: Style) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let why = RichText::new(capitalised(pick.why.words())).font(theme::font(theme::SMALL, Weight::Bold));
    ui.label(why.color(theme::ink(ui, Ink::Accent)));
    ui.label(RichText::new(pick.name()).font(theme::font(15.0, Weight::Bold)));
    ui.add(egui::Label::new(pick.layout_words(style).replace(" rpm", "\u{a0}rpm")).wrap());
    if let Some((ink, words)) = remark.filter(|(_, words)| !words.is_empty()) {
        theme::remark(ui, ink, words);
    }
    let mut parts: Vec<(u32, String)> = Vec::new();
    for line in all_parts(solution, style).into_iter().filter(|line| line.kind != "Belt") {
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
    for caveat in pick.caveats() {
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

fn figures(ui: &mut Ui, pick: &Pick, style: Style) {
    (ui.spacing_mut().interact_size.y, ui.spacing_mut().item_spacing.y) = (16.0, 0.0);
    let small = |text: String| RichText::new(text).size(theme::SMALL).weak();
    for figure in pick.figures(style) {
        ui.horizontal(|ui| {
            ui.label(small(figure.name.into()));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                ui.add_sized(vec2(66.0, 16.0), egui::Label::new(small(figure.remark)).extend());
                let ink = if figure.is_over_limit { Ink::Caution } else { Ink::Text };
                ui.colored_label(theme::ink(ui, ink), figure.value);
            });
        });
    }
}

/// A solution's errors and warnings in small print, the first of each kind.
pub fn warnings(ui: &mut Ui, solution: &Solution, style: Style) {
    let told: Vec<&Finding> =
        solution.findings.iter().filter(|finding| finding.severity() != Severity::Note).collect();
    for (index, each) in told.iter().enumerate() {
        let is_alike = |other: &&&Finding| other.code() == each.code();
        if !told[..index].iter().any(|earlier| is_alike(&earlier)) {
            let more = match told[index + 1..].iter().filter(is_alike).count() {
                0 => String::new(),
                count => format!(" ({count} more of this kind.)"),
            };
            let words = format!("{} {}{more}", each.severity().sign(), each.message(&solution.design, style));
            theme::remark(ui, severity_ink(each.severity()), words);
        }
    }
}

pub fn finding(ui: &mut Ui, finding: &Finding, design: &Design, style: Style) {
    let words = format!("{} {}", finding.severity().sign(), finding.message(design, style));
    theme::remark(ui, severity_ink(finding.severity()), words);
}
