//! The columns of a comparison, and its page.

use std::cmp::Ordering;

use super::alternatives::{Contender, set_side_by_side};
use super::options::Options;
use super::page::{Align, BODY, Document, FINE, Face, Setter};
use super::rows::NONE;
use super::shortlist::also_as_in;
use crate::design::{Design, Duty, Role, Title, Wheel};
use crate::drawing::Ink;
use crate::font::{Weight, capitalised};
use crate::search::{Arrangement, Comparison, Found, Miss, Pick, Rank};
use crate::solver::Basis;
use crate::units::{Quantity, Style};

/// Beside a drive that no other beats on size, mass, shaft load and reserve at once.
pub const UNBEATEN: &str = "★";
const MAX_PAGE_ROWS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Column {
    Product,
    Belt,
    BeltTeeth,
    Width,
    Teeth,
    Diameters,
    Centres,
    SpeedError,
    ServiceFactor,
    Basis,
    ShaftLoad,
    Mass,
    Volume,
    Supply,
    Warnings,
    Deflection,
    Frequency,
}

impl Column {
    /// In a file they stand last, so that the other columns keep their places.
    pub const OF_STIFFNESS: [Self; 2] = [Self::Deflection, Self::Frequency];

    pub const ALL: [Self; 15] = {
        use Column::*;
        [
            Product,
            Belt,
            BeltTeeth,
            Width,
            Teeth,
            Diameters,
            Centres,
            SpeedError,
            ServiceFactor,
            Basis,
            ShaftLoad,
            Mass,
            Volume,
            Supply,
            Warnings,
        ]
    };

    /// The heading, and the quantity of a column of numbers.
    pub fn names(self) -> (&'static str, Option<Quantity>) {
        match self {
            Self::Product => ("Product", None),
            Self::Belt => ("Belt", None),
            Self::BeltTeeth => ("Belt teeth", Some(Quantity::Count)),
            Self::Width => ("Width", Some(Quantity::Length)),
            Self::Teeth => ("Pulley teeth", Some(Quantity::Count)),
            Self::Diameters => ("Diameters", Some(Quantity::Length)),
            Self::Centres => ("Centres", Some(Quantity::Length)),
            Self::SpeedError => ("Speed error", Some(Quantity::Percent)),
            Self::ServiceFactor => ("Service factor", Some(Quantity::Number)),
            Self::Basis => ("Rating basis", None),
            Self::ShaftLoad => ("Shaft load", Some(Quantity::Force)),
            Self::Mass => ("Mass", Some(Quantity::Mass)),
            Self::Volume => ("Space", Some(Quantity::Volume)),
            Self::Supply => ("Supply", None),
            Self::Warnings => ("Warnings", Some(Quantity::Count)),
            Self::Deflection => ("Deflection", Some(Quantity::Give)),
            Self::Frequency => ("Frequency", Some(Quantity::Frequency)),
        }
    }

    /// The columns of a table on the screen. Those that say little about a job give their room to stiffness.
    pub fn for_job(job: &Design, drives: &[Found]) -> Vec<Self> {
        let says_little = |column: &Self| match job.axis() {
            Some(_) => matches!(column, Self::Centres | Self::SpeedError),
            None => *column == Self::BeltTeeth,
        };
        let is_known = |column: &Self| drives.iter().any(|drive| column.number(drive).is_some());
        let usual = Self::ALL.into_iter().filter(|column| !says_little(column));
        usual.chain(Self::OF_STIFFNESS.into_iter().filter(is_known)).collect()
    }

    /// "Centres, mm"
    pub fn heading(self, style: Style) -> String {
        match (self.names().0, self.names().1.map_or("", |quantity| style.unit(quantity))) {
            (name, "") => name.into(),
            (name, unit) => format!("{name}, {unit}"),
        }
    }

    /// What a column of numbers is sorted by.
    pub fn number(self, drive: &Found) -> Option<f64> {
        match self {
            Self::Product | Self::Basis | Self::Supply => None,
            Self::Belt => Some(drive.product.length_mm(drive.belt_teeth)),
            Self::BeltTeeth => Some(drive.belt_teeth.into()),
            Self::Width => Some(drive.width_mm),
            Self::Teeth => Some(drive.pulley_teeth[0].into()),
            Self::Diameters => {
                Some(drive.product.pitch_diameter_mm(drive.pulley_teeth[0].max(drive.pulley_teeth[1])))
            }
            Self::Centres => Some(drive.centre_mm),
            Self::SpeedError => drive.speed_error_pct,
            Self::ServiceFactor => Some(drive.service_factor),
            Self::ShaftLoad => Some(drive.shaft_load_n),
            Self::Mass => drive.mass_kg,
            Self::Volume => Some(drive.volume_dm3),
            Self::Warnings => Some(drive.warnings.into()),
            Self::Deflection => drive.deflection_mm,
            Self::Frequency => drive.frequency_hz,
        }
    }

    /// The column's figure as one of which less is better, where more or less of it is better at all.
    pub fn demerit(self, drive: &Found) -> Option<f64> {
        match self {
            Self::SpeedError
            | Self::ShaftLoad
            | Self::Width
            | Self::Volume
            | Self::Mass
            | Self::Deflection => self.number(drive).map(f64::abs),
            Self::ServiceFactor | Self::Frequency => self.number(drive).map(|number| -number),
            _ => None,
        }
    }

    pub fn order(self, a: &Found, b: &Found) -> Ordering {
        let size = |drive| self.number(drive).map_or(f64::INFINITY, f64::abs);
        match self {
            Self::Product => a.product.name.cmp(&b.product.name),
            Self::Basis => a.basis.cmp(&b.basis),
            Self::Supply => a.availability().cmp(&b.availability()),
            _ => size(a).total_cmp(&size(b)),
        }
    }

    /// Whether it holds a value each for the driver and the driven pulley.
    pub fn is_pair(self) -> bool {
        matches!(self, Self::Teeth | Self::Diameters)
    }

    /// One value, or for a pair two.
    pub fn values(self, drive: &Found, style: Style) -> Vec<Option<String>> {
        // A flat wheel has no teeth.
        let pair =
            |each: &dyn Fn(u32) -> String| drive.pulley_teeth.map(|z| (z > 0).then(|| each(z))).to_vec();
        let diameter = |teeth| style.convert(Quantity::Length, drive.product.pitch_diameter_mm(teeth));
        vec![match self {
            Self::Teeth => return pair(&|teeth| teeth.to_string()),
            Self::Diameters => return pair(&|teeth| style.significant(diameter(teeth), 3)),
            Self::Product => Some(drive.product.name.clone()),
            Self::Belt => Some(drive.size()),
            Self::Basis => Some(drive.basis.words().into()),
            Self::Supply => Some(drive.availability().words().into()),
            Self::Width => Some(style.brief_value(Quantity::Length, drive.width_mm)),
            _ => self.names().1.zip(self.number(drive)).map(|(quantity, value)| style.value(quantity, value)),
        }]
    }

    pub fn is_estimate(self, drive: &Found) -> bool {
        Self::OF_STIFFNESS.contains(&self)
            && drive.stiffness_basis == Basis::Estimated
            && self.number(drive).is_some()
    }

    pub fn cell(self, drive: &Found, style: Style) -> String {
        match self {
            Self::Teeth if drive.wheels.len() > 2 => return every_wheel(drive),
            Self::Diameters if drive.wheels.len() > 2 => return diameter_range(drive, style),
            Self::Supply if drive.is_ex_stock() && drive.has_roller() => return "roller to order".into(),
            _ => {}
        }
        let sign = if self.is_estimate(drive) { "≈" } else { "" };
        let values = self.values(drive, style).into_iter().map(|value| value.unwrap_or_else(|| NONE.into()));
        let star = if self == Self::Basis && drive.product.caveat.is_some() { "*" } else { "" };
        format!("{sign}{}{star}", values.collect::<Vec<_>>().join(" / "))
    }
}

/// "56 to 143": the smallest wheel and the largest.
fn diameter_range(drive: &Found, style: Style) -> String {
    let diameters = drive.wheels.iter().map(|&wheel| match wheel {
        Wheel::Toothed(teeth) => drive.product.pitch_diameter_mm(teeth),
        Wheel::Flat(diameter_mm) => diameter_mm,
    });
    let ends = [diameters.clone().fold(f64::INFINITY, f64::min), diameters.fold(0.0, f64::max)];
    ends.map(|mm| style.significant(style.convert(Quantity::Length, mm), 3)).join(" to ")
}

/// "30 / 45 / flat / 60", in the order of the wheels.
pub fn every_wheel(drive: &Found) -> String {
    let teeth = match &drive.wheels[..] {
        [] => drive.pulley_teeth.map(Some).to_vec(),
        wheels => wheels.iter().map(|wheel| wheel.teeth()).collect(),
    };
    let sizes: Vec<String> =
        teeth.into_iter().map(|teeth| teeth.map_or("flat".into(), |teeth| teeth.to_string())).collect();
    sizes.join(" / ")
}

/// The job that was searched for, with every tolerance stated.
pub fn job_sentence(job: &Design, style: Style) -> String {
    let (target, brief) = (&job.target, |quantity, value| style.brief(quantity, value));
    let mut parts = vec![match &job.duty {
        Duty::Rotary(duty) if duty.has_load() => {
            let torque = || brief(Quantity::Torque, duty.torque_nm.unwrap_or_default());
            format!(
                "{} at {}",
                duty.power_kw.map_or_else(torque, |kw| brief(Quantity::Power, kw)),
                brief(Quantity::Rpm, duty.speed_rpm)
            )
        }
        Duty::Rotary(_) | Duty::Unknown => "No load".into(),
        Duty::Linear(duty) => format!("A linear drive at {}", brief(Quantity::Velocity, duty.speed_m_s)),
    }];
    parts.extend((!job.further_duties.is_empty()).then(|| "and the further duties".into()));
    let peaks = [("starting", job.service.starting_torque_nm), ("braking", job.service.braking_torque_nm)];
    parts.extend(
        peaks.into_iter().filter_map(|(name, nm)| Some(format!("{name} {}", brief(Quantity::Torque, nm?)))),
    );
    let speeds =
        job.with_role(Role::Driven).filter_map(|wheel| Some((wheel, job.wanted_rpm_of(wheel, target)?)));
    parts.extend(speeds.map(|(wheel, rpm)| {
        let shaft = if job.has_several(Role::Driven) {
            format!("{} at", job.shaft_name(wheel))
        } else {
            "output".into()
        };
        format!("{shaft} {} ± {}", brief(Quantity::Rpm, rpm), brief(Quantity::Percent, target.tolerance()))
    }));
    parts.extend(target.centre_mm.map(|(least, most)| {
        let from = if least < most {
            format!("{} to ", style.brief_value(Quantity::Length, least))
        } else {
            String::new()
        };
        format!("centres {from}{}", brief(Quantity::Length, most))
    }));
    parts.extend(target.max_diameter_mm.map(|mm| format!("diameter up to {}", brief(Quantity::Length, mm))));
    parts.extend(target.max_width_mm.map(|mm| format!("width up to {}", brief(Quantity::Length, mm))));
    parts.extend(target.max_shaft_load_n.map(|n| format!("shaft load up to {}", brief(Quantity::Force, n))));
    parts.extend(job.pulleys.iter().enumerate().filter_map(|(wheel, pulley)| {
        Some(format!(
            "load on {} up to {}",
            job.wheel_name(wheel),
            brief(Quantity::Force, pulley.max_load_n?)
        ))
    }));
    parts
        .extend(target.max_deflection_mm.map(|mm| format!("deflection up to {}", brief(Quantity::Give, mm))));
    parts.extend(
        target
            .min_frequency_hz
            .map(|hz| format!("natural frequency from {}", brief(Quantity::Frequency, hz))),
    );
    parts.extend(
        (job.pulleys.len() > 2 || !job.is_loaded(job.driven())).then(|| "in the present layout".into()),
    );
    parts.extend(job.slot_mm.and(job.moving_wheel()).map(|_| "within the slot".into()));
    parts.join(", ") + "."
}

/// What the signs and the less plain columns of a table mean.
pub fn legend(arrangement: &Arrangement) -> String {
    let among = if arrangement.rank == Rank::Merit {
        "Of the drives with the fewest drawbacks, no other"
    } else {
        "No other drive"
    };
    let grade = if arrangement.also_as.is_empty() { "" } else { ", against one of the row's grades" };
    format!(
        "{UNBEATEN} {among} is at least as good in space, mass, shaft load and service factor, and better in \
         one{grade}. Space is the box round the pitch circles times the belt's width. Special parts are made to \
         order, and their mass is unknown; flat idlers are not weighed. Frequency is the lowest natural one. \
         ≈ The belt's stiffness is estimated. * The rating is for an old belt, or not for an unbranded one."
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
        "No drive fits with the wheels at about their present sizes and the present take-up. The recommended \
         drives change those."
            .into()
    } else {
        miss.words(style)
    }
}

fn set_recommended(page: &mut Setter, picks: &[Pick], style: Style) {
    let Some(first) = picks.first() else { return };
    let figures = first.figures(&first.found, style).map(|figure| (figure.0, 0.1, Align::Right));
    let columns = [("Why", 0.13, Align::Left), ("Drive", 0.47, Align::Left)].into_iter().chain(figures);
    let row = |pick: &Pick| {
        let drawbacks =
            Some(capitalised(&pick.found.drawback_words().join("; "))).filter(|words| !words.is_empty());
        let words = [pick.found.order_name(), pick.layout_words(style)]
            .into_iter()
            .chain(drawbacks)
            .chain(pick.also_as_words());
        let figures = pick.figures(&first.found, style).map(|figure| figure.1);
        [capitalised(pick.why.words()), words.collect::<Vec<_>>().join("\n")]
            .into_iter()
            .chain(figures)
            .collect()
    };
    page.title("Recommended", 30.0);
    let columns: Vec<_> = columns.map(|(heading, part, align)| (heading.into(), part, align)).collect();
    page.table(&columns, &picks.iter().map(row).collect::<Vec<_>>(), Face(2.6, Weight::Regular, Ink::Text));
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
            "{} of the {} drives that pass. {}",
            shown.len(),
            comparison.drives.len(),
            legend(arrangement)
        ),
        FINE,
    );
    page.top += 2.0;
    use Column::*;
    let layout = [
        (Product, 0.168),
        (Belt, 0.112),
        (Teeth, 0.065),
        (Diameters, 0.091),
        (Centres, 0.07),
        (SpeedError, 0.056),
        (ServiceFactor, 0.06),
        (Basis, 0.078),
        (ShaftLoad, 0.052),
        (Mass, 0.055),
        (Volume, 0.058),
        (Supply, 0.1),
        (Warnings, 0.035),
    ];
    // An axis has no speed error, and its centres stay.
    let layout = layout.map(|(column, part)| match column {
        Centres if comparison.job.axis().is_some() => (Frequency, 0.075),
        SpeedError if comparison.job.axis().is_some() => (Deflection, 0.075),
        Product if comparison.job.axis().is_some() => (Product, part - 0.024),
        _ => (column, part),
    });
    let columns = layout.map(|(column, part)| {
        let heading = if column == Warnings { "⚠".into() } else { column.heading(style) };
        (heading, part, if column.names().1.is_some() { Align::Right } else { Align::Left })
    });
    let cells = |&index: &usize| {
        let mut cells = layout.map(|(column, _)| column.cell(&comparison.drives[index], style)).to_vec();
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
