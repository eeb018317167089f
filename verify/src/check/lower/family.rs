//! The form and the names of a family, and what holds for all its instances.

use std::collections::{BTreeMap, BTreeSet};

use super::{count, varied};
use crate::certificate::lower::general::{Count, Family};
use crate::check::fault::{Checked, ensure};
use crate::check::system::System;
use crate::check::terms::Effort;
use crate::limits;
use crate::problem::Term;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Variable(usize),
    Parameter(usize),
}

pub(super) fn parameters(count: &Count) -> impl Iterator<Item = Name> {
    count.0.keys().flatten().map(|it| Name::Parameter(it.parameter()))
}

/// An index is no name of its iteration.
pub(super) fn names(family: &Family) -> BTreeSet<Name> {
    fn walk(family: &Family, indices: &mut BTreeSet<Name>, names: &mut BTreeSet<Name>) {
        let (times, base) = match family {
            Family::Inert | Family::Hole => return,
            Family::Variable(variable) => return names.extend([Name::Variable(*variable)]),
            Family::Part(part) => return names.extend([Name::Variable(part.variable)]),
            Family::Apply(_, arguments) => {
                return arguments.iter().for_each(|it| walk(it, indices, names));
            }
            Family::Iterate(it) => {
                walk(&it.context, indices, names);
                (&it.times, &it.base)
            }
            Family::Indexed(index, it) => {
                let is_outermost = indices.insert(Name::Parameter(*index));
                walk(&it.context, indices, names);
                if is_outermost {
                    indices.remove(&Name::Parameter(*index));
                }
                (&it.times, &it.base)
            }
            Family::Varied(it) => {
                names.insert(Name::Variable(it.source.variable));
                (&it.times, &it.base)
            }
        };
        names.extend(parameters(times).filter(|it| !indices.contains(it)));
        walk(base, indices, names);
    }
    let mut names = BTreeSet::new();
    walk(family, &mut BTreeSet::new(), &mut names);
    names
}

/// Pays for one pass over a family, and refuses one too large or too deep to recurse over.
pub(super) fn admit(family: &Family, effort: &Effort) -> Checked {
    let (mut pending, mut size) = (vec![(family, 0)], 0);
    while let Some((family, depth)) = pending.pop() {
        size += 1;
        match family {
            Family::Apply(_, arguments) => {
                pending.extend(arguments.iter().map(|it| (it, depth + 1)))
            }
            Family::Iterate(it) | Family::Indexed(_, it) => {
                size += count::size(&it.times);
                pending.extend([(&it.context, depth + 1), (&it.base, depth + 1)]);
            }
            Family::Part(part) => size += part.path.len(),
            Family::Varied(it) => {
                size += count::size(&it.times) + it.source.path.len();
                pending.push((&it.base, depth + 1));
                // Each part of the layer counts as a leaf at its depth.
                let parts = it.layer.parts().take(limits::TERM_SIZE);
                pending.extend(parts.map(|(_, below)| (&Family::Hole, depth + 1 + below)));
            }
            _ => {}
        }
        let within = depth <= limits::TERM_DEPTH && size <= limits::TERM_SIZE;
        ensure!(within, "a family is too deep or too large");
    }
    effort.spend(size)
}

/// Every family that a certificate brings must pass this before it is used.
pub(super) fn well_formed(system: &System, family: &Family) -> Checked {
    admit(family, system.effort)?;
    ensure!(holes(family) == 0, "{family} has a hole outside a context");
    for part in family.parts() {
        if let Family::Apply(symbol, arguments) = part {
            system.takes(*symbol, arguments.len())?;
        } else if let Family::Varied(it) = part {
            count::well_formed(&it.times)?;
            varied::well_formed(system, &it.layer)?;
            ensure!(holes(&it.base) == 0, "{part} has a hole outside a context");
        } else if let Family::Iterate(it) | Family::Indexed(_, it) = part {
            count::well_formed(&it.times)?;
            let proper = it.context != Family::Hole && holes(&it.context) > 0;
            ensure!(proper, "{} is not a context", it.context);
            ensure!(holes(&it.base) == 0, "{part} has a hole outside a context");
        }
    }
    Ok(())
}

/// The holes inside an iteration are its own.
pub(super) fn holes(context: &Family) -> usize {
    match context {
        Family::Hole => 1,
        Family::Apply(_, arguments) => arguments.iter().map(holes).sum(),
        _ => 0,
    }
}

/// The context with `filling` in each of its holes.
pub(super) fn plug(context: &Family, filling: &Family) -> Family {
    match context {
        Family::Hole => filling.clone(),
        Family::Apply(symbol, arguments) => {
            Family::Apply(*symbol, arguments.iter().map(|it| plug(it, filling)).collect())
        }
        _ => context.clone(),
    }
}

pub(super) type Bindings = BTreeMap<usize, Family>;

/// Whether the pattern matches every instance of the family, and how.
pub(super) fn matches(pattern: &Term, family: &Family, bindings: &mut Bindings) -> bool {
    match (pattern, family) {
        (Term::Variable(variable), _) => {
            let earlier = bindings.insert(*variable, family.clone());
            earlier.is_none_or(|it| it == *family)
        }
        (Term::Apply(f, left), Family::Apply(g, right)) => {
            f == g && left.iter().zip(&**right).all(|(a, b)| matches(a, b, bindings))
        }
        _ => false,
    }
}

/// Whether the pattern matches no instance of the family. A hole stands for anything.
fn clashes(pattern: &Term, family: &Family, bindings: &mut Bindings) -> bool {
    match (pattern, family) {
        (Term::Variable(variable), _) => {
            let earlier = bindings.insert(*variable, family.clone());
            earlier.is_some_and(|it| differ(&it, family))
        }
        (Term::Apply(f, left), Family::Apply(g, right)) => {
            f != g || left.iter().zip(&**right).any(|(a, b)| clashes(a, b, bindings))
        }
        (_, Family::Iterate(it) | Family::Indexed(_, it)) => {
            let mut cases = [&it.base, &it.context].into_iter();
            cases.all(|case| clashes(pattern, case, &mut Bindings::new()))
        }
        (_, Family::Inert) => true,
        (_, Family::Variable(_) | Family::Part(_) | Family::Varied(_) | Family::Hole) => false,
    }
}

/// Whether no instances of the two are equal.
fn differ(left: &Family, right: &Family) -> bool {
    match (left, right) {
        (Family::Apply(f, left), Family::Apply(g, right)) => {
            f != g || left.iter().zip(&**right).any(|(a, b)| differ(a, b))
        }
        (Family::Apply(..), Family::Inert) | (Family::Inert, Family::Apply(..)) => true,
        _ => false,
    }
}

/// Rejects a family unless every instance of it is a normal form.
pub(super) fn normal(system: &System, family: &Family) -> Checked {
    normal_around(system, family, &Family::Hole)
}

/// The holes of a context hold shorter runs of their iteration, which `clashes` cannot tell from it.
fn normal_around(system: &System, family: &Family, iteration: &Family) -> Checked {
    match family {
        Family::Apply(root, arguments) => {
            for (index, rule) in system.rules_of(*root) {
                admit(family, system.effort)?;
                let call = plug(family, iteration);
                admit(&call, system.effort)?;
                ensure!(
                    clashes(&rule.left, &call, &mut Bindings::new()),
                    "the derivation is not innermost: rule {index} may rewrite {family}"
                );
            }
            arguments.iter().try_for_each(|it| normal_around(system, it, iteration))
        }
        Family::Iterate(it) | Family::Indexed(_, it) => {
            normal_around(system, &it.context, family).and(normal(system, &it.base))
        }
        Family::Varied(it) => {
            let has_call = varied::symbols(&it.layer).any(|(symbol, _)| system.is_defined(symbol));
            ensure!(!has_call, "the derivation is not innermost: a rule may rewrite {family}");
            normal(system, &it.base)
        }
        Family::Variable(_) | Family::Part(_) | Family::Inert | Family::Hole => Ok(()),
    }
}
