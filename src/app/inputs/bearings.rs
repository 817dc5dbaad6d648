//! The bearings of the selected wheel's shaft.

use crate::app::field::Form;
use crate::app::reading::read_within;
use crate::app::solved::Solved;
use crate::app::theme;
use crate::catalog::Bearings;
use crate::design::limits::{self, LEAST_BEARING_GAP_MM, MAX_BEARINGS};
use crate::design::{Bearing, Role};
use crate::drawing::Ink;
use crate::solver::{Envelope, IdlerBearings};
use crate::units::Quantity::{Force, Length};
use crate::units::Style;
use crate::words::life_value;

/// A first bearing stands this far beyond the hub, and a second this many shaft diameters beyond the first.
const FIRST_GAP_MM: f64 = 25.0;
const APART_IN_BORES: f64 = 4.0;

pub fn show(form: &mut Form, wheel: usize, bearings: &mut Vec<Bearing>, solved: &Solved) {
    let (style, loads) = (form.style, solved.bearing_loads(wheel));
    let mut removed = None;
    for index in 0..bearings.len() {
        form.ui.push_id(index, |ui| {
            fields(&mut Form { ui, style }, bearings, index);
            ui.horizontal(|ui| {
                let remove =
                    ui.small_button("Remove").accessible_name(format!("Remove bearing {}", index + 1));
                removed = removed.or(remove.clicked().then_some(index));
                if let Some(load) = loads.get(index) {
                    let life =
                        load.life_h.map_or(String::new(), |life_h| format!(", {} h", life_value(life_h)));
                    theme::remark(ui, Ink::Muted, format!("{}{life}", style.show(Force, load.load_n)));
                }
            });
        });
    }
    removed.into_iter().for_each(|index| drop(bearings.remove(index)));
    if form.ui.add_enabled(bearings.len() < MAX_BEARINGS, egui::Button::new("Add a bearing")).clicked() {
        bearings.push(next_bearing(wheel, bearings.first(), solved));
    }
    if !bearings.is_empty() {
        let belt = if solved.is_layshaft(wheel) { "first belt" } else { "belt" };
        let words = format!(
            "Positions are measured along the shaft from the middle of the {belt}. They are positive on \
             the hub side. You can also drag a bearing in the side view."
        );
        theme::remark(form.ui, Ink::Muted, words);
    }
}

fn fields(form: &mut Form, bearings: &mut [Bearing], index: usize) {
    let (style, number) = (form.style, index + 1);
    let other_mm =
        bearings.iter().enumerate().find(|(other, _)| *other != index).map(|(_, other)| other.at_mm);
    let bearing = &mut bearings[index];
    let rating = |rating_n| format!("{} {}", style.editable(Force, rating_n), style.unit(Force));
    let shown = bearing.size.clone().or(bearing.rating_n.map(rating)).unwrap_or_default();
    let at_mm = bearing.at_mm;
    if let Some(entered) =
        form.named(&format!("Bearing {number}"), shown, |text| read_bearing(text, at_mm, style))
    {
        *bearing = entered;
    }
    let read = |text: &str| match read_within(text, limits::ALONG_SHAFT, style)? {
        mm if other_mm.is_some_and(|other_mm| (other_mm - mm).abs() < LEAST_BEARING_GAP_MM) => {
            Err("The other bearing is already at this position.".to_owned())
        }
        mm => Ok(mm),
    };
    let shown = style.editable(Length, bearing.at_mm);
    let entered = form.text(&format!("Position {number}"), shown, limits::ALONG_SHAFT, "", read);
    bearing.at_mm = entered.flatten().unwrap_or(bearing.at_mm);
}

/// A size, or a rating with its unit. A bare number is a size, so that one which the catalogue lacks is not taken for a
/// rating.
fn read_bearing(text: &str, at_mm: f64, style: Style) -> Result<Bearing, String> {
    if Bearings::built_in().named(text).is_some() {
        return Ok(Bearing::sized(at_mm, text.trim()));
    }
    let has_unit = !text.trim_end().ends_with(|c: char| c.is_ascii_digit());
    let rating_n = read_within(text, limits::FORCE, style).ok().filter(|_| has_unit);
    rating_n.map(|rating_n| Bearing::rated(at_mm, rating_n)).ok_or_else(|| {
        format!(
            "The catalogue has {}. For another ball bearing, type its dynamic load rating with a unit, such as 29 kN.",
            Bearings::RANGES
        )
    })
}

/// A usual size at a usual place: inside an idler, and beside any other wheel.
fn next_bearing(wheel: usize, first: Option<&Bearing>, solved: &Solved) -> Bearing {
    let (design, drive) = (&solved.design, solved.drive());
    let pulley = &design.pulleys[wheel];
    let bore_mm = pulley.bore_mm.unwrap_or(drive.wheels[wheel].part.root_mm / 4.0);
    let quarter_face_mm = (drive.flat_face_mm() / 4.0).round().max(LEAST_BEARING_GAP_MM);
    let beside_stages_mm = layshaft_ends_mm(solved).filter(|_| solved.is_layshaft(wheel));
    if let Some(first) = first {
        let at_mm = match pulley.role {
            _ if let Some((near_mm, far_mm)) = beside_stages_mm => {
                if first.at_mm < 0.0 {
                    far_mm
                } else {
                    near_mm
                }
            }
            Role::Idler if first.at_mm.abs() >= LEAST_BEARING_GAP_MM => -first.at_mm,
            Role::Idler => first.at_mm + quarter_face_mm,
            _ if first.at_mm > limits::ALONG_SHAFT.max / 2.0 => 0.0,
            _ => first.at_mm + (APART_IN_BORES * bore_mm).ceil().min(limits::ALONG_SHAFT.max / 2.0),
        };
        return Bearing { at_mm, ..first.clone() };
    }
    // The series 62 is the commonest.
    let usual = || Bearings::built_in().deep_groove.iter().filter(|size| size.size.starts_with("62"));
    let size =
        usual().find(|size| size.bore_mm >= bore_mm).or(usual().next_back()).map_or("", |size| &size.size);
    match IdlerBearings::suggested(design, drive, wheel).filter(|_| pulley.role == Role::Idler) {
        Some(suggested) => {
            Bearing::sized(if suggested.count > 1 { quarter_face_mm } else { 0.0 }, &suggested.size.size)
        }
        None => Bearing::sized(
            beside_stages_mm
                .map_or((Envelope::of(design, drive, wheel).ends_mm().1 + FIRST_GAP_MM).round(), |ends| {
                    ends.0
                }),
            size,
        ),
    }
}

/// A place on each side of the layshaft's two pulleys.
fn layshaft_ends_mm(solved: &Solved) -> Option<(f64, f64)> {
    let stages = solved.whole().stages.as_ref()?;
    let [(a, b), (c, d)] = stages.both().map(|each| {
        let ((from_mm, to_mm), plane_mm) = (
            Envelope::of(each.design, each.drive, each.layshaft()).ends_mm(),
            stages.plane_of_mm(each.stage),
        );
        (from_mm + plane_mm, to_mm + plane_mm)
    });
    Some(((a.min(c) - FIRST_GAP_MM).round(), limits::ALONG_SHAFT.clamp((b.max(d) + FIRST_GAP_MM).round())))
}
