//! An eframe window with nothing in it: the yardstick of `benches/startup.py`.

fn main() -> eframe::Result {
    let viewport = egui::ViewportBuilder::default().with_inner_size([1280.0, 720.0]);
    eframe::run_ui_native("Empty", eframe::NativeOptions { viewport, ..Default::default() }, |ui, _| {
        egui::CentralPanel::default().show(ui, |_| {});
    })
}
