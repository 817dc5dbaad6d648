//! Results for a terminal.

use super::column::Column;
use super::parts::all_parts;
use super::rows::Block;
use super::verdict::headline;
use super::{blocks, cases, comparison, job, sizing, stages, tension, wheels};
use crate::catalog::Catalog;
use crate::design::Design;
use crate::search::{Arrangement, Comparison, Shortlist};
use crate::solver::{Basis, Drive, Severity, Solution, solve};
use crate::units::{Quantity, Style};

/// Rows in aligned columns; those whose `right` is set are aligned to the right.
fn columns(rows: &[Vec<String>], right: &[bool], indent: &str) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60);
    let widths: Vec<usize> = (0..right.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).zip(right).map(|((cell, &width), &right)| match right {
            true => format!("{cell:>width$}"),
            false => format!("{cell:<width$}"),
        });
        format!("{indent}{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}

/// The user's text must not steer the terminal.
fn harmless(text: &str) -> String {
    text.chars().filter(|&c| c == '\n' || !c.is_control()).collect()
}

fn block(block: &Block) -> String {
    let rows: Vec<Vec<String>> = block
        .rows
        .iter()
        .map(|row| {
            vec![
                format!("{:<40}", row.label),
                format!("{:<6}", row.symbol),
                format!("{:>17}", row.value),
                row.unit.into(),
            ]
        })
        .collect();
    let notes: String = block.notes.iter().map(|note| format!("  {note}\n")).collect();
    format!("\n{}\n{}{notes}", block.title, columns(&rows, &[false, false, true, false], "  "))
}

pub fn solution(design: &Design, solution: &Solution, style: Style) -> String {
    let headline = headline(solution, style);
    let mut text = format!("{}. {}.\n", headline.title, headline.detail);
    for finding in &solution.findings {
        text += &format!(
            "  {} [{}]: {}\n",
            finding.severity().words(),
            finding.code().as_str(),
            finding.message(design, style)
        );
    }
    if solution.drive.is_none() {
        return harmless(&text);
    }
    if let Some(both) = &solution.stages {
        text.extend(
            [stages::whole(design, both, style), stages::layshaft(design, both, style)].iter().map(block),
        );
    }
    for (stage, each, drive) in solution.each_belt() {
        text.extend(solution.stages.as_ref().map(|_| format!("\n=== {} ===\n", stage.name())));
        text += &belt_results(&each.design, drive, style);
    }
    let parts: Vec<Vec<String>> = (all_parts(solution, style).into_iter())
        .map(|line| {
            vec![
                format!("{} ×", line.quantity),
                line.designation,
                line.detail,
                line.supply.into(),
                line.maker,
            ]
        })
        .collect();
    harmless(&format!("{text}\nParts list\n{}", columns(&parts, &[true, false, false, false, false], "  ")))
}

fn belt_results(design: &Design, drive: &Drive, style: Style) -> String {
    let mut rating = blocks::rating(design, drive, style);
    rating.notes.push(crate::words::basis_sentence(drive));
    let mut all = vec![blocks::belt(drive, style), blocks::duty(design, drive, style), rating];
    all[0].notes = blocks::assumptions(drive);
    all.extend(drive.axis().map(|axis| blocks::linear(design, drive, axis, style)));
    all.extend([tension::tensioning(design, drive, style), blocks::take_up(design, drive, style)]);
    all.extend(drive.tensioning.chosen.map(|_| tension::tension_range(drive, style)));
    all.extend(super::real_tension::blocks(design, drive, style));
    all.push(sizing::stiffness(design, drive, style));
    all.extend(drive.axis().map(|axis| sizing::motor(design, drive, axis, style)));
    for wheel in 0..drive.wheels.len() {
        all.push(wheels::wheel(design, drive, wheel, style));
        all.extend(wheels::machining(design, drive, wheel, style));
        all.extend(super::shafts::block(design, drive, wheel, style));
    }
    let mut text: String = all.iter().map(block).collect();
    if !drive.cases.is_empty() {
        let table =
            columns(&cases::table(design, drive, style), &[false, true, true, true, true, false], "  ");
        text += &format!("\nLoad cases\n{table}  {}\n", cases::legend(drive, style));
    }
    text
}

pub fn comparison(found: &Comparison, arrangement: &Arrangement, rows: &[usize], style: Style) -> String {
    let job = job::job_sentence(&found.job, style);
    if let Some(miss) = &found.miss {
        return harmless(&format!("{job}\n{}{}\n", miss.words(style), found.costs.words()));
    }
    let fit = found.drives.iter().any(|drive| drive.fit.is_some()).then_some(Column::Fit);
    let shown = || Column::ALL.into_iter().chain(Column::OF_STIFFNESS).chain([Column::Cost]).chain(fit);
    let mut table =
        vec![[String::new()].into_iter().chain(shown().map(|column| column.heading(style))).collect()];
    table.extend(rows.iter().map(|&index| {
        let mark = if arrangement.unbeaten[index] { comparison::UNBEATEN } else { "" };
        [mark.into()]
            .into_iter()
            .chain(shown().map(|column| column.marked_cell(&found.drives[index], style)))
            .collect()
    }));
    let right: Vec<bool> =
        [false].into_iter().chain(shown().map(|column| column.names().1.is_some())).collect();
    let more = if found.complete {
        ""
    } else {
        " The search stopped at this number. Narrow the target to see all drives."
    };
    let (count, table) = (found.drives.len(), columns(&table, &right, ""));
    harmless(&format!(
        "{job} {count} drives pass.{}{more}\n\n{table}\n{}\n",
        found.costs.words(),
        comparison::legend(arrangement)
    ))
}

pub fn shortlist(shortlist: &Shortlist, catalog: &Catalog, style: Style) -> String {
    let mut text = super::shortlist::brief_words(shortlist, style) + "\n";
    let picks = match &shortlist.picks {
        Ok(picks) => picks,
        Err(why) => return harmless(&format!("{text}{}\n", why.words(style))),
    };
    for (index, pick) in picks.iter().enumerate() {
        let figures: Vec<String> = pick.figures(style).iter().map(ToString::to_string).collect();
        let drawbacks = pick.found.drawback_words();
        let drawbacks = (!drawbacks.is_empty()).then(|| format!("But: {}", drawbacks.join(", ")));
        text += &format!("\n{}. {}: {}\n", index + 1, pick.name(), pick.why.words());
        let findings = solve(&pick.design, catalog).findings;
        let warnings = findings.iter().filter(|finding| finding.severity() == Severity::Warning);
        let mut lines = vec![pick.layout_words(style), figures.join("; ")];
        lines.extend(shortlist.is_routed.then(|| pick.route_words()));
        lines.extend(drawbacks);
        lines.extend(warnings.map(|finding| format!("Warning: {}", finding.message(&pick.design, style))));
        lines.extend(pick.caveats());
        lines.extend(pick.also_as_words());
        text.extend(lines.iter().map(|line| format!("   {line}\n")));
    }
    harmless(&format!("{text}\n{}\n", super::shortlist::RULE))
}

pub fn catalog(catalog: &Catalog, style: Style) -> String {
    let unit = style.unit(Quantity::Length);
    let headings = [
        "Id".into(),
        "Product".into(),
        format!("Pitch, {unit}"),
        "Lengths".into(),
        "Pulleys".into(),
        "Rating".into(),
        format!("Widths, {unit}"),
    ];
    let mut rows = vec![headings.to_vec()];
    rows.extend(catalog.products.iter().map(|product| {
        let widths: Vec<String> =
            product.widths_mm().map(|mm| style.brief_value(Quantity::Length, mm)).collect();
        let lengths = match product.listed().len() {
            _ if product.open_ended => "cut".into(),
            0 => "any".into(),
            count => count.to_string(),
        };
        let (pitch, pulleys) =
            (style.editable(Quantity::Length, product.pitch_mm()), product.pulleys.stock.len().to_string());
        vec![
            product.id.clone(),
            product.name.clone(),
            pitch,
            lengths,
            pulleys,
            Basis::of(product).words().into(),
            widths.join("  "),
        ]
    }));
    columns(&rows, &[false, false, true, true, true, false, false], "")
}
