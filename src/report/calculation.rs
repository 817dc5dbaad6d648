//! The drive calculation, in the order of the CAP printout, with its appendix.

use super::columns::set_columns;
use crate::words::without_editors_notes;
use std::collections::HashSet;

use super::alternatives::{contenders, set_side_by_side};
use super::chart::set_charts;
use super::options::Options;
use super::page::{Align, BODY, Document, FINE, Face, ROW, Setter, TEXT};
use super::parts::all_parts;
use super::verdict::{set_verdict, severity_ink};
use super::{blocks, cases, installation, real_tension, shafts, sizing, stages, tension, wheels};
use crate::design::{Design, Stage};
use crate::drawing::{Ink, View};
use crate::font::{Weight, capitalised};
use crate::jobs::DrivenMachine;
use crate::project::Project;
use crate::solver::{Drive, Solution, Step, Topic};
use crate::units::{Style, with_unit};

const TALL_FIGURE_MM: f64 = 112.0;

pub fn report(design: &Design, solution: &Solution, options: &Options) -> Document {
    let (title, style) = (&design.title, options.style);
    let mut page = Setter::new("Drive calculation", &design.title, options.paper, &options.date);
    page.bare_page();
    let parties = ["Recipient", "Sender"].map(|heading| (heading.to_owned(), 0.5, Align::Left));
    page.table(&parties, &[vec![title.recipient.clone(), title.sender.clone()]], BODY);
    page.top -= 2.0;
    page.fields(false);
    set_verdict(&mut page, solution, style);
    let Some(drive) = &solution.drive else {
        findings(&mut page, design, solution, style);
        return page.finish();
    };
    if let Some(both) = &solution.stages {
        page.figure(design, solution, View::new(1.0, style), TALL_FIGURE_MM);
        page.blocks(&[stages::whole(design, both, style), stages::layshaft(design, both, style)]);
        findings(&mut page, design, solution, style);
        parts(&mut page, solution, style);
        for each in both.both() {
            page.appendix(each.stage.name());
            rating(&mut page, each.design, each.solution, each.drive, style);
            details(&mut page, each.design, each.drive, style);
        }
        page.appendix("Both stages");
    } else {
        rating(&mut page, design, solution, drive, style);
        findings(&mut page, design, solution, style);
        parts(&mut page, solution, style);
        details(&mut page, design, drive, style);
    }
    set_side_by_side(&mut page, &contenders(&Project::of(design)), style);
    if !title.notes.trim().is_empty() {
        page.title("Notes", ROW);
        page.paragraph(1.5, &title.notes, BODY);
        page.top += 3.0;
    }
    page.title("Sources and assumptions", 3.0 * ROW);
    let brief = sources(solution).into_iter().map(|note| without_editors_notes(&note));
    brief.filter(|note| !note.is_empty()).for_each(|note| page.paragraph(1.5, &note, FINE));
    appendices(&mut page, solution, options);
    page.finish()
}

fn appendices(page: &mut Setter, whole: &Solution, options: &Options) {
    let heading = |what: &str, stage: Stage| match whole.stages {
        Some(_) => format!("{what}, {}", stage.name().to_lowercase()),
        None => what.into(),
    };
    for (stage, _, _) in
        whole.each_belt().filter(|(_, _, drive)| options.installation_sheet && drive.layout.fit.is_ok())
    {
        page.appendix(&heading("Installation sheet", stage));
        installation::sheet(page, whole, stage, options.style);
    }
    if !options.working {
        return;
    }
    for (stage, solution, drive) in whole.each_belt() {
        page.appendix(&heading("Calculation steps", stage));
        working(page, &solution.design, solution, drive, options.style);
    }
    if let Some((_, drive)) = whole.stages.as_ref().zip(whole.drive.as_ref()) {
        page.appendix("Calculation steps, both stages");
        working(page, &whole.design, whole, drive, options.style);
    }
    page.title("Sources, with the editor's notes", 3.0 * ROW);
    sources(whole).iter().for_each(|note| page.paragraph(1.5, note, FINE));
}

/// The drawing, the belt and what it can carry.
fn rating(page: &mut Setter, design: &Design, solution: &Solution, drive: &Drive, style: Style) {
    let is_tall = drive.wheels.len() > 2 || design.has_barriers() || drive.axis().is_some();
    page.figure(design, solution, View::new(1.0, style), if is_tall { TALL_FIGURE_MM } else { 66.0 });
    page.blocks(&[blocks::belt(drive, style)]);
    page.blocks(&[blocks::duty(design, drive, style), blocks::rating(design, drive, style)]);
    // A doubt about the rating stays beside it. Its sources stand at the end.
    if let Some(caveat) = &drive.product.caveat {
        page.top -= 1.5;
        page.paragraph(1.5, caveat, Face(FINE.0, FINE.1, Ink::Caution));
        page.top += 3.0;
    }
    if let Some(axis) = drive.axis() {
        page.blocks(&[blocks::linear(design, drive, axis, style), tension::tensioning(design, drive, style)]);
    }
}

/// The wheels, the load cases and all that follows from the tension.
fn details(page: &mut Setter, design: &Design, drive: &Drive, style: Style) {
    let each: Vec<_> =
        (0..drive.wheels.len()).map(|wheel| wheels::wheel(design, drive, wheel, style)).collect();
    set_columns(page, "Pulleys and idlers", &each);
    let on_shafts: Vec<_> =
        (0..drive.wheels.len()).filter_map(|wheel| shafts::block(design, drive, wheel, style)).collect();
    on_shafts.chunks(2).for_each(|pair| page.blocks(pair));
    load_cases(page, design, drive, style);
    real_tension::blocks(design, drive, style).chunks(2).for_each(|pair| page.blocks(pair));
    let mut machine = vec![sizing::stiffness(design, drive, style)];
    machine.extend(drive.axis().map(|axis| sizing::motor(design, drive, axis, style)));
    page.blocks(&machine);
    let charts = [sizing::stiffness_chart(design, drive), sizing::torque_chart(design, drive)];
    set_charts(page, &charts.into_iter().flatten().collect::<Vec<_>>(), style);
    page.blocks(&[blocks::take_up(design, drive, style)]);
    super::barriers::block(design, drive, style).into_iter().for_each(|block| page.blocks(&[block]));
    let special: Vec<_> =
        (0..drive.wheels.len()).filter_map(|wheel| wheels::machining(design, drive, wheel, style)).collect();
    special.chunks(2).for_each(|pair| page.blocks(pair));
}

/// Each once, with the editor's notes.
fn sources(solution: &Solution) -> Vec<String> {
    let mut notes = Vec::new();
    for (stage, each, drive) in solution.each_belt() {
        let of = if solution.stages.is_some() {
            format!(" of {}", stage.name().to_lowercase())
        } else {
            String::new()
        };
        notes.push(format!("Rating basis{of}: {}", crate::words::basis_sentence(drive)));
        notes.extend(blocks::assumptions(drive).into_iter().chain(shafts::sources(&each.design)));
    }
    notes.extend(shafts::sources(&solution.design));
    notes.extend(DrivenMachine::of(&solution.design).map(DrivenMachine::class_words));
    let mut seen = HashSet::new();
    notes.retain(|note| seen.insert(note.clone()));
    notes
}

fn findings(page: &mut Setter, design: &Design, solution: &Solution, style: Style) {
    page.title("Findings", 2.0 * ROW);
    if solution.findings.is_empty() {
        page.paragraph(1.5, "None.", BODY);
    }
    for finding in &solution.findings {
        let severity = finding.severity();
        page.need(2.0 * ROW);
        let label = format!("{} {}", severity.sign(), capitalised(severity.words()));
        page.text(1.5, page.top + 3.2, &label, Face(TEXT, Weight::Bold, severity_ink(severity)), Align::Left);
        page.paragraph(21.0, &finding.message(design, style), BODY);
    }
    page.top += 3.0;
}

fn load_cases(page: &mut Setter, design: &Design, drive: &Drive, style: Style) {
    if drive.cases.is_empty() {
        return page.blocks(&[tension::tensioning(design, drive, style)]);
    }
    let table = cases::table(design, drive, style);
    let layout = [
        (0.3, Align::Left),
        (0.12, Align::Right),
        (0.16, Align::Right),
        (0.13, Align::Right),
        (0.17, Align::Right),
        (0.12, Align::Right),
    ];
    let columns: Vec<_> =
        table[0].iter().zip(layout).map(|(heading, (part, align))| (heading.clone(), part, align)).collect();
    page.title("Load cases", 6.0 * (2 + table.len().min(8)) as f64);
    page.table(&columns, &table[1..], BODY);
    page.top -= 2.0;
    page.paragraph(1.5, &cases::legend(drive, style), FINE);
    page.top += 3.0;
    page.blocks(&[tension::tension_range(drive, style)]);
}

fn parts(page: &mut Setter, solution: &Solution, style: Style) {
    let columns = [
        ("Qty", 0.05),
        ("Part", 0.08),
        ("Maker", 0.09),
        ("Designation", 0.26),
        ("Details", 0.27),
        ("Supply", 0.13),
        ("For", 0.12),
    ];
    let rows: Vec<Vec<String>> = (all_parts(solution, style).into_iter())
        .map(|line| {
            let used_on = Weight::Regular.elide(&line.used_on, TEXT, 80.0);
            vec![
                line.quantity.to_string(),
                line.kind.into(),
                line.maker,
                line.designation,
                line.detail,
                line.supply.into(),
                used_on,
            ]
        })
        .collect();
    page.title("Parts list", 6.0 * (1 + rows.len().min(8)) as f64);
    page.table(&columns.map(|(heading, part)| (heading.into(), part, Align::Left)), &rows, BODY);
}

/// A step as a checker writes it: the formula, and then the numbers with the result.
pub fn step_lines(step: &Step, style: Style) -> Vec<String> {
    let (_, symbol, quantity) = step.topic.names();
    let result = with_unit(&style.significant(step.result, 6), style.metric().unit(quantity));
    match step.formula() {
        formula if formula.is_empty() => vec![format!("{symbol} = {result}")],
        formula => vec![format!("{symbol} = {formula}"), format!("= {} = {result}", step.substituted(style))],
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Chapter {
    Drive,
    Case(usize),
    Wheel(usize),
    Span(usize),
}

fn working(page: &mut Setter, design: &Design, solution: &Solution, drive: &Drive, style: Style) {
    page.paragraph(
        1.5,
        "The numbers are in mm, kW, N, Nm, rpm, m/s, kg, kg/m, kg·m², s and degrees, whatever units the report shows.",
        FINE,
    );
    page.top += 2.0;
    let group = |step: &Step| match (step.topic, step.topic.wheel(), step.topic.span()) {
        (Topic::CaseNeeds(case), ..) => Chapter::Case(case),
        (_, Some(wheel), _) => Chapter::Wheel(wheel),
        (.., Some(span)) => Chapter::Span(span),
        _ => Chapter::Drive,
    };
    let mut steps: Vec<&Step> = solution.working.steps().iter().collect();
    steps.sort_by_key(|step| group(step));
    for steps in steps.chunk_by(|a, b| group(a) == group(b)) {
        let title = match group(steps[0]) {
            Chapter::Wheel(wheel) => wheels::wheel_title(design, wheel),
            Chapter::Span(span) => capitalised(&design.span_name(span)),
            Chapter::Case(case) => format!("Load case: {}", drive.cases[case].kind.words(design)),
            Chapter::Drive => "The drive".into(),
        };
        page.title(&title, 3.0 * ROW);
        for step in steps {
            page.need(4.0 * ROW);
            page.text(1.5, page.top + 3.2, step.topic.names().0, BODY, Align::Left);
            let lines = step_lines(step, style);
            page.top += ROW;
            page.formula(50.0, page.top - 0.8, &lines[0], BODY);
            lines[1..].iter().for_each(|numbers| page.paragraph(50.0, numbers, BODY));
            page.paragraph(50.0, &step.source, FINE);
            page.top += 0.8;
            page.rule(0.0, page.width(), page.top, crate::drawing::Pen::new(Ink::Rule, 0.4));
        }
        page.top += 3.0;
    }
}
