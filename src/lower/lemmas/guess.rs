//! Guesses a lemma's result from its results for the first values of the induction's parameter.
//!
//! It looks for a context that the samples repeat, and fits a count to how often they do. A wrong
//! guess only makes the step of the induction fail.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;
use spancert_verify::certificate::lower::general::{Count, Factor, Family, Iteration, Layer};

use super::contexts::contexts;
use crate::budget::{StopReason, Tried};
use crate::lower::program::Program;
use crate::rewriting::family::{self, INDEX};
use crate::rewriting::{count, varied};

/// How many small cases a result is guessed from.
pub const SAMPLES: u64 = 4;
pub const FEWEST_SAMPLES: usize = 3;

/// The most layers of a context that a result is guessed to iterate.
const CONTEXT_DEPTH: usize = 2;

/// How a count is fitted to the samples. All but the first add an unknown natural.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Precision {
    Exact,
    Doubling,
    Linear,
    Constant,
}

/// Results for `call`, most precise first. A name that is not in the call stands for an unknown.
pub fn results(
    program: &Program,
    call: &Family,
    induction: usize,
    tail: bool,
    samples: &[Family],
) -> Vec<Family> {
    guesses(program, call, induction, tail, false, samples)
}

/// The same, with lists of unknown elements before the results that leave a whole part unknown.
pub fn layered_results(
    program: &Program,
    call: &Family,
    induction: usize,
    samples: &[Family],
) -> Vec<Family> {
    let [uniform, varied] =
        [false, true].map(|it| guesses(program, call, induction, false, it, samples));
    let (vague, shapely): (Vec<_>, Vec<_>) = uniform.into_iter().partition(|it| is_vague(call, it));
    shapely.into_iter().chain(varied).chain(vague).unique().collect()
}

/// Whether the result has an unknown term that is no element of a list.
pub fn is_vague(call: &Family, result: &Family) -> bool {
    let known = family::variables(call);
    family::any(result, &|it| matches!(it, Family::Variable(name) if !known.contains(name)))
}

/// The result whose every layer is what the step wraps around the unknown results of its hypothesis,
/// if that depends on the induction's parameter.
pub fn indexed(call: &Family, induction: usize, base: &Family, step: &Family) -> Tried<Family> {
    let known = family::variables(call);
    let unknown = family::variables(step).into_iter().filter(|it| !known.contains(it));
    let layer = unknown.fold(step.clone(), |layer, name| {
        family::replace(&layer, &Family::Variable(name), &Family::Hole)
    });
    let parameters = family::parameters(&layer);
    let is_layer = family::root(&layer).is_some()
        && family::holes(&layer) > 0
        && family::is_uniform(&layer)
        && !is_vague(call, &layer)
        && parameters.contains(&induction)
        && parameters.is_subset(&family::parameters(call));
    if !is_layer {
        return Err(StopReason::NotApplicable);
    }
    let context = family::at(&layer, induction, count::parameter(INDEX))?;
    let iteration = Iteration { context, times: count::parameter(induction), base: base.clone() };
    Ok(Family::Indexed(INDEX, Arc::new(iteration)))
}

fn guesses(
    program: &Program,
    call: &Family,
    induction: usize,
    tail: bool,
    varies: bool,
    samples: &[Family],
) -> Vec<Family> {
    use Precision::*;
    let samples: Vec<&Family> = samples.iter().collect();
    let guesses = [Exact, Doubling, Linear, Constant].into_iter().flat_map(|precision| {
        let mut guesser = Guesser {
            precision,
            varies,
            induction,
            variables: family::variables(call),
            parameters: family::parameters(call),
            names: family::fresh_name(call),
            program,
        };
        if tail { guesser.arguments(&samples) } else { guesser.family(&samples) }
    });
    guesses.unique().collect()
}

struct Guesser<'a> {
    precision: Precision,
    /// Whether a list may have unknown elements.
    varies: bool,
    induction: usize,
    variables: BTreeSet<usize>,
    parameters: BTreeSet<usize>,
    names: usize,
    program: &'a Program<'a>,
}

impl Guesser<'_> {
    /// Whether all its names are the call's.
    fn is_known(&self, family: &Family) -> bool {
        !family::any(family, &|part| {
            let mut parameters = family::times(part).into_iter().flat_map(count::parameters);
            family::variable(part).is_some_and(|it| !self.variables.contains(&it))
                || parameters.any(|it| it != INDEX && !self.parameters.contains(&it))
        })
    }

    /// The contexts that the last sample may repeat.
    fn contexts(&self, samples: &[&Family]) -> Vec<Family> {
        let &[.., previous, last] = samples else {
            return Vec::new();
        };
        let mut found = Vec::from_iter(family::leading_context(last).cloned());
        // A full tree has the previous one in all its holes.
        let fork = family::replace(last, previous, &Family::Hole);
        found.extend(Some(fork).filter(|it| family::holes(it) > 1));
        found.retain(|it| self.is_known(it));
        found.extend(contexts(self.program, last, CONTEXT_DEPTH, &|it| self.is_known(it)));
        found
    }

    fn family(&mut self, samples: &[&Family]) -> Tried<Family> {
        let last = *samples.last().ok_or(StopReason::NotApplicable)?;
        if samples.iter().all_equal() && self.is_known(last) {
            return Ok(last.clone());
        }
        let mut best = None;
        for context in self.contexts(samples) {
            let (counts, bases): (Vec<Count>, Vec<&Family>) =
                samples.iter().map(|it| family::strip(&context, it)).unzip();
            let in_last = &counts[counts.len() - 1];
            let repeats = !count::is_constant(in_last)
                || count::coefficient(in_last, &[]) > 1 && !counts.iter().all_equal();
            let agrees = bases.iter().all_equal();
            if repeats && (agrees || best.is_none()) {
                best = Some((context, counts, bases));
                if agrees {
                    break;
                }
            }
        }
        let is_uniform = best.as_ref().is_some_and(|(_, _, bases)| bases.iter().all_equal());
        if self.varies
            && !is_uniform
            && let Some(layer) = self.layer(samples)
        {
            let (counts, bases): (Vec<Count>, Vec<&Family>) =
                samples.iter().map(|it| varied::strip(&layer, it)).unzip();
            let source = Family::Variable(family::take_name(&mut self.names));
            let (times, base) = (self.count(&counts)?, self.family(&bases)?);
            return varied::wrap(source, &layer, times, &base);
        }
        if let Some((context, counts, bases)) = best {
            let (times, base) = (self.count(&counts)?, self.family(&bases)?);
            return family::iterate(&context, times, &base);
        }
        if family::root(last).is_some()
            && samples.iter().map(|it| family::root(it)).all_equal()
            && !self.program.is_call(last)
        {
            return self.arguments(samples);
        }
        Ok(Family::Variable(family::take_name(&mut self.names)))
    }

    /// The constructor of which the samples are the longest runs, unless their length is fixed.
    fn layer(&self, samples: &[&Family]) -> Option<Layer> {
        let (first, last) = (samples.first()?, samples.last()?);
        let layers = varied::outer_layers(last).into_iter();
        let runs = layers.filter(|it| self.program.is_constructor(it)).filter_map(|layer| {
            let [before, after] = [first, last].map(|it| varied::strip(&layer, it).0);
            let length = (count::fastest_order(&after), count::coefficient(&after, &[]));
            (before != after || !count::is_constant(&after)).then_some((length, layer))
        });
        runs.max_by_key(|(length, _)| *length).map(|(_, layer)| layer)
    }

    fn arguments(&mut self, samples: &[&Family]) -> Tried<Family> {
        let arguments = (0..family::arguments(samples[0]).len()).map(|index| {
            self.family(&samples.iter().map(|it| &family::arguments(it)[index]).collect_vec())
        });
        let root = family::root(samples[0]).ok_or(StopReason::NotApplicable)?;
        Ok(Family::Apply(root, arguments.collect::<Tried<_>>()?))
    }

    fn count(&mut self, samples: &[Count]) -> Tried<Count> {
        let products: BTreeSet<_> = samples.iter().flat_map(|it| it.0.keys()).collect();
        let (mut sum, mut exact) = (Count::default(), true);
        for product in products {
            let values =
                samples.iter().map(|it| count::coefficient(it, product) as i64).collect_vec();
            if product.iter().any(|it| !self.parameters.contains(&it.parameter())) {
                exact = false;
                continue;
            }
            let fitted = self.exactly(&values);
            exact &= fitted.is_some();
            let fitted = fitted
                .filter(|_| self.precision != Precision::Constant)
                .unwrap_or_else(|| self.bounded(&values));
            sum = count::add(sum, &count::multiply(&fitted, &count::term(product.clone(), 1)));
        }
        match self.precision {
            Precision::Exact if exact => Ok(sum),
            Precision::Exact => Err(StopReason::NoGain),
            _ if exact && samples.iter().all_equal() => Ok(sum),
            _ => Ok(count::add(sum, &count::parameter(family::take_name(&mut self.names)))),
        }
    }

    /// A polynomial of degree at most 2, or a + b(2^n − 1), with natural coefficients.
    fn exactly(&self, values: &[i64]) -> Option<Count> {
        let &[first, second, third, ..] = values else {
            return None;
        };
        let square = (third - 2 * second + first) / 2;
        let (linear, doubling) = (second - first - square, second - first);
        let fits = |value: &dyn Fn(i64) -> i64| (0..).zip(values).all(|(n, &it)| value(n) == it);
        // Three values may fit both. A fourth is missing where it was too large to find.
        if doubling > 0 && fits(&|n| first + doubling * ((1 << n) - 1)) {
            Some(self.sum([first, 0, 0, doubling]))
        } else {
            (square >= 0 && linear >= 0 && fits(&|n| first + linear * n + square * n * n))
                .then(|| self.sum([first, linear, square, 0]))
        }
    }

    /// A count of this precision that is at most the values.
    fn bounded(&self, values: &[i64]) -> Count {
        let least = values.iter().copied().min().unwrap_or(0);
        let above =
            |value: &dyn Fn(i64) -> i64| (0..).zip(values).all(|(n, &it)| it >= least + value(n));
        let doubles = self.precision == Precision::Doubling && above(&|n| (1 << n) - 1);
        let climbs = !doubles && self.precision != Precision::Constant && above(&|n| n);
        self.sum([least, climbs.into(), 0, doubles.into()])
    }

    /// Takes the coefficients of 1, n, n² and 2^n − 1.
    fn sum(&self, coefficients: [i64; 4]) -> Count {
        let n = Factor::Parameter(self.induction);
        let products = [vec![], vec![n], vec![n, n], vec![Factor::Exponential(self.induction)]];
        let terms = products.into_iter().zip(coefficients).filter(|it| it.1 > 0);
        Count(terms.map(|(product, coefficient)| (product, coefficient as u64)).collect())
    }
}
