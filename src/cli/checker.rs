//! Runs the checker as a process of its own.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use spancert_verify::{Certified, check_xml};
use tempfile::NamedTempFile;

use super::failure::{Failure, Outcome, UNCERTIFIED};
use super::input::Input;
use super::process;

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
        let printed = String::from_utf8_lossy(&answer.stdout);
        if !answer.status.success() {
            let said = format!("{printed}\n{}", String::from_utf8_lossy(&answer.stderr));
            let said = said
                .lines()
                .find(|it| !it.is_empty() && *it != "REJECTED" && !it.starts_with("warning: "));
            let said = said.unwrap_or("it gave no reason");
            return Err(uncertified(&match answer.status.code() {
                Some(1) => format!("the checker rejected the certificate: {said}"),
                _ => format!("the checker failed ({}): {said}", answer.status),
            }));
        }
        let certified =
            certified.unwrap_or_else(|it| std::panic::resume_unwind(it)).map_err(|it| {
                uncertified(&format!("the built-in checker rejected the certificate: {it}"))
            })?;
        match printed.lines().eq(certified.to_string().lines()) {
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
            let copy = || copy(bytes, ".tmp").map(|it| copies.push_mut(it).path().to_owned());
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

fn is_in_path(name: &Path) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    name.components().count() == 1
        && std::env::split_paths(&folders).any(|it| it.join(name).is_file())
}

/// A temporary file with these bytes.
pub fn copy(bytes: &[u8], suffix: &str) -> io::Result<NamedTempFile> {
    let mut file = tempfile::Builder::new().prefix("spancert-").suffix(suffix).tempfile()?;
    file.write_all(bytes)?;
    Ok(file)
}

fn uncertified(reason: &str) -> Failure {
    Failure::new(UNCERTIFIED, reason)
}
