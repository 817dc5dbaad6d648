//! The Compare tab. Searching and sorting run on other threads; the last result stays on show meanwhile.

mod alternatives;
mod charts;
mod listed;
mod table;
mod view;

use std::sync::Arc;

use alternatives::Kept;
use egui::Ui;
use listed::Listed;
use view::{Query, View};

use super::background::{Background, Progress, progress_bar};
use super::cards::Cards;
use super::command::{Command, Tab};
use super::field::{Form, entry, menu};
use super::profiles::maker_menu;
use super::stage_switch::stage_switch;
use super::state::State;
use super::{inputs, theme};
use crate::app::scroll::FollowFocus;
use crate::catalog::Catalog;
use crate::design::DutyKind;
use crate::design::limits::MAX_ALTERNATIVES;
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::export::{self, Export, Format};
use crate::project::{Choice, Project};
use crate::report::comparison::{Preface, miss_words};
use crate::report::job::job_sentence;
use crate::report::shortlist::brief_words;
use crate::search::{self, Comparison, Filter, Found, Pick};
use crate::units::Quantity;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Recommended,
    Table,
    SideBySide,
    Capacity,
    Scatter,
    Preselection,
}

#[derive(Default)]
pub struct CompareTab {
    page: Page,
    query: Query,
    /// The machine and the drive that the lists are for.
    asked: Option<(Project, Arc<Catalog>)>,
    /// The whole drive that two stages are recommended for, and the same with each design that was used since.
    staged: Vec<Project>,
    two_stages: bool,
    /// The same with each drive that was used from the lists. The lists then stay, although centres that are left open
    /// would now be others.
    adopted: Vec<Project>,
    cards: Cards,
    search: Option<Background<Comparison>>,
    progress: Option<Progress<(usize, Option<Found>)>>,
    /// How many drives the search has found, and the best of them.
    so_far: (usize, Option<Found>),
    comparison: Option<Arc<Comparison>>,
    /// What the view, or the job that makes it, is for.
    viewed: Option<Query>,
    arranging: Option<Background<View>>,
    view: Option<Arc<View>>,
    /// The table has not shown this view yet, and must begin at its first row.
    is_view_new: bool,
    kept: Kept,
    picked: Option<Found>,
    preselection_range: Option<String>,
}

impl CompareTab {
    pub fn is_busy(&self) -> bool {
        self.search.is_some() || self.arranging.is_some() || self.cards.is_busy()
    }

    #[cfg(feature = "bench")]
    pub fn show_table(&mut self) {
        self.page = Page::Table;
    }

    fn picks(&self) -> &[Pick] {
        self.cards.offer.as_ref().map_or(&[], |offer| offer.picks())
    }

    fn exports_alternatives(&self, format: Format) -> bool {
        (self.page, format) == (Page::SideBySide, Format::Csv) && !self.kept.contenders.is_empty()
    }

    pub fn export(&self, format: Format, state: &State) -> Option<Export> {
        if self.exports_alternatives(format) {
            return Some(export::alternatives_csv(&self.kept.contenders, state.style()));
        }
        let View { comparison, arrangement, rows, .. } = &**self.view.as_ref()?;
        let preface = Preface {
            title: Some(&state.project.title),
            recommended: self.picks(),
            alternatives: &self.kept.contenders,
        };
        export::comparison(format, comparison, arrangement, rows, preface, &state.report_options())
    }

    fn update(&mut self, ctx: &egui::Context, state: &State) {
        let (project, settings) = (question(&state.solved.belt_alone()), &state.settings);
        let serves = |(asked, catalog): &(Project, Arc<Catalog>)| {
            (*asked == project || self.adopted.contains(&project)) && Arc::ptr_eq(catalog, &state.catalog)
        };
        if !self.asked.as_ref().is_some_and(serves) {
            self.adopted.clear();
            let (project, catalog) = self.asked.insert((project, state.catalog.clone())).clone();
            let (progress, mut observer) = Progress::new(ctx);
            self.progress = Some(progress);
            self.search = Some(Background::start(ctx, move |cancel| {
                search::search_observed(&project, &catalog, cancel, &mut observer)
            }));
        }
        if let Some(so_far) = self.progress.as_mut().and_then(Progress::news) {
            self.so_far = so_far;
        }
        let whole = state.project.shown_stage().map(|_| Project::of(&state.solved.project.whole_drive()));
        if whole.as_ref().is_none_or(|whole| !self.staged.contains(whole)) {
            self.staged = whole.into_iter().collect();
        }
        if let Some((asked, catalog)) = &self.asked {
            let filter = Filter { two_stages: self.two_stages, ..settings.filter.clone() };
            self.cards.update(ctx, self.staged.first().unwrap_or(asked), catalog, &filter);
        }
        self.kept.update(state);
        if let Some(comparison) = Background::finish(&mut self.search) {
            (self.comparison, self.viewed, self.picked) = (Some(Arc::new(comparison)), None, None);
        }
        self.query.filter.clone_from(&settings.filter);
        (self.query.rank, self.query.all, self.query.style) =
            (settings.rank, settings.every_drive, settings.style);
        // The table is led by the first recommendation, so it waits for that.
        if self.cards.is_busy() || self.search.is_some() {
            self.viewed = None;
        } else if let Some(comparison) =
            self.comparison.clone().filter(|_| self.viewed.as_ref() != Some(&self.query))
        {
            let (query, first) = (
                self.viewed.insert(self.query.clone()).clone(),
                self.picks().first().filter(|first| first.stages.is_none()).cloned(),
            );
            self.arranging = Some(Background::start(ctx, move |_| {
                View::new(
                    first.map(|first| Arc::new(comparison.with_lead(&first))).unwrap_or(comparison),
                    &query,
                )
            }));
        }
        if let Some(view) = Background::finish(&mut self.arranging) {
            (self.view, self.is_view_new) = (Some(Arc::new(view)), true);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(8.0);
        egui::Panel::top("job").frame(frame).show(ui, |ui| job_fields(ui, state));
        state.refresh();
        self.update(ui.ctx(), state);
        egui::CentralPanel::default().show(ui, |ui| {
            egui::ScrollArea::horizontal().id_salt("bar").follow_focus(ui, |ui| self.bar(ui, state));
            self.summary(ui, state);
            ui.separator();
            match (self.page, self.view.clone()) {
                (Page::Recommended, _) => self.recommended(ui, state),
                (Page::SideBySide, _) => alternatives::show(ui, &self.kept, state),
                (Page::Capacity, _) => charts::capacity(ui, &self.kept, state),
                (Page::Preselection, _) => charts::preselection(
                    ui,
                    &mut self.preselection_range,
                    self.query.filter.maker.as_ref(),
                    state,
                ),
                (Page::Table, Some(view)) => table::show(ui, self, &view, state),
                (Page::Scatter, Some(view)) => charts::scatter(ui, self, &view, state),
                (Page::Table | Page::Scatter, None) => {}
            }
        });
        self.update(ui.ctx(), state);
    }

    fn bar(&mut self, ui: &mut Ui, state: &mut State) {
        ui.horizontal(|ui| {
            let side_by_side = format!("Alternatives ({})", state.project.alternatives.len());
            let pages = [
                (Page::Recommended, "Recommended"),
                (Page::Table, "All drives"),
                (Page::SideBySide, &side_by_side),
                (Page::Capacity, "Capacity"),
                (Page::Scatter, "Scatter"),
                (Page::Preselection, "Pre-selection"),
            ];
            for (page, label) in pages {
                ui.selectable_value(&mut self.page, page, label);
            }
            ui.separator();
            if self.page == Page::Recommended
                && state.project.shown_stage().is_none()
                && state.solved.design.has_one_input_and_output()
            {
                ui.checkbox(&mut self.two_stages, "Two stages");
            } else if !matches!(self.page, Page::Recommended | Page::SideBySide) {
                stage_switch(ui, state);
            }
            let mut filter = state.settings.filter.clone();
            ui.checkbox(&mut filter.ex_stock, "In stock");
            ui.checkbox(&mut filter.published, "Published ratings");
            maker_menu(ui, &mut filter.maker, &state.catalog, 104.0);
            range_menu(ui, "Range", &mut filter.range, "All ranges", 120.0, state);
            state.settings.filter = filter;
        });
    }

    fn summary(&self, ui: &mut Ui, state: &mut State) {
        let style = state.style();
        let is_about_all = matches!(self.page, Page::Table | Page::Scatter);
        let words = match (&self.view, &self.cards.offer) {
            (Some(view), _) if is_about_all && !self.is_busy() => {
                let (comparison, count) = (&view.comparison, view.count_words(self.page == Page::Table));
                format!("{} {count}{}", job_sentence(&comparison.job, style), comparison.costs.words())
            }
            _ if self.page == Page::SideBySide => job_sentence(&state.solved.whole().design, style),
            (_, Some(offer)) if !is_about_all && !self.cards.is_out_of_date() => {
                brief_words(&offer.shortlist, style)
            }
            _ => "Searching…".into(),
        };
        ui.horizontal(|ui| {
            for format in [Format::Pdf, Format::Csv] {
                let is_ready = !self.is_busy() || self.exports_alternatives(format);
                ui.add_enabled_ui(is_ready, |ui| Command::ExportComparison(format).button(ui, state));
            }
            ui.add(egui::Label::new(words).wrap());
        });
        self.show_progress(ui, is_about_all);
        if let Some(miss) =
            self.view.as_ref().and_then(|view| view.comparison.miss.as_ref()).filter(|_| is_about_all)
        {
            ui.colored_label(
                theme::ink(ui, Ink::Bad),
                format!("✖ {}", miss_words(miss, !self.picks().is_empty(), style)),
            );
        }
    }

    fn show_progress(&self, ui: &mut Ui, is_about_all: bool) {
        let Some(progress) = self.progress.as_ref().filter(|_| is_about_all && self.search.is_some()) else {
            return self.cards.show_progress(ui);
        };
        let (count, best) = &self.so_far;
        let best = best
            .as_ref()
            .map_or(String::new(), |best| format!(" The best so far is {}.", best.name_with_maker()));
        progress_bar(ui, progress.part, &format!("{count} drives found.{best}"));
    }

    pub fn show_recommended(&mut self) {
        self.page = Page::Recommended;
    }

    fn recommended(&mut self, ui: &mut Ui, state: &mut State) {
        let Some(offer) = self.cards.offer.clone() else { return };
        let attempt = offer.show(
            ui,
            state.style(),
            self.cards.is_out_of_date(),
            |_| None,
            |ui, pick| {
                if pick.stages.is_some() || state.project.shown_stage().is_some() {
                    return self.staged_buttons(ui, pick, state);
                }
                let listed = Listed {
                    found: &pick.found,
                    tension: pick.choice.tension,
                    choice: &|| Some(pick.choice.clone()),
                };
                self.use_button(ui, &listed, state);
                self.keep_box(ui, &listed, "Keep", state);
            },
        );
        if let Some(attempt) = attempt {
            state.edit(Edit::Use(Box::new(attempt.choice.clone())));
            state.run(Command::Show(Tab::Design));
        }
    }

    /// Where either it or the present drive has two stages, a drive is used or kept as a whole design.
    fn staged_buttons(&mut self, ui: &mut Ui, pick: &Pick, state: &mut State) {
        let name = pick.belts().iter().map(Found::order_name).collect::<Vec<_>>().join(" + ");
        let design = Project::of(&pick.design).whole_drive();
        let in_use = state.project.whole_drive() == design;
        let button = ui.add_enabled(!in_use, egui::Button::new(if in_use { "In use" } else { "Use" }));
        if button.accessible_name(format!("Use {name}")).clicked() {
            if self.staged.is_empty() {
                self.staged.extend(self.asked.as_ref().map(|(asked, _)| asked.clone()));
            }
            self.staged.push(Project::of(&design));
            state.notice = Some((Ink::Good, format!("✓ The belts are now {name}.")));
            state.selected = None;
            state.edit(Edit::UseDesign(Box::new(design.clone())));
        }
        let at = (0..state.project.alternatives.len())
            .find(|&index| state.project.design_of_alternative(index) == design);
        keep_box(ui, at, "Keep", &name, || Some(Edit::KeepDesign(name.clone(), Box::new(design))), state);
    }

    /// What gives the choice for a drive of the table, unless the table is out of date.
    fn chooser(&self) -> impl Fn(&Found) -> Option<Choice> + use<> {
        let comparison = self.view.as_ref().map(|view| view.comparison.clone()).filter(|_| !self.is_busy());
        move |found| Some(comparison.as_ref()?.choice(found))
    }

    fn keep_box(&mut self, ui: &mut Ui, listed: &Listed, label: &str, state: &mut State) {
        let name = listed.found.order_name();
        let keep = || Some(Edit::Keep(name.clone(), Box::new((listed.choice)()?)));
        keep_box(ui, self.kept.index_of(listed), label, &name, keep, state);
    }

    fn use_button(&mut self, ui: &mut Ui, listed: &Listed, state: &mut State) {
        let (found, name) = (listed.found, listed.found.order_name());
        let in_use = listed.is(self.kept.present.as_ref(), &state.solved.design);
        let button = egui::Button::new(if in_use { "In use" } else { "Use" });
        let response = ui.add_enabled(!in_use, button).accessible_name(format!("Use {name}"));
        if response.gained_focus() {
            response.scroll_to_me(Some(egui::Align::Center));
        }
        let Some(choice) = response.clicked().then(listed.choice).flatten() else { return };
        let mut adopting = question(&state.solved.belt_alone());
        adopting.adopt(choice.clone());
        let design = adopting.present_design();
        let length = |mm| state.style().show(Quantity::Length, mm);
        let layout = match design.moving_wheel() {
            _ if design.is_pair() => format!("the centre distance is {}", length(found.centre_mm)),
            _ if design.proposed_tensioner().is_some() => "a tensioner is placed".into(),
            Some(wheel) if design.axis().is_none() => format!("{} tensions it", design.wheel_name(wheel)),
            _ => "the wheels stay where they are".into(),
        };
        state.notice = Some((Ink::Good, format!("✓ The belt is now {name}, and {layout}.")));
        if design.pulleys.len() == state.solved.design.pulleys.len() {
            self.adopted.push(adopting);
        }
        // A tensioner that is placed anew changes the wheels' numbers.
        state.selected = None;
        state.edit(Edit::Use(Box::new(choice)));
    }
}

/// `at` is the drive's index among the alternatives, if it is kept.
fn keep_box(
    ui: &mut Ui,
    at: Option<usize>,
    label: &str,
    name: &str,
    keep: impl FnOnce() -> Option<Edit>,
    state: &mut State,
) {
    let may = at.is_some() || state.project.can_keep_alternative();
    let response = ui.add_enabled(may, egui::Checkbox::new(&mut at.is_some(), label));
    let response = response
        .accessible_name(format!("Keep {name}"))
        .on_hover_text("Keep it in the design as an alternative");
    if response.gained_focus() {
        response.scroll_to_me(Some(egui::Align::Center));
    }
    if response
        .on_disabled_hover_text(format!("A design can have up to {MAX_ALTERNATIVES} alternatives."))
        .clicked()
    {
        at.map(Edit::Discard).or_else(keep).into_iter().for_each(|edit| state.edit(edit));
    }
}

/// All of a project that a search depends on.
fn question(project: &Project) -> Project {
    Project { title: Default::default(), ..project.without_alternatives() }
}

fn job_fields(ui: &mut Ui, state: &mut State) {
    let style = state.style();
    ui.spacing_mut().item_spacing.x = 20.0;
    // The column of the duty and of each group of targets. A narrow window has one column less.
    let column_of = if ui.available_width() < 980.0 { [0, 1, 1, 2, 2] } else { [0, 1, 1, 2, 3] };
    ui.columns(column_of[4] + 1, |columns| {
        for (index, column) in column_of.into_iter().enumerate() {
            let ui = &mut columns[column];
            ui.spacing_mut().item_spacing.x = 6.0;
            ui.set_max_width(ui.available_width().min(290.0));
            match index.checked_sub(1) {
                Some(group) => inputs::TARGETS[group](&mut Form { ui, style }, state),
                None if state.project.machine.duty.kind() == DutyKind::Rotary => {
                    inputs::rotary_fields(&mut Form { ui, style }, state)
                }
                None => {
                    _ = ui.vertical(|ui| {
                        ui.label("Set the linear duty and the pulley positions in the Design tab.")
                    })
                }
            }
        }
    });
}

/// The ranges that serve the present kind of duty.
fn range_menu(
    ui: &mut Ui,
    name: &str,
    chosen: &mut Option<String>,
    if_none: &str,
    width: f32,
    state: &State,
) {
    menu(ui, name, chosen.clone().as_deref().unwrap_or(if_none), width, |ui| {
        let mut ranges: Vec<Option<&String>> = vec![None];
        for product in
            state.catalog.products.iter().filter(|product| search::is_compared(product, &state.solved.design))
        {
            if !ranges.contains(&Some(&product.range)) {
                ranges.push(Some(&product.range));
            }
        }
        for range in ranges {
            if entry(ui, chosen.as_ref() == range, range.map_or(if_none, String::as_str)) {
                *chosen = range.cloned();
            }
        }
    });
}
