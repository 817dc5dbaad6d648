//! What the plots share, and the small plots of a linear axis.

use egui::{Color32, Ui};
use egui_plot::{GridInput, GridMark, HoverPosition, Line, LineStyle, Plot, PlotUi};

use super::theme;
use crate::design::Linear;
use crate::drawing::Ink;
use crate::report::Chart;
use crate::solver;
use crate::units::{Quantity, Style};

/// Told apart also with weak colour vision, on light and dark.
pub fn series_colour(index: usize) -> Color32 {
    const COLOURS: [u32; 10] =
        [0x2f7ed8, 0xe07b00, 0x1a9e6f, 0xc8559b, 0x8a6fe0, 0xa8901a, 0x22a7c4, 0xd6483c, 0x7c8796, 0x76a832];
    let [_, red, green, blue] = COLOURS[index % COLOURS.len()].to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

#[derive(Clone, Copy)]
pub struct Axis {
    pub name: &'static str,
    pub quantity: Quantity,
    pub logarithmic: bool,
    pub style: Style,
}

impl Axis {
    pub fn linear(name: &'static str, quantity: Quantity, style: Style) -> Self {
        Self { name, quantity, logarithmic: false, style }
    }

    pub fn log(name: &'static str, quantity: Quantity, style: Style) -> Self {
        Self { name, quantity, logarithmic: true, style }
    }

    /// Where a metric value lies on the axis.
    pub fn plotted(&self, metric: f64) -> f64 {
        let shown = self.style.convert(self.quantity, metric);
        if self.logarithmic { shown.max(1e-12).log10() } else { shown }
    }

    fn text(&self, plotted: f64) -> String {
        self.style
            .significant(if self.logarithmic { 10_f64.powf(plotted.clamp(-12.0, 12.0)) } else { plotted }, 4)
    }

    fn title(&self) -> String {
        let unit = self.style.unit(self.quantity);
        if unit.is_empty() { self.name.into() } else { format!("{}, {unit}", self.name) }
    }
}

/// Lines at 1, 2 and 5 of each decade.
fn decades(input: GridInput) -> Vec<GridMark> {
    let (least, most) = input.bounds;
    if most - least < 1.0 {
        // Within one decade, evenly stepped round values read best.
        return round_values(10_f64.powf(least), 10_f64.powf(most), 9)
            .map(|value| GridMark { value: value.log10(), step_size: (most - least) / 4.0 })
            .collect();
    }
    let steps = [(1.0_f64, 1.0), (2.0, 0.3), (5.0, 0.3)];
    let marks = (-12..12).flat_map(|decade| {
        steps.map(|(factor, step_size)| GridMark { value: f64::from(decade) + factor.log10(), step_size })
    });
    // A number at the very end would be cut short, and read as another.
    marks.filter(|mark| (least..=most - 0.025 * (most - least)).contains(&mark.value)).collect()
}

/// Three to six round values, all numbered, for an axis too short for the usual ones.
fn few(input: GridInput) -> Vec<GridMark> {
    let (least, most) = input.bounds;
    round_values(least, most, 6).map(|value| GridMark { value, step_size: most - least }).collect()
}

/// Evenly stepped round values, which part a range into at most `parts`.
fn round_values(least: f64, most: f64, parts: u8) -> impl Iterator<Item = f64> {
    let step = crate::drawing::round_step((most - least) / f64::from(parts), Style::default());
    let values = (0..=parts).map(move |count| ((least / step).ceil() + f64::from(count)) * step + 0.0);
    values.filter(move |&value| value <= most)
}

pub fn plot<'a>(id: &str, x: Axis, y: Axis) -> Plot<'a> {
    let mut plot = Plot::new((id, x.title(), y.title()))
        .x_axis_label(x.title())
        .y_axis_label(y.title())
        .y_axis_min_width(36.0)
        .x_axis_formatter(move |mark, _| x.text(mark.value))
        .y_axis_formatter(move |mark, _| y.text(mark.value))
        .allow_scroll(false)
        .grid_color(Color32::from_gray(128).gamma_multiply(0.5))
        .label_formatter(move |hover| {
            let (name, at) = match hover {
                HoverPosition::NearDataPoint { plot_name, position, .. } => (*plot_name, position),
                HoverPosition::Elsewhere { position } => ("Pointer, not on a curve", position),
            };
            Some(
                format!("{name}\n{}: {}\n{}: {}", x.title(), x.text(at.x), y.title(), y.text(at.y))
                    .trim()
                    .into(),
            )
        });
    if x.logarithmic {
        plot = plot.x_grid_spacer(decades);
    }
    if y.logarithmic {
        plot = plot.y_grid_spacer(decades);
    }
    plot
}

/// A name and metric points.
pub type Curve = (String, Vec<[f64; 2]>);

/// A curve that lies on an earlier one is dashed, so that both show.
pub fn draw_curves(plot: &mut PlotUi, curves: &[Curve], x: Axis, y: Axis) {
    for (index, (name, points)) in curves.iter().enumerate() {
        let plotted: Vec<[f64; 2]> =
            points.iter().map(|point| [x.plotted(point[0]), y.plotted(point[1])]).collect();
        let style = match curves[..index].iter().filter(|earlier| earlier.1 == *points).count() {
            0 => LineStyle::Solid,
            twins => LineStyle::Dashed { length: 12.0 / twins as f32 },
        };
        // As a band, which egui_plot would make of it, a step is drawn as a filled wedge.
        plot.line(
            Line::new(name, plotted).allow_band(false).color(series_colour(index)).width(2.0).style(style),
        );
    }
}

/// For more curves than a legend within the plot could name without covering them.
pub fn key_above(ui: &mut Ui, curves: &[Curve], point: Option<&str>) {
    ui.horizontal_wrapped(|ui| {
        let text = theme::ink(ui, Ink::Text);
        let curves =
            curves.iter().enumerate().map(|(index, curve)| ("●", series_colour(index), curve.0.as_str()));
        for (sign, colour, name) in curves.chain(point.map(|name| ("◆", text, name))) {
            let mut entry = egui::text::LayoutJob::default();
            let font = theme::font(theme::SMALL, crate::font::Weight::Regular);
            entry.append(sign, 0.0, egui::TextFormat::simple(font.clone(), colour));
            entry.append(name, 4.0, egui::TextFormat::simple(font, text));
            ui.add(egui::Label::new(entry).extend());
        }
    });
}

pub fn duty_point<'a>(ui: &Ui, name: &str, point: [f64; 2], x: Axis, y: Axis) -> egui_plot::Points<'a> {
    let points = egui_plot::Points::new(name, vec![[x.plotted(point[0]), y.plotted(point[1])]]);
    points.shape(egui_plot::MarkerShape::Diamond).radius(6.0).color(theme::ink(ui, Ink::Text))
}

pub fn motion(ui: &mut Ui, duty: &Linear, style: Style) {
    let Some(stretches) = solver::stretches(duty) else {
        theme::remark(ui, Ink::Muted, "Enter the mass, the acceleration and the travel to see the motion.");
        return;
    };
    theme::remark(
        ui,
        Ink::Muted,
        if duty.incline_deg == 0.0 { "One move out and back:" } else { "One move up and back:" },
    );
    let time = Axis::linear("Time", Quantity::Seconds, style);
    let forces: Vec<[f64; 2]> = stretches.iter().flat_map(|s| s.seconds.map(|at| [at, s.force_n])).collect();
    let speeds: Vec<[f64; 2]> =
        stretches.iter().flat_map(|s| [0, 1].map(|end| [s.seconds[end], s.speed_m_s[end]])).collect();
    let curves = [
        (Axis::linear("Force", Quantity::Force, style), forces),
        (Axis::linear("Speed", Quantity::Velocity, style), speeds),
    ];
    for (axis, points) in curves {
        small_plot(ui, &format!("{} over the move", axis.name), time, axis, points);
    }
}

pub fn chart(ui: &mut Ui, chart: Chart, style: Style) {
    theme::remark(ui, Ink::Muted, format!("{}:", chart.title));
    let [x, y] = [chart.x, chart.y].map(|(name, quantity)| Axis::linear(name, quantity, style));
    small_plot(ui, chart.title, x, y, chart.points);
}

/// One curve in the panel of results.
fn small_plot(ui: &mut Ui, name: &str, x: Axis, y: Axis, points: Vec<[f64; 2]>) {
    let fixed = plot(name, x, y)
        .height(130.0)
        .include_y(0.0)
        .x_grid_spacer(few)
        .y_grid_spacer(few)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_boxed_zoom(false);
    let shown = fixed.show(ui, |plot| draw_curves(plot, &[(y.name.into(), points)], x, y));
    shown.response.accessible_name(name);
}
