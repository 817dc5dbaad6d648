//! The command line, run as a program runs it.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/cases/{name}.ron"))
}

fn run(arguments: &[&dyn AsRef<std::ffi::OsStr>]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_pitchline-cli"))
        .args(arguments.iter().map(|a| a.as_ref()))
        .output()
        .unwrap()
}

fn lines(output: &Output) -> Vec<Value> {
    String::from_utf8_lossy(&output.stdout).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// In `expected.json`, a number that is a string holds to its last digit, and `{"about": x}` within 0.3 %.
/// `has` and `lacks` list finding codes.
#[test]
fn the_reference_cases_hold() {
    let expected: Value = serde_json::from_str(include_str!("cases/expected.json")).unwrap();
    for (name, case_values) in expected.as_object().unwrap() {
        let result = &lines(&run(&[&"solve", &case(name), &"--json"]))[0];
        for (path, want) in case_values["values"].as_object().unwrap() {
            let got = result
                .pointer(&format!("/{}", path.replace('.', "/")))
                .unwrap_or_else(|| panic!("{name}: no {path}"));
            let holds = match (got.as_f64(), want.as_str()) {
                (Some(got), Some(want)) => {
                    let decimals = want.split_once('.').map_or(0, |(_, part)| part.len());
                    (got - want.parse::<f64>().unwrap()).abs() <= 0.51 / 10_f64.powi(decimals as i32)
                }
                (Some(got), None) if want.is_object() => {
                    (got / want["about"].as_f64().unwrap() - 1.0).abs() <= 0.003
                }
                _ => got == want,
            };
            assert!(holds, "{name}: {path} is {got}, not {want}");
        }
        let findings = result["findings"].as_array().unwrap();
        for (list, is_wanted) in [("has", true), ("lacks", false)] {
            for code in case_values[list].as_array().into_iter().flatten() {
                assert_eq!(
                    findings.iter().any(|finding| finding["code"] == *code),
                    is_wanted,
                    "{name}: {code}"
                );
            }
        }
    }
}

#[test]
fn the_exit_status_is_that_of_the_worst_file_and_the_others_are_still_solved() {
    let status = |name: &str| run(&[&"solve", &case(name)]).status.code();
    assert_eq!(
        ["paper-machine", "short-centres", "beyond-the-table", "absent"].map(status),
        [0, 1, 1, 2].map(Some)
    );
    let output = run(&[&"solve", &"--json", &case("absent"), &case("paper-machine")]);
    let lines = lines(&output);
    assert_eq!(output.status.code(), Some(2));
    assert!(lines[0]["error"].is_string() && lines[0]["file"].as_str().unwrap().ends_with("absent.ron"));
    assert_eq!(lines[1]["verdict"], "pass");
}

#[test]
fn export_succeeds_whenever_it_writes_the_file() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in
        [("a.PDF", "%PDF"), ("a.svg", "<?xml"), ("a.dxf", "  0"), ("a.csv", "\u{feff}\"Quantity")]
    {
        let path = folder.path().join(name);
        assert_eq!(run(&[&"export", &case("belt-too-short"), &"-o", &path]).status.code(), Some(0));
        assert!(std::fs::read(path).unwrap().starts_with(start.as_bytes()));
    }
    for name in ["a.iges", "absent/a.pdf"] {
        assert_eq!(
            run(&[&"export", &case("paper-machine"), &"-o", &folder.path().join(name)]).status.code(),
            Some(2)
        );
    }
}

#[test]
fn a_recommendation_names_its_warnings() {
    let output = run(&[&"recommend", &case("short-centres")]);
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(text.contains("Warning: The centre distance is"), "{text}");
}

#[test]
fn every_recommended_design_is_a_file_that_passes() {
    let folder = tempfile::tempdir().unwrap();
    let job = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/three-shafts.ron");
    let found = lines(&run(&[&"recommend", &job, &"--json"])).remove(0);
    let drives = found["drives"].as_array().unwrap();
    assert!((3..=5).contains(&drives.len()) && drives[0]["why"] == "recommended");
    for drive in drives {
        let file = folder.path().join("drive.ron");
        std::fs::write(&file, drive["design"].as_str().unwrap()).unwrap();
        let solved = lines(&run(&[&"solve", &file, &"--json"])).remove(0);
        assert!(solved["verdict"] == "pass" && solved["belt"]["designation"] == drive["designation"]);
        assert!(drive["all_teeth"].as_array().unwrap().len() == 4 && drive["also_as"].is_array());
    }
    assert_eq!(run(&[&"recommend", &case("no-load")]).status.code(), Some(1));
}

#[test]
fn a_dash_reads_standard_input() {
    let design = std::fs::File::open(case("knitting-machine")).unwrap();
    let mut program = std::process::Command::new(env!("CARGO_BIN_EXE_pitchline-cli"));
    let solved = lines(&program.args(["solve", "-", "--json"]).stdin(design).output().unwrap()).remove(0);
    assert!(solved["file"] == "-" && (solved["centre_mm"].as_f64().unwrap() - 415.22).abs() < 0.005);
}

#[test]
fn compare_lists_each_products_best_or_all() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("drives.csv");
    let best = lines(&run(&[&"compare", &case("knitting-machine"), &"--json", &"-o", &table])).remove(0);
    let mut products: Vec<&str> =
        best["drives"].as_array().unwrap().iter().map(|d| d["product"].as_str().unwrap()).collect();
    let count = products.len();
    products.sort();
    products.dedup();
    assert!(count > 5 && products.len() == count);
    assert_eq!(std::fs::read_to_string(table).unwrap().lines().count(), count + 1);

    let all = lines(&run(&[&"compare", &case("knitting-machine"), &"--json", &"--all"])).remove(0);
    let printed = |d: &&Value| {
        d["product"] == "omega-high-power-8m"
            && d["designation"] == "1200 8M 30"
            && d["pulley_teeth"][0] == 36
    };
    let drive = all["drives"].as_array().unwrap().iter().find(printed).unwrap();
    assert!((drive["centre_mm"].as_f64().unwrap() - 415.22).abs() < 0.005);

    let hopeless = folder.path().join("hopeless.ron");
    std::fs::write(
        &hopeless,
        std::fs::read_to_string(case("knitting-machine")).unwrap().replace("power_kw: 23", "power_kw: 2300"),
    )
    .unwrap();
    assert_eq!(run(&[&"compare", &hopeless]).status.code(), Some(1));
}

#[test]
fn the_catalogue_lists_lengths_and_pulleys() {
    let catalog = lines(&run(&[&"catalog", &"--json"])).remove(0);
    let product =
        catalog["products"].as_array().unwrap().iter().find(|product| product["id"] == "omega-8m").unwrap();
    assert_eq!(product["widths_mm"], serde_json::json!([20.0, 30.0, 50.0, 85.0]));
    assert!(
        product["lengths"]
            .as_array()
            .unwrap()
            .iter()
            .any(|length| length["teeth"] == 150 && length["stock"] == true)
    );
    assert!(product["pulleys"].as_array().unwrap().iter().any(|pulley| pulley["part"] == "TB 36-8M-30"));
}

#[test]
fn a_marking_is_read_or_said_to_be_unreadable() {
    let read = |text: &str| {
        let output = run(&[&"marking", &text, &"--json"]);
        (output.status.code(), lines(&output).remove(0))
    };
    let (status, answer) = read("200-2GT-6");
    let first =
        serde_json::json!({ "product": "printer-2gt", "pitch_mm": 2.0, "length_mm": 200.0, "width_mm": 6.0 });
    assert_eq!((status, &answer["readings"][0]), (Some(0), &first));
    let (status, answer) = read("S2M-300");
    let lacking =
        serde_json::json!([{ "product": null, "pitch_mm": 2.0, "length_mm": 300.0, "width_mm": null }]);
    assert_eq!((status, &answer["readings"]), (Some(0), &lacking));
    let (status, answer) = read("T5 455 16 DD");
    assert_eq!((status, &answer["readings"]), (Some(1), &serde_json::json!([])));
    assert!(
        ["T5", "455", "“DD”"].iter().all(|part| answer["error"].as_str().unwrap().contains(part)),
        "{answer}"
    );
}

#[test]
fn a_wheel_that_cannot_be_made_is_refused_and_no_file_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let (design, stl) = (folder.path().join("made.ron"), folder.path().join("wheel.stl"));
    let export = |text: &str, wheel: &str| {
        std::fs::write(&design, text).unwrap();
        let output = run(&[&"export", &design, &"--wheel", &wheel, &"-o", &stl]);
        (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
    };
    let made = include_str!("fixtures/format-3/made.ron");
    // The set screw over the key needs 14 + 3.3 + 8 / 2 mm from the axis.
    let thin_hub = made.replace("diameter_mm: 56", "diameter_mm: 40");
    let own_groove = made.replace("\"omega-8m\", width_mm: 30", "\"delta-chain-8mdc\", width_mm: 21");
    for (text, wheel, cause) in [
        (&*thin_hub, "1", "at least 43 mm"),
        (&own_groove, "1", "Optibelt makes"),
        (made, "4", "wheels 1 to 3"),
    ] {
        let (status, message) = export(text, wheel);
        assert!(status == Some(2) && message.contains(cause) && !stl.exists(), "{message}");
    }
    assert_eq!(export(made, "1").0, Some(0));
    let bytes = std::fs::read(&stl).unwrap();
    let triangles = u32::from_le_bytes(bytes[80..84].try_into().unwrap());
    assert_eq!(bytes.len(), 84 + 50 * triangles as usize);
}
