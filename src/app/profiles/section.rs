//! A belt's tooth section, drawn to scale.

use egui::{Align2, Color32, Painter, Rect, Sense, Shape, Stroke, Ui, pos2, vec2};

use crate::app::theme;
use crate::catalog::Profile;
use crate::drawing::Ink;
use crate::font::Weight;
use crate::making::belt_tooth;
use crate::units::Quantity::Length;
use crate::units::Style;

/// The heights on the screen of a section's lines. Its teeth point down.
struct Levels {
    back: f32,
    pitch_line: f32,
    root: f32,
}

impl Levels {
    fn centred(profile: &Profile, rect: Rect, scale: f32) -> Self {
        let back = rect.center().y - scale * (profile.back_side_mm() + profile.tooth_side_mm()) as f32 / 2.0;
        let pitch_line = back + scale * profile.back_side_mm() as f32;
        Self { back, pitch_line, root: pitch_line + scale * profile.pitch_offset_mm as f32 }
    }
}

/// As many whole teeth as `rect` takes, at `scale` points to the mm.
pub fn paint(painter: &Painter, rect: Rect, profile: &Profile, scale: f32, fill: Color32) {
    let (painter, levels) = (painter.with_clip_rect(rect), Levels::centred(profile, rect, scale));
    let (pitch, tooth_height) = (scale * profile.pitch_mm as f32, scale * profile.tooth_height_mm as f32);
    let top = if profile.double_sided { levels.back + tooth_height } else { levels.back };
    let body = Rect::from_x_y_ranges(rect.x_range(), top..=levels.root);
    painter.add(egui::epaint::RectShape::filled(body, 0.0, fill).with_round_to_pixels(false));
    // The tooth can be seen whole from a point in the body, and so is filled as a convex shape is. No seam then shows.
    let foot = (0.0, -profile.pitch_offset_mm.min(0.5 / f64::from(scale)));
    let tooth: Vec<(f64, f64)> =
        [foot].into_iter().chain(belt_tooth(profile, 0.2 / f64::from(scale))).collect();
    let rows = [(levels.root, 1.0), (top, -1.0)];
    let count = (rect.width() / pitch + 0.25).floor().max(1.0);
    for &(root, down) in &rows[..if profile.double_sided { 2 } else { 1 }] {
        for index in 0..count as u32 {
            let x = rect.center().x + (index as f32 - (count - 1.0) / 2.0) * pitch;
            let point = |&(along, out): &(f64, f64)| {
                pos2(x - down * scale * along as f32, root + down * (scale * out as f32 - 0.3))
            };
            painter.add(Shape::convex_polygon(tooth.iter().map(point).collect(), fill, Stroke::NONE));
        }
    }
}

/// Three teeth across `width`, with the pitch line and the main dimensions.
pub fn enlarged(ui: &mut Ui, profile: &Profile, width: f32, style: Style) {
    const HEIGHT: f32 = 84.0;
    let (rect, response) = ui.allocate_exact_size(vec2(width, HEIGHT + 20.0), Sense::hover());
    response.accessible_name(format!("Tooth section of {}", profile.name));
    let (picture, caption) = rect.split_top_bottom_at_y(rect.top() + HEIGHT);
    let height_mm = (profile.back_side_mm() + profile.tooth_side_mm()) as f32;
    let scale = (width / 3.0 / profile.pitch_mm as f32).min((HEIGHT - 8.0) / height_mm);
    let painter = ui.painter();
    paint(painter, picture, profile, scale, theme::ink(ui, Ink::Belt));
    let y = Levels::centred(profile, picture, scale).pitch_line;
    let (ends, stroke) =
        ([pos2(rect.left(), y), pos2(rect.right(), y)], (1.0, theme::ink(ui, Ink::PitchLine)));
    painter.extend(Shape::dashed_line(&ends, stroke, 8.0, 4.0));
    let [pitch, tooth, belt] = [profile.pitch_mm, profile.tooth_height_mm, profile.belt_height_mm]
        .map(|mm| style.editable(Length, mm));
    let unit = style.unit(Length);
    let text = format!("Pitch {pitch} {unit}, tooth height {tooth} {unit}, belt height {belt} {unit}");
    let font = theme::font(theme::SMALL, Weight::Regular);
    painter.text(caption.left_center(), Align2::LEFT_CENTER, text, font, theme::ink(ui, Ink::Muted));
}
