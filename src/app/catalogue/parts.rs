//! A product's lengths, pulleys and other data, each with its source.

use egui::Ui;

use super::grid::grid;
use crate::app::profiles::section;
use crate::app::scroll::FollowFocus;
use crate::app::state::State;
use crate::app::theme;
use crate::catalog::{Hub, Product, Rating};
use crate::drawing::Ink;
use crate::report::NONE;
use crate::units::Quantity::*;
use crate::units::Style;

fn headings<const N: usize>(columns: [(&str, &str, f32); N]) -> Vec<(String, f32)> {
    columns
        .map(|(name, unit, width)| {
            (if unit.is_empty() { name.into() } else { format!("{name}, {unit}") }, width)
        })
        .to_vec()
}

pub fn lengths(ui: &mut Ui, product: &Product, style: Style) {
    let Some(list) = &product.length_list else {
        ui.label(if product.open_ended {
            "It is open-ended, and cut to length."
        } else {
            "No lengths are listed. You can calculate with any number of teeth. Ask the maker which \
             lengths are available."
        });
        return;
    };
    if product.lengths_borrowed {
        theme::remark(
            ui,
            Ink::Caution,
            "The maker lists no lengths for this grade. These are the lengths of the next lower grade. \
             Ask the maker.",
        );
    }
    if let Some(made) = product.any_teeth() {
        let [least, most] =
            [made.start(), made.end()].map(|&teeth| style.brief(Length, product.length_mm(teeth)));
        ui.label(format!(
            "These are the preferred lengths. Any whole number of teeth is made from {least} to {most}."
        ));
    }
    theme::remark(ui, Ink::Muted, &list.source);
    let (unit, has_factors) = (style.unit(Length), !product.profile.length_factors.0.is_empty());
    let cell = |row: usize, column| {
        let (teeth, code, _) = &list.lengths[row];
        match column {
            0 => code.clone(),
            1 => style.value(Length, product.length_mm(*teeth)),
            2 => teeth.to_string(),
            3 => product
                .profile
                .length_tolerance_mm(product.length_mm(*teeth))
                .map_or(NONE.into(), |mm| format!("±{}", style.value(Length, mm))),
            4 if has_factors => {
                let factor = product.length_factor(*teeth);
                format!(
                    "{}{}",
                    style.fixed(factor.value, 2),
                    if factor.extrapolated { " estimated" } else { "" }
                )
            }
            4 => NONE.into(),
            _ => product.listing(*teeth).words().into(),
        }
    };
    let columns = headings([
        ("Length code", "", 100.0),
        ("Length", unit, 110.0),
        ("Teeth", "", 70.0),
        ("Tolerance", unit, 120.0),
        ("Length factor", "", 120.0),
        ("Supply", "", 120.0),
    ]);
    grid(ui, &columns, list.lengths.len(), &cell, &|_, _| false);
}

/// Sizes that the maker lists with no further data.
fn listed_sizes(ui: &mut Ui, product: &Product, state: &State) {
    let (sizes, style) = (&product.pulleys.listed_teeth, state.style());
    ui.label(
        "The maker lists these sizes. Their hubs, bores and flanges are not known. Ask the maker for them.",
    );
    theme::remark(ui, Ink::Muted, &product.pulleys.source);
    let cell = |row: usize, column| match column {
        0 => sizes[row].to_string(),
        1 => style.value(Length, product.pitch_diameter_mm(sizes[row])),
        2 => style.value(Length, product.outside_diameter_mm(sizes[row])),
        _ => (product.widths_mm().rfind(|&width| product.is_listed_size(width, sizes[row])))
            .map_or(NONE.into(), |widest| style.brief_value(Length, widest)),
    };
    let unit = style.unit(Length);
    let columns = headings([
        ("Teeth", "", 60.0),
        ("Pitch ⌀", unit, 120.0),
        ("Outside ⌀", unit, 120.0),
        ("Widest belt", unit, 130.0),
    ]);
    grid(ui, &columns, sizes.len(), &cell, &|_, _| false);
}

pub fn pulleys(ui: &mut Ui, product: &Product, state: &State) {
    let (stock, style) = (&product.pulleys.stock, state.style());
    if !product.pulleys.listed_teeth.is_empty() {
        return listed_sizes(ui, product, state);
    }
    if stock.is_empty() {
        ui.label("No pulleys are listed for this profile: each is made to order.");
        return;
    }
    theme::remark(
        ui,
        Ink::Muted,
        format!("Any other number of teeth is made to order. {}", product.pulleys.source),
    );
    let mm = |value: Option<f64>| value.map_or(NONE.into(), |mm| style.brief_value(Length, mm));
    let cell = |row: usize, column| {
        let pulley = &stock[row];
        let bush = if let Hub::Taper(id) = &pulley.hub { state.catalog.bush(id) } else { None };
        match (column, &pulley.hub) {
            (0, _) => pulley.part.clone(),
            (1, _) => pulley.teeth.to_string(),
            (2, _) => {
                pulley.from_width_mm.map_or(String::new(), |from| format!("{}–", mm(Some(from))))
                    + &mm(Some(pulley.width_mm))
            }
            (3, _) => style.value(Length, product.pitch_diameter_mm(pulley.teeth)),
            (4, _) => style.value(Length, pulley.outside_mm),
            (5, _) => mm(pulley.flange_mm),
            (6, _) => mm(Some(pulley.face_mm)),
            (7, _) => bush.map_or("pilot".into(), |bush| bush.id.clone()),
            (8, Hub::Pilot { pilot_mm: None, max_mm, .. }) => {
                max_mm.map_or(NONE.into(), |most| format!("to {}", mm(Some(most))))
            }
            (8, Hub::Pilot { pilot_mm, max_mm, .. }) => format!("{}–{}", mm(*pilot_mm), mm(*max_mm)),
            (8, _) => bush
                .map(|bush| bush.bore_range_mm())
                .map_or(NONE.into(), |(least, most)| format!("{}–{}", mm(Some(least)), mm(Some(most)))),
            (9, _) => bush.map_or(NONE.into(), |bush| {
                let mark = if bush.slip_keyed_assumed { " assumed" } else { "" };
                format!("{}{mark}", style.brief_value(Torque, bush.slip_keyed_nm))
            }),
            (10, _) => pulley.material.map_or(NONE, |material| material.words()).into(),
            (11, _) => pulley.weight_kg.map_or(NONE.into(), |kg| style.value(Mass, kg)),
            (12, _) => pulley.supply.words().into(),
            _ => pulley.design.clone(),
        }
    };
    let unit = style.unit(Length);
    let columns = headings([
        ("Part", "", 112.0),
        ("Teeth", "", 46.0),
        ("Belt", unit, 68.0),
        ("Pitch ⌀", "", 64.0),
        ("Outside ⌀", "", 76.0),
        ("Flange ⌀", "", 70.0),
        ("Face", "", 48.0),
        ("Bush", "", 48.0),
        ("Bore", "", 84.0),
        ("Slips", style.unit(Torque), 104.0),
        ("Material", "", 74.0),
        ("Mass", style.unit(Mass), 70.0),
        ("Supply", "", 84.0),
        ("Design", "", 56.0),
    ]);
    let in_use = |row: usize| {
        state
            .solved
            .drive()
            .wheels
            .iter()
            .any(|wheel| wheel.part.stock().is_some_and(|used| used.part == stock[row].part))
    };
    grid(ui, &columns, stock.len(), &cell, &|row, _| in_use(row));
}

/// `(label, value)`
fn figures(product: &Product, style: Style) -> Vec<(&'static str, String)> {
    let profile = &product.profile;
    let mm = |value: f64| format!("{} {}", style.editable(Length, value), style.unit(Length));
    let widths = product.widths_mm().map(|width| {
        format!("{} ({})", style.brief(Length, width), style.show(MassPerMetre, product.mass_kg_m(width)))
    });
    let example = product.listed().get(product.listed().len() / 2).map_or(100, |entry| entry.0);
    let rows = [
        ("Maker", product.maker().to_owned()),
        ("Id in design files", product.id.clone()),
        (
            "Ordered as, for example",
            product.belt_name(Some(example), product.widths_mm().next().unwrap_or(1.0)),
        ),
        ("Pitch", mm(profile.pitch_mm)),
        (
            "Tooth height, belt height",
            format!("{}, {}", mm(profile.tooth_height_mm), mm(profile.belt_height_mm)),
        ),
        ("Pitch-line offset", mm(profile.pitch_offset_mm)),
        ("Standard widths and mass", widths.collect::<Vec<_>>().join("; ")),
        (
            "Smallest pulley",
            format!(
                "{} teeth, {}",
                product.min_teeth,
                style.show(Length, product.pitch_diameter_mm(product.min_teeth))
            ),
        ),
        ("Smallest back idler", style.brief(Length, product.min_back_idler_mm)),
        ("Maximum belt speed", style.brief(Velocity, product.max_speed_m_s)),
        (
            "Temperature",
            product.temperature_c.map_or("not stated".into(), |(a, b)| {
                format!("{} to {}", style.brief(Temperature, a), style.brief(Temperature, b))
            }),
        ),
        ("Oil resistance", product.oil.words().into()),
        ("Antistatic", product.antistatic.words().into()),
    ];
    let by_width = |forces: &[(f64, f64)]| {
        let each =
            forces.iter().map(|&(mm, n)| format!("{} ({})", style.brief(Length, mm), style.brief(Force, n)));
        each.reduce(|all, next| format!("{all}; {next}"))
    };
    let where_printed = [
        (
            "Smallest pulley with back bending",
            product.min_teeth_back_bent.map(|teeth| format!("{teeth} teeth")),
        ),
        ("Smallest toothed idler", product.min_idler_teeth.map(|teeth| format!("{teeth} teeth"))),
        (
            "Runs on",
            product
                .interchange
                .as_ref()
                .map(|stated| format!("{}. Source: {}", stated.pulleys_words(), stated.source)),
        ),
        ("Smallest flat inside idler", product.min_inside_idler_mm.map(|mm| style.brief(Length, mm))),
        ("Permitted cord force", by_width(&product.cord_n)),
        ("Working tension", by_width(&product.working_tension_n)),
        (
            "Minimum service factor",
            product.method.rating.least_service_factor.map(|c2| style.significant(c2, 3)),
        ),
        ("Width tolerance", width_tolerances(product, example, style)),
    ];
    rows.into_iter()
        .chain(where_printed.into_iter().filter_map(|(label, value)| Some((label, value?))))
        .collect()
}

/// Of each standard width, for a belt of `teeth`.
fn width_tolerances(product: &Product, teeth: u32, style: Style) -> Option<String> {
    let length_mm = product.length_mm(teeth);
    let each = product.widths_mm().filter_map(|width| {
        let (plus, minus) = product.width_tolerance_mm(width, length_mm)?;
        let [plus, minus] = [plus, minus].map(|mm| style.brief_value(Length, mm));
        Some(format!("{} (+{plus}/−{minus})", style.brief(Length, width)))
    });
    let all = each.reduce(|all, next| format!("{all}; {next}"))?;
    Some(if product.open_ended {
        all
    } else {
        format!("{all}, for a length of {}", style.brief(Length, length_mm))
    })
}

pub fn data(ui: &mut Ui, product: &Product, state: &State) {
    let (profile, rows) = (&product.profile, figures(product, state.style()));
    let rating_source = match &product.rating {
        Rating::Table { table, .. } => Some(&table.source),
        Rating::PerTooth { table, .. } => Some(&table.source),
        Rating::Unrated => None,
    };
    let (table, list) = (product.power_table(), product.length_list.as_deref());
    let bushes = || {
        state.catalog.bushes.iter().filter(|bush| {
            product.pulleys.stock.iter().any(|p| matches!(&p.hub, Hub::Taper(id) if *id == bush.id))
        })
    };
    let sources = [
        ("Belt", Some(&product.source)),
        ("Profile", Some(&profile.source)),
        ("Rating", rating_source),
        ("Width tolerances", product.width_tolerances.as_ref().map(|w| &w.source)),
        ("Lengths", list.map(|l| &l.source)),
        ("Pulleys", Some(&product.pulleys.source)),
        ("Bushes", bushes().next().map(|b| &b.source)),
    ];
    let corrections = table
        .iter()
        .flat_map(|t| &t.corrections)
        .chain(list.iter().flat_map(|l| &l.corrections))
        .chain(&product.pulleys.corrections);
    let notes: [(&str, Vec<String>); 3] = [
        ("Derived or assumed", product.assumed.iter().chain(&profile.assumed).cloned().collect()),
        (
            "Sources",
            sources
                .into_iter()
                .filter_map(|(what, source)| {
                    Some(format!("{what}: {}", source.filter(|source| !source.is_empty())?))
                })
                .collect(),
        ),
        (
            "Differences from the maker's publication",
            corrections
                .cloned()
                .chain(bushes().flat_map(|b| b.corrections.iter().map(|c| format!("Bush {}: {c}", b.id))))
                .collect(),
        ),
    ];
    egui::ScrollArea::vertical().auto_shrink(false).follow_focus(ui, |ui| {
        crate::app::scroll_by_keys(ui);
        section::enlarged(ui, profile, 380.0, state.style());
        egui::Grid::new("data").num_columns(2).striped(true).spacing([24.0, 0.0]).show(ui, |ui| {
            for (label, value) in rows {
                ui.weak(label);
                ui.add(egui::Label::new(value).wrap().selectable(true));
                ui.end_row();
            }
        });
        for (title, lines) in notes.into_iter().filter(|note| !note.1.is_empty()) {
            ui.add_space(8.0);
            ui.label(theme::bold(title));
            lines.into_iter().for_each(|line| _ = ui.label(line));
        }
    });
}
