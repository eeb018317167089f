//! Joins new facts into a case of a summary, so that it stops growing after a few rounds.
//!
//! The first joins are convex hulls. The next keep only the inequalities that stayed true, with some
//! guesses that are true so far. The last only drop inequalities, which cannot go on for ever.

use itertools::Itertools;

use super::Setting;
use super::norms::Kind;
use super::polyhedron::{Polyhedron, range};
use super::row::{Row, at_least, dot, opposite};
use super::space::Space;

/// After this many widenings a case only loses inequalities.
const WIDENINGS: usize = 5;
/// The most norms of which every sum is guessed.
const MOST_SUMMANDS: usize = 5;

/// A polyhedron that holds the old one and the rays. The old one is the result of so many joins.
pub fn join(
    setting: &Setting,
    space: &Space,
    old: &Polyhedron,
    mut rays: Vec<Row>,
    joins: usize,
) -> Polyhedron {
    let (meter, width) = (setting.meter, space.width());
    rays.extend(old.rays());
    let Some(widenings) = joins.checked_sub(setting.precision.joins) else {
        return Polyhedron::hull(width, rays, meter);
    };
    let mut kept = old.inequalities.clone();
    if widenings < WIDENINGS {
        kept.extend(sums(space).into_iter().chain(ranges(space, &rays)));
    }
    meter.spend(kept.len() * rays.len() * width / 4);
    kept.retain(|row| rays.iter().all(|it| dot(row, it) >= 0));
    let widened = Polyhedron::new(width, kept, meter);
    if widenings >= WIDENINGS {
        return widened;
    }
    // The facets, in place of the many guesses that they imply.
    Polyhedron::hull(width, widened.rays().collect(), meter)
}

/// Guesses that a size of the result is at most a sum of sizes of the arguments. They may hold long
/// before they are facets.
fn sums(space: &Space) -> Vec<Row> {
    let (width, result) = (space.width(), space.atoms.last().map(|it| it.0));
    let (results, arguments): (Vec<_>, Vec<_>) =
        space.sizes().partition(|at| Some(space.atoms[at - 1].0) == result);
    let mut guesses = Vec::new();
    for &result in &results {
        let family = |at: usize| space.kinds[at - 1].family();
        let alike = arguments.iter().copied().filter(|&at| family(at) == family(result));
        let singles = arguments.iter().map(|&it| vec![it]);
        let subsets = alike.clone().take(MOST_SUMMANDS).powerset().filter(|it| it.len() > 1);
        for sum in singles.chain(subsets).chain([alike.collect(), arguments.clone()]) {
            for constant in [-1, 0, 1] {
                let mut row = vec![0; width];
                sum.iter().for_each(|&at| row[at] = 1);
                (row[0], row[result]) = (constant, -1);
                guesses.push(row);
            }
        }
    }
    guesses
}

/// The least value of each norm, and the largest if that is a tag or at most 1.
fn ranges(space: &Space, rays: &[Row]) -> Vec<Row> {
    let (width, mut rows) = (space.width(), Vec::new());
    for (at, kind) in (1..).zip(&space.kinds) {
        let (least, most) = range(rays, at);
        let most = most.filter(|&it| it <= 1 || matches!(kind, Kind::Tag(_)));
        rows.push(at_least(width, at, least));
        rows.extend(most.map(|it| opposite(&at_least(width, at, it + 1))));
    }
    rows
}
