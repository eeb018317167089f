//! Runs the checker as a process of its own.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use spancert_verify::{Certified, check_xml};

use super::failure::{Failure, Outcome, REFUSED, UNCERTIFIED};
use super::input::Input;
use super::{files, process};

pub struct Checker(Command);

impl Checker {
    /// The named program, or `spancert-verify` beside this one, or else this one.
    pub fn find(named: Option<&Path>) -> Outcome<Self> {
        let name = format!("spancert-verify{}", std::env::consts::EXE_SUFFIX);
        let beside = process::own_path()?.with_file_name(name);
        Ok(Checker(match named {
            Some(path) if path.is_file() => Command::new(Path::new(".").join(path)),
            Some(name) if is_in_path(name) => Command::new(name),
            Some(path) => return Err(Failure::file(path, "there is no such checker")),
            None if beside.is_file() => Command::new(beside),
            None => process::own_command("verify")?,
        }))
    }

    /// The checker's process must accept the bytes. The value that the reports need cannot leave
    /// that process, so the same bytes are checked here meanwhile, and the two must agree.
    pub fn certify(
        self,
        input: &Input,
        xml: &str,
        give_up: impl Fn() -> bool,
    ) -> Outcome<Certified> {
        let (answer, certified) = std::thread::scope(|scope| {
            let here = scope.spawn(|| check_xml(Some(&input.system.problem), xml.as_bytes()));
            (self.ask(input, xml, give_up), here.join())
        });
        let answer = answer?.ok_or_else(|| uncertified("the checker gave no answer in time"))?;
        if !answer.status.success() {
            return Err(refusal(&answer));
        }
        let certified =
            certified.unwrap_or_else(|it| std::panic::resume_unwind(it)).map_err(|it| {
                uncertified(&format!("the built-in checker rejected the certificate: {it}"))
            })?;
        match String::from_utf8_lossy(&answer.stdout).lines().eq(certified.to_string().lines()) {
            true => Ok(certified),
            false => {
                Err(uncertified("the checker did not print CERTIFIED and the certificate's bounds"))
            }
        }
    }

    fn ask(
        mut self,
        input: &Input,
        xml: &str,
        give_up: impl Fn() -> bool,
    ) -> Outcome<Option<Output>> {
        self.0.args(input.as_innermost.then_some("--as-innermost"));
        // The checker reads the user's own file, unless that was a stream.
        let own = input.path.canonicalize().ok();
        let own = own.filter(|it| input.path != Path::new("-") && it.is_file());
        let (mut copies, mut piped) = (Vec::new(), None);
        for (own, bytes) in [(own, &input.bytes[..]), (None, xml.as_bytes())] {
            let copy =
                || files::temporary(bytes, ".tmp").map(|it| copies.push_mut(it).path().to_owned());
            self.0.arg(match own.map_or_else(copy, Ok) {
                Ok(path) => path,
                // Where nothing can be written, one of the two can still go through a pipe.
                Err(_) if piped.replace(bytes).is_none() => PathBuf::from("-"),
                Err(error) => {
                    let message = format!("cannot write a temporary file for the checker: {error}");
                    return Err(Failure::input(message));
                }
            });
        }
        process::run(&mut self.0, piped.unwrap_or_default().to_vec(), give_up).map_err(|error| {
            let program = Path::new(self.0.get_program());
            Failure::file(program, format!("cannot run the checker: {error}"))
        })
    }
}

/// What a checker that did not succeed gave as its reason.
fn refusal(answer: &Output) -> Failure {
    let printed = [&answer.stdout, &answer.stderr].map(|it| String::from_utf8_lossy(it));
    let is_reason = |it: &&str| !it.is_empty() && *it != "REJECTED" && !it.starts_with("warning: ");
    let reason = printed.iter().flat_map(|it| it.lines()).find(is_reason);
    let reason = reason.unwrap_or("it gave no reason");
    uncertified(&match answer.status.code() == Some(REFUSED.into()) {
        true => format!("the checker rejected the certificate: {reason}"),
        false => format!("the checker failed ({}): {reason}", answer.status),
    })
}

fn is_in_path(name: &Path) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    name.components().count() == 1
        && std::env::split_paths(&folders).any(|it| it.join(name).is_file())
}

fn uncertified(reason: &str) -> Failure {
    Failure::new(UNCERTIFIED, reason)
}
