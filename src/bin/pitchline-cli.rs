//! Pitchline's command line.

fn main() -> std::process::ExitCode {
    pitchline::run_cli()
}
