//! The file of results. A row is one line, and the rows of a problem are written at once.

use std::fs::{File, TryLockError};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use spancert_verify::certificate::Measure;

use super::summary;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::output;

const HEADER: &str =
    "problem,measure,lower,upper,seconds,status,function,verdict,memory_mib,options,detail";

/// The fields are the columns of [`HEADER`], in their order.
#[derive(Clone, Serialize, Deserialize)]
pub struct Row {
    pub problem: String,
    pub measure: Measure,
    pub lower: String,
    pub upper: String,
    pub seconds: String,
    pub status: String,
    pub function: String,
    pub verdict: String,
    pub memory_mib: Option<u64>,
    pub options: String,
    pub detail: String,
}

impl Row {
    pub fn is_ok(&self) -> bool {
        self.status == "ok"
    }
}

/// Whether a spreadsheet would evaluate the text.
pub fn is_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@'])
}

/// Users' text as one line that a spreadsheet takes for text.
pub fn cell(text: &str) -> String {
    let mark = if is_formula(text) || text.starts_with('\'') { "'" } else { "" };
    output::plain(format!("{mark}{text}"))
}

/// The rows of a file, without those of a problem whose writing was cut short.
pub fn read(path: &Path) -> Outcome<Vec<Row>> {
    let bytes = std::fs::read(path).map_err(|it| Failure::file(path, it))?;
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
    if !bytes.starts_with(HEADER.as_bytes()) && !HEADER.as_bytes().starts_with(bytes) {
        let cause = format!("this is no file of results: its first line is not {HEADER}");
        return Err(Failure::file(path, cause));
    }
    let end = bytes.iter().rposition(|&it| it == b'\n').map_or(0, |it| it + 1);
    let (whole, torn) = bytes.split_at(end);
    let rows: Result<Vec<Row>, _> = csv::Reader::from_reader(whole).deserialize().collect();
    let mut rows = rows.map_err(|it| Failure::file(path, it))?;
    if let Some(index) = rows.iter().position(|it| summary::degrees(it).is_none()) {
        let cause = format!("line {}: the bounds are not in the competition's notation", index + 2);
        return Err(Failure::file(path, cause));
    }
    if let Some(last) = rows.last().map(|it| it.problem.clone()) {
        let line = lines(&rows[rows.len() - 1..]);
        let name = torn.split(|&it| it == b',').next().unwrap_or_default();
        if !torn.is_empty() && line.starts_with(name) {
            while rows.pop_if(|it| it.problem == last).is_some() {}
        }
    }
    Ok(rows)
}

/// A whole file.
pub fn document(rows: &[Row]) -> Vec<u8> {
    [HEADER.as_bytes(), b"\n", &lines(rows)].concat()
}

fn lines(rows: &[Row]) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(Vec::new());
    for row in rows {
        writer.serialize(row).expect("a row is plain data");
    }
    writer.into_inner().expect("writing to memory succeeds")
}

/// A file of results that is being added to.
pub struct Results {
    path: PathBuf,
    /// Locked against a second batch.
    file: File,
    rows: Vec<Row>,
}

impl Results {
    /// Opens or creates the file. [`Results::retain`] must follow, before any row is added.
    pub fn open(path: &Path) -> Outcome<Self> {
        output::ensure_writable(path, Path::new(""))?;
        let file = lock(path)?;
        let rows = if output::is_device(path) { Vec::new() } else { read(path)? };
        Ok(Results { path: path.into(), file, rows })
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Writes the file afresh, with the header and the rows to keep.
    pub fn retain(&mut self, keep: impl Fn(&Row) -> bool) -> Outcome {
        self.rows.retain(keep);
        output::write(&self.path, &document(&self.rows))?;
        self.file = lock(&self.path)?;
        Ok(())
    }

    pub fn append(&mut self, rows: Vec<Row>) -> Outcome {
        let length = self.file.metadata().map(|it| it.len());
        if let Err(error) = self.file.write_all(&lines(&rows)) {
            // Should this fail too, `read` leaves the torn row out.
            let _ = length.and_then(|it| self.file.set_len(it));
            return Err(output::unwritable(&self.path, error));
        }
        self.rows.extend(rows);
        Ok(())
    }
}

fn lock(path: &Path) -> Outcome<File> {
    let file = File::options().append(true).create(true).open(path);
    let file = file.map_err(|it| output::unwritable(path, it))?;
    // Some network file systems have no locks, which is no reason to stop.
    if !output::is_device(path) && matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
        return Err(Failure::file(path, "another batch is writing to it; give each its own --out"));
    }
    Ok(file)
}
