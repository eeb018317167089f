//! The degrees of norms and transitions, found in ascending order, each with its reason.

use itertools::Itertools;

use super::Setting;
use super::cone::Row;
use super::flow::Flow;
use super::program::Failures;

/// The degree of what has no known bound.
pub const UNKNOWN: u32 = u32::MAX;

pub enum Step {
    Growth(u32, Vec<Quantity>),
    Ranking(u32, Vec<Potential>, Vec<usize>),
}

pub struct Quantity {
    pub location: usize,
    pub value: Row,
    /// For each transition into the location, the quantity that it continues.
    pub from: Vec<Option<usize>>,
}

pub struct Potential {
    pub location: usize,
    pub shares: Vec<Row>,
    /// The call whose share may be negative, and the degree of its credit.
    pub credit: Option<(usize, u32)>,
}

#[derive(Clone, Copy)]
pub enum Reason {
    /// The degree of the tuple, known before this search.
    Given,
    /// The degrees of what leads here.
    Inherited,
    Step(usize),
}

/// A degree, how many steps there were when it was found, and why it holds.
#[derive(Clone, Copy)]
pub struct Known {
    pub degree: u32,
    pub since: usize,
    pub reason: Reason,
}

pub struct Degrees<'a> {
    pub setting: &'a Setting<'a>,
    pub flow: &'a Flow,
    pub locations: Vec<Known>,
    pub transitions: Vec<Known>,
    /// For each coordinate of each location. The constant has degree 0.
    pub sizes: Vec<Vec<Known>>,
    pub steps: Vec<Step>,
    pub failures: Failures,
}

impl<'a> Degrees<'a> {
    /// Bounds what it can by degrees up to `most`, for as long as the meter allows.
    pub fn search(setting: &'a Setting, flow: &'a Flow, given: &[Option<u32>], most: u32) -> Self {
        let known = |degree| Known { degree, since: 0, reason: Reason::Given };
        let of_tuple =
            |location: usize| known(given[flow.locations[location].tuple].unwrap_or(UNKNOWN));
        let sizes = |width| (0..width).map(|at| known(if at == 0 { 0 } else { UNKNOWN })).collect();
        let mut degrees = Degrees {
            setting,
            flow,
            locations: (0..flow.locations.len()).map(of_tuple).collect(),
            transitions: flow.transitions.iter().map(|it| of_tuple(it.target)).collect(),
            sizes: flow.locations.iter().map(|it| sizes(it.width)).collect(),
            steps: Vec::new(),
            failures: Failures::default(),
        };
        degrees.propagate();
        degrees.ascend(most);
        degrees
    }

    fn ascend(&mut self, most: u32) -> Option<()> {
        let flow = self.flow;
        let components = flow.components(&(0..flow.locations.len()).collect_vec(), |_| true);
        let cycles = components.iter().filter(|it| flow.is_cyclic(it));
        let leads_to_cycle = flow.ancestors(cycles.flatten().copied().collect());
        let factors = 1 + u32::from(flow.transitions.iter().any(|it| !it.bounds.is_empty()));
        for degree in 0..=most {
            let is_open = |&it: &usize| self.locations[it].degree > degree;
            let useful = flow.ancestors((0..flow.locations.len()).filter(is_open).collect());
            for component in components.iter().filter(|it| useful[it[0]] && leads_to_cycle[it[0]]) {
                loop {
                    self.setting.meter.proceed()?;
                    while self.bound_maxima(component, degree) {}
                    if !self.rank(component, degree, &leads_to_cycle)
                        && !self.bound_sums(component, degree)
                    {
                        break;
                    }
                }
            }
            // A higher degree helps only if it lets some transition pay more.
            let largest = |all: &mut dyn Iterator<Item = &Known>| {
                all.map(|it| it.degree).filter(|&it| it != UNKNOWN).max().unwrap_or(0)
            };
            let payment = largest(&mut self.transitions.iter())
                + factors * largest(&mut self.sizes.iter().flatten());
            (degree < payment.max(1)).then_some(())?;
        }
        Some(())
    }

    /// Passes degrees from locations to their transitions and on, as the checker does.
    pub fn propagate(&mut self) {
        let (since, reason, mut changed) = (self.steps.len(), Reason::Inherited, true);
        while std::mem::take(&mut changed) {
            self.setting.meter.spend(10 * self.transitions.len());
            for (index, location) in self.flow.locations.iter().enumerate() {
                let arriving = location.incoming.iter().map(|&it| self.transitions[it].degree);
                let degree = arriving.max().unwrap_or(0);
                if degree < self.locations[index].degree {
                    self.locations[index] = Known { degree, since, reason };
                }
                let degree = self.locations[index].degree;
                for &leaving in &location.outgoing {
                    if degree < self.transitions[leaving].degree {
                        self.transitions[leaving] = Known { degree, since, reason };
                        changed = true;
                    }
                }
            }
        }
    }

    /// The largest degree that a transition could pay each time in a step, if it could pay at all.
    pub fn allowance(&self, transition: usize, degree: u32, step: usize) -> Option<u32> {
        let known = self.transitions[transition];
        degree.checked_sub(known.degree).filter(|_| known.since <= step)
    }

    /// The coordinates of a location that were known to have a degree before a step.
    pub fn sized(
        &self,
        location: usize,
        degree: Option<u32>,
        step: usize,
    ) -> impl Iterator<Item = bool> {
        self.sizes[location].iter().map(move |it| Some(it.degree) <= degree && it.since <= step)
    }

    /// The same for the coordinates of a transition, and if it has quadratic bounds their products.
    pub fn payable(&self, transition: usize, degree: Option<u32>, step: usize) -> Vec<bool> {
        let transition = &self.flow.transitions[transition];
        let known = self.sizes[transition.source].iter().chain(&self.sizes[transition.target][1..]);
        let sizes = known.map(|it| if it.since <= step { it.degree } else { UNKNOWN });
        let factors = sizes.clone().take(if transition.bounds.is_empty() { 1 } else { usize::MAX });
        let products =
            factors.flat_map(|factor| sizes.clone().map(move |it| it.saturating_add(factor)));
        products.map(|it| Some(it) <= degree).collect()
    }

    /// The rays of a transition on which no payment of this degree is possible now, each as a ray
    /// of the source and one of the target. An inequality holds up to such a payment if and only
    /// if it holds on these.
    pub fn unpaid(&self, transition: usize, degree: Option<u32>) -> Vec<(Row, Row)> {
        let mut payable = self.payable(transition, degree, self.steps.len());
        let transition = &self.flow.transitions[transition];
        for bound in &transition.bounds {
            if bound.iter().zip(&payable).all(|(&it, &payable)| it <= 0 || payable) {
                bound.iter().positions(|&it| it < 0).for_each(|at| payable[at] = true);
            }
        }
        let split = self.flow.locations[transition.source].width;
        self.setting.meter.spend(100 + transition.cone.rays().count() * (20 + payable.len()));
        let rays = transition.cone.rays().filter(|ray| is_unpaid(ray, &payable));
        rays.map(|ray| (ray[..split].to_vec(), [&ray[..1], &ray[split..]].concat())).collect()
    }

    /// The rays on which the transition cannot pay in a step of this degree.
    pub fn unaffordable(&self, transition: usize, degree: u32) -> Vec<(Row, Row)> {
        self.unpaid(transition, self.allowance(transition, degree, self.steps.len()))
    }

    /// Records a step and what it proves.
    pub fn push(&mut self, step: Step) {
        let (since, reason) = (self.steps.len() + 1, Reason::Step(self.steps.len()));
        let lower = |known: &mut Known, degree| {
            if degree < known.degree {
                *known = Known { degree, since, reason };
            }
        };
        match &step {
            Step::Growth(degree, quantities) => {
                for quantity in quantities {
                    let sizes = self.sizes[quantity.location].iter_mut().zip(&quantity.value);
                    sizes.filter(|it| *it.1 > 0).for_each(|it| lower(it.0, *degree));
                }
                self.steps.push(step);
            }
            Step::Ranking(degree, _, strict) => {
                strict.iter().for_each(|&it| lower(&mut self.transitions[it], *degree));
                self.steps.push(step);
                self.propagate();
            }
        }
    }
}

pub fn is_unpaid(ray: &[i64], payable: &[bool]) -> bool {
    ray.iter().zip(payable).all(|(&it, &payable)| it == 0 || !payable)
}
