//! The library, used as a program outside this package uses it.

use pitchline::{
    Availability, Basis, Catalog, Code, Design, DesignBuilder, Linear, Phase, Pulley, Service, Severity,
    Side, TakeUp, Target, Verdict, Wheel, compare, solve, to_json,
};

/// The rubber manual's worked example.
fn knitting_machine() -> DesignBuilder {
    let mut service = Service::default();
    service.hours_per_day = 17.0;
    Design::builder("OMEGA-High-Power-8M")
        .width_mm(30.0)
        .belt_teeth(150)
        .power_kw(23.0, 2850.0)
        .service(service)
        .pulleys([Pulley::driver(36), Pulley::driven(56).at(415.0, 0.0)])
}

#[test]
fn a_built_design_gives_the_printed_figures_and_survives_its_file() {
    let design = knitting_machine().build().unwrap();
    let results = solve(&design, Catalog::built_in()).results().unwrap();
    let rounded = |value: Option<f64>| format!("{:.2}", value.unwrap());
    assert_eq!(rounded(results.centre_mm), "415.22");
    assert_eq!(rounded(results.rating.transmissible_kw), "45.26");
    assert_eq!(rounded(results.spans[0].frequency_new_hz), "94.32");
    assert_eq!((results.rating.basis, results.pulleys[1].bush.as_deref()), (Basis::Estimated, Some("2012")));
    assert_eq!(Design::from_ron(&design.to_ron()).unwrap(), design);
}

#[test]
fn findings_and_mistakes_are_typed() {
    let narrow = solve(&knitting_machine().width_mm(20.0).build().unwrap(), Catalog::built_in());
    let first = &narrow.findings()[0];
    assert_eq!(
        (narrow.verdict(), first.severity, first.code),
        (Verdict::Fail, Severity::Error, Code::Overloaded)
    );
    let error = knitting_machine().pulley(Pulley::driven(0)).build().unwrap_err();
    assert!(error.message.starts_with("pulley 3: the number of teeth is 0"), "{error}");
}

/// 100 kg at 3 m/s².
#[test]
fn an_axis_can_be_built() {
    let axis = Design::builder("omega-hp-linear-8m")
        .linear(Linear::moving(100.0, 3.0, 1.0))
        .pulleys([Pulley::driver(40), Pulley::idler(Wheel::Toothed(40), Side::Inside).at(2000.0, 0.0)])
        .take_up(TakeUp::Fixed);
    let linear = solve(&axis.build().unwrap(), Catalog::built_in()).results().unwrap().linear.unwrap();
    assert_eq!((linear.phase, linear.force_n), (Phase::Accelerating, 300.0));
}

#[test]
fn json_takes_no_harm_from_another_design() {
    let idler = Pulley::idler(Wheel::Toothed(30), Side::Inside).at(200.0, -90.0);
    let (two, three) =
        (knitting_machine().build().unwrap(), knitting_machine().pulley(idler).build().unwrap());
    let solution = solve(&three, Catalog::built_in());
    assert_eq!(to_json(&two, &solution), to_json(&three, &solution));
}

#[test]
fn every_offer_is_a_design_that_passes() {
    let mut target = Target::default();
    (target.speed_rpm, target.centre_mm) = (Some(1830.0), Some((400.0, 450.0)));
    let offers = compare(&knitting_machine().target(target).build().unwrap(), Catalog::built_in());
    assert!(offers.is_complete() && offers.reason().is_none());
    assert!(offers.all().any(|offer| offer.supply == Availability::ExStock));
    for offer in offers.best_of_each_product() {
        let solution = solve(&offers.design_of(&offer).unwrap(), Catalog::built_in());
        assert_eq!(solution.verdict(), Verdict::Pass);
        assert_eq!(solution.results().unwrap().belt.designation, Some(offer.designation));
    }
}

#[test]
fn the_catalogue_names_its_products() {
    let catalog = Catalog::built_in();
    assert_eq!(catalog.find("OMEGA-8M").unwrap().widths_mm, [20.0, 30.0, 50.0, 85.0]);
    assert!(catalog.products().any(|product| product.open_ended) && catalog.find("absent").is_none());
}
