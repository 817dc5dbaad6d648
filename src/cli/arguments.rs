//! What the two programs take. Help, man pages and completions are made from this.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

/// Designs timing-belt drives.
#[derive(Parser)]
#[command(name = "pitchline", version)]
pub struct WindowArguments {
    /// A design to open; else the last one, or the start page.
    pub file: Option<PathBuf>,
}

/// Designs timing-belt drives from design files.
#[derive(Parser)]
#[command(name = "pitchline-cli", version)]
#[command(
    after_help = "A FILE of - is standard input.\n\nExit status: 2 if an input is unreadable or an output cannot be written; else 1 if \
                        a drive does not pass, none is found, or a marking cannot be read; else 0."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Show inches, horsepower and pounds. JSON stays metric.
    #[arg(long, global = true)]
    pub imperial: bool,
    /// Show decimal commas. JSON keeps its points.
    #[arg(long, global = true)]
    pub decimal_comma: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the results of each design.
    Solve {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// One JSON line a file.
        #[arg(long)]
        json: bool,
    },
    /// List the best drive of each product for a design's duty and target.
    Compare(Compare),
    /// Offer up to five different drives for a design's duty and target, the best first.
    Recommend {
        /// The design file.
        file: PathBuf,
        /// One JSON object, with the text of each drive's design file.
        #[arg(long)]
        json: bool,
    },
    /// Write the report (.pdf), the solids (.step), the layout (.svg, .dxf) or the parts list (.csv).
    Export {
        /// The design file.
        file: PathBuf,
        /// The file to write. Its ending chooses the format.
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// Use Letter paper in place of A4.
        #[arg(long)]
        letter: bool,
        /// Append each step of the calculation to the report.
        #[arg(long)]
        working: bool,
        /// Leave the installation sheet out of the report.
        #[arg(long)]
        no_installation_sheet: bool,
    },
    /// List the products.
    Catalog {
        /// One JSON object, with lengths and pulleys.
        #[arg(long)]
        json: bool,
    },
    /// Read a belt's marking, and list the products and sizes that it can mean.
    Marking {
        /// The marking, as it is printed on the belt or in a shop.
        #[arg(required = true, value_name = "TEXT")]
        text: Vec<String>,
        /// One JSON object.
        #[arg(long)]
        json: bool,
    },
    /// Write the man pages and the completions for bash, fish, zsh and PowerShell into a folder.
    Manuals { folder: PathBuf },
}

#[derive(Args)]
pub struct Compare {
    pub file: PathBuf,
    /// List every drive, not only each product's best.
    #[arg(long)]
    pub all: bool,
    /// One JSON object.
    #[arg(long)]
    pub json: bool,
    /// Write the table to a .pdf or .csv file as well.
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Use Letter paper in place of A4.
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
