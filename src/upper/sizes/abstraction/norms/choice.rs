//! Which norms each sort gets.

use itertools::Itertools;
use spancert_verify::certificate::Inputs;

use super::{Detail, Extreme, Norm, Side};
use crate::rewriting::{Sort, Sorts, Symbol, System, Term};
use crate::upper::sizes::abstraction::families::Families;

/// A sort with more constructors than this has no tag.
const LARGEST_TAG: usize = 40;
/// A sort with more constructors than this has no norms for their components.
const LARGEST_RECORD: usize = 3;

/// The norms of each sort. Those of inner families are chosen first, and the outer build on them.
pub fn of_sorts(families: &Families, detail: Detail, inputs: Inputs) -> Vec<Vec<Norm>> {
    let sorts = families.sorts;
    let is_element = families.elements();
    let mut chosen = vec![Vec::new(); sorts.constructors.len()];
    for family in &families.members {
        let constructors = family.iter().flat_map(|&sort| &sorts.constructors[sort]);
        let inner_sorts = constructors.flat_map(|&constructor| sorts.arguments(constructor));
        let inner_norms = inner_sorts.flat_map(|&sort| &chosen[sort]).copied();
        let sizes = inner_norms.filter(|norm| matches!(norm, Norm::Size(_)));
        let sizes = sizes.unique().take(detail.most).collect_vec();
        // The size of a value that does not branch is its length.
        let mut nodes = family.iter().flat_map(|&sort| &families.nodes[sort]);
        let branches = nodes.any(|&node| families.recursive_arguments(node).len() > 1);
        let needs_length = (detail.lengths || inputs == Inputs::Shallow) && branches;
        for &sort in family {
            if detail.maxima && !families.nodes[sort].is_empty() {
                chosen[sort] = of_nested(families, sort);
                continue;
            }
            if let Some(extreme) = detail.extreme
                && !families.nodes[sort].is_empty()
            {
                chosen[sort] = with_extreme(families, sort, extreme, detail.roots);
                continue;
            }
            if detail.counted.is_some() && !families.nodes[sort].is_empty() {
                chosen[sort] = vec![Norm::Size(families.family[sort])];
                chosen[sort].extend(families.element_sort(sort).map(|_| Norm::Head));
                continue;
            }
            let mut norms = if families.nodes[sort].is_empty() {
                of_record(sorts, sort, &chosen, &sizes, is_element[sort])
            } else {
                of_recursive(families, sort, &chosen, &sizes, detail)
            };
            norms.truncate(detail.most);
            norms.extend(needs_length.then_some(Norm::Length));
            if detail.rotations && branches {
                norms.extend([Side::First, Side::Last].map(Norm::OffSpine));
            }
            if detail.longest && families.element_sort(sort).is_some() {
                norms.push(Norm::Longest);
            }
            chosen[sort] = norms;
        }
    }
    chosen
}

/// An enumeration has a tag, and a pair the norms of each component. The elements of a list must
/// have sizes that add up instead.
fn of_record(
    sorts: &Sorts,
    sort: Sort,
    chosen: &[Vec<Norm>],
    sizes: &[Norm],
    is_element: bool,
) -> Vec<Norm> {
    let constructors = &sorts.constructors[sort];
    let tag = (1..=LARGEST_TAG).contains(&constructors.len()).then_some(Norm::Tag);
    let mut parts = Vec::new();
    for &node in constructors {
        for (argument, &inner) in sorts.arguments(node).iter().enumerate() {
            parts.extend((0..chosen[inner].len()).map(|norm| Norm::Part { node, argument, norm }));
        }
    }
    // Each component gets its most telling norm before any gets a second.
    parts.sort_by_key(|part| if let Norm::Part { norm, .. } = part { *norm } else { 0 });
    let rest = if is_element || constructors.len() > LARGEST_RECORD { sizes } else { &parts };
    tag.into_iter().chain(rest.iter().copied()).collect()
}

/// The length, and that of the longest element if the elements have one.
fn of_nested(families: &Families, sort: Sort) -> Vec<Norm> {
    let is_nested = families.nodes[sort].iter().any(|&node| {
        let arguments = families.sorts.arguments(node).iter();
        arguments.filter(|&&inner| !families.nodes[inner].is_empty()).count() > 1
    });
    if is_nested { vec![Norm::Length, Norm::Longest] } else { vec![Norm::Length] }
}

/// Whether some function takes the outcome of a guard together with a whole list, and returns such
/// a list. Its summary must name the head, which the guard speaks of.
pub fn guards_a_head(system: &System, families: &Families) -> bool {
    let sorts = families.sorts;
    system.rules().iter().any(|rule| {
        let patterns = rule.left.arguments().iter();
        let roots = patterns.filter_map(Term::root).collect_vec();
        let is_guard = |&root: &Symbol| families.nodes[sorts.result(root)].is_empty();
        let is_list = |&root: &Symbol| {
            families.element_sort(sorts.result(root)).is_some()
                && families.nodes[sorts.result(root)].contains(&root)
                && rule.left.root().is_some_and(|it| sorts.result(it) == sorts.result(root))
        };
        roots.iter().any(is_guard) && roots.iter().any(is_list)
    })
}

/// The ends and roots tell proper values from stuck ones, of which nothing need be removed.
fn with_extreme(families: &Families, sort: Sort, extreme: Extreme, head: bool) -> Vec<Norm> {
    let size = Norm::Size(families.family[sort]);
    match families.element_sort(sort) {
        Some(_) if head => vec![size, Norm::Extreme(extreme), Norm::End, Norm::Head],
        Some(_) => vec![size, Norm::Extreme(extreme), Norm::End],
        None => vec![size, Norm::Proper],
    }
}

/// The most telling norms come first, since a sort keeps only so many.
fn of_recursive(
    families: &Families,
    sort: Sort,
    chosen: &[Vec<Norm>],
    sizes: &[Norm],
    detail: Detail,
) -> Vec<Norm> {
    let (leaves, nodes) = (&families.leaves[sort], &families.nodes[sort]);
    let mut norms = vec![Norm::Size(families.family[sort])];
    match leaves.len() {
        1..=LARGEST_TAG if detail.ends => norms.push(Norm::End),
        2..=LARGEST_TAG => norms.push(Norm::Tag),
        1 if detail.roots => norms.push(Norm::Tag),
        _ => {}
    }
    if detail.roots && (2..=LARGEST_TAG).contains(&nodes.len()) {
        norms.push(Norm::Root);
    }
    norms.extend(sizes);
    let is_alone = families.members[families.family[sort]].len() == 1;
    if detail.spines {
        for &node in nodes {
            let arguments = families.recursive_arguments(node);
            let is_list = is_alone && arguments.len() == 1;
            if !is_list && let Some(&argument) = arguments.last() {
                norms.push(Norm::Spine { node, argument });
            }
        }
    }
    if detail.roots
        && let [node] = nodes[..]
    {
        for (argument, &inner) in families.sorts.arguments(node).iter().enumerate() {
            if families.family[inner] != families.family[sort] && !chosen[inner].is_empty() {
                norms.push(Norm::Part { node, argument, norm: 0 });
            }
        }
    }
    norms
}
