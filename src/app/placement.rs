//! Puts the window where it was, as far as the screens still allow.

use egui::{Rect, Vec2, ViewportBuilder, ViewportCommand, pos2, vec2};
use winit::dpi::{PhysicalPosition, PhysicalSize};

use super::store::Window;

const USUAL_SIZE: (f32, f32) = (1280.0, 720.0);
const LEAST_SIZE: (f32, f32) = (1024.0, 600.0);
/// What a title bar and a task bar take of a screen. With less room than that, a first start is maximised.
const DESKTOP_BARS: Vec2 = vec2(0.0, 80.0);
/// This much of the title bar must be on one screen, so that the window can be taken hold of.
const GRIP: Vec2 = vec2(160.0, 20.0);

pub fn viewport(stored: Option<Window>) -> ViewportBuilder {
    ViewportBuilder::default()
        .with_inner_size(stored.map_or(USUAL_SIZE, |window| window.size))
        .with_min_inner_size(LEAST_SIZE)
}

/// The screens are known only once there is a window, which is not yet shown.
pub fn restore(ctx: &egui::Context, window: &winit::window::Window, stored: Option<Window>) {
    let screens: Vec<Rect> = (window.available_monitors())
        .map(|screen| {
            let (PhysicalPosition { x, y }, PhysicalSize { width, height }) =
                (screen.position(), screen.size());
            Rect::from_min_size(pos2(x as f32, y as f32), vec2(width as f32, height as f32))
        })
        .collect();
    let Some(Window { size, position, maximised }) = stored else {
        let needed = (Vec2::from(USUAL_SIZE) + DESKTOP_BARS) * window.scale_factor() as f32;
        let is_small = |screen: &Rect| screen.width() < needed.x || screen.height() < needed.y;
        if !screens.is_empty() && screens.iter().all(is_small) {
            ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
        }
        return;
    };
    if let Some(position) = position {
        let area = on_screen(
            Rect::from_min_size(position.into(), size.into()) * window.scale_factor() as f32,
            &screens,
        );
        let _ = window.request_inner_size(PhysicalSize::new(area.width(), area.height()));
        window.set_outer_position(PhysicalPosition::new(area.left(), area.top()));
    }
    // X11 forgets this if it is asked of a window that is not shown yet.
    if maximised {
        ctx.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
}

/// `area` where its title bar is within reach, and else the middle of the nearest screen.
fn on_screen(area: Rect, screens: &[Rect]) -> Rect {
    let title_bar = area.with_max_y(area.top() + GRIP.y);
    let holds_grip = |screen: &Rect| {
        let shown = screen.expand(1.0).intersect(title_bar);
        shown.width() >= GRIP.x && shown.height() >= GRIP.y / 2.0
    };
    let nearest = screens
        .iter()
        .min_by(|a, b| a.distance_to_pos(area.center()).total_cmp(&b.distance_to_pos(area.center())));
    match nearest {
        Some(screen) if !screens.iter().any(holds_grip) => {
            Rect::from_center_size(screen.center(), area.size().min(0.9 * screen.size()))
        }
        _ => area,
    }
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
