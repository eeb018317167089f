//! One problem from its file to its certified bounds: read, search, write, check.

use std::cell::{OnceCell, RefCell};
use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use spancert_verify::Certified;
use spancert_verify::certificate::{Certificate, Inputs};

use super::checker::{self, Checker};
use super::failure::{Failure, Outcome, UNCERTIFIED};
use super::input::{self, Input};
use super::interim::Interim;
use super::options::Search;
use super::{files, output, process};
use crate::analysis::{self, Searched};
use crate::budget::Budget;
use crate::memory;
use crate::portfolio::{DEEPENING_MIB, Goal, Progress};
use crate::report::json::{Ending, Run};
use crate::report::view::View;
use crate::rewriting::System;
use crate::tuples::blame::Culprit;

/// How long the checker may take. It limits its own effort, so this only ends one that hangs.
pub const CHECK_PATIENCE: Duration = Duration::from_secs(60);
/// How long it may still take once the user has interrupted.
const INTERRUPTED_PATIENCE: Duration = Duration::from_secs(5);

const TOO_LARGE: &str = "a better bound was left out, as its proof is too large to check";
const FULL: &str =
    "one certificate has no room for all functions; analyse those left unknown with --function";

/// Who waits for the result. Only a person is told the bounds so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Audience {
    Person,
    Program,
}

pub struct Analysis {
    pub certified: Certified,
    pub run: Run,
    /// For each proof, the recursions to blame for its missing and loose upper bounds.
    pub culprits: Vec<Vec<Culprit>>,
    /// Whether the certificate was written. If not, the bounds are still worth showing.
    pub saved: Outcome,
}

/// From now on, each task of the search gets a line on standard error.
pub fn log_the_search() {
    env_logger::Builder::new()
        .filter_module(env!("CARGO_CRATE_NAME"), log::LevelFilter::Info)
        .format(|out, record| writeln!(out, "search: {}", output::plain(record.args())))
        .init();
}

pub fn analyse(
    file: &Path,
    search: &Search,
    threads: usize,
    out: Option<&Path>,
    audience: Audience,
) -> Outcome<Analysis> {
    let checker = Checker::find(search.checker.as_deref())?;
    let verified = search.coq.then(Checker::find_verified).transpose()?;
    out.map_or(Ok(()), |out| files::ensure_writable(out, Some(file)))?;
    let bytes = input::load(file)?;
    // Waiting for standard input is not counted, and Ctrl-C simply ends it.
    let (started, interrupted) = (Instant::now(), process::catch_interrupts());
    let mut input = Input::read(file, bytes, search.as_innermost)?;
    let bar = match log::log_enabled!(log::Level::Info) {
        true => ProgressBar::hidden(),
        false => output::progress("{spinner} {elapsed} {wide_msg}", 0),
    };
    let system = analysis::without_repeats(&input.system, search.allowed());
    let deadline = started + analysis::search_time(&system, search.timeout);
    let budget = Budget::until_stopped(deadline, interrupted.clone());
    let interim = RefCell::new(Interim::new(started, deadline));
    let progress = |told: Progress| match told {
        Progress::Trying(task) => bar.set_message(task.to_owned()),
        Progress::SoFar(proofs) if audience == Audience::Person && !search.one_pass => {
            let mut interim = interim.borrow_mut();
            if let Some(certificate) = interim.due(&system, proofs, Instant::now())
                && let Ok(certified) =
                    certify_meanwhile(&certificate, &input, &checker, verified.as_ref(), &budget)
            {
                let view = View { measures: search.measures(), inputs: search.inputs };
                let lines = interim.news(&certified, view);
                bar.suspend(|| lines.iter().for_each(|line| output::tell("so far", line)));
            }
        }
        Progress::SoFar(_) => {}
    };
    let found = find(file, &system, search, threads, &budget, &progress)?;
    let ending = ending(&found, interrupted.load(Ordering::Relaxed));
    let crashes: Vec<String> = found.crashes.iter().map(output::plain).collect();
    bar.suspend(|| crashes.iter().for_each(|crash| output::tell("error", crash)));

    bar.set_message("checking the certificate");
    let save = |xml: &str| out.map_or(Ok(()), |out| files::write(out, xml.as_bytes()));
    let (mut checkers, checking) = (vec![checker::RUST.into()], Instant::now());
    let (certified, saved) = if found.is_blank() && search.checker.is_none() && !search.coq {
        // There is no bound to vouch for, and on a very large problem the checker's own process
        // would take seconds past the timeout to read it all again.
        let certified =
            spancert_verify::check(&input.system.problem, found.certificate).map_err(|it| {
                Failure::new(UNCERTIFIED, format!("the checker refused the problem: {it}"))
            })?;
        let saved = if out.is_some() { save(&as_xml(certified.certificate())?) } else { Ok(()) };
        (certified, saved)
    } else {
        let xml = as_xml(&found.certificate)?;
        let saved = save(&xml);
        let kept = |failure| keep(failure, &xml, out.filter(|_| saved.is_ok()));
        let certified =
            checker.certify(&input, &xml, out_of_patience(&interrupted)).map_err(kept)?;
        if let Some(verified) = verified {
            let note = verified.confirm(&input, &xml, &certified, out_of_patience(&interrupted));
            input.notes.extend(note.map_err(kept)?);
            checkers.push(checker::VERIFIED.into());
        }
        (certified, saved)
    };
    let seconds = |since: Instant| since.elapsed().as_millis() as f64 / 1000.0;
    let full = if search.each_function { FULL } else { TOO_LARGE };
    let run = Run {
        problem: file.to_string_lossy().into(),
        measures: search.measures().to_vec(),
        inputs: search.inputs,
        notes: input
            .notes
            .into_iter()
            .chain(found.full.then(|| full.into()))
            .chain(crashes)
            .collect(),
        warnings: input.warnings,
        search: ending,
        checkers,
        seconds: seconds(started),
        check_seconds: seconds(checking),
        peak_memory_mib: memory::peak_mib(),
    };
    Ok(Analysis { certified, run, culprits: found.culprits, saved })
}

/// Bounds so far pass the same checkers as the final ones, but only while the search has time.
fn certify_meanwhile(
    certificate: &Certificate,
    input: &Input,
    checker: &Checker,
    verified: Option<&Checker>,
    budget: &Budget,
) -> Outcome<Certified> {
    let xml = as_xml(certificate)?;
    let certified = checker.certify(input, &xml, || budget.is_spent())?;
    if let Some(verified) = verified {
        verified.confirm(input, &xml, &certified, || budget.is_spent())?;
    }
    Ok(certified)
}

fn as_xml(certificate: &Certificate) -> Outcome<String> {
    certificate.to_xml().map_err(|error| {
        Failure::new(UNCERTIFIED, format!("the certificate cannot be written as XML: {error}"))
    })
}

fn ending(found: &Searched, interrupted: bool) -> Ending {
    if found.cut_short && interrupted {
        Ending::Interrupted
    } else if !found.crashes.is_empty() {
        Ending::Crashed
    } else if found.cut_short {
        Ending::Timeout
    } else {
        Ending::Finished
    }
}

/// One proof, or one for each function, as the options ask.
fn find(
    file: &Path,
    system: &Arc<System>,
    search: &Search,
    threads: usize,
    budget: &Budget,
    progress: &dyn Fn(Progress),
) -> Outcome<Searched> {
    let function = search.function.as_ref().map(|it| analysis::function(system, it));
    let goal = Goal {
        function: function.transpose().map_err(|it| Failure::file(file, it))?,
        inputs: if search.cpf_only { Some(Inputs::Any) } else { search.inputs },
        allowed: search.allowed(),
        deepen: !search.one_pass,
        // At the cap the process dies with all its bounds, and more is allocated than is resident.
        deepening_mib: search.cap_mib.map_or(DEEPENING_MIB, |cap| DEEPENING_MIB.min(cap / 3)),
        ..Goal::new(search.measures().to_vec(), threads)
    };
    if search.each_function && !system.rules().is_empty() {
        return Ok(analysis::each::search(system, &goal, budget, progress));
    }
    Ok(analysis::search(system, &goal, budget, progress))
}

/// Tells whether a checker that starts now has had its time.
fn out_of_patience(interrupted: &AtomicBool) -> impl Fn() -> bool {
    let (started, noticed) = (Instant::now(), OnceCell::new());
    move || {
        started.elapsed() > CHECK_PATIENCE
            || interrupted.load(Ordering::Relaxed)
                && noticed.get_or_init(Instant::now).elapsed() > INTERRUPTED_PATIENCE
    }
}

/// Keeps a certificate that did not pass, and says where.
fn keep(mut failure: Failure, xml: &str, saved: Option<&Path>) -> Failure {
    if failure.code != UNCERTIFIED {
        return failure;
    }
    let kept = saved.map(Path::to_owned).or_else(|| {
        let copy = files::temporary(xml.as_bytes(), ".rejected.xml").ok()?;
        copy.into_temp_path().keep().ok()
    });
    failure.message += ". No bound is shown";
    if let Some(path) = kept {
        failure.message +=
            &format!(". The certificate is kept for a bug report: {}", path.display());
    }
    failure
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::portfolio::{Crash, Fault, certificate};
    use crate::rewriting::Problem;

    #[test]
    fn a_search_with_a_crash_has_not_finished() {
        let problem = Problem { signature: Vec::new(), rules: Vec::new() };
        let mut found = Searched {
            certificate: certificate(&problem, Vec::new()),
            cut_short: false,
            full: false,
            culprits: Vec::new(),
            crashes: Vec::new(),
        };
        assert!(ending(&found, false) == Ending::Finished);
        found.crashes.push(Crash { task: "a task".into(), fault: Fault::Panic("a bug".into()) });
        assert!(ending(&found, false) == Ending::Crashed);
    }
}
