//! Opens the native window.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering};

use clap::Parser;

use super::filing::chooser::Desktop;
use super::store::Store;
use super::{App, placement, theme};
use crate::catalog::Catalog;
use crate::cli::arguments::WindowArguments;

/// wgpu's own variable, which names the graphics back end.
const BACK_END: &str = "WGPU_BACKEND";
/// Set for a start that follows a failed one, to how many have failed.
const FAILED_STARTS: &str = "PITCHLINE_FAILED_STARTS";
/// What is tried in turn after wgpu's own choice. Other systems have OpenGL alone.
const BACK_ENDS: &[&str] = if cfg!(windows) { &["vulkan", "gl", "dx12"] } else { &[] };

/// Once a second frame is begun, the first has been painted and the back end works.
static FRAMES_BEGUN: AtomicU64 = AtomicU64::new(0);

/// Runs the window with the process's arguments, until it is closed.
pub fn run_window() -> ExitCode {
    let WindowArguments { file } = WindowArguments::parse();
    // A back end that fails may do so by a panic.
    let cause = match std::panic::catch_unwind(|| open(file)) {
        Ok(Ok(())) => return ExitCode::SUCCESS,
        Ok(Err(error)) => error.to_string(),
        Err(panic) => {
            let text =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            text.unwrap_or("an unknown fault").chars().take(600).collect()
        }
    };
    if FRAMES_BEGUN.load(Ordering::Relaxed) > 1 {
        tell(&format!(
            "Pitchline has stopped: {cause}\nIt will offer to restore unsaved work at the next start."
        ));
        return ExitCode::from(101);
    }
    start_with_next_back_end().unwrap_or_else(|| {
        tell(&format!("The window could not be opened: {cause}\nWithout a display, use pitchline-cli."));
        ExitCode::from(2)
    })
}

/// In a process of its own, since a window system cannot be started twice in one. `None`: no back end is left.
fn start_with_next_back_end() -> Option<ExitCode> {
    let failed: usize = std::env::var(FAILED_STARTS).ok().and_then(|count| count.parse().ok()).unwrap_or(0);
    let mut again = std::process::Command::new(std::env::current_exe().ok()?);
    again
        .args(std::env::args_os().skip(1))
        .env(BACK_END, BACK_ENDS.get(failed)?)
        .env(FAILED_STARTS, (failed + 1).to_string());
    // This process ends at once, and takes the failed window with it.
    again.spawn().ok().map(|_| ExitCode::SUCCESS)
}

/// A program that was started from the desktop has no terminal to tell.
fn tell(message: &str) {
    use std::io::Write;
    let _ = writeln!(std::io::stderr(), "pitchline: {message}");
    let has_desktop = cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY"].iter().any(|name| std::env::var_os(name).is_some());
    if has_desktop && !std::io::stderr().is_terminal() {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("Pitchline cannot continue")
            .set_description(message)
            .show();
    }
}

fn open(file: Option<PathBuf>) -> eframe::Result {
    // The catalogue is read while the window system starts.
    std::thread::spawn(Catalog::built_in);
    let (store, mut problems) = (Store::of_user(), Vec::new());
    let settings = store.settings(&mut problems);
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png")).unwrap_or_default();
    let viewport =
        placement::viewport(settings.window).with_title("Pitchline").with_app_id("pitchline").with_icon(icon);
    let options = eframe::NativeOptions {
        viewport,
        system_font_fallback: false,
        // The usual menu's Quit would end the program without a question. With no menu, Cmd+Q is our own shortcut.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        })),
        ..Default::default()
    };
    let create = move |context: &eframe::CreationContext| {
        let (ctx, parent) = (&context.egui_ctx, context.winit_window().cloned());
        parent.iter().for_each(|window| placement::restore(ctx, window, settings.window));
        let app = App::new(ctx, store, settings, problems, file, Box::new(Desktop { parent }));
        theme::add_system_fonts(ctx);
        app
    };
    eframe::run_native("Pitchline", options, Box::new(|context| Ok(Box::new(create(context)))))
}

impl eframe::App for App {
    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        if self.pacer.pace(&mut input.events) {
            ctx.request_repaint();
        }
        // egui makes its glyph atlas as wide as the graphics card allows, which costs memory and start-up time.
        input.max_texture_side = input.max_texture_side.map(|side| side.min(2048));
    }

    fn logic(&mut self, ctx: &egui::Context, _: &mut eframe::Frame) {
        self.guard_closing(ctx);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        if FRAMES_BEGUN.fetch_add(u64::from(ui.ctx().current_pass_index() == 0), Ordering::Relaxed) == 0 {
            ui.ctx().request_repaint();
        }
        self.show(ui);
    }
}
