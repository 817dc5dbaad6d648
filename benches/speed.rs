//! Measures the times that docs/performance.md states, and fails where a target is missed.
//!
//! `cargo bench --features bench` runs it all; a word after `--` runs the parts that contain it.

use std::hint::black_box;
use std::process::{Command, ExitCode};
use std::time::Instant;

use pitchline::bench::{self, Window};
use pitchline::{Catalog, Design, Pulley, TakeUp, Target};

const FRAME: f64 = 1.0 / 60.0;
/// Of the time, with ten times the catalogue.
const MOST_GROWTH: f64 = 12.0;
const KNITTING: &str = include_str!("../tests/cases/knitting-machine.ron");

fn design(text: &str) -> Design {
    Design::from_ron(text).expect("the benchmarks' designs are valid")
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The value that `part` of the samples do not exceed.
fn quantile(mut samples: Vec<f64>, part: f64) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[((samples.len() - 1) as f64 * part) as usize]
}

fn median<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    quantile((0..runs).map(|_| seconds(&mut work)).collect(), 0.5)
}

fn judge(what: &str, ratio: f64, target: std::ops::RangeInclusive<f64>) -> bool {
    let holds = target.contains(&ratio);
    println!("  {what}: {ratio:.3} ({} {target:?})", if holds { "within" } else { "MISSES" });
    holds
}

fn search() -> bool {
    let (design, catalog) = (design(KNITTING), Catalog::built_in());
    let (drives, took) = (bench::search(&design, catalog), median(501, || bench::search(&design, catalog)));
    println!("  {drives} drives in {:.2} ms", took * 1e3);
    judge("search / frame", took / FRAME, 0.0..=1.0)
}

fn enumeration() -> bool {
    let (design, catalog, mut enumerated) = (design(KNITTING), Catalog::built_in(), 0);
    let (drives, quick) = (bench::search(&design, catalog), median(201, || bench::search(&design, catalog)));
    let plain = seconds(|| enumerated = bench::enumerate(&design, catalog));
    println!("  it finds {enumerated} drives in {plain:.1} s, and the search {drives}");
    (drives == enumerated) & judge("enumeration / search", plain / quick, 100.0..=f64::INFINITY)
}

fn growth() -> bool {
    let design = design(KNITTING);
    let [small, large] = [1, 10].map(bench::enlarged);
    // By turns, so that both meet the same state of the machine and its caches.
    let ratios = (0..101)
        .map(|_| seconds(|| bench::search(&design, &large)) / seconds(|| bench::search(&design, &small)));
    judge("time, tenfold catalogue", quantile(ratios.collect(), 0.5), 0.0..=MOST_GROWTH)
}

fn recommend(design: &Design, most_frames: f64) -> bool {
    let catalog = Catalog::built_in();
    let (drives, took) = (
        bench::recommend(design, catalog),
        median(if most_frames > 15.0 { 7 } else { 201 }, || bench::recommend(design, catalog)),
    );
    println!("  {drives} drives in {:.2} ms", took * 1e3);
    (drives > 0) & judge("time / frame", took / FRAME, 0.0..=most_frames)
}

fn recommend_a_pair(design: Design) -> bool {
    let [small, large] = [1, 10].map(bench::enlarged);
    let ratios = (0..101).map(|_| {
        seconds(|| bench::recommend(&design, &large)) / seconds(|| bench::recommend(&design, &small))
    });
    recommend(&design, 1.0)
        & judge("time, tenfold catalogue", quantile(ratios.collect(), 0.5), 0.0..=MOST_GROWTH)
}

fn three_shafts() -> bool {
    let design = design(include_str!("three-shafts.ron"));
    recommend(&design, 15.0) & stays_live(Window::new(design, true).expect("a temporary folder")).1
}

/// Three shafts at 10 % tolerance that reverse, alone and with each other kind of load case.
fn load_cases() -> bool {
    let text = include_str!("three-shafts-reversing.ron");
    let cases = [
        "service: (reversing: true)",
        "service: (reversing: true, start: DirectOnLine, braking_torque_nm: 40)",
        "service: (reversing: true, braking_torque_nm: 120, brake_on_driven: true, c2: 1.2)",
        "service: (reversing: true), further_duties: [(power_kw: 2, speed_rpm: 200), (power_kw: 2, speed_rpm: 3000)]",
    ];
    cases.into_iter().fold(true, |all, case| all & recommend(&design(&text.replace(cases[0], case)), 30.0))
}

/// Lets the window's searches end, and gives it back with whether it kept up meanwhile.
fn stays_live(mut window: Window) -> (Window, bool) {
    let mut waiting = vec![0.0];
    while window.is_searching() {
        waiting.push(seconds(|| window.scroll(0.0)));
        std::thread::sleep(std::time::Duration::from_millis(8));
    }
    (window, judge("slowest frame while searching / frame", quantile(waiting, 1.0) / FRAME, 0.0..=1.0))
}

fn six_wheels() -> Design {
    design(include_str!("six-wheels.ron"))
}

fn drag(design: Design) -> bool {
    let mut window = Window::new(design, false).expect("a temporary folder");
    let [x, y] = window.grab(3).expect("the drawing is on show");
    while !window.shows_guides() {
        window.move_pointer([x + 20.0, y]);
    }
    let circling =
        |step: u16| [x + 30.0 * (f32::from(step) / 20.0).cos(), y + 30.0 * (f32::from(step) / 20.0).sin()];
    let frames: Vec<f64> = (0..600).map(|step| seconds(|| window.move_pointer(circling(step)))).collect();
    let (usual, slow) = (quantile(frames.clone(), 0.5), quantile(frames, 0.95));
    println!("  median {:.2} ms, 95th percentile {:.2} ms", usual * 1e3, slow * 1e3);
    window.shows_guides() & judge("95th percentile / frame", slow / FRAME, 0.0..=1.0)
}

fn wide_job() -> Design {
    let text = KNITTING
        .replace("power_kw: 23", "power_kw: 2")
        .replace("tolerance_pct: 1", "tolerance_pct: 40")
        .replace("(400, 450)", "(200, 900)");
    design(&text)
}

fn wide() -> bool {
    let (design, mut drives) = (wide_job(), 0);
    let took = seconds(|| drives = bench::search(&design, Catalog::built_in()));
    let (mut window, is_live) = stays_live(Window::new(design, true).expect("a temporary folder"));
    let scrolling: Vec<f64> = (0..600).map(|_| seconds(|| window.scroll(900.0))).collect();
    println!("  {drives} drives in {took:.2} s");
    (drives >= 100_000)
        & is_live
        & judge("95th percentile while scrolling / frame", quantile(scrolling, 0.95) / FRAME, 0.0..=1.0)
}

fn pybeltsolver() -> bool {
    let design = design(&include_str!("six-wheels.ron").replace("format: 1,", "format: 1, take_up: Fixed,"));
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/pybeltsolver_time.py");
    let output = Command::new("python3").arg(script).arg(format!("{:?}", bench::circles(&design))).output();
    let numbers = output
        .iter()
        .flat_map(|output| str::from_utf8(&output.stdout))
        .flat_map(str::split_whitespace)
        .flat_map(str::parse);
    let [theirs, their_length] = numbers.collect::<Vec<f64>>()[..] else {
        println!("  needs python3 with `pip install pybeltsolver==0.1.1`");
        return false;
    };
    let ours = median(201, || (0..100).for_each(|_| _ = black_box(bench::solve(black_box(&design))))) / 100.0;
    let length = bench::solve(&design).expect("the layout makes a belt");
    println!(
        "  {:.2} µs against {:.0} µs; paths of {length:.6} and {their_length:.6} mm",
        ours * 1e6,
        theirs * 1e6
    );
    ((length - their_length).abs() < 1e-6)
        & judge("pybeltsolver / Pitchline", theirs / ours, 100.0..=f64::INFINITY)
}

/// The slowest of 20 generated jobs among four obstacles.
fn route(shafts: usize, most_frames: f64, search: impl Fn(&Design) -> bool) -> bool {
    let mut found = 0;
    let jobs = (0..20).map(|seed| bench::generated_job(seed, shafts, 4));
    let times: Vec<f64> = jobs.map(|job| seconds(|| found += usize::from(search(&job)))).collect();
    println!("  {found} of 20 routed, median {:.1} frames", quantile(times.clone(), 0.5) / FRAME);
    judge("slowest / frame", quantile(times, 1.0) / FRAME, 0.0..=most_frames)
}

fn route_five() -> bool {
    route(5, 120.0, |job| bench::recommend(job, Catalog::built_in()) > 0)
}

fn route_eight() -> bool {
    route(8, 300.0, bench::first_route)
}

/// Of 200 jobs with three to eight shafts and up to six obstacles.
fn route_share() -> bool {
    let is_routed = |&seed: &u64| {
        bench::first_route(&bench::generated_job(1000 + seed, 3 + seed as usize % 6, seed as usize % 7))
    };
    judge("per cent routed", (0..200).filter(is_routed).count() as f64 / 2.0, 95.0..=100.0)
}

/// 20:1 from a servo: between fixed shafts, and on one axis.
fn two_stages() -> bool {
    let job = |x_mm: f64| {
        let mut target = Target::default();
        target.speed_rpm = Some(150.0);
        let pulleys = [Pulley::driver(24), Pulley::driven(24).at(x_mm, 0.0)];
        let builder = Design::builder("omega-5m").power_kw(0.75, 3000.0).pulleys(pulleys);
        builder.take_up(TakeUp::Fixed).target(target).build().expect("it is valid")
    };
    recommend(&job(300.0), 30.0) & recommend(&job(0.0), 30.0)
}

fn pulley() -> bool {
    let pulleys = [Pulley::driver(40), Pulley::driven(200).at(900.0, 0.0)];
    let design = Design::builder("omega-8m").width_mm(30.0).pulleys(pulleys).build().expect("it is valid");
    let (bytes, took) = (bench::export_wheel(&design, 1), median(7, || bench::export_wheel(&design, 1)));
    println!("  four files of {} kB in {:.0} ms", bytes / 1000, took * 1e3);
    (bytes > 0) & judge("time / frame", took / FRAME, 0.0..=60.0)
}

fn main() -> ExitCode {
    let only = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let parts = [
        ("search", search as fn() -> bool),
        ("enumeration", enumeration),
        ("growth", growth),
        ("recommend-fan", || recommend_a_pair(design(include_str!("fan.ron")))),
        ("recommend-knitting", || recommend_a_pair(design(KNITTING))),
        ("recommend-wide", || recommend_a_pair(wide_job())),
        ("recommend-shafts", three_shafts),
        ("recommend-cases", load_cases),
        ("recommend-eight", || recommend(&design(include_str!("eight-shafts.ron")), 120.0)),
        ("recommend-stages", two_stages),
        ("pulley", pulley),
        ("route-five", route_five),
        ("route-eight", route_eight),
        ("route-share", route_share),
        ("drag", || drag(six_wheels())),
        ("drag-underlay", || drag(bench::over_the_largest_underlay(six_wheels()))),
        ("wide", wide),
        ("pybeltsolver", pybeltsolver),
    ];
    let missed = parts.iter().filter(|part| part.0.contains(&only)).filter(|(name, part)| {
        println!("{name}");
        !part()
    });
    ExitCode::from(missed.count() as u8)
}
