//! Matches a left side against all instances of a family at once.

use spancert_verify::certificate::lower::general::Family;

use crate::rewriting::Term;

/// How a left side relates to the instances of a call.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    All,
    Undecided,
    None,
}

/// Matches a left side. If it fits all instances, `bindings` holds its variables' values.
pub fn fit(pattern: &Term, family: &Family, bindings: &mut Vec<Option<Family>>) -> Fit {
    match (pattern, family) {
        (Term::Variable(variable), _) => {
            if bindings.len() <= *variable {
                bindings.resize(variable + 1, None);
            }
            bindings[*variable].replace(family.clone()).map_or(Fit::All, |it| compare(&it, family))
        }
        (Term::Apply(f, patterns), Family::Apply(g, arguments)) if f == g => {
            let fits =
                patterns.iter().zip(&**arguments).map(|(it, argument)| fit(it, argument, bindings));
            fits.max().unwrap_or(Fit::All)
        }
        (_, Family::Part(_) | Family::Varied(_)) => Fit::Undecided,
        (_, Family::Iterate(it) | Family::Indexed(_, it)) => {
            let cases = [&it.base, &it.context].map(|case| fit(pattern, case, &mut Vec::new()));
            if cases == [Fit::None; 2] { Fit::None } else { Fit::Undecided }
        }
        (_, Family::Apply(..) | Family::Inert) => Fit::None,
        (_, Family::Variable(_) | Family::Hole) => Fit::Undecided,
    }
}

/// Whether two values of a repeated variable are equal in the instances.
fn compare(left: &Family, right: &Family) -> Fit {
    match (left, right) {
        (Family::Apply(f, left), Family::Apply(g, right)) if f == g => {
            left.iter().zip(&**right).map(|(a, b)| compare(a, b)).max().unwrap_or(Fit::All)
        }
        _ if left == right => Fit::All,
        (Family::Apply(..) | Family::Inert, Family::Apply(..) | Family::Inert) => Fit::None,
        _ => Fit::Undecided,
    }
}
