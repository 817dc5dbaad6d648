//! What to order.

use super::wheels::{bore_words, part_name};
use crate::catalog::{BearingSize, Hub};
use crate::design::{Bearing, Design, Role};
use crate::solver::{Drive, IdlerBearings, Origin, Plates};
use crate::units::Quantity::Length;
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
}

/// Equal parts share a line.
pub fn parts_list(design: &Design, drive: &Drive, style: Style) -> Vec<PartLine> {
    let mut lines: Vec<PartLine> = Vec::new();
    let mut add = |(kind, maker): (&'static str, &str),
                   designation: String,
                   detail: String,
                   supply,
                   used_on: String| match lines
        .iter_mut()
        .find(|line| line.designation == designation && line.detail == detail)
    {
        Some(line) => {
            line.quantity += 1;
            // A wheel may have two equal bearings.
            if kind != "Bearing" || !line.used_on.ends_with(&used_on) {
                line.used_on = format!("{}, {used_on}", line.used_on);
            }
        }
        None => lines.push(PartLine {
            quantity: 1,
            kind,
            maker: maker.into(),
            designation,
            detail,
            supply,
            used_on,
        }),
    };
    if let Some((teeth, length)) = drive.layout.belt_teeth().zip(drive.length_mm()) {
        let detail = format!(
            "{}, {teeth} teeth, {} wide",
            style.brief(Length, length),
            style.brief(Length, drive.width_mm)
        );
        let plates = drive.plates().filter(|_| drive.product.open_ended);
        let in_plates = plates
            .and_then(|plates| plates.teeth)
            .map(|each| format!(", with 2 × {each} teeth for the plates"));
        let detail = detail + &in_plates.unwrap_or_default();
        let supply =
            if drive.width_is_lower_bound(design) { "width is a lower bound" } else { belt_supply(drive) };
        add(
            ("Belt", drive.product.named_maker().unwrap_or_default()),
            drive.order_name(),
            detail,
            supply,
            String::new(),
        );
    }
    for (i, (pulley, wheel)) in design.pulleys.iter().zip(&drive.wheels).enumerate() {
        let used_on =
            if pulley.name.trim().is_empty() { design.wheel_name(i) } else { pulley.name.trim().into() };
        let (name, is_idler) = (part_name(drive, i, style), pulley.role == Role::Idler);
        let kind = if is_idler { "Idler" } else { "Pulley" };
        let maker = if wheel.part.supply().is_some() { drive.product.pulleys.maker.as_str() } else { "" };
        let bore = if is_idler {
            Some(seat_words(design, drive, i, style))
        } else {
            bore_words(design, drive, i, style)
        };
        let Some(stock) = wheel.part.stock() else {
            let (form, supply) = match wheel.part.origin {
                Origin::Flat => (
                    format!("not crowned, at least {} wide", style.brief(Length, drive.flat_face_mm())),
                    "made to order",
                ),
                Origin::Listed => ("a listed size: confirm hub and flanges".into(), "listed"),
                Origin::MadeInSteel => ("steel, with flanges".into(), "made to order"),
                _ => ("with flanges".into(), "made to order"),
            };
            let detail: Vec<String> = [form].into_iter().chain(bore).collect();
            add((kind, maker), format!("{kind}, {name}"), detail.join(", "), supply, used_on);
            continue;
        };
        let flanges = if stock.flanged { "with flanges" } else { "no flanges" };
        let mut detail: Vec<String> =
            stock.material.iter().map(|material| material.words().into()).chain([flanges.into()]).collect();
        if matches!(stock.hub, Hub::Pilot { .. }) {
            detail.extend(["pilot-bored".into()].into_iter().chain(bore.clone()));
        }
        add((kind, maker), name, detail.join(", "), stock.supply.words(), used_on.clone());
        if let Some(bush) = &wheel.part.bush {
            let supply = match pulley.bore_mm {
                Some(bore) if bush.has_bore(bore) => "listed bore",
                Some(_) => "bore not listed",
                None => "state the bore",
            };
            let keyway =
                match pulley.bore_mm.and_then(|bore| bush.shallow_keyway(bore)).map(|way| way.size_mm) {
                    Some(Some((width, depth))) => {
                        format!(
                            ", shallow keyway {} × {}",
                            style.brief_value(Length, width),
                            style.brief(Length, depth)
                        )
                    }
                    Some(None) => ", shallow keyway".into(),
                    None => String::new(),
                };
            add(
                ("Bush", maker),
                format!("Taper bush {}", bush.id),
                bore.unwrap_or_default() + &keyway,
                supply,
                used_on,
            );
        }
    }
    for wheel in 0..design.pulleys.len() {
        for (designation, detail) in bearings(design, drive, wheel, style) {
            add(("Bearing", ""), designation, detail, "any maker", design.shaft_name(wheel));
        }
    }
    lines.extend(drive.plates().map(|plates| plate_line(plates, drive, style)));
    lines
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
                "no listed ball bearing fits into this idler and lasts: use needle bearings, or a shaft in bearings outside it"
            }
            None => "its size needs the load and the speed",
        };
        return vec![("Bearing, to be chosen".into(), why.into())];
    };
    let detail = format!("{}, sealed; suggested, with a life of {} h", dimensions(size), life_value(life_h));
    vec![(format!("Ball bearing {}", size.size), detail); count as usize]
}

pub fn belt_supply(drive: &Drive) -> &'static str {
    match drive.product.standard_width(drive.width_mm) {
        None => "width not listed",
        Some(_) if drive.product.is_sized_as_another() => "ask its maker",
        Some(_) => drive.listing().words(),
    }
}

fn plate_line(plates: Plates, drive: &Drive, style: Style) -> PartLine {
    let detail = match plates.teeth {
        Some(teeth) if plates.assumed => format!("to hold {teeth} teeth (assumed)"),
        Some(teeth) => format!("to hold {teeth} teeth"),
        None => "the teeth to hold are not given".into(),
    };
    let (profile, width) = (&drive.product.profile.name, style.brief(Length, drive.width_mm));
    PartLine {
        quantity: plates.count,
        kind: "Plate",
        maker: String::new(),
        designation: format!("Clamping plate, {profile}, for {width}"),
        detail,
        supply: "ask the maker",
        used_on: String::new(),
    }
}
