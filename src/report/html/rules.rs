//! The rules, with their parallel calls marked.

use itertools::Itertools;

use super::escape;
use crate::rewriting::{System, Term, print};

pub fn table(system: &System) -> String {
    let (mut rows, mut parallel) = (String::new(), 0);
    for (index, rule) in system.rules().iter().enumerate() {
        let side = |term| Side { system, variables: &rule.variables, marks: 0 }.write(term);
        let ((left, _), (right, marks)) = (side(&rule.left), side(&rule.right));
        let (arrow, cost) = if rule.free { ("→=", "free") } else { ("→", "") };
        parallel += usize::from(marks > 0);
        rows += &format!(
            "<tr id=\"rule-{index}\"><th>{index}</th><td class=\"left\">{left}</td><td>{arrow}</td><td>{right}</td><td class=\"note\">{cost}</td></tr>\n"
        );
    }
    let count = system.rules().len();
    let marked = match parallel {
        0 => "No rule has parallel calls: no call stands beside another.".into(),
        _ => format!(
            "Calls that can run in parallel are <mark>marked</mark>: neither is an argument of the other. They occur in {parallel} of the {count} rules."
        ),
    };
    let free = match system.rules().iter().any(|it| it.free) {
        true => " A step with a free rule costs nothing.",
        false => "",
    };
    format!(
        "<p>{marked} Defined functions are <b>bold</b>, and variables <i>italic</i>.{free}</p>\n\
         <div class=\"scroll\" tabindex=\"0\"><table class=\"rules\">\n{rows}</table></div>\n"
    )
}

struct Side<'a> {
    system: &'a System,
    variables: &'a [String],
    marks: usize,
}

impl Side<'_> {
    fn write(mut self, term: &Term) -> (String, usize) {
        (self.term(term, false), self.marks)
    }

    /// `beside` says that the term stands beside a call, with no call between it and their fork.
    fn term(&mut self, term: &Term, beside: bool) -> String {
        let problem = &self.system.problem;
        let Term::Apply(root, arguments) = term else {
            return format!("<i>{}</i>", escape(&print::term(problem, term, self.variables)));
        };
        let (mut html, is_call) =
            (escape(print::name(problem, *root)).into_owned(), self.system.is_call(term));
        if is_call {
            html = format!("<b>{html}</b>");
        }
        if !arguments.is_empty() {
            let has_call = |it: &&Term| it.subterms().any(|it| self.system.is_call(it));
            let forks = arguments.len() > 1 && arguments.iter().filter(has_call).count() > 1;
            let mut arguments =
                arguments.iter().map(|it| self.term(it, forks || beside && !is_call));
            html += &format!("({})", arguments.join(", "));
        }
        if beside && is_call {
            self.marks += 1;
            html = format!("<mark>{html}</mark>");
        }
        html
    }
}
