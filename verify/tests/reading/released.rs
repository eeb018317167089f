//! The released types, matched as a program may match them: with every field, and with no wildcard
//! where an enum is exhaustive. A change that stops this file compiling breaks such programs. Add
//! to it, and change nothing that is there.

// Compiling is the test.
#![allow(dead_code, unused_variables, clippy::single_match)]

fn problems() {
    use spancert_verify::problem::*;

    let _ = |Problem { signature, rules }: Problem| ();
    let _ = |Declaration { name, arity }: Declaration| ();
    let _ = |Rule { left, right, free, variables }: Rule| ();
    let _ = |value: Term| match value {
        Term::Variable(_) => {}
        Term::Apply(_, _) => {}
    };
    let _ = Symbol(0);
}

fn certificates() {
    use spancert_verify::certificate::*;
    use spancert_verify::{Failure, Verdict};

    let _ = |Certificate { version, digest, problem, proofs }: Certificate| ();
    let _ = |Proof { function, span, work, steps }: Proof| ();
    let _ = |Claim { lower, upper }: Claim| ();
    let _ = |value: LowerBound| match value {
        LowerBound::Polynomial(_) => {}
        LowerBound::Exponential => {}
        LowerBound::Endless => {}
        _ => {}
    };
    let _ = |value: Measure| match value {
        Measure::Span => {}
        Measure::Work => {}
    };
    let _ = |value: Step| match value {
        Step::Upper(_) => {}
        Step::Sizes(_) => {}
        Step::Lower(_) => {}
        Step::Carry(_) => {}
        Step::Claim(_) => {}
        _ => {}
    };
    let _ = |Numbered { number, rule }: Numbered<()>| ();
    let _ = |value: CarryRule| match value {
        CarryRule::SpanBelowWork {} => {}
        CarryRule::NoParallelCalls {} => {}
        CarryRule::NoPaidParallelCalls {} => {}
        CarryRule::Shallow {} => {}
        _ => {}
    };
    let _ = |Growth { degree, logs }: Growth| ();
    let _ = |value: Inputs| match value {
        Inputs::Any => {}
        Inputs::Shallow => {}
    };
    let _ = |value: LowerGrowth| match value {
        LowerGrowth::AtLeast(_) => {}
        LowerGrowth::Exponential => {}
        LowerGrowth::Endless => {}
    };
    let _ = |GrowthClaim { lower, upper }: GrowthClaim| ();
    let _ = |value: ClaimRule| match value {
        ClaimRule::Bounds { inputs, span, work } => {}
        _ => {}
    };
    let _ = |value: Failure| match value {
        Failure::Unreadable(_) => {}
        Failure::Rejected(_) => {}
        _ => {}
    };
    let _ = |value: Verdict| match value {
        Verdict::ParallelismPays => {}
        Verdict::NoAsymptoticGain => {}
        Verdict::Open => {}
    };
    let _ = Number(Default::default());
}

fn upper_steps() {
    use spancert_verify::certificate::upper::*;

    let _ = |value: UpperRule| match value {
        UpperRule::Tuples { measure, tuples } => {}
        UpperRule::Graph { calls } => {}
        UpperRule::Diverging { symbols } => {}
        UpperRule::Narrow { tuple, call, position, cases } => {}
        UpperRule::Instantiate { tuple, cases } => {}
        UpperRule::Callers { tuple, degree } => {}
        UpperRule::Exit { tuple, degree, region } => {}
        UpperRule::Interpretation(_) => {}
        UpperRule::Potential(_) => {}
        UpperRule::Conclude { degree } => {}
        UpperRule::MatchBounds(_) => {}
        UpperRule::ShallowTuples { measure, tuples } => {}
        UpperRule::Depth(_) => {}
        UpperRule::Paths { growth, tuples, region } => {}
        UpperRule::Logs { power, rule } => {}
        _ => {}
    };
    let _ = |RuleTuple { rule, calls }: RuleTuple| ();
    let _ = |Tuple { left, starts, answers, calls, stuck }: Tuple| ();
    let _ = |Edges { tuple, call, targets }: Edges| ();
    let _ =
        |Interpretation { degree, dimension, strict, usable, symbols, sharps }: Interpretation| ();
    let _ = |Meaning { symbol, components }: Meaning| ();
    let _ = |Maximum { sums }: Maximum| ();
    let _ = |Sum { products }: Sum| ();
    let _ = |Product { coefficient, factors }: Product| ();
    let _ = |Automaton { transitions, epsilons }: Automaton| ();
    let _ = |Transition { symbol, height, arguments, target }: Transition| ();
    let _ = |Epsilon { source, target }: Epsilon| ();
}

fn size_steps() {
    use spancert_verify::certificate::sizes::*;

    let _ = |value: SizeRule| match value {
        SizeRule::Norms { count, weights } => {}
        SizeRule::Summaries { summaries } => {}
        SizeRule::Edges { edges } => {}
        SizeRule::Locations { locations } => {}
        SizeRule::Growth { degree, quantities } => {}
        SizeRule::Ranking { degree, potentials, descents } => {}
        SizeRule::Count { degree, tuples } => {}
        SizeRule::Halving { growth, factor, gauges, changes } => {}
        SizeRule::Levels { potential, growth, potentials, descents, totals } => {}
        SizeRule::Logs { power, rule } => {}
        SizeRule::Maxima { count, least, weights } => {}
        SizeRule::Counter(_) => {}
        _ => {}
    };
    let _ = |Counter { constructor, element, rest, measure, length, strict }: Counter| ();
    let _ = |Weight { constructor, norm, value }: Weight| ();
    let _ = |Summary { function, cases, covers }: Summary| ();
    let _ = |Edge { tuple, call, target, cases, cover }: Edge| ();
    let _ = |Case { forms }: Case| ();
    let _ = |value: Cover| match value {
        Cover::Absurd { by } => {}
        Cover::Implies { case, by } => {}
        Cover::Split { form, branches } => {}
        Cover::Unfold { call, summary, branches } => {}
        _ => {}
    };
    let _ = |Location { tuple, starts, invariant, covers }: Location| ();
    let _ = |Quantity { location, value, arrivals }: Quantity| ();
    let _ = |Arrival { transition, from, by }: Arrival| ();
    let _ = |Potential { location, shares, by, credit }: Potential| ();
    let _ = |Credit { call, degree }: Credit| ();
    let _ = |Descent { transition, strict, by }: Descent| ();
    let _ = |Gauge { location, value }: Gauge| ();
    let _ = |Change { transition, effect, by, positive }: Change| ();
    let _ = |value: Effect| match value {
        Effect::Keeps => {}
        Effect::Shrinks => {}
        Effect::Restarts => {}
        _ => {}
    };
    let _ = |Total { location, value, by }: Total| ();
    let _ = |value: Atom| match value {
        Atom::Norm(_, _) => {}
        Atom::Hypothesis(_) => {}
    };
    let _ = Form(Default::default());
}

fn lower_steps() {
    use spancert_verify::certificate::lower::*;

    let _ = |value: LowerRule| match value {
        LowerRule::Confluence { criterion, overlaps } => {}
        LowerRule::Relative { tuples } => {}
        LowerRule::Lemma(_) => {}
        LowerRule::Endless { measure, call, round } => {}
        LowerRule::Witness { measure, start, bound, run } => {}
        LowerRule::Doubling { measure, inputs, start, growth, run } => {}
        _ => {}
    };
    let _ = |value: Criterion| match value {
        Criterion::NonOverlapping => {}
        Criterion::TrivialOverlaps => {}
        _ => {}
    };
    let _ = |Overlap { first, second }: Overlap| ();
    let _ = |RelativeTuple { rule, left, right }: RelativeTuple| ();
    let _ = |value: Counted| match value {
        Counted::Span => {}
        Counted::Work => {}
        Counted::Relative => {}
        _ => {}
    };
    let _ = |Lemma { measure, call, result, tail, cost, induction, base, step }: Lemma| ();
    let _ = |Derivation { with, actions }: Derivation| ();
    let _ = |value: Action| match value {
        Action::Rewrite { call, rule } => {}
        Action::Stuck { call } => {}
        Action::Leave { call, result } => {}
        Action::Use { call, back, with, offset } => {}
        _ => {}
    };
    let _ = |value: Family| match value {
        Family::Variable(_) => {}
        Family::Inert => {}
        Family::Hole => {}
        Family::Apply(_, _) => {}
        Family::Iterate(_) => {}
    };
    let _ = |Iteration { context, times, base }: Iteration| ();
    let _ = |value: Factor| match value {
        Factor::Parameter(_) => {}
        Factor::Exponential(_) => {}
    };
    let _ = |Instance { terms, numbers }: Instance| ();
    let _ = Count(Default::default());
}
