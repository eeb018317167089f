//! The canonical form of a problem, which all its spellings share.

use sha2::{Digest, Sha256};

use super::{Problem, Rule, Term};

impl Problem {
    /// The SHA-256 of the canonical form, in hexadecimal. It covers the set of rules, with the
    /// symbols' names and which rules are free; not their order, nor the variables' names.
    /// Nor a symbol that no rule uses: no rule looks below it, so in a start term a variable for
    /// each different term with that root does the same.
    pub fn digest(&self) -> String {
        let mut lines: Vec<String> = self.rules.iter().map(|rule| self.line(rule)).collect();
        lines.sort();
        lines.dedup();
        let hash = lines.iter().fold(Sha256::new(), Digest::chain_update).finalize();
        hash.iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// Both sides in prefix order. Names carry their length, so no two rules share a line.
    fn line(&self, rule: &Rule) -> String {
        let mut line = String::from(if rule.free { "free" } else { "paid" });
        for term in rule.left.subterms().chain(rule.right.subterms()) {
            line += &match term {
                Term::Variable(number) => format!(" x{number}"),
                Term::Apply(symbol, arguments) => {
                    let name = self.signature.get(symbol.0).map_or("", |it| &it.name);
                    format!(" {}:{name}/{}", name.len(), arguments.len())
                }
            };
        }
        line + "\n"
    }
}
