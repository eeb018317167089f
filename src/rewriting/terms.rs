//! Renaming and positions.

use super::Term;

pub fn map_variables(term: &Term, value: &mut impl FnMut(usize) -> Term) -> Term {
    match term {
        Term::Variable(variable) => value(*variable),
        Term::Apply(_, arguments) if arguments.is_empty() => term.clone(),
        Term::Apply(symbol, arguments) => {
            Term::Apply(*symbol, arguments.iter().map(|it| map_variables(it, value)).collect())
        }
    }
}

/// Renames a term apart from all variables below `offset`.
pub fn shift(term: &Term, offset: usize) -> Term {
    map_variables(term, &mut |variable| Term::Variable(variable + offset))
}

/// The first variable above all those of the term.
pub fn fresh_variable(term: &Term) -> usize {
    term.variables().max().map_or(0, |variable| variable + 1)
}

pub fn size(term: &Term) -> usize {
    1 + term.arguments().iter().map(size).sum::<usize>()
}

/// The subterm at a position, which is a list of argument indices from the root.
pub fn subterm<'a>(term: &'a Term, position: &[usize]) -> &'a Term {
    position.iter().fold(term, |term, &index| &term.arguments()[index])
}

pub fn replace(term: &Term, position: &[usize], by: Term) -> Term {
    let (Term::Apply(symbol, arguments), [index, rest @ ..]) = (term, position) else {
        return by;
    };
    let mut arguments = arguments.to_vec();
    arguments[*index] = replace(&arguments[*index], rest, by);
    Term::Apply(*symbol, arguments.into())
}
