//! The words and symbols that the reports share.

use spancert_verify::certificate::{Claim, LowerBound};
use spancert_verify::{Bounds, Verdict};

/// `1`, `n`, `n²` and so on.
pub fn power(degree: u32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match degree {
        0 => "1".into(),
        1 => "n".into(),
        _ => {
            let digits = degree.to_string().into_bytes().into_iter();
            let raised = digits.map(|it| RAISED[usize::from(it - b'0')]);
            std::iter::once('n').chain(raised).collect()
        }
    }
}

/// Both bounds in a few symbols: Θ where they meet.
pub fn range(claim: Claim) -> String {
    match (claim.lower, claim.upper) {
        (LowerBound::Polynomial(0), None) => "unknown".into(),
        (LowerBound::Polynomial(0), Some(upper)) => format!("O({})", power(upper)),
        (LowerBound::Polynomial(lower), None) => format!("Ω({})", power(lower)),
        (LowerBound::Polynomial(lower), Some(upper)) if lower == upper => {
            format!("Θ({})", power(upper))
        }
        (LowerBound::Polynomial(lower), Some(upper)) => {
            format!("Ω({}) to O({})", power(lower), power(upper))
        }
        (LowerBound::Endless, _) => "infinite".into(),
        _ => "at least exponential".into(),
    }
}

pub fn verdict(bounds: &Bounds) -> &'static str {
    match bounds.verdict() {
        Verdict::ParallelismPays => "parallelism pays",
        Verdict::NoAsymptoticGain => "no asymptotic gain",
        Verdict::Open => "open",
    }
}

/// Why the verdict holds, as a sentence.
pub fn reason(bounds: &Bounds) -> &'static str {
    match bounds.verdict() {
        Verdict::ParallelismPays => "The span's upper bound is below the work's lower bound.",
        Verdict::NoAsymptoticGain if bounds.parallel_calls() => {
            "The span's lower bound reaches the work's upper bound."
        }
        Verdict::NoAsymptoticGain => "No rule that can fire has parallel calls.",
        Verdict::Open => "These bounds do not decide whether parallelism pays.",
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Rows as lines, with each column as wide as its widest cell.
pub fn table(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = cell.chars().count().max(widths[column]);
    }
    let line = |row: &Vec<String>| {
        let padding = |cell: &str, width: usize| " ".repeat(width + 2 - cell.chars().count());
        let cells = row.iter().zip(&widths);
        let line: String = cells.map(|(it, &width)| it.clone() + &padding(it, width)).collect();
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}
