//! Terms as people write them. Names hold no control characters: the readers refuse those.

use itertools::Itertools;

use super::{Problem, Rule, Symbol, Term};

pub fn name(problem: &Problem, symbol: Symbol) -> &str {
    &problem.signature[symbol.0].name
}

/// A variable beyond `variables` is named after its number.
pub fn term(problem: &Problem, term: &Term, variables: &[String]) -> String {
    marked(problem, term, variables, "")
}

/// The term with its root as a sharp symbol.
pub fn sharp(problem: &Problem, term: &Term, variables: &[String]) -> String {
    marked(problem, term, variables, "♯")
}

pub fn rule(problem: &Problem, rule: &Rule) -> String {
    let side = |side| term(problem, side, &rule.variables);
    let arrow = if rule.free { "->=" } else { "->" };
    format!("{} {arrow} {}", side(&rule.left), side(&rule.right))
}

fn marked(problem: &Problem, whole: &Term, variables: &[String], mark: &str) -> String {
    match whole {
        Term::Variable(number) => {
            variables.get(*number).cloned().unwrap_or_else(|| format!("x{number}"))
        }
        Term::Apply(root, arguments) if arguments.is_empty() => {
            format!("{}{mark}", name(problem, *root))
        }
        Term::Apply(root, arguments) => {
            let arguments = arguments.iter().map(|it| term(problem, it, variables)).join(", ");
            format!("{}{mark}({arguments})", name(problem, *root))
        }
    }
}
