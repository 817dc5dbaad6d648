//! Rating tables that are laid out in other ways than the usual.

use crate::catalog::import::{ImportError, read};

const USUAL: &str =
    "Power in kW, 20 mm wide\nrpm;22;24;28\n100;0.15;0.17;0.22\n1450;2.35;2.57;3.13\n6000;7.1;7.9;-";

fn assert_usual(text: &str, was_turned: bool) {
    for separator in [";", "\t", " "] {
        let table = read(&text.replace(';', separator)).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!((table.teeth, table.was_turned), (vec![22, 24, 28], was_turned), "{text}");
        let rows = [(100.0, [0.15, 0.17, 0.22]), (1450.0, [2.35, 2.57, 3.13]), (6000.0, [7.1, 7.9, 0.0])];
        assert_eq!(table.rows, rows.map(|(rpm, cells)| (rpm, cells.to_vec())), "{text}");
    }
}

#[test]
fn speeds_across_the_top_are_turned_round_whatever_the_corner_says() {
    assert_usual(USUAL, false);
    assert_usual(&USUAL.replace("rpm", "teeth"), false);
    for corner in ["teeth", "rpm", "z/n", ""] {
        assert_usual(
            &format!("{corner};100;1450;6000\n22;0.15;2.35;7.1\n24;0.17;2.57;7.9\n28;0.22;3.13;-"),
            true,
        );
    }
    let from_rest = read("z;0;1,450\n22;1.5;1.2\n24;1.7;1.4").unwrap();
    assert_eq!(from_rest.rows, [(0.0, vec![1.5, 1.7]), (1450.0, vec![1.2, 1.4])]);
}

#[test]
fn where_either_could_be_the_teeth_the_user_is_asked() {
    for unclear in
        ["rpm;20;200\n22;1;9\n24;2;10", "teeth;40;60\n20;1;9\n60;2;10", "n;100;150\n20;1;9\n60;2;10"]
    {
        assert_eq!(read(unclear), Err(ImportError::UnclearTeeth(1)), "{unclear}");
    }
    assert_eq!(read("rpm;20;200\n22T;1;9\n24T;2;10").unwrap().teeth, [22, 24]);
    assert_eq!(read("rpm;20T;200T\n22;1;9\n24;2;10").unwrap().teeth, [20, 200]);
}

#[test]
fn a_heading_may_be_repeated_on_each_page() {
    for repeated in
        ["rpm;22;24;28", "Power in kW, 20 mm wide\nrpm;22;24;28\nmm;56.02;61.12;71.30", ";22T;24T;28T"]
    {
        assert_usual(&USUAL.replace("\n1450", &format!("\n\n{repeated}\n1450")), false);
    }
}

#[test]
fn a_second_table_is_not_joined_to_the_first() {
    for (second, line) in [
        ("rpm;32;36;40\n7000;1;2;3", 6),
        ("rpm;22;24;28\n100;1;2;3", 7),
        ("Power in kW, 30 mm wide\nrpm;22;24;28\n7000;1;2;3", 8),
        ("Power in W\nrpm;22;24;28\n7000;1;2;3", 8),
    ] {
        assert_eq!(read(&format!("{USUAL}\n{second}")), Err(ImportError::SecondTable(line)), "{second}");
    }
}
