//! What the two programs take. Help, man pages and completions are made from this.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::design::Stage;
use crate::design::limits::{self, Limit};

/// Designs timing-belt drives.
#[derive(Parser)]
#[command(name = "pitchline", version)]
pub struct WindowArguments {
    /// The design to open. Without it, the last design or the Start tab opens.
    pub file: Option<PathBuf>,
}

/// Designs timing-belt drives from design files.
#[derive(Parser)]
#[command(name = "pitchline-cli", version)]
#[command(
    after_help = "Use - as FILE to read standard input.\n\nExit status:\n  0  Success\n  1  A drive does not pass, \
        no drive is found, or a marking cannot be read\n  2  An input cannot be read, or an output \
        cannot be written"
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Show inches, horsepower and pounds. JSON stays metric.
    #[arg(long, global = true)]
    pub imperial: bool,
    /// Show decimal commas. JSON always uses decimal points.
    #[arg(long, global = true)]
    pub decimal_comma: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the results of each design.
    Solve {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// Print one line of JSON for each file.
        #[arg(long)]
        json: bool,
    },
    /// List the best drive of each product for a design's duty and target.
    Compare(Compare),
    /// Offer up to five different drives for a design's duty and target, the best first.
    Recommend {
        /// The design file.
        file: PathBuf,
        /// Print one JSON object, with the text of each drive's design file.
        #[arg(long)]
        json: bool,
        /// Offer only drives with two stages.
        #[arg(long)]
        two_stages: bool,
    },
    /// Write the report (.pdf), the solids (.step), the layout (.svg, .dxf) or the parts list (.csv).
    Export(Export),
    /// List the products.
    Catalog {
        /// Print one JSON object, with lengths and pulleys.
        #[arg(long)]
        json: bool,
    },
    /// Read a belt's marking, and list the products and sizes that it can mean.
    Marking {
        /// The marking, as it is printed on the belt or in a shop.
        #[arg(required = true, value_name = "TEXT")]
        text: Vec<String>,
        /// Print one JSON object.
        #[arg(long)]
        json: bool,
    },
    /// Write the man pages and the completions for bash, fish, zsh and PowerShell into a folder.
    Manuals { folder: PathBuf },
}

#[derive(Args)]
pub struct Export {
    /// The design file.
    pub file: PathBuf,
    /// The file to write. Its extension chooses the format.
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Export only wheel N (counted from 1) with its grooves, as a workshop drawing (.pdf), .step, .stl or .dxf.
    #[arg(long, value_name = "N", group = "grooved")]
    pub wheel: Option<usize>,
    /// The stage of that wheel, in a design with two stages. The default is 1.
    #[arg(long, value_name = "N", requires = "wheel", value_parser = stage)]
    pub stage: Option<Stage>,
    /// Give every pulley of the solids (.step) its real grooves.
    #[arg(long, group = "grooved")]
    pub teeth: bool,
    /// Widen each side of the grooves by MM, for 3D printing. 0.05 to 0.1 is usual.
    #[arg(long, value_name = "MM", requires = "grooved", allow_negative_numbers = true, value_parser = clearance)]
    pub clearance: Option<f64>,
    /// Use Letter paper instead of A4.
    #[arg(long)]
    pub letter: bool,
    /// Append each step of the calculation to the report.
    #[arg(long)]
    pub working: bool,
    /// Leave the installation sheet out of the report.
    #[arg(long)]
    pub no_installation_sheet: bool,
}

fn stage(text: &str) -> Result<Stage, String> {
    match text {
        "1" => Ok(Stage::First),
        "2" => Ok(Stage::Second),
        _ => Err("it must be 1 or 2".into()),
    }
}

fn clearance(text: &str) -> Result<f64, String> {
    let Limit { min, max, .. } = limits::CLEARANCE;
    text.parse()
        .ok()
        .filter(|&mm| limits::CLEARANCE.holds(mm))
        .ok_or(format!("it must be a number from {min} to {max}"))
}

#[derive(Args)]
pub struct Compare {
    pub file: PathBuf,
    /// The stage to compare, in a design with two stages. The default is 1.
    #[arg(long, value_name = "N", value_parser = stage)]
    pub stage: Option<Stage>,
    /// List every drive, not only each product's best.
    #[arg(long)]
    pub all: bool,
    /// Print one JSON object.
    #[arg(long)]
    pub json: bool,
    /// Write the table to a .pdf or .csv file as well.
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Use Letter paper instead of A4.
    #[arg(long)]
    pub letter: bool,
}

pub fn write_manuals(folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    for mut program in [WindowArguments::command(), Cli::command()] {
        let name = program.get_name().to_owned();
        clap_mangen::generate_to(program.clone(), folder)?;
        for shell in [Shell::Bash, Shell::Fish, Shell::Zsh, Shell::PowerShell] {
            clap_complete::generate_to(shell, &mut program, &name, folder)?;
        }
    }
    Ok(())
}
