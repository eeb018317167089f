//! `spancert analyse`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use spancert_verify::Certified;
use spancert_verify::certificate::Inputs;

use super::failure::{Failure, Outcome};
use super::options::{Measures, Search};
use super::session::Audience;
use super::{checker, files, output, process, session};
use crate::report::hints::{self, Hint};
use crate::report::json::{self, Ending, Run};
use crate::report::{html, text};
use crate::threads;

const EXAMPLES: &str = "\
Examples:
  spancert analyse doubles.trs
  spancert analyse doubles.trs --each-function --certificate doubles.cert.xml
  spancert analyse - --measure work --format termcomp < problem.ari

Exit codes:
  0  Any answer, even one without a bound
  2  Bad input or usage, or a file that cannot be written
  3  A checker did not accept the certificate; no bound is shown";

/// Prove bounds on the span and the work of a rewrite system
///
/// The search ends when the bounds meet or nothing is left to try. While a gap remains, it goes on
/// with more effort and tells the bounds so far. At the timeout, or on Ctrl-C, the best bounds are
/// checked and reported.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The system, in ARI, XTC or WST; - for standard input
    file: PathBuf,
    #[command(flatten)]
    search: Search,
    /// How many searches run at once [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// How to report
    #[arg(long, default_value = "text")]
    format: Format,
    /// Write the certificate to this file
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// Write the bounds, the hints and the proof as one self-contained page
    #[arg(long, value_name = "OUT")]
    html: Option<PathBuf>,
    /// Log what the search tries on standard error: each task with its time, reason and gain
    #[arg(long)]
    verbose: bool,
    /// How `batch` caps the memory of its processes.
    #[arg(long, hide = true)]
    memory: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// The bounds and the verdict
    Text,
    /// The same for programs, as in schemas/result.schema.json
    Json,
    /// The competition's answer for one measure (span by default), then the proof
    Termcomp,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut search = Search { cap_mib: arguments.memory, ..arguments.search.clone() };
    if arguments.format == Format::Termcomp
        && (*search.measure.get_or_insert(Measures::Span) == Measures::Both || search.each_function)
    {
        return Err(Failure::input(
            "--format termcomp gives one answer: use --measure span or --measure work, without --each-function",
        ));
    }
    if arguments.format == Format::Termcomp
        && *search.inputs.get_or_insert(Inputs::Any) != Inputs::Any
    {
        return Err(Failure::input(
            "--format termcomp speaks of the worst case: use --format text or json with --inputs shallow",
        ));
    }
    let threads = arguments.threads.map_or_else(threads::all_cores, usize::from);
    if let Some(Err(error)) = arguments.memory.map(|it| process::limit_memory(it, threads)) {
        return Err(Failure::input(format!("cannot limit the memory: {error}")));
    }
    if arguments.verbose {
        session::log_the_search();
    }
    let (out, page) = (arguments.certificate.as_deref(), arguments.html.as_deref());
    if let Some(page) = page {
        files::ensure_writable(page, Some(&arguments.file))?;
        if out.is_some_and(|out| files::target(out) == files::target(page)) {
            return Err(Failure::file(page, "the page and the certificate need a file each"));
        }
    }
    let audience = match arguments.format {
        Format::Text => Audience::Person,
        Format::Json | Format::Termcomp => Audience::Program,
    };
    let session::Analysis { certified, run, culprits, saved } =
        session::analyse(&arguments.file, &search, threads, out, audience)?;
    let hints = hints::find(&certified, run.view(), &culprits);
    let page_saved = page.map_or(Ok(()), |page| {
        files::write(page, html::page(&certified, run.view(), &hints).as_bytes())
    });
    output::print(&match arguments.format {
        Format::Text => {
            let summary = text::summary(&certified, run.view());
            summary + &remarks(&run) + &text::hints(&certified, &hints)
        }
        Format::Termcomp => termcomp(&certified, &run, &hints),
        Format::Json => {
            let report = json::report(&certified, hints, run);
            serde_json::to_string_pretty(&report).expect("the report is plain data") + "\n"
        }
    })?;
    saved.and(page_saved)
}

/// The competition's answer for the one measure of the run, then a readable proof.
pub fn termcomp(certified: &Certified, run: &Run, hints: &[Vec<Hint>]) -> String {
    let answer = certified.bounds()[0].of(run.measures[0]).answer();
    format!("{answer}\n\n{}\n{}", text::proof(certified, run.view(), hints), remarks(run))
}

fn remarks(run: &Run) -> String {
    let ending = match run.search {
        Ending::Finished => "",
        Ending::Timeout => " The search ran out of time: a longer --timeout may find more.",
        Ending::Interrupted => " The search was interrupted: these are the best bounds so far.",
        Ending::Crashed => " A part of the search failed, so a bound may be missing.",
    };
    let notes: String = run.notes.iter().map(|it| format!("Note: {it}\n")).collect();
    let checkers = match run.checkers.iter().any(|name| name == checker::VERIFIED) {
        true => "the checker, and by the one that is verified in Coq",
        false => "the checker",
    };
    format!("{notes}Certified by {checkers}; {:.2} s in all.{ending}\n", run.seconds)
}
