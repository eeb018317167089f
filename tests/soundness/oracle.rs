//! Holds bounds against evaluation.
//!
//! A paid cycle refutes an upper bound outright. Growth can only be judged on finitely many terms,
//! so a bound counts as refuted only if the costs speak against it at several sizes in a row.

use itertools::Itertools;
use spancert::{Claim, LowerBound, Measure, Problem};
use spancert_verify::certificate::lower::{Factor, Family};
use spancert_verify::limits::STACK_BYTES;
use spancert_verify::problem::{Symbol, Term};

use crate::evaluator::{Evaluator, Runs};
use crate::starts::{Start, starts};
use crate::systems::apply;
use crate::{Bounds, MEASURES, Tally, claims, read};

/// Multiples of every small period, since costs may depend on a remainder.
const SIZES: [u64; 4] = [12, 24, 48, 96];
const DEPTHS: [usize; 4] = [60, 120, 480, 960];

/// An exponential must outgrow this degree.
const STEEP: u32 = 4;

/// Why the claims on span and work cannot all hold.
pub fn contradiction(claims: [Claim; 2]) -> Option<String> {
    let [span, work] = claims;
    let above = |(low, high): (Claim, Claim)| {
        let upper = high.upper.map(LowerBound::Polynomial);
        upper.is_some_and(|it| low.lower > it)
    };
    let pairs = [(span, span), (work, work), (span, work)];
    let found = pairs.into_iter().any(above);
    found.then(|| format!("a lower bound is above an upper bound: {claims:?}"))
}

/// Why the certified bounds are false, if they seem to be.
pub fn refutation(problem: &Problem, bounds: &Bounds, tally: &mut Tally) -> Option<String> {
    let uppers = claims(bounds).map(|it| it.upper);
    let mut lower = |measure| {
        let (bound, witness) = (bounds.of(measure).lower, bounds.witness(measure)?);
        let reached = reaches(problem, witness, measure, bound);
        tally.add(match reached {
            Some(_) => "witness judged by evaluation",
            None => "witness too large to judge",
        });
        (reached == Some(false)).then(|| format!("{witness} does not reach {measure:?} {bound}"))
    };
    on_deep_stack(|| {
        contradiction(claims(bounds))
            .or_else(|| excess(problem, bounds.function(), uppers))
            .or_else(|| MEASURES.into_iter().find_map(&mut lower))
    })
}

fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn run(problem: &Problem, start: &Term, depth: usize) -> Runs {
    Evaluator::new(problem).run(start, depth)
}

/// A family of start terms that costs more than the upper bounds allow.
fn excess(problem: &Problem, function: Option<Symbol>, uppers: [Option<u32>; 2]) -> Option<String> {
    if uppers == [None; 2] {
        return None;
    }
    // Runs that branch without end are dear to follow, and one of them tells as much as many.
    let mut patience = 3_u32;
    for start in starts(problem, function) {
        let member = |size| start.member(size);
        let small = (0..3).map(|it| (member(it), run(problem, &member(it), DEPTHS[0])));
        let small = Vec::from_iter(small);
        let mut large = Vec::new();
        for (measure, degree) in MEASURES.into_iter().zip(uppers) {
            let Some(degree) = degree else { continue };
            for (term, runs) in &small {
                if runs.paid_cycle || runs.cut && runs_on(problem, term, measure) {
                    return Some(format!("the {measure:?} of {term} has no end"));
                }
            }
            let mut cost = |index: usize| {
                while large.len() <= index {
                    large.push(run(problem, &member(SIZES[large.len()]), DEPTHS[3]));
                }
                large[index].cost[measure as usize]
            };
            let mut rise = |index| cost(index + 1) - cost(index);
            let steep = |index| {
                let earlier = rise(index);
                earlier > 0.0 && (degree == 0 || rise(index + 1) > earlier * factor(degree, 0.5))
            };
            // A run that was given up costs too little, which makes the next rise look steep.
            if (0..SIZES.len() - 1 - usize::from(degree > 0)).all(steep)
                && !large[..SIZES.len() - 1].iter().any(|it| it.exhausted)
            {
                let term = member(2);
                return Some(format!("the {measure:?} of {term} outgrows n^{degree}"));
            }
            if large[0].cut && degree <= STEEP && doubles(problem, &start, measure) {
                return Some(format!("the {measure:?} of {} doubles", member(2)));
            }
        }
        patience -= u32::from(large.iter().any(|it| it.exhausted));
        if patience == 0 {
            break;
        }
    }
    None
}

/// Whether the cost about doubles with each layer. Large members are then out of reach.
fn doubles(problem: &Problem, start: &Start, measure: Measure) -> bool {
    let runs = (2..10).map(|it| run(problem, &start.member(it), DEPTHS[3]));
    let costs = runs.take_while(|it| !it.exhausted).map(|it| it.cost[measure as usize]);
    let rises = Vec::from_iter(costs.tuple_windows().map(|(a, b)| b - a));
    rises.len() > 3 && rises.windows(2).all(|it| it[0] > 0.0 && it[1] > 1.7 * it[0])
}

/// What doubling n does to the rise of n^(degree + margin).
fn factor(degree: u32, margin: f64) -> f64 {
    (f64::from(degree) + margin).exp2()
}

/// Whether the cost keeps rising with the depth to which one term's runs are followed.
fn runs_on(problem: &Problem, start: &Term, measure: Measure) -> bool {
    DEPTHS.chunks(2).all(|depths| {
        let [near, far] = [0, 1].map(|it| run(problem, start, depths[it]));
        far.paid_cycle || far.cost[measure as usize] > near.cost[measure as usize]
    })
}

/// Whether the witness costs as much as the bound says. None if evaluation cannot tell.
fn reaches(
    problem: &Problem,
    witness: &Family,
    measure: Measure,
    bound: LowerBound,
) -> Option<bool> {
    let cost = |size| {
        let start = instance(witness, size, None);
        let runs = run(problem, &start, DEPTHS[3]);
        let cost = runs.cost[measure as usize];
        if runs.paid_cycle || runs.cut && runs_on(problem, &start, measure) {
            return Some(f64::INFINITY);
        }
        // Only a free cycle, around which the cost has long stood still, may have been cut.
        let settled = || cost == run(problem, &start, DEPTHS[2]).cost[measure as usize];
        (!runs.exhausted && !runs.too_deep && (!runs.cut || settled())).then_some(cost)
    };
    let degree = match bound {
        LowerBound::Polynomial(0) => return Some(true),
        LowerBound::Polynomial(degree) => degree,
        LowerBound::Exponential => STEEP,
        _ => return Some(cost(1)? == f64::INFINITY),
    };
    let mut costs = Vec::new();
    for size in [3, 6].into_iter().chain(SIZES) {
        costs.push(cost(size)?);
        match costs[..] {
            [.., f64::INFINITY] => return Some(true),
            [.., a, b, c] if b > a && c - b >= (b - a) * factor(degree, -0.5) => return Some(true),
            _ => {}
        }
    }
    Some(false)
}

/// The member of a witness with `size` for every parameter.
fn instance(family: &Family, size: u64, hole: Option<&Term>) -> Term {
    match family {
        Family::Inert => Term::Variable(0),
        Family::Variable(number) => Term::Variable(number + 1),
        Family::Hole => hole.unwrap().clone(),
        Family::Apply(symbol, arguments) => {
            apply(*symbol, arguments.iter().map(|it| instance(it, size, hole)))
        }
        Family::Iterate(it) => {
            let products = it.times.0.iter().map(|(factors, times)| match factors[..] {
                [] => *times,
                [Factor::Parameter(_)] => times * size,
                _ => panic!("the size of {family} is not linear"),
            });
            (0..products.sum()).fold(instance(&it.base, size, None), |inner, _: u64| {
                instance(&it.context, size, Some(&inner))
            })
        }
    }
}

#[test]
fn upper_bounds_below_the_truth_are_refuted() {
    for case in crate::cases() {
        let excess = |uppers| on_deep_stack(|| excess(&case.problem, None, uppers));
        assert_eq!(excess(case.truth.map(|it| it.upper)), None, "{}", case.name);
        for measure in [0, 1] {
            let mut uppers = [None; 2];
            uppers[measure] = match case.truth[measure].lower {
                LowerBound::Polynomial(0) => continue,
                LowerBound::Polynomial(degree) => Some(degree - 1),
                _ => Some(2),
            };
            assert!(excess(uppers).is_some(), "{}: {uppers:?}", case.name);
        }
    }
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
        let problem = read(&format!("(VAR x) (RULES {rules})"));
        let place = |name| problem.signature.iter().position(|it| it.name == name);
        let (f, s) = (place("f").unwrap(), place("s").unwrap());
        let witness = format!("f{f}([f{s}(_)]^[n0](v))").parse().unwrap();
        for (measure, truth) in MEASURES.into_iter().zip([span, work]) {
            for bound in [Polynomial(1), Polynomial(2), Exponential, Endless] {
                let reached = on_deep_stack(|| reaches(&problem, &witness, measure, bound));
                assert_eq!(reached, Some(bound <= truth), "{rules}: {measure:?} {bound}");
            }
        }
    }
}

#[test]
fn runs_that_were_given_up_refute_no_bound() {
    // Merge sort with a choice at each split: too many runs to follow, all of linear span.
    let sort = std::str::from_utf8(include_bytes!("../cases/merge-sort.trs")).unwrap();
    let problem = read(&sort.replace("split(nil) ->", "split(l) ->"));
    assert_eq!(on_deep_stack(|| excess(&problem, None, [Some(1), None])), None);
}
