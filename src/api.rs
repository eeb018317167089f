//! The library's functions. What is here is a promise, so it stays small.

use std::sync::Arc;
use std::time::{Duration, Instant};

use spancert_verify::certificate::{Inputs, Measure};
use spancert_verify::problem::Problem;
use spancert_verify::{Certified, Failure, Rejection, check, check_xml};

use crate::analysis;
use crate::budget::Budget;
use crate::portfolio::{self, Goal};
use crate::rewriting::System;
use crate::threads;
use crate::tuples::blame::Culprit;
use crate::upper::Allowed;

/// What [`analyse`] looks for, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The one measure to search. By default, both.
    pub measure: Option<Measure>,
    /// The name of the function that start terms have at their root. By default, any.
    pub function: Option<String>,
    /// The one class of inputs to search. By default any inputs, and also shallow ones if some
    /// calls are parallel and parallelism is not shown to pay: see [`Bounds::shallow`](crate::Bounds::shallow).
    pub inputs: Option<Inputs>,
    /// The wall-clock time, checking included. By default, 10 seconds.
    pub timeout: Duration,
    /// How many searches run at once. By default, one for each core.
    pub threads: usize,
    /// Whether to go on with more effort, up to the timeout, where one pass of the techniques
    /// leaves a gap between the bounds. By default, not.
    pub deepen: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            measure: None,
            function: None,
            inputs: None,
            timeout: Duration::from_secs(10),
            threads: threads::all_cores(),
            deepen: false,
        }
    }
}

/// Why [`analyse`] has no result. Finding no bound is not an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The problem is not well formed, which one from [`read`](crate::read) always is.
    #[error("the problem is not well formed: {0}")]
    Problem(Rejection),
    /// [`Options::function`] names no symbol with rules.
    #[error("{0}")]
    Function(String),
    /// The checker rejected the search's certificate. This is a bug in spancert.
    #[error("the checker rejected the search's certificate: {0}")]
    Rejected(Rejection),
    /// The operating system refused a thread.
    #[error("cannot start a thread: {0}")]
    Thread(std::io::Error),
}

/// Certified bounds, with what the search has to say about them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// What the checker verified. Nothing else here is certified.
    pub certified: Certified,
    /// The recursions to blame for the upper bounds that are missing, or above the lower ones.
    pub culprits: Vec<Culprit>,
    /// A message for each part of the search that failed, by a bug or for lack of a thread.
    pub crashes: Vec<String>,
}

/// Searches for bounds, and returns those that the checker verified.
///
/// The checker runs in this process. Searches that are cut off wind down on their own threads.
/// Each part of the search is logged through the `log` crate, and one that fails as an error.
/// The certificate's problem holds a repeated rule only once.
///
/// ```
/// use spancert::{Measure, Options, ReadOptions};
///
/// let text = b"(VAR x) (RULES  down(s(x)) -> down(x)  first(s(x)) -> x)";
/// let problem = spancert::read(text, &ReadOptions::default())?.problem;
///
/// let mut options = Options::default();
/// options.function = Some("first".into());
/// let certified = spancert::analyse(&problem, &options)?;
/// assert_eq!(certified.bounds()[0].of(Measure::Work).upper, Some(0));
///
/// options.function = Some("s".into());
/// assert!(matches!(spancert::analyse(&problem, &options), Err(spancert::Error::Function(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn analyse(problem: &Problem, options: &Options) -> Result<Certified, Error> {
    analyse_with_hints(problem, options).map(|analysis| analysis.certified)
}

/// Does what [`analyse`] does, and also says why an upper bound is missing or loose.
///
/// ```
/// use spancert::{Measure, Options, ReadOptions};
///
/// let text = b"(VAR x) (RULES  main(x) -> up(x)  up(x) -> up(s(x)))";
/// let problem = spancert::read(text, &ReadOptions::default())?.problem;
/// let analysis = spancert::analyse_with_hints(&problem, &Options::default())?;
///
/// let culprit = analysis.culprits.iter().find(|it| it.measure == Measure::Work).unwrap();
/// assert_eq!((&culprit.rules[..], culprit.degree), (&[1][..], None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn analyse_with_hints(problem: &Problem, options: &Options) -> Result<Analysis, Error> {
    let started = Instant::now();
    let work = || {
        // The search trusts its input, and a problem's fields are public.
        let empty = portfolio::certificate(problem, vec![analysis::empty_proof(None)]);
        check(problem, empty).map_err(Error::Problem)?;
        let system = Arc::new(System::new(problem.clone()));
        let system = analysis::without_repeats(&system, Allowed::ALL);
        let function = options.function.as_ref().map(|it| analysis::function(&system, it));
        let measures = options.measure.map_or(vec![Measure::Span, Measure::Work], |it| vec![it]);
        let goal = Goal {
            function: function.transpose().map_err(Error::Function)?,
            inputs: options.inputs,
            deepen: options.deepen,
            ..Goal::new(measures, options.threads)
        };
        let budget = Budget::until(started + analysis::search_time(&system, options.timeout));
        let searched = analysis::search(&system, &goal, &budget, &|_| {});
        Ok(Analysis {
            certified: check(problem, searched.certificate).map_err(Error::Rejected)?,
            culprits: searched.culprits.concat(),
            crashes: searched.crashes.iter().map(ToString::to_string).collect(),
        })
    };
    threads::on_deep_stack(work).map_err(Error::Thread)?
}

/// Checks that a certificate, as XML, is about `problem` and proves all that it claims.
///
/// ```
/// use spancert::{Failure, Options, ReadOptions};
///
/// let read = |text: &str| spancert::read(text.as_bytes(), &ReadOptions::default());
/// let problem = read("(VAR x) (RULES f(s(x)) -> f(x))")?.problem;
/// let xml = spancert::analyse(&problem, &Options::default())?.certificate().to_xml()?;
/// assert!(spancert::verify(&problem, xml.as_bytes()).is_ok());
///
/// let other = read("(VAR x) (RULES f(x) -> f(s(x)))")?.problem;
/// assert!(matches!(spancert::verify(&other, xml.as_bytes()), Err(Failure::Rejected(_))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(problem: &Problem, certificate: &[u8]) -> Result<Certified, Failure> {
    check_xml(Some(problem), certificate)
}
