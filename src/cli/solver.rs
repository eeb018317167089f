//! `spancert solver`

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use clap::{Parser, ValueEnum};
use spancert_verify::certificate::{Inputs, LowerBound};

use super::failure::{Failure, INPUT, Outcome, UNCERTIFIED};
use super::options::{self, Measures, Search};
use super::session::{self, Analysis, Audience};
use super::{analyse, export, output};
use crate::export::cpf::{self, Version};
use crate::report::hints;
use crate::threads;

const EXAMPLES: &str = "\
Examples:
  spancert solver --name
  spancert solver --timeout=60 --category=Runtime_Complexity_Parallel_Innermost_Rewriting problem.ari
  spancert solver --timeout=60 --category=Runtime_Complexity_Innermost_Rewriting --cert problem.ari

A link to spancert that is named `solver` runs this command.";

const PARALLEL_IS_UNCERTIFIABLE: &str = "the competition cannot certify the parallel category: \
    it gives CeTA the problem itself, and so CeTA rejects a proof about PDT(R)/R";

/// Answer as the termination competition asks
#[derive(Parser)]
#[command(version, display_name = "spancert", after_help = EXAMPLES)]
pub struct Arguments {
    /// Print the tool's name
    #[arg(long = "name")]
    print_name: bool,
    /// The wall-clock limit; the answer is out before it
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = options::seconds)]
    timeout: Duration,
    /// What to bound
    #[arg(long, required_unless_present = "print_name")]
    category: Option<Category>,
    /// Follow the answer with a proof in CPF 3, and claim only what that proves
    #[arg(long)]
    cert: bool,
    /// Answer INF for an endless run, in place of the NON_POLY that older harnesses need
    #[arg(long, overrides_with = "inf")]
    inf: bool,
    /// Try each technique once, and do not spend the rest of the limit on a gap that remains
    #[arg(long)]
    one_pass: bool,
    /// The problem
    #[arg(required_unless_present = "print_name")]
    file: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Category {
    /// The span
    #[value(name = "Runtime_Complexity_Parallel_Innermost_Rewriting")]
    Parallel,
    /// The work
    #[value(name = "Runtime_Complexity_Innermost_Rewriting")]
    Sequential,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (false, Some(category), Some(file)) =
        (arguments.print_name, arguments.category, arguments.file.clone())
    else {
        return output::print("spancert\n");
    };
    let limit = arguments.timeout;
    let margin = margin(limit);
    let search = Search {
        measure: Some(match category {
            Category::Parallel => Measures::Span,
            Category::Sequential => Measures::Work,
        }),
        timeout: limit - margin,
        inputs: Some(Inputs::Any),
        cpf_only: arguments.cert,
        one_pass: arguments.one_pass,
        ..Search::default()
    };
    if arguments.cert && matches!(category, Category::Parallel) {
        output::tell("note", PARALLEL_IS_UNCERTIFIABLE);
    }
    let ((sender, receiver), inf) = (mpsc::channel(), arguments.inf);
    let work = move || drop(sender.send(answer(&file, &search, inf)));
    threads::deep().spawn(work).map_err(Failure::input)?;
    // Whatever becomes of that thread, a valid first line is out in time.
    match receiver.recv_timeout(limit - margin / 4) {
        Ok(Ok(answer)) => output::print(&answer),
        Ok(Err(failure)) if failure.code == INPUT => Err(failure),
        Ok(Err(failure)) => maybe(&failure.message).and(Err(failure)),
        Err(mpsc::RecvTimeoutError::Timeout) => maybe("no proof was checked within the time limit"),
        Err(mpsc::RecvTimeoutError::Disconnected) => {
            let reason = "the analysis crashed";
            maybe(reason).and(Err(Failure::new(UNCERTIFIED, reason)))
        }
    }
}

/// The end of the limit that the analysis leaves free, for a slow machine and for the export. In its
/// last quarter, no proof is waited for.
fn margin(limit: Duration) -> Duration {
    (Duration::from_secs(1) + limit / 30).min(limit / 3)
}

fn maybe(reason: &str) -> Outcome {
    output::print(&format!("MAYBE\n\n{}\n", output::plain(reason)))
}

fn answer(file: &Path, search: &Search, inf: bool) -> Outcome<String> {
    let Analysis { certified, run, culprits, .. } =
        session::analyse(file, search, threads::all_cores(), None, Audience::Program)?;
    let measure = run.measures[0];
    if !search.cpf_only {
        let hints = hints::find(&certified, run.view(), &culprits);
        let text = analyse::termcomp(&certified, &run, &hints);
        let is_endless = certified.bounds()[0].of(measure).lower == LowerBound::Endless;
        return Ok(if inf && is_endless { text.replacen("NON_POLY", "INF", 1) } else { text });
    }
    Ok(match cpf::export(&certified, measure, Version::Three) {
        Ok(document) => {
            output::tell("note", export::vouching(measure, document.degree));
            format!("{}\n{}", answer_for_ceta(document.degree), document.xml)
        }
        Err(reason) => {
            output::tell("note", reason);
            "MAYBE\n".into()
        }
    })
}

/// CeTA 3 does not read `O(1)`, and it reads the digits of the degree backwards. So this claims the
/// least degree that is a true bound in both directions.
fn answer_for_ceta(proved: u32) -> String {
    let holds_backwards = |degree: &u64| {
        let backwards: String = degree.to_string().chars().rev().collect();
        backwards.parse().is_ok_and(|it: u64| it >= proved.into())
    };
    let degree = (proved.into()..).find(holds_backwards).expect("a row of nines reads the same");
    format!("WORST_CASE(?,O(n^{degree}))")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_is_a_true_bound_in_both_directions() {
        let table = [(0, 0), (1, 1), (9, 9), (10, 11), (12, 12), (20, 22), (91, 99), (100, 101)];
        for (proved, claimed) in table {
            assert_eq!(answer_for_ceta(proved), format!("WORST_CASE(?,O(n^{claimed}))"));
        }
    }
}
