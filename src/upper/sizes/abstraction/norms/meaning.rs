//! What a norm means: how its values fall into cases, and its weight for each constructor.

use itertools::Itertools;

use super::{Extreme, Norm, NormKind, NormOf, Side, Weight};
use crate::rewriting::{Sort, Symbol};
use crate::upper::sizes::abstraction::families::Families;

pub fn kind(families: &Families, sort: Sort, norm: Norm) -> NormKind {
    match norm {
        Norm::Size(family) if family == families.family[sort] => NormKind::Size(family),
        Norm::Size(family) => NormKind::Elements(family),
        Norm::Tag | Norm::End => NormKind::Tag(families.leaves[sort].len().max(1) as i64),
        Norm::Root => NormKind::Tag(families.nodes[sort].len() as i64),
        Norm::Longest => NormKind::Longest,
        Norm::Extreme(_) | Norm::Head => {
            NormKind::Extreme(families.family[families.element_sort(sort).expect("it is a list")])
        }
        Norm::Proper => NormKind::Tag(1),
        Norm::Length | Norm::Spine { .. } | Norm::OffSpine(_) | Norm::Part { .. } => {
            NormKind::Other
        }
    }
}

pub fn weight(
    families: &Families,
    chosen: &[Vec<Norm>],
    constructor: Symbol,
    norm: Norm,
) -> Weight {
    let sort = families.sorts.result(constructor);
    let arguments = families.sorts.arguments(constructor);
    let recursive = families.recursive_arguments(constructor);
    let place = |among: &[Symbol]| among.binary_search(&constructor).map_or(0, |at| at as i64 + 1);
    // The constant, plus the same norm of those of the arguments that have it.
    let sum = |constant: i64, continued: &[usize]| {
        let mut parts = Vec::new();
        for &variable in continued {
            if let Some(norm) = chosen[arguments[variable]].iter().position(|&own| own == norm) {
                parts.push(NormOf { variable, norm });
            }
        }
        Weight { constant, parts, choice: None }
    };
    match norm {
        Norm::Size(family) => {
            let counts = family == families.family[sort] && !recursive.is_empty();
            sum(counts.into(), &(0..arguments.len()).collect_vec())
        }
        Norm::Tag => sum(place(&families.leaves[sort]), &[]),
        Norm::End => sum(place(&families.leaves[sort]), recursive.last().copied().as_slice()),
        Norm::Length => recursive.last().map_or_else(Weight::default, |&last| sum(1, &[last])),
        Norm::Longest => {
            let parts = arguments.iter().enumerate().filter_map(|(variable, &inner)| {
                let is_wanted = |&own: &Norm| match recursive.last() == Some(&variable) {
                    true => own == norm,
                    false => own == Norm::Length || own == Norm::Size(families.family[inner]),
                };
                let norm = chosen[inner].iter().position(is_wanted)?;
                Some(NormOf { variable, norm })
            });
            Weight { constant: 0, parts: parts.collect(), choice: Some(Extreme::Largest) }
        }
        Norm::Extreme(extreme) => match recursive[..] {
            [rest] => {
                let element = NormOf { variable: 1 - rest, norm: 0 };
                let parts = vec![element, NormOf { variable: rest, norm: 1 }];
                Weight { constant: 1, parts, choice: Some(extreme) }
            }
            _ => Weight::default(),
        },
        Norm::Head => recursive.first().map_or_else(Weight::default, |&rest| Weight {
            constant: 1,
            parts: vec![NormOf { variable: 1 - rest, norm: 0 }],
            choice: None,
        }),
        Norm::OffSpine(side) => {
            let spine = if side == Side::First { recursive.first() } else { recursive.last() };
            let size = Norm::Size(families.family[sort]);
            let parts = recursive.iter().filter_map(|&variable| {
                let wanted = if spine == Some(&variable) { norm } else { size };
                let norm = chosen[arguments[variable]].iter().position(|&own| own == wanted)?;
                Some(NormOf { variable, norm })
            });
            Weight { parts: parts.collect(), ..Weight::default() }
        }
        Norm::Proper => sum(1, &[]),
        Norm::Root => sum(place(&families.nodes[sort]), &[]),
        Norm::Spine { node, argument } if node == constructor => sum(1, &[argument]),
        Norm::Part { node, argument, norm } if node == constructor => {
            Weight { parts: vec![NormOf { variable: argument, norm }], ..Weight::default() }
        }
        Norm::Spine { .. } | Norm::Part { .. } => Weight::default(),
    }
}
