//! Writes an interpretation's functions, as polynomials or as matrices.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::Version;
use super::xml::Xml;
use crate::ceta::order::Order;
use crate::polynomial::Fractional;

/// The content of the element `type`.
pub fn kind(xml: &mut Xml, order: &Order) {
    let negative = order.monomials().any(|(_, it)| it.is_negative());
    let domain = |xml: &mut Xml| match (order.has_fractions(), negative) {
        (true, _) => {
            xml.element("rationals", |xml| xml.element("delta", |xml| xml.text("integer", 1)))
        }
        (false, true) => xml.empty("integers"),
        (false, false) => xml.empty("naturals"),
    };
    if order.matrices {
        xml.element("matrixInterpretation", |xml| {
            xml.element("domain", domain);
            xml.text("dimension", order.dimension);
            xml.text("strictDimension", 1);
        });
    } else {
        let degrees = order.monomials().map(|(factors, _)| factors.len());
        xml.element("polynomial", |xml| {
            xml.element("domain", domain);
            xml.text("degree", degrees.fold(1, usize::max));
        });
    }
}

/// Components that are left out are 0.
pub fn function(xml: &mut Xml, order: &Order, components: &[Fractional]) {
    if order.matrices {
        affine_map(xml, order, components);
    } else {
        polynomial(xml, &components[0]);
    }
}

fn polynomial(xml: &mut Xml, polynomial: &Fractional) {
    if polynomial.is_empty() {
        return coefficient(xml, |xml| xml.text("integer", 0));
    }
    operation(xml, "sum", |xml| {
        for (factors, value) in polynomial {
            operation(xml, "product", |xml| {
                if factors.is_empty() || !value.is_one() {
                    coefficient(xml, |xml| number(xml, value));
                }
                factors.iter().for_each(|&it| variable(xml, it));
            });
        }
    });
}

/// A vector, plus a matrix times each argument. A matrix is a list of columns in CPF 2, and of rows
/// in CPF 3. The schemas cannot tell them apart.
fn affine_map(xml: &mut Xml, order: &Order, components: &[Fractional]) {
    let (dimension, version) = (order.dimension, xml.version);
    let entry = |row: usize, factors: &[usize]| components.get(row)?.get(factors);
    let matrix = |xml: &mut Xml, argument: usize| {
        for outer in 0..dimension {
            let entries = (0..dimension).map(|inner| {
                let (row, column) = match version {
                    Version::Two => (inner, outer),
                    Version::Three => (outer, inner),
                };
                entry(row, &[argument * dimension + column])
            });
            vector(xml, entries);
        }
    };
    operation(xml, "sum", |xml| {
        coefficient(xml, |xml| vector(xml, (0..dimension).map(|row| entry(row, &[]))));
        for argument in order.regarded(components) {
            operation(xml, "product", |xml| {
                coefficient(xml, |xml| xml.element("matrix", |xml| matrix(xml, argument)));
                variable(xml, argument);
            });
        }
    });
}

/// A missing entry is 0.
fn vector<'a>(xml: &mut Xml, entries: impl Iterator<Item = Option<&'a BigRational>>) {
    xml.element("vector", |xml| {
        for entry in entries {
            xml.wrapper("coefficient", |xml| number(xml, entry.unwrap_or(&BigRational::zero())));
        }
    });
}

fn number(xml: &mut Xml, number: &BigRational) {
    if number.is_integer() {
        return xml.text("integer", number);
    }
    xml.element("rational", |xml| {
        xml.text("numerator", number.numer());
        xml.text("denominator", number.denom());
    });
}

fn operation(xml: &mut Xml, tag: &str, operands: impl FnOnce(&mut Xml)) {
    xml.wrapper("polynomial", |xml| xml.element(tag, operands));
}

fn coefficient(xml: &mut Xml, value: impl FnOnce(&mut Xml)) {
    xml.wrapper("polynomial", |xml| xml.wrapper("coefficient", value));
}

fn variable(xml: &mut Xml, argument: usize) {
    xml.wrapper("polynomial", |xml| xml.text("variable", argument + 1));
}
