//! The counts of iterations and of costs, and their notation.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;

use crate::certificate::notation::{as_text, numbered};

/// The positive coefficient of each sorted product of factors, written `2*n0*n1 + e0 + 1`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub BTreeMap<Vec<Factor>, u64>);

/// A natural that depends on one parameter n, and is 0 only where n is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Factor {
    /// n itself, written `n0`.
    Parameter(usize),
    /// 2^n − 1, written `e0`.
    Exponential(usize),
}

impl Factor {
    /// The parameter that it depends on.
    pub fn parameter(self) -> usize {
        let (Factor::Parameter(parameter) | Factor::Exponential(parameter)) = self;
        parameter
    }
}

impl Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let products = self.0.iter().rev().map(|(factors, &coefficient)| {
            let shown = (coefficient != 1 || factors.is_empty()).then(|| coefficient.to_string());
            let factors = factors.iter().map(|factor| match factor {
                Factor::Parameter(number) => format!("n{number}"),
                Factor::Exponential(number) => format!("e{number}"),
            });
            Vec::from_iter(shown.into_iter().chain(factors)).join("*")
        });
        let sum = Vec::from_iter(products).join(" + ");
        out.write_str(if sum.is_empty() { "0" } else { &sum })
    }
}

impl FromStr for Count {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut count = Count::default();
        for product in text.split(" + ").filter(|_| text != "0") {
            let mut words = product.split('*').peekable();
            let coefficient = words.next_if(|it| !it.starts_with(['n', 'e']));
            let coefficient = coefficient.map_or(Some(1), |it| it.parse().ok());
            let factors = words.map(|it| {
                let exponential = || numbered(it, 'e').map(Factor::Exponential);
                numbered(it, 'n').map(Factor::Parameter).or_else(exponential)
            });
            let (Some(coefficient @ 1..), Some(mut factors)) =
                (coefficient, factors.collect::<Option<Vec<_>>>())
            else {
                return Err(format!("{product:?} is not a product"));
            };
            factors.sort_unstable();
            if count.0.insert(factors, coefficient).is_some() {
                return Err(format!("{product:?} is in its sum twice"));
            }
        }
        Ok(count)
    }
}

as_text!(Count);
