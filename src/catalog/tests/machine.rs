//! Motors, bearings, prices, V-belts and chains.

use crate::catalog::{
    Bearings, Catalog, IecMotor, Marking, Motors, OldDrive, Prices, RadialLimit, Unreadable,
};
use crate::testing::assert_near;

#[test]
fn every_product_has_a_price_that_agrees_with_the_lists() {
    let (catalog, prices) = (Catalog::built_in(), Prices::built_in());
    assert!(catalog.products.iter().all(|product| prices.of_product(&product.id).is_some()));
    // ContiTech's list of 2011, in EUR.
    for (id, length_mm, width_mm, listed) in [
        ("omega-8m", 1200.0, 30.0, 41.28),
        ("omega-14m", 2100.0, 85.0, 360.68),
        ("delta-chain-8mdc", 1200.0, 21.0, 139.69),
    ] {
        assert_near(catalog.product(id).unwrap().price.of(width_mm, length_mm), listed, 0.04 * listed);
    }
    assert_eq!(
        prices.by_pitch(9.0).of(30.0, 1200.0),
        catalog.product("omega-8m").unwrap().price.of(30.0, 1200.0)
    );
    // Bando's pulleys against its belt 1400-8M-30, which costs 42 USD.
    let belt = catalog.product("omega-8m").unwrap().price.of(30.0, 1400.0);
    for (diameter_mm, width_mm, usd) in [(60.5, 15.0, 56.88), (122.2, 30.0, 146.94), (356.5, 85.0, 600.4)] {
        assert_near(prices.of_wheel(diameter_mm, width_mm) / belt, usd / 42.0, 0.2 * usd / 42.0);
    }
}

#[test]
fn an_iec_motor_has_its_own_speed_and_the_makers_range_of_loads() {
    let motors = Motors::built_in();
    let (series, size) = motors.iec(IecMotor::new(7.5, 4)).unwrap();
    assert_eq!((series.rated_rpm(size), size.radial_n), (1462.0, Some(RadialLimit(1910.0, 2000.0))));
    for series in motors.iec_series() {
        let synchronous_rpm = 6000.0 / f64::from(series.poles);
        assert!(
            series.sizes.iter().all(|size| (0.9..1.0).contains(&(series.rated_rpm(size) / synchronous_rpm)))
        );
        let mut without_limit = series.sizes.iter().filter(|size| size.radial_n.is_none());
        assert!(without_limit.all(|size| size.frame.as_deref() == Some("225M")));
    }
    let usual = |power_kw, rpm, shaft_mm| motors.usual_for(power_kw, rpm, shaft_mm).map(|(motor, _)| motor);
    assert_eq!(usual(5.0, 1750.0, None), Some(IecMotor::new(5.5, 4)));
    assert_eq!(usual(5.0, 2900.0, Some(42.0)), Some(IecMotor::new(11.0, 2)));
    assert_eq!([usual(5.0, 300.0, None), usual(200.0, 1480.0, None)], [None; 2]);
}

#[test]
fn a_bearing_is_known_with_its_seals_and_in_its_housing() {
    let size = |typed| Bearings::built_in().named(typed).map(|bearing| bearing.size.as_str());
    assert_eq!(
        ["6208", " 6208-2rs1/c3", "608ZZ", "ucp 205"].map(size),
        ["6208", "6208", "608", "UC205"].map(Some)
    );
    assert_eq!(["62081", "6408", "NU208", "6208X", "60", ""].map(size), [None; 6]);
}

#[test]
fn a_v_belt_or_a_chain_is_told_from_a_timing_belt() {
    let read = |text| match Catalog::built_in().read_marking(text) {
        Marking::Unreadable(Unreadable::OtherDrive(old)) => Some(old.words()),
        _ => None,
    };
    for (text, words) in [
        ("SPA 1250", "V-belt SPA"),
        ("3 x XPB2000 Ld", "V-belt SPB"),
        ("B52", "V-belt B"),
        ("5VX 800", "V-belt 5V"),
        ("08B-1", "roller chain 08B"),
        ("8b", "roller chain 08B"),
        ("ANSI 40-2", "roller chain 40"),
        ("#35", "roller chain 35"),
    ] {
        assert_eq!(read(text).as_deref(), Some(words), "{text}");
    }
    for text in
        ["40", "600-5M-15", "DELTA Chain 1200 8MDC 21", "240 L 050", "D8M 1200", "A 6R25M100090", "T5 x 500"]
    {
        assert_eq!(read(text), None, "{text}");
    }
    let datum_mm = |text| match OldDrive::read(text) {
        Some(OldDrive::VBelt { datum_length_mm, .. }) => datum_length_mm,
        _ => None,
    };
    assert_eq!(["SPA 1250", "SPA 1268 La", "B 52"].map(datum_mm), [Some(1250.0), Some(1250.0), None]);
}
