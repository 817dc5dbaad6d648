//! The drawing that a workshop makes one wheel from.

use super::options::Options;
use super::page::{Align, BODY, Document, FINE, ROW, STRONG, Setter};
use super::rows::Block;
use super::wheels::{part_name, tolerances, wheel_title};
use crate::design::Design;
use crate::drawing::{self, Drawing, Ink, PAPER_DOT_MM, Pen};
use crate::making::WheelPart;
use crate::solver::{Bore, Drive, Origin, TAPER_DEG};
use crate::units::Quantity::{Count, Length};
use crate::units::Style;

/// The height of the two views, in mm. The first that leaves one page is taken.
const VIEWS_MM: [f64; 4] = [140.0, 124.0, 108.0, 92.0];
const GROOVE_MM: f64 = 36.0;
const TITLE_BLOCK_MM: f64 = 22.0;

pub fn document(design: &Design, drive: &Drive, part: &WheelPart, options: &Options) -> Document {
    let [larger @ .., smallest] = VIEWS_MM;
    let with = |views_mm| sheet(design, drive, part, views_mm, options);
    larger.into_iter().map(with).find(|document| document.pages.len() == 1).unwrap_or_else(|| with(smallest))
}

fn sheet(design: &Design, drive: &Drive, part: &WheelPart, views_mm: f64, options: &Options) -> Document {
    let style = options.style;
    let mut page = Setter::new("Workshop drawing", &design.title, options.paper, &options.date);
    page.bare_page();
    let name = format!("{}: {}", wheel_title(design, part.wheel), part_name(drive, part.wheel, style));
    page.paragraph(0.0, &name, STRONG);
    let scale = scaled(&mut page, views_mm, style, |dot_mm| drawing::part::views(part, dot_mm, style));
    if let Some(toothing) = part.toothing() {
        let top = page.top;
        let scale =
            scaled(&mut page, GROOVE_MM, style, |dot_mm| drawing::part::groove(toothing, dot_mm, style));
        page.text(0.0, top + 5.0, &format!("One groove, {scale}"), STRONG, Align::Left);
        page.text(0.0, top + 9.0, "The DXF has the whole outline.", FINE, Align::Left);
    }
    let mut limits = Block::new("Tolerances", style);
    tolerances(&mut limits, drive, part.wheel, style);
    let notes = std::mem::take(&mut limits.notes);
    page.blocks(&[data(drive, part, style), limits]);
    page.top -= 2.0;
    part_notes(drive, part, style).iter().chain(&notes).for_each(|note| page.paragraph(1.5, note, FINE));
    title_block(&mut page, design, drive, part, &scale, options);
    page.finish()
}

/// Sets a drawing at the largest usual scale that fits `height`, and gives that scale in words.
fn scaled(page: &mut Setter, height: f64, style: Style, draw: impl Fn(f64) -> Drawing) -> String {
    let reductions =
        (-2..4).flat_map(|decade| [1.0, 2.0, 2.5, 4.0, 5.0].map(|step| step * 10_f64.powi(decade)));
    let fits = |reduction: &f64| {
        let size = draw(PAPER_DOT_MM * reduction).bounds().size() / *reduction;
        size.width <= page.width() && size.height <= height
    };
    let reduction = reductions.into_iter().find(fits).unwrap_or(10_000.0);
    page.place(draw(PAPER_DOT_MM * reduction), reduction);
    super::page::scale_words(reduction, style)
}

/// The figures that the views do not show.
pub fn data(drive: &Drive, part: &WheelPart, style: Style) -> Block {
    let (mut block, blank) = (Block::new("Data", style), &part.blank);
    let fine = |mm: f64| style.significant(style.convert(Length, mm), 3);
    if let Some(toothing) = part.toothing() {
        block.words("Profile", drive.product.profile.name.clone());
        block.value("Number of teeth", "z", Count, f64::from(toothing.teeth));
        block.value("Pitch diameter", "d_w", Length, part.pitch_diameter_mm);
    }
    block.value("Outside diameter", "d_a", Length, blank.envelope.rim.diameter_mm);
    block.nominal("For a belt width of", "b", Length, drive.width_mm);
    match &blank.bore {
        Bore::Pilot { diameter_mm } => _ = block.nominal("Pilot bore", "", Length, *diameter_mm),
        Bore::Shaft { diameter_mm, keyway } => {
            block.words("Bore, H7", style.exact_length(*diameter_mm)).unit = style.unit(Length);
            if let Some(keyway) = keyway {
                let sign = if keyway.is_inch { "+" } else { "±" };
                let width =
                    format!("{} {sign}{}", style.exact_length(keyway.width_mm), fine(keyway.width_plus_mm));
                block.words("Keyway width", width).mark(!keyway.is_inch, "JS9").unit = style.unit(Length);
                let top = format!(
                    "{} +{}",
                    style.brief_value(Length, keyway.top_mm + diameter_mm / 2.0),
                    fine(keyway.depth_plus_mm)
                );
                block.words("Bore with keyway", top).unit = style.unit(Length);
            }
        }
        Bore::Taper { bush, .. } => {
            block.words("Taper bush", bush.id.clone());
            block.words("Taper, included angle", format!("{TAPER_DEG}°"));
            block.words("Bush screws", format!("{} × {} in", bush.seat.screws, bush.seat.screw_in));
            block.nominal("Screw length", "", Length, bush.seat.screw_length_mm);
        }
        Bore::Bearings { size, count, .. } => {
            _ = block.words("Seat for ball bearings", format!("{count} × {}", size.size))
        }
    }
    if let Some(screws) = blank.set_screws {
        let apart = if screws.count > 1 { ", 90° apart" } else { "" };
        block.words("Set screws", format!("{} × M{}{apart}", screws.count, screws.thread_mm));
    }
    block
}

/// What every file says of the part: its groove's basis, and what is assumed.
pub fn part_notes(drive: &Drive, part: &WheelPart, style: Style) -> Vec<String> {
    let (blank, is_stock) = (&part.blank, drive.wheels[part.wheel].part.stock().is_some());
    let mut notes = part.grooves.as_ref().map_or(Vec::new(), |(_, origin)| origin.sentences(style));
    let has_flange = blank.envelope.flanges.iter().any(Option::is_some);
    let all = [
        (
            is_stock,
            "Outside diameter, width, flange diameter and hub are the stock pulley's. Its recesses or spokes are not shown.",
        ),
        (
            !is_stock,
            "The hub, the set screws and other dimensions that were not entered follow Pitchline's own rules.",
        ),
        (
            has_flange,
            "The flanges' thickness is assumed. To hob the teeth, make the flanges as rings and fit them afterwards.",
        ),
        (part.toothing().is_none(), "The face is cylindrical, and must not be crowned."),
        (
            matches!(blank.bore, Bore::Pilot { .. }),
            "No shaft diameter is entered, so the bore is only a pilot bore.",
        ),
        (
            matches!(blank.bore, Bore::Taper { .. }),
            "Match the taper and the half holes for the screws to the actual bush. No tolerance is known \
             for them.",
        ),
        (
            matches!(blank.bore, Bore::Bearings { .. }),
            "The outer rings of the bearings turn with the wheel, so use a tight fit from the bearing \
             maker's table. Two seats are drawn at the ends of the wheel, whatever positions were \
             entered. Check their depth against the bearings that you buy: small sealed bearings are \
             wider.",
        ),
        (
            matches!(blank.bore, Bore::Shaft { keyway: None, .. }) && blank.set_screws.is_none(),
            "Nothing holds this wheel on its shaft. If it must turn with the shaft, give it a hub with set screws.",
        ),
        (
            blank.usual_face_mm.is_some_and(|usual_mm| blank.envelope.face().length_mm() < usual_mm - 0.005),
            "The face is narrower than usual for this belt, so the wheels must be aligned very accurately.",
        ),
    ];
    notes.extend(all.into_iter().filter(|note| note.0).map(|note| note.1.into()));
    notes
}

fn title_block(
    page: &mut Setter,
    design: &Design,
    drive: &Drive,
    part: &WheelPart,
    scale: &str,
    options: &Options,
) {
    let origin = &drive.wheels[part.wheel].part;
    let material = match (origin.stock().and_then(|stock| stock.material), &origin.origin) {
        (Some(material), _) => material.words(),
        (None, Origin::MadeInSteel) => "steel",
        (None, _) => "",
    };
    let basis = part.grooves.as_ref().map_or("no grooves", |(_, origin)| origin.basis.words());
    let sender = design.title.sender.lines().next().unwrap_or_default();
    let cells = [
        ("Scale", 0.14, scale),
        ("Dimensions in", 0.13, options.style.unit(Length)),
        ("Groove basis", 0.33, basis),
        ("Material", 0.17, material),
        ("Drawn by", 0.23, &BODY.1.elide(sender, BODY.0, 36.0)),
    ];
    page.need(TITLE_BLOCK_MM - ROW);
    page.top += (page.room() - TITLE_BLOCK_MM).max(1.0);
    page.rule(0.0, page.width(), page.top, Pen::new(Ink::Text, 1.4));
    page.table(
        &cells.map(|(heading, part, _)| (heading.into(), part, Align::Left)),
        &[cells.map(|cell| cell.2.into()).into()],
        BODY,
    );
    page.top -= 3.0;
    page.fields(true);
}
