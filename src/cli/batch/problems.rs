//! Which files a batch runs on, and what their rows call them.

use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use itertools::Itertools;

use super::results;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::output;
use crate::report::wording::counted;

pub struct Job {
    pub path: PathBuf,
    /// The path below the folder that was named. It never leads upwards.
    pub relative: PathBuf,
    /// The same, as the column `problem` has it.
    pub name: String,
}

#[derive(Clone, Copy)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => {
                Ok(Shard { number, count })
            }
            _ => Err("expected K/N with K from 1 to N, such as 3/10"),
        }
    }
}

/// The shard's problems, sorted by name.
pub fn find(paths: &[PathBuf], shard: Shard) -> Outcome<Vec<Job>> {
    let (mut jobs, mut skipped) = (Vec::new(), 0);
    for path in paths {
        if path.metadata().map_err(|it| Failure::file(path, it))?.is_dir() {
            let mut files = Vec::new();
            walk(path, &mut Vec::new(), &mut files)?;
            skipped += files.extract_if(.., |it| !is_problem(it)).count();
            jobs.extend(files.iter().map(|it| job(it, it.strip_prefix(path).unwrap_or(it))));
        } else if path.is_relative() && !path.components().contains(&Component::ParentDir) {
            jobs.push(job(path, path));
        } else {
            jobs.push(job(path, path.file_name().map_or(path, Path::new)));
        }
    }
    jobs = jobs.into_iter().unique_by(|it| it.path.clone()).collect();
    if !jobs.iter().map(|it| &it.name).all_unique() {
        jobs = jobs.iter().map(|it| job(&it.path, &it.path)).collect();
    }
    jobs.sort_by(|a, b| a.name.cmp(&b.name));
    if let Some((a, b)) = jobs.iter().tuple_windows().find(|(a, b)| a.name == b.name) {
        let cause =
            format!("it would share its rows with {}; name only one of them", b.path.display());
        return Err(Failure::file(&a.path, cause));
    }
    if skipped > 0 {
        let skipped = counted(skipped, "file");
        output::tell(
            "note",
            format!("skipped {skipped}: in a folder, only .ari, .trs and .xml are problems"),
        );
    }
    if jobs.is_empty() {
        return Err(Failure::input("no problem was found in the folders named"));
    }
    Ok(jobs.into_iter().skip(shard.number - 1).step_by(shard.count).collect())
}

fn job(path: &Path, relative: &Path) -> Job {
    let downwards = relative.components().filter(|it| matches!(it, Component::Normal(_)));
    let relative: PathBuf = downwards.collect();
    let name = output::plain(relative.iter().map(|it| it.display()).join("/"));
    Job {
        path: path.into(),
        relative,
        // Still the same path, but no longer a formula to a spreadsheet.
        name: if results::is_formula(&name) { format!("./{name}") } else { name },
    }
}

/// Collects the files below a folder, except hidden ones and certificates. Follows links, unless
/// they lead back to one of the folders `above`.
fn walk(folder: &Path, above: &mut Vec<PathBuf>, files: &mut Vec<PathBuf>) -> Outcome {
    let failure = |error| Failure::file(folder, error);
    let real = folder.canonicalize().map_err(failure)?;
    if above.contains(&real) {
        return Ok(());
    }
    above.push(real);
    for entry in folder.read_dir().map_err(failure)? {
        let entry = entry.map_err(failure)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        match entry.path() {
            _ if name.starts_with('.') || name.ends_with(".cert.xml") => {}
            path if path.is_dir() => walk(&path, above, files)?,
            path => files.push(path),
        }
    }
    above.pop();
    Ok(())
}

fn is_problem(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["ari", "trs", "xml"].iter().any(|it| extension.eq_ignore_ascii_case(it))
}
