//! The table of counts and the score.

use itertools::Itertools;
use spancert_verify::certificate::Measure;

use super::results::{BEYOND, Row};
use crate::cli::output;
use crate::report::wording;

/// Each count includes the better bounds. The score is that of termCOMP until 2024.
pub fn table(rows: &[Row]) -> String {
    let heading =
        "measure rows O(1) O(n) O(n²) O(n³) O(poly) Ω(n) Ω(n²) Ω(n³) NON_POLY tight failed score";
    let mut table = vec![heading.split(' ').map(String::from).collect()];
    for measure in [Measure::Span, Measure::Work] {
        let rows: Vec<&Row> = rows.iter().filter(|it| it.measure == measure).collect();
        table.extend((!rows.is_empty()).then(|| counts(measure, &rows)));
    }
    let failures = rows.iter().filter(|it| !it.is_ok()).unique_by(|it| &it.problem);
    let failures = failures.counts_by(|it| &it.status).into_iter().sorted();
    let failures = failures.map(|(status, count)| {
        let status = output::plain(status);
        format!("{} with the status {status}\n", wording::counted(count, "problem"))
    });
    wording::table(&table) + &failures.collect::<String>()
}

fn counts(measure: Measure, rows: &[&Row]) -> Vec<String> {
    let all: Vec<(u32, u32)> = rows.iter().filter_map(|it| it.degrees()).collect();
    let upper = [0, 1, 2, 3, BEYOND - 1].map(|k| all.iter().filter(|it| it.1 <= k).count());
    let lower = [1, 2, 3, BEYOND].map(|k| all.iter().filter(|it| it.0 >= k).count());
    let tight = all.iter().filter(|it| it.0 == it.1 && it.1 < BEYOND).count();
    let failed = rows.iter().filter(|it| !it.is_ok()).count();
    let half = |degree: u32| 0.5_f64.powf(degree.into());
    let score = |&(lower, upper): &(u32, u32)| {
        1.0 - half(lower) + if upper < BEYOND { 1.0 + half(upper) } else { 0.0 }
    };
    let counts = [&[rows.len()][..], &upper, &lower, &[tight, failed]].concat();
    let mut cells = vec![measure.to_string()];
    cells.extend(counts.iter().map(usize::to_string));
    cells.push(format!("{:.1}", all.iter().map(score).sum::<f64>()));
    cells
}
