//! The one check of a product's data, built in or imported.

use super::{Catalog, Hub, Product, Rating, RatingTable, StockPulley, ToothForceTable, ToothForm};

/// How far a cell may lie from the line between its neighbours. The printed tables reach 10 %.
const CELL_JUMP: f64 = 0.15;
/// The tooth force of a table's middle cell, in N per mm of width and per mm of pitch. Real belts lie
/// well within this, and it spans less than the factor of 1000 between W and kW.
const TOOTH_FORCE: (f64, f64) = (0.1, 80.0);
/// One tooth's force at rest, in N per mm of width and per mm of pitch. The printed belts lie from 0.36
/// to 1.35, and a slip between N/mm and N/cm takes any of them outside this.
const FORCE_AT_REST: (f64, f64) = (0.15, 3.0);
/// How far the table of one width may lie from the narrowest belt's times the width factor.
const WIDTH_MISFIT: f64 = 0.03;
const MAX_AXIS: usize = 500;

fn ascends(values: impl IntoIterator<Item = f64>) -> bool {
    let mut last = 0.0;
    values.into_iter().all(|value| value > std::mem::replace(&mut last, value) && value < 1e7)
}

/// All that is wrong with a product, a sentence each.
pub fn product(product: &Product, catalog: &Catalog) -> Vec<String> {
    let profile = &product.profile;
    let mut problems: Vec<String> = [
        ((0.5..=100.0).contains(&profile.pitch_mm), "The pitch must be from 0.5 to 100 mm."),
        (
            profile.tooth_height_mm > 0.0 && profile.tooth_height_mm < profile.pitch_mm,
            "The tooth height must be over 0 and under the pitch.",
        ),
        (
            (0.0..profile.pitch_mm / 3.0).contains(&profile.pitch_offset_mm),
            "The pitch-line offset must be from 0 to a third of the pitch.",
        ),
        (
            profile.belt_height_mm > profile.tooth_side_mm() && profile.belt_height_mm < 200.0,
            "The belt height must be over the tooth height plus the pitch-line offset, and under 200 mm.",
        ),
        (tooth_fits(profile.tooth, profile.pitch_mm), "The tooth must be narrower than the pitch."),
        (
            (1e-5..=1.0).contains(&profile.mass_kg_m_per_mm),
            "The mass must be from 0.00001 to 1 kg/m for each mm of width.",
        ),
        (
            (1..=50).contains(&product.widths.len())
                && ascends(product.widths_mm())
                && product.widths_mm().all(|width| (0.5..=2000.0).contains(&width)),
            "It needs 1 to 50 ascending widths from 0.5 to 2000 mm.",
        ),
        ((4..=200).contains(&product.min_teeth), "The smallest pulley must have from 4 to 200 teeth."),
        (
            profile.length_factors.0.is_sorted_by(|a, b| a.0 < b.0 && a.1 <= b.1),
            "The length factors must not fall with the length.",
        ),
        (
            [&product.pulleys.listed_teeth, &product.pulleys.usual_teeth]
                .iter()
                .all(|sizes| ascends(sizes.iter().map(|&teeth| teeth.into()))),
            "The pulley sizes must ascend.",
        ),
        (ascends(product.listed().iter().map(|entry| entry.0.into())), "The lengths must ascend."),
        (
            [&product.force_limit_n, &product.working_tension_n, &product.cord_n, &product.record.mass_kg_m]
                .iter()
                .all(|by_width| {
                    ascends(by_width.iter().map(|p| p.0)) && ascends(by_width.iter().map(|p| p.1))
                }),
            "Force limits and masses must rise with the width.",
        ),
    ]
    .into_iter()
    .filter(|check| !check.0)
    .map(|check| check.1.into())
    .collect();
    if !problems.is_empty() {
        return problems;
    }
    for (teeth, code, _) in product.listed() {
        let length = product.length_mm(*teeth) / product.length_code_mm;
        if !code.parse::<f64>().is_ok_and(|code| (code - length).abs() < 0.76) {
            problems.push(format!("The length code {code} does not follow from {teeth} teeth."));
        }
    }
    problems.extend(product.pulleys.stock.iter().filter_map(|stock| pulley(stock, product, catalog)));
    match &product.rating {
        Rating::Table { table: rated, .. } => problems.extend(table(rated, product.pitch_mm())),
        Rating::PerTooth { table, max_teeth_in_mesh, .. } => {
            problems.extend(tooth_forces(table, product.pitch_mm()));
            if !(1..=50).contains(max_teeth_in_mesh) {
                problems.push("The number of teeth in mesh that are counted must be from 1 to 50.".into());
            }
            if product.cord_n.is_empty() {
                problems.push("A belt with a tooth-force table also needs its permitted cord force.".into());
            }
        }
        Rating::Unrated => {}
    }
    problems
}

fn tooth_fits(tooth: ToothForm, pitch_mm: f64) -> bool {
    let (width_mm, angle_deg) = match tooth {
        ToothForm::Round { root_width_mm } | ToothForm::FlatTip { root_width_mm } => (root_width_mm, 0.0),
        ToothForm::Trapezoid { root_width_mm, angle_deg } => (root_width_mm, angle_deg),
    };
    width_mm > 0.0 && width_mm < pitch_mm && (0.0..=90.0).contains(&angle_deg)
}

pub fn tooth_forces(table: &ToothForceTable, pitch_mm: f64) -> Option<String> {
    let rows = &table.rows;
    let starts_at_rest = rows.first().is_some_and(|row| row.0 == 0.0);
    if !(2..=MAX_AXIS).contains(&rows.len()) || !starts_at_rest || !ascends(rows[1..].iter().map(|row| row.0))
    {
        return Some("A tooth-force table needs 2 to 500 speeds that ascend.".into());
    }
    if let Some(pair) = rows.windows(2).find(|pair| !(pair[1].1 > 0.0 && pair[1].1 <= pair[0].1)) {
        return Some(format!(
            "The force at {} rpm must be over 0, and no more than at a lower speed.",
            pair[1].0
        ));
    }
    let at_rest = rows[0].1 / pitch_mm;
    (!(FORCE_AT_REST.0..=FORCE_AT_REST.1).contains(&at_rest)).then(|| {
        let (unit, size) =
            (table.printed_in.symbol(), if at_rest < FORCE_AT_REST.0 { "small" } else { "large" });
        format!("Read as {unit}, the forces are far too {size} for this pitch. Is the unit right?")
    })
}

fn pulley(pulley: &StockPulley, product: &Product, catalog: &Catalog) -> Option<String> {
    let outside = product.pitch_diameter_mm(pulley.teeth) - 2.0 * product.profile.pitch_offset_mm;
    let problem = match &pulley.hub {
        _ if (pulley.outside_mm - outside).abs() > 0.16 => "its diameter does not follow from its teeth",
        _ if pulley.flange_mm.is_some_and(|flange| flange <= pulley.outside_mm) => "its flange is too small",
        Hub::Taper(bush) if catalog.bush(bush).is_none() => "its bush is unknown",
        _ => return None,
    };
    Some(format!("Pulley {}: {problem}.", pulley.part))
}

pub fn table(table: &RatingTable, pitch_mm: f64) -> Vec<String> {
    let mut problems = cells(table, pitch_mm);
    for wider in &table.wider {
        let found = cells(wider, pitch_mm).into_iter().chain(width_misfit(table, wider));
        problems.extend(found.map(|problem| format!("For {} mm: {problem}", wider.width_mm)));
    }
    if !ascends(table.each_width().map(|table| table.width_mm)) {
        problems.push("The tables' widths must ascend.".into());
    }
    problems.extend(table.each_width().filter_map(ratio_add_on).map(String::from));
    problems
}

/// A wider belt's table is the narrowest one's times its width factor, wherever both are rated.
fn width_misfit(narrowest: &RatingTable, wider: &RatingTable) -> Option<String> {
    let Some(factor) = narrowest.width_factor(wider.width_mm).filter(|factor| !factor.extrapolated) else {
        return Some("There is no width factor.".into());
    };
    let ratios = rated_cells(wider).filter_map(|(row, column, kw)| {
        Some(kw / narrowest.read(*wider.teeth.get(column)?, wider.rows[row].0).ok()?.kw)
    });
    let fits =
        median(ratios.collect()).is_some_and(|ratio| (ratio / factor.value - 1.0).abs() < WIDTH_MISFIT);
    (!fits).then(|| "The table does not follow from the narrowest belt's and the width factor.".into())
}

fn ratio_add_on(table: &RatingTable) -> Option<&'static str> {
    let add_on = table.ratio_add_on.as_ref()?;
    let (rows, ratios) = (&add_on.rows, &add_on.from_ratios);
    let rises_along = |cells: &[f64]| cells.first() == Some(&0.0) && cells.is_sorted();
    let rises_down = |above: &[f64], below: &[f64]| above.iter().zip(below).all(|(a, b)| a <= b);
    Some(if ratios.first() != Some(&1.0) || !ascends(ratios.iter().copied()) {
        "The ratios for the additional power must ascend from 1."
    } else if !rows
        .iter()
        .map(|row| (row.0, row.1.len()))
        .eq(table.rows.iter().map(|row| (row.0, ratios.len())))
    {
        "The additional power needs a cell for each ratio and each speed."
    } else if !rows.iter().all(|row| rises_along(&row.1)) || !rows.is_sorted_by(|a, b| rises_down(&a.1, &b.1))
    {
        "The additional power must begin at 0, and must not decrease as the ratio or the speed increases."
    } else {
        return None;
    })
}

/// The table of one width.
fn cells(table: &RatingTable, pitch_mm: f64) -> Vec<String> {
    if let Some(problem) = shape(table) {
        return vec![problem.into()];
    }
    let mut problems: Vec<String> = unit(table, pitch_mm).into_iter().collect();
    let (smallest, largest) =
        rated_cells(table).fold((f64::MAX, 0.0_f64), |(a, b), c| (a.min(c.2), b.max(c.2)));
    // Cells near zero are printed with one digit, so they jump by rounding alone.
    let rounding = smallest.min(largest / 100.0);
    for (row, (rpm, _)) in table.rows.iter().enumerate() {
        if shifted(table, row, rounding) {
            problems.push(format!("The row for {rpm} rpm seems to be shifted by one column."));
        } else if let Some(column) = (0..table.teeth.len()).find(|&column| is_hole(table, row, column)) {
            let teeth = table.teeth[column];
            problems.push(format!("The cell for {rpm} rpm and {teeth} teeth is blank between rated cells."));
        } else if let Some(column) =
            (0..table.teeth.len()).find(|&column| jumps(table, row, column, rounding))
        {
            let teeth = table.teeth[column];
            problems.push(format!(
                "The cell for {rpm} rpm and {teeth} teeth differs too much from its neighbours."
            ));
        }
    }
    problems
}

fn shape(table: &RatingTable) -> Option<&'static str> {
    let factors = &table.width_factors;
    let cells_fit = |cells: &[f64]| cells.iter().all(|&cell| cell == 0.0 || (1e-9..1e7).contains(&cell));
    Some(if !(0.5..=2000.0).contains(&table.width_mm) {
        "The table's belt width must be from 0.5 to 2000 mm."
    } else if table.teeth.len() > MAX_AXIS || table.rows.len() > MAX_AXIS {
        "A table may have 500 rows and 500 columns."
    } else if !ascends(table.teeth.iter().map(|&teeth| teeth.into())) {
        "The tooth counts must ascend."
    } else if !ascends(table.rows.iter().map(|row| row.0)) {
        "The speeds must be over 0 and ascend."
    } else if table.rows.iter().any(|row| row.1.len() != table.teeth.len()) {
        "Every row needs one cell for each tooth count."
    } else if !table.rows.iter().all(|row| cells_fit(&row.1)) {
        "Every cell must be positive, or 0 for a blank."
    } else if rated_cells(table).next().is_none() {
        "The table has no rated cell."
    } else if !ascends(factors.iter().map(|f| f.0)) || !ascends(factors.iter().map(|f| f.1)) {
        "The width factors must rise with the width."
    } else if table.width_factor(table.width_mm).is_some_and(|factor| (factor.value - 1.0).abs() > 0.01) {
        "The width factor must be 1 at the table's own width."
    } else if factors.iter().any(|&(width_mm, factor)| {
        // A belt's edges carry less, so only a wider belt gains on its share of the width, and the more
        // the narrower the table's is: a 1 in ZR belt carries 17 times what a 1/8 in one does.
        let share = width_mm / table.width_mm;
        factor > share * if share < 1.0 { 1.1 } else { (1.1 * share.sqrt()).max(1.5) }
    }) {
        "A width factor is too high for its width. The factors must count from 1 at the table's own width."
    } else {
        return None;
    })
}

/// `(row, column, kW)`
fn rated_cells(table: &RatingTable) -> impl Iterator<Item = (usize, usize, f64)> {
    (0..table.rows.len()).flat_map(move |row| {
        (0..table.teeth.len()).filter_map(move |column| Some((row, column, table.cell_kw(row, column)?)))
    })
}

fn unit(table: &RatingTable, pitch_mm: f64) -> Option<String> {
    let force = |(row, column, kw): (usize, usize, f64)| {
        let speed_m_s = f64::from(table.teeth[column]) * pitch_mm * table.rows[row].0 / 60_000.0;
        1000.0 * kw / speed_m_s / table.width_mm / pitch_mm
    };
    let middle = median(rated_cells(table).map(force).collect())?;
    let size = if middle < TOOTH_FORCE.0 { "small" } else { "large" };
    (!(TOOTH_FORCE.0..=TOOTH_FORCE.1).contains(&middle)).then(|| {
        let (unit, cells) = (table.unit.symbol(), if table.unit.is_torque() { "torques" } else { "powers" });
        format!("Read as {unit}, the {cells} are far too {size} for this pitch and width. Is the unit right?")
    })
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The value at `x` of the power law through two points.
fn power_law(a: (f64, f64), b: (f64, f64), x: f64) -> f64 {
    a.1 * (b.1 / a.1).powf((x / a.0).ln() / (b.0 / a.0).ln())
}

/// What the cells at the two nearest places of an axis lead one to expect at place `at`.
fn expected(at: usize, point: impl Fn(usize) -> Option<(f64, f64)>, x: f64) -> Option<f64> {
    Some(power_law(point(at.checked_sub(1)?)?, point(at + 1)?, x))
}

fn expected_in_column(table: &RatingTable, row: usize, column: usize) -> Option<f64> {
    expected(row, |r| Some((table.rows.get(r)?.0, table.cell_kw(r, column)?)), table.rows[row].0)
}

fn expected_in_row(table: &RatingTable, row: usize, column: usize) -> Option<f64> {
    let point = |c| Some((f64::from(*table.teeth.get(c)?), table.cell_kw(row, c)?));
    expected(column, point, table.teeth[column].into())
}

fn jumps(table: &RatingTable, row: usize, column: usize, rounding: f64) -> bool {
    let Some(cell) = table.cell_kw(row, column) else { return false };
    let strays = |expected: f64, by: f64| (cell - expected).abs() > by * expected + rounding;
    match [expected_in_row(table, row, column), expected_in_column(table, row, column)] {
        // At a corner there is only the next cell of the row, which bounds it loosely.
        [None, None] => [column.wrapping_sub(1), column + 1].into_iter().any(|next| {
            let per_tooth = |kw: f64| kw / f64::from(table.teeth[next]) * f64::from(table.teeth[column]);
            table.cell_kw(row, next).is_some_and(|kw| strays(per_tooth(kw), 4.0 * CELL_JUMP))
        }),
        // A wrong cell spoils its neighbours' lines one way only, and its own both ways.
        expectations => expectations.into_iter().flatten().all(|expected| strays(expected, CELL_JUMP)),
    }
}

fn is_hole(table: &RatingTable, row: usize, column: usize) -> bool {
    let rated = |r: usize, c: usize| table.cell_kw(r, c).is_some();
    !rated(row, column)
        && ((0..column).any(|c| rated(row, c)) && (column..table.teeth.len()).any(|c| rated(row, c))
            || (0..row).any(|r| rated(r, column)) && (row..table.rows.len()).any(|r| rated(r, column)))
}

/// Whether a row lies off the rows above and below it, and would lie on them one column over.
fn shifted(table: &RatingTable, row: usize, rounding: f64) -> bool {
    let misfit = |shift: isize| {
        let errors = (0..table.teeth.len()).filter_map(|column| {
            let expected = expected_in_column(table, row, column).filter(|&kw| kw > 20.0 * rounding)?;
            Some((table.cell_kw(row, column.checked_add_signed(shift)?)? / expected).ln().abs())
        });
        Some(errors.collect::<Vec<_>>()).filter(|errors| errors.len() >= 4).and_then(median)
    };
    misfit(0).is_some_and(|here| {
        here > 0.03 && [-1, 1].into_iter().filter_map(misfit).any(|over| over < here / 4.0)
    })
}
