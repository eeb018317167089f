//! Small random systems, and small changes to a system.
//!
//! Rules drawn uniformly nearly always loop at once. So these begin as structural recursion, and
//! then get the features that the competition's problems lack.

use fastrand::Rng;
use itertools::Itertools;
use spancert::Problem;
use spancert_verify::problem::{Declaration, Rule, Symbol, Term};

use crate::Case;

const CONSTRUCTORS: [(&str, usize); 4] = [("0", 0), ("a", 0), ("s", 1), ("c", 2)];
const ZERO: Symbol = Symbol(0);
const SUCCESSOR: Symbol = Symbol(2);
const PAIR: Symbol = Symbol(3);

pub fn apply(symbol: Symbol, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::Apply(symbol, arguments.into_iter().collect())
}

pub fn substitute(term: &Term, value: &mut dyn FnMut(usize) -> Term) -> Term {
    match term {
        Term::Variable(number) => value(*number),
        Term::Apply(root, arguments) => {
            apply(*root, arguments.iter().map(|it| substitute(it, value)))
        }
    }
}

/// The defined symbols, and the constructors.
pub fn symbols(problem: &Problem) -> (Vec<Symbol>, Vec<Symbol>) {
    let is_defined = |&it: &Symbol| problem.rules.iter().any(|rule| rule.left.root() == Some(it));
    (0..problem.signature.len()).map(Symbol).partition(is_defined)
}

/// The problem as a file, for the message of a failed test.
pub fn text(problem: &Problem) -> String {
    fn show(problem: &Problem, term: &Term) -> String {
        let Term::Apply(root, arguments) = term else {
            return term.to_string();
        };
        let arguments = arguments.iter().map(|it| show(problem, it)).join(", ");
        format!("{}({arguments})", problem.signature[root.0].name).replace("()", "")
    }
    let count = problem.rules.iter().map(|it| it.variables.len()).max();
    let variables = (0..count.unwrap_or(0)).map(Term::Variable).join(" ");
    let mut rules = problem.rules.iter().map(|it| {
        let (left, right) = (show(problem, &it.left), show(problem, &it.right));
        format!("  {left} {} {right}\n", if it.free { "->=" } else { "->" })
    });
    let mut names = problem.signature.iter().enumerate();
    let names = names.by_ref().map(|(at, it)| format!("f{at}={}", it.name)).join(" ");
    format!("(COMMENT {names})\n(VAR {variables})\n(RULES\n{})", rules.join(""))
}

/// A new system, or now and then a changed case, whose guards chance would hardly build.
pub fn generate(random: &mut Rng, cases: &[Case]) -> Problem {
    let (mut problem, changes) = match random.u8(..4) {
        0 => (random.choice(cases).unwrap().problem.clone(), 1..3),
        _ => (program(random), 0..4),
    };
    for _ in 0..random.u8(changes) {
        problem = change(random, &problem);
    }
    problem
}

/// Functions that descend on one argument, and call only those before them.
fn program(random: &mut Rng) -> Problem {
    let functions = ["f", "g", "h", "k"].map(|it| (it, [1, 1, 2, 2, 2, 3][random.usize(..6)]));
    let functions = functions.into_iter().take(random.usize(1..=4));
    let declare = |(name, arity): (&str, usize)| Declaration { name: name.into(), arity };
    let signature = Vec::from_iter(CONSTRUCTORS.into_iter().chain(functions).map(declare));
    let mut rules = Vec::new();
    for (function, &Declaration { arity, .. }) in
        signature.iter().enumerate().skip(CONSTRUCTORS.len())
    {
        let (place, free) = (random.usize(..arity), random.u8(..7) == 0);
        let wrappers = [&[SUCCESSOR][..], &[SUCCESSOR], &[PAIR], &[SUCCESSOR, PAIR]];
        for &constructor in [ZERO].iter().chain(wrappers[random.usize(..4)]) {
            let parts = Vec::from_iter(
                (0..signature[constructor.0].arity).map(|it| Term::Variable(arity + it)),
            );
            let mut arguments = Vec::from_iter((0..arity).map(Term::Variable));
            arguments[place] = apply(constructor, parts.clone());
            if arity > 1 && constructor != ZERO && random.u8(..5) == 0 {
                let other = (place + 1) % arity;
                arguments[other] = apply(SUCCESSOR, [Term::Variable(other)]);
            }
            let left = apply(Symbol(function), arguments);
            let body = Body { signature: &signature[..function], left: &left, place, parts };
            let depth = if constructor == ZERO { 1 } else { 3 };
            rules.extend(rule(&left, &body.term(random, depth), free));
        }
    }
    Problem { signature, rules }
}

/// What a right side may use.
struct Body<'a> {
    /// The constructors and the earlier functions.
    signature: &'a [Declaration],
    left: &'a Term,
    /// The argument on which the function descends, and its parts.
    place: usize,
    parts: Vec<Term>,
}

impl Body<'_> {
    fn term(&self, random: &mut Rng, depth: usize) -> Term {
        let leaf = |random: &mut Rng| {
            let variable = random.choice(Vec::from_iter(self.left.variables()));
            variable.map_or(apply(ZERO, []), Term::Variable)
        };
        let symbol = match random.usize(..4 + 2 * depth) {
            _ if depth == 0 => return leaf(random),
            0..3 if depth < 3 => return leaf(random),
            0..6 if depth < 3 && random.bool() && !self.parts.is_empty() => {
                return self.recursion(random, depth);
            }
            0..3 if !self.parts.is_empty() => return self.recursion(random, depth),
            _ if self.signature.len() > CONSTRUCTORS.len() && random.bool() => {
                random.usize(CONSTRUCTORS.len()..self.signature.len())
            }
            _ => [0, 1, 2, 2, 2, 3, 3][random.usize(2 * usize::from(depth == 3)..7)],
        };
        let arguments = (0..self.signature[symbol].arity).map(|_| match random.u8(..3) {
            0 if !self.parts.is_empty() => self.recursion(random, depth - 1),
            _ => self.term(random, depth - 1),
        });
        apply(Symbol(symbol), arguments)
    }

    fn recursion(&self, random: &mut Rng, depth: usize) -> Term {
        let arguments = self.left.arguments().iter().enumerate();
        let arguments = arguments.map(|(place, old)| match place == self.place {
            true => random.choice(&self.parts).unwrap().clone(),
            false if random.bool() => old.clone(),
            false => self.term(random, depth.saturating_sub(1)),
        });
        apply(self.left.root().unwrap(), arguments)
    }
}

/// Numbers the variables in order. One that only the right side has becomes the first of the left.
fn rule(left: &Term, right: &Term, free: bool) -> Option<Rule> {
    let order = Vec::from_iter(left.variables().unique());
    let mut number = |old| Term::Variable(order.iter().position(|&it| it == old).unwrap_or(0));
    let possible = left.root().is_some() && (!order.is_empty() || right.variables().count() == 0);
    possible.then(|| Rule {
        left: substitute(left, &mut number),
        right: substitute(right, &mut number),
        free,
        variables: (0..order.len()).map(|it| format!("x{it}")).collect(),
    })
}

/// The term with its subterm number `place`, in the order of writing, replaced.
fn replace(term: &Term, mut place: usize, by: &Term) -> Term {
    let (Term::Apply(root, arguments), 1..) = (term, place) else {
        return if place == 0 { by.clone() } else { term.clone() };
    };
    place -= 1;
    let argument = |it: &Term| {
        let replaced = replace(it, place, by);
        place = place.checked_sub(it.subterms().count()).unwrap_or(usize::MAX);
        replaced
    };
    apply(*root, arguments.iter().map(argument))
}

/// Changes one subterm from number `first` on: to a variable, to another subterm, or to a symbol
/// over some of these and its old self.
fn alter(random: &mut Rng, problem: &Problem, term: &Term, left: &Term, first: usize) -> Term {
    let subterms = Vec::from_iter(term.subterms());
    let Some(place) = random.choice(first..subterms.len()) else {
        return term.clone();
    };
    let variables = Vec::from_iter(left.variables().chain([usize::MAX]));
    let piece = |random: &mut Rng| match random.bool() {
        true => Term::Variable(*random.choice(&variables).unwrap()),
        false => (*random.choice(&subterms[first..]).unwrap()).clone(),
    };
    let symbol = random.usize(..problem.signature.len());
    let by = match random.bool() {
        true => piece(random),
        false => {
            let arguments = (0..problem.signature[symbol].arity).map(|_| match random.bool() {
                true => subterms[place].clone(),
                false => piece(random),
            });
            apply(Symbol(symbol), arguments)
        }
    };
    replace(term, place, &by)
}

/// Puts a call from some right side, or one of its own variables, into a left side.
fn constrain(random: &mut Rng, problem: &Problem, left: &Term) -> Term {
    let functions = symbols(problem).0;
    let rights = problem.rules.iter().flat_map(|it| it.right.subterms());
    let calls = rights.filter(|it| it.root().is_some_and(|it| functions.contains(&it)));
    let pieces = match random.u8(..3) {
        0 => Vec::from_iter(left.variables().map(Term::Variable)),
        _ => calls.cloned().collect(),
    };
    let place = random.choice(1..left.subterms().count());
    let change = place.zip(random.choice(pieces));
    change.map_or(left.clone(), |(place, by)| replace(left, place, &by))
}

/// Another system over the same signature. All rules but one keep their numbers.
pub fn change(random: &mut Rng, problem: &Problem) -> Problem {
    loop {
        let mut changed = problem.clone();
        let index = random.usize(..problem.rules.len());
        let Rule { left, right, free, .. } = &problem.rules[index];
        let new_left = match random.bool() {
            true => alter(random, problem, left, left, 1),
            false => constrain(random, problem, left),
        };
        let new_right = alter(random, problem, right, left, 0);
        let (new, keeps_old) = match random.u8(..12) {
            0..2 => (rule(left, right, !free), false),
            2..6 => (rule(left, &new_right, *free), false),
            6..8 => (rule(&new_left, right, *free), false),
            8 => (rule(left, &new_right, random.bool()), true),
            9..11 => (rule(&new_left, &new_right, *free), true),
            _ => (None, false),
        };
        changed.rules.extend(new);
        if !keeps_old {
            changed.rules.swap_remove(index);
        }
        if !changed.rules.is_empty() && changed.digest() != problem.digest() {
            return changed;
        }
    }
}

/// What sets the system apart from an orthogonal constructor system without free rules.
pub fn features(problem: &Problem) -> Vec<&'static str> {
    fn compatible(a: &Term, b: &Term) -> bool {
        let mut pairs = a.arguments().iter().zip(b.arguments());
        a.root().zip(b.root()).is_none_or(|(f, g)| f == g && pairs.all(|(a, b)| compatible(a, b)))
    }
    let (functions, lefts) = (symbols(problem).0, || problem.rules.iter().map(|it| &it.left));
    let mut inner = lefts().flat_map(|it| it.subterms().skip(1)).filter_map(Term::root);
    let features = [
        ("free rules", problem.rules.iter().any(|it| it.free)),
        ("repeated variables", lefts().any(|it| !it.variables().all_unique())),
        ("calls in left sides", inner.any(|it| functions.contains(&it))),
        ("overlaps", lefts().enumerate().any(|(at, a)| lefts().take(at).any(|b| compatible(a, b)))),
    ];
    features.into_iter().filter(|it| it.1).map(|it| it.0).collect()
}
