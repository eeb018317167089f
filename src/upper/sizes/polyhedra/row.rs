//! Forms as rows of coefficients. Coordinate 0 is the constant.
//!
//! A *quadratic row* over w coordinates has the coefficient of coordinates i ≤ j at i·w + j, so a
//! linear row is the beginning of one.

use num_integer::Integer;

/// The coefficients of a linear form, which as an inequality is at least 0.
pub type Row = Vec<i64>;

/// The row divided by the greatest common divisor of its entries.
pub fn reduced(mut row: Row) -> Row {
    if row.iter().all(|entry| entry.abs() != 1) {
        let divisor = row.iter().fold(0, |divisor, entry| entry.gcd(&divisor)).max(1);
        for entry in &mut row {
            *entry /= divisor;
        }
    }
    row
}

pub fn unit(width: usize, index: usize) -> Row {
    let mut row = vec![0; width];
    row[index] = 1;
    row
}

pub fn negated(row: &[i64]) -> Row {
    row.iter().map(|entry| -entry).collect()
}

/// The inequality that holds of the integer points where this one does not.
pub fn opposite(row: &[i64]) -> Row {
    let mut row = negated(row);
    row[0] -= 1;
    row
}

pub fn dot(left: &[i64], right: &[i64]) -> i64 {
    left.iter().zip(right).map(|(x, y)| x * y).sum()
}

/// Whether all the rays satisfy the inequality.
pub fn holds(row: &[i64], rays: &[Row]) -> bool {
    rays.iter().all(|ray| dot(row, ray) >= 0)
}

pub fn difference(left: &[i64], right: &[i64]) -> Row {
    left.iter().zip(right).map(|(x, y)| x - y).collect()
}

pub fn add_multiple(sum: &mut [i64], factor: i64, row: &[i64]) {
    for (sum, entry) in sum.iter_mut().zip(row) {
        *sum += factor * entry;
    }
}

/// The coordinates that are not 0, each with its entry.
pub fn nonzero(row: &[i64]) -> impl Iterator<Item = (usize, i64)> {
    row.iter().copied().enumerate().filter(|&(_, entry)| entry != 0)
}

pub fn is_zero(row: &[i64]) -> bool {
    row.iter().all(|&entry| entry == 0)
}

/// An inequality without a negative entry says nothing, since no norm is negative.
pub fn has_negative(row: &[i64]) -> bool {
    row.iter().any(|&entry| entry < 0)
}

/// The row with coordinate i replaced by the form `columns[i]`.
pub fn substitute(row: &[i64], columns: &[Row]) -> Row {
    let mut sum = vec![0; columns[0].len()];
    for (&factor, column) in row.iter().zip(columns) {
        if factor != 0 {
            add_multiple(&mut sum, factor, column);
        }
    }
    sum
}

/// The inequality that a coordinate is at least `least`.
pub fn at_least(width: usize, at: usize, least: i64) -> Row {
    let mut row = unit(width, at);
    row[0] = -least;
    row
}

/// The inequality that a coordinate is at most `most`.
pub fn at_most(width: usize, at: usize, most: i64) -> Row {
    opposite(&at_least(width, at, most + 1))
}

/// A row of a transition's source, in the transition's space.
pub fn padded(row: &[i64], width: usize) -> Row {
    let mut row = row.to_vec();
    row.resize(width, 0);
    row
}

/// A row of a transition's target, in the transition's space.
pub fn shifted(row: &[i64], width: usize) -> Row {
    [&row[..1], &vec![0; width - row.len()], &row[1..]].concat()
}

/// The quadratic row of two linear ones multiplied.
pub fn product(left: &[i64], right: &[i64]) -> Row {
    let width = left.len();
    let mut row = vec![0; width * width];
    for (i, a) in nonzero(left) {
        for (j, b) in nonzero(right) {
            row[i.min(j) * width + i.max(j)] += a * b;
        }
    }
    row
}

/// The two coordinates and the coefficient of each product of a linear or quadratic row.
pub fn products(row: &[i64], width: usize) -> impl Iterator<Item = ([usize; 2], i64)> {
    nonzero(row).map(move |(at, coefficient)| ([at / width, at % width], coefficient))
}

/// A linear or quadratic row with coordinate i replaced by the linear form `columns[i]`.
pub fn compose(row: &[i64], columns: &[Row]) -> Row {
    if row.len() <= columns.len() {
        return substitute(row, columns);
    }
    let mut sum = vec![0; columns[0].len().pow(2)];
    for ([i, j], factor) in products(row, columns.len()) {
        add_multiple(&mut sum, factor, &product(&columns[i], &columns[j]));
    }
    sum
}
