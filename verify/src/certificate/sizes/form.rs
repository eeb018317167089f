//! Forms, and their notation.

use std::collections::BTreeMap;
use std::fmt::{self, Display};
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{One, Signed};

use crate::certificate::Number;
use crate::certificate::notation::as_text;

/// A factor whose value is never negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// A variable and one of its norms, written `x2.0`.
    Norm(usize, usize),
    /// The form of a hypothesis, written `h3`. Only a combination may hold one.
    Hypothesis(usize),
}

/// A polynomial, written `1+x0.0-3/2*x1.0*x2.1`: the coefficient of each sorted list of atoms.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form(pub BTreeMap<Vec<Atom>, BigRational>);

impl Display for Form {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, (atoms, coefficient)) in self.0.iter().enumerate() {
            let size = coefficient.abs();
            let number = (atoms.is_empty() || !size.is_one()).then(|| size.to_string());
            let atoms = atoms.iter().map(|atom| match atom {
                Atom::Norm(variable, norm) => format!("x{variable}.{norm}"),
                Atom::Hypothesis(number) => format!("h{number}"),
            });
            let factors: Vec<String> = number.into_iter().chain(atoms).collect();
            let plus = if index == 0 { "" } else { "+" };
            let sign = if coefficient.is_negative() { "-" } else { plus };
            write!(out, "{sign}{}", factors.join("*"))?;
        }
        out.write_str(if self.0.is_empty() { "0" } else { "" })
    }
}

impl FromStr for Form {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut form = Form::default();
        if text == "0" {
            return Ok(form);
        }
        let signed = text.replace('-', "+-");
        for product in signed.strip_prefix('+').unwrap_or(&signed).split('+') {
            let mut factors = product.trim_start_matches('-').split('*').peekable();
            let size = match factors.next_if(|it| !it.starts_with(['x', 'h'])) {
                Some(number) => number.parse::<Number>()?.0,
                None => BigRational::one(),
            };
            let atoms: Option<Vec<Atom>> = factors.map(atom).collect();
            let mut atoms = atoms.ok_or("a form has a malformed factor")?;
            atoms.sort_unstable();
            let negative = product.starts_with('-');
            let coefficient = if negative { -size } else { size };
            if form.0.insert(atoms, coefficient).is_some() {
                return Err("a form has one product twice".into());
            }
        }
        Ok(form)
    }
}

fn atom(text: &str) -> Option<Atom> {
    if let Some(number) = text.strip_prefix('h') {
        return number.parse().ok().map(Atom::Hypothesis);
    }
    let (variable, norm) = text.strip_prefix('x')?.split_once('.')?;
    Some(Atom::Norm(variable.parse().ok()?, norm.parse().ok()?))
}

as_text!(Form);
