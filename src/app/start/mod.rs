//! The start page: a job's form on the left, and on the right what comes of it.

mod axis;
mod checked;
mod existing;
mod forms;
mod gallery;
mod motor;
mod replacing;
mod room;
mod service;
mod shafts;
mod sheet;
mod sizing;
mod starting;

use egui::{Align2, Panel, RichText, Sense, Ui, vec2};
pub use forms::Forms;
use sheet::{Gaps, Sheet};

use super::cards::Cards;
use super::command::{Command, Task};
use super::profiles::maker_menu;
use super::state::State;
use super::{scrolled, side_panel, theme};
use crate::design::examples::Template;
use crate::design::{Design, LoadError};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::jobs::Replacement;
use crate::project::Project;
use crate::report::shortlist::brief_words;
use crate::search::{Filter, GivenBelt, Pick, Reason};

#[derive(Default)]
pub struct StartPage {
    pub forms: Forms,
    /// Each form as it was when a design was last made of it.
    used: Forms,
    checked: Option<checked::Checked>,
    pub cards: Cards,
    gallery: gallery::Gallery,
}

/// What a form that is complete asks for.
struct Job {
    design: Result<Design, LoadError>,
    /// The belt that the drive must use.
    belt: Option<GivenBelt>,
    replaces: Option<Replacement>,
}

impl From<Result<Design, LoadError>> for Job {
    fn from(design: Result<Design, LoadError>) -> Self {
        Self { design, belt: None, replaces: None }
    }
}

impl StartPage {
    /// The forms, if they hold entries that are in no design.
    pub fn unused_forms(&self) -> Option<&Forms> {
        self.forms.hold_more_than(&self.used).then_some(&self.forms)
    }

    /// A design was made of the form on show.
    pub fn mark_used(&mut self) {
        self.used.take_shown_from(&self.forms);
    }

    pub fn show(&mut self, ui: &mut Ui, state: &mut State) {
        let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(10.0);
        Panel::top("jobs").frame(frame).show(ui, |ui| self.jobs(ui));
        let (mut gaps, mut job) = (Gaps::default(), None);
        side_panel(ui, Panel::left("job form"), 372.0, |ui| {
            scrolled(ui, |ui| {
                let style = state.style();
                let form = (self.forms.job as usize, self.forms.lays_out_axis);
                job =
                    ui.push_id(form, |ui| self.form(&mut Sheet { ui, style, gaps: &mut gaps }, state)).inner;
            });
        });
        egui::CentralPanel::default().frame(frame).show(ui, |ui| match job.filter(|_| gaps.are_none()) {
            Some(Job { design: Ok(design), belt, replaces }) if self.forms.job != Task::Check => {
                let two_stages = self.forms.filter.two_stages && self.may_have_stages();
                let filter = Filter { belt, two_stages, ..self.forms.filter.clone() };
                self.cards.update(ui.ctx(), &Project::of(&design), &state.catalog, &filter);
                self.recommendations(ui, replaces.as_ref(), state)
            }
            unseeking => {
                self.cards = Cards::default();
                match unseeking.map(|job| job.design) {
                    Some(Ok(design)) => {
                        self.checked = checked::Checked::of(design, self.checked.take());
                        self.checked.iter().for_each(|checked| checked.show(ui, state));
                    }
                    Some(Err(error)) => _ = ui.colored_label(theme::ink(ui, Ink::Bad), format!("✖ {error}")),
                    None => scrolled(ui, |ui| self.meanwhile(ui, &gaps, state)),
                }
            }
        });
    }

    fn jobs(&mut self, ui: &mut Ui) {
        ui.columns(Task::ALL.len(), |columns| {
            for (ui, job) in columns.iter_mut().zip(Task::ALL) {
                let (area, response) =
                    ui.allocate_exact_size(vec2(ui.available_width(), 50.0), Sense::click());
                let ((title, about), is_chosen) = (job.words(), self.forms.job == job);
                response
                    .widget_info(|| egui::WidgetInfo::selected(egui::Role::Button, true, is_chosen, title));
                let fill =
                    if is_chosen { ui.visuals().selection.bg_fill } else { theme::ink(ui, Ink::Paper) };
                let edge =
                    theme::ink(ui, if is_chosen || response.hovered() { Ink::Accent } else { Ink::Rule });
                let painter = ui.painter_at(area);
                painter.rect(area, 5.0, fill, egui::Stroke::new(1.0, edge), egui::StrokeKind::Inside);
                let lines = [
                    (title, 17.0, 15.0, Weight::Bold, Ink::Text),
                    (about, 35.0, theme::SMALL, Weight::Regular, Ink::Muted),
                ];
                for (text, down, size, weight, ink) in lines {
                    painter.text(
                        area.min + vec2(12.0, down),
                        Align2::LEFT_CENTER,
                        text,
                        theme::font(size, weight),
                        theme::ink(ui, ink),
                    );
                }
                if response.clicked() {
                    self.forms.job = job;
                }
            }
        });
    }

    fn form(&mut self, sheet: &mut Sheet, state: &mut State) -> Option<Job> {
        let job = match self.forms.job {
            Task::Size => {
                self.forms.sizing.show(sheet, state).map(|(design, belt)| Job { belt, ..design.into() })
            }
            Task::Check => self.forms.existing.show(sheet, state).map(Job::from),
            Task::Replace => self.forms.replacing.show(sheet).map(|old| Job {
                design: old.design(),
                belt: None,
                replaces: Some(old),
            }),
            Task::LayOut => {
                sheet.ui.horizontal(|ui| {
                    ui.selectable_value(&mut self.forms.lays_out_axis, false, "Fixed shafts");
                    ui.selectable_value(&mut self.forms.lays_out_axis, true, "A linear axis");
                });
                if self.forms.lays_out_axis {
                    self.forms.axis.show(sheet).map(Job::from)
                } else {
                    self.forms.shafts.show(sheet).map(Job::from)
                }
            }
        };
        if self.forms.job != Task::Check {
            sheet.form().row("Belts from", |ui| {
                maker_menu(ui, &mut self.forms.filter.maker, &state.catalog, ui.available_width())
            });
        }
        if self.may_have_stages() {
            sheet.ui.checkbox(&mut self.forms.filter.two_stages, "Two stages, with a layshaft");
        }
        sheet.ui.add_space(6.0);
        if sheet.ui.button("Clear the form").clicked() {
            self.forms.clear_shown();
        }
        job
    }

    fn may_have_stages(&self) -> bool {
        self.forms.job == Task::Size || (self.forms.job == Task::LayOut && !self.forms.lays_out_axis)
    }

    fn recommendations(&mut self, ui: &mut Ui, replaces: Option<&Replacement>, state: &mut State) {
        let style = state.style();
        self.cards.show_progress(ui);
        let Some(offer) = self.cards.offer.clone() else { return };
        ui.add(egui::Label::new(brief_words(&offer.shortlist, style)).wrap());
        for caution in replaces.iter().flat_map(|old| old.cautions()) {
            theme::remark(ui, Ink::Caution, format!("⚠ {caution}"));
        }
        let outcome = |pick: &Pick| Some(replaces?.outcome(pick.design.output_rpm()?));
        let remark = |pick: &Pick| {
            outcome(pick).map(|outcome| {
                (if outcome.is_a_loss() { Ink::Caution } else { Ink::Text }, outcome.words(style))
            })
        };
        let attempt = offer.show(ui, style, self.cards.is_out_of_date(), remark, |ui, pick| {
            let button = if pick.why == Reason::Recommended {
                theme::main_button(ui, "Use")
            } else {
                egui::Button::new("Use")
            };
            if ui.add(button).accessible_name(format!("Use {}", pick.found.belt_name())).clicked() {
                let mut design = Box::new(pick.design.clone());
                if let Some((old, outcome)) = replaces.zip(outcome(pick)) {
                    design.title.notes = old.notes(outcome, style);
                }
                state.run(Command::Begin { design, keeps_belt: false });
            }
        });
        if let Some(attempt) = attempt {
            state.run(Command::Begin { design: Box::new(attempt.design.clone()), keeps_belt: false });
        }
    }

    fn meanwhile(&mut self, ui: &mut Ui, gaps: &Gaps, state: &mut State) {
        let what =
            if self.forms.job == Task::Check { "The centres and the tension" } else { "Up to five drives" };
        ui.label(RichText::new(format!("{what} appear here as you type.")).size(15.0));
        ui.add(egui::Label::new(RichText::new(gaps.words()).weak()).wrap());
        if self.forms.job != Task::LayOut {
            return self.gallery.files_and_examples(ui, state);
        }
        match self.gallery.layouts(ui) {
            // An axis has no meaning without its move, which must be the designer's own.
            Some(template @ (Template::LinearAxis | Template::MovingMotor)) => {
                (self.forms.lays_out_axis, self.forms.axis.motor_moves) =
                    (true, template == Template::MovingMotor);
            }
            Some(template) => state.run(Command::New(template.example())),
            None => {}
        }
    }
}
