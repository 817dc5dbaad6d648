//! Puts the window where it was, as far as the screens still allow.

use egui::{Rect, Vec2, ViewportBuilder, ViewportCommand, pos2, vec2};
use winit::dpi::{LogicalSize, PhysicalPosition, PhysicalSize};

use super::store::Window;

/// In the desktop's points, as all sizes here.
const USUAL_SIZE: Vec2 = vec2(1280.0, 720.0);
/// What the panels need. A window is smaller only where its screen is, and its content then [shrinks](shrinkage).
const LEAST_SIZE: Vec2 = vec2(1024.0, 600.0);
/// What a title bar and a task bar take of a screen.
const DESKTOP_BARS: Vec2 = vec2(0.0, 80.0);
/// This much of the title bar must be on one screen, so that the window can be taken hold of.
const GRIP: Vec2 = vec2(160.0, 20.0);

pub fn viewport(stored: Option<Window>) -> ViewportBuilder {
    let builder =
        ViewportBuilder::default().with_inner_size(stored.map_or(USUAL_SIZE, |window| window.size.into()));
    // Under X11 the window manager chooses the place, unless the window is made with one.
    match stored.and_then(|window| window.position) {
        Some(position) => builder.with_position(position),
        None => builder,
    }
}

/// The screens are known only once there is a window, which is not yet shown.
pub fn restore(ctx: &egui::Context, window: &winit::window::Window, stored: Option<Window>) {
    // In pixels, and what each screen has room for in points.
    let (screens, rooms): (Vec<Rect>, Vec<Vec2>) = (window.available_monitors())
        .map(|screen| {
            let (PhysicalPosition { x, y }, PhysicalSize { width, height }) =
                (screen.position(), screen.size());
            let area = Rect::from_min_size(pos2(x as f32, y as f32), vec2(width as f32, height as f32));
            (area, area.size() / screen.scale_factor() as f32 - DESKTOP_BARS)
        })
        .filter(|(_, room)| room.min_elem() > 0.0)
        .unzip();
    let least = rooms.iter().fold(LEAST_SIZE, |least, &room| least.min(0.9 * room));
    window.set_min_inner_size(Some(LogicalSize::new(least.x, least.y)));

    let wanted = stored.map_or(USUAL_SIZE, |window| window.size.into());
    let room = rooms.into_iter().reduce(Vec2::max).unwrap_or(wanted);
    // A stored size that its screen can hold at all was the user's choice.
    let fits = stored.is_some() && wanted.min(room + DESKTOP_BARS) == wanted;
    let (size, scale) = (if fits { wanted } else { wanted.min(room) }, window.scale_factor() as f32);
    let mut pixels = size * scale;
    if let Some(position) = stored.and_then(|window| window.position) {
        let area = Rect::from_min_size(position.into(), size) * scale;
        // A window that had to be made smaller was stored for other screens, and so was its position.
        let area = if size == wanted { on_screen(area, &screens) } else { centred(area, &screens) };
        window.set_outer_position(PhysicalPosition::new(area.left(), area.top()));
        pixels = area.size();
    }
    let _ = window.request_inner_size(PhysicalSize::new(pixels.x, pixels.y));
    // X11 forgets this if it is asked of a window that is not shown yet.
    if stored.map_or(size != wanted, |window| window.maximised) {
        ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
}

/// The factor on the user's zoom with which the panels fit a window of this size. It goes in steps, so that
/// resizing does not set the fonts anew in every frame.
pub fn shrinkage(size: Vec2) -> f32 {
    (((size.round() / LEAST_SIZE).min_elem() * 20.0).floor() / 20.0).clamp(0.5, 1.0)
}

/// `area` where its title bar is within reach, and else the middle of the nearest screen.
fn on_screen(area: Rect, screens: &[Rect]) -> Rect {
    let title_bar = area.with_max_y(area.top() + GRIP.y);
    let holds_grip = |screen: &Rect| {
        let shown = screen.expand(1.0).intersect(title_bar);
        shown.width() >= GRIP.x && shown.height() >= GRIP.y / 2.0
    };
    if screens.iter().any(holds_grip) { area } else { centred(area, screens) }
}

/// In the middle of the nearest screen, with room round it.
fn centred(area: Rect, screens: &[Rect]) -> Rect {
    let distance = |screen: &Rect| screen.distance_to_pos(area.center());
    let nearest = screens.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest
        .map_or(area, |screen| Rect::from_center_size(screen.center(), area.size().min(0.9 * screen.size())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_on_a_screen_that_is_gone_comes_back() {
        let screen = |x| Rect::from_min_size(pos2(x, 0.0), vec2(1920.0, 1080.0));
        let window = |x, y| Rect::from_min_size(pos2(x, y), vec2(1280.0, 720.0));
        assert_eq!(on_screen(window(2200.0, 100.0), &[screen(0.0), screen(1920.0)]), window(2200.0, 100.0));
        for lost in [window(2200.0, 100.0), window(100.0, -300.0), window(1900.0, 100.0)] {
            assert_eq!(on_screen(lost, &[screen(0.0)]), window(320.0, 180.0));
        }
    }
}
