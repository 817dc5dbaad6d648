//! What to order.

use super::wheels::{bore_words, part_name};
use crate::catalog::{BearingSize, Hub};
use crate::design::{Bearing, Design, Role, Stage};
use crate::solver::{Drive, Envelope, IdlerBearings, Origin, Plates, Solution};
use crate::units::Quantity::{Force, Length};
use crate::units::Style;
use crate::words::life_value;

#[derive(Clone, Debug, PartialEq)]
pub struct PartLine {
    pub quantity: u32,
    pub kind: &'static str,
    /// Empty where any firm may make it.
    pub maker: String,
    pub designation: String,
    pub detail: String,
    pub supply: &'static str,
    /// The wheels that it is for, by name where they have one.
    pub used_on: String,
    /// Of a pulley or an idler.
    pub outside_mm: Option<f64>,
}

impl PartLine {
    fn one(
        kind: &'static str,
        maker: &str,
        designation: String,
        detail: String,
        supply: &'static str,
    ) -> Self {
        Self {
            quantity: 1,
            kind,
            maker: maker.into(),
            designation,
            detail,
            supply,
            used_on: String::new(),
            outside_mm: None,
        }
    }
}

/// Of one belt, or of both stages with the layshaft's bearings.
pub fn all_parts(solution: &Solution, style: Style) -> Vec<PartLine> {
    let Some(stages) = &solution.stages else {
        return solution.drive.iter().flat_map(|drive| parts_list(&solution.design, drive, style)).collect();
    };
    let mut lines = Vec::new();
    for each in stages.both() {
        let mut design = each.design.clone();
        if each.stage == Stage::First {
            design.pulleys[each.layshaft()]
                .bearings
                .clone_from(&solution.design.pulleys[each.layshaft()].bearings);
        }
        lines.extend(parts_list(&design, each.drive, style).into_iter().map(|line| {
            let used_on = format!("{}, {}", each.stage.name(), line.used_on);
            PartLine { used_on: used_on.trim_end_matches(", ").into(), ..line }
        }));
    }
    lines
}

/// Equal parts share a line.
pub fn parts_list(design: &Design, drive: &Drive, style: Style) -> Vec<PartLine> {
    let wheels = 0..design.pulleys.len();
    let of_wheels = wheels.clone().flat_map(|wheel| {
        let lines = [Some(wheel_line(design, drive, wheel, style)), bush_line(design, drive, wheel, style)];
        lines.into_iter().flatten().map(move |line| PartLine { used_on: design.shaft_name(wheel), ..line })
    });
    let of_bearings = wheels.flat_map(|wheel| {
        bearings(design, drive, wheel, style).into_iter().map(move |(designation, detail)| PartLine {
            used_on: design.shaft_name(wheel),
            ..PartLine::one("Bearing", "", designation, detail, "any maker")
        })
    });
    let mut lines: Vec<PartLine> = belt_line(design, drive, style).into_iter().collect();
    for new in of_wheels.chain(of_bearings) {
        match lines.iter_mut().find(|line| line.designation == new.designation && line.detail == new.detail) {
            Some(line) => {
                line.quantity += 1;
                // A wheel may have two equal bearings.
                if new.kind != "Bearing" || !line.used_on.ends_with(&new.used_on) {
                    line.used_on = format!("{}, {}", line.used_on, new.used_on);
                }
            }
            None => lines.push(new),
        }
    }
    lines.extend(spring_line(design, drive, style));
    lines.extend(drive.plates().map(|plates| plate_line(plates, drive, style)));
    lines
}

fn belt_line(design: &Design, drive: &Drive, style: Style) -> Option<PartLine> {
    let (teeth, length) = drive.layout.belt_teeth().zip(drive.length_mm())?;
    let plates = drive.plates().filter(|_| drive.product.open_ended).and_then(|plates| plates.teeth);
    let detail = format!(
        "{}, {teeth} teeth, {} wide{}",
        style.brief(Length, length),
        style.brief(Length, drive.width_mm),
        plates.map_or(String::new(), |each| format!(", with 2 × {each} teeth for the plates"))
    );
    let supply = if drive.width_is_lower_bound(design) { "minimum width" } else { belt_supply(drive) };
    Some(PartLine::one(
        "Belt",
        drive.product.named_maker().unwrap_or_default(),
        drive.order_name(),
        detail,
        supply,
    ))
}

fn wheel_line(design: &Design, drive: &Drive, wheel: usize, style: Style) -> PartLine {
    let (part, name) = (&drive.wheels[wheel].part, part_name(drive, wheel, style));
    let is_idler = design.pulleys[wheel].role == Role::Idler;
    let kind = if is_idler { "Idler" } else { "Pulley" };
    let maker = if part.supply().is_some() { drive.product.pulleys.maker.as_str() } else { "" };
    let bore = match &part.bush {
        _ if is_idler => Some(seat_words(design, drive, wheel, style)),
        Some(bush) => part.stock().is_none().then(|| format!("for taper bush {}", bush.id)),
        None => bore_words(design, drive, wheel, style),
    };
    let flanges = part.flanges.words().to_owned();
    let (designation, mut detail, supply) = match (part.stock(), &part.origin) {
        (Some(stock), _) => {
            let material = stock.material.map(|material| material.words().to_owned());
            let pilot = matches!(stock.hub, Hub::Pilot { .. }).then(|| "pilot-bored".to_owned());
            (name, [material, Some(flanges), pilot].into_iter().flatten().collect(), stock.supply.words())
        }
        (None, origin) => {
            let face = style.brief(Length, Envelope::of(design, drive, wheel).face().length_mm());
            let detail = match origin {
                Origin::Flat if part.is_flanged() => vec![format!("not crowned, {face} wide"), flanges],
                Origin::Flat => vec![format!("not crowned, {face} wide")],
                Origin::Listed => vec!["a listed size: confirm hub and flanges".into()],
                Origin::MadeInSteel => vec!["steel".into(), flanges],
                _ => vec![flanges],
            };
            (
                format!("{kind}, {name}"),
                detail,
                if part.supply().is_some() { "listed" } else { "made to order" },
            )
        }
    };
    detail.extend(
        drive.wheels[wheel].teeth.map(|_| format!("outside ⌀{}", style.show(Length, part.outside_mm))),
    );
    detail.extend(bore);
    PartLine {
        outside_mm: Some(part.outside_mm),
        ..PartLine::one(kind, maker, designation, detail.join(", "), supply)
    }
}

fn bush_line(design: &Design, drive: &Drive, wheel: usize, style: Style) -> Option<PartLine> {
    let (part, bore_mm) = (&drive.wheels[wheel].part, design.pulleys[wheel].bore_mm);
    let bush = part.bush.as_ref()?;
    let supply = match bore_mm {
        Some(bore) if bush.has_bore(bore) => "listed bore",
        Some(_) => "bore not listed",
        None => "give the bore when ordering",
    };
    let keyway = match bore_mm.and_then(|bore| bush.shallow_keyway(bore)).map(|way| way.size_mm) {
        Some(Some((width, depth))) => {
            format!(", shallow keyway {} × {}", style.brief_value(Length, width), style.brief(Length, depth))
        }
        Some(None) => ", shallow keyway".into(),
        None => String::new(),
    };
    let maker = if part.stock().is_some() { drive.product.pulleys.maker.as_str() } else { "" };
    let detail = bore_words(design, drive, wheel, style).unwrap_or_default() + &keyway;
    Some(PartLine::one("Bush", maker, format!("Taper bush {}", bush.id), detail, supply))
}

/// How an idler is to be bored.
fn seat_words(design: &Design, drive: &Drive, wheel: usize, style: Style) -> String {
    let entered = &design.pulleys[wheel].bearings;
    let is_inside = |bearing: &&Bearing| bearing.at_mm.abs() < drive.flat_face_mm() / 2.0;
    let size = match entered.iter().find(is_inside) {
        Some(bearing) => bearing.listed(),
        None if entered.is_empty() => {
            IdlerBearings::suggested(design, drive, wheel).map(|bearings| bearings.size)
        }
        None => return bore_words(design, drive, wheel, style).unwrap_or("bored for its shaft".into()),
    };
    match size.and_then(|size| size.ring) {
        Some(ring) => format!("bored to {} for its bearings", style.brief(Length, ring.outside_mm)),
        None => "bored for its bearings".into(),
    }
}

/// The designation and the details of each bearing to order for a wheel: those entered, or else what an idler needs.
fn bearings(design: &Design, drive: &Drive, wheel: usize, style: Style) -> Vec<(String, String)> {
    let pulley = &design.pulleys[wheel];
    let dimensions = |size: &BearingSize| match size.ring {
        Some(ring) => {
            let [bore, outside] = [size.bore_mm, ring.outside_mm].map(|mm| style.brief_value(Length, mm));
            format!("{bore} × {outside} × {}", style.brief(Length, ring.width_mm))
        }
        None => format!("insert for a housing, bore {}", style.brief(Length, size.bore_mm)),
    };
    if pulley.role != Role::Idler || !pulley.bearings.is_empty() {
        let line = |bearing: &Bearing| {
            let detail = bearing.listed().map_or("of at least this dynamic load rating".into(), dimensions);
            (format!("Ball bearing {}", bearing.words(style)), detail)
        };
        return pulley.bearings.iter().map(line).collect();
    }
    let Some(IdlerBearings { size, count, life_h }) = IdlerBearings::suggested(design, drive, wheel) else {
        let why = match drive.shaft_loads.get(wheel).zip(drive.turning.get(wheel)) {
            Some(_) => {
                "no listed ball bearing fits into this idler and lasts long enough. Use needle bearings, \
                 or put the idler on a shaft with outside bearings"
            }
            None => "its size needs the load and the speed",
        };
        return vec![("Bearing, to be chosen".into(), why.into())];
    };
    let detail = format!("{}; suggested, with a life of {} h", dimensions(size), life_value(life_h));
    vec![(format!("Ball bearing {}", size.size), detail); count as usize]
}

pub fn belt_supply(drive: &Drive) -> &'static str {
    match drive.product.standard_width(drive.width_mm) {
        None => "width not listed",
        Some(_) if drive.product.is_sized_as_another() => "ask its maker",
        Some(_) => drive.listing().words(),
    }
}

fn spring_line(design: &Design, drive: &Drive, style: Style) -> Option<PartLine> {
    let spring = drive.tensioning.spring?;
    let travel =
        spring.travel_mm(design, drive).map(|mm| format!(" over {} of travel", style.show(Length, mm)));
    let detail = format!("{} at the wheel{}", style.show(Force, spring.force_n), travel.unwrap_or_default());
    let line = PartLine::one("Spring", "", "Spring for the take-up".into(), detail, "any maker");
    Some(PartLine { used_on: design.shaft_name(spring.push.wheel), ..line })
}

fn plate_line(plates: Plates, drive: &Drive, style: Style) -> PartLine {
    let detail = match plates.teeth {
        Some(teeth) if plates.assumed => format!("to hold {teeth} teeth (assumed)"),
        Some(teeth) => format!("to hold {teeth} teeth"),
        None => "number of teeth not given".into(),
    };
    let (profile, width) = (&drive.product.profile.name, style.brief(Length, drive.width_mm));
    let designation = format!("Clamping plate, {profile}, for {width}");
    PartLine { quantity: plates.count, ..PartLine::one("Plate", "", designation, detail, "ask the maker") }
}
