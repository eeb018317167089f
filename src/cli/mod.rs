//! The command line: one file a command, then what the commands share.

mod analyse;
mod batch;
mod completions;
mod convert;
mod eval;
mod explain;
mod export;
mod man;
mod merge;
mod solver;
mod tuples;

mod checker;
mod failure;
mod files;
mod input;
mod interim;
mod options;
mod output;
mod process;
mod session;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::threads;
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
    Merge(merge::Arguments),
    Explain(explain::Arguments),
    Eval(eval::Arguments),
    Tuples(tuples::Arguments),
    Export(export::Arguments),
    Convert(convert::Arguments),
    Solver(solver::Arguments),
    /// Check a certificate against a problem, as spancert-verify does
    #[command(disable_help_flag = true)]
    Verify {
        /// [--as-innermost] PROBLEM CERTIFICATE
        #[arg(allow_hyphen_values = true, value_hint = clap::ValueHint::FilePath)]
        arguments: Vec<OsString>,
    },
    Completions(completions::Arguments),
    Man(man::Arguments),
}

/// Runs the command `spancert` on the arguments of this process.
pub fn run() -> ExitCode {
    let program = std::env::args_os().next().unwrap_or_default();
    let command = match Path::new(&program).file_stem() {
        Some(name) if name == "solver" => Command::Solver(solver::Arguments::parse()),
        _ => Arguments::parse().command,
    };
    threads::on_deep_stack(|| dispatch(command))
        .unwrap_or_else(|error| Err(Failure::input(format!("cannot start a thread: {error}"))))
        .unwrap_or_else(Failure::report)
}

fn dispatch(command: Command) -> Outcome<ExitCode> {
    match command {
        Command::Analyse(arguments) => analyse::run(&arguments),
        Command::Batch(arguments) => batch::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Eval(arguments) => eval::run(&arguments),
        Command::Tuples(arguments) => tuples::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Solver(arguments) => solver::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        Command::Man(arguments) => man::run(&arguments),
        Command::Verify { arguments } => return Ok(spancert_verify::run(arguments)),
    }?;
    Ok(ExitCode::SUCCESS)
}
