use super::*;

#[test]
fn printed_designations_are_read() {
    for (text, id, teeth, width) in [
        ("1200 8M 30", "omega-8m", 150, Some(30.0)),
        ("1200-8M-30", "omega-8m", 150, Some(30.0)),
        ("HTD 1200-8M", "omega-8m", 150, None),
        ("8m-1200-30", "omega-8m", 150, Some(30.0)),
        ("optibelt OMEGA High Power 1200 8M 30", "omega-high-power-8m", 150, Some(30.0)),
        ("1200 8MHP 20", "omega-hp-8m", 150, Some(20.0)),
        ("1200 8MDC 21", "delta-chain-8mdc", 150, Some(21.0)),
        ("1200 D8M 50", "omega-d8m", 150, Some(50.0)),
        ("300 S8M 1200", "std-s8m", 150, Some(30.0)),
        ("240 L 050", "zr-l", 64, Some(12.7)),
        ("240L050", "zr-l", 64, Some(12.7)),
        ("240 H 300", "zr-h", 48, Some(76.2)),
        ("100XL037", "zr-xl", 50, Some(9.525)),
        ("16 T5/455", "synchroflex-t5", 91, Some(16.0)),
        ("T5-455-16", "synchroflex-t5", 91, Some(16.0)),
        ("t5 x 16mm x 455mm", "synchroflex-t5", 91, Some(16.0)),
        ("455, 16, T 5", "synchroflex-t5", 91, Some(16.0)),
        ("6T2,5/177,5", "synchroflex-t2.5", 71, Some(6.0)),
        ("25 AT10/1250", "synchroflex-at10", 125, Some(25.0)),
        ("25 AT10/1250 GEN III", "synchroflex-gen3-at10", 125, Some(25.0)),
        ("25 AT10/2500", "brecoflex-at10", 250, Some(25.0)),
        ("200-2GT-6", "printer-2gt", 100, Some(6.0)),
        ("GT2 200-6", "printer-2gt", 100, Some(6.0)),
        ("gt2 6mm 200mm", "printer-2gt", 100, Some(6.0)),
        ("300-3GT-2", "powergrip-gt3-3m", 100, Some(2.0)),
        ("2400-8MGT-50", "powergrip-gt3-8m", 300, Some(50.0)),
        ("Gates GT3 2400 8M 50", "powergrip-gt3-8m", 300, Some(50.0)),
        ("2400 8 m gt 50", "powergrip-gt3-8m", 300, Some(50.0)),
        ("14MGT-2380-20", "poly-chain-gt2-14m", 170, Some(20.0)),
        ("8MGT-1200-12", "poly-chain-gt2-8m", 150, Some(12.0)),
        ("14MGT-2380", "poly-chain-gt2-14m", 170, None),
        ("HTD 800-5M-15", "omega-5m", 160, Some(15.0)),
        ("050 L 240", "zr-l", 64, Some(12.7)),
        ("100 S5M 500", "std-s5m", 100, Some(10.0)),
        ("2gt 110 teeth 9mm", "printer-2gt", 110, Some(9.0)),
        ("GT2 closed loop 110T 220mm 6mm", "printer-2gt", 110, Some(6.0)),
        ("80T 5M", "omega-5m", 80, None),
        ("16T 5/455", "synchroflex-t5", 91, Some(16.0)),
        ("T5 z=91 16", "synchroflex-t5", 91, Some(16.0)),
        ("2GT-6 L=852", "printer-2gt", 426, Some(6.0)),
        ("GT2 W=6mm, L=200mm", "printer-2gt", 100, Some(6.0)),
        ("2GT L=110 teeth W=9", "printer-2gt", 110, Some(9.0)),
        ("T5 b = 16 L = 455", "synchroflex-t5", 91, Some(16.0)),
        ("XL L=254 W=10", "zr-xl", 50, Some(9.525)),
        ("XL L=15\" W=3/8\"", "zr-xl", 75, Some(9.525)),
        ("5M-450-15 L=450mm W=15mm", "omega-5m", 90, Some(15.0)),
        ("2GT-6 W=6 L=280", "printer-2gt", 140, Some(6.0)),
        ("100XL 10mm wide 254mm long", "zr-xl", 50, Some(9.525)),
        ("B100MXL", "zr-mxl", 100, None),
        ("TP 1200-8M-30", "omega-d8m", 150, Some(30.0)),
        ("D1200-8M-30", "omega-d8m", 150, Some(30.0)),
        ("1200 8M 30 double sided", "omega-d8m", 150, Some(30.0)),
        ("1200-8M-30 Twin Power", "omega-d8m", 150, Some(30.0)),
        ("HTD 1200-8M-30 CXP", "omega-8m", 150, Some(30.0)),
        ("25 AT10/1250 GEN 3", "synchroflex-gen3-at10", 125, Some(25.0)),
        ("240 L 1/2", "zr-l", 64, Some(12.7)),
        ("XL 150 3/8\"", "zr-xl", 75, Some(9.525)),
        ("1200-8M-30 welded", "alpha-v-8m", 150, Some(30.0)),
        ("GT3 2mm 300", "powergrip-gt3-2m", 150, None),
        ("GT2 3mm 300", "powergrip-gt3-3m", 100, None),
        ("GT2 2mm 200 6mm", "printer-2gt", 100, Some(6.0)),
        ("Gates GT3 2mm pitch 300 6mm", "powergrip-gt3-2m", 150, Some(6.0)),
        ("GT2 500, pitch 5 mm, 15mm wide", "powergrip-gt3-5m", 100, Some(15.0)),
        ("H 1/2 inch pitch 420 100", "zr-h", 84, Some(25.4)),
        ("240 L 050, pitch 3/8\"", "zr-l", 64, Some(12.7)),
        ("100 XL 037 0.2 in pitch", "zr-xl", 50, Some(9.525)),
        ("XL 380mm 037", "zr-xl", 75, Some(9.525)),
        ("XL 508mm 10mm", "zr-xl", 100, Some(9.525)),
        ("200XL 10 mm wide", "zr-xl", 100, Some(9.525)),
        ("240L .75\"", "zr-l", 64, Some(19.05)),
        ("XL 3/8 x 12\"", "zr-xl", 60, Some(9.525)),
        ("H 1270mm 25mm", "zr-h", 100, Some(25.4)),
        ("240 L 025", "zr-l", 64, Some(6.35)),
        ("300 H 2", "zr-h", 60, Some(50.8)),
        ("450H1.5", "zr-h", 90, Some(38.1)),
        ("150XL0.375", "zr-xl", 75, Some(9.525)),
        ("240L3/4", "zr-l", 64, Some(19.05)),
        ("450 H 1-1/2", "zr-h", 90, Some(38.1)),
        ("120XL 10mm", "zr-xl", 60, Some(9.525)),
        ("240L 25mm wide", "zr-l", 64, Some(25.4)),
        ("300H 50mm", "zr-h", 60, Some(50.8)),
        ("240L 1/2\" wide", "zr-l", 64, Some(12.7)),
        ("240L-1/2in", "zr-l", 64, Some(12.7)),
        ("420 H 1 1/2 wide", "zr-h", 84, Some(38.1)),
        ("XL 15 inch long 3/8 inch wide", "zr-xl", 75, Some(9.525)),
        ("XL 1/5 inch pitch 75 teeth 3/8 inch wide", "zr-xl", 75, Some(9.525)),
        ("240 L 050 3/8 pitch", "zr-l", 64, Some(12.7)),
        ("800-8M 1\" wide", "omega-8m", 100, Some(25.4)),
        ("800-8M 2 inch wide", "omega-8m", 100, Some(50.0)),
        ("\"1200-8M-30\"", "omega-8m", 150, Some(30.0)),
        ("S5M 100mm wide 500", "std-s5m", 100, Some(100.0)),
        ("OMEGA 5mm pitch 800 15", "omega-5m", 160, Some(15.0)),
        ("HTD 5mm pitch 800 15", "omega-5m", 160, Some(15.0)),
        ("T5 455 16, 5 mm pitch", "synchroflex-t5", 91, Some(16.0)),
        ("poly chain 8mm 1280 21", "poly-chain-gt2-8m", 160, Some(21.0)),
        ("1600-8MGT3", "powergrip-gt3-8m", 200, None),
        ("1600-8MGT3-30", "powergrip-gt3-8m", 200, Some(30.0)),
        ("32 AT10/1500 BFX", "brecoflex-at10", 150, Some(32.0)),
        ("200-2MGT-6", "powergrip-gt3-2m", 100, Some(6.0)),
        ("Gates 200-2GT-6", "powergrip-gt3-2m", 100, Some(6.0)),
        ("Bando 100 S3M 300", "rubber-s3m", 100, Some(10.0)),
        ("GT2-3mm Belt 100T", "powergrip-gt3-3m", 100, None),
        ("GT2-6mm 200mm", "printer-2gt", 100, Some(6.0)),
        ("060XL", "zr-xl", 30, None),
        ("MXL Timing Belt, 1/4\" W, 77\"L", "zr-mxl", 963, Some(6.35)),
        ("L Timing belt 1/2\" W 24\" L", "zr-l", 64, Some(12.7)),
        ("A 6R25M100090", "omega-5m", 100, Some(9.0)),
        ("A 6R25MD100090", "omega-d5m", 100, Some(9.0)),
        ("A 6R51MB09060", "powergrip-gt3-2m", 1109, Some(6.0)),
    ] {
        let first = Catalog::built_in().designations(text).into_iter().next().expect(text);
        assert_eq!(
            (first.product.id.as_str(), first.teeth, first.width_mm),
            (id, Some(teeth), width),
            "{text}"
        );
    }
    for text in [
        "1203 8M 30",
        "1200 9M",
        "",
        "8M 1 2 3",
        "GT2 3mm pitch 302",
        "243 L 075",
        "150XL.375",
        "300 H 7",
        "T5 20 inch long 10 mm wide",
        "T5 16 long 455 wide",
        "20T GT2 pulley",
        "double sided 16 T5/455",
    ] {
        assert!(Catalog::built_in().designations(text).is_empty(), "{text}");
    }
}

fn ids(text: &str) -> Vec<String> {
    Catalog::built_in().designations(text).iter().map(|found| found.product.id.clone()).collect()
}

#[test]
fn every_product_that_fits_is_offered_and_no_other_tooth_form() {
    assert_eq!(ids("16 T5/455"), ["synchroflex-t5", "brecoflex-t5"]);
    assert_eq!(ids("T5 16mm open"), ["elatech-m-t5"]);
    assert_eq!(ids("GT3 300-9"), ["powergrip-gt3-3m", "powergrip-gt3-5m", "powergrip-gt3-2m"]);
    assert_eq!(ids("2400-8MGT"), ["powergrip-gt3-8m", "poly-chain-gt2-8m"]);
    assert_eq!(ids("14MGT-2380-20"), ["poly-chain-gt2-14m"]);
    assert_eq!(ids("16 T10"), ["synchroflex-t10", "brecoflex-t10", "open-ended-t10"]);
}

#[test]
fn a_lacking_profile_is_named_with_what_the_marking_tells() {
    for (text, name, pitch_mm, double_sided, teeth, width_mm) in [
        ("S2M-300", "S2M", 2.0, false, Some(150), None),
        ("60 S2M 300", "S2M", 2.0, false, Some(150), Some(6.0)),
        ("15 s2m 300", "S2M", 2.0, false, Some(150), Some(15.0)),
        ("HTD 3400-20M-115", "20M", 20.0, false, Some(170), Some(115.0)),
        ("GT Carbon 8MGT-1280-36", "8MGTC", 8.0, false, Some(160), Some(36.0)),
        ("TP 1200-8MGT-30", "TP 8MGT", 8.0, true, Some(150), Some(30.0)),
        ("Bando 100 S2M 300", "S2M", 2.0, false, Some(150), Some(10.0)),
        ("8M-1280-36 GT Carbon", "8MGTC", 8.0, false, Some(160), Some(36.0)),
        ("PowerGrip GT4 1600-8MGT", "8MGT4", 8.0, false, Some(200), None),
        ("PowerGrip GT4 1600-8MGT-30", "8MGT4", 8.0, false, Some(200), Some(30.0)),
        ("6 T2/120", "T2", 2.0, false, Some(60), Some(6.0)),
        ("16 T5/455 DL", "DT5", 5.0, true, Some(91), Some(16.0)),
    ] {
        let Marking::Lacking(belt) = Catalog::built_in().read_marking(text) else { panic!("{text}") };
        assert_eq!(belt, LackingBelt { profile: name.into(), pitch_mm, double_sided, teeth, width_mm });
    }
}

#[test]
fn an_unreadable_marking_says_whether_its_profile_was_known() {
    let why = |text| match Catalog::built_in().read_marking(text) {
        Marking::Unreadable(why) => why,
        other => panic!("{other:?}"),
    };
    assert_eq!(why("PJ 1250"), Unreadable::Words);
    assert_eq!(why("16 T5/457"), Unreadable::Size { profile: Some("T5".into()), pitch_mm: 5.0 });
    for welded in ["25 AT10/2500 V", "25 AT10/2500 welded", "Megadyne AT10 2500 25 joined"] {
        assert_eq!(why(welded), Unreadable::Welded { profile: "AT10".into() });
    }
    assert_eq!(why("S2M-301"), Unreadable::Size { profile: Some("S2M".into()), pitch_mm: 2.0 });
    assert_eq!(why("5mm pitch 457 16"), Unreadable::Size { profile: None, pitch_mm: 5.0 });
}

#[test]
fn every_products_designation_reads_back_to_it() {
    let catalog = Catalog::built_in();
    for product in &catalog.products {
        let ends = [product.listed().first(), product.listed().last()];
        let lengths = ends.map(|end| (!product.open_ended).then(|| end.map_or(100, |entry| entry.0)));
        for (teeth, width_mm) in lengths.into_iter().flat_map(|z| product.widths_mm().map(move |mm| (z, mm)))
        {
            let is_it = |found: &Designation| {
                found.product.id == product.id && (found.teeth, found.width_mm) == (teeth, Some(width_mm))
            };
            let (size, name) = (product.size(teeth, width_mm), product.belt_name(teeth, width_mm));
            assert!(catalog.designations(&size).iter().any(is_it), "{size} for {}", product.id);
            assert!(catalog.designations(&name).first().is_some_and(is_it), "{name}");
        }
    }
}

#[test]
fn an_unknown_id_names_the_products_that_people_mean() {
    let nearest = |id| Catalog::built_in().nearest_ids(id);
    let two_mm = ["printer-2gt", "powergrip-gt3-2m", "printer-2gt-linear", "powergrip-gt3-linear-2m"];
    assert_eq!(nearest("2GT"), two_mm);
    assert_eq!(nearest("gt2"), [&two_mm[..], &["poly-chain-gt2-8m"]].concat());
    assert_eq!(nearest("t5"), ["synchroflex-t5", "brecoflex-t5", "elatech-m-t5"]);
    assert_eq!(nearest("htd-5m")[0], "omega-5m");
}

#[test]
fn another_makers_belt_is_offered_by_its_profile_and_said_to_be_another() {
    for (text, id, teeth, make) in [
        ("Gates 1200-8M-30", "omega-8m", 150, "GATES"),
        ("Megadyne 25 T10 1000", "synchroflex-t10", 100, "MEGADYNE"),
        ("Optibelt ALPHA TORQUE 16 T5/455", "synchroflex-t5", 91, "OPTIBELT ALPHA TORQUE"),
        ("Optibelt 1200-8M-30", "omega-8m", 150, ""),
    ] {
        let first = Catalog::built_in().designations(text).remove(0);
        assert_eq!((&*first.product.id, first.teeth, &*first.other_make.join(" ")), (id, Some(teeth), make));
    }
}

#[test]
fn a_length_in_metres_is_not_taken_for_a_pitch() {
    let first = |text| Catalog::built_in().designations(text).remove(0);
    for (text, pitch_mm, width_mm) in
        [("GT2 9mm 5m", 2.0, 9.0), ("2GT-6 1.2m", 2.0, 6.0), ("50 AT10/5000 M", 10.0, 50.0)]
    {
        let found = first(text);
        assert_eq!(
            (found.product.pitch_mm(), found.width_mm, found.product.open_ended),
            (pitch_mm, Some(width_mm), true),
            "{text}"
        );
    }
}

#[test]
fn a_belt_that_only_shares_the_pulleys_is_called_another_make() {
    let other_make = |text| Catalog::built_in().designations(text).remove(0).other_make;
    assert_eq!(["PowerGrip GT2 1200-8MGT-30", "RPP8 1200 30"].map(other_make), [["GT2"], ["RPP"]]);
    assert!(other_make("GT2 200-6").is_empty());
}

#[test]
fn a_poly_chain_width_on_an_htd_marking_is_pointed_out() {
    for (text, id) in [
        ("8M-1280-36", "poly-chain-gt2-8m"),
        ("14M-2380-37", "poly-chain-gt2-14m"),
        ("8GT-1280-21", "poly-chain-gt2-8m"),
    ] {
        assert_eq!(ids(text).last().unwrap(), id);
        assert!(Catalog::built_in().designations(text)[0].look_alike.is_some());
    }
    assert!(!ids("8M-1280-30").iter().any(|id| id.starts_with("poly")));
}

#[test]
fn a_pitch_that_contradicts_the_profile_is_named() {
    let Marking::Unreadable(why) = Catalog::built_in().read_marking("T5 455 16, 10 mm pitch") else {
        panic!()
    };
    assert_eq!(why, Unreadable::OtherPitch { profile: "T5".into(), pitch_mm: 5.0, said_mm: 10.0 });
    let lacking = Catalog::built_in().read_marking("S2M-200 2 mm pitch");
    assert!(matches!(lacking, Marking::Lacking(belt) if belt.teeth == Some(100)));
}

#[test]
fn an_id_may_be_run_together_or_name_a_lacking_profile() {
    let ids = Catalog::built_in().nearest_ids("polychain");
    assert!(ids.contains(&"poly-chain-gt2-8m") && ids.contains(&"poly-chain-gt2-14m"), "{ids:?}");
    let error = crate::Design::builder("s2m").draft().product(Catalog::built_in()).unwrap_err();
    assert!(error.to_string().contains("no S2M belt"), "{error}");
}

#[test]
fn a_pitch_alone_offers_each_of_its_profiles_as_a_guess() {
    for (text, teeth, some) in [
        ("5mm pitch 455 16", 91, ["5M", "T5"]),
        ("Megadyne 5 mm pitch, 91 teeth", 91, ["5M", "AT5"]),
        ("Optibelt 5mm pitch 800 15", 160, ["5M", "S5M"]),
        ("10mm pitch 1000 25", 100, ["T10", "AT10"]),
    ] {
        let found = Catalog::built_in().designations(text);
        assert!(
            found.iter().all(|belt| (belt.guess, belt.teeth) == (Some(Guess::Profile), Some(teeth))),
            "{text}"
        );
        assert!(
            some.iter().all(|name| found.iter().any(|belt| belt.product.profile.name == *name)),
            "{text}"
        );
    }
}

/// The teeth are the length over the pitch: 0.08 in for MXL, 0.2 for XL, 0.375 for L and 0.5 for H.
#[test]
fn inch_sizes_in_other_codes_are_offered_as_guesses() {
    use OtherCode::*;
    let other = |code| Some(Guess::OtherCode(code));
    for (text, width_mm, readings) in [
        ("80MXL025", 6.35, vec![(100, other(LengthInTenths)), (80, other(LengthInTeeth))]),
        ("40.0 MXL 012", 3.175, vec![(50, other(LengthInTenths)), (40, other(LengthInTeeth))]),
        (
            "MXL 025 110",
            6.35,
            vec![(138, other(LengthInTenths)), (110, other(LengthInTeeth)), (54, other(LengthInMm))],
        ),
        (
            "400MXL025",
            6.35,
            vec![
                (50, Some(Guess::MakersCode)),
                (500, other(LengthInTenths)),
                (400, other(LengthInTeeth)),
                (197, other(LengthInMm)),
            ],
        ),
        ("Optibelt 400MXL025", 6.35, vec![(50, None)]),
        ("B110MXL025", 6.35, vec![(110, None)]),
        ("H-1270-25", 25.4, vec![(100, other(LengthInMm)), (254, other(WidthInMm))]),
        ("H 1270 100", 25.4, vec![(100, other(LengthInMm)), (254, Some(Guess::MakersCode))]),
        ("H 1270 long 25 wide", 25.4, vec![(100, other(LengthInMm)), (254, other(WidthInMm))]),
        ("L-1905-050", 12.7, vec![(200, other(LengthInMm))]),
        ("XL-254-10", 9.525, vec![(50, other(LengthInMm)), (127, other(WidthInMm))]),
        ("480H 25 wide", 25.4, vec![(96, other(WidthInMm))]),
        ("L 1905mm 25", 25.4, vec![(200, other(WidthInMm))]),
        ("240L 19", 19.05, vec![(64, other(WidthInMm))]),
        ("240 L 050", 12.7, vec![(64, None)]),
    ] {
        let mut found = Catalog::built_in().designations(text);
        found.retain(|belt| belt.product.id.starts_with("zr-") && !belt.product.open_ended);
        assert!(found.iter().all(|belt| belt.width_mm == Some(width_mm)), "{text}");
        assert_eq!(found.len(), readings.len(), "{text}");
        for (teeth, guess) in readings {
            assert!(
                found.iter().any(|belt| (belt.teeth, belt.guess) == (Some(teeth), guess)),
                "{text}: {teeth}"
            );
        }
    }
}

#[test]
fn a_width_that_may_be_in_tenths_is_never_taken_unasked() {
    for (text, teeth, width_mm) in [
        ("1200-S8M-250", 150, 25.0),
        ("HTBN300S5M-100", 60, 10.0),
        ("200-2GT-60", 100, 6.0),
        ("450-5GT-150", 90, 15.0),
        ("600 S8M 560", 70, 60.0),
        ("TTBU455T5-100", 91, 10.0),
        ("2GT 110 teeth 060", 110, 6.0),
    ] {
        let found = Catalog::built_in().designations(text);
        assert!(
            found.iter().any(|belt| (belt.teeth, belt.width_mm) == (Some(teeth), Some(width_mm))),
            "{text}"
        );
        assert!(found.iter().all(|belt| belt.guess.is_some() || belt.width_mm == Some(width_mm)), "{text}");
    }
    for text in ["100 T5/455", "300 S8M 1200", "600 S8M 800", "2400-8MGT-50", "1200-8M-100mm", "HTD 5M 15"] {
        assert!(Catalog::built_in().designations(text).iter().all(|belt| belt.guess.is_none()), "{text}");
    }
    let lacking = Catalog::built_in().read_marking("HTBN200S2M-60");
    assert!(
        matches!(lacking, Marking::Lacking(belt) if (belt.teeth, belt.width_mm) == (Some(100), Some(6.0)))
    );
}

#[test]
fn metres_of_gt2_give_another_pitch_only_as_a_guess() {
    for text in [
        "GT2 6mm 5m",
        "GT2 6mm 3m",
        "GT2 5m 6mm",
        "5M GT2 6mm",
        "GT2 9mm 5M",
        "GT2 6mm 5 metres",
        "GT2 10mm 5 meters",
    ] {
        let found = Catalog::built_in().designations(text);
        assert_eq!(found.first().expect(text).product.id, "printer-2gt-linear", "{text}");
        assert!(found.iter().all(|belt| belt.product.pitch_mm() == 2.0 || belt.guess.is_some()), "{text}");
    }
}

#[test]
fn a_t_belt_may_be_marked_with_its_teeth() {
    for (text, teeth) in [("25 T10 100", 100), ("T10-125-25", 125)] {
        let found = Catalog::built_in().designations(text);
        assert!(found.iter().any(|belt| (belt.teeth, belt.width_mm) == (Some(teeth), Some(25.0))), "{text}");
        assert!(
            found.iter().any(|belt| belt.guess == Some(Guess::OtherCode(OtherCode::LengthInTeeth))),
            "{text}"
        );
    }
}

#[test]
fn readings_of_several_pitches_come_with_a_caution() {
    let doubt = |text| {
        let found = Catalog::built_in().designations(text);
        found[0].doubt_words(&found).unwrap_or_default()
    };
    assert!(doubt("GT3 300 6").contains("2 or 3 mm pitch"), "{}", doubt("GT3 300 6"));
    for text in ["GT2 200-6", "300-3GT-6", "16 T5/455", "LL 2MR 06"] {
        assert!(!doubt(text).contains("pitch"), "{text}");
    }
}

#[test]
fn a_size_that_is_given_twice_must_agree() {
    for text in ["5M-450-15 L=500 W=15", "5M-450-15 L=450 W=9", "120XL 10mm wide 254mm long"] {
        assert!(Catalog::built_in().designations(text).is_empty(), "{text}");
    }
}

#[test]
fn words_of_other_languages_neither_stop_a_reading_nor_name_a_make() {
    for (text, id, teeth, width_mm, unknown) in [
        ("Correia 14M 1190 55mm de Largura", "omega-14m", 85, 55.0, ""),
        ("Correia GT2 100 dentes 6mm", "printer-2gt", 100, 6.0, ""),
        ("Cinghia dentata AT10 1250 da 25mm", "synchroflex-at10", 125, 25.0, ""),
        ("Courroie double denture 8M 1200 30", "omega-d8m", 150, 30.0, ""),
        ("Ремень зубчатый 5М 450 ширина 15мм", "omega-5m", 90, 15.0, ""),
        ("同步带 S3M 300 宽6mm", "rubber-s3m", 100, 6.0, ""),
        ("Hammashihna 8M 1200 30", "omega-8m", 150, 30.0, "HAMMASHIHNA"),
    ] {
        let first = Catalog::built_in().designations(text).into_iter().next().expect(text);
        assert_eq!(
            (&*first.product.id, first.teeth, first.width_mm),
            (id, Some(teeth), Some(width_mm)),
            "{text}"
        );
        assert_eq!((first.other_make.len(), &*first.unknown_words.join(" ")), (0, unknown), "{text}");
    }
    for text in ["Polia GT2 20 dentes", "T5 455 16 DD"] {
        assert!(Catalog::built_in().designations(text).is_empty(), "{text}");
    }
}

#[test]
fn an_mxl_number_may_be_a_width_or_tenths_of_an_inch() {
    let sizes = |text| -> Vec<_> {
        Catalog::built_in().designations(text).iter().map(|belt| (belt.teeth, belt.width_mm)).collect()
    };
    assert_eq!(sizes("MXL 037"), [(None, Some(9.525))]);
    // 117.0 in over 0.08 in, and 1170 mm over 2.032 mm.
    assert_eq!(sizes("1170MXL"), [(Some(1463), None), (Some(576), None)]);
    assert_eq!(sizes("GT2-3mm Belt 100T"), [(Some(100), None)]);
}

#[test]
fn a_reading_says_which_pulleys_its_belts_run_on() {
    let told = |text| crate::words::marking::pulleys_words(&Catalog::built_in().designations(text));
    assert_eq!(told("HTD 800-5M-15"), ["OMEGA belts run on HTD, RPP and GT (MR) pulleys."]);
    assert_eq!(told("450-5MGT-15"), ["PowerGrip GT3 belts run on GT pulleys, but not on HTD pulleys."]);
    assert!(told("300 S8M 1200").is_empty());
}

#[test]
fn a_count_of_teeth_or_of_belts_is_not_taken_for_a_size() {
    for (text, pitch_mm, teeth, width_mm) in [
        ("T10 50Z 25", 10.0, Some(50), Some(25.0)),
        ("HTD 5M 90Z 15", 5.0, Some(90), Some(15.0)),
        ("5M 90 Z 15mm", 5.0, Some(90), Some(15.0)),
        ("T10 25 Z 50", 10.0, Some(50), Some(25.0)),
        ("T10 100 Z=60", 10.0, Some(60), Some(100.0)),
        ("HTD 450-5M 10 pcs", 5.0, Some(90), None),
        ("HTD 450-5M 10 Stück", 5.0, Some(90), None),
        ("2GT-200-6 2pcs", 2.0, Some(100), Some(6.0)),
        ("10x GT2 200mm", 2.0, Some(100), None),
        ("2 x 450-5M", 5.0, Some(90), None),
        ("450-5M qty 10", 5.0, Some(90), None),
        ("450-5M 10er Pack", 5.0, Some(90), None),
        ("Pack of 4 3M-384-12", 3.0, Some(128), Some(12.0)),
        ("5M 100 grooves 15mm", 5.0, Some(100), Some(15.0)),
        ("GT2 6mm 5 m open", 2.0, None, Some(6.0)),
        ("GT2 10 mètres 6mm", 2.0, None, Some(6.0)),
        ("5 Meter GT2 Zahnriemen 6mm", 2.0, None, Some(6.0)),
        ("HTD 5M 15mm 5 metres open", 5.0, None, Some(15.0)),
        ("AT10 25mm 10m Meterware", 10.0, None, Some(25.0)),
        ("10pcs 2GT-6", 2.0, None, Some(6.0)),
        ("GT2 6mm 5 metros", 2.0, None, Some(6.0)),
        ("GT2 6mm 5 Meter", 2.0, None, Some(6.0)),
        ("GT2 6mm x 16.4ft", 2.0, None, Some(6.0)),
        ("3GT 9mm 5M", 3.0, None, Some(9.0)),
        ("AT5 offen 16mm 2000mm", 5.0, None, Some(16.0)),
        ("开口带 2GT 6mm 2000mm", 2.0, None, Some(6.0)),
    ] {
        let first = Catalog::built_in().designations(text).into_iter().next().expect(text);
        assert_eq!(
            (first.product.pitch_mm(), first.teeth, first.width_mm),
            (pitch_mm, teeth, width_mm),
            "{text}"
        );
    }
    for text in
        ["GT2 6mm x 2", "GT2 timing belt 6mm for Ender 3", "5M GT2 Timing Belt 15mm", "GT2 5m 6mm 20T"]
    {
        assert!(Catalog::built_in().designations(text).iter().all(|belt| belt.guess.is_some()), "{text}");
    }
    for text in ["8M 1200 30 doppelt verzahnt", "双面齿 8M 1200 30"] {
        assert!(Catalog::built_in().designations(text)[0].product.profile.double_sided, "{text}");
    }
}
