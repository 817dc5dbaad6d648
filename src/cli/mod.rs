//! The command line of `pitchline-cli`.

pub mod arguments;
mod export;
mod marking;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use arguments::{Cli, Command, Compare, write_manuals};
use clap::Parser;
use serde_json::json;

use crate::catalog::Catalog;
use crate::design::{Design, LoadError, Stage};
use crate::export::{Export, Format, json};
use crate::report::{self, Options, Paper, text};
use crate::solver::{Verdict, solve};
use crate::units::{Decimal, Style, System};
use crate::{api, files};

const NO_SECOND_STAGE: &str = "--stage is 2, and the design has only one stage";

/// The exit statuses; of several, the greatest holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    NotPassed = 1,
    Unusable = 2,
}

/// Runs the command line with the process's arguments.
pub fn run_cli() -> ExitCode {
    let cli = Cli::parse();
    let style = Style {
        system: if cli.imperial { System::Imperial } else { System::Metric },
        decimal: if cli.decimal_comma { Decimal::Comma } else { Decimal::Point },
    };
    let mut out = io::BufWriter::new(Unbreakable(io::stdout().lock()));
    let status = run(cli.command, style, &mut out).and_then(|status| out.flush().map(|()| status));
    ExitCode::from(status.unwrap_or_else(|error| complain(Path::new("standard output"), error)) as u8)
}

/// A reader that has seen enough, such as `head`, changes neither the work nor the exit status.
struct Unbreakable<W>(W);

impl<W: Write> Write for Unbreakable<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).or_else(|error| {
            if error.kind() == io::ErrorKind::BrokenPipe { Ok(bytes.len()) } else { Err(error) }
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0
            .flush()
            .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
    }
}

fn complain(path: &Path, error: impl std::fmt::Display) -> Status {
    // With standard error closed as well, the exit status is all that is left to say it.
    let _ = writeln!(io::stderr(), "{}: {error}", path.display());
    Status::Unusable
}

/// "-" stands for standard input.
fn open(path: &Path) -> Result<Design, LoadError> {
    if path == "-" {
        Design::from_ron(&files::decode(&files::read_from(io::stdin())?))
    } else {
        Design::open(path)
    }
}

fn unreadable(path: &Path, error: &LoadError, as_json: bool, out: &mut impl Write) -> io::Result<Status> {
    if as_json {
        writeln!(out, "{}", json!({ "file": path.to_string_lossy(), "error": error.to_string() }))?;
    }
    out.flush()?;
    Ok(complain(path, error))
}

fn options(style: Style, letter: bool) -> Options {
    let paper = if letter { Paper::Letter } else { Paper::A4 };
    Options { style, paper, date: report::today(), installation_sheet: true, working: false }
}

fn save(path: &Path, export: Result<Export, String>) -> Status {
    let export = match export {
        Ok(export) => export,
        Err(why) => return complain(path, why),
    };
    if let Some(caveat) = export.caveat {
        complain(path, caveat);
    }
    files::write_atomic(path, &export.bytes).map_or_else(|error| complain(path, error), |()| Status::Fine)
}

fn run(command: Command, style: Style, out: &mut impl Write) -> io::Result<Status> {
    let catalog = Catalog::built_in();
    match command {
        Command::Solve { files, json } => files
            .iter()
            .try_fold(Status::Fine, |worst, file| Ok(worst.max(solve_file(file, json, style, out)?))),
        Command::Compare(arguments) => compare(&arguments, style, out),
        Command::Recommend { file, json, two_stages } => recommend(&file, json, two_stages, style, out),
        Command::Export(asked) => {
            let design = match open(&asked.file) {
                Ok(design) => design,
                Err(error) => return unreadable(&asked.file, &error, false, out),
            };
            let (working, installation_sheet) = (asked.working, !asked.no_installation_sheet);
            let options = Options { working, installation_sheet, ..options(style, asked.letter) };
            Ok(save(&asked.output, export::file(&design, &asked, &options)))
        }
        Command::Marking { text, json } => marking::run(&text.join(" "), json, style, out),
        Command::Manuals { folder } => {
            Ok(write_manuals(&folder).map_or_else(|error| complain(&folder, error), |()| Status::Fine))
        }
        Command::Catalog { json: true } => writeln!(out, "{}", json::catalog(catalog)).map(|()| Status::Fine),
        Command::Catalog { json: false } => {
            write!(out, "{}", text::catalog(catalog, style)).map(|()| Status::Fine)
        }
    }
}

fn solve_file(file: &Path, as_json: bool, style: Style, out: &mut impl Write) -> io::Result<Status> {
    let design = match open(file) {
        Ok(design) => design,
        Err(error) => return unreadable(file, &error, as_json, out),
    };
    let solution = solve(&design, Catalog::built_in());
    if as_json {
        let mut value = json::solution(&solution);
        value["file"] = json!(file.to_string_lossy());
        writeln!(out, "{value}")?;
    } else {
        writeln!(out, "{}\n{}", file.display(), text::solution(&design, &solution, style))?;
    }
    Ok(if solution.verdict() == Verdict::Pass { Status::Fine } else { Status::NotPassed })
}

fn recommend(
    file: &Path,
    as_json: bool,
    two_stages: bool,
    style: Style,
    out: &mut impl Write,
) -> io::Result<Status> {
    let design = match open(file) {
        Ok(design) => design,
        Err(error) => return unreadable(file, &error, as_json, out),
    };
    let search = if two_stages { api::recommend_two_stages } else { api::recommend };
    let found = search(&design, Catalog::built_in());
    if as_json {
        writeln!(out, "{}", json::recommendations(&found))?;
    } else {
        write!(out, "{}", text::shortlist(&found.shortlist, Catalog::built_in(), style))?;
    }
    Ok(if found.reason().is_none() { Status::Fine } else { Status::NotPassed })
}

fn compare(arguments: &Compare, style: Style, out: &mut impl Write) -> io::Result<Status> {
    let design = match open(&arguments.file) {
        Ok(design) => design,
        Err(error) => return unreadable(&arguments.file, &error, arguments.json, out),
    };
    let solution = solve(&design, Catalog::built_in());
    let Some(job) = solution.job_of(arguments.stage.unwrap_or(Stage::First)) else {
        let error = LoadError { line: None, message: NO_SECOND_STAGE.into() };
        return unreadable(&arguments.file, &error, arguments.json, out);
    };
    let offers = api::compare(&job, Catalog::built_in());
    let (found, arrangement) = (&offers.comparison, &offers.arrangement);
    let rows = if arguments.all { &arrangement.ranked } else { &arrangement.best };
    if arguments.json {
        json::comparison(out, &offers, rows)?;
    } else {
        write!(out, "{}", text::comparison(found, arrangement, rows, style))?;
    }
    let written = arguments.output.as_ref().map_or(Status::Fine, |path| {
        let options = options(style, arguments.letter);
        let export = Format::of(path).and_then(|format| {
            crate::export::comparison(format, found, arrangement, rows, Default::default(), &options)
        });
        save(path, export.ok_or_else(|| "the name must end in .pdf or .csv".into()))
    });
    Ok(written.max(if rows.is_empty() { Status::NotPassed } else { Status::Fine }))
}
