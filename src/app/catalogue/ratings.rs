//! A product's rating, as a table and as curves, with the design's operating point.

use egui::Ui;
use egui_plot::{Corner, Legend};

use super::grid;
use crate::app::plots::{Axis, Curve, draw_curves, duty_point, plot};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Product, Rating, RatingTable, Reading};
use crate::drawing::Ink;
use crate::units::{Quantity, Style};

/// The small pulley's teeth and speed.
fn operating_point(state: &State) -> (u32, f64) {
    let drive = state.solved.drive();
    let small = drive.duty.rating.pulley;
    (drive.wheels[small].teeth.unwrap_or(0), drive.duty.wheels[small].speed_rpm)
}

/// Says what the figures are, and gives the factor on an estimated product's table.
fn caption(ui: &mut Ui, product: &Product, state: &State) -> f64 {
    let (style, (teeth, rpm)) = (state.style(), operating_point(state));
    let point = format!("{teeth} teeth at {}", style.show(Quantity::Rpm, rpm));
    match &product.rating {
        Rating::Unrated => {
            _ = ui
                .label("This belt has no rating. Import a table for it, or type a rating in the Design tab.")
        }
        Rating::PerTooth { table, max_teeth_in_mesh } => {
            ui.label(format!(
                "The force in N that one tooth carries for each mm of width; up to {max_teeth_in_mesh} \
                 teeth in mesh count. The design has {point}."
            ));
            theme::remark(ui, Ink::Muted, &table.source);
        }
        Rating::Table { table, estimate, note } => {
            let factor = estimate.as_ref().map_or(1.0, |estimate| estimate.factor);
            let there = table.read(teeth, rpm).map_or("is not rated".into(), |at| {
                format!("reads {}", style.show(Quantity::Power, factor * at.kw))
            });
            let width = style.brief(Quantity::Length, table.width_mm);
            ui.label(format!(
                "Rated power for a width of {width}, by the small pulley's speed and teeth. The design's \
                 {point} {there}."
            ));
            if let Some(estimate) = estimate {
                theme::remark(ui, Ink::Caution, format!("Estimated: {}", estimate.rule));
            }
            let factors = table.width_factors.iter().map(|(mm, factor)| {
                format!("{} × {}", style.brief(Quantity::Length, *mm), style.significant(*factor, 3))
            });
            theme::remark(
                ui,
                Ink::Muted,
                format!(
                    "Width factors: {}. {} {}",
                    factors.reduce(|all, next| format!("{all}; {next}")).unwrap_or("none".into()),
                    note.as_deref().unwrap_or(""),
                    table.source
                ),
            );
            return factor;
        }
    }
    1.0
}

/// In the table's own unit, so that it can be held against the print.
pub fn power_grid(ui: &mut Ui, table: &RatingTable, factor: f64, reading: Option<Reading>, style: Style) {
    let mut headings = vec![(format!("rpm \\ z ({})", table.unit.symbol()), 86.0)];
    headings.extend(table.teeth.iter().map(|teeth| (teeth.to_string(), 49.0)));
    let cell = |row: usize, column: usize| match column
        .checked_sub(1)
        .map(|column| table.rows[row].1.get(column).copied().unwrap_or(0.0))
    {
        None => style.significant(table.rows[row].0, 6),
        Some(0.0) => String::new(),
        Some(power) if power < 0.1 => style.significant(power * factor, 3),
        Some(power) => style.fixed(power * factor, if power * factor < 1000.0 { 2 } else { 1 }),
    };
    let within = |index: usize, (first, last): (usize, usize)| (first..=last).contains(&index);
    let marked = |row, column: usize| {
        reading.is_some_and(|at| within(row, at.rows) && (column == 0 || within(column - 1, at.columns)))
    };
    grid(ui, &headings, table.rows.len(), &cell, &marked);
}

pub fn table(ui: &mut Ui, product: &Product, state: &State) {
    let (factor, style, (teeth, rpm)) = (caption(ui, product, state), state.style(), operating_point(state));
    match &product.rating {
        Rating::Table { table, .. } => power_grid(ui, table, factor, table.read(teeth, rpm).ok(), style),
        Rating::PerTooth { table, .. } => {
            let rows = &table.rows;
            let cell = |row: usize, column| {
                if column == 0 { style.fixed(rows[row].0, 0) } else { style.fixed(rows[row].1, 3) }
            };
            let marked = |row: usize, _| {
                rows[row.saturating_sub(1)].0 < rpm && rpm < rows[(row + 1).min(rows.len() - 1)].0
            };
            grid(ui, &[("rpm".into(), 70.0), ("N/mm".into(), 70.0)], rows.len(), &cell, &marked);
        }
        Rating::Unrated => {}
    }
}

pub fn curves(ui: &mut Ui, product: &Product, state: &State) {
    let (factor, style, (teeth, rpm)) = (caption(ui, product, state), state.style(), operating_point(state));
    let (y, curves, at_point): (Axis, Vec<Curve>, _) = match &product.rating {
        Rating::Table { table, .. } => {
            let curve = |column: usize| {
                let points = (0..table.rows.len())
                    .filter_map(|row| Some([table.rows[row].0, factor * table.cell_kw(row, column)?]));
                (format!("{} teeth", table.teeth[column]), points.collect())
            };
            let columns = (0..table.teeth.len()).rev().step_by(table.teeth.len().div_ceil(9));
            (
                Axis::linear("Rated power", Quantity::Power, style),
                columns.map(curve).collect(),
                table.read(teeth, rpm).ok().map(|at| factor * at.kw),
            )
        }
        Rating::PerTooth { table, .. } => {
            let curve = ("One tooth".into(), table.rows.iter().map(|&row| row.into()).collect());
            (
                Axis::linear("Force for each mm of width", Quantity::Force, style),
                vec![curve],
                crate::catalog::interpolate(&table.rows, rpm),
            )
        }
        Rating::Unrated => return,
    };
    let x = Axis::linear("Speed of the small pulley", Quantity::Rpm, style);
    let point = at_point.map(|value| duty_point(ui, "The design", [rpm, value], x, y));
    let legend = Legend::default().position(Corner::LeftTop).follow_insertion_order(true);
    let shown = plot("rating", x, y).legend(legend).include_y(0.0).show(ui, |plot| {
        draw_curves(plot, &curves, x, y);
        point.into_iter().for_each(|point| plot.points(point));
    });
    shown.response.accessible_name("Rating curves");
}
