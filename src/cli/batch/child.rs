//! One problem of a batch: `spancert analyse` in a process of its own.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::{Command, Output};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use spancert_verify::certificate::{Growth, Measure};

use super::Arguments;
use super::problems::Job;
use super::results::{self, Row};
use crate::cli::failure::{Failure, INPUT, Outcome, UNCERTIFIED};
use crate::cli::options::Search;
use crate::cli::{files, output, process, session};
use crate::report::json::{Ending, Order, Report};

/// How far a process may overrun its timeout before it is killed.
const OVERRUN: Duration = Duration::from_secs(20);

/// What a process says as it runs out of memory, in Rust, in the SAT solver or for a stack.
const EXHAUSTED: [&str; 5] = [
    "memory allocation of",
    "bad_alloc",
    "out of memory",
    "cannot start a thread",
    "failed to spawn thread",
];

/// How an exit status names the signals that ask a process to stop. A scheduler sends one to every
/// process of its job, so it may reach a problem's process or its checker before the batch.
const STOP_SIGNALS: [&str; 3] = ["(SIGTERM)", "(SIGINT)", "(SIGHUP)"];

pub struct Finished {
    pub rows: Vec<Row>,
    /// What the process wrote to standard error.
    pub messages: String,
}

/// The options that decide what a row says. Rows with different ones are not to be mixed.
pub fn options(arguments: &Arguments) -> String {
    let search = &arguments.search;
    output::plain(settings(search, Some(arguments.threads).filter(|it| it.get() > 1)).join(" "))
}

/// Options of `analyse`, without their dashes.
fn settings(search: &Search, threads: Option<NonZeroUsize>) -> Vec<String> {
    let settings = [
        Some(format!("timeout={}", search.timeout.as_secs_f64())),
        threads.map(|it| format!("threads={it}")),
        search.function.as_ref().map(|it| format!("function={it}")),
        search.each_function.then(|| "each-function".into()),
        search.inputs.map(|it| format!("inputs={it}")),
        search.as_innermost.then(|| "as-innermost".into()),
        search.cpf_only.then(|| "cpf-only".into()),
        search.coq.then(|| "coq".into()),
        search.one_pass.then(|| "one-pass".into()),
    ];
    settings.into_iter().flatten().collect()
}

pub fn certificate(arguments: &Arguments, job: &Job) -> Option<PathBuf> {
    let mut path = arguments.certificates.as_ref()?.join(&job.relative);
    path.as_mut_os_string().push(".cert.xml");
    Some(path)
}

/// The problem's rows, unless `stop` was set meanwhile. An error is one that ends the batch.
pub fn run(arguments: &Arguments, job: &Job, stop: &AtomicBool) -> Outcome<Option<Finished>> {
    let mut command = command(arguments, job)?;
    let (started, stopped) = (Instant::now(), || stop.load(Ordering::Relaxed));
    // The search plans for the time of one checker only.
    let second_check = if arguments.search.coq { session::CHECK_PATIENCE } else { Duration::ZERO };
    let patience = arguments.search.timeout + second_check + OVERRUN;
    let give_up = || stopped() || started.elapsed() > patience;
    let output = process::run(&mut command, Vec::new(), give_up).map_err(|error| {
        Failure::input(format!("cannot start a process for {}: {error}", job.name))
    })?;
    let seconds = format!("{:.3}", started.elapsed().as_secs_f64());
    let stderr = output.as_ref().map_or(&[][..], |it| &it.stderr);
    let messages = String::from_utf8_lossy(stderr).into_owned();
    let report = output.as_ref().and_then(|it| serde_json::from_slice::<Report>(&it.stdout).ok());
    let (status, detail) = status(output.as_ref(), report.as_ref(), &messages);
    let interrupted = status == results::INTERRUPTED;
    if stopped() && (interrupted || report.is_none()) {
        return Ok(None);
    }
    let blank = |measure| Row {
        problem: job.name.clone(),
        measure,
        lower: "?".into(),
        upper: "?".into(),
        seconds: seconds.clone(),
        status: status.into(),
        function: String::new(),
        verdict: String::new(),
        memory_mib: None,
        options: options(arguments),
        detail: results::cell(&detail),
        inputs: arguments.search.inputs,
        lower_growth: None,
        upper_growth: None,
    };
    let blanks = arguments.search.measures().iter().copied().map(blank);
    let rows = match report {
        Some(report) if !interrupted => blanks.flat_map(|it| filled(it, &report)).collect(),
        _ => blanks.collect(),
    };
    Ok(Some(Finished { rows, messages }))
}

fn command(arguments: &Arguments, job: &Job) -> Outcome<Command> {
    let mut command = process::own_command("analyse")?;
    let settings = settings(&arguments.search, Some(arguments.threads));
    command.args(settings.iter().map(|it| format!("--{it}"))).arg("--format=json");
    if arguments.search.inputs.is_none() && !arguments.search.cpf_only {
        // A row has no place for the shallow inputs that `analyse` tries by default.
        command.arg("--inputs=any");
    }
    command.arg(format!("--memory={}", arguments.memory));
    if let [measure] = arguments.search.measures() {
        command.arg(format!("--measure={measure}"));
    }
    let certificate = certificate(arguments, job);
    if let Some(folder) = certificate.as_ref().and_then(|it| it.parent()) {
        std::fs::create_dir_all(folder).map_err(|it| files::unwritable(folder, it))?;
    }
    for (flag, path) in
        [("--certificate=", &certificate), ("--checker=", &arguments.search.checker)]
    {
        command.args(path.as_ref().map(|it| [flag.as_ref(), it.as_os_str()].join("".as_ref())));
    }
    command.arg("--").arg(&job.path);
    Ok(command)
}

/// The status of the rows, and the cause of a failure.
fn status(
    output: Option<&Output>,
    report: Option<&Report>,
    messages: &str,
) -> (&'static str, String) {
    let Some(output) = output else {
        return ("timeout", "killed long after its timeout".into());
    };
    let code = output.status.code().and_then(|it| u8::try_from(it).ok());
    let error = messages.lines().find_map(|it| it.strip_prefix("error: "));
    let detail = error.map_or_else(|| output.status.to_string(), String::from);
    let signalled = STOP_SIGNALS.iter().any(|it| detail.contains(it));
    let status = match (code, report) {
        (_, Some(report)) if report.run.search == Ending::Interrupted => results::INTERRUPTED,
        (None | Some(UNCERTIFIED), _) if signalled => results::INTERRUPTED,
        (Some(0), Some(report)) if report.run.search == Ending::Crashed => "crash",
        (Some(0), Some(_)) => return ("ok", String::new()),
        (_, Some(_)) => "unsaved",
        _ if EXHAUSTED.iter().any(|it| messages.contains(it)) => "out-of-memory",
        (Some(INPUT), _) => "error",
        (Some(UNCERTIFIED), _) => "rejected",
        _ => "crash",
    };
    (status, detail)
}

/// A row for each set of start terms in the report.
fn filled(blank: Row, report: &Report) -> impl Iterator<Item = Row> {
    let growth = |Order { degree, logs }| Growth { degree, logs };
    report.results.iter().map(move |entry| {
        let range = match blank.measure {
            Measure::Span => &entry.span,
            Measure::Work => &entry.work,
        };
        Row {
            lower: range.lower.clone(),
            upper: range.upper.clone(),
            lower_growth: range.lower_growth.map(growth),
            upper_growth: range.upper_growth.map(growth),
            function: results::cell(entry.function.as_deref().unwrap_or_default()),
            verdict: entry.verdict.clone(),
            memory_mib: report.run.peak_memory_mib,
            ..blank.clone()
        }
    })
}
