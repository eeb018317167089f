//! What a derivation costs, up to a constant factor, and the cost that a lemma can claim.
//!
//! A constant factor is free, so of the paid steps only the products matter and not their
//! coefficients. Only what the hypothesis gives must be counted exactly.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use spancert_verify::certificate::lower::general::{Count, Factor};

use crate::budget::Tried;
use crate::rewriting::count::{self, Order, Product};

/// The most paths that are told apart.
const PATHS: usize = 8;

/// The most products in a lemma's cost.
const PRODUCTS: usize = 24;

/// How often the surplus of a claim is looked through for more products.
const PASSES: usize = 3;

/// The factors by which a claim may be scaled up, while its coefficients are below the limit.
const SCALES: [i128; 4] = [1, 2, 4, 16];
const LARGEST_SCALED: u64 = 1 << 12;

/// The most rounds that one step of an induction may take.
const STRIDE: u64 = 4;

type Paid = BTreeSet<Product>;

/// For each list of uses of the hypothesis that lie on one path, what else that path pays.
#[derive(Clone)]
pub struct Cost(BTreeMap<Vec<usize>, Paid>);

impl Cost {
    pub fn of(count: &Count) -> Self {
        Cost([(Vec::new(), count.0.keys().cloned().collect())].into())
    }

    pub fn nothing() -> Self {
        Cost::of(&Count::default())
    }

    /// The use of the hypothesis with this index.
    pub fn assumed(index: usize) -> Self {
        Cost([(vec![index], Paid::new())].into())
    }

    /// The larger of the two.
    pub fn or(mut self, other: Cost) -> Self {
        for (uses, paid) in other.0 {
            if self.0.len() < PATHS || self.0.contains_key(&uses) {
                self.0.entry(uses).or_default().extend(paid);
            }
        }
        self
    }

    /// The sum of the two.
    pub fn and(self, other: Cost) -> Self {
        let is_plain = |cost: &Cost| cost.0.keys().all(Vec::is_empty);
        if is_plain(&self) && is_plain(&other) {
            return self.or(other);
        }
        let pairs = self.0.iter().rev().cartesian_product(other.0.iter().rev());
        let sums = pairs.map(|((a, p), (b, q))| Cost([([&a[..], b].concat(), p | q)].into()));
        sums.fold(Cost(BTreeMap::new()), Cost::or)
    }

    /// Whether a path to a use of the hypothesis has a paid step.
    pub fn pays_for_a_round(&self) -> bool {
        self.0.iter().any(|(uses, paid)| !uses.is_empty() && paid.contains(&[][..]))
    }

    /// The order of what is paid, where all other parameters may be 0.
    pub fn order(&self, parameters: &BTreeSet<usize>) -> Order {
        let products = self.0.values().flatten().filter(|it| is_over(it, parameters));
        products.map(|it| count::order(it)).max().unwrap_or_default()
    }
}

fn is_over(product: &Product, parameters: &BTreeSet<usize>) -> bool {
    product.iter().all(|it| parameters.contains(&it.parameter()))
}

fn is_paid(product: &Product, paid: &Paid) -> bool {
    paid.iter().any(|it| count::is_below(product, it))
}

/// Whether both have the same parameters, and `high` grows at least as fast in each.
fn is_dominated(low: &Product, high: &Product) -> bool {
    let order_in = |product: &Product, parameter| {
        let factors = product.iter().filter(|it| it.parameter() == parameter);
        count::order(&factors.copied().collect_vec())
    };
    let mut parameters = low.iter().chain(high).map(|it| it.parameter());
    parameters.all(|it| count::mentions(low, it) && order_in(low, it) <= order_in(high, it))
}

/// What a claim needs on one path beyond what the hypothesis gives there. A surplus is negative.
type Balance = BTreeMap<Product, i128>;

/// The cases of an induction.
pub struct Recurrence<'a> {
    pub parameters: BTreeSet<usize>,
    pub induction: usize,
    /// For 0, 1 and so on.
    pub bases: Vec<&'a Cost>,
    pub step: &'a Cost,
    /// The values of the parameters at each use of the hypothesis.
    pub uses: &'a [BTreeMap<usize, Count>],
    /// The most factors of a product that is exponential.
    pub exponential_factors: usize,
}

impl Recurrence<'_> {
    /// A cost that all cases cover, as large as a greedy choice of products makes it.
    pub fn solve(&self) -> Count {
        let claims = self.step.0.iter().map(|(uses, paid)| self.solve_path(uses, paid));
        let merit = |claim: &Count| (count::fastest_order(claim), claim.0.len());
        claims.max_by_key(merit).unwrap_or_default()
    }

    /// Values of the induction's parameter for which the claim could be higher than for all.
    pub fn sharper_at(&self, claim: &Count) -> Option<Count> {
        if count::fastest_order(claim).is_some_and(|it| it.exponentials > 0) {
            return None;
        }
        if self.bases.len() > 1 && self.uses.len() > 1 {
            // The sum of two predecessors doubles in two steps.
            return Some(count::multiply(&count::successor(self.induction), &count::constant(2)));
        }
        let stride = self.doubling_rounds().map(|rounds| count::multiple(self.induction, rounds));
        stride.or_else(|| self.is_hindered(claim).then(|| count::successor(self.induction)))
    }

    /// After how many rounds a parameter has doubled, if it takes several, as Fibonacci numbers do.
    fn doubling_rounds(&self) -> Option<u64> {
        let round = self.uses.first()?;
        let mut values = round.clone();
        for rounds in 1..=STRIDE {
            let doubles =
                |(&name, value)| count::coefficient(value, &[Factor::Parameter(name)]) > 1;
            if values.iter().any(doubles) {
                return Some(rounds).filter(|&it| it > 1);
            }
            for value in values.values_mut() {
                *value = count::substitute(value, round).ok()?;
            }
        }
        None
    }

    /// Whether the claim falls short of a polynomial cost of the step, times the rounds.
    ///
    /// If round i pays i·k, then n rounds do not pay n²·k: for n = 1 they pay nothing.
    fn is_hindered(&self, claim: &Count) -> bool {
        let repeated = self.step.0.iter().filter(|(uses, _)| !uses.is_empty());
        let mut paid = repeated.flat_map(|(_, paid)| paid);
        paid.any(|product| {
            let total = count::order(product).times(Order::LINEAR);
            count::mentions(product, self.induction)
                && is_over(product, &self.parameters)
                && total.exponentials == 0
                && count::fastest_order(claim) < Some(total)
        })
    }

    /// A product that is paid in each round, or left over, may be claimed once for each round. The
    /// earlier products are scaled up where their surplus must pay for a new one.
    fn solve_path(&self, uses: &[usize], paid: &Paid) -> Count {
        let (mut claim, mut balance) = (Count::default(), Balance::new());
        let paid_in = |base: &&Cost| base.0.values().flatten().cloned().collect();
        let bases: Vec<Paid> = self.bases.iter().map(paid_in).collect();
        for _ in 0..PASSES {
            let surplus = balance.iter().filter(|it| *it.1 < 0).map(|it| it.0);
            let before = claim.0.len();
            for product in self.candidates(paid.iter().chain(surplus), &bases[0]) {
                if claim.0.len() >= PRODUCTS
                    || count::order(&product).exponentials > 0
                        && product.len() > self.exponential_factors
                    || claim.0.keys().any(|it| count::is_below(&product, it))
                    || !self.is_paid_by_bases(&product, &bases)
                {
                    continue;
                }
                let Ok(needed) = self.balance(&count::term(product.clone(), 1), uses) else {
                    continue;
                };
                let owed = |scale: i128, (it, amount): (&Product, &i128)| {
                    amount + scale * balance.get(it).unwrap_or(&0) > 0 && !is_paid(it, paid)
                };
                let scale =
                    SCALES.into_iter().find(|&scale| !needed.iter().any(|it| owed(scale, it)));
                let Some(scale) = scale.filter(|_| claim.0.values().all(|&it| it < LARGEST_SCALED))
                else {
                    continue;
                };
                claim.0.values_mut().for_each(|it| *it *= scale as u64);
                balance.values_mut().for_each(|it| *it *= scale);
                claim.0.insert(product, 1);
                needed
                    .into_iter()
                    .for_each(|(it, amount)| *balance.entry(it).or_default() += amount);
            }
            if claim.0.len() == before {
                break;
            }
        }
        claim
    }

    /// For 0, a product with the induction's parameter vanishes. Above that, its other factors remain.
    fn is_paid_by_bases(&self, product: &Product, bases: &[Paid]) -> bool {
        let others =
            product.iter().copied().filter(|it| it.parameter() != self.induction).collect();
        let vanishing = usize::from(count::mentions(product, self.induction));
        bases.iter().skip(vanishing).all(|paid| is_paid(&others, paid))
    }

    /// The claim without the dominated products and the coefficients that the step can do without.
    /// None if it is no exponential, since only that has such products.
    pub fn simplified(&self, claim: &Count) -> Option<Count> {
        count::fastest_order(claim).filter(|it| it.exponentials > 0)?;
        let mut claim = claim.clone();
        let products = claim.0.keys().cloned().sorted_by_key(|it| Reverse(count::order(it)));
        for product in products {
            if claim.0.keys().any(|it| *it != product && is_dominated(&product, it)) {
                let mut shorter = claim.clone();
                shorter.0.remove(&product);
                if self.is_covered(&shorter) {
                    claim = shorter;
                }
            }
        }
        let plain = Count(claim.0.keys().map(|it| (it.clone(), 1)).collect());
        Some(if self.is_covered(&plain) { plain } else { claim })
    }

    /// Whether some path of the step pays for all that the claim needs beyond the hypothesis.
    fn is_covered(&self, claim: &Count) -> bool {
        self.step.0.iter().any(|(uses, paid)| {
            let balance = self.balance(claim, uses);
            balance.is_ok_and(|it| it.iter().all(|(it, &amount)| amount <= 0 || is_paid(it, paid)))
        })
    }

    /// The products that a claim could hold, fastest first, given those that each round provides.
    fn candidates<'p>(
        &self,
        each_round: impl Iterator<Item = &'p Product>,
        base: &Paid,
    ) -> Vec<Product> {
        let rounds = [Factor::Exponential(self.induction), Factor::Parameter(self.induction)];
        let available = each_round.flat_map(|it| {
            let multiples = rounds.map(|round| count::join(it, &[round]));
            multiples.into_iter().chain(count::mentions(it, self.induction).then(|| it.clone()))
        });
        let known =
            available.chain(base.iter().cloned()).filter(|it| is_over(it, &self.parameters));
        known.sorted_by_key(|it| (Reverse(count::order(it)), it.clone())).dedup().collect()
    }

    /// What a claim adds to the balance.
    fn balance(&self, claim: &Count, uses: &[usize]) -> Tried<Balance> {
        let mut balance = Balance::new();
        let bases = count::constant(self.bases.len() as u64);
        let successor =
            [(self.induction, count::add(bases, &count::parameter(self.induction)))].into();
        for (values, sign) in uses.iter().map(|&it| (&self.uses[it], -1)).chain([(&successor, 1)]) {
            for (it, amount) in count::substitute(claim, values)?.0 {
                *balance.entry(it).or_default() += sign * i128::from(amount);
            }
        }
        Ok(balance)
    }
}
