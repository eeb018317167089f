//! Standard output, messages, progress, and files that appear whole or not at all.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use spancert_verify::problem::printable;
use tempfile::NamedTempFile;

use super::failure::{Failure, Outcome};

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
        bar.enable_steady_tick(Duration::from_millis(120));
    }
    bar.with_finish(ProgressFinish::AndClear)
}

/// Fails now if [`write`] is bound to fail later, or would overwrite `input`.
pub fn ensure_writable(path: &Path, input: &Path) -> Outcome {
    if path == "-" {
        return Err(Failure::file(path, "name a file; for standard output, write /dev/stdout"));
    } else if path.is_dir() {
        return Err(Failure::file(path, "this is a folder; name a file"));
    } else if is_device(path) {
        return Ok(());
    } else if input.canonicalize().is_ok_and(|it| it == target(path)) {
        return Err(Failure::file(path, "this would overwrite the input"));
    }
    draft(&target(path)).map(drop).map_err(|it| unwritable(path, it))
}

/// Replaces a file atomically.
pub fn write(path: &Path, bytes: &[u8]) -> Outcome {
    let replace = || {
        let target = target(path);
        let mut draft = draft(&target)?;
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file().sync_data()?;
        draft.persist(&target).map(drop).map_err(|it| it.error)
    };
    let written = match is_device(path) {
        true => File::options().append(true).open(path).and_then(|mut it| it.write_all(bytes)),
        false => replace(),
    };
    written.map_err(|it| unwritable(path, it))
}

pub fn unwritable(path: &Path, error: io::Error) -> Failure {
    // The kind alone, where the message would name a draft that the user never heard of.
    let cause = match error.raw_os_error() {
        Some(_) => error.to_string(),
        None => match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".into(),
            kind => kind.to_string(),
        },
    };
    Failure::file(path, format!("cannot be written: {cause}"))
}

/// Whether the path is a device or a pipe, which must be written to and never replaced.
pub fn is_device(path: &Path) -> bool {
    let streams = ["/dev/stdout", "/dev/stderr", "/dev/fd"];
    streams.iter().any(|it| path.starts_with(it)) || path.metadata().is_ok_and(|it| !it.is_file())
}

/// The file behind any links.
fn target(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn draft(target: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = target.parent().unwrap_or(Path::new("."));
    builder.prefix(".spancert-").tempfile_in(folder)
}
