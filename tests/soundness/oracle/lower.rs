//! Evaluates the witness of a lower bound.

use itertools::Itertools;
use spancert::{Growth, LowerBound, LowerGrowth, Measure, Problem};
use spancert_verify::certificate::lower::{Count, Factor, Family};
use spancert_verify::problem::{Symbol, Term};

use super::{DEPTHS, SIZES, STEEP, differences, factor, on_deep_stack, run, runs_on};
use crate::systems::apply;
use crate::{MEASURES, read};

/// A member with an iteration longer than this is too large to judge.
const MOST_LAYERS: f64 = 2_000.0;

/// A witness that doubles is evaluated for each parameter up to the second of these, if it can be.
/// It is judged only if that reaches the first.
const DOUBLINGS: [usize; 2] = [8, 24];

pub struct Witness<'a> {
    pub family: &'a Family,
    /// How its parameters grow with n.
    pub parameter: Growth,
}

/// A start term with what it measures. Equal subterms are shared, so its size may be huge.
#[derive(Clone)]
struct Member {
    term: Term,
    size: f64,
    height: f64,
}

impl Witness<'_> {
    /// Whether its size is exponential in the parameter.
    pub fn doubles(&self) -> bool {
        let is_exponential = |it: &Factor| matches!(it, Factor::Exponential(_));
        self.family.parts().any(|part| match part {
            Family::Iterate(it) => {
                holes(&it.context) > 1 || it.times.0.keys().flatten().any(is_exponential)
            }
            _ => false,
        })
    }

    /// Whether its height is linear in a parameter that is log n.
    pub fn is_shallow(&self) -> bool {
        let heights = [4, 8].map(|parameter| Some(member(self.family, parameter, None)?.height));
        self.parameter == Growth::LOG
            && heights[0].zip(heights[1]).is_none_or(|(low, high)| high <= 2.0 * low)
    }

    /// Whether it costs as much as the bound says. None if evaluation cannot tell.
    pub fn reaches(&self, problem: &Problem, measure: Measure, bound: LowerGrowth) -> Option<bool> {
        let cost = |parameter| cost(problem, &member(self.family, parameter, None)?.term, measure);
        let degree = match bound {
            LowerGrowth::AtLeast(Growth::CONSTANT) => return Some(true),
            LowerGrowth::AtLeast(growth) if self.doubles() => return self.keeps_up(growth, cost),
            LowerGrowth::AtLeast(growth) if self.parameter == Growth::LINEAR => growth.rounded_up(),
            LowerGrowth::AtLeast(Growth { degree: 0, logs }) => logs,
            LowerGrowth::AtLeast(_) | LowerGrowth::Exponential => STEEP,
            LowerGrowth::Endless => return Some(cost(1)? == f64::INFINITY),
        };
        let mut costs = Vec::new();
        for parameter in [3, 6].into_iter().chain(SIZES) {
            costs.push(cost(parameter)?);
            match costs[..] {
                [.., f64::INFINITY] => return Some(true),
                [.., a, b, c] if b > a && c - b >= (b - a) * factor(degree, -0.5) => {
                    return Some(true);
                }
                _ => {}
            }
        }
        Some(false)
    }

    /// For n^k log^j n, cost / size^k must grow as the parameter to the j. Its differences of that
    /// order then hold up, where those of any lower-order term fade.
    fn keeps_up(&self, growth: Growth, cost: impl Fn(u64) -> Option<f64>) -> Option<bool> {
        let reduce = |parameter: usize| {
            let size = member(self.family, parameter as u64, None)?.size;
            Some(cost(parameter as u64)? / size.powf(growth.degree.into()))
        };
        if reduce(1)? == f64::INFINITY {
            return Some(true);
        }
        // A large member's run may only seem endless, by outlasting the depth that is followed.
        let reduced = (1..=DOUBLINGS[1]).map_while(reduce).take_while(|it| it.is_finite());
        let mut reduced = reduced.collect_vec();
        if reduced.len() < DOUBLINGS[0].max(growth.logs as usize + 2) {
            return None;
        }
        // The largest members count. Their costs may depend on a remainder, so some are skipped too.
        reduced.reverse();
        let holds_up = |stride| {
            let largest = reduced.iter().copied().step_by(stride).rev().collect_vec();
            let rises = differences(&largest, growth.logs);
            matches!(rises[..], [.., earlier, later] if earlier > 0.0 && later > 0.85 * earlier)
        };
        Some((1..=3).any(holds_up))
    }
}

/// The cost of the dearest run, unless evaluation cannot tell it.
fn cost(problem: &Problem, start: &Term, measure: Measure) -> Option<f64> {
    let runs = run(problem, start, DEPTHS[3]);
    let cost = runs.cost[measure as usize];
    if runs.paid_cycle || runs.cut && runs_on(problem, start, measure) {
        return Some(f64::INFINITY);
    }
    // Only a free cycle, around which the cost has long stood still, may have been cut.
    let settled = || cost == run(problem, start, DEPTHS[2]).cost[measure as usize];
    (!runs.exhausted && !runs.too_deep && (!runs.cut || settled())).then_some(cost)
}

/// The holes inside an iteration are its own.
fn holes(context: &Family) -> usize {
    match context {
        Family::Hole => 1,
        Family::Apply(_, arguments) => arguments.iter().map(holes).sum(),
        _ => 0,
    }
}

fn value(count: &Count, parameter: u64) -> f64 {
    let factor = |factor: &Factor| match factor {
        Factor::Parameter(_) => parameter as f64,
        Factor::Exponential(_) => (parameter as f64).exp2() - 1.0,
    };
    let products = count.0.iter();
    products
        .map(|(factors, &times)| times as f64 * factors.iter().map(factor).product::<f64>())
        .sum()
}

/// The member with one number for every parameter, unless it is too large.
fn member(family: &Family, parameter: u64, hole: Option<&Member>) -> Option<Member> {
    let variable = |number| Member { term: Term::Variable(number), size: 1.0, height: 1.0 };
    match family {
        Family::Inert => Some(variable(0)),
        Family::Variable(number) => Some(variable(number + 1)),
        Family::Hole => hole.cloned(),
        Family::Apply(symbol, arguments) => {
            let arguments = arguments.iter().map(|it| member(it, parameter, hole));
            let arguments: Vec<Member> = arguments.collect::<Option<_>>()?;
            Some(Member {
                size: 1.0 + arguments.iter().map(|it| it.size).sum::<f64>(),
                height: 1.0 + arguments.iter().map(|it| it.height).fold(0.0, f64::max),
                term: apply(*symbol, arguments.into_iter().map(|it| it.term)),
            })
        }
        Family::Iterate(it) => {
            let layers = Some(value(&it.times, parameter)).filter(|&it| it <= MOST_LAYERS)?;
            (0..layers as u64).try_fold(member(&it.base, parameter, None)?, |inner, _| {
                member(&it.context, parameter, Some(&inner))
            })
        }
    }
}

/// The problem, and a family that is written with its names.
fn example(rules: &str, family: &str) -> (Problem, Family) {
    let problem = read(&format!("(VAR x y) (RULES {rules})"));
    let symbols = (0..problem.signature.len()).map(Symbol);
    let family = symbols.fold(family.to_string(), |text, Symbol(number)| {
        text.replace(&format!("{}(", problem.signature[number].name), &format!("f{number}("))
    });
    (problem, family.parse().unwrap())
}

#[test]
fn witnesses_that_fall_short_are_refuted() {
    use LowerBound::{Endless, Exponential, Polynomial};
    for (rules, span, work) in [
        ("f(s(x)) -> f(x)", Polynomial(1), Polynomial(1)),
        ("f(s(x)) -> c(f(x), f(x))", Polynomial(1), Exponential),
        ("f(s(x)) -> f(g(x)) g(x) ->= g(x)", Polynomial(0), Polynomial(0)),
        ("f(s(x)) ->= c(f(s(x)), g) g -> a", Polynomial(0), Endless),
        ("f(s(x)) -> f(s(s(x)))", Endless, Endless),
    ] {
        let (problem, family) = example(rules, "f([s(_)]^[n0](v))");
        let witness = Witness { family: &family, parameter: Growth::LINEAR };
        for (measure, truth) in MEASURES.into_iter().zip([span, work]) {
            for bound in [Polynomial(1), Polynomial(2), Exponential, Endless] {
                let reached = on_deep_stack(|| witness.reaches(&problem, measure, bound.into()));
                assert_eq!(reached, Some(bound <= truth), "{rules}: {measure:?} {bound}");
            }
        }
    }
}

#[test]
fn witnesses_at_a_logarithm_are_judged_by_their_size_and_height() {
    let (tree, number) = ("f([c(_,_)]^[n0](v))", "f([s(_)]^[e0](v))");
    let (short, square) = ("f([s(_)]^[n0](v))", "f([s(_)]^[n0*n0](v))");
    let growth = |degree, logs| Growth { degree, logs };
    let half = "h(s(s(x))) ->= s(h(x))";
    let divide = format!("f(s(s(x))) -> c(f(s(h(x))), f(s(h(x))), w(x)) w(s(x)) -> w(x) {half}");
    for (rules, family, is_shallow, work) in [
        ("f(c(x, y)) -> f(x)", tree, true, growth(0, 1)),
        ("f(c(x, y)) -> c(f(x), f(y))", tree, true, growth(1, 0)),
        ("f(c(x, y)) -> g(f(x), f(y), w(x)) w(c(x, y)) -> c(w(x), w(y))", tree, true, growth(1, 1)),
        ("f(s(x)) -> f(x)", short, true, growth(0, 1)),
        ("f(s(x)) -> f(x)", number, false, growth(1, 0)),
        (&format!("f(s(s(x))) -> f(s(h(x))) {half}"), number, false, growth(0, 1)),
        (&divide, number, false, growth(1, 1)),
    ] {
        let (problem, family) = example(rules, family);
        let witness = Witness { family: &family, parameter: Growth::LOG };
        assert_eq!(witness.is_shallow(), is_shallow, "{family}");
        for bound in
            [growth(0, 1), growth(0, 2), growth(1, 0), growth(1, 1), growth(1, 2), growth(2, 0)]
        {
            let reaches = || witness.reaches(&problem, Measure::Work, LowerGrowth::AtLeast(bound));
            assert_eq!(on_deep_stack(reaches), Some(bound <= work), "{rules}: {bound}");
        }
    }
    for (family, parameter) in [(square, Growth::LOG), (short, Growth::LINEAR)] {
        let family = &example("f(s(x)) -> f(x)", family).1;
        assert!(!Witness { family, parameter }.is_shallow(), "{family}");
    }
}
