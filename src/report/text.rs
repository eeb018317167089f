//! Reports as plain text.

use itertools::Itertools;
use spancert_verify::certificate::lower::{Criterion, Family};
use spancert_verify::certificate::{Growth, GrowthClaim, LowerGrowth, Measure};
use spancert_verify::{Bounds, Certified, Verdict};

use super::hints::{CURE, Hint};
use super::notation::{Notation, unambiguous};
use super::steps::account;
use super::view::{Class, View, pays_only_on_shallow};
use super::witness;
use super::wording::{
    BUT_SHALLOW, BY_HEIGHT, MEANING, SHALLOW, at_least, by_height, counted, heading, range, reason,
    table, verdict,
};
use crate::rewriting::{Problem, print};

/// More hints than this would bury the bounds.
const MOST_HINTS: usize = 10;
/// A hint names no more functions than this.
const MOST_FUNCTIONS: usize = 5;
/// The column at which the values of one proof begin.
const LABEL_WIDTH: usize = 13;

/// The bounds and the verdict, in full for one proof or as a table for several, and how to read them.
pub fn summary(certified: &Certified, view: View) -> String {
    let (problem, proofs) = (&certified.certificate().problem, certified.bounds());
    let has_shallow = view.shows_shallow(proofs);
    let (bounds, legend) = match proofs {
        [proof] => (details(&Notation::new(problem), proof, view), legend(proof, view)),
        _ if has_shallow => (overview(problem, proofs, view), format!("{BY_HEIGHT}\n")),
        _ => (overview(problem, proofs, view), String::new()),
    };
    let shallow = if has_shallow { format!("{SHALLOW}\n") } else { String::new() };
    format!("{bounds}\n{MEANING}\n{shallow}{legend}")
}

/// The hints of all proofs. One that several proofs share is told once.
pub fn hints(certified: &Certified, hints: &[Vec<Hint>]) -> String {
    let problem = &certified.certificate().problem;
    let functions = certified.bounds().iter().map(Bounds::function);
    let pairs = hints.iter().zip(functions);
    let pairs = pairs.flat_map(|(hints, function)| hints.iter().map(move |hint| (hint, function)));
    let functions_of = pairs.into_group_map();
    let mut text = String::new();
    for hint in hints.iter().flatten().unique().take(MOST_HINTS) {
        let mut scope = String::new();
        if hints.len() > 1 {
            let functions = &functions_of[hint];
            let names =
                functions.iter().map(|it| it.map_or("(any)", |it| print::name(problem, it)));
            let more = if functions.len() > MOST_FUNCTIONS { " and others" } else { "" };
            scope = format!(" for {}{more}", names.take(MOST_FUNCTIONS).join(", "));
        }
        text += &format!("\nHint{scope} (not certified): {}\n", hint.message);
        text.extend(hint.rules.iter().map(|rule| format!("    {rule}\n")));
        if !hint.cure.is_empty() {
            text += &format!("{CURE}\n");
            text.extend(hint.cure.iter().map(|rule| format!("    {rule}\n")));
        }
    }
    if functions_of.len() > MOST_HINTS {
        let rest = counted(functions_of.len() - MOST_HINTS, "more hint");
        text += &format!("\nLeft out: {rest}. The JSON and the page have all.\n");
    }
    text
}

/// The summary, the hints, the rules, and every step of every proof.
pub fn proof(certified: &Certified, view: View, found: &[Vec<Hint>]) -> String {
    let certificate = certified.certificate();
    let system = unambiguous(&certificate.problem);
    let (problem, notation) = (&system.problem, Notation::new(&system.problem));
    let mut text = summary(certified, view) + &hints(certified, found) + "\nRules\n";
    for (index, rule) in problem.rules.iter().enumerate() {
        text += &format!("  {index}: {}\n", print::rule(problem, rule));
    }
    for (index, bounds) in certified.bounds().iter().enumerate() {
        if certified.bounds().len() > 1 {
            let details = details(&notation, bounds, view);
            text += &format!("\nProof {}\n{details}", index + 1);
        }
        let account = account(&system, &notation, &certificate.proofs[index]);
        for (number, passage) in (1..).zip(account.passages) {
            text += &format!("\nStep {number}: {}\n  {}\n", passage.title, passage.summary);
            text.extend(passage.lines.iter().map(|line| format!("    {line}\n")));
        }
    }
    text + &format!("\nSHA-256 of the problem: {}\n", certificate.digest)
}

fn details(notation: &Notation, proof: &Bounds, view: View) -> String {
    let classes = view.classes(proof);
    let mut text = String::new();
    if let Some(function) = proof.function() {
        text += &line("function:", print::name(notation.problem, function));
    }
    for &class in &classes {
        // A script that reads the line `span:` must never be given a bound on shallow inputs.
        let mut indent = "";
        if class.is_shallow() {
            let gap = if text.is_empty() { "" } else { "\n" };
            text += &format!("{gap}{}:\n", heading(class.inputs));
            indent = "  ";
        }
        let measures = view.measures.iter().flat_map(|&it| measure_rows(notation, class, it));
        for (label, value) in measures.chain(verdict_row(class, &classes, view)) {
            text += &line(&format!("{indent}{label}"), &value);
        }
    }
    if classes.iter().any(Class::is_shallow) {
        text.push('\n');
    }
    let confluence = match proof.confluence() {
        Some(Criterion::NonOverlapping) => {
            "shown: no rules overlap, so parallel-innermost rewriting is confluent"
        }
        Some(_) => {
            "shown: every innermost overlap has equal results, so parallel-innermost rewriting is confluent"
        }
        None => "not shown",
    };
    text + &line("confluence:", confluence)
}

fn line(label: &str, value: &str) -> String {
    format!("{label:LABEL_WIDTH$}{value}\n")
}

/// A label, which may be empty, and a value.
type Row = (String, String);

fn measure_rows(notation: &Notation, class: Class, measure: Measure) -> Vec<Row> {
    let claim = class.claim(measure);
    let mut bounds = range(claim);
    if let Some(power) = class.power_of_height(measure) {
        bounds += &format!(", and so {}", by_height(power));
    }
    let mut rows = vec![(format!("{measure}:"), bounds + missing(claim))];
    if let Some(start) =
        class.witnessed(measure).and_then(|bounds| notation.witness(bounds, measure))
    {
        rows.push((String::new(), witnessed(class, measure, &start)));
    }
    rows
}

fn verdict_row(class: Class, shown: &[Class], view: View) -> Option<Row> {
    // A measure that nobody searched would leave nearly every verdict open.
    if view.measures.len() == 1 && class.verdict() == Verdict::Open {
        return None;
    }
    let verdict = verdict(class.verdict());
    let value = match pays_only_on_shallow(class, shown) {
        true => format!("{verdict}{BUT_SHALLOW}."),
        false => format!("{verdict}. {}", reason(class)),
    };
    Some(("verdict:".into(), value))
}

fn missing(claim: GrowthClaim) -> &'static str {
    match (claim.lower, claim.upper) {
        (LowerGrowth::AtLeast(Growth::CONSTANT), None) => ": no bound found",
        (LowerGrowth::AtLeast(Growth::CONSTANT), Some(upper)) if upper > Growth::CONSTANT => {
            "; no lower bound found"
        }
        (LowerGrowth::AtLeast(_), None) => "; no upper bound found",
        _ => "",
    }
}

fn witnessed(class: Class, measure: Measure, start: &str) -> String {
    let at = if class.parameter(measure) == Some(Growth::LOG) { " at k = Θ(log n)" } else { "" };
    match class.claim(measure).lower {
        LowerGrowth::AtLeast(growth) => {
            format!("the lower bound {} is witnessed{at} by {start}", at_least(growth))
        }
        LowerGrowth::Exponential => format!("this lower bound is witnessed by {start}"),
        LowerGrowth::Endless => format!("an endless run starts from {start}"),
    }
}

/// Explains as much of the notation as the witnesses use.
fn legend(proof: &Bounds, view: View) -> String {
    let shown = view.classes(proof).into_iter().cartesian_product(view.measures);
    let witnesses = shown.filter_map(|(class, &measure)| class.witness(measure)).collect_vec();
    let shows_hole = |part: &Family| match part {
        Family::Iterate(it) => {
            Some(!matches!(&it.context, Family::Apply(_, inner) if **inner == [Family::Hole]))
        }
        _ => None,
    };
    let parts = witnesses.iter().flat_map(|start| start.parts());
    let repeats = match parts.filter_map(shows_hole).max() {
        None => "",
        Some(false) => "In a witness, k is any number, and s^k(x) is s applied k times to x.\n",
        Some(true) => {
            "In a witness, k is any number, s^k(x) is s applied k times to x, and [c(y, □)]^k(x) is c(y, c(y, … x)) with k times c.\n"
        }
    };
    let trees = match witnesses.into_iter().any(|start| witness::branches(&start.general())) {
        true => "With two holes, [c(□, □)]^k(x) is the full tree with k levels of c.\n",
        false => "",
    };
    format!("{repeats}{trees}")
}

/// A row for each proof and class. Only a table with shallow inputs has a column for the class.
fn overview(problem: &Problem, proofs: &[Bounds], view: View) -> String {
    let has_shallow = view.shows_shallow(proofs);
    let mut heading = vec!["function".to_owned()];
    heading.extend(has_shallow.then(|| "inputs".into()));
    heading.extend(view.measures.iter().map(Measure::to_string));
    heading.push("verdict".into());
    let rows = proofs.iter().flat_map(|proof| view.classes(proof)).map(|class| {
        let name = class.proof.function().map(|it| print::name(problem, it));
        let mut row = vec![name.unwrap_or("(any)").to_owned()];
        row.extend(has_shallow.then(|| class.inputs.to_string()));
        row.extend(view.measures.iter().map(|&it| range(class.claim(it))));
        row.push(verdict(class.verdict()).into());
        row
    });
    table(&std::iter::once(heading).chain(rows).collect::<Vec<_>>())
}
