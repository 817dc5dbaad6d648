//! The Compare tab's plots.

use egui::Ui;
use egui_plot::{Corner, Legend, MarkerShape, PlotPoint, Points};

use super::{CompareTab, Kept, Listed, View, range_menu};
use crate::app::field::choice;
use crate::app::plots::{Axis, Curve, draw_curves, duty_point, key_above, plot};
use crate::app::state::State;
use crate::app::theme;
use crate::design::{Design, DutyKind};
use crate::drawing::Ink;
use crate::report::column::Column;
use crate::search::{self, charts};
use crate::solver::Basis;
use crate::units::Quantity::{Force, Power, Rpm, Velocity};

fn marked(name: String, basis: Basis) -> String {
    if basis == Basis::Published { name } else { format!("{name} ({})", basis.words()) }
}

pub fn capacity(ui: &mut Ui, kept: &Kept, state: &State) {
    let axis = |name, quantity| Axis::linear(name, quantity, state.style());
    let (x, y) = match state.project.machine.duty.kind() {
        DutyKind::Linear => (axis("Carriage speed", Velocity), axis("Permissible force", Force)),
        DutyKind::Rotary => (axis("Driver speed", Rpm), axis("Transmissible power", Power)),
    };
    let present = state.solved.drive();
    let is_alike = |design: &Design| design.duty.kind() == state.project.machine.duty.kind();
    let alike: Vec<_> = kept
        .contenders
        .iter()
        .zip(&kept.capacities)
        .filter(|(each, _)| is_alike(&each.solution.design))
        .collect();
    let mut curves: Vec<Curve> = (alike.iter().enumerate())
        .map(|(index, (each, curve))| {
            let job = if each.has_present_job() { "" } else { " (different job)" };
            (marked(format!("{}  {}{job}", index + 1, each.name), each.drive().basis()), curve.to_vec())
        })
        .collect();
    if alike.is_empty() {
        theme::remark(
            ui,
            Ink::Muted,
            "This is the current drive. Keep other drives as alternatives to compare them here.",
        );
        let curve = charts::capacity(&state.solved.design, &present.product, &state.catalog);
        curves.push((marked(present.order_name(), present.basis()), curve));
    }
    // The service factor, and so the need, may differ from drive to drive.
    let drives = alike.iter().map(|(each, _)| each.drive()).chain(alike.is_empty().then_some(present));
    let needs: Vec<_> = drives
        .filter_map(charts::duty)
        .filter_map(|(speed, need, _)| Some(duty_point(ui, "Required for the duty", [speed, need?], x, y)))
        .collect();
    let frame = plot("capacity", x, y)
        .legend(Legend::default().position(Corner::LeftTop))
        .include_x(0.0)
        .include_y(0.0);
    let shown = frame.show(ui, |plot| {
        draw_curves(plot, &curves, x, y);
        needs.into_iter().for_each(|need| plot.points(need));
    });
    shown.response.accessible_name("Capacity against speed");
}

pub fn scatter(ui: &mut Ui, tab: &mut CompareTab, view: &View, state: &mut State) {
    let style = state.style();
    ui.horizontal(|ui| {
        let columns = [
            Column::Cost,
            Column::Volume,
            Column::Mass,
            Column::ShaftLoad,
            Column::ServiceFactor,
            Column::Width,
            Column::Centres,
            Column::Deflection,
            Column::Frequency,
        ];
        for (name, column) in ["Across", "Up"].into_iter().zip(&mut tab.query.scatter) {
            ui.label(name);
            choice(ui, name, column, &columns.map(|column| (column, column.names().0)), 130.0);
        }
        ui.separator();
        let Some(drive) = tab.picked.clone() else {
            ui.weak(
                "Click a point to select its drive. Where several drives share a point, the best one is shown.",
            );
            return;
        };
        let choice_for = tab.chooser();
        let listed =
            Listed { found: &drive, tension: view.comparison.job.tension, choice: &|| choice_for(&drive) };
        tab.keep_box(ui, &listed, "Keep", state);
        tab.use_button(ui, &listed, state);
        let [teeth, factor, basis, supply] =
            [Column::Teeth, Column::ServiceFactor, Column::Basis, Column::Supply]
                .map(|c| c.cell(&drive, style));
        ui.add(
            egui::Label::new(format!(
                "{}, pulleys {teeth}, service factor {factor} ({basis}), {supply}",
                drive.order_name()
            ))
            .truncate(),
        );
    });
    let drives = &view.comparison.drives;
    let points = |keep: &dyn Fn(usize) -> bool| {
        view.scatter.iter().filter(|point| keep(point.0)).map(|point| point.1).collect::<Vec<_>>()
    };
    let is_picked =
        |index: usize| tab.picked.as_ref().is_some_and(|picked| picked.is_same_drive(&drives[index]));
    let series = [
        Points::new("Passes", points(&|index| !view.arrangement.unbeaten[index]))
            .radius(2.5)
            .color(theme::ink(ui, Ink::Faint)),
        Points::new("Unbeaten", points(&|index| view.arrangement.unbeaten[index]))
            .radius(4.5)
            .shape(MarkerShape::Diamond)
            .color(theme::ink(ui, Ink::Contact)),
        Points::new("Picked", points(&is_picked))
            .radius(8.0)
            .filled(false)
            .color(theme::ink(ui, Ink::Accent)),
    ];
    let frame =
        plot("scatter", view.axes[0], view.axes[1]).legend(Legend::default().position(Corner::LeftTop));
    let shown = frame.show(ui, |plot| series.into_iter().for_each(|points| plot.points(points)));
    if let Some(click) = shown.response.interact_pointer_pos().filter(|_| shown.response.clicked()) {
        let distance =
            |at: [f64; 2]| shown.transform.position_from_point(&PlotPoint::from(at)).distance(click);
        let nearest = view.scatter.iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)));
        tab.picked = nearest.filter(|point| distance(point.1) < 20.0).map(|point| drives[point.0].clone());
    }
    shown.response.accessible_name("Scatter of all drives");
}

pub fn preselection(ui: &mut Ui, range: &mut Option<String>, maker: Option<&String>, state: &State) {
    let (present, style) = (state.solved.drive(), state.style());
    let others =
        state.catalog.products.iter().filter(|product| search::is_compared(product, &state.solved.design));
    let of_maker = [&present.product]
        .into_iter()
        .chain(others)
        .find(|product| maker.is_none_or(|maker| *maker == product.maker()));
    let usual = &of_maker.unwrap_or(&present.product).range;
    ui.horizontal(|ui| {
        range_menu(ui, "Range of the chart", range, usual, 210.0, state);
        let words = "Each line shows the maximum power of a profile, with its widest standard belt on its best \
            pulley. Try the profiles that lie above your duty point.";
        theme::remark(ui, Ink::Muted, words);
    });
    let (x, y) =
        (Axis::log("Speed of the small pulley", Rpm, style), Axis::log("Design power", Power, style));
    let range = range.as_ref().unwrap_or(usual);
    let mut products: Vec<_> = state
        .catalog
        .products
        .iter()
        .filter(|p| p.range == *range && search::is_compared(p, &state.solved.design))
        .collect();
    // A double-sided belt has the line of the single-sided one.
    products.retain(|product| !product.profile.double_sided || product.own.is_some());
    let curves: Vec<Curve> =
        products.iter().map(|p| (marked(p.name.clone(), Basis::of(p)), charts::envelope(p))).collect();
    let rated = present.governing().map(|duty| duty.rating);
    let duty = rated.and_then(|rated| {
        Some(duty_point(ui, "Duty", [rated.pulley_rpm, rated.design_kw? * rated.part], x, y))
    });
    key_above(ui, &curves, duty.is_some().then_some("Duty"));
    let shown = plot("preselection", x, y).show(ui, |plot| {
        draw_curves(plot, &curves, x, y);
        duty.into_iter().for_each(|duty| plot.points(duty));
    });
    shown.response.accessible_name("Pre-selection chart");
}
