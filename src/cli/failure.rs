//! How a command fails, and with which exit code.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use super::output;

/// A certificate that the user brought is rejected, or cannot be exported.
pub const REFUSED: u8 = 1;
/// Bad input or usage, or a file that cannot be read or written.
pub const INPUT: u8 = 2;
/// The search's own certificate did not pass the checker.
pub const UNCERTIFIED: u8 = 3;
/// Interrupted before the work was done, as shells report it.
pub const INTERRUPTED: u8 = 130;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub code: u8,
    pub message: String,
}

impl Failure {
    pub fn new(code: u8, message: impl Display) -> Self {
        let message = message.to_string();
        Failure { code, message }
    }

    pub fn input(message: impl Display) -> Self {
        Failure::new(INPUT, message)
    }

    pub fn file(path: &Path, cause: impl Display) -> Self {
        Failure::input(format!("{}: {cause}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        output::tell("error", self.message);
        ExitCode::from(self.code)
    }
}
