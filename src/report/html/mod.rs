//! The page of `explain --html`. It has no script and loads nothing.

mod graph;
mod layout;
mod picture;
mod plot;
mod rules;
mod summary;

use std::borrow::Cow;
use std::sync::Arc;

use spancert_verify::certificate::Step;
use spancert_verify::{Bounds, Certified};

use super::notation::{Notation, unambiguous};
use super::steps::{Account, Passage, account};
use crate::rewriting::{System, print};

/// A longer list is folded away until the reader opens it.
const OPEN_LINES: usize = 40;

/// Forbids scripts and requests, should a name ever get past [`escape`].
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

const CONTENTS: &str = "<nav><a href=\"#rules\">Rules</a><a href=\"#graph\">Tuple graph</a>\
    <a href=\"#plot\">Measured cost</a><a href=\"#steps\">Proof</a></nav>\n";

/// What the sections about one proof draw on.
struct Part<'a> {
    system: &'a Arc<System>,
    notation: &'a Notation<'a>,
    bounds: &'a Bounds,
    steps: &'a [Step],
    account: Account,
    /// Begins each of its ids, so that the proofs of one page share none.
    prefix: String,
    /// Its share of the page's limits on layout and evaluation is one in so many.
    parts: usize,
    /// The [`graph::size`] of the system.
    graph_size: usize,
}

/// One self-contained HTML page.
pub fn page(certified: &Certified) -> String {
    let certificate = certified.certificate();
    let system = unambiguous(&certificate.problem);
    let notation = Notation::new(&system.problem);
    let (parts, graph_size) = (certified.bounds().len(), graph::size(&system));
    let part = |index: usize| Part {
        system: &system,
        notation: &notation,
        bounds: &certified.bounds()[index],
        steps: &certificate.proofs[index].steps,
        account: account(&system, &notation, &certificate.proofs[index]),
        prefix: if parts == 1 { String::new() } else { format!("proof-{}-", index + 1) },
        parts,
        graph_size,
    };
    let rules = section("rules", 2, "Rules", &rules::table(&system));
    let body = if parts == 1 {
        let part = part(0);
        summary::bounds(&part) + CONTENTS + &rules + &part.sections(2)
    } else {
        let proofs = (0..parts).map(part).map(|part| {
            let content = summary::bounds(&part) + &part.sections(3);
            let heading = start_terms(&system, part.bounds);
            section(&format!("{}start", part.prefix), 2, &heading, &content)
        });
        summary::overview(&system, certified.bounds()) + &rules + &proofs.collect::<String>()
    };
    document(&body, &certificate.digest)
}

fn document(body: &str, digest: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Certified bounds on span and work</title>\n<style>\n{style}</style>\n</head>\n\
         <body>\n<h1>Certified bounds on span and work</h1>\n{body}\
         <footer><p>The checker of spancert {version} verified every step before this page was written. \
         To repeat that, run <code>spancert-verify PROBLEM CERTIFICATE</code> on your own copy of the problem. \
         The pictures and the prose only illustrate the certificate.</p>\
         <p>SHA-256 of the problem’s canonical form: <code>{digest}</code></p></footer>\n</body>\n</html>\n",
        style = include_str!("style.css"),
        version = env!("CARGO_PKG_VERSION"),
        digest = escape(digest),
    )
}

impl Part<'_> {
    fn sections(&self, level: u8) -> String {
        let sections = [
            ("graph", "Tuple graph", graph::figures(self)),
            ("plot", "Measured cost", plot::figures(self)),
            ("steps", "Proof", self.proof()),
        ];
        let sections = sections.map(|(id, heading, content)| {
            section(&format!("{}{id}", self.prefix), level, heading, &content)
        });
        sections.concat()
    }

    fn proof(&self) -> String {
        if self.steps.is_empty() {
            return "<p>The certificate has no steps.</p>\n".into();
        }
        let steps = self.steps.iter().zip(&self.account.passages);
        let items: String = steps.map(|(step, passage)| self.step(step, passage)).collect();
        format!("{}<ol class=\"steps\">\n{items}</ol>\n", include_str!("notation.html"))
    }

    fn step(&self, step: &Step, passage: &Passage) -> String {
        let family = match step {
            Step::Lower(_) => "lower bound",
            Step::Carry(_) => "both measures",
            _ => "upper bound",
        };
        let mut html = format!(
            "<li id=\"{}step-{}\"><p><span class=\"family\">{family}</span><b>{}.</b> {}</p>",
            self.prefix,
            step.number(),
            escape(&passage.title),
            escape(&passage.summary)
        );
        if !passage.lines.is_empty() {
            let lines = passage.lines.iter().map(|it| format!("<span>{}</span>", escape(it)));
            let lines = format!("<pre>{}</pre>", lines.collect::<String>());
            html += &folded(passage.lines.len(), "lines", lines);
        }
        html + "</li>\n"
    }
}

fn section(id: &str, level: u8, heading: &str, content: &str) -> String {
    format!("<section id=\"{id}\">\n<h{level}>{heading}</h{level}>\n{content}</section>\n")
}

fn folded(count: usize, things: &str, content: String) -> String {
    if count <= OPEN_LINES {
        content
    } else {
        format!("<details><summary>Show all {count} {things}</summary>{content}</details>\n")
    }
}

/// Every text that may hold a user's name passes through here, for content and attributes alike.
fn escape(text: &str) -> Cow<'_, str> {
    quick_xml::escape::escape(text)
}

fn start_terms(system: &System, bounds: &Bounds) -> String {
    bounds.function().map_or("Every function".into(), |it| {
        format!("<code>{}</code>", escape(print::name(&system.problem, it)))
    })
}
