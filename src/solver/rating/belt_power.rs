//! What a belt carries on one pulley at one speed, and on whose word.

use crate::catalog::{
    Lookup, NoRating, Product, Rating, RatingTable, Reading, WidthFactor, interpolate, same_width,
};
use crate::design::EnteredRating;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// On whose word a rating stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basis {
    /// The maker's table.
    Published,
    /// The designer's own table, or a typed rating.
    Entered,
    /// Derived by a stated rule.
    Estimated,
    /// No table applies.
    None,
}

impl Basis {
    /// The basis of a product's rating within its table.
    pub(crate) fn of(product: &Product) -> Self {
        match &product.rating {
            Rating::Unrated => Self::None,
            _ if product.estimate_rule().is_some() => Self::Estimated,
            _ if product.own.is_some() => Self::Entered,
            _ => Self::Published,
        }
    }
}

/// The small pulley and the belt on it.
#[derive(Clone, Copy, Debug)]
pub struct OperatingPoint {
    pub teeth: u32,
    pub rpm: f64,
    pub width_mm: f64,
    /// Counts only for a belt that is rated by the tooth.
    pub teeth_in_mesh: u32,
    /// Its speed over the fastest driven pulley's where it drives, and else 1.
    pub speed_down_ratio: f64,
}

impl OperatingPoint {
    pub fn speed_m_s(&self, product: &Product) -> f64 {
        product.length_mm(self.teeth) * self.rpm / 60_000.0
    }
}

/// A belt's rating at its width, before c1 and c7.
#[derive(Clone, Copy, Debug)]
pub struct BeltPower {
    pub kw: f64,
    /// With as many teeth in mesh as count.
    pub full_mesh_kw: f64,
    pub basis: Basis,
    /// `None` for a belt that is rated by the tooth, which takes neither c1 nor c7.
    pub table: Option<(f64, WidthFactor)>,
    pub reading: Option<Reading>,
}

pub fn belt_power(
    product: &Product,
    point: OperatingPoint,
    work: &mut Working,
) -> Result<BeltPower, NoRating> {
    match &product.rating {
        Rating::Unrated => Err(NoRating::NoTable),
        Rating::Table { table, estimate, .. } => {
            let Lookup { table, reading, add_on_kw, factor } =
                table.look_up(point.teeth, point.rpm, point.width_mm, point.speed_down_ratio)?;
            let mut table_kw = reading.kw;
            if work.is_recorded() {
                work.lookup(Topic::TableRating, table_kw, describe(table, &reading, point.teeth));
            }
            if add_on_kw > 0.0 {
                let values = [table_kw, add_on_kw];
                table_kw = work.formula(Topic::TableRating, table_kw + add_on_kw, "{P_N} + {P_add}", &values);
                work.cite(format_args!(
                    "The additional power for a ratio of {:.2}; {}",
                    point.speed_down_ratio, table.source
                ));
            }
            if let Some(estimate) = estimate {
                let values = [estimate.factor, table_kw];
                table_kw =
                    work.formula(Topic::TableRating, values[0] * values[1], "{factor} · {P_N}", &values);
                work.cite(format_args!("Estimated: {}", estimate.rule));
            }
            let how = if factor.extrapolated { "Estimated outside the published widths" } else { "Read" };
            let (width, base) = (point.width_mm, table.width_mm);
            work.lookup(
                Topic::WidthFactor,
                factor.value,
                format_args!("{how} for {width} mm against {base} mm; {}", table.source),
            );
            let basis = if reading.beyond_columns || factor.extrapolated {
                Basis::Estimated
            } else {
                Basis::of(product)
            };
            let kw = at_width(table_kw, factor.value, work);
            Ok(BeltPower {
                kw,
                full_mesh_kw: kw,
                basis,
                table: Some((table_kw, factor)),
                reading: Some(reading),
            })
        }
        Rating::PerTooth { table, max_teeth_in_mesh, .. } => {
            let last_rpm = table.rows.last().map_or(0.0, |row| row.0);
            let specific = interpolate(&table.rows, point.rpm).ok_or(NoRating::TooFast { last_rpm })?;
            work.lookup(
                Topic::ToothForce,
                specific,
                format_args!("At {:.0} rpm; {}", point.rpm, table.source),
            );
            let teeth = f64::from(point.teeth_in_mesh.min(*max_teeth_in_mesh));
            let values = [specific, teeth, point.width_mm, point.speed_m_s(product)];
            let power = values.iter().product::<f64>() / 1000.0;
            let kw = work.formula(Topic::BeltPower, power, "{F_spez} · {z_eB} · {b} · {v} / 1000", &values);
            work.cite(format_args!("At most {max_teeth_in_mesh} teeth in mesh count."));
            let basis = if interpolate(&product.cord_n, point.width_mm).is_some() {
                Basis::of(product)
            } else {
                Basis::Estimated
            };
            let full_mesh_kw =
                specific * f64::from(*max_teeth_in_mesh) * point.width_mm * point.speed_m_s(product) / 1000.0;
            Ok(BeltPower { kw, full_mesh_kw, basis, table: None, reading: None })
        }
    }
}

/// P_N times the width factor.
fn at_width(table_kw: f64, factor: f64, work: &mut Working) -> f64 {
    work.formula(Topic::BeltPower, table_kw * factor, "{P_N} · {c_b}", &[table_kw, factor])
}

fn describe(table: &RatingTable, reading: &Reading, teeth: u32) -> String {
    let mut cells = Vec::new();
    for row in reading.rows.0..=reading.rows.1 {
        for column in reading.columns.0..=reading.columns.1 {
            let (rpm, values) = &table.rows[row];
            cells.push(format!(
                "{} {} at {rpm} rpm and {} teeth",
                values[column],
                table.unit.symbol(),
                table.teeth[column]
            ));
        }
    }
    let how = if reading.beyond_columns {
        format!("The last column at the same belt speed, {:.1} rpm", reading.rpm)
    } else if reading.rpm < table.rows[0].0 {
        format!("At constant torque down to {:.2} rpm", reading.rpm)
    } else {
        format!("Linear to {:.1} rpm and {teeth} teeth", reading.rpm)
    };
    let lowered =
        if reading.lowered { ", reduced to constant torque from a cell with more digits" } else { "" };
    format!("{how}, from {}{lowered}; {}", cells.join(", "), table.source)
}

/// A typed P_N, if it was typed for this product, pulley and speed and reaches this width.
pub(in crate::solver) fn typed_power(
    entered: &EnteredRating,
    product: &Product,
    point: OperatingPoint,
    work: &mut Working,
) -> Option<BeltPower> {
    let same_point = entered.teeth == point.teeth && (entered.speed_rpm / point.rpm - 1.0).abs() < 5e-4;
    if !same_point || !entered.product.trim().eq_ignore_ascii_case(&product.id) {
        return None;
    }
    let printed = |width| product.power_table()?.width_factor(width).filter(|factor| !factor.extrapolated);
    let value = match same_width(entered.width_mm, point.width_mm) {
        true => 1.0,
        false => printed(point.width_mm)?.value / printed(entered.width_mm)?.value,
    };
    work.lookup(
        Topic::TableRating,
        entered.power_kw,
        format_args!("Entered by the designer for {} mm.", entered.width_mm),
    );
    work.lookup(
        Topic::WidthFactor,
        value,
        format_args!("For {} mm against {} mm.", point.width_mm, entered.width_mm),
    );
    let kw = at_width(entered.power_kw, value, work);
    let table = Some((entered.power_kw, WidthFactor { value, extrapolated: false }));
    Some(BeltPower { kw, full_mesh_kw: kw, basis: Basis::Entered, table, reading: None })
}
