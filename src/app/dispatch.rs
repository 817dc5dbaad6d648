//! What each command does.

use egui::Context;

use super::catalogue::OwnEditor;
use super::command::{Command, Tab};
use super::filing::{Next, Purpose};
use super::frame_import::FrameImport;
use super::history::History;
use super::{App, field, help};
use crate::design::TakeUp;
use crate::drawing::Ink;
use crate::editing::Edit;
use crate::export::{self, Format};

impl App {
    pub(super) fn run(&mut self, ctx: &Context, command: Command) {
        let (state, filing, canvas) = (&mut self.state, &mut self.filing, &mut self.canvas);
        canvas.let_go();
        state.notice = None;
        let selected = state.selected.unwrap_or(0);
        match command {
            Command::Start(job) => (self.tab, self.start.forms.job) = (Tab::Start, job),
            Command::Replace(marking) => {
                self.tab = Tab::Start;
                self.start.forms.begin_replacing(marking);
            }
            Command::Begin { design, keeps_belt } => {
                filing.leave_for(ctx, Next::Begin { design, keeps_belt }, state)
            }
            Command::KeepAlternative => state
                .edit(Edit::Keep(state.solved.whole().order_name(), Box::new(state.project.choice.clone()))),
            Command::AddStage => state.edit(Edit::AddStage),
            Command::RemoveStage => state.edit(Edit::RemoveStage),
            Command::ShowOtherStage => {
                field::drop_drafts(ctx);
                state.show_stage(state.solved.stage().other());
            }
            Command::New(example) => filing.leave_for(ctx, Next::New(example), state),
            Command::Open | Command::OpenTyped => {
                filing.leave_for(ctx, Next::Choose { typed: command == Command::OpenTyped }, state)
            }
            Command::OpenPath(path) => filing.leave_for(ctx, Next::Open(path), state),
            Command::Quit if self.catalogue.has_unsaved_belt() => filing
                .tell("Your belt is not saved", "Save it or cancel its dialog, and then close the window."),
            Command::Quit => filing.leave_for(ctx, Next::Quit, state),
            Command::Save => filing.save(ctx, None, state),
            Command::SaveAs => filing.choose(ctx, Purpose::Save(None), false, state),
            Command::ImportTable => filing.choose(ctx, Purpose::ImportTable, false, state),
            Command::ImportFrame => filing.choose(ctx, Purpose::ImportFrame, false, state),
            Command::ImportFrameFrom(path) => {
                (self.tab, self.frame_import) = (Tab::Design, Some(FrameImport::start(ctx, path)))
            }
            Command::ShowFrame => {
                state.project.underlay.iter().for_each(|underlay| canvas.show_with_drive(underlay.bounds()))
            }
            Command::FindRoute => {
                // A route is sought between shafts that stay. One that has a slide or a pivot of its own may still move.
                let design = &state.solved.design;
                if design.take_up.is_none()
                    && design.slot_mm.is_none()
                    && design.moving_shaft().is_some_and(|wheel| !design.pulleys[wheel].floating)
                {
                    state.project.set_take_up(Some(TakeUp::Fixed), None);
                    state.tell_of_change((
                        Ink::Muted,
                        "The shafts are now fixed. An idler will tension the belt.".into(),
                    ));
                }
                self.tab = Tab::Compare;
                self.compare.show_recommended();
            }
            Command::DefineBelt(belt) => {
                self.catalogue.editor = Some(OwnEditor::of_marking(belt, self.tab == Tab::Design))
            }
            Command::Export(format) => {
                let export = export::drive(
                    format,
                    &state.solved.whole().design,
                    state.solved.whole(),
                    &state.report_options(),
                );
                filing.choose(ctx, Purpose::Export(format, export), false, state);
            }
            Command::ExportComparison(format) => {
                self.compare
                    .export(format, state)
                    .into_iter()
                    .for_each(|export| filing.choose(ctx, Purpose::Export(format, export), false, state));
            }
            Command::MakeWheel => self.tab = Tab::Make,
            Command::ExportPart(_) | Command::ExportWithGrooves => {
                let (solved, options) = (state.solved.clone(), state.report_options());
                let (design, drive) = (&solved.design, solved.drive());
                let purpose = match command {
                    Command::ExportPart(format) => export::part::wheel(
                        format,
                        design,
                        drive,
                        selected,
                        self.make.clearance_mm(),
                        &options,
                    )
                    .map(|export| Purpose::ExportPart(format, export))
                    .map_err(|refused| refused.words(design, options.style)),
                    _ => export::part::assembly(solved.whole(), 0.0, options.style)
                        .map(|export| Purpose::Export(Format::Step, export)),
                };
                match purpose {
                    Ok(purpose) => filing.choose(ctx, purpose, false, state),
                    Err(why) => filing.tell("No file was written", why),
                }
            }
            Command::Undo | Command::Redo => {
                field::drop_drafts(ctx);
                let step = if command == Command::Undo { History::undo } else { History::redo };
                step(&mut state.history, &mut state.project);
                state.solve();
            }
            Command::Add(kind) => state.edit(Edit::Add(kind, None)),
            Command::FlipSide => state.edit(Edit::FlipSide(selected)),
            Command::ToggleLock => state.edit(Edit::ToggleLock(selected)),
            Command::Delete => match state.selected_barrier.take() {
                Some(barrier) => state.project.machine.set_footprint(barrier, None),
                None => state.edit(Edit::Remove(selected)),
            },
            Command::ReverseRotation => {
                state.project.machine.rotation = state.project.machine.rotation.reversed()
            }
            Command::NextWheel => {
                state.selected =
                    Some(state.selected.map_or(0, |wheel| (wheel + 1) % state.solved.design.pulleys.len()));
                ctx.memory_mut(|memory| memory.request_focus(crate::app::layout::canvas_id()));
            }
            Command::ShorterBelt | Command::LongerBelt => {
                let drive = state.solved.drive();
                let (now, mut belts) = (
                    drive.layout.belt_teeth().unwrap_or(0),
                    drive.product.belts_around(drive.length_mm().unwrap_or(0.0), 2).into_iter(),
                );
                let next = if command == Command::LongerBelt {
                    belts.find(|&teeth| teeth > now)
                } else {
                    belts.rfind(|&teeth| teeth < now)
                };
                next.into_iter().for_each(|teeth| state.edit(Edit::BeltTeeth(teeth)));
            }
            Command::TypeCentres => {
                self.tab = Tab::Design;
                canvas.type_centres();
            }
            Command::PasteRows => self.pasted = Some(String::new()),
            Command::Show(tab) => self.tab = tab,
            Command::Fit => canvas.fit(),
            Command::ZoomIn => canvas.zoom(1.25),
            Command::ZoomOut => canvas.zoom(0.8),
            Command::ToggleTable => state.settings.wheel_table ^= true,
            Command::Troubleshooting => self.help = Some(help::Page::Troubleshooting),
            Command::Storage => self.help = Some(help::Page::Storage),
            Command::Shortcuts => self.help = Some(help::Page::Shortcuts),
            Command::About => self.help = Some(help::Page::About),
        }
    }
}
