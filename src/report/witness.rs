//! The start terms behind a lower bound, and what was shown about confluence.

use std::collections::BTreeSet;

use itertools::Itertools;
use spancert_verify::Bounds;
use spancert_verify::certificate::Measure;
use spancert_verify::certificate::lower::{Count, Criterion, Factor, Family};

use crate::lower::family;
use crate::rewriting::{Problem, Term, print};

/// The most symbols of a start term that [`instance`] builds, and its greatest depth.
const LARGEST: u64 = 5_000;

/// The family of start terms that witnesses the lower bound, such as `plus(s^n(0), y)`.
pub fn describe(problem: &Problem, bounds: &Bounds, measure: Measure) -> Option<String> {
    let start = bounds.witness(measure)?;
    let mut names = Names::new(problem);
    names.one_parameter = true;
    Some(names.family(start))
}

/// The family's member for the parameter `n`, unless it is very large.
pub fn instance(bounds: &Bounds, measure: Measure, n: usize) -> Option<Term> {
    let start = bounds.witness(measure)?;
    member(start, n as u64, &Term::Variable(family::fresh_name(start)), None, &mut { LARGEST })
}

/// The criterion by which confluence was shown: `non-overlapping` or `trivial-overlaps`.
pub fn confluence(bounds: &Bounds) -> Option<&'static str> {
    bounds.confluence().map(|criterion| match criterion {
        Criterion::NonOverlapping => "non-overlapping",
        _ => "trivial-overlaps",
    })
}

/// The checker has made sure that a start family's counts are linear.
fn member(
    start: &Family,
    n: u64,
    inert: &Term,
    filling: Option<&Term>,
    room: &mut u64,
) -> Option<Term> {
    *room = room.checked_sub(1)?;
    match start {
        Family::Variable(variable) => Some(Term::Variable(*variable)),
        Family::Inert => Some(inert.clone()),
        Family::Hole => filling.cloned(),
        Family::Apply(root, arguments) => {
            let arguments = arguments.iter().map(|it| member(it, n, inert, filling, room));
            Some(Term::Apply(*root, arguments.collect::<Option<_>>()?))
        }
        Family::Iterate(it) => {
            let mut term = member(&it.base, n, inert, None, room)?;
            for (product, coefficient) in &it.times.0 {
                for _ in 0..coefficient.saturating_mul(if product.is_empty() { 1 } else { n }) {
                    term = member(&it.context, n, inert, Some(&term), room)?;
                }
            }
            Some(term)
        }
    }
}

/// Writes families with the problem's symbols. Variables and parameters are named as they appear.
pub struct Names<'a> {
    problem: &'a Problem,
    symbols: BTreeSet<&'a str>,
    variables: Vec<usize>,
    parameters: Vec<usize>,
    one_parameter: bool,
}

impl<'a> Names<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Names {
            problem,
            symbols: problem.signature.iter().map(|it| &*it.name).collect(),
            variables: Vec::new(),
            parameters: Vec::new(),
            one_parameter: false,
        }
    }

    pub fn family(&mut self, family: &Family) -> String {
        if let Some(context) = family::leading_context(family) {
            let (times, base) = family::strip(context, family);
            return self.iteration(context, &times, base);
        }
        match family {
            Family::Variable(variable) => self.variable(Some(*variable)),
            Family::Inert => self.variable(None),
            Family::Hole => "□".into(),
            Family::Iterate(it) => self.iteration(&it.context, &it.times, &it.base),
            Family::Apply(root, arguments) if arguments.is_empty() => {
                print::name(self.problem, *root).into()
            }
            Family::Apply(root, arguments) => {
                let arguments = arguments.iter().map(|it| self.family(it)).join(", ");
                format!("{}({arguments})", print::name(self.problem, *root))
            }
        }
    }

    /// As `s^n(0)`, or `[cons(x, □)]^(n + 1)(nil)`.
    fn iteration(&mut self, context: &Family, times: &Count, base: &Family) -> String {
        let context = match context {
            Family::Apply(root, arguments) if **arguments == [Family::Hole] => {
                print::name(self.problem, *root).into()
            }
            _ => format!("[{}]", self.family(context)),
        };
        let (times, base) = (self.count(times), self.family(base));
        match times.len() {
            1 => format!("{context}^{times}({base})"),
            _ => format!("{context}^({times})({base})"),
        }
    }

    pub fn count(&mut self, count: &Count) -> String {
        let products = count.0.iter().sorted_by_key(|it| std::cmp::Reverse(it.0.len()));
        let mut products = products.map(|(product, &coefficient)| {
            let powers = product.iter().dedup_with_count().map(|(power, factor)| {
                let name = self.parameter(factor.parameter());
                let base = match factor {
                    Factor::Parameter(_) => name,
                    Factor::Exponential(_) => format!("(2^{name} − 1)"),
                };
                if power == 1 { base } else { format!("{base}^{power}") }
            });
            let coefficient =
                (coefficient != 1 || product.is_empty()).then(|| coefficient.to_string());
            coefficient.into_iter().chain(powers).join("·")
        });
        if count.0.is_empty() { "0".into() } else { products.join(" + ") }
    }

    pub fn parameter(&mut self, parameter: usize) -> String {
        let place = place(&mut self.parameters, if self.one_parameter { 0 } else { parameter });
        letter(&["n", "m", "k", "j"], place)
    }

    fn variable(&mut self, variable: Option<usize>) -> String {
        let mut name = match variable {
            Some(variable) => {
                letter(&["x", "y", "z", "u", "w"], place(&mut self.variables, variable))
            }
            None => "v".into(),
        };
        while self.symbols.contains(&*name) {
            name.push('′');
        }
        name
    }
}

fn place<T: PartialEq>(seen: &mut Vec<T>, name: T) -> usize {
    seen.iter().position(|it| *it == name).unwrap_or_else(|| {
        seen.push(name);
        seen.len() - 1
    })
}

fn letter(letters: &[&str], place: usize) -> String {
    letters.get(place).map_or_else(|| format!("{}{}", letters[0], place + 1), |it| it.to_string())
}
