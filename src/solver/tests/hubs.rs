use super::*;
use crate::solver::hardware::slip::Slip;

#[test]
fn the_hub_is_chosen_for_the_shaft() {
    let part = |bore, keyless| {
        let mut design = case("knitting-machine");
        (design.pulleys[0].bore_mm, design.pulleys[0].keyless) = (Some(bore), keyless);
        (drive(&design).wheels[0].part.stock().unwrap().part.clone(), solved(&design).verdict())
    };
    assert_eq!(part(38.0, false), ("TB 36-8M-30".into(), Verdict::Pass));
    // Bush 1615 ends at 42 mm and the pilot-bore hub at 45.
    assert_eq!(part(45.0, false), ("36-8M-30".into(), Verdict::Pass));
    assert_eq!(part(50.0, false).1, Verdict::Fail);
    // With no key it slips at 135 Nm on 24 mm, under 2 · 77 Nm, and at 240 Nm on 38 mm.
    assert_eq!(part(24.0, true).0, "36-8M-30");
    assert_eq!(part(38.0, true).0, "TB 36-8M-30");
    // With a key it slips at 486 Nm, which a starting torque can pass.
    let mut design = case("knitting-machine");
    (design.pulleys[0].bore_mm, design.service.starting_torque_nm) = (Some(38.0), Some(490.0));
    assert_eq!(drive(&design).wheels[0].part.stock().unwrap().part, "36-8M-30");
}

fn slipping(design: &Design, at: usize) -> Option<(Severity, Slip)> {
    solved(design).findings.iter().find_map(|finding| match *finding {
        Finding::BushSlips { wheel, slip, .. } if wheel == at => Some((finding.severity(), slip)),
        _ => None,
    })
}

/// Bush 1615 without a key: 108 Nm at 19 mm, so 108 · (14/19)² at its smallest bore, and 264 Nm at its largest.
#[test]
fn a_shaft_with_neither_key_nor_diameter_is_checked_over_all_bores() {
    let mut design = case("knitting-machine");
    design.pulleys[0].keyless = true;
    let (severity, slip) = slipping(&design, 0).unwrap();
    assert_eq!((severity, slip.most_nm, slip.assumed), (Severity::Warning, 264.0, true));
    assert_near(slip.least_nm, 58.64, 0.01);
}

/// 8MDC 62 TB 45 is the only pulley of its size, and its bush 2012 holds 808 Nm with a key.
#[test]
fn a_bush_that_slips_on_every_shaft_fails_the_drive() {
    let slip = |torque_nm: f64, keyless, bore_mm| {
        let mut design = rotary("delta-chain-8mdc", 62.0, [45, 45], torque_nm * 300.0 / 9549.3, 300.0);
        design.service.load = design::LoadClass::VeryHeavy;
        (design.pulleys[0].keyless, design.pulleys[0].bore_mm) = (keyless, bore_mm);
        slipping(&design, 0).map(|(severity, slip)| (severity, slip.most_nm, slip.assumed))
    };
    assert_eq!(slip(269.0, false, None), None);
    assert_eq!(slip(270.0, false, None), Some((Severity::Error, 808.0, false)));
    assert_eq!(slip(120.0, true, Some(38.0)), Some((Severity::Error, 310.0, false)));
    assert_eq!(slip(120.0, true, Some(42.0)), Some((Severity::Error, 310.0, true)));
}

#[test]
fn a_made_to_order_pulley_has_the_printed_outside_diameter() {
    for (product, teeth, printed_mm) in [
        ("omega-14m", 31, 135.46),
        ("omega-14m", 41, 179.92),
        ("omega-8m", 31, 77.65),
        ("omega-8m", 35, 87.76),
    ] {
        let part = drive(&rotary(product, 85.0, [teeth, teeth], 1.0, 500.0)).wheels[0].part.clone();
        assert!(part.stock().is_none());
        assert_near(part.outside_mm, printed_mm, 0.006);
    }
}
