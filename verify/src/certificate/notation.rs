//! The values that a certificate writes as text: terms, numbers and lower bounds.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::LowerBound;
use crate::limits;
use crate::problem::{Symbol, Term};

/// An exact rational, written `-3` or `7/2`.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub BigRational);

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Number(BigRational::from_integer(integer.into()))
    }
}

impl Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl FromStr for Number {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.len() > limits::NUMBER_DIGITS {
            return Err(format!("a number has over {} digits", limits::NUMBER_DIGITS));
        }
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        match (above.parse::<BigInt>(), below.parse::<BigInt>()) {
            (Ok(above), Ok(below)) if !below.is_zero() => {
                Ok(Number(BigRational::new(above, below)))
            }
            _ => Err(format!("{text:?} is not a number")),
        }
    }
}

/// Symbols and variables by number, as in `f0(f2(x0),x1)`.
impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Variable(number) => write!(out, "x{number}"),
            Term::Apply(symbol, arguments) => write_application(out, *symbol, arguments),
        }
    }
}

impl FromStr for Term {
    type Err = String;

    fn from_str(mut text: &str) -> Result<Self, String> {
        let length = text.len();
        take_term(&mut text, limits::TERM_DEPTH).filter(|_| text.is_empty()).ok_or_else(|| {
            let (place, depth) = (length - text.len() + 1, limits::TERM_DEPTH);
            format!("a term is malformed at character {place}, or deeper than {depth}")
        })
    }
}

fn take_term(text: &mut &str, depth: usize) -> Option<Term> {
    let (head, rest) = text.split_at(text.find(['(', ',', ')']).unwrap_or(text.len()));
    let variable = numbered(head, 'x');
    let number = variable.or_else(|| numbered(head, 'f'))?;
    *text = rest;
    if variable.is_some() {
        return Some(Term::Variable(number));
    }
    let arguments = take_arguments(text, |text| take_term(text, depth.checked_sub(1)?))?;
    Some(Term::Apply(Symbol(number), arguments))
}

/// The number in a name such as `x3`. It is small enough to add without overflow.
pub(super) fn numbered(name: &str, letter: char) -> Option<usize> {
    Some(name.strip_prefix(letter)?.parse::<u32>().ok()? as usize)
}

/// Writes `f0(a,b)`, or `f0` for a constant.
pub(super) fn write_application(
    out: &mut fmt::Formatter,
    symbol: Symbol,
    arguments: &[impl Display],
) -> fmt::Result {
    write!(out, "f{}", symbol.0)?;
    for (index, argument) in arguments.iter().enumerate() {
        write!(out, "{}{argument}", if index == 0 { '(' } else { ',' })?;
    }
    out.write_str(if arguments.is_empty() { "" } else { ")" })
}

/// Takes `(a,b)` from the front of the text, or nothing after a constant.
pub(super) fn take_arguments<T>(
    text: &mut &str,
    take: impl Fn(&mut &str) -> Option<T>,
) -> Option<Arc<[T]>> {
    let mut arguments = Vec::new();
    while let Some(rest) = text.strip_prefix(if arguments.is_empty() { '(' } else { ',' }) {
        *text = rest;
        arguments.push(take(text)?);
    }
    if !arguments.is_empty() {
        *text = text.strip_prefix(')')?;
    }
    Some(arguments.into())
}

/// The degree, `exponential` or `endless`.
impl Display for LowerBound {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            LowerBound::Polynomial(degree) => degree.fmt(out),
            LowerBound::Exponential => out.write_str("exponential"),
            LowerBound::Endless => out.write_str("endless"),
        }
    }
}

impl FromStr for LowerBound {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match (text, text.parse()) {
            ("exponential", _) => Ok(LowerBound::Exponential),
            ("endless", _) => Ok(LowerBound::Endless),
            (_, Ok(degree)) => Ok(LowerBound::Polynomial(degree)),
            _ => Err(format!("{text:?} is not a lower bound")),
        }
    }
}

/// Serialises types through their `Display` and `FromStr`.
macro_rules! as_text {
    ($($name:ty),*) => {$(
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let text = <String as serde::Deserialize>::deserialize(input)?;
                text.parse().map_err(serde::de::Error::custom)
            }
        }
    )*};
}
pub(super) use as_text;

as_text!(Number, Term, LowerBound);
