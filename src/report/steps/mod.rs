//! A certified proof told step by step, for the text and the HTML report alike.

mod carry;
mod interpretation;
mod lower;
mod sizes;
mod upper;

use std::sync::Arc;

use itertools::Itertools;
use spancert_verify::certificate::{Growth, Inputs, Measure, Proof, Step};

use super::notation::Notation;
use super::wording::at_most;
use crate::rewriting::{Symbol, System, Term, print};
use crate::tuples::{ByTuple, Graph, TupleId};

/// One proof of a certificate.
pub struct Account {
    /// One for each step, in order: step k is at index k − 1.
    pub passages: Vec<Passage>,
    /// The tuple problems that bound a measure, as they stood at their end.
    pub tuples: Vec<Tuples>,
}

/// What one step says, as plain text.
#[derive(Default)]
pub struct Passage {
    /// The proof rule's name.
    pub title: String,
    /// What the step concludes and why, in a sentence or two.
    pub summary: String,
    /// Its tuples, inequalities or rewrite steps, one a line.
    pub lines: Vec<String>,
    /// The tuples to which it gives a degree.
    pub degrees: Vec<(usize, Growth)>,
}

pub struct Tuples {
    pub measure: Measure,
    pub inputs: Inputs,
    pub graph: Graph,
    pub degrees: ByTuple<Option<Growth>>,
    /// The upper bound that they end in.
    pub concluded: Option<Growth>,
}

/// Introduces the steps that count along paths, and not in a whole run.
const CALL_TREE: &str =
    "Picture the run as a tree, in which each tuple stands above those that answer its calls.";

impl Tuples {
    /// Tuples of which none is counted yet.
    pub fn new(measure: Measure, inputs: Inputs, graph: Graph) -> Self {
        Tuples { measure, inputs, degrees: graph.table(None), graph, concluded: None }
    }
}

impl Passage {
    fn new(title: impl Into<String>, summary: impl Into<String>, lines: Vec<String>) -> Self {
        Passage { title: title.into(), summary: summary.into(), lines, degrees: Vec::new() }
    }
}

/// The checker must have accepted the proof, which is not checked again.
pub fn account(system: &Arc<System>, notation: &Notation, proof: &Proof) -> Account {
    let (mut upper, mut sizes, mut lower) =
        <(upper::Narrator, sizes::Narrator, lower::Narrator)>::default();
    let mut passages = Vec::new();
    for step in &proof.steps {
        let passage = match step {
            Step::Upper(step) => {
                sizes = sizes::Narrator::default();
                upper.tell(system, proof.function, &step.rule, 0)
            }
            Step::Sizes(step) => sizes.tell(upper.open(), &step.rule, 0),
            Step::Lower(step) => lower.tell(notation, &step.rule.general()),
            Step::Carry(step) => carry::tell(&step.rule),
            Step::Claim(step) => carry::tell_claim(&step.rule),
            _ => Passage::default(),
        };
        upper.note(&passage.degrees);
        passages.push(passage);
    }
    Account { passages, tuples: upper.concluded }
}

/// A tuple as `f♯(s(x)) -> [g♯(x), f♯(x)]`.
pub fn tuple(graph: &Graph, index: TupleId) -> String {
    let (problem, tuple) = (&graph.system.problem, &graph.nodes[index].tuple);
    let variables = variables(graph, index);
    let calls: Vec<String> =
        tuple.calls.iter().map(|it| print::sharp(problem, it, variables)).collect();
    let arrow = if graph.nodes[index].paid { "->" } else { "->=" };
    let mut text =
        format!("{} {arrow} [{}]", print::sharp(problem, &tuple.left, variables), calls.join(", "));
    for stuck in &tuple.stuck {
        text += &format!(", where no rule matches {}", print::term(problem, stuck, variables));
    }
    if !tuple.answers {
        text += ", only as the first step of a run";
    }
    text
}

/// The names of a tuple's variables: its rule's, unless its left side was refined.
pub fn variables(graph: &Graph, index: TupleId) -> &[String] {
    let node = &graph.nodes[index];
    let rule = &graph.system.rules()[node.rule];
    if rule.left == node.tuple.left { &rule.variables } else { &[] }
}

/// Names for a symbol's arguments, and the symbol applied to them.
fn generic(system: &System, symbol: Symbol) -> (Vec<String>, Term) {
    let arity = system.arity(symbol);
    let names = (1..=arity).map(|it| format!("x{it}")).collect();
    (names, Term::Apply(symbol, (0..arity).map(Term::Variable).collect()))
}

/// `Tuple 1 occurs O(n) times`, or `Tuples 1, 2 occur O(n) times`.
fn occur(tuples: &[usize], growth: Growth) -> String {
    match tuples {
        [tuple] => format!("Tuple {tuple} occurs {} times", at_most(growth)),
        _ => format!("Tuples {} occur {} times", tuples.iter().join(", "), at_most(growth)),
    }
}

/// A tuple after its number.
fn numbered(graph: &Graph, index: TupleId) -> String {
    format!("{index}: {}", tuple(graph, index))
}
