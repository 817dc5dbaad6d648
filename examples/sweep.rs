//! Sweeps a drive's centre distance, and prints the belt and tension for each: `cargo run --example sweep`.

use pitchline::{Catalog, Design, LoadError, Pulley, Severity, solve};

fn main() -> Result<(), LoadError> {
    let drive = Design::builder("omega-hp-8m").power_kw(5.5, 1450.0).pulley(Pulley::driver(36));
    println!("wanted mm  actual mm  belt            pluck Hz  warnings");
    for wanted_mm in (200..=600).step_by(50) {
        let design = drive.clone().pulley(Pulley::driven(56).at(wanted_mm.into(), 0.0)).build()?;
        let solution = solve(&design, Catalog::built_in());
        let Some(results) = solution.results() else { continue };
        let (Some(centre_mm), Some(belt)) = (results.centre_mm, results.belt.designation) else {
            println!("{wanted_mm:9}  no belt fits");
            continue;
        };
        let hz = results.spans[0].frequency_new_hz.unwrap_or(f64::NAN);
        let findings = solution.findings();
        let serious = findings.iter().filter(|finding| finding.severity != Severity::Note);
        let codes: Vec<&str> = serious.map(|finding| finding.code.as_str()).collect();
        println!("{wanted_mm:9}  {centre_mm:9.2}  {belt:14}  {hz:8.1}  {}", codes.join(", "));
    }
    Ok(())
}
