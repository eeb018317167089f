//! Substitution in families.
//!
//! Families are compared as they are written, after [`instantiate`] has applied three equations:
//! C^(p + 1)(t) = C(C^p(t)), C^p(C(t)) = C(C^p(t)) and C^p(C^q(t)) = C^(p + q)(t). So whatever is
//! known of an iteration's outer layers is written out, and rules match as they do on terms. An
//! iteration with an index i has only the first, with p for i in the outer layer. [`varied`] has the
//! equations of the layers that are not known.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::family::{Bindings, Name, admit, names, parameters, plug};
use super::{count, varied};
use crate::certificate::lower::general::{Count, Family, Instance, Iteration};
use crate::check::fault::{Checked, ensure};
use crate::check::terms::Effort;

/// What stands in the family where the context has its first hole.
fn filling<'a>(context: &Family, family: &'a Family) -> Option<&'a Family> {
    match (context, family) {
        (Family::Hole, _) => Some(family),
        (Family::Apply(_, left), Family::Apply(_, right)) => {
            left.iter().zip(&**right).find_map(|(a, b)| filling(a, b))
        }
        _ => None,
    }
}

/// The iteration, with the three equations applied.
fn iterate(
    context: Family,
    mut times: Count,
    mut base: Family,
    effort: &Effort,
) -> Checked<Family> {
    let mut layers = times.0.remove(&[][..]).unwrap_or(0);
    while !times.0.is_empty() {
        admit(&context, effort)?;
        admit(&base, effort)?;
        if let Family::Iterate(inner) = &base
            && inner.context == context
        {
            times = count::add(times, &inner.times, effort)?;
            base = inner.base.clone();
        } else if let Some(inner) = filling(&context, &base).filter(|it| plug(&context, it) == base)
        {
            layers = layers.saturating_add(1);
            base = inner.clone();
        } else {
            let (context, times) = (context.clone(), std::mem::take(&mut times));
            base = Family::Iterate(Arc::new(Iteration { context, times, base }));
        }
    }
    for _ in 0..layers {
        admit(&context, effort)?;
        base = plug(&context, &base);
        admit(&base, effort)?;
    }
    Ok(base)
}

/// Substitutes all values at once. They are well formed, as the family is.
pub(super) fn instantiate(family: &Family, values: &Instance, effort: &Effort) -> Checked<Family> {
    let numbers = Cow::Borrowed(&values.numbers);
    let result = Substitution { terms: &values.terms, numbers, effort }.of(family)?;
    admit(&result, effort)?;
    Ok(result)
}

struct Substitution<'a> {
    terms: &'a Bindings,
    numbers: Cow<'a, BTreeMap<usize, Count>>,
    effort: &'a Effort,
}

impl Substitution<'_> {
    fn of(&mut self, family: &Family) -> Checked<Family> {
        let Substitution { terms, effort, .. } = *self;
        effort.spend(4)?;
        match family {
            Family::Variable(variable) => Ok(terms.get(variable).unwrap_or(family).clone()),
            Family::Inert | Family::Hole => Ok(family.clone()),
            Family::Apply(symbol, arguments) => {
                let arguments = arguments.iter().map(|it| self.of(it));
                Ok(Family::Apply(*symbol, arguments.collect::<Checked<_>>()?))
            }
            Family::Iterate(it) => {
                let times = count::substitute(&it.times, &self.numbers, effort)?;
                iterate(self.of(&it.context)?, times, self.of(&it.base)?, effort)
            }
            Family::Indexed(index, it) => self.of_indexed(*index, it),
            Family::Part(part) => varied::select(part, terms, effort),
            Family::Varied(it) => {
                let source = varied::select(&it.source, terms, effort)?;
                let times = count::substitute(&it.times, &self.numbers, effort)?;
                varied::read(source, &it.layer, times, self.of(&it.base)?, effort)
            }
        }
    }

    /// Writes out as many layers as the constant of the count says, each with its own index.
    fn of_indexed(&mut self, index: usize, iteration: &Iteration) -> Checked<Family> {
        let effort = self.effort;
        let mut below = count::substitute(&iteration.times, &self.numbers, effort)?;
        let layers = below.0.remove(&[][..]).unwrap_or(0);
        let mut family = self.of(&iteration.base)?;
        if layers == 0 && below.0.is_empty() {
            // Callers walk the whole family for its names, and count on this pass to pay for it.
            admit(&iteration.context, effort)?;
            return Ok(family);
        }
        // The index hides the parameter of its name, whose value comes back afterwards.
        let hidden = self.numbers.to_mut().remove(&index);
        if !below.0.is_empty() {
            self.avoids(index, &iteration.context)?;
            let context = self.of(&iteration.context)?;
            let inner = Iteration { context, times: below.clone(), base: family };
            family = Family::Indexed(index, Arc::new(inner));
        }
        for _ in 0..layers {
            self.numbers.to_mut().insert(index, below.clone());
            let context = self.of(&iteration.context)?;
            admit(&context, effort)?;
            family = plug(&context, &family);
            admit(&family, effort)?;
            below = count::add(below, &count::constant(1), effort)?;
        }
        match hidden {
            Some(value) => self.numbers.to_mut().insert(index, value),
            None => self.numbers.to_mut().remove(&index),
        };
        Ok(family)
    }

    /// Checks that no value brings a parameter into the context that would become its index there.
    fn avoids(&self, index: usize, context: &Family) -> Checked {
        admit(context, self.effort)?;
        let bound = Name::Parameter(index);
        for name in names(context).into_iter().filter(|it| *it != bound) {
            let is_captured = match name {
                Name::Variable(variable) => {
                    let Some(value) = self.terms.get(&variable) else { continue };
                    admit(value, self.effort)?;
                    names(value).contains(&bound)
                }
                Name::Parameter(parameter) => {
                    let Some(value) = self.numbers.get(&parameter) else { continue };
                    self.effort.spend(count::size(value))?;
                    parameters(value).any(|it| it == bound)
                }
            };
            ensure!(!is_captured, "a value has the parameter n{index}, which is an index there");
        }
        Ok(())
    }
}
