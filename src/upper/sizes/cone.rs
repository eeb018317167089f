//! Polyhedral cones by their extreme rays: Motzkin's double description method.
//!
//! Coordinate 0 makes a polyhedron homogeneous. In an inequality it holds the constant. A ray with
//! a positive entry there is a vertex, and one with 0 is a direction.

use std::rc::Rc;

use super::meter::Meter;
use super::row::{Row, dot, negated, reduced, unit};

/// Entries stay below this, so that combining two rays cannot overflow.
pub const LARGEST_ENTRY: i64 = 1 << 15;
/// A cut takes time cubic in the number of rays.
const MOST_RAYS: usize = 300;
/// The length of a bit set of cuts.
const WORDS: usize = 4;
/// The most inequalities that shape one cone. The orthant has one for each coordinate.
pub const MOST_CUTS: usize = 64 * WORDS;

#[derive(Clone, Default)]
pub struct Cone {
    lines: Vec<Row>,
    rays: Vec<Ray>,
    cuts: usize,
}

#[derive(Clone)]
struct Ray {
    entries: Rc<[i64]>,
    /// The cuts on whose boundary it lies.
    tight: [u64; WORDS],
}

impl Cone {
    /// All points with no negative coordinate. There must be at most [`MOST_CUTS`] coordinates.
    pub fn orthant(width: usize) -> Self {
        let rays = (0..width).map(|index| {
            let mut tight = first_cuts(width);
            tight[index / 64] ^= 1 << (index % 64);
            let entries = unit(width, index).into();
            Ray { entries, tight }
        });
        Cone { lines: Vec::new(), rays: rays.collect(), cuts: width }
    }

    /// The inequalities that describe the cone of these rays, or None if they are too many.
    pub fn facets(width: usize, rays: &[Row], meter: &Meter) -> Option<Vec<Row>> {
        let mut dual =
            Cone { lines: (0..width).map(|index| unit(width, index)).collect(), ..Cone::default() };
        for ray in rays {
            dual.try_cut(ray, meter)?;
        }
        let equations = dual.lines.iter().flat_map(|it| [it.clone(), negated(it)]);
        Some(equations.chain(dual.rays().map(<[i64]>::to_vec)).collect())
    }

    pub fn rays(&self) -> impl Iterator<Item = &[i64]> + Clone {
        self.rays.iter().map(|it| &*it.entries)
    }

    pub fn is_empty(&self) -> bool {
        self.rays().all(|it| it[0] == 0)
    }

    pub fn satisfies(&self, row: &[i64]) -> bool {
        self.rays().all(|it| dot(it, row) >= 0)
    }

    /// The part that satisfies the inequalities. One that would make it too complex is ignored.
    pub fn within<'a>(&self, rows: impl IntoIterator<Item = &'a Row>, meter: &Meter) -> Self {
        let mut cone = self.clone();
        for row in rows {
            if !cone.is_empty() {
                cone.try_cut(row, meter);
            }
        }
        cone
    }

    /// Changes nothing if it fails.
    fn try_cut(&mut self, row: &[i64], meter: &Meter) -> Option<()> {
        let used: Vec<(usize, i64)> =
            row.iter().copied().enumerate().filter(|it| it.1 != 0).collect();
        used.iter().all(|it| it.1.abs() < LARGEST_ENTRY).then_some(())?;
        meter.spend(50 + row.len() + (self.lines.len() + self.rays.len()) * (4 + used.len()));
        let value = |entries: &[i64]| used.iter().map(|&(at, it)| it * entries[at]).sum::<i64>();
        let values: Vec<i64> = self.rays().map(value).collect();
        let slopes: Vec<i64> = self.lines.iter().map(|it| value(it)).collect();
        let pivot = slopes.iter().position(|&it| it != 0);
        if pivot.is_none() && values.iter().all(|&it| it >= 0) {
            return Some(());
        }
        (self.cuts < MOST_CUTS).then_some(())?;
        match pivot {
            Some(pivot) => self.halve_line(pivot, &slopes, &values, meter)?,
            None => {
                let crossings = self.crossings(&values, meter)?;
                let mut values = values.iter();
                self.rays.retain_mut(|ray| {
                    let value = values.next().copied().unwrap_or_default();
                    ray.tight[self.cuts / 64] |= u64::from(value == 0) << (self.cuts % 64);
                    value >= 0
                });
                self.rays.extend(crossings);
            }
        }
        self.cuts += 1;
        Some(())
    }

    /// Turns a line that crosses the cut into a ray, and slides all else along it onto the cut.
    fn halve_line(
        &mut self,
        pivot: usize,
        slopes: &[i64],
        values: &[i64],
        meter: &Meter,
    ) -> Option<()> {
        let (line, slope) = match slopes[pivot] {
            slope if slope > 0 => (self.lines[pivot].clone(), slope),
            slope => (negated(&self.lines[pivot]), -slope),
        };
        let slide = |entries: &[i64], value: i64| {
            meter.spend(30 + 3 * line.len());
            combine(slope, entries, -value, &line)
        };
        let mut lines = Vec::new();
        for (index, &value) in slopes.iter().enumerate().filter(|it| it.0 != pivot && *it.1 != 0) {
            lines.push((index, slide(&self.lines[index], value)?));
        }
        let mut rays = self.rays.clone();
        for (ray, &value) in rays.iter_mut().zip(values) {
            if value != 0 {
                ray.entries = slide(&ray.entries, value)?.into();
            }
            ray.tight[self.cuts / 64] |= 1 << (self.cuts % 64);
        }
        rays.push(Ray { entries: line.into(), tight: first_cuts(self.cuts) });
        for (index, line) in lines {
            self.lines[index] = line;
        }
        self.lines.remove(pivot);
        self.rays = rays;
        Some(())
    }

    /// Where the cut crosses the faces between adjacent rays. Two rays are adjacent if no third is
    /// tight wherever both are.
    fn crossings(&self, values: &[i64], meter: &Meter) -> Option<Vec<Ray>> {
        let side = |sign| {
            let rays = self.rays.iter().zip(values);
            rays.filter(|it| it.1.signum() == sign).collect::<Vec<_>>()
        };
        let (inside, outside, mut crossings) = (side(1), side(-1), Vec::new());
        meter.spend(6 * inside.len() * outside.len());
        for &(kept, &above) in &inside {
            for &(lost, &below) in &outside {
                let mut tight: [u64; WORDS] =
                    std::array::from_fn(|it| kept.tight[it] & lost.tight[it]);
                let shared: u32 = tight.iter().map(|it| it.count_ones()).sum();
                if shared as usize + self.lines.len() + 2 < kept.entries.len() {
                    continue;
                }
                meter.spend(2 * self.rays.len() + 3 * kept.entries.len());
                let on_face = |ray: &&Ray| (0..WORDS).all(|it| tight[it] & !ray.tight[it] == 0);
                if self.rays.iter().filter(on_face).nth(2).is_none() {
                    tight[self.cuts / 64] |= 1 << (self.cuts % 64);
                    let entries = combine(above, &lost.entries, -below, &kept.entries)?.into();
                    crossings.push(Ray { entries, tight });
                    (crossings.len() + self.rays.len() - outside.len() <= MOST_RAYS)
                        .then_some(())?;
                }
            }
        }
        Some(crossings)
    }
}

/// The set of the first so many cuts.
fn first_cuts(count: usize) -> [u64; WORDS] {
    std::array::from_fn(|word| match count.saturating_sub(64 * word) {
        bits @ 0..64 => (1 << bits) - 1,
        _ => u64::MAX,
    })
}

/// The ray a·left + b·right, unless its entries are too large.
fn combine(a: i64, left: &[i64], b: i64, right: &[i64]) -> Option<Row> {
    let row = reduced(left.iter().zip(right).map(|(x, y)| a * x + b * y).collect());
    row.iter().all(|it| it.abs() < LARGEST_ENTRY).then_some(row)
}
