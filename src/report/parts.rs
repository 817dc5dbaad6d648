//! What to order.

use super::wheels::{bore_words, part_name};
use crate::catalog::Hub;
use crate::design::{Design, Role};
use crate::solver::{Drive, Origin, Plates};
use crate::units::Quantity::Length;
use crate::units::Style;

#[derive(Clone, Debug, PartialEq)]
pub struct PartLine {
    pub quantity: u32,
    pub kind: &'static str,
    pub designation: String,
    pub detail: String,
    pub supply: &'static str,
    /// The wheels that it is for, by name where they have one.
    pub used_on: String,
}

/// Equal parts share a line.
pub fn parts_list(design: &Design, drive: &Drive, style: Style) -> Vec<PartLine> {
    let mut lines: Vec<PartLine> = Vec::new();
    let mut add = |kind, designation: String, detail: String, supply, used_on: String| match lines
        .iter_mut()
        .find(|line| line.designation == designation && line.detail == detail)
    {
        Some(line) => {
            (line.quantity, line.used_on) = (line.quantity + 1, format!("{}, {used_on}", line.used_on))
        }
        None => lines.push(PartLine { quantity: 1, kind, designation, detail, supply, used_on }),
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
        add("Belt", drive.order_name(), detail, supply, String::new());
    }
    for (i, (pulley, wheel)) in design.pulleys.iter().zip(&drive.wheels).enumerate() {
        let used_on =
            if pulley.name.trim().is_empty() { design.wheel_name(i) } else { pulley.name.trim().into() };
        let (name, bore) = (part_name(drive, i, style), bore_words(design, drive, i, style));
        let Some(stock) = wheel.part.stock() else {
            let kind = if pulley.role == Role::Idler && wheel.teeth.is_none() { "Idler" } else { "Pulley" };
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
            add(kind, format!("{kind}, {name}"), detail.join(", "), supply, used_on);
            continue;
        };
        let flanges = if stock.flanged { "with flanges" } else { "no flanges" };
        let mut detail: Vec<String> =
            stock.material.iter().map(|material| material.words().into()).chain([flanges.into()]).collect();
        if matches!(stock.hub, Hub::Pilot { .. }) {
            detail.extend(["pilot-bored".into()].into_iter().chain(bore.clone()));
        }
        add("Pulley", name, detail.join(", "), stock.supply.words(), used_on.clone());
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
                "Bush",
                format!("Taper bush {}", bush.id),
                bore.unwrap_or_default() + &keyway,
                supply,
                used_on,
            );
        }
    }
    lines.extend(drive.plates().map(|plates| plate_line(plates, drive, style)));
    lines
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
        designation: format!("Clamping plate, {profile}, for {width}"),
        detail,
        supply: "ask the maker",
        used_on: String::new(),
    }
}
