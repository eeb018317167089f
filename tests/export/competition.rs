//! CPF 3 as the competition reads it, put into CPF 2 so that CeTA 2.42 can judge it.
//!
//! The competition runs `ceta --inputf PROBLEM --answer FIRST_LINE --property RC PROOF`, with CeTA 3.
//! This reader takes the elements in the order and with the meaning that CeTA 3.9's parser gives
//! them, and panics at any other. It shares no code with the export.

use std::collections::HashMap;

use quick_xml::escape::partial_escape;
use spancert_verify::problem::{Problem, Rule, Symbol, Term};

use crate::element::Element;

/// With a problem, the document's own input and start terms are ignored, as in the competition.
pub fn read(cpf3: &str, problem: Option<&Problem>) -> String {
    let document = Element::parse(cpf3);
    let [root] = parts(&document, ["certificationProblem"]);
    let [_, tables, input, property, answer, proof, _] = parts(
        root,
        ["cpfVersion", "lookupTables", "input", "property", "answer", "proof", "metaInformation"],
    );
    let reader = Reader::new(tables);
    let question = match problem {
        Some(problem) => system(problem) + &start_terms(problem),
        None => reader.inside(input) + &reader.inside(parts(property, ["complexity"])[0]),
    };
    let [degree] = parts(parts(answer, ["upperBound"])[0], ["polynomial"]);
    let input = tag("input", tag("complexityInput", question + &copy(degree)));
    let proof = tag("proof", reader.proof(parts(proof, ["complexityProof"])[0]));
    let tool = tag("tool", tag("name", "test") + &tag("version", "1"));
    let origin = tag("origin", tag("proofOrigin", tool));
    let content = [input, tag("cpfVersion", "2.1"), proof, origin].concat();
    format!("<?xml version=\"1.0\"?>\n{}", tag("certificationProblem", content))
}

fn tag(name: &str, content: impl AsRef<str>) -> String {
    format!("<{name}>{}</{name}>", content.as_ref())
}

/// The element as it stands, with its text spelt as in the file.
pub fn copy(element: &Element) -> String {
    tag(&element.tag, each(&element.children, copy) + element.raw.trim())
}

fn each<T>(items: impl IntoIterator<Item = T>, write: impl Fn(T) -> String) -> String {
    items.into_iter().map(write).collect()
}

fn tags(element: &Element) -> Vec<&str> {
    element.children.iter().map(|it| &*it.tag).collect()
}

/// The children, which must be exactly these.
fn parts<'a, const N: usize>(element: &'a Element, expected: [&str; N]) -> [&'a Element; N] {
    assert_eq!(tags(element), expected, "in {}", element.tag);
    std::array::from_fn(|index| &element.children[index])
}

struct Reader<'a> {
    rules: HashMap<&'a str, &'a Element>,
}

impl<'a> Reader<'a> {
    fn new(tables: &'a Element) -> Self {
        let mut rules = HashMap::new();
        for entry in &parts(tables, ["ruleTable"])[0].children {
            let [index, rule] = parts(entry, ["index", "rule"]);
            assert!(rules.insert(&*index.text, rule).is_none(), "two rules share an index");
        }
        Reader { rules }
    }

    fn proof(&self, proof: &Element) -> String {
        let [step] = &proof.children[..] else { panic!("a proof is one step") };
        match (&*step.tag, &tags(step)[..]) {
            ("ruleShifting", ["interpretation", "trs", "complexityProof"])
            | ("ruleShifting", ["interpretation", "trs", "usableRules", "complexityProof"])
            | ("usableRules", ["nonUsableRules", "complexityProof"])
            | ("dtTransformation", ["strictDTs", "weakDTs", "innermostLhss", "complexityProof"])
            | ("rIsEmpty", []) => tag("complexityProof", tag(&step.tag, self.inside(step))),
            ("bounds", ["type", "bound", "finalStates", "treeAutomaton", "criterion"]) => {
                copy(proof)
            }
            other => panic!("CeTA 3 reads no step {other:?}"),
        }
    }

    fn inside(&self, element: &Element) -> String {
        each(&element.children, |it| self.part(it))
    }

    fn part(&self, element: &Element) -> String {
        match &*element.tag {
            "complexityProof" => self.proof(element),
            "ruleIndex" => self.part(self.rules[&*element.text]),
            "rule" => {
                let [left, right] = &element.children[..] else { panic!("a rule has two sides") };
                tag("rule", tag("lhs", term(left)) + &tag("rhs", term(right)))
            }
            "innermostLhss" => tag("innermostLhss", each(&element.children, term)),
            "interpretation" => {
                tag("orderingConstraintProof", tag("redPair", interpretation(element)))
            }
            "innermost" | "runtimeComplexity" => copy(element),
            "trsInput" | "trs" | "strategy" | "relativeRules" | "rules" | "usableRules"
            | "nonUsableRules" | "strictDTs" | "weakDTs" | "ruleWithDT" => {
                tag(&element.tag, self.inside(element))
            }
            other => panic!("CeTA 3 reads no element {other} here"),
        }
    }
}

fn term(element: &Element) -> String {
    match (&*element.tag, &element.children[..]) {
        ("var", []) => copy(element),
        ("funapp", [name, arguments @ ..]) => {
            tag("funapp", copy(name) + &each(arguments, |it| tag("arg", term(it))))
        }
        (other, _) => panic!("CeTA 3 reads no term {other}"),
    }
}

fn interpretation(element: &Element) -> String {
    let (kind, meanings) = element.children.split_first().unwrap();
    let meanings = each(meanings, |meaning| {
        let [name, arity, value] = &meaning.children[..] else { panic!("{:?}", tags(meaning)) };
        tag(&meaning.tag, copy(name) + &copy(arity) + &polynomial(value))
    });
    tag("interpretation", copy(kind) + &meanings)
}

fn polynomial(element: &Element) -> String {
    let content = match &*element.tag {
        "sum" | "product" => tag(&element.tag, each(&element.children, polynomial)),
        "variable" => copy(element),
        "integer" | "rational" => tag("coefficient", copy(element)),
        "vector" => tag("coefficient", vector(&element.children)),
        // CPF 3 lists the rows, and CPF 2 the columns.
        "matrix" => {
            let rows = &element.children;
            let column = |index: usize| vector(rows.iter().map(|row| &row.children[index]));
            tag("coefficient", tag("matrix", each(0..rows.len(), column)))
        }
        other => panic!("CeTA 3 reads no polynomial {other}"),
    };
    tag("polynomial", content)
}

fn vector<'a>(entries: impl IntoIterator<Item = &'a Element>) -> String {
    tag("vector", each(entries, |it| tag("coefficient", copy(it))))
}

/// The problem as the competition's converter writes it.
fn system(problem: &Problem) -> String {
    let rules = |free: bool| {
        let rules = each(problem.rules.iter().filter(|it| it.free == free), |rule| {
            let side = |name, term| tag(name, own_term(problem, rule, term));
            tag("rule", side("lhs", &rule.left) + &side("rhs", &rule.right))
        });
        tag("rules", rules)
    };
    let strategy = tag("strategy", "<innermost/>");
    tag("trsInput", tag("trs", rules(false)) + &strategy + &tag("relativeRules", rules(true)))
}

fn own_term(problem: &Problem, rule: &Rule, term: &Term) -> String {
    match term {
        Term::Variable(number) => tag("var", spelt(&rule.variables[*number])),
        Term::Apply(root, arguments) => {
            let arguments = each(&**arguments, |it| tag("arg", own_term(problem, rule, it)));
            tag("funapp", tag("name", spelt(&problem.signature[root.0].name)) + &arguments)
        }
    }
}

/// The converter leaves a name outside ASCII as it is, and CeTA crashes. Here it gets references.
fn spelt(name: &str) -> String {
    each(partial_escape(name).chars(), |character| match character.is_ascii() {
        true => character.into(),
        false => format!("&#{};", u32::from(character)),
    })
}

/// What CeTA 3 makes of `--property RC`. It lists a symbol once for each occurrence, which costs it
/// time on a large system, and so does this.
fn start_terms(problem: &Problem) -> String {
    let defined: Vec<Symbol> = problem.rules.iter().filter_map(|it| it.left.root()).collect();
    let terms = problem.rules.iter().flat_map(|it| it.left.subterms().chain(it.right.subterms()));
    let constructors = terms.filter_map(Term::root).filter(|it| !defined.contains(it)).collect();
    let signature = |symbols: Vec<Symbol>| {
        let symbols = each(symbols.into_iter().map(|it| &problem.signature[it.0]), |it| {
            tag("symbol", tag("name", spelt(&it.name)) + &tag("arity", it.arity.to_string()))
        });
        tag("signature", symbols)
    };
    tag("runtimeComplexity", each([constructors, defined], signature))
}
