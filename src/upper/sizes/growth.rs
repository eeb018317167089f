//! Finds quantities that grow only by payment, and so bound the norms in a component.
//!
//! Most norms are only passed on or taken apart, which a fixpoint shows without a solver. The rest
//! need a weighted sum, as where one argument grows by what another loses.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::degrees::{Degrees, Quantity, Step};
use super::inequalities::{Inequalities, Template, Unknown, instance, terms};
use super::row::unit;

/// A location and one of its coordinates.
type Norm = (usize, usize);

impl Degrees<'_> {
    /// The norms in a component that are not known to have the degree, ascending.
    fn open_norms(&self, component: &[usize], degree: u32) -> Vec<Norm> {
        let locations =
            component.iter().filter(|&&it| degree > 0 || !self.flow.locations[it].starts);
        let open = locations.flat_map(|&location| {
            let sizes = self.sizes[location].iter();
            sizes.positions(|it| it.degree > degree).map(move |at| (location, at))
        });
        open.collect()
    }

    /// Bounds the largest set of norms of which each is, after each transition, bounded already or
    /// at most one of the set. None if it is empty.
    pub fn bound_maxima(&mut self, component: &[usize], degree: u32) -> Option<()> {
        let norms = self.open_norms(component, degree);
        // For each norm and transition, the norms that it can continue; none is needed for `None`.
        let mut options: Vec<Vec<Vec<Option<usize>>>> = vec![Vec::new(); norms.len()];
        let at = |location| {
            norms.partition_point(|it| it.0 < location)
                ..norms.partition_point(|it| it.0 <= location)
        };
        for index in self.flow.entering(component) {
            let transition = &self.flow.transitions[index];
            if at(transition.target).is_empty() {
                continue;
            }
            let (unbounded, unaffordable) =
                (self.unpaid(index, Some(degree)), self.unaffordable(index, degree));
            for norm in at(transition.target) {
                let after = norms[norm].1;
                let continues = |&from: &usize| {
                    unaffordable.iter().all(|it| it.before[norms[from].1] >= it.after[after])
                };
                options[norm].push(match unbounded.iter().all(|it| it.after[after] == 0) {
                    true => vec![None],
                    false => at(transition.source).filter(continues).map(Some).collect(),
                });
            }
        }
        let (mut kept, mut changed) = (vec![true; norms.len()], true);
        while std::mem::take(&mut changed) {
            self.setting.meter.proceed()?;
            for (norm, options) in options.iter_mut().enumerate() {
                self.setting.meter.spend(10 * options.len());
                options.iter_mut().for_each(|it| it.retain(|it| it.is_none_or(|from| kept[from])));
                changed |= options.iter().any(Vec::is_empty) && std::mem::take(&mut kept[norm]);
            }
        }
        let kept = kept.iter().positions(|&it| it).collect_vec();
        let quantities = kept.iter().map(|&norm| {
            let (location, at) = norms[norm];
            let from = options[norm].iter().map(|it| kept.binary_search(&it[0]?).ok());
            Quantity {
                location,
                value: unit(self.flow.locations[location].width, at),
                from: from.collect(),
            }
        });
        let quantities = quantities.collect_vec();
        (!quantities.is_empty()).then(|| self.push(Step::Growth { degree, quantities }))
    }

    /// Bounds norms by a weighted sum at each location.
    pub fn bound_sums(&mut self, component: &[usize], degree: u32) -> bool {
        let (flow, norms) = (self.flow, self.open_norms(component, degree));
        if degree == 0 || norms.is_empty() || !flow.is_cyclic(component) {
            return false;
        }
        let (mut program, mut templates) =
            (Inequalities::default(), BTreeMap::<usize, Template>::new());
        for location in norms.iter().map(|it| it.0).dedup() {
            let sizes = self.sizes[location].iter();
            let kinds =
                sizes.map(|it| if it.degree <= degree { Unknown::Free } else { Unknown::Gain });
            templates.insert(location, kinds.map(|it| Some(program.unknown(it))).collect());
        }
        let locations = templates.keys().copied().collect_vec();
        let mut continued = BTreeMap::new();
        for index in flow.entering(component) {
            let transition = &flow.transitions[index];
            let Some(after) = templates.get(&transition.target) else {
                continue;
            };
            let unbounded = self.unpaid(index, Some(degree));
            let is_bounded = unbounded.iter().all(|it| terms(after, &it.after, 1).next().is_none());
            match templates.get(&transition.source).filter(|_| !is_bounded) {
                None => {
                    unbounded.iter().for_each(|it| program.require(terms(after, &it.after, -1)))
                }
                Some(before) => {
                    continued
                        .insert(index, locations.partition_point(|&it| it < transition.source));
                    for ray in self.unaffordable(index, degree) {
                        program.require(
                            terms(before, &ray.before, 1).chain(terms(after, &ray.after, -1)),
                        );
                    }
                }
            }
        }
        let Some(solution) = program.solve(&mut self.failures, self.setting.meter) else {
            return false;
        };
        let quantities = templates.iter().map(|(&location, template)| Quantity {
            location,
            value: instance(template, &solution),
            from: flow.entering(&[location]).map(|it| continued.get(&it).copied()).collect(),
        });
        self.push(Step::Growth { degree, quantities: quantities.collect() });
        true
    }
}
