//! Polyhedra in the orthant, each by its inequalities and by its rays.

use super::cone::Cone;
use super::row::{Row, dot, has_negative, is_zero, nonzero, reduced};
use crate::upper::sizes::meter::Meter;

/// A facet with a larger coefficient of a norm is an accident of the first few iterations.
const LARGEST_COEFFICIENT: i64 = 200;

#[derive(Clone)]
pub struct Polyhedron {
    /// Beside that no coordinate is negative.
    pub inequalities: Vec<Row>,
    pub cone: Cone,
    /// Quadratic inequalities that also hold, of which the cone knows nothing.
    pub bounds: Vec<Row>,
}

impl Polyhedron {
    pub fn new(width: usize, mut inequalities: Vec<Row>, meter: &Meter) -> Self {
        inequalities.retain(|row| has_negative(row));
        meter.spend(width * width);
        let cone = Cone::orthant(width).within(&inequalities, meter);
        Polyhedron { inequalities, cone, bounds: Vec::new() }
    }

    /// A polyhedron that holds the rays: the least, unless that is too complex.
    pub fn hull(width: usize, rays: Vec<Row>, meter: &Meter) -> Self {
        Polyhedron::new(width, facets(width, rays, meter), meter)
    }

    pub fn rays(&self) -> impl Iterator<Item = Row> {
        self.cone.rays().map(<[i64]>::to_vec)
    }

    pub fn holds(&self, rays: &[Row], meter: &Meter) -> bool {
        self.inequalities.iter().all(|row| {
            meter.spend(rays.len() * row.len() / 2);
            rays.iter().all(|ray| dot(row, ray) >= 0)
        })
    }

    pub fn contains(&self, other: &Polyhedron) -> bool {
        self.inequalities.iter().all(|row| other.cone.satisfies(row))
    }
}

/// Inequalities that the rays satisfy.
pub fn facets(width: usize, mut rays: Vec<Row>, meter: &Meter) -> Vec<Row> {
    // Sparse directions first keep the intermediate cones small.
    rays.sort_by_cached_key(|ray| (ray[0] != 0, ray.iter().sum::<i64>(), ray.clone()));
    rays.dedup();
    meter.spend(width * (width + 4 * rays.len()));
    // Where the facets are too many, no inequality at all is still true of the rays.
    let mut facets = Cone::facets(width, &rays, meter).unwrap_or_default();
    facets.retain(|row| row[1..].iter().all(|entry| entry.abs() <= LARGEST_COEFFICIENT));
    facets
}

/// The images of a cone's rays under a linear map with one form for each coordinate.
pub fn image(cone: &Cone, forms: &[Row], meter: &Meter) -> Vec<Row> {
    let mut rays = vec![vec![0; forms.len()]; cone.rays().count()];
    meter.spend(forms.len() * (forms[0].len() + 4 * rays.len()));
    for (index, form) in forms.iter().enumerate() {
        for (at, factor) in nonzero(form) {
            for (image, ray) in rays.iter_mut().zip(cone.rays()) {
                image[index] += factor * ray[at];
            }
        }
    }
    rays.retain(|ray| !is_zero(ray));
    rays.into_iter().map(reduced).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Interval {
    pub least: i64,
    /// None if there is no end.
    pub most: Option<i64>,
}

/// Integers between which a coordinate lies on a non-empty polyhedron.
pub fn range(rays: &[Row], at: usize) -> Interval {
    let vertices = rays.iter().filter(|ray| ray[0] > 0);
    let least = vertices.clone().map(|vertex| vertex[at] / vertex[0]).min();
    let most = vertices.map(|vertex| (vertex[at] + vertex[0] - 1) / vertex[0]).max();
    let is_endless = rays.iter().any(|ray| ray[0] <= 0 && ray[at] != 0);
    Interval { least: least.unwrap_or(0), most: if is_endless { None } else { most } }
}
