//! Own belts with a torque or a tooth-force table.

use super::import::{AnyTable, ImportedForces};
use super::*;

fn own(base: Base) -> OwnProduct {
    OwnProduct { id: "own-a".into(), name: "A".into(), base, rating: None, tooth_force: None }
}

fn forces(unit: ToothForceUnit) -> Option<OwnToothForce> {
    let rows = vec![(100.0, 22.0), (1000.0, 16.0)];
    Some(OwnToothForce { unit, rows, max_teeth_in_mesh: 12, cord_n: Vec::new(), source: String::new() })
}

#[test]
fn a_tooth_force_table_is_told_by_its_two_columns() {
    for text in [
        "rpm\tF [N/cm]\n0\t24.0\n20\t23.4\n1000\t16.83",
        "5 mm pitch, steel cord\nn F (N / cm)\n0 24\n20 23,4\n1.000 16,83\nSubject to change",
        "rpm,N/cm\n0,24\n20,23.4\n1000,16.83\n",
        ";n;N/cm\n;0;24\n;20;23,4\n;1000;16,83\n",
    ] {
        let rows = vec![(0.0, 24.0), (20.0, 23.4), (1000.0, 16.83)];
        let want = AnyTable::ToothForce(ImportedForces { rows, unit: Some(ToothForceUnit::NewtonPerCm) });
        assert_eq!(import::read_any(text), Ok(want), "{text}");
    }
    let mulcos =
        import::read_any("n\tF (N/cm)\tM (Ncm/cm)\tP (W/cm)\n0\t24.0\t1.91\t0\n20\t23.4\t1.86\t0.04");
    assert!(matches!(mulcos, Ok(AnyTable::ToothForce(table)) if table.rows == [(0.0, 24.0), (20.0, 23.4)]));
    assert!(import::read_any("n F M P\n0 24.0 1.91 0.0\n20 23.4 1.86 0.04").is_err());
    assert!(matches!(import::read_any("0;24\n20;2x"), Err(ImportError::NotANumber { line: 2, .. })));
}

#[test]
fn no_column_is_dropped_or_read_against_its_heading() {
    for (text, error) in [
        ("rpm;GEN III N/cm;AT10 N/cm\n0;91.9;73.5\n20;90.5;72.4", ImportError::NoHeading),
        ("rpm;GEN III N/cm;AT10\n0;91.9;73.5\n20;90.5;72.4", ImportError::NoHeading),
        ("v (m/s);F (N/cm)\n0;73.5\n5;50.2", ImportError::SpeedsOfTheBelt),
        ("m/s;20;30\n1;0.5;0.8\n5;2.1;3.3", ImportError::SpeedsOfTheBelt),
        ("Pitch diameter mm;61;71\n100;0.5;0.8\n500;2.1;3.3", ImportError::NoHeading),
    ] {
        assert_eq!(import::read_any(text), Err(error), "{text}");
    }
}

#[test]
fn a_title_tells_a_torque_table() {
    let unit = |title: &str| import::read(&format!("{title}\nn 20 24\n100 1.1 1.2")).unwrap().unit;
    assert_eq!(unit("Rated torque (Nm)"), Some(TableUnit::NewtonMetre));
    assert_eq!(unit("Torque in Ncm"), Some(TableUnit::NewtonCentimetre));
    // 955 Ncm at 1000 rpm is 1 kW.
    assert!((955.0 * TableUnit::NewtonCentimetre.kw(1000.0) - 1.0).abs() < 1e-3);
    assert_eq!(unit("Rated torque, lb-in"), Some(TableUnit::PoundInch));
    assert_eq!(unit("Power in kW, torque in Nm"), None);
}

#[test]
fn own_tooth_forces_are_held_per_mm_and_from_rest() {
    let t5 = own(Base::Product("synchroflex-t5".into()));
    let resolve = |unit| OwnProduct { tooth_force: forces(unit), ..t5.clone() }.resolve(Catalog::built_in());
    let Rating::PerTooth { table, .. } = resolve(ToothForceUnit::NewtonPerCm).unwrap().rating else {
        panic!()
    };
    assert_eq!(table.rows, [(0.0, 2.2), (100.0, 2.2), (1000.0, 1.6)]);
    assert!(resolve(ToothForceUnit::NewtonPerMm).unwrap_err()[0].contains("Is the unit right?"));

    let copy = own(Base::Dimensions(Dimensions::of(product("synchroflex-t5"))));
    let without_cords = OwnProduct { tooth_force: forces(ToothForceUnit::NewtonPerCm), ..copy };
    assert!(without_cords.resolve(Catalog::built_in()).unwrap_err()[0].contains("cord force"));
}

#[test]
fn an_own_belt_may_start_from_any_product() {
    for base in &Catalog::built_in().products {
        for start in [Base::Product(base.id.clone()), Base::Dimensions(Dimensions::of(base))] {
            let belt = own(start).resolve(Catalog::built_in()).unwrap();
            assert_eq!((belt.pitch_mm(), belt.profile.tooth), (base.pitch_mm(), base.profile.tooth));
        }
    }
}

#[test]
fn only_what_is_new_needs_a_newer_format() {
    assert_eq!(own(Base::Dimensions(Dimensions::of(product("omega-8m")))).least_format(), 3);
    let old = OwnProduct { rating: Some(table("omega-8m")), ..own(Base::Product("omega-8m".into())) };
    let plain = Dimensions { tooth: None, cord: None, ..Dimensions::of(product("synchroflex-t5")) };
    for old in [&old, &own(Base::Dimensions(plain))] {
        let text = ron::to_string(old).unwrap();
        assert_eq!(old.least_format(), 1);
        assert!(["tooth_force", "tooth:", "wider", "ratio_add_on"].iter().all(|new| !text.contains(new)));
    }
    for new in [
        OwnProduct { rating: Some(table("powergrip-gt3-2m")), ..old.clone() },
        OwnProduct { rating: None, tooth_force: forces(ToothForceUnit::NewtonPerMm), ..old },
        own(Base::Product("synchroflex-t5".into())),
        own(Base::Dimensions(Dimensions { cord: None, ..Dimensions::of(product("omega-8m")) })),
    ] {
        assert_eq!(new.least_format(), 2);
        assert_eq!(ron::from_str::<OwnProduct>(&ron::to_string(&new).unwrap()), Ok(new));
    }
}
