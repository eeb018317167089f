//! Homogeneous linear programs that make as many chosen unknowns positive as they can.
//!
//! Their solutions are closed under sums, so one solution is positive wherever any is.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash};

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::row::Row;
use crate::budget::{StopReason, Tried, within_effort};
use crate::solve::lp::{Program, Relation, Variable, common_denominator};
use crate::upper::sizes::meter::Meter;

/// The most rows or unknowns. The solver cannot be interrupted.
const LARGEST_SIDE: usize = 2500;
/// A solution stays below this, so that sums of its entries cannot overflow.
const LARGEST_COEFFICIENT: i64 = 1 << 40;
/// Small enough never to outweigh a gain, and there to keep solutions sparse.
const COST: f64 = 1e-4;
const MULTIPLIER_COST: f64 = COST / 100.0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Domain {
    Free,
    NonNegative,
    /// Not negative, and cheaper than any other unknown, so that it is used to make those small.
    Multiplier,
    /// Not negative, and wanted positive.
    Gain,
}

/// A summand of a program's row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Multiple {
    pub unknown: usize,
    pub factor: i64,
}

/// The unknown coefficient of each coordinate of a form. Without one it is 0.
pub struct UnknownForm {
    pub unknowns: Vec<Option<usize>>,
}

impl UnknownForm {
    /// The summands of `sign` times its value on a ray.
    pub fn on<'a>(&'a self, ray: &'a [i64], sign: i64) -> impl Iterator<Item = Multiple> + 'a {
        self.unknowns.iter().zip(ray).filter_map(move |(&unknown, &entry)| match unknown {
            Some(unknown) if entry != 0 => Some(Multiple { unknown, factor: sign * entry }),
            _ => None,
        })
    }

    pub fn instance(&self, solution: &[i64]) -> Row {
        self.unknowns.iter().map(|unknown| unknown.map_or(0, |unknown| solution[unknown])).collect()
    }
}

#[derive(Default, Hash)]
pub struct GainProgram {
    /// By unknown.
    domains: Vec<Domain>,
    rows: BTreeSet<Vec<Multiple>>,
}

/// A program without the unknowns that must be 0.
struct Presolved {
    is_zero: Vec<bool>,
    rows: Vec<Vec<Multiple>>,
}

impl GainProgram {
    pub fn unknown(&mut self, domain: Domain) -> usize {
        self.domains.push(domain);
        self.domains.len() - 1
    }

    /// Requires the sum not to be negative.
    pub fn require(&mut self, summands: impl IntoIterator<Item = Multiple>) {
        let mut row = summands.into_iter().collect_vec();
        row.sort_unstable();
        row.dedup_by(|next, kept| {
            let is_alike = next.unknown == kept.unknown;
            if is_alike {
                kept.factor += next.factor;
            }
            is_alike
        });
        row.retain(|summand| summand.factor != 0);
        if let [only] = row[..]
            && only.factor > 0
            && self.is_free(&only)
        {
            self.domains[only.unknown] = Domain::NonNegative;
        } else if row.iter().any(|summand| summand.factor < 0 || self.is_free(summand)) {
            self.rows.insert(row);
        }
    }

    fn is_free(&self, summand: &Multiple) -> bool {
        self.domains[summand.unknown] == Domain::Free
    }

    /// Stops at a program with too many unknowns to be solved.
    pub fn check_size(&self) -> Tried {
        within_effort(self.domains.len() <= LARGEST_SIDE)
    }

    fn solve(&self, meter: &Meter) -> Tried<Vec<i64>> {
        self.check_size()?;
        let Presolved { is_zero, rows } = self.presolve();
        let is_gain = |&unknown: &usize| self.domains[unknown] == Domain::Gain && !is_zero[unknown];
        let gains = (0..is_zero.len()).filter(is_gain).collect_vec();
        if gains.is_empty() {
            return Err(StopReason::NoGain);
        }
        within_effort(rows.len() <= LARGEST_SIDE)?;
        meter.check()?;

        // Each unknown is the sum of its parts. Only the first unit of a gain is rewarded.
        let mut program = Program::default();
        let mut parts: Vec<Vec<Variable>> = Vec::new();
        for (domain, &is_zero) in self.domains.iter().zip(&is_zero) {
            parts.push(match domain {
                _ if is_zero => Vec::new(),
                Domain::Free => vec![program.free(COST)],
                Domain::NonNegative => vec![program.non_negative(COST)],
                Domain::Multiplier => vec![program.non_negative(MULTIPLIER_COST)],
                Domain::Gain => vec![program.fraction(-1.0), program.non_negative(COST)],
            });
        }
        for row in &rows {
            let terms = row.iter().flat_map(|summand| {
                parts[summand.unknown].iter().map(|&part| (part, summand.factor))
            });
            program.constrain(terms, Relation::AtLeast, 0);
        }
        meter.spend(5_000 + program.size() * (600 + 3 * program.size()));

        let estimate = program.estimate()?;
        // Solutions scale, so the first unit of a gain is 0 or 1.
        let is_gained = |&gain: &usize| {
            let Variable(first_unit) = parts[gain][0];
            estimate[first_unit] > 0.5
        };
        if !gains.iter().any(is_gained) {
            return Err(StopReason::NoGain);
        }
        let solution = program.exact(&estimate)?;
        let values = parts.iter().map(|parts| parts.iter().map(|&part| &solution[part]).sum());
        scaled_to_integers(&values.collect_vec())
    }

    /// A row with no positive summand forces its unknowns to 0, which may leave more such rows.
    fn presolve(&self) -> Presolved {
        let mut is_zero = vec![false; self.domains.len()];
        let mut rows = self.rows.iter().cloned().collect_vec();
        let mut changed = true;
        while changed {
            changed = false;
            rows.retain_mut(|row| {
                row.retain(|summand| !is_zero[summand.unknown]);
                if row.iter().any(|summand| self.is_free(summand)) {
                    return true;
                }
                if row.iter().all(|summand| summand.factor < 0) {
                    for summand in row {
                        is_zero[summand.unknown] = true;
                        changed = true;
                    }
                    return false;
                }
                row.iter().any(|summand| summand.factor < 0)
            });
        }
        Presolved { is_zero, rows }
    }
}

fn scaled_to_integers(values: &[BigRational]) -> Tried<Vec<i64>> {
    let scale = common_denominator(values);
    let scaled = |value: &BigRational| match (value.numer() * &scale / value.denom()).to_i64() {
        Some(integer) if integer.abs() < LARGEST_COEFFICIENT => Ok(integer),
        _ => Err(StopReason::OutOfEffort),
    };
    values.iter().map(scaled).collect()
}

/// Remembers the programs that failed, since ascending degrees pose the same ones again.
pub struct GainSolver<'a> {
    meter: &'a Meter<'a>,
    /// By the hash of the program.
    failures: FxHashMap<u64, StopReason>,
}

impl<'a> GainSolver<'a> {
    pub fn new(meter: &'a Meter<'a>) -> Self {
        GainSolver { meter, failures: FxHashMap::default() }
    }

    /// An integer solution with some gain.
    pub fn solve(&mut self, program: &GainProgram) -> Tried<Vec<i64>> {
        self.meter.spend(300 * program.rows.len());
        let hash = FxBuildHasher.hash_one(program);
        if let Some(&reason) = self.failures.get(&hash) {
            return Err(reason);
        }
        let solution = program.solve(self.meter);
        if let Err(reason) = solution {
            self.failures.insert(hash, reason);
        }
        solution
    }
}

/// Whether unknowns with the same key are the same.
#[derive(Clone, Copy)]
pub enum Sharing {
    Uniform,
    Separate,
}

/// Makes unknowns of one domain: always a new one, or in a uniform program one for each key.
pub struct Pool<Key> {
    domain: Domain,
    sharing: Sharing,
    by_key: FxHashMap<Key, usize>,
}

impl<Key: Clone + Eq + Hash> Pool<Key> {
    pub fn new(domain: Domain, sharing: Sharing) -> Self {
        Pool { domain, sharing, by_key: FxHashMap::default() }
    }

    pub fn unknown(&mut self, program: &mut GainProgram, key: &Key) -> usize {
        match self.sharing {
            Sharing::Uniform => {
                *self.by_key.entry(key.clone()).or_insert_with(|| program.unknown(self.domain))
            }
            Sharing::Separate => program.unknown(self.domain),
        }
    }
}
