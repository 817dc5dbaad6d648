//! The search's peak heap with ten times the catalogue. It is a program of its own because the allocator
//! that counts would slow what `speed.rs` times.

use std::process::ExitCode;

use pitchline::{Catalog, Design, bench};

#[global_allocator]
static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> ExitCode {
    let design = Design::from_ron(include_str!("../tests/cases/knitting-machine.ron")).expect("it is valid");
    Catalog::built_in();
    let [small, large] = [1, 10].map(|times| {
        let before = MEMORY.current_usage();
        MEMORY.reset_peak_usage();
        bench::search(&design, &bench::enlarged(times));
        (MEMORY.peak_usage() - before) as f64 / 1e6
    });
    let ratio = large / small;
    println!("peak heap with catalogue: {small:.1} MB, then {large:.1} MB; ratio {ratio:.3}, at most 12");
    ExitCode::from(u8::from(ratio > 12.0))
}
