//! Writes proofs by hand, as XML with symbols by name.

use spancert_verify::certificate::{Certificate, Claim, Proof};
use spancert_verify::problem::{Declaration, Problem, ReadOptions, read};
use spancert_verify::{Certified, Failure};

use crate::both::check_xml;

pub const CARRY: &str = "<span-below-work/>";
pub const EQUAL: &str = "<no-parallel-calls/>";
pub const SHALLOW: &str = "<shallow/>";

/// Rules over the variables x, y and z, and the contents of the steps.
#[derive(Clone)]
pub struct Draft {
    rules: String,
    steps: Vec<String>,
    /// The attributes of the proof.
    proof: String,
    /// The lower bounds claimed for the span and the work.
    claims: [&'static str; 2],
    /// Without one, it is the first that has the steps' rules.
    version: Option<u32>,
}

impl Draft {
    pub fn new(rules: &str, claims: [&'static str; 2], steps: &[&str]) -> Self {
        Draft {
            rules: rules.into(),
            steps: steps.iter().map(|it| it.to_string()).collect(),
            proof: String::new(),
            claims,
            version: None,
        }
    }

    pub fn version(mut self, version: u32) -> Self {
        self.version = Some(version);
        self
    }

    pub fn function(mut self, name: &str) -> Self {
        self.proof = format!(" function='{}'", &Self::symbol(&self.problem().signature, name)[1..]);
        self
    }

    pub fn claims(mut self, claims: [&'static str; 2]) -> Self {
        self.claims = claims;
        self
    }

    pub fn then(mut self, step: &str) -> Self {
        self.steps.push(step.into());
        self
    }

    /// Adds a step that claims lower bounds, such as `n^1 log^0`, for the span and the work.
    pub fn bounds(self, inputs: &str, [span, work]: [&str; 2]) -> Self {
        let claims = format!("<span lower='{span}'/><work lower='{work}'/>");
        self.then(&format!("<bounds inputs='{inputs}'>{claims}</bounds>"))
    }

    /// Replaces a text wherever the rules or the steps have it. Steps that become empty go.
    #[track_caller]
    pub fn with(mut self, old: &str, new: &str) -> Self {
        let found = self.steps.iter().chain([&self.rules]).any(|it| it.contains(old));
        assert!(found, "nothing holds {old}");
        for text in self.steps.iter_mut().chain([&mut self.rules]) {
            *text = text.replace(old, new);
        }
        self.steps.retain(|it| !it.is_empty());
        self
    }

    fn problem(&self) -> Problem {
        let text = format!("(VAR x y z) (RULES {})", self.rules);
        read(text.as_bytes(), &ReadOptions::default()).unwrap().problem
    }

    /// A symbol in the certificate's notation. Other words stay.
    fn symbol(signature: &[Declaration], word: &str) -> String {
        let find = |name: &str| signature.iter().position(|it| it.name == name);
        let sharp = || Some(signature.len() + find(word.strip_suffix('#')?)?);
        let compound =
            || Some(2 * signature.len() + word.strip_prefix("Com")?.parse::<usize>().ok()?);
        let number = find(word).or_else(sharp).or_else(compound);
        number.map_or(word.into(), |it| format!("f{it}"))
    }

    fn translate(&self, step: &str) -> String {
        let signature = self.problem().signature;
        let is_letter = |it: char| it.is_alphanumeric() || it == '#';
        let words = step.split_inclusive(|it| !is_letter(it)).map(|piece| {
            let word = piece.trim_end_matches(|it| !is_letter(it));
            Self::symbol(&signature, word) + &piece[word.len()..]
        });
        words.collect()
    }

    pub fn check(&self) -> Result<Certified, Failure> {
        let problem = self.problem();
        let (span, work) = <(Claim, Claim)>::default();
        let proofs = vec![Proof { function: None, span, work, steps: Vec::new() }];
        let is_new =
            |step: &String| ["<doubling", "<bounds", SHALLOW].iter().any(|it| step.starts_with(it));
        let version = self.version.unwrap_or(1 + u32::from(self.steps.iter().any(is_new)));
        let digest = problem.digest();
        let empty = Certificate { version, digest, problem, proofs }.to_xml().unwrap();
        let [span, work] = self.claims;
        let mut xml = empty[..empty.find("<proof").unwrap()].to_string();
        xml += &format!("<proof{}><span lower='{span}'/><work lower='{work}'/>", self.proof);
        for (number, step) in (1..).zip(&self.steps) {
            let family = match step.as_str() {
                CARRY | EQUAL | SHALLOW => "carry",
                _ if step.starts_with("<bounds") => "claim",
                _ => "lower",
            };
            xml += &format!("<{family} step='{number}'>{}</{family}>", self.translate(step));
        }
        check_xml(None, (xml + "</proof></certificate>").as_bytes())
    }

    #[track_caller]
    pub fn accepted(&self) -> Certified {
        let certified = self.check().unwrap();
        let again = check_xml(None, certified.certificate().to_xml().unwrap().as_bytes()).unwrap();
        assert_eq!(again.certificate(), certified.certificate());
        certified
    }

    /// Step 0 stands for the claims.
    #[track_caller]
    pub fn rejected(&self, step: usize, reason: &str) {
        let Err(Failure::Rejected(rejection)) = self.check() else {
            panic!("not rejected for: {reason}")
        };
        assert!(rejection.reason().contains(reason), "{rejection}");
        assert_eq!(rejection.step().unwrap_or(0), step, "{rejection}");
    }
}
