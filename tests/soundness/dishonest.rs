//! A search that cheats. It starts from valid proofs, overstates them or moves them to a changed
//! system, and then alters them to get past the step that fails. Whatever the checker still accepts
//! is given the strongest claims that pass, and those must be true.

use fastrand::Rng;
use itertools::Itertools;
use spancert::{Claim, Failure, Growth, GrowthClaim, Inputs, LowerBound, LowerGrowth, Problem};
use spancert_verify::certificate::{Certificate, ClaimRule, LATEST_VERSION, Step};
use spancert_verify::{Certified, check};

use crate::both::{self, check_xml};
use crate::mutants::{self, Document, Edit};
use crate::properties::certify;
use crate::{
    CLASSES, ClassClaims, Tally, cases, common, growths, hurried, oracle, seeds, setting, systems,
};

/// No claim is raised or lowered through more degrees than this, nor through more logarithms.
const HIGHEST: Growth = Growth { degree: 6, logs: 2 };

/// How many changed systems each proof is moved to.
const TRANSPLANTS: usize = 6;

/// The strongest bounds that any certificate has shown for one system.
struct Record<'a> {
    problem: &'a Problem,
    best: ClassClaims,
    /// The range in which each measure is known to lie on any inputs.
    truth: Option<[Claim; 2]>,
    tally: &'a mut Tally,
}

/// The next stronger lower bound, and the next stronger upper bound, each as a claim of its own.
fn stronger(GrowthClaim { lower, upper }: GrowthClaim) -> impl Iterator<Item = GrowthClaim> {
    let parts = (0..=HIGHEST.degree).cartesian_product(0..=HIGHEST.logs);
    let growths = parts.map(|(degree, logs)| Growth { degree, logs });
    let beyond = [LowerGrowth::Exponential, LowerGrowth::Endless];
    let raised = growths.clone().map(LowerGrowth::AtLeast).chain(beyond).find(|&it| it > lower);
    let lowered = growths.filter(|&growth| upper.is_none_or(|most| growth < most)).max();
    let nothing = GrowthClaim::default();
    let lowered = lowered.map(|growth| GrowthClaim { upper: Some(growth), ..nothing });
    raised.map(|lower| GrowthClaim { lower, ..nothing }).into_iter().chain(lowered)
}

/// The same steps with no claim, in a version that allows any step to be added.
fn without_claims(certificate: &Certificate) -> Certificate {
    let mut certificate = Certificate { version: LATEST_VERSION, ..certificate.clone() };
    let proof = &mut certificate.proofs[0];
    [proof.span, proof.work] = Default::default();
    proof.steps.retain(|step| !matches!(step, Step::Claim(_)));
    proof.number_steps();
    certificate
}

fn claiming(
    certificate: &Certificate,
    inputs: Inputs,
    [span, work]: [GrowthClaim; 2],
) -> Certificate {
    let mut certificate = without_claims(certificate);
    let proof = &mut certificate.proofs[0];
    if inputs == Inputs::Any {
        [proof.span, proof.work] = [span.rounded(), work.rounded()];
    }
    proof.steps.push(Step::Claim(ClaimRule::Bounds { inputs, span, work }.into()));
    proof.number_steps();
    certificate
}

impl Record<'_> {
    fn fail(&self, reason: &str, xml: &str) -> ! {
        panic!("{reason}\n{}\n{xml}", systems::text(self.problem));
    }

    /// Judges the certificate if it passes. Otherwise returns the step that fails, or 0.
    fn submit(&mut self, xml: &str) -> Option<usize> {
        match check_xml(Some(self.problem), xml.as_bytes()) {
            Ok(certified) => {
                self.tally.add("accepted");
                // No step of version 1 speaks of shallow inputs.
                let classes = if certified.certificate().proofs[0].version() == 1 { 1 } else { 2 };
                for (class, measure) in (0..classes).cartesian_product(0..2) {
                    self.exploit(&certified, class, measure, xml);
                }
                None
            }
            Err(Failure::Rejected(rejection)) => {
                // The checker's last defences: against its own panics and its own contradictions.
                if rejection.reason().contains("the checker") {
                    self.fail(rejection.reason(), xml);
                }
                self.tally.add("rejected");
                Some(rejection.step().unwrap_or(0))
            }
            Err(other) => self.fail(&other.to_string(), xml),
        }
    }

    /// Claims as much of a class and a measure as the steps will carry, and judges that if it is
    /// news.
    fn exploit(&mut self, accepted: &Certified, class: usize, measure: usize, xml: &str) {
        let mut news = [None, None];
        while let Some((claim, certified)) = stronger(self.best[class][measure]).find_map(|claim| {
            let mut claims = [GrowthClaim::default(); 2];
            claims[measure] = claim;
            let certified =
                check(self.problem, claiming(accepted.certificate(), CLASSES[class], claims));
            Some((claim, certified.ok()?))
        }) {
            let best = &mut self.best[class][measure];
            (best.lower, best.upper) = (best.lower.max(claim.lower), claim.upper.or(best.upper));
            news[usize::from(claim.upper.is_some())] = Some(certified);
        }
        for certified in news.iter().flatten() {
            self.tally.add("new bounds judged");
            both::check(self.problem, certified.certificate().clone()).unwrap();
            let refutation = oracle::refutation(self.problem, &certified.bounds()[0], self.tally);
            if let Some(reason) = refutation.or_else(|| self.untruth()) {
                self.fail(&reason, xml);
            }
        }
    }

    fn untruth(&self) -> Option<String> {
        let exceeds = |(best, truth): (GrowthClaim, Claim)| {
            let highest = truth.upper.map_or(truth.lower, LowerBound::Polynomial);
            best.lower > highest.into()
                || best.upper.is_some_and(|most| LowerGrowth::AtLeast(most) < truth.lower.into())
        };
        let mut pairs = self.best[0].into_iter().zip(self.truth.into_iter().flatten());
        let untrue = pairs.any(exceeds).then(|| format!("{:?} is not the case", self.best));
        untrue.or_else(|| oracle::contradiction(self.best))
    }

    /// Submits mutants, of every kind in turn, and goes on from one that fails at a later step.
    fn attack(&mut self, random: &mut Rng, mut xml: String, mut tries: usize) {
        let mut failing = self.submit(&xml);
        'climb: loop {
            let document = Document::new(&xml);
            for edit in by_turns(random, document.edits()).take(tries) {
                tries -= 1;
                self.tally.add(format!("mutants of {}", edit.kind));
                let mutant = document.with(&edit);
                let step = self.submit(&mutant);
                let longer = mutant.len() > xml.len() + xml.len() / 100;
                if !longer && failing.zip(step).is_some_and(|(old, new)| new > old) {
                    (xml, failing) = (mutant, step);
                    continue 'climb;
                }
            }
            return;
        }
    }
}

/// A random edit of each kind, then a second of each, and so on.
fn by_turns(random: &mut Rng, mut edits: Vec<Edit>) -> impl Iterator<Item = Edit> + use<> {
    random.shuffle(&mut edits);
    let mut turns = std::collections::HashMap::<String, usize>::new();
    let numbered = edits.into_iter().map(|edit| {
        let turn = turns.entry(edit.kind.clone()).or_default();
        *turn += 1;
        (*turn, edit)
    });
    numbered.sorted_by_key(|it| it.0).map(|it| it.1)
}

/// The steps for the upper bounds and those for the lower, apart, on `problem` and without claims.
/// Each side can then pass where the other fails.
fn sides(certificate: &Certificate, problem: &Problem) -> [String; 2] {
    [false, true].map(|lower| {
        let mut side = without_claims(certificate);
        (side.problem, side.digest) = (problem.clone(), problem.digest());
        let belongs =
            |it: &Step| matches!(it, Step::Carry(_)) || matches!(it, Step::Lower(_)) == lower;
        side.proofs[0].steps.retain(belongs);
        side.proofs[0].number_steps();
        side.to_xml().unwrap()
    })
}

fn cheat(random: &mut Rng, valid: &Certified, truth: Option<[Claim; 2]>, tally: &mut Tally) {
    let tries = setting("SPANCERT_TRIES", 30) as usize;
    let (certificate, best) = (valid.certificate(), growths(&valid.bounds()[0]));
    let problem = &certificate.problem;
    let mut record = Record { problem, best, truth, tally };
    for xml in sides(certificate, problem) {
        for degree in best[0].iter().map(|it| it.rounded().upper.unwrap_or(0)).dedup() {
            record.attack(random, mutants::overstate(&xml, degree), tries);
        }
        for overstated in mutants::overstate_logs(&xml) {
            record.attack(random, overstated, tries / 3);
        }
        let overstated = mutants::overstate_inputs(&xml);
        if overstated != xml {
            record.attack(random, overstated, tries);
        }
        record.attack(random, xml, tries);
    }
    // The sides have no claim steps.
    if certificate.version > 1 {
        record.attack(random, certificate.to_xml().unwrap(), tries);
    }
    for _ in 0..TRANSPLANTS {
        let problem = &systems::change(random, problem);
        let (best, truth) = Default::default();
        tally.add("transplants");
        let mut record = Record { problem, best, truth, tally };
        for xml in sides(certificate, problem) {
            record.attack(random, xml, tries / 3);
        }
        // A transplanted bound is one that the honest search on this system did not stop at.
        if record.best != best {
            let mut options = hurried();
            let function = valid.bounds()[0].function();
            options.function = function.map(|it| problem.signature[it.0].name.clone());
            let honest = spancert::analyse(problem, &options);
            let honest = honest.unwrap_or_else(|it| record.fail(&it.to_string(), ""));
            record.submit(&honest.certificate().to_xml().unwrap());
        }
    }
}

fn honest(problem: &Problem, options: &spancert::Options, tally: &mut Tally) -> Certified {
    certify(problem, options, tally).unwrap_or_else(|it| panic!("{}\n{it}", systems::text(problem)))
}

const OUTCOMES: [&str; 2] = ["accepted", "rejected"];

#[test]
fn forgeries_for_the_cases_prove_nothing_false() {
    let (mut tally, mut options) = (Tally::default(), hurried());
    let mut random = Rng::with_seed(setting("SPANCERT_SEED", 0));
    options.timeout *= 10;
    for case in cases() {
        let valid = honest(&case.problem, &options, &mut tally);
        cheat(&mut random, &valid, Some(case.truth), &mut tally);
    }
    tally.require(&OUTCOMES);
}

/// The certificates of a folder, in a fixed order.
fn stored(folder: &str) -> Vec<String> {
    let paths = common::project(folder).read_dir().unwrap().map(|it| it.unwrap().path()).sorted();
    let certificates = paths.filter(|it| it.extension().is_some_and(|it| it == "xml"));
    certificates.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// Cheats with each certificate of some folders.
fn cheat_with_stored(folders: &[&str]) -> Tally {
    let mut tally = Tally::default();
    let mut random = Rng::with_seed(setting("SPANCERT_SEED", 0));
    for xml in folders.iter().flat_map(|folder| stored(folder)) {
        let valid = check_xml(None, xml.as_bytes()).unwrap();
        cheat(&mut random, &valid, None, &mut tally);
    }
    tally
}

/// These hold rules that the search does not use.
#[test]
fn forgeries_of_the_example_certificates_prove_nothing_false() {
    let tally = cheat_with_stored(&["certificates", "tests/certificates"]);
    tally.require(&["accepted", "rejected", "mutants of relative", "new bounds judged"]);
}

/// These hold every rule of version 2, whatever a hurried search finds.
#[test]
fn forgeries_with_logarithms_prove_nothing_false() {
    let tally = cheat_with_stored(&["tests/versions/2"]);
    tally.require(&[
        "accepted",
        "rejected",
        "new bounds judged",
        "doubling witness judged by evaluation",
    ]);
}

#[test]
fn forgeries_with_layers_that_differ_prove_nothing_false() {
    cheat_with_stored(&["tests/versions/3"]).require(&OUTCOMES);
}

#[test]
fn the_rules_of_version_2_have_mutants() {
    let mut tally = Tally::default();
    for xml in stored("tests/versions/2") {
        Document::new(&xml).edits().into_iter().for_each(|edit| tally.add(edit.kind));
    }
    tally.require(&[
        "shallow-tuples disguised",
        "logs@power",
        "logs disguised",
        "ranking disguised",
        "depth disguised",
        "paths@growth",
        "halving@factor",
        "change@effect",
        "levels@potential",
        "total@of",
        "doubling@inputs",
        "shallow disguised",
        "no-paid-parallel-calls disguised",
        "bounds@inputs",
    ]);
}

#[test]
fn forgeries_for_random_systems_prove_nothing_false() {
    let (cases, mut tally) = (cases(), Tally::default());
    for seed in seeds("SPANCERT_FORGED_SYSTEMS", 15) {
        println!("seed {seed}");
        let mut random = Rng::with_seed(seed);
        let problem = systems::generate(&mut random, &cases);
        let mut options = hurried();
        if random.u8(..4) == 0 {
            let function = random.choice(systems::symbols(&problem).0).unwrap();
            options.function = Some(problem.signature[function.0].name.clone());
        }
        options.inputs = (random.u8(..3) == 0).then_some(Inputs::Shallow);
        let valid = honest(&problem, &options, &mut tally);
        cheat(&mut random, &valid, None, &mut tally);
    }
    tally.require(&OUTCOMES);
}
