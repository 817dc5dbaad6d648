use std::f64::consts::PI;

use super::*;
use crate::design::{Design, Footprint};
use crate::geometry::Point;
use crate::testing::{assert_near, case};

fn fixture(name: &str) -> Frame {
    Frame::open(&Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/fixtures/frames/{name}.dxf")))
        .unwrap()
}

/// A file of these entities and blocks, each written as its codes and values with spaces between.
fn file(blocks: &str, entities: &str) -> Vec<u8> {
    let text = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    text.split_whitespace().collect::<Vec<_>>().join("\r\n").into_bytes()
}

fn area_at(underlay: &Underlay, x: f64, y: f64) -> f64 {
    let Some(Footprint::Polygon(polygon)) =
        underlay.outline_at(Point::new(x, y), 1.0).and_then(Stroke::footprint)
    else {
        panic!()
    };
    let corners = polygon.corners();
    let twice: f64 =
        corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a.to_vec2().cross(b.to_vec2())).sum();
    twice.abs() / 2.0
}

/// `tests/fixtures/frames/write.py` has the figures.
#[test]
fn every_version_and_both_writers_give_the_same_frame() {
    for (name, unit_mm) in [
        ("ezdxf-r12", None),
        ("ezdxf-r2000", Some(1.0)),
        ("ezdxf-r2010-binary", Some(1.0)),
        ("ezdxf-r2018-inch", Some(25.4)),
        ("librecad-2007", Some(1.0)),
    ] {
        let frame = fixture(name);
        assert_eq!(frame.likely_unit_mm(), unit_mm, "{name}");
        let underlay = frame.underlay(unit_mm.unwrap_or(1.0)).unwrap();
        assert_eq!(underlay.strokes().len(), 5, "{name}");
        for circle in [
            Stroke::Circle(0.0, 0.0, 24.0),
            Stroke::Circle(400.0, 0.0, 30.0),
            Stroke::Circle(300.0, 170.0, 16.0),
        ] {
            assert!(underlay.strokes().contains(&circle), "{name}: {circle:?}");
        }
        assert_near(area_at(&underlay, 180.0, 0.0), 60.0 * 40.0 + PI * 400.0, 5.0);
        assert_near(area_at(&underlay, 100.0, 100.0), 600.0 * 400.0 - 2500.0 * (1.0 - PI / 4.0), 5.0);
        assert!(frame.left_out_words().unwrap().contains("texts (1)"), "{name}");
    }
    assert_eq!(
        fixture("ezdxf-r2000").left_out_words().unwrap(),
        "Left out: hatches (1), splines (1), texts (1)."
    );
}

#[test]
fn lines_that_are_padded_with_spaces_are_read() {
    let plain = String::from_utf8(file("", "0 CIRCLE 10 5 20 7 40 10")).unwrap();
    let frame = Frame::read(plain.replace("\r\n", "  \r\n ").as_bytes()).unwrap();
    assert_eq!(frame.underlay(1.0).unwrap().strokes(), [Stroke::Circle(5.0, 7.0, 20.0)]);
}

#[test]
fn a_mirrored_block_turns_its_arcs_the_other_way_and_a_stretched_one_its_circles_oval() {
    let blocks =
        "0 BLOCK 2 A 0 ARC 10 0 20 0 40 10 50 0 51 90 0 ENDBLK 0 BLOCK 2 C 0 CIRCLE 10 0 20 0 40 10 0 ENDBLK";
    let frame =
        Frame::read(&file(blocks, "0 INSERT 2 A 10 0 20 0 41 -1 0 INSERT 2 C 10 100 20 0 41 3")).unwrap();
    let underlay = frame.underlay(1.0).unwrap();
    let arc = underlay.strokes().iter().find(|stroke| !stroke.is_closed()).unwrap().outline().flattened(0.01);
    assert!(
        arc.iter()
            .all(|point| (point.to_vec2().hypot() - 10.0).abs() < 1e-3 && point.x < 1e-3 && point.y > -1e-3)
    );
    assert_near(area_at(&underlay, 100.0, 0.0), PI * 30.0 * 10.0, 1.0);
}

#[test]
fn what_is_beyond_the_limits_is_refused_by_its_cause() {
    let line = "0 BLOCK 2 L 0 LINE 10 0 20 0 11 1 21 1 0 ENDBLK";
    let refusal =
        |bytes: Vec<u8>| Frame::read(&bytes).err().map(|error| error.to_string()).unwrap_or_default();
    for (bytes, cause) in [
        (
            file("0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 a 0 ENDBLK", "0 INSERT 2 A"),
            "“A” contains itself",
        ),
        (file(line, "0 INSERT 2 L 70 250 71 200 44 2 45 2 0 LINE 11 1"), "50,000 entities"),
        (file("0 BLOCK 2 E 0 ENDBLK", "0 INSERT 2 E 70 30000 71 30000"), "block references"),
        (file("", "0 TEXT 1 x"), "texts (1)"),
        (vec![b' '; MAX_BYTES as usize + 1], "20 MB"),
        (b"AC1032".to_vec(), "DWG"),
        (b"Pump\nFan\n".to_vec(), "not a DXF"),
    ] {
        assert!(refusal(bytes).contains(cause), "{cause}");
    }
    assert_eq!(refusal(file(line, "0 INSERT 2 L 70 250 71 200 44 2 45 2")), "");
    for far in ["1e30", "nan"] {
        let underlay =
            Frame::read(&file("", &format!("0 LINE 11 {far}"))).and_then(|frame| frame.underlay(1.0));
        assert!(underlay.is_err(), "{far}");
    }
}

#[test]
fn no_cut_or_changed_file_panics() {
    let (whole, mut random) =
        (include_bytes!("../../tests/fixtures/frames/ezdxf-r12.dxf"), fastrand::Rng::with_seed(3));
    let read = (0..150).filter(|_| {
        let mut bytes = whole[..random.usize(whole.len() * 3 / 4..2 * whole.len()).min(whole.len())].to_vec();
        let at = random.usize(..bytes.len());
        bytes[at] = random.u8(..);
        Frame::read(&bytes).and_then(|frame| frame.underlay(1.0)).is_ok()
    });
    assert!((1..150).contains(&read.count()));
}

/// 400,000 vertices cannot be saved in 4 MB, and a tenth of them can.
#[test]
fn a_drawing_that_is_too_large_to_save_is_cropped_until_its_design_opens() {
    let zigzag = (0..400_000).map(|step| (f64::from(step) / 100.0, f64::from(step % 2), 0.0));
    let (whole, design) = (Underlay::new(vec![Stroke::Open(zigzag.collect())]), case("knitting-machine"));
    let part = cropped(&whole, Rect::new(1000.0, -5.0, 1400.0, 5.0));
    assert_eq!([&whole, &part].map(|underlay| underlay.fits_in(design.bytes_for_underlay())), [false, true]);
    assert_near(part.bounds().width(), 400.0, 0.03);
    let design = Design { underlay: Some(part), ..design };
    assert_eq!(Design::from_ron(&design.to_ron()).unwrap(), design);
}
