//! Forms as rows of coefficients. Coordinate 0 is the constant.
//!
//! A *quadratic row* over w coordinates has the coefficient of coordinates i ≤ j at i·w + j, so a
//! linear row is the beginning of one.

use num_integer::Integer;

/// The coefficients of a linear form, which as an inequality is at least 0.
pub type Row = Vec<i64>;

/// The row divided by the greatest common divisor of its entries.
pub fn reduced(mut row: Row) -> Row {
    if row.iter().all(|it| it.abs() != 1) {
        let divisor = row.iter().fold(0, |divisor, it| it.gcd(&divisor)).max(1);
        row.iter_mut().for_each(|it| *it /= divisor);
    }
    row
}

pub fn unit(width: usize, index: usize) -> Row {
    let mut row = vec![0; width];
    row[index] = 1;
    row
}

pub fn negated(row: &[i64]) -> Row {
    row.iter().map(|it| -it).collect()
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

/// The row with coordinate i replaced by the form `columns[i]`.
pub fn substitute(row: &[i64], columns: &[Row]) -> Row {
    let mut sum = vec![0; columns[0].len()];
    for (factor, column) in row.iter().zip(columns).filter(|it| *it.0 != 0) {
        sum.iter_mut().zip(column).for_each(|(sum, it)| *sum += factor * it);
    }
    sum
}

/// The inequality that a coordinate is at least `least`.
pub fn at_least(width: usize, at: usize, least: i64) -> Row {
    let mut row = unit(width, at);
    row[0] = -least;
    row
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
    for (i, a) in left.iter().enumerate().filter(|it| *it.1 != 0) {
        for (j, b) in right.iter().enumerate().filter(|it| *it.1 != 0) {
            row[i.min(j) * width + i.max(j)] += a * b;
        }
    }
    row
}

/// The two coordinates and the coefficient of each product of a linear or quadratic row.
pub fn products(row: &[i64], width: usize) -> impl Iterator<Item = ([usize; 2], i64)> {
    let used = row.iter().enumerate().filter(|it| *it.1 != 0);
    used.map(move |(at, &it)| ([at / width, at % width], it))
}

/// A linear or quadratic row with coordinate i replaced by the linear form `columns[i]`.
pub fn compose(row: &[i64], columns: &[Row]) -> Row {
    if row.len() <= columns.len() {
        return substitute(row, columns);
    }
    let mut sum = vec![0; columns[0].len().pow(2)];
    for ([i, j], factor) in products(row, columns.len()) {
        let terms = sum.iter_mut().zip(product(&columns[i], &columns[j]));
        terms.for_each(|(sum, it)| *sum += factor * it);
    }
    sum
}
