//! `spancert export`

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use spancert_verify::certificate::Measure;

use super::failure::{Failure, Outcome, REFUSED};
use super::{files, input, options, output};
use crate::export::cpf::{self, Version};
use crate::report::wording::at_most;

const EXAMPLES: &str = "\
Examples:
  spancert analyse doubles.trs --cpf-only --certificate doubles.cert.xml
  spancert export doubles.cert.xml --measure work --to cpf2 > doubles.cpf.xml";

/// Write a certificate's upper bound in CPF, for the certifier CeTA
///
/// For the work, the proof is about your system R. For the span, it is about the relative system
/// PDT(R)/R: our checker vouches for that first step, and CeTA for the rest.
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The certificate; - for standard input
    certificate: PathBuf,
    /// Whose upper bound to export
    #[arg(long, value_parser = options::measure())]
    measure: Measure,
    /// The version of CPF
    #[arg(long, value_name = "FORMAT")]
    to: Format,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// What CeTA 2.42 reads
    Cpf2,
    /// What the competition asks for
    Cpf3,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let (path, measure) = (&arguments.certificate, arguments.measure);
    let certified = input::certified(path)?;
    let version = match arguments.to {
        Format::Cpf2 => Version::Two,
        Format::Cpf3 => Version::Three,
    };
    let document = cpf::export(&certified, measure, version)
        .map_err(|cause| Failure::new(REFUSED, format!("{}: {cause}", path.display())))?;
    match &arguments.out {
        Some(out) => {
            files::ensure_writable(out, Some(path))?;
            files::write(out, document.xml.as_bytes())?;
        }
        None => output::print(&document.xml)?,
    }
    output::tell("note", vouching(measure, document.degree));
    let whole = certified.bounds().iter().find(|it| it.function().is_none());
    if let Some(best) = whole.and_then(|it| it.of(measure).upper)
        && best < document.degree
    {
        let note = format!(
            "the certificate's {} is better, but rests on steps that CPF lacks; analyse with --cpf-only may reach it",
            at_most(best)
        );
        output::tell("note", note);
    }
    Ok(())
}

/// Who vouches for which part of an exported proof.
pub fn vouching(measure: Measure, degree: u32) -> String {
    let bound = at_most(degree);
    match measure {
        Measure::Work => format!(
            "this is a proof that the work of your system is {bound}. CeTA can certify all of it, without trusting spancert"
        ),
        Measure::Span => format!(
            "CPF has no parallel strategy, so this is a proof that the relative system PDT(R)/R has work {bound}. \
             spancert's checker vouches for the first step, that this bounds the span of your system R; CeTA can certify the rest"
        ),
    }
}
