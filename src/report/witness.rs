//! The start terms behind a lower bound.

use spancert_verify::Bounds;
use spancert_verify::certificate::Measure;
use spancert_verify::certificate::lower::general::{Count, Factor, Family};
use spancert_verify::limits::TERM_DEPTH;

use crate::rewriting::{Term, family};

/// The most symbols of a start term that [`instance`] builds.
const LARGEST: usize = 5_000;

/// The witness's member for the parameter `k`, unless it is very large.
pub fn instance(bounds: &Bounds, measure: Measure, k: usize) -> Option<Term> {
    member(&bounds.witness_family(measure)?.general(), k as u64, LARGEST)
}

/// Whether the size of the family's members is exponential in the parameter.
pub fn doubles(start: &Family) -> bool {
    let mut counts = family::iterations(start).map(|iteration| &iteration.times);
    branches(start) || counts.any(is_exponential)
}

/// Whether the family repeats a context with several holes, as that of a full tree does.
pub fn branches(start: &Family) -> bool {
    family::iterations(start).any(|iteration| family::holes(&iteration.context) > 1)
}

pub fn is_exponential(count: &Count) -> bool {
    count.0.keys().flatten().any(|factor| matches!(factor, Factor::Exponential(_)))
}

/// The family's member for `k`, unless it has more than `most_symbols`, or is deeper than the term
/// of a file may be.
pub fn member(start: &Family, k: u64, most_symbols: usize) -> Option<Term> {
    let builder = Builder { k, inert: family::fresh_name(start), most_symbols };
    builder.build(start, None).map(|built| built.term)
}

struct Builder {
    k: u64,
    /// The variable that stands for [`Family::Inert`].
    inert: usize,
    most_symbols: usize,
}

#[derive(Clone)]
struct Built {
    term: Term,
    size: usize,
    depth: usize,
}

impl Builder {
    fn build(&self, family: &Family, filling: Option<&Built>) -> Option<Built> {
        let variable = |number| Some(Built { term: Term::Variable(number), size: 1, depth: 1 });
        match family {
            Family::Variable(number) => variable(*number),
            Family::Inert => variable(self.inert),
            Family::Hole => filling.cloned(),
            Family::Apply(root, arguments) => {
                let (mut terms, mut size, mut depth) = (Vec::new(), 1, 1);
                for argument in arguments.iter() {
                    let argument = self.build(argument, filling)?;
                    (size, depth) = (size + argument.size, depth.max(argument.depth + 1));
                    if size > self.most_symbols || depth > TERM_DEPTH {
                        return None;
                    }
                    terms.push(argument.term);
                }
                Some(Built { term: Term::Apply(*root, terms.into()), size, depth })
            }
            Family::Iterate(iteration) => {
                let mut built = self.build(&iteration.base, filling)?;
                for _ in 0..self.value(&iteration.times) {
                    let wrapped = self.build(&iteration.context, Some(&built))?;
                    // A context that adds nothing would never reach a limit.
                    built = (wrapped.size > built.size).then_some(wrapped)?;
                }
                Some(built)
            }
            // No start term has these.
            Family::Indexed(..) | Family::Part(_) | Family::Varied(_) => None,
        }
    }

    /// Saturates far above any limit on symbols.
    fn value(&self, count: &Count) -> u64 {
        let factor = |factor: &Factor| match factor {
            Factor::Parameter(_) => self.k,
            Factor::Exponential(_) if self.k < u64::BITS.into() => (1 << self.k) - 1,
            Factor::Exponential(_) => u64::MAX,
        };
        let products = count.0.iter().map(|(factors, &coefficient)| {
            factors.iter().map(factor).fold(coefficient, u64::saturating_mul)
        });
        products.fold(0, u64::saturating_add)
    }
}
