use std::f64::consts::PI;

use proptest::prelude::*;

use super::*;
use crate::catalog::{Catalog, Groove, Product, ToothFamily};
use crate::design::{Design, Flanges, Hub, Pulley, Wheel};
use crate::geometry::{Bend, Corner, Outline, Point, Side, Vec2, unit};
use crate::solver::{Blank, Bore, Code, PartFault, Verdict};
use crate::testing::{assert_near, case, drive, seeded, solved};
use crate::units::Style;

fn product_of(pulleys: &str) -> &'static Product {
    Catalog::built_in().products.iter().find(|product| product.pulleys.id == pulleys).unwrap()
}

fn area(outline: &Outline) -> f64 {
    let of_piece = |(from, to): (Corner, Point)| {
        let bulge =
            from.bend.map_or(0.0, |Bend { radius, sweep, .. }| radius * radius * (sweep - sweep.sin()));
        (from.at.to_vec2().cross(to.to_vec2()) + bulge) / 2.0
    };
    outline.pieces().map(of_piece).sum()
}

/// The chord across the groove on the circle that lies `part` of the depth below the outside.
fn width_mm(toothing: &Toothing, part: f64) -> f64 {
    let radius = (toothing.outside_mm - part * (toothing.outside_mm - toothing.root_mm())) / 2.0;
    let (points, over) = (toothing.half.flattened(1e-6), |point: Point| point.to_vec2().hypot() - radius);
    let &[a, b] = points.array_windows().find(|[_, b]| over(*b) > 0.0).unwrap();
    2.0 * a.lerp(b, over(a) / (over(a) - over(b))).x
}

/// A separate program measured these from the same constructions.
#[test]
fn every_groove_has_its_measured_widths_land_and_area() {
    type Row = (String, u32, f64, f64, f64, f64, f64, f64, f64);
    let rows: Vec<Row> =
        serde_json::from_str(include_str!("../../tests/fixtures/groove-measures.json")).unwrap();
    assert_eq!(rows.len(), 72);
    for (id, teeth, outside_mm, root_mm, quarter_mm, half_mm, three_quarters_mm, land_mm, area_mm2) in rows {
        let product = product_of(&id);
        let toothing = Toothing::new(product, teeth, outside_mm, 0.0).unwrap();
        let got = [
            toothing.root_mm(),
            width_mm(&toothing, 0.25),
            width_mm(&toothing, 0.5),
            width_mm(&toothing, 0.75),
            toothing.land_mm(),
        ];
        for (got, wanted) in got.into_iter().zip([root_mm, quarter_mm, half_mm, three_quarters_mm, land_mm]) {
            assert!((got - wanted).abs() <= 0.005, "{id} {teeth}: {got} for {wanted}");
        }
        assert_near(area(&toothing.outline()), area_mm2, 0.05 + 0.001 * PI * outside_mm);
        // Some small sizes are enlarged by the maker's table.
        assert!((-0.005..0.16).contains(&(product.outside_diameter_mm(teeth) - outside_mm)), "{id} {teeth}");
    }
}

fn known_grooves() -> Vec<(&'static Product, u32)> {
    let least_teeth = |product: &'static Product| match &ToothFamily::of(&product.profile)?.groove {
        Groove::Known { sizes, .. } => Some((product, sizes[0].0)),
        Groove::Unknown { .. } => None,
    };
    let mut known: Vec<_> =
        Catalog::built_in().products.iter().filter_map(|product| least_teeth(product)).collect();
    known.sort_by_key(|known| &known.0.pulleys.id);
    known.dedup_by_key(|known| &known.0.pulleys.id);
    known
}

/// At the piece's start and at its end.
fn directions((from, to): (Corner, Point)) -> [Vec2; 2] {
    from.bend.map_or([unit(to - from.at); 2], |bend| {
        [from.at, to].map(|end| unit(end - bend.centre).turn_90() * bend.sweep.signum())
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_outline_is_closed_tangent_and_free_of_crossings(
        (product, least) in prop::sample::select(known_grooves()),
        more in prop_oneof![3 => 0..12_u32, 1 => 0..300_u32],
        clearance in prop_oneof![Just(0.0), 0.0..0.012],
    ) {
        let teeth = least + more;
        let toothing = Toothing::new(product, teeth, product.outside_diameter_mm(teeth), clearance * product.pitch_mm()).unwrap();
        let pieces: Vec<_> = toothing.outline().pieces().collect();
        for (index, &piece @ (from, to)) in pieces.iter().enumerate() {
            if let Some(Bend { centre, radius, sweep }) = from.bend {
                let end = centre + Vec2::from_angle((from.at - centre).atan2() + sweep) * radius;
                prop_assert!(end.distance(to) < 1e-7 && (from.at.distance(centre) - radius).abs() < 1e-7);
            }
            prop_assert!((directions(piece)[1] - directions(pieces[(index + 1) % pieces.len()])[0]).hypot() < 1e-5);
        }
        // Each half keeps to its own side of the groove and of the tooth, and runs only outwards. So nothing can cross.
        let points = toothing.half.flattened(1e-4);
        prop_assert!(points.array_windows().all(|[a, b]| b.x > a.x));
        prop_assert!(points.iter().all(|point| (0.0..PI / f64::from(teeth)).contains(&point.x.atan2(point.y))));
    }
}

#[test]
fn clearance_widens_each_flank_and_leaves_the_diameter() {
    for (product, least) in known_grooves() {
        let [plain, wide] = [0.0, 0.05]
            .map(|mm| Toothing::new(product, 3 * least, product.outside_diameter_mm(3 * least), mm).unwrap());
        // A round groove keeps its floor, so it widens less at half its depth.
        assert_near(width_mm(&wide, 0.5) - width_mm(&plain, 0.5), 0.09, 0.04);
        assert_eq!((plain.outside_mm, plain.root_mm()), (wide.outside_mm, wide.root_mm()));
    }
}

/// A T5 tooth is 2.65 mm wide between its sharp corners, 1.2 mm high, and its flanks lean by 20°.
#[test]
fn a_belts_tooth_is_the_printed_one() {
    let tooth = belt_tooth(&product_of("T5").profile, 1e-4);
    let &[(x0, y0), (x1, y1)] = tooth.array_windows().find(|[_, b]| b.1 > 0.6).unwrap();
    assert_near(x0 + (x1 - x0) * (0.6 - y0) / (y1 - y0), 0.6 * 20_f64.to_radians().tan() - 2.65 / 2.0, 0.002);
    for product in &Catalog::built_in().products {
        let (profile, tooth) = (&product.profile, belt_tooth(&product.profile, 0.01));
        assert_near(
            tooth.iter().map(|point| point.1).fold(0.0, f64::max),
            profile.tooth_height_mm,
            0.03 * profile.tooth_height_mm,
        );
        let is_known = ToothFamily::of(profile).unwrap().belt_tooth.is_some();
        assert!(
            tooth[0].0 > -profile.pitch_mm / 2.0 && (!is_known || tooth.iter().any(|point| point.0 == 0.0)),
            "{}",
            product.id
        );
    }
}

fn pair(product: &str, width_mm: f64, driver: Pulley) -> Design {
    let pulleys = [driver, Pulley::driven(60).at(600.0, 0.0)];
    Design::builder(product).width_mm(width_mm).pulleys(pulleys).build().unwrap()
}

fn part(design: &Design) -> Result<WheelPart, Refusal> {
    WheelPart::of(design, &drive(design), 0, 0.0)
}

#[test]
fn with_nothing_typed_every_stock_pulley_and_usual_size_is_sound() {
    for (product, least) in known_grooves() {
        for width_mm in product.widths_mm() {
            for teeth in
                product.pulley_teeth(width_mm).into_iter().chain([least]).filter(|&teeth| teeth >= least)
            {
                let design = pair(&product.id, width_mm, Pulley::driver(teeth));
                assert_eq!(part(&design).err(), None, "{} {width_mm} {teeth}", product.id);
            }
        }
    }
}

/// 20-5M-15 has an outside diameter of 30.69, flanges of 36, a width of 20.5, and a hub of 23 to a length of 26.
#[test]
fn a_stock_pulley_keeps_its_printed_dimensions_until_one_is_typed() {
    let tiers = part(&pair("omega-5m", 15.0, Pulley::driver(20))).unwrap().outer_tiers();
    let (first, last) = (tiers[0], tiers[tiers.len() - 1]);
    assert_eq!((first.radii_mm[0], last.radii_mm[1]), (18.0, 11.5));
    assert_near(last.from_mm - first.from_mm, 20.5, 1e-9);
    assert_near(last.to_mm - first.from_mm, 26.0, 1e-9);
    for (driver, is_stock) in [
        (Pulley { flanges: Some(Flanges::Both), ..Pulley::driver(20) }, true),
        (Pulley { hub: Some(Hub { set_screws: Some(1), ..Hub::default() }), ..Pulley::driver(20) }, true),
        (Pulley { flanges: Some(Flanges::Near), ..Pulley::driver(20) }, false),
        (Pulley { face_mm: Some(18.0), ..Pulley::driver(20) }, false),
    ] {
        assert_eq!(drive(&pair("omega-5m", 15.0, driver)).wheels[0].part.stock().is_some(), is_stock);
    }
}

/// A shaft of 20 mm has a key of 6 mm with t2 = 2.8. One of 1 in has a key of 1/4 in, 1/8 in deep at its side.
#[test]
fn a_keyway_is_the_standard_one() {
    for (shaft_mm, width_mm, over_all_mm) in [(20.0, 6.0, 22.8), (25.4, 6.35, 25.4 * 1.109)] {
        let design = pair("omega-8m", 20.0, Pulley { bore_mm: Some(shaft_mm), ..Pulley::driver(35) });
        let Bore::Shaft { keyway: Some(keyway), .. } = part(&design).unwrap().blank.bore else { panic!() };
        assert_eq!(keyway.width_mm, width_mm);
        assert_near(keyway.top_mm + shaft_mm / 2.0, over_all_mm, 0.01);
    }
}

#[test]
fn what_breaks_through_is_refused_and_the_size_that_is_named_fits() {
    let with = |bore_mm: f64, hub: Hub| {
        pair("std-s8m", 25.0, Pulley { bore_mm: Some(bore_mm), hub: Some(hub), ..Pulley::driver(22) })
    };
    let fault = |design: &Design| {
        part(design).err().map(|refusal| if let Refusal::Fault(fault) = refusal { fault } else { panic!() })
    };
    // The roots are 48.99 mm across. A shaft of 38 mm reaches √(22.3² + 5²) = 22.85 mm, and one of 38.5 mm 23.33 mm; 39 mm is too much.
    let design = with(42.0, Hub::default());
    assert_eq!(
        fault(&design),
        Some(PartFault::Bore { bore_mm: 42.0, is_keyed: true, most_mm: Some(38.5), fits_without_key: true })
    );
    assert_eq!((fault(&with(38.5, Hub::default())), solved(&design).verdict()), (None, Verdict::Fail));
    assert_ne!(solved(&with(38.5, Hub::default())).verdict(), Verdict::Fail);
    for set_screws in [Some(0), Some(2)] {
        let mut hub = Hub { diameter_mm: Some(21.0), length_mm: Some(3.0), set_screws };
        assert!(solved(&with(20.0, hub)).findings.iter().any(|finding| finding.code() == Code::CannotBeMade));
        for _ in 0..3 {
            match fault(&with(20.0, hub)) {
                Some(PartFault::ThinHub { least_mm, .. }) => hub.diameter_mm = Some(least_mm),
                Some(PartFault::ShortHub { least_mm, .. }) => hub.length_mm = Some(least_mm),
                _ => {}
            }
        }
        assert_eq!(fault(&with(20.0, hub)), None);
    }
    let bushed =
        |size: &str| pair("std-s8m", 25.0, Pulley { taper_bush: Some(size.into()), ..Pulley::driver(22) });
    assert_eq!(
        fault(&bushed("1610")),
        Some(PartFault::Bush { size: "1610".into(), largest: Some("1108".into()) })
    );
    assert_eq!(fault(&bushed("1108")), None);
}

#[test]
fn an_unknown_groove_is_refused_by_name_with_its_maker() {
    for (product, width_mm, maker) in [
        ("delta-chain-8mdc", 21.0, "Optibelt"),
        ("poly-chain-gt2-8m", 21.0, "Gates"),
        ("omega-2m", 6.0, "Optibelt"),
    ] {
        let design = pair(product, width_mm, Pulley::driver(30));
        let words = part(&design).unwrap_err().words(Style::default());
        assert!(words.contains(maker) && words.contains(&drive(&design).product.name), "{words}");
    }
    assert!(matches!(
        part(&pair("omega-8m", 20.0, Pulley::driver(21))),
        Err(Refusal::TooFewTeeth { least: 22, .. })
    ));
}

#[test]
fn flanges_on_opposite_sides_of_two_pulleys_guide_the_belt() {
    let mut design = pair("omega-8m", 20.0, Pulley { flanges: Some(Flanges::Near), ..Pulley::driver(35) });
    for (flanges, runs_off) in
        [(Flanges::Neither, true), (Flanges::Near, true), (Flanges::Far, false), (Flanges::Both, false)]
    {
        design.pulleys[1].flanges = Some(flanges);
        assert_eq!(
            solved(&design).findings.iter().any(|finding| finding.code() == Code::NoFlanges),
            runs_off
        );
    }
}

#[test]
fn a_flat_idler_is_bored_for_its_bearings() {
    let design = case("spring");
    assert_eq!((design.pulleys[1].wheel, design.pulleys[1].side), (Wheel::Flat(80.0), Side::Outside));
    let Blank { bore: Bore::Bearings { size, count: 2, .. }, envelope, .. } =
        WheelPart::of(&design, &drive(&design), 1, 0.0).unwrap().blank
    else {
        panic!()
    };
    assert!(
        envelope.hub.is_none() && envelope.face().length_mm() >= 38.0 && size.ring.unwrap().outside_mm < 64.0
    );
}

fn fault_of(product: &str, width_mm: f64, driver: Pulley) -> Option<PartFault> {
    part(&pair(product, width_mm, driver))
        .err()
        .map(|refusal| if let Refusal::Fault(fault) = refusal { fault } else { panic!() })
}

/// The maker bores 24-5M-15 to 16 mm at most, although its rim has room for more.
#[test]
fn the_largest_shaft_that_is_named_suits_the_hub_too() {
    let fault = fault_of("omega-5m", 15.0, Pulley { bore_mm: Some(28.0), ..Pulley::driver(24) });
    assert!(matches!(fault, Some(PartFault::Bore { most_mm: Some(16.0), .. })), "{fault:?}");
}

/// Bush 1008 takes up to 25 mm, and 2012 is the first that takes 50 mm. The table of keys ends at 200 mm.
#[test]
fn a_shaft_that_its_bush_or_the_table_of_keys_does_not_know_is_refused() {
    let bushed = Pulley { bore_mm: Some(50.0), taper_bush: Some("1008".into()), ..Pulley::driver(40) };
    assert_eq!(
        fault_of("std-s8m", 20.0, bushed),
        Some(PartFault::BushBore { size: "1008".into(), shaft_mm: 50.0, smallest: Some("2012".into()) })
    );
    let large = |keyless| Pulley { bore_mm: Some(210.0), keyless, ..Pulley::driver(191) };
    assert_eq!(
        [false, true].map(|keyless| fault_of("omega-8m", 50.0, large(keyless))),
        [Some(PartFault::UnknownKey { most_mm: 200.0 }), None]
    );
}

/// An 8M belt of 50 mm is to have 54 mm between flanges, by Optibelt's table.
#[test]
fn a_belt_needs_play_between_its_flanges() {
    let fault = fault_of("omega-8m", 50.0, Pulley { face_mm: Some(50.0), ..Pulley::driver(40) });
    assert_eq!(fault, Some(PartFault::NarrowFace { face_mm: 50.0, belt_mm: 50.0, usual_mm: 54.0 }));
}

#[test]
fn an_inch_bore_and_its_key_keep_all_their_digits() {
    let design = pair(
        "zr-l",
        19.1,
        Pulley { bore_mm: Some(25.4 * 11.0 / 16.0), hub: Some(Hub::default()), ..Pulley::driver(43) },
    );
    let style = Style { system: crate::units::System::Imperial, ..Style::default() };
    let rows = crate::report::workshop::data(&drive(&design), &part(&design).unwrap(), style).rows;
    assert!(
        ["0.6875", "0.1875 +0.002"].iter().all(|value| rows.iter().any(|row| row.value.starts_with(value)))
    );
}
