//! A product's rating, as a table and as curves, with the design's operating point.

use egui::Ui;
use egui_plot::{Corner, Legend};

use super::grid::grid;
use crate::app::plots::{Axis, Curve, draw_curves, duty_point, plot};
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Product, Rating, RatingTable, RatioAddOn, Reading, ToothForceTable, interpolate};
use crate::drawing::Ink;
use crate::units::{Quantity, Style};

/// The rated pulley's teeth and speed, where the design has a speed.
fn operating_point(state: &State) -> Option<(u32, f64)> {
    let drive = state.solved.drive();
    let rating = drive.governing()?.rating;
    Some((drive.wheels[rating.pulley].teeth?, rating.pulley_rpm))
}

fn reading(table: &RatingTable, state: &State) -> Option<Reading> {
    operating_point(state).and_then(|(teeth, rpm)| table.read(teeth, rpm).ok())
}

/// What a page shows of a product's rating.
enum Shown<'a> {
    /// One width's table, and the factor on an estimated product's.
    ByTeeth(&'a RatingTable, f64),
    ToothForce(&'a ToothForceTable),
    Nothing,
}

/// Says what the figures are, and lets the designer choose among the tables of several widths.
fn caption<'a>(ui: &mut Ui, product: &'a Product, state: &State) -> Shown<'a> {
    let style = state.style();
    let point = operating_point(state)
        .map(|(teeth, rpm)| format!("{teeth} teeth at {}", style.show(Quantity::Rpm, rpm)));
    let (shown, small_print) = match &product.rating {
        Rating::Unrated => {
            ui.label("This belt has no rating. Import a table for it, or type a rating in the Design tab.");
            return Shown::Nothing;
        }
        Rating::PerTooth { table, max_teeth_in_mesh, .. } => {
            ui.label(format!(
                "This is the force that one tooth carries, in {} of width. Up to {max_teeth_in_mesh} \
                 teeth in mesh are counted.{}",
                table.printed_in.symbol(),
                point.map_or(String::new(), |point| format!(" The design has {point}."))
            ));
            (Shown::ToothForce(table), table.source.clone())
        }
        Rating::Table { table: all, estimate, note } => {
            let table = chosen_width(ui, all, state);
            let factor = estimate.as_ref().map_or(1.0, |estimate| estimate.factor);
            let there = reading(table, state).map_or("is not rated".into(), |at| {
                format!("reads {}", style.show(Quantity::Power, factor * at.kw))
            });
            ui.label(format!(
                "Rated {} for a width of {}, by the small pulley's speed and teeth.{}",
                if table.unit.is_torque() { "torque" } else { "power" },
                style.brief(Quantity::Length, table.width_mm),
                point.map_or(String::new(), |point| format!(" The design's {point} {there}."))
            ));
            let small_print =
                [product.caveat.clone(), width_factors(all, style), note.clone(), Some(all.source.clone())];
            (Shown::ByTeeth(table, factor), small_print.into_iter().flatten().collect::<Vec<_>>().join(" "))
        }
    };
    if let Some(rule) = product.estimate_rule() {
        theme::remark(ui, Ink::Caution, format!("Estimated: {rule}"));
    }
    theme::remark(ui, Ink::Muted, small_print);
    shown
}

/// None where each width has its own table.
fn width_factors(table: &RatingTable, style: Style) -> Option<String> {
    let factors = table.width_factors.iter().map(|(mm, factor)| {
        format!("{} × {}", style.brief(Quantity::Length, *mm), style.significant(*factor, 3))
    });
    let all = factors.reduce(|all, next| format!("{all}; {next}")).unwrap_or("none".into());
    table.wider.is_empty().then(|| format!("Width factors: {all}."))
}

/// Until one is chosen, the table for the design's width.
fn chosen_width<'a>(ui: &mut Ui, all: &'a RatingTable, state: &State) -> &'a RatingTable {
    if all.wider.is_empty() {
        return all;
    }
    let id = ui.make_persistent_id("table's width");
    let chosen_mm = ui.data(|data| data.get_temp(id)).unwrap_or(state.solved.drive().width_mm);
    let chosen = all.for_width(chosen_mm);
    ui.horizontal(|ui| {
        ui.label("Table for");
        for table in all.each_width() {
            let width = state.style().brief(Quantity::Length, table.width_mm);
            if ui.selectable_label(table.width_mm == chosen.width_mm, width).clicked() {
                ui.data_mut(|data| data.insert_temp(id, table.width_mm));
            }
        }
    });
    chosen
}

/// In the table's own unit, so that it can be held against the print.
pub fn rating_grid(
    ui: &mut Ui,
    table: &RatingTable,
    unit: &str,
    factor: f64,
    reading: Option<Reading>,
    style: Style,
) {
    let mut headings = vec![(format!("rpm \\ z ({unit})"), 108.0)];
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

fn add_on_grid(ui: &mut Ui, add_on: &RatioAddOn, unit: &str, style: Style) {
    ui.label(
        "This extra power is added to the rating if the small pulley is the driver. Use the last column \
         whose ratio the drive reaches.",
    );
    let mut headings = vec![(format!("rpm \\ ratio ({unit})"), 120.0)];
    headings.extend(add_on.from_ratios.iter().map(|&ratio| (style.fixed(ratio, 2), 49.0)));
    let cell = |row: usize, column: usize| match column.checked_sub(1) {
        None => style.significant(add_on.rows[row].0, 6),
        Some(column) => style.fixed(add_on.rows[row].1[column], 2),
    };
    ui.push_id("add-on", |ui| grid(ui, &headings, add_on.rows.len(), &cell, &|_, _| false));
}

/// `rows` are in `unit`, and those either side of `marked_rpm` are marked.
pub fn force_grid(ui: &mut Ui, rows: &[(f64, f64)], unit: &str, marked_rpm: Option<f64>, style: Style) {
    let decimals = if rows.iter().all(|row| row.1 < 20.0) { 3 } else { 2 };
    let cell = |row: usize, column| match column {
        0 => style.significant(rows[row].0, 6),
        _ => style.fixed(rows[row].1, decimals),
    };
    let marked = |row: usize, _| {
        let (before, after) = (rows[row.saturating_sub(1)].0, rows[(row + 1).min(rows.len() - 1)].0);
        marked_rpm.is_some_and(|rpm| before < rpm && rpm < after)
    };
    grid(ui, &[("rpm".into(), 70.0), (unit.into(), 70.0)], rows.len(), &cell, &marked);
}

/// Where a table has an add-on, lets the designer turn to it.
fn chosen_add_on<'a>(ui: &mut Ui, table: &'a RatingTable) -> Option<&'a RatioAddOn> {
    let add_on = table.ratio_add_on.as_ref()?;
    let id = ui.make_persistent_id("shows the additional power");
    let mut is_chosen = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.horizontal(|ui| {
        ui.selectable_value(&mut is_chosen, false, "Base rating");
        ui.selectable_value(&mut is_chosen, true, "Additional power for the ratio");
    });
    ui.data_mut(|data| data.insert_temp(id, is_chosen));
    is_chosen.then_some(add_on)
}

pub fn table(ui: &mut Ui, product: &Product, state: &State) {
    let (style, rpm) = (state.style(), operating_point(state).map(|point| point.1));
    match caption(ui, product, state) {
        Shown::ByTeeth(table, factor) => match chosen_add_on(ui, table) {
            Some(add_on) => add_on_grid(ui, add_on, table.unit.symbol(), style),
            None => rating_grid(ui, table, table.unit.symbol(), factor, reading(table, state), style),
        },
        Shown::ToothForce(table) => {
            let unit = table.printed_in;
            let as_printed: Vec<_> =
                table.rows.iter().map(|&(rpm, force)| (rpm, force * unit.width_mm())).collect();
            force_grid(ui, &as_printed, unit.symbol(), rpm, style);
        }
        Shown::Nothing => {}
    }
}

pub fn curves(ui: &mut Ui, product: &Product, state: &State) {
    let (style, rpm) = (state.style(), operating_point(state).map(|point| point.1));
    let (y, curves, at_point): (Axis, Vec<Curve>, _) = match caption(ui, product, state) {
        Shown::ByTeeth(table, factor) => {
            let curve = |column: usize| {
                let points = (0..table.rows.len())
                    .filter_map(|row| Some([table.rows[row].0, factor * table.cell_kw(row, column)?]));
                (format!("{} teeth", table.teeth[column]), points.collect())
            };
            let columns = (0..table.teeth.len()).rev().step_by(table.teeth.len().div_ceil(9));
            (
                Axis::linear("Rated power", Quantity::Power, style),
                columns.map(curve).collect(),
                reading(table, state).map(|at| factor * at.kw),
            )
        }
        Shown::ToothForce(table) => {
            let curve = ("One tooth".into(), table.rows.iter().map(|&row| row.into()).collect());
            (
                Axis::linear("Force for each mm of width", Quantity::Force, style),
                vec![curve],
                rpm.and_then(|rpm| interpolate(&table.rows, rpm)),
            )
        }
        Shown::Nothing => return,
    };
    let x = Axis::linear("Speed of the small pulley", Quantity::Rpm, style);
    let point = rpm.zip(at_point).map(|(rpm, value)| duty_point(ui, "The design", [rpm, value], x, y));
    let legend = Legend::default().position(Corner::LeftTop).follow_insertion_order(true);
    let shown = plot("rating", x, y).legend(legend).include_y(0.0).show(ui, |plot| {
        draw_curves(plot, &curves, x, y);
        point.into_iter().for_each(|point| plot.points(point));
    });
    shown.response.accessible_name("Rating curves");
}
