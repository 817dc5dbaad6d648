use proptest::prelude::*;

use super::*;
use crate::design::{Pulley, TakeUp};
use crate::geometry::Rect;
use crate::report::{Document, Paper};
use crate::testing::{any_design, case, seeded, solved};
use crate::units::{Decimal, System};

fn options() -> Options {
    Options {
        style: Style::default(),
        paper: Paper::A4,
        date: "2026-01-01".into(),
        installation_sheet: true,
        working: false,
    }
}

fn exported(format: Format, design: &Design) -> Export {
    drive(format, design, &solved(design), &options())
}

fn pdf_text(bytes: &[u8]) -> String {
    let pdf = lopdf::Document::load_mem(bytes).unwrap();
    let pages: Vec<u32> = pdf.get_pages().into_keys().collect();
    pdf.extract_text(&pages).unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
}

fn six_wheels() -> Design {
    Design::from_ron(include_str!("../../benches/six-wheels.ron")).unwrap()
}

fn texts(document: &Document) -> impl Iterator<Item = Vec<(&str, Rect)>> {
    document.pages.iter().map(|page| {
        let texts = page.items.iter().filter_map(|item| match &item.shape {
            Shape::Text { text, .. } => Some((text.as_str(), item.shape.bounds())),
            _ => None,
        });
        texts.collect()
    })
}

/// The figures of the printout in section 2.7 of the rubber manual, each after its symbol.
#[test]
fn the_knitting_machines_pdf_holds_caps_figures() {
    let export = exported(Format::Pdf, &case("knitting-machine"));
    let text = pdf_text(&export.bytes);
    for printed in [
        "OMEGA High Power 1200 8M 30",
        "L w 1200 mm",
        "z R 150",
        "t 8 mm",
        "b 30 mm",
        "v 13.68 m/s",
        "1.97",
        "45.26 kW",
        "TB 36-8M-30, taper bush 1615, bore 14–42 mm",
        "TB 56-8M-30, taper bush 2012, bore 14–50 mm",
        "d w mm 91.67 142.60",
        "z e 17 29",
        "n rpm 2850 1832",
        "i – 1.56",
        "P kW 23.00 23.00",
        "M Nm 77.1 119.9",
        "N 1063 1063",
        "N 2123 2123",
        "Hz 94.32 94.32",
        "N 925 925",
        "N 1846 1846",
        "Hz 87.95 87.95",
        "L mm 414.44 414.44",
        "x mm 0.00 415.22",
        "x s mm – 415.00",
        "Δx s mm – 0.22",
        "Scale 1:",
        "estimated",
        "Circular knitting machine",
        "Page 1 of",
    ] {
        assert!(text.contains(printed), "{printed} is not in {text}");
    }
    assert!(export.bytes.len() < 150_000 && export.caveat.is_none());
}

#[test]
fn no_text_overlaps_or_leaves_its_page() {
    let mut wordy = six_wheels();
    wordy.title.project = "Größenverstellung Привод ".repeat(12);
    wordy.title.sender = "Line\n".repeat(90);
    wordy.title.notes = "W".repeat(900);
    wordy.pulleys[0].name = "Main motor ".repeat(20);
    let imperial = Style { system: System::Imperial, decimal: Decimal::Comma };
    for design in
        [case("knitting-machine"), case("linear-axis"), case("belt-too-short"), case("alpha-flex"), wordy]
    {
        for (style, paper) in [(Style::default(), Paper::A4), (imperial, Paper::Letter)] {
            let document = report::report(
                &design,
                &solved(&design),
                &Options { style, paper, working: true, ..options() },
            );
            assert_eq!(document.caveat(), None);
            let sheet = Rect::from_origin_size((0.0, 0.0), paper.size_mm()).inflate(-17.0, -8.0);
            for page in texts(&document) {
                for (i, (text, area)) in page.iter().enumerate() {
                    assert!(sheet.contains_rect(*area), "{text} leaves the page");
                    let hit = page[..i].iter().find(|other| other.1.overlaps(area.inflate(-0.05, -0.3)));
                    assert_eq!(hit, None, "overlaps {text}");
                }
            }
        }
    }
}

#[test]
fn the_installation_sheet_of_six_wheels_is_one_page() {
    for paper in [Paper::A4, Paper::Letter] {
        let document = report::report(&six_wheels(), &solved(&six_wheels()), &Options { paper, ..options() });
        let sheets: Vec<_> = texts(&document).filter(|page| page[0].0 == "Installation sheet").collect();
        assert_eq!(sheets.len(), 1);
        assert!(sheets[0].iter().any(|text| text.0.starts_with("Measure here")));
        assert!(
            ["Name and signature", "0.5"].iter().all(|want| sheets[0].iter().any(|text| text.0 == *want))
        );
    }
}

#[test]
fn a_linear_drives_sheet_marks_the_length_that_its_frequency_is_for() {
    let text = pdf_text(&exported(Format::Pdf, &case("linear-axis")).bytes);
    assert!(text.contains("Measure here: free length 1000 mm") && text.contains("36.99 Hz"));
}

#[test]
fn the_sheet_says_when_the_belt_cannot_be_slipped_over_the_flanges() {
    let mut design = case("knitting-machine");
    design.belt.teeth = Some(80);
    let document = report::report(&design, &solved(&design), &options());
    let sheet = texts(&document).find(|page| page[0].0 == "Installation sheet").unwrap();
    let words: Vec<&str> = sheet.iter().map(|text| text.0).collect();
    assert!(words.join(" ").contains("before you mount that pulley."));
}

#[test]
fn the_sheet_is_for_the_span_that_the_design_names() {
    let mut design = case("back-idler");
    let text = |design: &Design| pdf_text(&exported(Format::Pdf, design).bytes);
    assert!(text(&design).contains("Tension, on span 3–1"));
    design.measure_on_span = Some(2);
    assert!(text(&design).contains("Tension, on span 2–3"));
}

#[test]
fn each_line_of_a_parts_list_carries_the_verdict() {
    for (name, verdict) in
        [("short-centres", "Fails: Because so few teeth"), ("knitting-machine", "rating estimated")]
    {
        let list = String::from_utf8(exported(Format::Csv, &case(name)).bytes).unwrap();
        assert!(list.lines().count() > 3 && list.lines().skip(1).all(|line| line.contains(verdict)));
    }
}

#[test]
fn an_inch_shaft_is_ordered_in_inches_too() {
    let mut design = case("knitting-machine");
    (design.pulleys[0].bore_mm, design.pulleys[1].bore_mm) = (Some(1.375 * 25.4), Some(38.0));
    let list = String::from_utf8(exported(Format::Csv, &design).bytes).unwrap();
    assert!(list.contains("mm (1.375 in)") && list.matches(" in)").count() == 1, "{list}");
}

#[test]
fn users_text_stays_text() {
    let mut design = case("knitting-machine");
    design.title.project = "=HYPERLINK(\"x\") (Größe\\ Привод)".into();
    design.pulleys[0].name = "<b>&%%c\n0\nEOF\\P".into();
    let text = |format| String::from_utf8(exported(format, &design).bytes).unwrap();
    assert!(text(Format::Csv).contains("\"'=HYPERLINK(\"\"x\"\")"));
    assert!(text(Format::Svg).contains("&lt;b&gt;&amp;%%c") && !text(Format::Svg).contains("<b>"));
    assert!(text(Format::Dxf).contains("<b>&%%%%%%c 0 EOF\\U+005CP"));
    assert!(pdf_text(&exported(Format::Pdf, &design).bytes).contains("(Größe\\ Привод)"));
    design.title.project = "สาย".into();
    assert!(exported(Format::Pdf, &design).caveat.unwrap().contains("U+0E2A"));
}

#[test]
fn the_layout_is_exported_at_full_size_in_the_designs_coordinates() {
    let design = case("serpentine");
    // The third pulley: 40 teeth of 8 mm at (400, 120).
    let svg = String::from_utf8(exported(Format::Svg, &design).bytes).unwrap();
    assert!(
        svg.split("id=\"pitch-circles\"")
            .nth(1)
            .unwrap()
            .contains("<circle cx=\"400\" cy=\"-120\" r=\"50.929582\"")
    );
    let attribute =
        |name: &str| svg.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().to_owned();
    assert_eq!(attribute("width"), format!("{}mm", attribute("viewBox").split(' ').nth(2).unwrap()));
    let dxf = String::from_utf8(exported(Format::Dxf, &design).bytes)
        .unwrap()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert!(dxf.contains("8 PITCH_CIRCLES 6 CENTER 100 AcDbCircle 10 400.000000000 20 120.000000000 30 0.000000000 40 50.929581789"));
}

/// 30 teeth of 3 mm have a pitch radius of 14.324 mm, and the belt's body begins 0.381 mm within that.
#[test]
fn a_cad_files_geometry_does_not_depend_on_the_drawings_size() {
    for centre_mm in [300.0, 2205.0] {
        let pulleys = [Pulley::driver(30), Pulley::driven(30).at(centre_mm, 0.0)];
        let design = Design::builder("omega-3m").pulleys(pulleys).take_up(TakeUp::Fixed).build().unwrap();
        let [dxf, svg] = [Format::Dxf, Format::Svg]
            .map(|format| String::from_utf8(exported(format, &design).bytes).unwrap());
        assert!(
            dxf.contains("\n13.9429") && svg.contains("A13.9429") && !dxf.contains("TEETH"),
            "{centre_mm}"
        );
    }
}

#[test]
fn a_drawing_number_is_not_left_to_become_a_number() {
    let mut design = case("knitting-machine");
    for (typed, cell) in [
        ("0047", "\"'0047\""),
        ("3-12", "\"'3-12\""),
        ("1E5", "\"'1E5\""),
        ("MAR-1", "\"'MAR-1\""),
        ("A-0047", "\"A-0047\""),
    ] {
        design.title.drawing = typed.into();
        assert!(String::from_utf8(exported(Format::Csv, &design).bytes).unwrap().contains(cell), "{typed}");
    }
}

#[test]
fn each_pdf_has_its_own_id_and_tagged_subsets_and_no_claim_to_be_pdf_x() {
    let [first, second] = [(); 2].map(|()| exported(Format::Pdf, &case("no-load")).bytes);
    let id = |bytes: &[u8]| lopdf::Document::load_mem(bytes).unwrap().trailer.get(b"ID").unwrap().clone();
    assert_ne!(id(&first), id(&second));
    let text = String::from_utf8_lossy(&first);
    let names: Vec<&str> = text.split("/BaseFont/").skip(1).map(|rest| &rest[..7]).collect();
    assert!(names.len() == 4 && names.iter().all(|name| name.trim_start_matches(char::is_uppercase) == "+"));
    assert!(!text.contains("PDFX") && !text.contains("OutputIntent") && !text.contains("FOGRA"));
}

#[test]
fn each_section_has_a_bookmark_that_leads_to_its_title() {
    let design = case("knitting-machine");
    let bytes = drive(Format::Pdf, &design, &solved(&design), &Options { working: true, ..options() }).bytes;
    let pdf = lopdf::Document::load_mem(&bytes).unwrap();
    assert_eq!(pdf.catalog().unwrap().get(b"PageMode").unwrap().as_name().unwrap(), b"UseOutlines");
    let bookmarks = pdf.get_toc().unwrap().toc;
    for bookmark in &bookmarks {
        let on_page = pdf.extract_text(&[bookmark.page as u32]).unwrap();
        let title = ["Calculation steps: ", "Installation sheet: "]
            .iter()
            .fold(bookmark.title.as_str(), |title, appendix| title.trim_start_matches(appendix));
        assert!(on_page.contains(title), "{title} is not on page {}", bookmark.page);
    }
    let at = |title: &str| bookmarks.iter().position(|bookmark| bookmark.title == title).expect(title);
    let order = [
        "Drive calculation",
        "Rating",
        "Findings",
        "Parts list",
        "Installation sheet",
        "Calculation steps: The drive",
    ];
    assert!(order.map(at).is_sorted());
}

#[test]
fn each_product_of_a_model_has_a_context_of_its_own() {
    let text = String::from_utf8(exported(Format::Step, &case("knitting-machine")).bytes).unwrap();
    let shapes = text.lines().filter(|line| line.contains("SHAPE_REPRESENTATION('"));
    let contexts: std::collections::BTreeSet<&str> =
        shapes.map(|line| line.rsplit(',').next().unwrap()).collect();
    // The belt, two pulleys and the assembly.
    assert_eq!((contexts.len(), text.matches("GEOMETRIC_REPRESENTATION_CONTEXT").count()), (4, 4));
}

#[test]
fn a_model_names_its_parts_and_says_what_it_lacks() {
    let mut design = case("knitting-machine");
    design.pulleys[0].name = "Lüfter's".into();
    let whole = exported(Format::Step, &design);
    let text = String::from_utf8(whole.bytes).unwrap();
    assert!(text.contains(r"PRODUCT('Pulley 1 (L\X2\00FC\X0\fter''s): TB 36-8M-30'") && text.is_ascii());
    assert_eq!((text.matches("MANIFOLD_SOLID_BREP").count(), whole.caveat), (3, None));
    assert!(
        exported(Format::Step, &case("belt-too-short"))
            .caveat
            .unwrap()
            .contains("The belt has no valid path")
    );
}

#[test]
fn both_cad_files_tell_of_a_failing_drive_and_of_a_bore_that_they_leave_out() {
    let mut design = case("knitting-machine");
    (design.take_up, design.title.drawing) = (Some(TakeUp::Fixed), "0047".into());
    (design.pulleys[1].x_mm, design.pulleys[0].bore_mm) = (300.0, Some(130.0));
    for format in [Format::Step, Format::Dxf] {
        let caveat = exported(format, &design).caveat.unwrap();
        assert!(caveat.contains("fails") && caveat.contains("The bore of pulley 1"), "{caveat}");
    }
    // 36 and 56 teeth of 8 mm at 300 mm: 600 + 368 + 50.93² / 1200 = 970.16 mm.
    let model = String::from_utf8(exported(Format::Step, &design).bytes).unwrap();
    assert!(model.contains("(drawn 970.16 mm long)") && model.contains("'Drawing no.: 0047'"));
}

#[test]
fn a_dxf_tells_of_characters_that_it_cannot_hold() {
    let mut design = case("knitting-machine");
    for (project, is_told) in [("吉田", false), ("𠮷田", true)] {
        design.title.project = project.into();
        assert_eq!(exported(Format::Dxf, &design).caveat.is_some(), is_told);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_design_exports_without_nan(design in any_design()) {
        let solution = solved(&design);
        let pages = report::report(&design, &solution, &Options { working: true, ..options() });
        prop_assert_eq!(pages.caveat(), None);
        let drawn = format!("{:?}", full_size(&design, &solution, Style::default()));
        let model = String::from_utf8(step::write(&design, &solution, &[]).bytes).unwrap();
        // With no drive, the verdict may rightly quote an input that is no number.
        if solution.drive.is_some() {
            prop_assert!(!model.contains("NaN") && !drawn.contains("NaN") && !drawn.contains("inf"));
            prop_assert!(!texts(&pages).flatten().any(|text| text.0.contains("NaN") || !text.1.is_finite()));
        }
    }
}

/// 2850 rpm on 36 and 56 teeth give 1832 rpm. An idler adds to the factor needed, so that row is there too.
#[test]
fn the_alternatives_figures_stay_numbers_in_a_spreadsheet() {
    let mut project = crate::project::Project::of(&case("knitting-machine"));
    project.keep_alternative("Plain", &project.choice.clone());
    let idler = Pulley::idler(crate::design::Wheel::Flat(90.0), crate::Side::Outside);
    project.insert_wheel(0, &idler.at(200.0, 100.0));
    let bytes = csv::alternatives(&report::alternatives::contenders(&project), Style::default());
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains("\"Output speed, rpm\",1832,1832"), "{text}");
    assert!(text.contains("\"Required service factor\",1.90,1.70"), "{text}");
    assert!(!text.contains("\"'"), "{text}");
}

#[test]
fn an_editors_note_is_only_in_the_calculation_steps() {
    let design = case("knitting-machine");
    for working in [false, true] {
        let text =
            pdf_text(&drive(Format::Pdf, &design, &solved(&design), &Options { working, ..options() }).bytes);
        assert_eq!(text.contains("third party"), working);
        assert!(text.contains("1.25 times the OMEGA HP 8M table"));
    }
}
