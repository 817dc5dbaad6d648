//! The run-in tension, and the band that it strays over, on a scale between the least, the needed and the most.

use egui::{Rangef, Rect, Sense, Stroke, Ui, pos2, vec2};

use crate::app::solved::Solved;
use crate::app::{rows, theme};
use crate::drawing::Ink;
use crate::font::Weight;
use crate::solver::{Extreme, SetBy, Topic, When};
use crate::units::{Quantity, Style};

const LINE: f32 = 14.0;
const BAR: f32 = 8.0;
/// From the top to the bar: the chosen tension's label and pointer.
const HEAD: f32 = LINE + 8.0;

/// A limit's label under the bar.
struct Mark {
    x: f32,
    text: String,
    galley: std::sync::Arc<egui::Galley>,
    across: Rangef,
    line: usize,
    topic: Topic,
}

/// The name, force and working of one end of the band.
fn band_end(end: Extreme, warms: bool) -> Option<(&'static str, Option<f64>, Topic)> {
    let (name, topic) = match end.when {
        When::Cold => ("cold", Topic::TensionCold),
        When::Hot => ("hot", Topic::TensionHot),
        When::LoosestFit if warms => ("lowest", Topic::FitSpread),
        When::TightestFit if warms => ("highest", Topic::FitSpread),
        When::LoosestFit => ("loosest", Topic::FitSpread),
        When::TightestFit => ("tightest", Topic::FitSpread),
        When::NominalFit => ("from the fit", Topic::FitNominal),
        When::AsSet | When::UnderLoad => return None,
    };
    Some((name, Some(end.n), topic))
}

pub fn show(ui: &mut Ui, solved: &Solved, style: Style) {
    let tensioning = &solved.drive().tensioning;
    let (least_n, chosen_n) =
        (tensioning.least.map(|least| least.n), tensioning.tension().map(|tension| tension.used_n));
    let is_assumed = tensioning.least.is_some_and(|least| least.assumed);
    let band = tensioning.band.filter(|band| band.is_wide());
    let ends = band
        .into_iter()
        .flat_map(|band| [band.lowest, band.highest])
        .filter_map(|end| band_end(end, solved.design.warming.is_some()));
    let limits = [
        (if is_assumed { "minimum (assumed)" } else { "minimum" }, least_n, Topic::TensionLeast),
        ("required", tensioning.needed_n, Topic::TensionNeeded),
        ("maximum", tensioning.most_n, Topic::TensionMost),
    ];
    let limits: Vec<_> = limits.into_iter().chain(ends).collect();
    let Some(greatest_n) = limits.iter().filter_map(|limit| limit.1).chain(chosen_n).reduce(f64::max) else {
        return;
    };
    let room = Rangef::new(ui.cursor().left(), ui.cursor().left() + ui.available_width());
    let x_of = |force_n: f64| {
        room.min + 4.0 + (room.span() - 8.0) * (force_n / (1.12 * greatest_n).max(1e-9)) as f32
    };
    let label = |text: &str, weight, ink| {
        ui.painter().layout_no_wrap(text.into(), theme::font(theme::SMALL, weight), theme::ink(ui, ink))
    };
    let centred = |x: f32, width: f32| {
        let left = (x - width / 2.0).min(room.max - width).max(room.min);
        Rangef::new(left, left + width)
    };

    let mut marks: Vec<Mark> = Vec::new();
    for (name, force_n, topic) in
        limits.iter().filter_map(|&(name, force_n, topic)| Some((name, force_n?, topic)))
    {
        let text = format!("{name} {}", style.show(Quantity::Force, force_n));
        let galley = label(&text, Weight::Regular, Ink::Muted);
        let across = centred(x_of(force_n), galley.size().x);
        let is_free = |line: &usize| {
            marks.iter().all(|mark| mark.line != *line || !mark.across.expand(6.0).intersects(across))
        };
        let line = (0..limits.len()).find(is_free).unwrap_or(0);
        marks.push(Mark { x: x_of(force_n), text, galley, across, line, topic });
    }
    let ink = if tensioning.breaches().next().is_some() { Ink::Caution } else { Ink::Good };
    let name = match tensioning.set_by() {
        Some(SetBy::Fit) => "fit",
        Some(SetBy::Spring) => "from the spring",
        _ => "run in",
    };
    let chosen =
        chosen_n.map(|force_n| (x_of(force_n), format!("{name} {}", style.show(Quantity::Force, force_n))));
    let pointer = chosen.as_ref().map(|(x, text)| (*x, label(text, Weight::Bold, ink)));

    let lines = marks.iter().map(|mark| mark.line + 1).max().unwrap_or(0);
    let head = if chosen.is_some() { HEAD } else { 4.0 };
    let (area, response) =
        ui.allocate_exact_size(vec2(room.span(), head + BAR + 6.0 + LINE * lines as f32), Sense::hover());
    response.widget_info(|| {
        let texts: Vec<&str> = chosen
            .iter()
            .map(|chosen| &chosen.1)
            .chain(marks.iter().map(|mark| &mark.text))
            .map(String::as_str)
            .collect();
        egui::WidgetInfo::labeled(egui::Role::Label, true, format!("Tension gauge: {}", texts.join(", ")))
    });
    let (painter, bar) =
        (ui.painter(), Rect::from_x_y_ranges(room, area.top() + head..=area.top() + head + BAR));
    painter.rect_filled(bar, 3.0, theme::ink(ui, Ink::Rule));
    let sound = Rangef::new(
        x_of(least_n.unwrap_or(0.0).max(tensioning.needed_n.unwrap_or(0.0))),
        tensioning.most_n.map_or(room.max, x_of),
    );
    if sound.span() > 0.0 {
        painter.rect_filled(
            Rect::from_x_y_ranges(sound, bar.y_range()),
            0.0,
            theme::ink(ui, Ink::Good).gamma_multiply(0.55),
        );
    }
    if let Some(band) = band {
        let across = Rangef::new(x_of(band.lowest.n), x_of(band.highest.n));
        let stroke = Stroke::new(2.0, theme::ink(ui, ink));
        let outline = Rect::from_x_y_ranges(across, bar.y_range().expand(2.5));
        painter.rect_stroke(outline, 1.0, stroke, egui::StrokeKind::Middle);
    }
    let top_of = |mark: &Mark| bar.bottom() + 5.0 + LINE * mark.line as f32;
    for mark in &marks {
        painter.vline(mark.x, bar.top()..=top_of(mark), Stroke::new(1.0, theme::ink(ui, Ink::Muted)));
    }
    for mark in &marks {
        let place = Rect::from_x_y_ranges(mark.across, top_of(mark)..=top_of(mark) + LINE);
        // A lower label's line passes behind this one.
        painter.rect_filled(place, 0.0, ui.visuals().panel_fill);
        painter.galley(place.min, mark.galley.clone(), theme::ink(ui, Ink::Muted));
        let is_pointed_at = response.hover_pos().is_some_and(|at| place.contains(at));
        rows::explain(response.clone(), is_pointed_at.then_some(mark.topic), &solved.solution, style);
    }
    if let Some((x, galley)) = pointer {
        let (colour, tip) = (theme::ink(ui, ink), pos2(x, bar.top() + 3.0));
        painter.add(egui::Shape::convex_polygon(
            vec![tip, tip + vec2(-5.0, -10.0), tip + vec2(5.0, -10.0)],
            colour,
            Stroke::NONE,
        ));
        painter.galley(pos2(centred(x, galley.size().x).min, area.top()), galley, colour);
    }
}
