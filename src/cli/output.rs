//! Standard output, messages and progress.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use spancert_verify::problem::printable;

use super::failure::{Failure, Outcome};

const TICK: Duration = Duration::from_millis(120);

/// Writes to standard output. A reader that has left is no error.
pub fn print(text: &str) -> Outcome {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::input(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes one line to standard error.
pub fn tell(kind: &str, message: impl Display) {
    let line = format!("{}: {}\n", plain(kind), plain(message));
    // With standard error gone, there is nowhere left to say so.
    let _ = io::stderr().write_all(line.as_bytes());
}

/// One line that cannot steer a terminal.
pub fn plain(text: impl Display) -> String {
    printable(&text.to_string(), usize::MAX)
}

/// A line of progress that shows only on a terminal, and vanishes when it is dropped.
pub fn progress(template: &str, length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    let bar = ProgressBar::new(length as u64).with_style(style);
    if !bar.is_hidden() {
        bar.enable_steady_tick(TICK);
    }
    bar.with_finish(ProgressFinish::AndClear)
}
