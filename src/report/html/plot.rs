//! The measured span and work of the witness terms, against their size.

use itertools::Itertools;
use maud::{Markup, html};
use spancert_verify::Bounds;
use spancert_verify::certificate::lower::LowerRule;
use spancert_verify::certificate::{Growth, LowerBound, Measure, Step};

use super::{Part, rounded};
use crate::report::view::Class;
use crate::report::witness;
use crate::rewriting::evaluation::{Cost, Evaluator, Stop};
use crate::rewriting::terms;

/// The values of a family's parameter that are tried.
const PARAMETERS: std::ops::RangeInclusive<usize> = 0..=20;

/// The most steps for one term, on a page with one proof.
const STEP_LIMIT: u64 = 200_000;
/// Proofs on one page share that, down to this.
const LEAST_STEP_LIMIT: u64 = 2_000;

/// The drawing area, within a picture that leaves room for the axes' labels.
const LEFT: f64 = 64.0;
const RIGHT: f64 = 560.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = 250.0;

/// The most ticks of an axis, beside that at 0.
const TICKS: u64 = 6;

const SMALL: &str = "The bound takes these terms at k = Θ(log n), where they are far smaller than n. So a straight line here is a cost of log n there.";

struct Sample {
    size: u64,
    cost: Cost,
}

/// The evaluations of one family, up to the first that was stopped.
struct Series {
    samples: Vec<Sample>,
    stopped: Option<(u64, Stop)>,
}

/// One family of witness terms.
struct Witness<'a> {
    bounds: &'a Bounds,
    measure: Measure,
    /// The lower bounds that it witnesses.
    purpose: String,
    family: String,
}

impl Witness<'_> {
    /// Whether its terms are much smaller than the n at which they witness the bound.
    fn is_small(&self) -> bool {
        self.bounds.witness_parameter(self.measure) == Some(Growth::LOG)
            && !self
                .bounds
                .witness_family(self.measure)
                .is_some_and(|start| witness::doubles(&start.general()))
    }
}

fn witnesses<'a>(part: &Part, class: Class<'a>) -> Vec<Witness<'a>> {
    let scope = match part.classes.iter().any(Class::is_shallow) {
        true => format!(" on {} inputs", class.inputs),
        false => String::new(),
    };
    let of = |measure: Measure| {
        let bounds = class.witnessed(measure)?;
        let purpose = format!("the {measure}’s lower bound{scope}");
        Some(Witness { bounds, measure, purpose, family: part.notation.witness(bounds, measure)? })
    };
    match (of(Measure::Span), of(Measure::Work)) {
        (Some(span), Some(work)) if span.family == work.family => {
            vec![Witness { purpose: format!("both lower bounds{scope}"), ..work }]
        }
        (span, work) => span.into_iter().chain(work).collect(),
    }
}

pub fn figures(part: &Part) -> Markup {
    let families = part.classes.iter().flat_map(|&class| witnesses(part, class));
    // A family that serves both classes would give the same picture twice.
    let families = families.unique_by(|witness| witness.family.clone()).collect_vec();
    if families.is_empty() {
        return html! {
            p { "The certificate has no lower bound, so there are no witness terms to evaluate." }
        };
    }
    let limit = (STEP_LIMIT / part.parts as u64).max(LEAST_STEP_LIMIT);
    html! {
        p {
            "The witness terms of the lower bounds, evaluated."
            " This is a measurement, and no part of the proof."
            @if !every_choice_costs_the_same(part) {
                " Where several rules match, the evaluator takes the first. The bounds are about"
                " the worst choice, which can cost more than is shown here."
            }
        }
        div.plots {
            @for witness in families {
                @let Witness { bounds, measure, purpose, family } = &witness;
                @let series = evaluate(part, &witness, limit);
                figure.plot {
                    figcaption { b { "Witness for " (purpose) ":" } " " code { (family) } }
                    @if let Some(Sample { size, cost }) = series.samples.last() {
                        (chart(&series.samples))
                        p.note {
                            "At size " (size) " the span is " (cost.span) " and the work " (cost.work) "."
                        }
                        (table(&series.samples))
                    }
                    (remark(&series, bounds.of(*measure).lower == LowerBound::Endless, limit))
                    @if witness.is_small() { p.note { (SMALL) } }
                }
            }
        }
    }
}

/// Confluence gives overlapping rules one result, but one of them may still be free and the other paid.
fn every_choice_costs_the_same(part: &Part) -> bool {
    let is_free = |rule: usize| part.system.rules()[rule].free;
    part.steps.iter().any(|step| {
        let Step::Lower(step) = step else { return false };
        let LowerRule::Confluence { overlaps, .. } = &step.rule else { return false };
        overlaps.iter().all(|it| is_free(it.first) == is_free(it.second))
    })
}

fn evaluate(part: &Part, plotted: &Witness, limit: u64) -> Series {
    let mut series = Series { samples: Vec::new(), stopped: None };
    let instance = |k: usize| witness::instance(plotted.bounds, plotted.measure, k);
    for term in PARAMETERS.filter_map(instance).dedup() {
        let (size, mut evaluator) = (terms::size(&term) as u64, Evaluator::new(part.system));
        let shared = evaluator.share(&term);
        let run = evaluator.run(shared, limit);
        if let Err(stop) = run.result {
            series.stopped = Some((size, stop));
            break;
        }
        series.samples.push(Sample { size, cost: run.cost });
    }
    series
}

fn remark(series: &Series, endless: bool, limit: u64) -> Markup {
    let remark = match (series.stopped, endless) {
        (Some((size, Stop::StepLimit)), true) => format!(
            "The term of size {size} was stopped after {limit} steps. The proof shows a run that never ends."
        ),
        (Some((size, Stop::StepLimit)), false) => format!(
            "The term of size {size} was stopped after {limit} steps, and no larger one was tried."
        ),
        (Some((size, Stop::TooLarge | Stop::SymbolLimit(_))), _) => format!(
            "The term of size {size} grew too large to evaluate, and no larger one was tried."
        ),
        (None, true) => {
            "The evaluator’s run ends. The endless run of the proof makes other choices of rule."
                .into()
        }
        (None, false) => return html! {},
    };
    html! { p.note { (remark) } }
}

/// An axis from 0, with round ticks.
struct Axis {
    tick: u64,
    end: u64,
}

impl Axis {
    fn up_to(largest: u64) -> Self {
        let mut ticks = (0..18).flat_map(|it| [1, 2, 5].map(|digit| digit * 10_u64.pow(it)));
        let tick = ticks.find(|it| largest <= TICKS * it).unwrap_or(largest);
        Axis { tick, end: largest.div_ceil(tick).max(1) * tick }
    }

    fn ticks(&self) -> impl Iterator<Item = u64> {
        (0..=self.end / self.tick).map(|it| it * self.tick)
    }

    fn place(&self, value: u64, from: f64, to: f64) -> f64 {
        from + (to - from) * value as f64 / self.end as f64
    }
}

fn chart(samples: &[Sample]) -> Markup {
    let largest = |of: fn(&Sample) -> u64| Axis::up_to(samples.iter().map(of).fold(0, u64::max));
    let (sizes, costs) = (largest(|it| it.size), largest(|it| it.cost.work));
    let x = |size: u64| rounded(sizes.place(size, LEFT, RIGHT));
    let y = |steps: u64| rounded(costs.place(steps, BOTTOM, TOP));
    let curve = |measure: Measure, radius: f64, key: f64| {
        let dots = samples.iter().map(|Sample { size, cost }| {
            (*size, if measure == Measure::Span { cost.span } else { cost.work })
        });
        let line = dots.clone().map(|(size, steps)| format!("{},{}", x(size), y(steps))).join(" ");
        html! {
            g class=(measure) {
                polyline points=(line) {}
                @for (size, steps) in dots {
                    circle cx=(x(size)) cy=(y(steps)) r=(radius) {
                        title { "size " (size) ": " (measure) " " (steps) }
                    }
                }
                polyline points={ (LEFT + 12.0) "," (key) " " (LEFT + 36.0) "," (key) } {}
                text.key x=(LEFT + 42.0) y=(key) { (measure) }
            }
        }
    };
    html! {
        svg role="img" aria-label="Measured span and work against size" viewBox="0 0 580 296" {
            @for tick in costs.ticks() {
                path.grid d={ "M" (LEFT) " " (y(tick)) "H" (RIGHT) } {}
                text.tick x=(LEFT - 8.0) y=(y(tick)) { (tick) }
            }
            @for tick in sizes.ticks() { text x=(x(tick)) y=(BOTTOM + 14.0) { (tick) } }
            text x=((LEFT + RIGHT) / 2.0) y=(BOTTOM + 34.0) { "size n of the start term" }
            text transform={ "translate(8 " ((TOP + BOTTOM) / 2.0) ") rotate(-90)" } { "steps" }
            // The span's smaller dots come last, so both show where the measures agree.
            (curve(Measure::Work, 4.5, TOP + 16.0))
            (curve(Measure::Span, 2.5, TOP + 36.0))
        }
    }
}

fn table(samples: &[Sample]) -> Markup {
    html! {
        details {
            summary { "Show the numbers" }
            table.samples {
                tr { th { "Size" } th { "Span" } th { "Work" } }
                @for sample in samples {
                    tr { td { (sample.size) } td { (sample.cost.span) } td { (sample.cost.work) } }
                }
            }
        }
    }
}
