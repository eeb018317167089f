//! The command line: one file a command, then what the commands share.

mod analyse;
mod batch;

mod checker;
mod failure;
mod input;
mod options;
mod output;
mod process;
mod session;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use spancert_verify::limits;

use failure::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  spancert analyse doubles.trs --certificate doubles.cert.xml
  spancert verify doubles.trs doubles.cert.xml
  spancert explain doubles.cert.xml --html doubles.html
  spancert batch problems/ --out results.csv

Each command has its own --help, with examples.";

/// Certified bounds on the span and the work of term rewrite systems.
///
/// The work is the number of innermost steps that one processor takes, and the span the number
/// that unboundedly many take. No bound is shown before an independent checker has verified it.
#[derive(Parser)]
#[command(name = "spancert", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(alias = "analyze")]
    Analyse(analyse::Arguments),
    Batch(batch::Arguments),
    /// Check a certificate against a problem, as spancert-verify does
    #[command(disable_help_flag = true)]
    Verify {
        /// [--as-innermost] PROBLEM CERTIFICATE
        #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::FilePath)]
        arguments: Vec<OsString>,
    },
}

/// Runs the command `spancert` on the arguments of this process.
pub fn run() -> ExitCode {
    let command = Arguments::parse().command;
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    let outcome = match thread.spawn(|| dispatch(command)) {
        Ok(running) => running
            .join()
            .unwrap_or_else(|it| std::panic::resume_unwind(it)),
        Err(error) => Err(Failure::input(format!("cannot start a thread: {error}"))),
    };
    outcome.unwrap_or_else(Failure::report)
}

fn dispatch(command: Command) -> Outcome<ExitCode> {
    match command {
        Command::Analyse(arguments) => analyse::run(&arguments),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::Verify { arguments } => return Ok(spancert_verify::run(arguments)),
    }?;
    Ok(ExitCode::SUCCESS)
}
