use std::sync::Arc;

use super::*;
use crate::catalog::{Product, Supply};
use crate::design::{Linear, Rotation, TakeUp};
use crate::geometry::Side;
use crate::project::Project;

type Change = fn(&mut Design);

fn speed(design: &mut Design, speed_rpm: f64) {
    design.duty = Duty::Rotary(Rotary { power_kw: Some(4.0), torque_nm: None, speed_rpm });
}

fn product(design: &mut Design, id: &str) {
    (design.belt.product, design.belt.width_mm, design.belt.teeth) = (id.into(), None, None);
}

fn sizes(design: &mut Design, driver: u32, driven: u32, centres_mm: f64) {
    (design.pulleys[0].wheel, design.pulleys[1].wheel) = (Wheel::Toothed(driver), Wheel::Toothed(driven));
    (design.pulleys[1].x_mm, design.belt.teeth) = (centres_mm, None);
}

fn moving(design: &mut Design) -> &mut Linear {
    let Duty::Linear(duty) = &mut design.duty else { panic!("the case is an axis") };
    duty
}

fn own_belt() -> Arc<Product> {
    let design = Design::from_ron(include_str!("../../../tests/fixtures/format-1/design.ron")).unwrap();
    design.product(Catalog::built_in()).unwrap()
}

fn not_stock_8m() -> u32 {
    let listed = Catalog::built_in().product("omega-8m").unwrap().listed();
    listed.iter().find(|entry| entry.0 > 120 && entry.2 == Supply::Order).unwrap().0
}

/// Each change brings a finding that its case does not have.
#[test]
fn each_rule_fires() {
    let pair: &[(&str, Change)] = &[
        ("overloaded", |d| d.belt.width_mm = Some(20.0)),
        ("too-few-teeth", |d| sizes(d, 21, 56, 415.0)),
        ("fixed-centres-slack", |d| *d = case("fixed-centres-slack")),
        ("hits-obstacle", |d| *d = case("obstacle-in-a-span")),
        ("wrong-direction", |d| d.pulleys[1].wanted_rpm = Some(-1830.0)),
        ("warming", |d| *d = case("warm-frame")),
        ("tension-unknown", |d| {
            *d = crate::testing::fixture("format-3/spring");
            (d.belt.stiffness_n, d.tension) = (None, TensionChoice::Taut);
        }),
        ("spring-yields", |d| d.tension = TensionChoice::Spring(1500.0)),
        ("spring-weak", |d| d.tension = TensionChoice::Spring(1800.0)),
        ("live-spring", |d| d.tension = TensionChoice::Spring(2500.0)),
        ("noisy", |d| product(d, "omega-hp-14m")),
        ("belt-speed", |d| speed(d, 17_000.0)),
        ("cast-pulley-speed", |d| speed(d, 6400.0)),
        ("balancing", |d| speed(d, 4300.0)),
        ("temperature", |d| d.service.ambient_c = Some(101.0)),
        ("keyless-hub", |d| (d.pulleys[0].bore_mm, d.pulleys[0].keyless) = (Some(19.0), true)),
        ("bore", |d| (d.pulleys[0].wheel, d.pulleys[0].bore_mm) = (Wheel::Toothed(35), Some(82.0))),
        ("cannot-be-made", |d| d.pulleys[0].face_mm = Some(5.0)),
        ("no-belt-near", |d| sizes(d, 36, 56, 4000.0)),
        ("oil", |d| d.service.oil = true),
        ("antistatic", |d| (d.service.antistatic, d.belt.product) = (true, "omega-8m".into())),
        ("low-service-factor", |d| d.service.c2 = Some(1.2)),
        ("fixed-centres", |d| d.take_up = Some(TakeUp::Fixed)),
        ("fixed-centres-tolerance", |d| (d.take_up, d.pulleys[1].x_mm) = (Some(TakeUp::Fixed), 414.8)),
        ("overlap", |d| (d.take_up, d.pulleys[1].x_mm) = (Some(TakeUp::Fixed), 100.0)),
        ("collision", |d| (d.take_up, d.pulleys[1].x_mm) = (Some(TakeUp::Fixed), 122.0)),
        ("take-up-cannot-reach", |d| d.belt.teeth = Some(60)),
        ("outside-slot", |d| d.slot_mm = Some((-5.0, 0.1))),
        ("slot-too-short", |d| d.slot_mm = Some((-5.0, 5.0))),
        ("target-speed", |d| d.target.speed_rpm = Some(1800.0)),
        ("target-centres", |d| d.belt.teeth = Some(140)),
        ("target-diameter", |d| d.target.max_diameter_mm = Some(142.0)),
        ("target-width", |d| d.target.max_width_mm = Some(29.0)),
        ("target-shaft-load", |d| d.target.max_shaft_load_n = Some(2100.0)),
        ("wider-than-pulley", |d| (d.belt.width_mm, d.pulleys[0].wheel) = (Some(85.0), Wheel::Toothed(32))),
        ("unusual-centres", |d| sizes(d, 36, 56, 500.0)),
        ("long-without-flanges", |d| sizes(d, 36, 112, 800.0)),
        ("no-flanges", |d| {
            sizes(d, 112, 112, 800.0);
            speed(d, 1000.0)
        }),
        ("high-ratio", |d| sizes(d, 22, 230, 800.0)),
        ("resonance", |d| speed(d, 2400.0)),
        ("unlisted-length", |d| d.belt.teeth = Some(151)),
        ("unlisted-width", |d| d.belt.width_mm = Some(35.0)),
        ("widest-shown", |d| (d.belt.width_mm, d.service.c2) = (None, Some(9.0))),
        ("take-up-moved", |d| d.pulleys[1].x_mm = 354.0),
        ("made-to-order", |d| sizes(d, 37, 56, 415.0)),
        ("same-teeth-meet", |d| d.pulleys[0].wheel = Wheel::Toothed(30)),
        ("unlisted-bore", |d| d.pulleys[1].bore_mm = Some(14.5)),
        ("bush-slips", |d| speed(d, 100.0)),
        ("open-ended", |d| product(d, "omega-linear-8m")),
        ("cord-force", |d| (d.belt.product, d.belt.width_mm) = ("alpha-flex-8m".into(), Some(15.0))),
        ("belt-too-short", |d| (d.belt.product, d.belt.teeth) = ("alpha-v-8m".into(), Some(87))),
        ("short-span", |d| {
            (d.belt.product, d.belt.width_mm, d.belt.teeth) =
                ("delta-chain-8mdc".into(), Some(62.0), Some(78))
        }),
    ];
    let idler: &[(&str, Change)] = &[
        ("idler-too-small", |d| d.pulleys[1].wheel = Wheel::Flat(59.0)),
        ("toothed-on-back", |d| d.pulleys[1].wheel = Wheel::Toothed(30)),
        ("idler-in-tight-span", |d| d.rotation = Rotation::CounterClockwise),
        ("flat-inside-idler", |d| (d.pulleys[1].side, d.pulleys[1].y_mm) = (Side::Inside, 90.0)),
        ("belt-misses-wheel", |d| (d.take_up, d.pulleys[1].y_mm) = (Some(TakeUp::Fixed), 150.0)),
        ("belt-rubs", |d| (d.take_up, d.pulleys[1].y_mm) = (Some(TakeUp::Fixed), -10.0)),
        ("reverse-order", |d| d.change(Project::reverse_order)),
    ];
    let serpentine: &[(&str, Change)] = &[
        // The wheel on the back is pushed through the far span, or onto it.
        ("belt-crosses-itself", |d| (d.take_up, d.pulleys[1].y_mm) = (Some(TakeUp::Fixed), -260.0)),
        ("belt-through-wheel", |d| (d.take_up, d.pulleys[1].y_mm) = (Some(TakeUp::Fixed), -120.0)),
        ("shares-mismatch", |d| d.pulleys[1].power_kw = Some(3.0)),
        ("no-mesh", |d| (d.belt.teeth, d.pulleys[1].y_mm) = (None, 120.0)),
    ];
    let paper: &[(&str, Change)] = &[
        ("invalid-input", |d| d.pulleys.truncate(1)),
        ("unrated", |d| speed(d, 6000.0)),
        ("small-wrap", |d| *d = case("small-wrap")),
        ("idler-out-of-mesh", |d| *d = case("idler-out-of-mesh")),
        ("width-lower-bound", |d| *d = case("width-beyond-the-speeds")),
        ("entered-rating-ignored", |d| {
            let product = "omega-8m".into();
            d.belt.entered_rating =
                Some(EnteredRating { power_kw: 9.0, width_mm: 21.0, product, teeth: 36, speed_rpm: 1450.0 })
        }),
        ("temperature-unknown", |d| {
            d.set_product(&own_belt());
            d.service.ambient_c = Some(20.0)
        }),
        ("bore-unchecked", |d| {
            product(d, "powergrip-gt3-8m");
            d.pulleys[0].bore_mm = Some(20.0);
        }),
        ("belt-not-stock", |d| (d.belt.product, d.belt.teeth) = ("omega-8m".into(), Some(not_stock_8m()))),
        ("pulley-not-stock", |d| (d.belt.product, d.belt.width_mm) = ("omega-3m".into(), Some(6.0))),
        // The flanges meet before the centres have closed by y.
        ("fitting-travel", |d| sizes(d, 36, 56, 140.0)),
        // An arm in line with the centres is at its dead point, where no swing lengthens the path.
        ("cannot-tension", |d| {
            d.take_up = Some(TakeUp::Pivot { pulley: 2, x_mm: 315.3, y_mm: 0.0 });
            d.pulleys[1].x_mm = 415.3
        }),
        ("flanges-may-touch", |d| {
            sizes(d, 35, 35, 96.0);
            d.belt.teeth = Some(59)
        }),
        ("tension-low", |d| d.tension = TensionChoice::Force(100.0)),
        ("tension-high", |d| d.tension = TensionChoice::Force(3000.0)),
        ("slack-at-rest", |d| *d = case("hoist")),
        ("over-force-limit", |d| *d = case("force-limit-38-teeth")),
        ("small-idler", |d| *d = case("back-idler")),
        // 36 teeth of 8M are 3.56 in across, and 20 hp at 2850 rpm needs 4.0 in.
        ("motor-pulley", |d| d.pulleys[0].nema_motor_hp = Some(20.0)),
        // 0.1 kW is under 20 N at this belt's speed, and its least tension is over 100 N.
        ("oversized", |d| *d = d.to_builder().power_kw(0.1, 1450.0).draft()),
        // The same 20 hp, on a motor that is still entered as one of 5.
        ("motor-pulley", |d| {
            *d = d.to_builder().power_kw(14.9, 2850.0).draft();
            d.pulleys[0].nema_motor_hp = Some(5.0);
        }),
        ("motor-bearing", |d| *d = case("motor-bearing")),
        ("motor-power", |d| *d = case("motor-bearing")),
        ("bearing-life", |d| *d = case("overhung")),
        ("bearing-fit", |d| d.pulleys[0].bearings = vec![design::Bearing::sized(200.0, "6208")]),
        ("hanging-load", |d| *d = case("counterweight")),
        ("no-load", |d| d.duty = Duty::Unknown),
        ("frequent-starts", |d| d.service.frequent_starts = true),
        ("thin-hub", |d| (d.pulleys[0].wheel, d.pulleys[0].bore_mm) = (Wheel::Toothed(37), Some(60.0))),
        ("few-teeth-in-mesh", |d| *d = case("short-centres")),
        ("span-goes-slack", |d| *d = case("serpentine")),
        ("return-span-slack", |d| *d = case("linear-axis")),
        ("speed-not-reached", |d| *d = case("linear-axis")),
    ];
    let axis: &[(&str, Change)] = &[
        ("length-ignored", |d| d.belt.teeth = Some(100)),
        ("over-roll-length", |d| d.pulleys[1].x_mm = 15_000.0),
        ("clamp-teeth", |d| d.belt.product = "alpha-linear-8m".into()),
        ("travel", |d| moving(d).travel_mm = Some(2601.0)),
        ("measuring-span", |d| moving(d).measuring_span_mm = Some(2601.0)),
        ("weak-motor", |d| moving(d).torque_nm = Some(76.0)),
        ("counterweight", |d| moving(d).counterweight_kg = Some(10.0)),
        ("weak-brake", |d| d.service.braking_torque_nm = Some(1.0)),
        ("heavy-wheels", |d| (d.pulleys[1].inertia_kg_m2, d.belt.width_mm) = (Some(0.1), Some(85.0))),
        ("rating-caveat", |d| product(d, "poly-chain-gt2-8m")),
        ("carriage-touches", |d| moving(d).travel_mm = Some(2590.0)),
        ("steep-axis", |d| (moving(d).incline_deg, d.service) = (46.0, design::Service::default())),
        ("weight-unknown", |d| (moving(d).mass_kg, moving(d).torque_nm) = (None, Some(20.0))),
        ("target-deflection", |d| d.target.max_deflection_mm = Some(0.1)),
        ("target-frequency", |d| d.target.min_frequency_hz = Some(100.0)),
        ("hits-shaft", |d| {
            *d = crate::testing::fixture("format-3/stages");
            d.output_mut().unwrap().move_to((-60.0, 120.0).into());
            d.next_stage.as_mut().unwrap().belt.teeth = None;
        }),
        ("stepped-layshaft", |d| {
            *d = crate::testing::fixture("format-3/stages");
            (d.pulleys[1].wheel, d.pulleys[1].bore_mm, d.belt.teeth) = (Wheel::Toothed(112), None, None);
            let next = d.next_stage.as_mut().unwrap();
            (next.belt, next.pulleys[0].wheel) = (d.belt.clone(), Wheel::Toothed(14));
        }),
        ("stage-take-up", |d| {
            *d = crate::testing::fixture("format-3/stages");
            d.next_stage.as_mut().unwrap().take_up = Some(design::TakeUp::Fixed);
        }),
        ("endless-belt", |d| {
            *d = case("moving-motor");
            product(d, "omega-5m");
        }),
        ("idler-speed", |d| {
            *d = case("back-idler");
            product(d, "poly-chain-gt2-8m");
        }),
    ];
    let all = [
        ("knitting-machine", pair),
        ("back-idler", idler),
        ("serpentine", serpentine),
        ("paper-machine", paper),
        ("linear-axis", axis),
    ];
    for (name, changes) in all {
        for (code, change) in changes {
            let mut design = case(name);
            assert!(!codes(&design).contains(code), "{name} has {code} already");
            change(&mut design);
            assert!(codes(&design).contains(code), "{code} is not among {:?}", codes(&design));
        }
    }
    for code in Code::ALL.iter().map(|code| code.as_str()) {
        assert!(
            all.iter().flat_map(|(_, changes)| *changes).any(|change| change.0 == code),
            "no design raises {code}"
        );
    }
}

#[test]
fn pulleys_listed_the_wrong_way_round_are_not_slid_through_each_other() {
    let mut design = examples::Template::ThreeShafts.design();
    design.take_up = None;
    design.change(Project::reverse_order);
    assert_eq!(codes(&design)[0], "reverse-order");
}

#[test]
fn the_docs_list_every_code() {
    for code in Code::ALL.iter().map(|code| code.as_str()) {
        assert!(include_str!("../../../docs/findings.md").contains(&format!("`{code}`")), "{code}");
    }
}

/// The tooth tips of the two strands are 2.75 mm apart, and tensioning presses the idler 3.95 mm further.
#[test]
fn a_span_must_stay_clear_until_the_belt_is_tensioned() {
    use crate::design::Pulley;
    let idler = Pulley::idler(Wheel::Flat(85.0), crate::geometry::Side::Outside).at(282.96, -31.03);
    let pulleys = [Pulley::driver(45), idler, Pulley::driven(90).at(560.0, 0.0)];
    let builder = Design::builder("delta-chain-8mdc").width_mm(12.0).belt_teeth(220).power_kw(7.457, 1750.0);
    let findings = crate::testing::solved(&builder.pulleys(pulleys).build().unwrap()).findings;
    assert!(findings.iter().any(|finding| finding.code().as_str() == "cannot-tension"));
}

/// 35 teeth of 8M are made to order, 87.76 mm over the teeth. With 5.4 mm of flange they need 98.56 mm.
#[test]
fn flanges_of_unknown_size_need_room_too() {
    use crate::design::Pulley;
    for (belt_teeth, centres_mm, is_warned) in [(59, 96.0, true), (60, 100.0, false)] {
        let pulleys = [Pulley::driver(35), Pulley::driven(35).at(centres_mm, 0.0)];
        let design = Design::builder("omega-8m").width_mm(20.0).belt_teeth(belt_teeth).pulleys(pulleys);
        let findings = crate::testing::solved(&design.build().unwrap()).findings;
        assert_eq!(findings.iter().any(|finding| finding.code() == Code::FlangesMayTouch), is_warned);
    }
}

/// Pulley 2 hardly leaves the line of the other two, and pulley 1 is wrapped by nearly half.
#[test]
fn an_overload_names_the_pulley_that_lacks_wrap() {
    use crate::design::Pulley;
    let pulleys = [Pulley::driver(44), Pulley::driven(44).at(200.0, 45.0), Pulley::driven(44).at(400.0, 0.0)];
    let design = Design::builder("omega-8m").width_mm(20.0).power_kw(4.0, 1460.0).pulleys(pulleys);
    let design = design.take_up(crate::design::TakeUp::Slide { pulley: 3, angle_deg: 0.0 });
    let design = design.build().unwrap();
    let findings = crate::testing::solved(&design).findings;
    let overload = findings.iter().find(|finding| finding.code() == Code::Overloaded).unwrap();
    let message = overload.message(&design, Default::default());
    assert!(message.contains("teeth of pulley 2 are in mesh") && message.contains("wrap angle"), "{message}");
}

#[test]
fn a_finding_calls_a_wheel_by_its_name() {
    let mut design = case("knitting-machine");
    (design.pulleys[0].wheel, design.pulleys[0].name) = (Wheel::Toothed(12), "Motor".into());
    assert!(
        solved(&design)
            .findings()
            .iter()
            .any(|finding| finding.message.starts_with("Motor (pulley 1) has 12 teeth"))
    );
}
