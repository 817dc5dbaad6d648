//! A design's alternatives side by side, for the window and for pages.

use super::column::Column;
use super::job::job_sentence;
use super::page::{Align, BODY, FINE, Setter};
use super::rows::NONE;
use super::verdict::{Headline, headline};
use super::wheels::part_name;
use crate::catalog::Catalog;
use crate::design::{Design, Role, Stage, TensionChoice};
use crate::drawing::Ink;
use crate::project::{Difference, Project};
use crate::search::Found;
use crate::solver::{Code, Drive, Finding, Severity, Solution, Verdict, solve};
use crate::units::{Quantity, Style};

pub const BEST: &str = "●";
pub const LEGEND: &str =
    "● Best value in its row. Only drives that pass and meet the target of the current job are compared.";
const COLUMNS_ON_A_PAGE: usize = 4;

/// One column: an alternative, or the present drive where that is none of them.
pub struct Contender {
    pub name: String,
    /// Its index among the project's alternatives.
    pub alternative: Option<usize>,
    pub is_present: bool,
    other_job: Option<Difference>,
    pub solution: Solution,
    /// Only a drive that is rated under a load has these figures.
    pub found: Option<Found>,
    /// The same for each of two stages.
    stages: Option<[Found; 2]>,
}

pub struct Cell {
    pub text: String,
    pub ink: Ink,
    pub is_best: bool,
    /// It holds one number, or the mark for none.
    pub is_numeric: bool,
}

pub struct SideBySideRow {
    pub label: String,
    pub cells: Vec<Cell>,
}

/// Empty for a project with no alternatives.
pub fn contenders(project: &Project) -> Vec<Contender> {
    let in_use = project.alternative_in_use();
    let contender = |name: &str, alternative: Option<usize>, design: Design| {
        let solution = solve(&design, Catalog::built_in());
        solution.drive.as_ref()?;
        let (found, stages) =
            (Found::of_solution(&solution), Found::of_stages(&solution).map(|(_, each)| each));
        let (is_present, other_job) =
            (alternative == in_use, alternative.and_then(|index| project.difference_of(index)));
        Some(Contender { name: name.into(), alternative, is_present, other_job, solution, found, stages })
    };
    let kept = (project.alternatives.iter().enumerate())
        .map(|(index, kept)| (kept.name.as_str(), Some(index), project.design_of_alternative(index)));
    let present = (in_use.is_none() && !project.alternatives.is_empty())
        .then(|| ("Current drive", None, project.whole_drive()));
    present
        .into_iter()
        .chain(kept)
        .filter_map(|(name, index, design)| contender(name, index, design))
        .collect()
}

/// What sets the job of `design` apart, as a sentence that follows a colon.
pub fn difference_words(difference: Difference, design: &Design, style: Style) -> String {
    let mm = |mm| style.brief(Quantity::Length, mm);
    match difference {
        Difference::Shafts => {
            format!("it has {} shafts. {}", design.shafts().count(), job_sentence(design, style))
        }
        Difference::Duty => job_sentence(design, style),
        Difference::Ends => "its input or its output shaft has another position.".into(),
        Difference::Place { wheel } => {
            let pulley = &design.pulleys[wheel];
            format!("{} is at x {}, y {}.", design.wheel_name(wheel), mm(pulley.x_mm), mm(pulley.y_mm))
        }
        Difference::Turns { wheel } => format!("{} turns the other way.", design.wheel_name(wheel)),
        Difference::Moves { wheel } => format!("{} moves to tension the belt.", design.wheel_name(wheel)),
        Difference::Guide { wheel } => {
            format!("{} has a different take-up or slot.", design.wheel_name(wheel))
        }
    }
}

impl Contender {
    pub fn drive(&self) -> &Drive {
        self.solution.drive.as_ref().expect("only a design that was solved contends")
    }

    /// The drive and the design of one of two stages, or with no `stage` those of its only belt.
    pub fn belt_of(&self, stage: Option<Stage>) -> (Option<&Found>, &Design) {
        match (stage, &self.solution.stages) {
            (None, None) => (self.found.as_ref(), &self.solution.design),
            (Some(stage), Some(stages)) => {
                (self.stages.as_ref().map(|each| &each[stage as usize]), stages.get(stage).design)
            }
            _ => (None, &self.solution.design),
        }
    }

    pub fn has_present_job(&self) -> bool {
        self.other_job.is_none()
    }

    /// Whether its belt does not reach round the shafts as they now stand, which another length or a tensioner may mend.
    pub fn needs_refitting(&self) -> bool {
        use Code::*;
        let is_of_the_length = |finding: &Finding| {
            finding.severity() == Severity::Error
                && matches!(
                    finding.code(),
                    TakeUpCannotReach | OutsideSlot | FixedCentresTolerance | SlotTooShort | CannotTension
                )
        };
        self.solution.stages.is_none()
            && !self.solution.design.is_pair()
            && self.solution.findings.iter().any(is_of_the_length)
    }

    fn may_be_best(&self) -> bool {
        self.has_present_job()
            && self.solution.verdict() != Verdict::Fail
            && !self.solution.findings.iter().any(Finding::misses_target)
    }

    /// What must be said of a drive that was kept for another job.
    pub fn other_job_words(&self, style: Style) -> Option<String> {
        Some(format!(
            "It is for a different job: {}",
            difference_words(self.other_job?, &self.solution.design, style)
        ))
    }

    fn verdict(&self, style: Style) -> Cell {
        let Headline { ink, title, .. } = headline(&self.solution, style);
        if self.has_present_job() {
            Cell { text: title, ink, is_best: false, is_numeric: false }
        } else {
            let ink = if ink == Ink::Bad { ink } else { Ink::Caution };
            Cell { text: format!("Different job: {title}"), ink, is_best: false, is_numeric: false }
        }
    }

    /// Its errors and warnings, and a want of travel, which is only a note but counts against a drive.
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.solution.findings.iter().filter(|finding| {
            finding.severity() != Severity::Note || matches!(finding, Finding::FittingShort { .. })
        })
    }

    /// Its other job and its faults, as sentences.
    pub fn remarks(&self, style: Style) -> Option<String> {
        let faults = self.faults().map(|finding| finding.message(&self.solution.design, style));
        self.other_job_words(style).into_iter().chain(faults).reduce(|all, next| format!("{all} {next}"))
    }

    /// What `words` says of each belt, in the order of the stages.
    fn each_belt(&self, words: impl Fn(&Design, &Drive) -> String) -> String {
        let all = self.solution.each_belt().map(|(_, each, drive)| words(&each.design, drive));
        all.reduce(
            |first, second| {
                if second == NONE && first == NONE { first } else { format!("{first}; then {second}") }
            },
        )
        .unwrap_or_default()
    }

    fn last_belt(&self) -> (&Design, &Drive) {
        let (_, solution, drive) =
            self.solution.each_belt().last().expect("only a design that was solved contends");
        (&solution.design, drive)
    }
}

fn each_wheel(design: &Design, roles: &[Role], words: impl Fn(usize) -> Option<String>) -> String {
    let wheels = design.pulleys.iter().enumerate();
    let words =
        wheels.filter(|(_, pulley)| roles.contains(&pulley.role)).filter_map(|(wheel, _)| words(wheel));
    words.reduce(|all, next| format!("{all} / {next}")).unwrap_or(NONE.into())
}

impl SideBySideRow {
    pub fn differs(&self) -> bool {
        self.cells.iter().any(|cell| cell.text != self.cells[0].text)
    }

    fn of_words(label: impl Into<String>, all: &[Contender], words: impl Fn(&Contender) -> String) -> Self {
        let cells = all
            .iter()
            .map(|each| Cell { text: words(each), ink: Ink::Text, is_best: false, is_numeric: false })
            .collect();
        Self { label: label.into(), cells }
    }

    /// Marks the cells of the drives for which the row holds one number.
    fn numeric_for(mut self, all: &[Contender], is_numeric: impl Fn(&Contender) -> bool) -> Self {
        self.cells.iter_mut().zip(all).for_each(|(cell, each)| cell.is_numeric = is_numeric(each));
        self
    }

    fn of_column(column: Column, all: &[Contender], style: Style) -> Self {
        let cell = |each: &Contender| match column {
            Column::Width if each.solution.stages.is_some() => {
                each.each_belt(|_, drive| style.brief_value(Quantity::Length, drive.width_mm))
            }
            _ => each.found.as_ref().map_or(NONE.into(), |found| column.cell(found, style)),
        };
        let is_numeric = column.names().1.is_some() && !column.is_pair();
        let mut row = Self::of_words(column.heading(style), all, cell).numeric_for(all, |each| {
            is_numeric && (column != Column::Width || each.solution.stages.is_none())
        });
        // Two belts have no one width.
        let is_comparable = column != Column::Width || all.iter().all(|each| each.solution.stages.is_none());
        let merit = |each: &Contender| {
            column.demerit(each.found.as_ref().filter(|_| is_comparable && each.may_be_best())?)
        };
        let merits: Vec<(usize, f64)> =
            all.iter().enumerate().filter_map(|(at, each)| Some((at, merit(each)?))).collect();
        // A roller is not weighed, so a drive with one only seems the lightest.
        let is_whole =
            |at: usize| column != Column::Mass || !all[at].found.as_ref().is_some_and(Found::has_roller);
        let best = merits.iter().min_by(|a, b| a.1.total_cmp(&b.1)).filter(|best| is_whole(best.0));
        let best = best.map(|best| row.cells[best.0].text.clone());
        // Figures that read the same tie, and where all tie none is marked.
        let tied: Vec<usize> = merits
            .iter()
            .map(|merit| merit.0)
            .filter(|&at| Some(&row.cells[at].text) == best.as_ref())
            .collect();
        tied.iter().for_each(|&at| row.cells[at].is_best = tied.len() < merits.len());
        row
    }
}

pub fn side_by_side(all: &[Contender], style: Style) -> Vec<SideBySideRow> {
    use Role::{Driven, Driver, Idler};
    let verdict = SideBySideRow {
        label: "Verdict".into(),
        cells: all.iter().map(|each| each.verdict(style)).collect(),
    };
    let with_unit = |label, quantity| format!("{label}, {}", style.unit(quantity));
    let number = |label, quantity, of: fn(&Drive) -> Option<f64>| {
        let words = |each: &Contender| {
            each.each_belt(|_, drive| of(drive).map_or(NONE.into(), |value| style.value(quantity, value)))
        };
        SideBySideRow::of_words(with_unit(label, quantity), all, words)
            .numeric_for(all, |each| each.solution.stages.is_none())
    };
    let parts = |label, role| {
        let words = |each: &Contender| {
            each.each_belt(|design, drive| {
                each_wheel(design, &[role], |wheel| Some(part_name(drive, wheel, style)))
            })
        };
        SideBySideRow::of_words(label, all, words)
    };
    let mut rows = vec![
        verdict,
        SideBySideRow::of_words("Belt", all, |each| each.solution.order_name()),
        number("Length to cut", Quantity::Length, |drive| {
            drive.length_mm().filter(|_| drive.product.open_ended)
        }),
        SideBySideRow::of_words("Teeth of each wheel", all, |each| {
            each.each_belt(|design, drive| {
                let teeth =
                    |wheel: usize| drive.wheels[wheel].teeth.map_or("flat".into(), |teeth| teeth.to_string());
                each_wheel(design, &[Driver, Driven, Idler], |wheel| Some(teeth(wheel)))
            })
        }),
        parts("Driver pulley", Driver),
        parts("Driven pulleys", Driven),
        parts("Idlers", Idler),
        number("Centres", Quantity::Length, |drive| {
            drive.layout.centre_mm().filter(|_| drive.layout.path().is_some_and(|path| path.clamps.is_none()))
        }),
        SideBySideRow::of_words(with_unit("Output speed", Quantity::Rpm), all, |each| {
            let (design, drive) = each.last_belt();
            each_wheel(design, &[Driven], |wheel| {
                let speed = style.value(Quantity::Rpm, drive.turning.get(wheel)?.speed_rpm);
                let is_one_of_several = design.has_several(Role::Driven);
                Some(if is_one_of_several {
                    format!("{} at {speed}", design.shaft_name(wheel))
                } else {
                    speed
                })
            })
        })
        .numeric_for(all, |each| !each.last_belt().0.has_several(Role::Driven)),
        number("Tension, new", Quantity::Force, |drive| Some(drive.tensioning.tension()?.new_n)),
    ];
    use Column::*;
    let row = |column| SideBySideRow::of_column(column, all, style);
    let needed = SideBySideRow::of_words("Required service factor", all, |each| {
        each.found.as_ref().map_or(NONE.into(), |found| style.show(Quantity::Number, found.needed_factor))
    })
    .numeric_for(all, |_| true);
    let rule = SideBySideRow::of_words("Tension set by", all, |each| {
        each.each_belt(|design, _| {
            match design.tension {
                TensionChoice::Maker => "the maker's rule",
                TensionChoice::Taut => "no slack in any load case",
                TensionChoice::Force(_) => "an entered force",
                TensionChoice::Spring(_) => "a spring",
                TensionChoice::Fit => "the fit on fixed centres",
            }
            .into()
        })
    });
    rows.extend(Some(rule).filter(SideBySideRow::differs));
    rows.extend([SpeedError, ServiceFactor].map(row));
    rows.extend(Some(needed).filter(SideBySideRow::differs));
    rows.extend([Basis, Supply, ShaftLoad, Width, Volume, Mass, Deflection, Frequency].map(row));
    rows.retain(|row| row.cells.iter().any(|cell| cell.text != NONE));
    rows
}

pub(super) fn set_side_by_side(page: &mut Setter, all: &[Contender], style: Style) {
    let rows = side_by_side(all, style);
    for (chunk, some) in all.chunks(COLUMNS_ON_A_PAGE).enumerate() {
        page.title("Alternatives, at the same scale", 145.0);
        let (part, first) = (0.8 / all.len().min(COLUMNS_ON_A_PAGE) as f64, chunk * COLUMNS_ON_A_PAGE);
        page.thumbnails(all.iter().map(|each| &each.solution), first..first + some.len(), 0.2, part, style);
        let name = |each: &Contender| {
            let in_use = if each.is_present && each.alternative.is_some() { " (in use)" } else { "" };
            (
                format!("{}{in_use}", crate::font::Weight::Regular.elide(&each.name, 1.0, 40.0)),
                part,
                Align::Left,
            )
        };
        let columns: Vec<_> =
            [(String::new(), 0.2, Align::Left)].into_iter().chain(some.iter().map(name)).collect();
        let line = |row: &SideBySideRow| {
            let cells = row.cells.iter().skip(first).take(some.len());
            let cells = cells
                .map(|cell| if cell.is_best { format!("{} {BEST}", cell.text) } else { cell.text.clone() });
            [row.label.clone()].into_iter().chain(cells).collect()
        };
        page.table(&columns, &rows.iter().map(line).collect::<Vec<_>>(), BODY);
        page.top -= 2.0;
        page.paragraph(1.5, LEGEND, FINE);
        for (each, words) in some.iter().filter_map(|each| Some((each, each.remarks(style)?))) {
            page.paragraph(1.5, &format!("{}. {words}", name(each).0), FINE);
        }
        page.top += 3.0;
    }
}
