//! The checker's command line.

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::limits::on_deep_stack;
use crate::problem::error::printable;
use crate::problem::{ReadOptions, load, read};
use crate::{Failure, check_xml};

const USAGE: &str = "Usage: spancert-verify [--as-innermost] PROBLEM CERTIFICATE";

const HELP: &str = "\
Checks that a certificate proves its bounds on the span and the work of a rewrite system.

Arguments:
  PROBLEM      The system, in ARI, XTC or WST; - for standard input
  CERTIFICATE  What `spancert analyse --certificate` wrote; - for standard input

Options:
      --as-innermost  Accept a problem that asks for another strategy or other start terms
  -h, --help          Print this help
  -V, --version       Print the version

Exit codes:
  0  CERTIFIED, followed by the bounds
  1  REJECTED, followed by the step and the reason
  2  A file cannot be read, or the usage is wrong

Example:
  spancert-verify doubles.trs doubles.cert.xml
";

/// The exit code and the standard output, or an error's message.
type Outcome = Result<(u8, String), String>;

/// Runs the command `spancert-verify` on its arguments, without the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let arguments = arguments.into_iter().collect();
    let outcome = on_deep_stack(|| command(arguments)).unwrap_or_else(|it| Err(it.cause().into()));
    let printed = outcome.and_then(|(code, text)| {
        let mut out = io::stdout();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            // A reader that has left still gets the verdict as the exit code.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(format!("cannot write the result: {error}"))
            }
            _ => Ok(code),
        }
    });
    ExitCode::from(printed.unwrap_or_else(|message| {
        tell("error", message);
        2
    }))
}

fn command(arguments: Vec<OsString>) -> Outcome {
    let (mut options, mut paths) = (ReadOptions::default(), Vec::new());
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        match &*argument.to_string_lossy() {
            "-h" | "--help" => return Ok((0, format!("{USAGE}\n\n{HELP}"))),
            "-V" | "--version" => {
                return Ok((0, format!("spancert-verify {}\n", env!("CARGO_PKG_VERSION"))));
            }
            "--as-innermost" => options.as_innermost = true,
            "--" => paths.extend(arguments.by_ref().map(PathBuf::from)),
            option if option.starts_with('-') && option != "-" => {
                return Err(format!("unknown option {}\n{USAGE}", printable(option, 60)));
            }
            _ => paths.push(PathBuf::from(&argument)),
        }
    }
    match &paths[..] {
        [problem, certificate] if problem == "-" && certificate == "-" => {
            Err("only one of the two files can be standard input".into())
        }
        [problem, certificate] => verify(problem, certificate, &options),
        _ => Err(format!("expected a problem and a certificate\n{USAGE}")),
    }
}

fn verify(problem: &Path, certificate: &Path, options: &ReadOptions) -> Outcome {
    let name = |path: &Path| printable(&path.to_string_lossy(), usize::MAX);
    let bytes = |path| load(path).map_err(|error| format!("{}: {error}", name(path)));
    let reading =
        read(&bytes(problem)?, options).map_err(|error| format!("{}:{error}", name(problem)))?;
    for warning in &reading.warnings {
        tell("warning", format!("{}:{warning}", name(problem)));
    }
    match check_xml(Some(&reading.problem), &bytes(certificate)?) {
        Ok(certified) => {
            reading.notes.iter().for_each(|note| tell("note", note));
            Ok((0, certified.to_string()))
        }
        Err(Failure::Rejected(rejection)) => {
            Ok((1, format!("REJECTED\n{}\n", printable(&rejection.to_string(), 2_000))))
        }
        Err(Failure::Unreadable(error)) => Err(format!("{}:{error}", name(certificate))),
    }
}

fn tell(kind: &str, message: impl Display) {
    // With standard error gone, there is nowhere left to say so.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}
