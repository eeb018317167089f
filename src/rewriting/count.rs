//! Arithmetic on counts. It saturates, and [`small`] keeps such values out of proofs.

use std::collections::BTreeMap;

use spancert_verify::certificate::lower::general::{Count, Factor};

use crate::budget::{StopReason, Tried, within_effort};
use crate::polynomial::Coefficients;

/// Factors in ascending order.
pub type Product = Vec<Factor>;

const LARGEST_COEFFICIENT: u64 = 1 << 40;
const MOST_PRODUCTS: usize = 200;
/// The largest constant, and the largest coefficient of a parameter, in an exponent.
const LARGEST_EXPONENT: u64 = 20;
const LARGEST_SLOPE: u64 = 4;

struct Saturating;

impl Coefficients for Saturating {
    type Number = u64;

    fn plus(&mut self, left: &u64, right: &u64) -> u64 {
        left.saturating_add(*right)
    }

    fn times(&mut self, left: &u64, right: &u64) -> u64 {
        left.saturating_mul(*right)
    }

    fn vanishes(&self, number: &u64) -> bool {
        *number == 0
    }
}

pub fn constant(value: u64) -> Count {
    term(Vec::new(), value)
}

pub fn parameter(name: usize) -> Count {
    multiple(name, 1)
}

pub fn multiple(name: usize, coefficient: u64) -> Count {
    term(vec![Factor::Parameter(name)], coefficient)
}

/// 2^n − 1.
pub fn doubling(name: usize) -> Count {
    term(vec![Factor::Exponential(name)], 1)
}

pub fn successor(name: usize) -> Count {
    add(parameter(name), &constant(1))
}

pub fn term(product: Product, coefficient: u64) -> Count {
    Count((coefficient > 0).then_some((product, coefficient)).into_iter().collect())
}

pub fn is_constant(count: &Count) -> bool {
    count.0.keys().all(Vec::is_empty)
}

/// Whether the count is a constant plus multiples of parameters.
pub fn is_linear(count: &Count) -> bool {
    count.0.keys().all(|it| order(it) <= Order::LINEAR)
}

pub fn coefficient(count: &Count, product: &[Factor]) -> u64 {
    count.0.get(product).copied().unwrap_or(0)
}

pub fn parameters(count: &Count) -> impl Iterator<Item = usize> {
    count.0.keys().flatten().map(|it| it.parameter())
}

/// The count, unless it is too large to work with.
pub fn small(count: Count) -> Tried<Count> {
    within_effort(count.0.len() <= MOST_PRODUCTS)?;
    within_effort(count.0.values().all(|&it| it <= LARGEST_COEFFICIENT))?;
    Ok(count)
}

pub fn add(mut sum: Count, other: &Count) -> Count {
    Saturating
        .add_terms(&mut sum.0, other.0.iter().map(|(product, &times)| (product.clone(), times)));
    sum
}

/// The difference, if none of its coefficients is negative.
pub fn subtract(from: &Count, other: &Count) -> Option<Count> {
    let mut difference = from.clone();
    for (product, &coefficient) in &other.0 {
        let entry = difference.0.get_mut(product)?;
        *entry = entry.checked_sub(coefficient)?;
    }
    difference.0.retain(|_, it| *it > 0);
    Some(difference)
}

pub fn divide(count: &Count, divisor: u64) -> Option<Count> {
    let quotients = count
        .0
        .iter()
        .map(|(product, it)| (it % divisor == 0).then(|| (product.clone(), it / divisor)));
    quotients.collect::<Option<_>>().map(Count)
}

pub fn join(left: &[Factor], right: &[Factor]) -> Product {
    let mut product = [left, right].concat();
    product.sort_unstable();
    product
}

pub fn multiply(left: &Count, right: &Count) -> Count {
    Count(Saturating.multiply_terms(&left.0, &right.0, usize::MAX))
}

/// 2^exponent − 1, for a small linear exponent.
fn exponential(exponent: &Count) -> Tried<Count> {
    let mut power = constant(1);
    for (product, &times) in &exponent.0 {
        let base = match product[..] {
            [] if times <= LARGEST_EXPONENT => constant(2),
            [Factor::Parameter(name)] if times <= LARGEST_SLOPE => {
                add(constant(1), &doubling(name))
            }
            [] | [Factor::Parameter(_)] => return Err(StopReason::OutOfEffort),
            _ => return Err(StopReason::NotApplicable),
        };
        power = small((0..times).fold(power, |power, _| multiply(&power, &base)))?;
    }
    Ok(subtract(&power, &constant(1)).expect("a power of 2 is at least 1"))
}

/// The count x for which this is 2^x − 1, if x is a constant plus at most one parameter.
pub fn exponent(count: &Count) -> Option<Count> {
    let offset = constant((coefficient(count, &[]) + 1).ilog2().into());
    let exponent = parameters(count).take(1).fold(offset, |sum, it| add(sum, &parameter(it)));
    (exponential(&exponent).ok()? == *count).then_some(exponent)
}

pub fn substitute(count: &Count, values: &BTreeMap<usize, Count>) -> Tried<Count> {
    let mut sum = Count::default();
    for (product, &coefficient) in &count.0 {
        let mut value = constant(coefficient);
        for &factor in product {
            value = match (factor, values.get(&factor.parameter())) {
                (_, None) => multiply(&value, &term(vec![factor], 1)),
                (Factor::Parameter(_), Some(it)) => multiply(&value, it),
                (_, Some(it)) => multiply(&value, &exponential(it)?),
            };
            value = small(value)?;
        }
        sum = add(sum, &value);
    }
    small(sum)
}

/// Whether both have the same factors, and `high` each at least as often.
pub fn is_below(low: &[Factor], high: &[Factor]) -> bool {
    let occurrences =
        |product: &[Factor], factor| product.iter().filter(|&it| it == factor).count();
    high.iter().all(|it| low.contains(it))
        && low.iter().all(|it| occurrences(low, it) <= occurrences(high, it))
}

pub fn mentions(product: &[Factor], parameter: usize) -> bool {
    product.iter().any(|it| it.parameter() == parameter)
}

/// How a product grows when all its parameters are m: as 2^(exponentials·m) · m^parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Order {
    pub exponentials: u32,
    pub parameters: u32,
}

impl Order {
    pub const LINEAR: Order = Order { exponentials: 0, parameters: 1 };

    pub fn times(self, other: Order) -> Order {
        Order {
            exponentials: self.exponentials + other.exponentials,
            parameters: self.parameters + other.parameters,
        }
    }
}

pub fn order(product: &[Factor]) -> Order {
    let exponentials = product.iter().filter(|it| matches!(it, Factor::Exponential(_))).count();
    Order { exponentials: exponentials as u32, parameters: (product.len() - exponentials) as u32 }
}

/// None for the count 0.
pub fn fastest_order(count: &Count) -> Option<Order> {
    count.0.keys().map(|it| order(it)).max()
}
