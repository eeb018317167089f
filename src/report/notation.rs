//! Names that tell things apart, and families of terms as people write them: `plus(s^k(0), y)`.

use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use spancert_verify::Bounds;
use spancert_verify::certificate::Measure;
use spancert_verify::certificate::lower::general::{Count, Factor, Family, Layer, Part};

use super::wording::subscript;
use crate::rewriting::{Problem, System, family, print};

/// None is n, which is the size of a start term.
const PARAMETERS: &[&str] = &["k", "m", "j", "i"];
const INDICES: &[&str] = &["h", "l"];
const VARIABLES: &[&str] = &["x", "y", "z", "u", "w"];
const INERT: &str = "v";

/// The system with variables that look like neither a symbol nor each other. The digest ignores
/// their names, so a certificate could otherwise show rules that it is not about.
pub fn unambiguous(problem: &Problem) -> Arc<System> {
    let (notation, mut renamed) = (Notation::new(problem), problem.clone());
    for rule in &mut renamed.rules {
        let mut taken = HashSet::new();
        for (number, name) in rule.variables.iter_mut().enumerate() {
            while notation.symbols.contains(&**name) || !taken.insert(name.clone()) {
                *name += &subscript(number);
            }
        }
    }
    Arc::new(System::new(renamed))
}

/// Reads the whole signature, so a report makes one for all its proofs.
pub struct Notation<'a> {
    pub problem: &'a Problem,
    /// The names that no variable may get.
    symbols: HashSet<&'a str>,
}

impl<'a> Notation<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Notation { problem, symbols: problem.signature.iter().map(|it| &*it.name).collect() }
    }

    /// The family of start terms that witnesses the lower bound.
    pub fn witness(&self, bounds: &Bounds, measure: Measure) -> Option<String> {
        self.witness_in(PARAMETERS[0], bounds, measure)
    }

    /// The same, with another letter for its parameter.
    pub fn witness_in(
        &self,
        parameter: &'static str,
        bounds: &Bounds,
        measure: Measure,
    ) -> Option<String> {
        let start = &bounds.witness_family(measure)?.general();
        Some(Names { only_parameter: Some(parameter), ..self.names(self.problem) }.family(start))
    }

    /// Fresh names for a step about `problem`, which is this one or its relative system.
    pub fn names<'b>(&'b self, problem: &'b Problem) -> Names<'b> {
        Names {
            problem,
            symbols: &self.symbols,
            variables: Vec::new(),
            parameters: Vec::new(),
            indices: Vec::new(),
            only_parameter: None,
        }
    }
}

/// Writes families with the problem's symbols. Variables and parameters are named as they appear.
pub struct Names<'a> {
    pub problem: &'a Problem,
    symbols: &'a HashSet<&'a str>,
    variables: Vec<usize>,
    parameters: Vec<usize>,
    /// The indices of the iterations whose contexts are being written, with their names.
    indices: Vec<(usize, String)>,
    /// The name of every parameter, where all have one value.
    only_parameter: Option<&'static str>,
}

impl Names<'_> {
    pub fn family(&mut self, family: &Family) -> String {
        if let Some(context) = family::leading_context(family) {
            let (times, base) = family::strip(context, family);
            return self.iteration(context, &times, base);
        }
        match family {
            Family::Variable(variable) => self.variable(*variable),
            Family::Inert => self.unused(INERT.into()),
            Family::Hole => "□".into(),
            Family::Iterate(it) => self.iteration(&it.context, &it.times, &it.base),
            Family::Indexed(index, it) => {
                let name = self.index();
                self.indices.push((*index, name.clone()));
                let context = self.family(&it.context);
                self.indices.pop();
                self.repeated(format!("[{name} ↦ {context}]"), &it.times, &it.base)
            }
            Family::Part(part) => self.part(part),
            Family::Varied(it) => {
                let layer = format!("[{}: {}]", self.part(&it.source), self.layer(&it.layer));
                self.repeated(layer, &it.times, &it.base)
            }
            Family::Apply(root, arguments) if arguments.is_empty() => {
                print::name(self.problem, *root).into()
            }
            Family::Apply(root, arguments) => {
                let arguments = arguments.iter().map(|it| self.family(it)).join(", ");
                format!("{}({arguments})", print::name(self.problem, *root))
            }
        }
    }

    /// As `s^k(0)`, or `[cons(x, □)]^(k + 1)(nil)`.
    fn iteration(&mut self, context: &Family, times: &Count, base: &Family) -> String {
        let context = match context {
            Family::Apply(root, arguments) if **arguments == [Family::Hole] => {
                print::name(self.problem, *root).into()
            }
            _ => format!("[{}]", self.family(context)),
        };
        self.repeated(context, times, base)
    }

    fn repeated(&mut self, context: String, times: &Count, base: &Family) -> String {
        let (times, base) = (self.exponent(times), self.family(base));
        match times.len() {
            1 => format!("{context}^{times}({base})"),
            _ => format!("{context}^({times})({base})"),
        }
    }

    /// As `x.2.1`. People count arguments from 1.
    fn part(&mut self, part: &Part) -> String {
        let path = part.path.iter().map(|it| format!(".{}", it.saturating_add(1))).join("");
        self.variable(part.variable) + &path
    }

    /// As `cons(?, □)`.
    fn layer(&self, layer: &Layer) -> String {
        match layer {
            Layer::Any => self.unused("?".into()),
            Layer::Hole => "□".into(),
            Layer::Apply(root, arguments) if arguments.is_empty() => {
                print::name(self.problem, *root).into()
            }
            Layer::Apply(root, arguments) => {
                let arguments = arguments.iter().map(|it| self.layer(it)).join(", ");
                format!("{}({arguments})", print::name(self.problem, *root))
            }
        }
    }

    /// The name of an index inside those that are being written.
    fn index(&self) -> String {
        letter(INDICES, self.indices.len())
    }

    /// As [`count`](Self::count), with `2^k` for `(2^k − 1) + 1`.
    fn exponent(&mut self, count: &Count) -> String {
        let growing = count.0.iter().filter(|(product, _)| !product.is_empty());
        let growing = growing.map(|(product, &coefficient)| (&product[..], coefficient));
        let Ok((&[Factor::Exponential(parameter)], 1)) = growing.exactly_one() else {
            return self.count(count);
        };
        let power = format!("2^{}", self.parameter(parameter));
        match count.0.get(&[][..]).copied().unwrap_or(0) {
            0 => format!("{power} − 1"),
            1 => power,
            constant => format!("{power} + {}", constant - 1),
        }
    }

    pub fn count(&mut self, count: &Count) -> String {
        let products =
            count.0.iter().sorted_by_key(|(factors, _)| std::cmp::Reverse(factors.len()));
        let mut products = products.map(|(product, &coefficient)| {
            let powers = product.iter().dedup_with_count().map(|(power, factor)| {
                let name = self.parameter(factor.parameter());
                let base = match factor {
                    Factor::Parameter(_) => name,
                    Factor::Exponential(_) => format!("(2^{name} − 1)"),
                };
                if power == 1 { base } else { format!("{base}^{power}") }
            });
            let coefficient =
                (coefficient != 1 || product.is_empty()).then(|| coefficient.to_string());
            coefficient.into_iter().chain(powers).join("·")
        });
        if count.0.is_empty() { "0".into() } else { products.join(" + ") }
    }

    pub fn parameter(&mut self, parameter: usize) -> String {
        if let Some((_, name)) = self.indices.iter().rfind(|(index, _)| *index == parameter) {
            return name.clone();
        }
        match self.only_parameter {
            Some(name) => name.into(),
            None => letter(PARAMETERS, place(&mut self.parameters, parameter)),
        }
    }

    /// The parameters and the variables written so far.
    pub fn written(&self) -> Vec<String> {
        let parameters = (0..self.parameters.len()).map(|it| letter(PARAMETERS, it));
        let variables = (0..self.variables.len()).map(|it| self.unused(letter(VARIABLES, it)));
        parameters.chain(variables).collect()
    }

    fn variable(&mut self, variable: usize) -> String {
        let place = place(&mut self.variables, variable);
        self.unused(letter(VARIABLES, place))
    }

    /// The name with enough primes to be no symbol's.
    fn unused(&self, mut name: String) -> String {
        while self.symbols.contains(&*name) {
            name.push('′');
        }
        name
    }
}

fn place(seen: &mut Vec<usize>, name: usize) -> usize {
    seen.iter().position(|it| *it == name).unwrap_or_else(|| {
        seen.push(name);
        seen.len() - 1
    })
}

fn letter(letters: &[&str], place: usize) -> String {
    letters.get(place).map_or_else(|| format!("{}{}", letters[0], place + 1), |it| it.to_string())
}
