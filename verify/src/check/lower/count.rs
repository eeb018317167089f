//! Exact arithmetic on counts. A coefficient that outgrows 64 bits is a rejection.

use std::collections::BTreeMap;

use crate::certificate::lower::{Count, Factor};
use crate::check::fault::{Checked, ensure, fault};
use crate::check::terms::Effort;

pub(super) fn constant(value: u64) -> Count {
    Count((value > 0).then_some((Vec::new(), value)).into_iter().collect())
}

pub(super) fn parameter(number: usize) -> Count {
    factor(Factor::Parameter(number))
}

fn factor(factor: Factor) -> Count {
    Count([(vec![factor], 1)].into())
}

pub(super) fn size(count: &Count) -> usize {
    count.0.keys().map(|it| 1 + it.len()).sum()
}

/// A count that was built in memory has not passed the parser.
pub(super) fn well_formed(count: &Count) -> Checked {
    let canonical = count.0.iter().all(|(it, &times)| it.is_sorted() && times > 0);
    ensure!(canonical, "the count {count} is not in order");
    Ok(())
}

/// Whether the count is a constant plus multiples of parameters.
pub(super) fn is_linear(count: &Count) -> bool {
    let mut products = count.0.keys();
    products.all(|it| matches!(it[..], [] | [Factor::Parameter(_)]))
}

fn add_product(sum: &mut Count, factors: Vec<Factor>, coefficient: Option<u64>) -> Checked {
    let entry = sum.0.entry(factors).or_default();
    let total = coefficient.and_then(|it| it.checked_add(*entry));
    *entry = total.ok_or_else(|| fault!("a coefficient grows too large"))?;
    Ok(())
}

pub(super) fn add(mut sum: Count, other: &Count, effort: &Effort) -> Checked<Count> {
    effort.spend(20 * (size(&sum) + size(other)))?;
    for (factors, &coefficient) in &other.0 {
        add_product(&mut sum, factors.clone(), Some(coefficient))?;
    }
    Ok(sum)
}

fn multiply(left: &Count, right: &Count, effort: &Effort) -> Checked<Count> {
    effort.spend(size(left).saturating_mul(20 * size(right)))?;
    let mut product = Count::default();
    for (first, &a) in &left.0 {
        for (second, &b) in &right.0 {
            let mut factors = [&first[..], second].concat();
            factors.sort_unstable();
            add_product(&mut product, factors, a.checked_mul(b))?;
        }
    }
    Ok(product)
}

/// 2^exponent − 1, by (2^a − 1)(2^b − 1) + (2^a − 1) + (2^b − 1) = 2^(a + b) − 1.
fn exponential(exponent: &Count, effort: &Effort) -> Checked<Count> {
    ensure!(is_linear(exponent), "the exponent {exponent} is not linear");
    let mut value = Count::default();
    for (factors, &coefficient) in &exponent.0 {
        let exponential = |it: &Factor| factor(Factor::Exponential(it.parameter()));
        let one = factors.first().map_or(constant(1), exponential);
        for _ in 0..coefficient {
            let product = multiply(&value, &one, effort)?;
            value = add(add(product, &value, effort)?, &one, effort)?;
        }
    }
    Ok(value)
}

/// The count with values for some parameters, all at once.
pub(super) fn substitute(
    count: &Count,
    values: &BTreeMap<usize, Count>,
    effort: &Effort,
) -> Checked<Count> {
    let mut sum = Count::default();
    for (factors, &coefficient) in &count.0 {
        let mut product = constant(coefficient);
        for &it in factors {
            product = match (it, values.get(&it.parameter())) {
                (_, None) => multiply(&product, &factor(it), effort),
                (Factor::Parameter(_), Some(value)) => multiply(&product, value, effort),
                (_, Some(value)) => multiply(&product, &exponential(value, effort)?, effort),
            }?;
        }
        sum = add(sum, &product, effort)?;
    }
    Ok(sum)
}

/// Whether `claimed` ≤ `assumed` + k × `paid` for some constant k and all values of the parameters.
///
/// Each product that `assumed` does not cover must be below one of `paid`: that one has the same
/// factors, each at least as often. So both are 0, or every factor is at least 1.
pub(super) fn is_covered(
    claimed: &Count,
    assumed: &Count,
    paid: &Count,
    effort: &Effort,
) -> Checked<bool> {
    effort.spend(size(claimed).saturating_mul(1 + size(paid)))?;
    let is_below = |low: &[Factor], high: &[Factor]| {
        let (low, high) = (low.chunk_by(Factor::eq), high.chunk_by(Factor::eq));
        low.clone().count() == high.clone().count()
            && low.zip(high).all(|(low, high)| high.starts_with(low))
    };
    Ok(claimed.0.iter().all(|(product, coefficient)| {
        assumed.0.get(product).is_some_and(|it| it >= coefficient)
            || paid.0.keys().any(|it| is_below(product, it))
    }))
}
