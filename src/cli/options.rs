//! The options that several commands take.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use spancert_verify::certificate::{Inputs, Measure};

use crate::analysis::LONGEST_TIMEOUT;
use crate::export::syntax::Syntax;
use crate::upper::Allowed;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Measures {
    /// Parallel-innermost runtime complexity
    Span,
    /// Innermost runtime complexity
    Work,
    Both,
}

impl Measures {
    pub fn list(self) -> &'static [Measure] {
        match self {
            Measures::Span => &[Measure::Span],
            Measures::Work => &[Measure::Work],
            Measures::Both => &[Measure::Span, Measure::Work],
        }
    }
}

/// What `analyse` and `batch` are to look for, and how.
#[derive(Args, Clone, Default)]
pub struct Search {
    /// What to bound [default: both]
    #[arg(long)]
    pub measure: Option<Measures>,
    /// The wall-clock time for a problem, checking included
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub timeout: Duration,
    /// Try each technique once, and do not spend the rest of the timeout on a gap that remains
    #[arg(long)]
    pub one_pass: bool,
    /// Bound only the runs that start with this function
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub function: Option<String>,
    /// Bound each function on its own, within the one timeout
    #[arg(long, conflicts_with = "function")]
    pub each_function: bool,
    /// Bound only this class of start terms; shallow ones have a height of O(log n)
    #[arg(long, value_parser = inputs(), conflicts_with = "cpf_only")]
    pub inputs: Option<Inputs>,
    /// Accept a file that asks for another strategy or other start terms
    #[arg(long)]
    pub as_innermost: bool,
    /// Keep the search for upper bounds to what `export` can write as CPF
    #[arg(long, conflicts_with_all = ["function", "each_function"])]
    pub cpf_only: bool,
    /// The checker to run [default: spancert-verify beside this program, or else `spancert verify`]
    #[arg(long, value_name = "PATH")]
    pub checker: Option<PathBuf>,
    /// Show no bound unless spancert-verify-coq, the checker that is verified in Coq, accepts too
    #[arg(long)]
    pub coq: bool,
    /// The cap on the process's memory, if it has one.
    #[arg(skip)]
    pub cap_mib: Option<u64>,
}

impl Search {
    pub fn measures(&self) -> &'static [Measure] {
        self.measure.unwrap_or(Measures::Both).list()
    }

    pub fn allowed(&self) -> Allowed {
        if self.cpf_only { Allowed::CPF } else { Allowed::ALL }
    }
}

/// Parses exactly one measure.
pub fn measure() -> impl TypedValueParser<Value = Measure> {
    PossibleValuesParser::new(["span", "work"]).map(|name| match &*name {
        "span" => Measure::Span,
        _ => Measure::Work,
    })
}

fn inputs() -> impl TypedValueParser<Value = Inputs> {
    PossibleValuesParser::new(["any", "shallow"]).map(|name| match &*name {
        "any" => Inputs::Any,
        _ => Inputs::Shallow,
    })
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 => {
            Ok(Duration::from_secs_f64(seconds.min(LONGEST_TIMEOUT.as_secs_f64())))
        }
        _ => Err("expected a positive number of seconds, such as 10 or 0.5".into()),
    }
}

/// A format in which a system is written, by its files' extension.
#[derive(Clone, Copy, ValueEnum)]
pub enum ProblemFormat {
    /// ARI
    Ari,
    /// XTC
    Xml,
    /// WST
    Trs,
}

impl ProblemFormat {
    pub fn syntax(self) -> Syntax {
        match self {
            ProblemFormat::Ari => Syntax::Ari,
            ProblemFormat::Xml => Syntax::Xtc,
            ProblemFormat::Trs => Syntax::Wst,
        }
    }
}
