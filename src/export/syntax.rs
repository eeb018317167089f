//! Writes a problem as ARI, XTC or WST.

use itertools::Itertools;
use quick_xml::escape::partial_escape;

use crate::rewriting::{Problem, Rule, Term, print};

#[derive(Clone, Copy)]
pub enum Syntax {
    Ari,
    Xtc,
    Wst,
}

impl Syntax {
    /// The name itself if the syntax can spell it, or else a similar one that it can.
    pub fn spelling(self, name: &str) -> String {
        match self {
            Syntax::Ari => name.replace('|', "_"),
            Syntax::Xtc if name.trim() == name => name.into(),
            Syntax::Xtc => name.replace(char::is_whitespace, "_"),
            Syntax::Wst if [":", "==", "VAR", "RULES", "COMMENT"].contains(&name) => {
                format!("{name}_")
            }
            Syntax::Wst => {
                let is_reserved = |it: char| it.is_whitespace() || "(),\"|".contains(it);
                name.replace(is_reserved, "_").replace("->", "-_")
            }
        }
    }

    /// Every name must be its own [spelling](Self::spelling), and no variable's that of a symbol.
    /// The comment must be one line without brackets or markup.
    pub fn write(self, problem: &Problem, comment: &str) -> String {
        match self {
            Syntax::Ari => ari(problem, comment),
            Syntax::Xtc => xtc(problem, comment),
            Syntax::Wst => wst(problem, comment),
        }
    }
}

fn ari(problem: &Problem, comment: &str) -> String {
    let mut text = format!("; {comment}\n(format TRS)\n");
    for symbol in &problem.signature {
        text += &format!("(fun {} {})\n", ari_name(&symbol.name), symbol.arity);
    }
    for rule in &problem.rules {
        let [left, right] = [&rule.left, &rule.right].map(|it| ari_term(problem, rule, it));
        let cost = if rule.free { " :cost 0" } else { "" };
        text += &format!("(rule {left} {right}{cost})\n");
    }
    text
}

fn ari_name(name: &str) -> String {
    const KEYWORDS: [&str; 7] = ["format", "fun", "rule", "prule", "sort", "theory", "lambda"];
    let is_simple = name.starts_with(|it: char| it.is_ascii_alphabetic())
        && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_')
        && !KEYWORDS.contains(&name);
    if is_simple { name.into() } else { format!("|{name}|") }
}

fn ari_term(problem: &Problem, rule: &Rule, term: &Term) -> String {
    match term {
        Term::Variable(number) => ari_name(&rule.variables[*number]),
        Term::Apply(root, arguments) => {
            let name = ari_name(print::name(problem, *root));
            let mut inner = arguments.iter().map(|it| ari_term(problem, rule, it));
            match arguments.is_empty() {
                true => name,
                false => format!("({name} {})", inner.join(" ")),
            }
        }
    }
}

fn wst(problem: &Problem, comment: &str) -> String {
    let variables = problem.rules.iter().flat_map(|it| &it.variables).unique();
    let variables: String = variables.map(|it| format!(" {it}")).collect();
    let rules = problem.rules.iter().map(|it| format!("  {}\n", print::rule(problem, it)));
    format!(
        "(GOAL COMPLEXITY)\n(STARTTERM CONSTRUCTOR-BASED)\n(STRATEGY INNERMOST)\n\
         (VAR{variables})\n(RULES\n{})\n(COMMENT {comment})\n",
        rules.collect::<String>()
    )
}

fn xtc(problem: &Problem, comment: &str) -> String {
    let rules = |free: bool| -> String {
        let rules = problem.rules.iter().filter(|it| it.free == free).map(|rule| {
            let [left, right] = [&rule.left, &rule.right].map(|it| xtc_term(problem, rule, it));
            format!("<rule><lhs>{left}</lhs><rhs>{right}</rhs></rule>\n")
        });
        rules.collect()
    };
    let (paid, free) = (rules(false), rules(true));
    let symbols = problem.signature.iter().map(|it| {
        let (name, arity) = (partial_escape(&it.name), it.arity);
        format!("<funcsym><name>{name}</name><arity>{arity}</arity></funcsym>\n")
    });
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!-- {comment} -->\n<problem type=\"complexity\">\n\
         <trs>\n<rules>\n{paid}<relrules>\n{free}</relrules>\n</rules>\n<signature>\n{}</signature>\n</trs>\n\
         <strategy>INNERMOST</strategy>\n<startterm><constructor-based/></startterm>\n</problem>\n",
        symbols.collect::<String>()
    )
}

fn xtc_term(problem: &Problem, rule: &Rule, term: &Term) -> String {
    match term {
        Term::Variable(number) => {
            format!("<var>{}</var>", partial_escape(&rule.variables[*number]))
        }
        Term::Apply(root, arguments) => {
            let name = partial_escape(print::name(problem, *root));
            let inner =
                arguments.iter().map(|it| format!("<arg>{}</arg>", xtc_term(problem, rule, it)));
            format!("<funapp><name>{name}</name>{}</funapp>", inner.collect::<String>())
        }
    }
}
