//! The columns of a comparison, and its page.

use super::alternatives::{Contender, set_side_by_side};
use super::column::Column;
use super::job::job_sentence;
use super::options::Options;
use super::page::{Align, BODY, Document, FINE, Face, Setter};
use super::shortlist::{RULE, also_as_in};
use crate::design::Title;
use crate::drawing::Ink;
use crate::font::{Weight, capitalised};
use crate::search::{Arrangement, Comparison, Miss, Pick, Rank};
use crate::units::Style;

/// Beside a drive that no other beats on size, mass, shaft load and reserve at once.
pub const UNBEATEN: &str = "★";
const MAX_PAGE_ROWS: usize = 200;

/// What the signs and the less plain columns of a table mean.
pub fn legend(arrangement: &Arrangement) -> String {
    let among = if arrangement.rank == Rank::Merit {
        " Only the drives with the fewest drawbacks are compared."
    } else {
        ""
    };
    format!(
        "{UNBEATEN} marks a good compromise: every other drive is worse in space, mass, shaft load or service factor.{among} \
         Space is the box around the pitch circles, times the belt width. The mass does not include flat idlers, and is \
         not known for parts that are made to order. Frequency is the lowest natural frequency. The cost index compares \
         the belt and the wheels with those of the first drive, using old price lists. ≈ marks an estimated stiffness or \
         an assumed price. * marks a rating that is for an earlier version of the belt, or is not valid for unbranded belts. \
         ! marks a shaft load that is too high for the motor, or a pulley that is too small for its shaft. If no motor is \
         selected, a typical one is assumed."
    )
}

/// What stands before the table of drives.
#[derive(Clone, Copy, Default)]
pub struct Preface<'a> {
    /// In place of the title that the job had when it was searched.
    pub title: Option<&'a Title>,
    pub recommended: &'a [Pick],
    pub alternatives: &'a [Contender],
}

/// Why the table is empty. A recommendation may change more than the table's search does.
pub fn miss_words(miss: &Miss, has_recommendations: bool, style: Style) -> String {
    if has_recommendations {
        "No drive fits if the wheel sizes and the take-up stay about as they are. The recommended drives \
         change them."
            .into()
    } else {
        miss.words(style)
    }
}

fn set_recommended(page: &mut Setter, picks: &[Pick], style: Style) {
    let Some(first) = picks.first() else { return };
    let figures = first.figures(style);
    let part = 0.56 / figures.len() as f64;
    let figures = figures.into_iter().map(|figure| (figure.name, part, Align::Right));
    let columns = [("Why", 0.13, Align::Left), ("Drive", 0.31, Align::Left)].into_iter().chain(figures);
    let row = |pick: &Pick| {
        let drawbacks =
            Some(capitalised(&pick.found.drawback_words().join("; "))).filter(|words| !words.is_empty());
        let words =
            [pick.name(), pick.layout_words(style)].into_iter().chain(drawbacks).chain(pick.also_as_words());
        let figures =
            pick.figures(style).into_iter().map(|figure| format!("{}\n{}", figure.value, figure.remark));
        [capitalised(pick.why.words()), words.collect::<Vec<_>>().join("\n")]
            .into_iter()
            .chain(figures)
            .collect()
    };
    page.title("Recommended", 30.0);
    let columns: Vec<_> = columns.map(|(heading, part, align)| (heading.into(), part, align)).collect();
    page.table(&columns, &picks.iter().map(row).collect::<Vec<_>>(), Face(2.4, Weight::Regular, Ink::Text));
    page.top -= 2.0;
    page.paragraph(1.5, RULE, FINE);
    page.top += 3.0;
}

pub fn document(
    comparison: &Comparison,
    arrangement: &Arrangement,
    rows: &[usize],
    preface: Preface,
    options: &Options,
) -> Document {
    let style = options.style;
    let title = preface.title.unwrap_or(&comparison.job.title);
    let mut page = Setter::new("Drive comparison", title, options.paper, &options.date);
    page.new_page();
    page.paragraph(1.5, &(job_sentence(&comparison.job, style) + &comparison.costs.words()), BODY);
    page.top += 2.0;
    set_recommended(&mut page, preface.recommended, style);
    set_side_by_side(&mut page, preface.alternatives, style);
    if let Some(miss) = &comparison.miss {
        let words = miss_words(miss, !preface.recommended.is_empty(), style);
        page.paragraph(1.5, &words, Face(BODY.0, Weight::Regular, Ink::Bad));
        return page.finish();
    }
    let shown = &rows[..rows.len().min(MAX_PAGE_ROWS)];
    page.need(30.0);
    page.paragraph(
        1.5,
        &format!(
            "This table shows {} of the {} drives that pass. {}",
            shown.len(),
            comparison.drives.len(),
            legend(arrangement)
        ),
        FINE,
    );
    page.top += 2.0;
    use Column::*;
    let layout = [
        (Product, 0.134),
        (Belt, 0.114),
        (Cost, 0.05),
        (Teeth, 0.065),
        (Diameters, 0.083),
        (Centres, 0.07),
        (SpeedError, 0.056),
        (ServiceFactor, 0.06),
        (Basis, 0.078),
        (ShaftLoad, 0.052),
        (Mass, 0.055),
        (Volume, 0.058),
        (Supply, 0.09),
        (Warnings, 0.035),
    ];
    // An axis has no speed error, and its centres stay.
    let layout = layout.map(|(column, part)| match column {
        _ if comparison.job.axis().is_none() => (column, part),
        Centres => (Frequency, 0.082),
        SpeedError => (Deflection, 0.082),
        Product => (Product, part - 0.024),
        Belt => (Belt, part - 0.014),
        _ => (column, part),
    });
    let columns = layout.map(|(column, part)| {
        let heading = if column == Warnings { "⚠".into() } else { column.heading(style) };
        (heading, part, if column.names().1.is_some() { Align::Right } else { Align::Left })
    });
    let cells = |&index: &usize| {
        let mut cells =
            layout.map(|(column, _)| column.marked_cell(&comparison.drives[index], style)).to_vec();
        if arrangement.unbeaten[index] {
            cells[0] = format!("{UNBEATEN} {}", cells[0]);
        }
        if let Some(also_as) = also_as_in(arrangement, &comparison.drives, index) {
            cells[0] += &format!("\n{also_as}");
        }
        cells
    };
    page.table(&columns, &shown.iter().map(cells).collect::<Vec<_>>(), Face(2.2, Weight::Regular, Ink::Text));
    page.finish()
}
