//! The libFuzzer entry point; `run` beside it builds and starts it.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("PITCHLINE_FUZZ").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pitchline::fuzz::feed(&TARGET, bytes));
