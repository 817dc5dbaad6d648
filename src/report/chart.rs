//! Curves on a page.

use super::page::{Align, BODY, FINE, Setter};
use super::sizing::Chart;
use crate::drawing::{Ink, Pen, round_step};
use crate::units::{Quantity, Style};

const HEIGHT: f64 = 36.0;
/// Room for the numbers to the left of a plot.
const INDENT: f64 = 13.0;

/// An axis from round number to round number that takes in zero, in the units shown.
struct Scale {
    least: f64,
    step: f64,
    steps: u32,
}

impl Scale {
    fn over(values: impl Iterator<Item = f64>) -> Self {
        let (least, most) =
            values.fold((0.0_f64, 0.0_f64), |(least, most), value| (least.min(value), most.max(value)));
        let step = round_step((most - least).max(1e-9) / 6.0, Style::default());
        let (first, last) = ((least / step).floor(), (most / step).ceil());
        Self { least: first * step, step, steps: ((last - first) as u32).clamp(1, 20) }
    }

    /// From 0 to 1.
    fn part(&self, value: f64) -> f64 {
        (value - self.least) / (self.step * f64::from(self.steps))
    }

    fn marks(&self) -> impl Iterator<Item = f64> {
        (0..=self.steps).map(|count| self.least + self.step * f64::from(count))
    }
}

/// Side by side, each on half the page.
pub(super) fn set_charts(page: &mut Setter, charts: &[Chart], style: Style) {
    if charts.is_empty() {
        return;
    }
    page.need(HEIGHT + 20.0);
    for (column, chart) in charts.iter().enumerate() {
        set_chart(page, chart, page.width() / 2.0 * column as f64, style);
    }
    page.top += HEIGHT + 20.0;
}

fn set_chart(page: &mut Setter, chart: &Chart, left: f64, style: Style) {
    let shown = |&[x, y]: &[f64; 2]| [style.convert(chart.x.1, x), style.convert(chart.y.1, y)];
    let points: Vec<[f64; 2]> = chart.points.iter().map(shown).collect();
    let [across, up] = [0, 1].map(|axis| Scale::over(points.iter().map(|point| point[axis])));
    let (start, width, top) = (left + INDENT, page.width() / 2.0 - INDENT - 6.0, page.top + 7.0);
    let (x_of, top_of) = (|x| start + width * across.part(x), |y| top + HEIGHT * (1.0 - up.part(y)));
    let with_unit = |name: &str, quantity: Quantity| format!("{name}, {}", style.unit(quantity));

    page.text(left + 1.5, page.top + 3.5, &with_unit(chart.title, chart.y.1), BODY, Align::Left);
    let grid = Pen::new(Ink::Rule, 0.4);
    for y in up.marks() {
        page.rule(start, start + width, top_of(y), grid);
        page.text(start - 1.2, top_of(y) + 0.8, &style.significant(y, 4), FINE, Align::Right);
    }
    for x in across.marks() {
        let number = style.significant(x, 4);
        page.line([x_of(x), top], [x_of(x), top + HEIGHT], grid);
        page.text(
            x_of(x) + FINE.1.width(&number, FINE.0) / 2.0,
            top + HEIGHT + 3.5,
            &number,
            FINE,
            Align::Right,
        );
    }
    page.text(start + width, top + HEIGHT + 7.5, &with_unit(chart.x.0, chart.x.1), FINE, Align::Right);
    for pair in points.windows(2) {
        let [from, to] = [pair[0], pair[1]].map(|[x, y]| [x_of(x), top_of(y)]);
        page.line(from, to, Pen::new(Ink::Accent, 1.4));
    }
}
