//! The HTML page as headless Chromium lays it out.

use std::collections::{BTreeMap, BTreeSet};
use std::env::{split_paths, var_os};
use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use assert_cmd::Command;
use itertools::Itertools;
use serde::Deserialize;

use crate::stored::{NAMED, NAMES, Stored, sample};

/// The size of the frame in `probe.html`.
const WINDOW: (f64, f64) = (1100.0, 700.0);

/// A browser that reaches for nothing but the files.
const FLAGS: [&str; 10] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--allow-file-access-from-files",
    "--dump-dom",
];

/// An element as it is shown.
#[derive(Debug, Deserialize)]
struct Shown {
    text: String,
    colour: String,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Shown {
    fn overlaps(&self, other: &Shown) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    fn holds(&self, other: &Shown) -> bool {
        let visible = other.left < other.right && other.top < other.bottom;
        visible
            && self.left <= other.left
            && other.right <= self.right
            && self.top <= other.top
            && other.bottom <= self.bottom
    }
}

pub fn find() -> Option<PathBuf> {
    var_os("CHROMIUM").map(PathBuf::from).or_else(|| {
        let path = var_os("PATH")?;
        let mut candidates = split_paths(&path)
            .cartesian_product(["chromium", "google-chrome"])
            .map(|(folder, name)| folder.join(name));
        candidates.find(|it| it.is_file())
    })
}

/// The elements that each selector finds on the certificate's page.
fn open<const N: usize>(certificate: &Stored, selectors: [&str; N]) -> [Vec<Shown>; N] {
    let probe = certificate.page().with_file_name("probe.html");
    let list = serde_json::to_string(&selectors[..]).unwrap();
    fs::write(&probe, include_str!("probe.html").replace("SELECTORS", &list)).unwrap();
    let mut browser = Command::new(find().expect("chromium is on PATH, or CHROMIUM names it"));
    let profile = certificate.folder.path().join("profile");
    browser.args(FLAGS).arg(format!("--user-data-dir={}", profile.display()));
    // Chromium refuses to start its sandbox as root.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&probe.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    let finished = browser.arg(&probe).timeout(Duration::from_secs(300)).assert().success();
    let dom = String::from_utf8_lossy(&finished.get_output().stdout);
    let (_, findings) = dom.split_once("<pre id=\"findings\">").expect("the probe has loaded");
    let findings = findings.split_once("</pre>").unwrap().0;
    let findings = quick_xml::escape::unescape(findings).unwrap();
    let mut findings: BTreeMap<String, Vec<Shown>> = serde_json::from_str(&findings).unwrap();
    selectors.map(|it| findings.remove(it).unwrap())
}

fn texts(elements: &[Shown]) -> Vec<&str> {
    elements.iter().map(|it| &*it.text).collect()
}

fn assert_laid_out(pictures: &[Shown], boxes: &[Shown]) {
    assert!(boxes.iter().all(|it| pictures.iter().any(|picture| picture.holds(it))));
    assert!(boxes.iter().array_combinations().all(|[a, b]| !a.overlaps(b)));
}

pub fn shows_the_bounds_the_graph_and_the_plot() {
    let doubles = Stored::searched(&sample("cases/doubles.trs"), &[]);
    let [ranges, verdict, marks, pictures, boxes, edges, chips, plots, span, work] = open(
        &doubles,
        [
            ".card .range",
            ".verdict b",
            ".rules mark",
            ".picture svg",
            ".tuple rect",
            ".edge",
            ".tuples .chip",
            ".plot svg",
            ".plot:last-child .span circle",
            ".plot:last-child .work circle",
        ],
    );
    assert_eq!(texts(&ranges), ["Θ(n)", "Θ(n²)"]);
    assert_eq!(texts(&verdict), ["Parallelism pays."]);
    assert!(verdict[0].bottom < WINDOW.1, "the verdict is on the first screen");
    assert_eq!(texts(&marks), ["d(S(x))", "doubles(x)"]);

    // Five tuples for the span and four for the work, each in the colour of its degree.
    assert_eq!((pictures.len(), boxes.len()), (2, 9));
    assert_laid_out(&pictures, &boxes);
    assert!(edges.len() >= boxes.len());
    assert!(boxes.iter().map(|it| &it.colour).eq(chips.iter().map(|it| &it.colour)));
    let colours: BTreeMap<_, _> = chips.iter().map(|it| (&*it.text, &it.colour)).collect();
    assert!(colours.contains_key("O(n)") && colours.contains_key("O(n²)"));
    assert_eq!(colours.values().collect::<BTreeSet<_>>().len(), colours.len());

    // The work's witness: the span grows evenly, and the work ever faster.
    assert!(span.len() >= 10 && span.len() == work.len());
    assert!(span.iter().chain(&work).all(|it| plots.last().unwrap().holds(it)));
    let rises =
        |dots: &[Shown]| dots.windows(2).map(|it| it[0].top - it[1].top).collect::<Vec<_>>();
    let (span, work) = (rises(&span), rises(&work));
    assert!(span[1..].iter().all(|it| *it > 0.0 && (it - span[1]).abs() < 0.3), "{span:?}");
    assert!(work.is_sorted() && work[work.len() - 1] > 3.0 * work[0], "{work:?}");
}

pub fn shows_a_script_tag_as_text() {
    let [scripts, rules, labels] =
        open(&Stored::searched(NAMED, &[]), ["script", ".rules", ".tuple title"]);
    assert!(scripts.is_empty());
    assert!(NAMES.iter().all(|it| rules[0].text.contains(it)), "{}", rules[0].text);
    assert!(labels.iter().any(|it| it.text.starts_with(NAMES[3])));
}

pub fn shows_over_a_hundred_rules() {
    let rules =
        (0..60).map(|it| format!("f{it}(nil) -> f{}(nil)  f{it}(s(x)) -> s(f{it}(x))", it + 1));
    let problem = format!("(VAR x) (RULES {})", rules.format(" "));
    let [page, rules, pictures, boxes] = open(
        &Stored::searched(&problem, &[]),
        ["body", ".rules tr", ".picture svg", ".tuple rect"],
    );
    assert!(page[0].right <= WINDOW.0);
    assert_eq!((rules.len(), boxes.len()), (120, 120));
    assert_laid_out(&pictures, &boxes);
}
