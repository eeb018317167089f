//! Systems that each need one of the searches for CPF.

use crate::element::Element;
use crate::stored::Stored;

/// Only x/2 for the half pays for the pass that each level makes.
const HALVES: &str = "(VAR x) (RULES
    half(z) -> z  half(s(z)) -> z  half(s(s(x))) -> s(half(x))
    copy(z) -> z  copy(s(x)) -> s(copy(x))
    levels(z) -> nil  levels(s(x)) -> cons(copy(x), levels(half(s(x)))))";

/// The same under a test, whose answer must be worth something.
const TESTED_HALVES: &str = "(VAR x) (RULES
    half(z) -> z  half(s(z)) -> z  half(s(s(x))) -> s(half(x))
    positive(z) -> no  positive(s(x)) -> yes
    digits(x) -> go(positive(x), x)  go(no, x) -> z  go(yes, x) -> s(digits(half(x))))";

/// The first call is a normal form, though it is no smaller.
const STUCK: &str = "(VAR x y) (RULES f(s(x), on(y)) -> pair(f(s(x), off(y)), f(x, y)))";

/// Each level walks a number that it then shortens by a recursion.
const SHORTENED: &str = "(VAR x) (RULES
    less(s(z)) -> z  less(s(s(x))) -> s(less(s(x)))  down(s(x)) -> cons(x, down(less(s(x)))))";

/// A head that walks a tape, and rewrites a word where it finds one.
const TAPE: &str = "(VAR l r) (RULES
    at(l, p(p(q(r)))) -> at(p(q(p(q(l)))), r)
    at(p(l), r) -> at(l, p(r))  at(q(l), r) -> at(l, q(r)))";

/// Seven digits, each of which refills those before it.
fn counter() -> String {
    let rule = |digit: usize| {
        let left = (0..7).map(|place| match place.cmp(&digit) {
            std::cmp::Ordering::Less => "z".into(),
            std::cmp::Ordering::Equal => format!("s(x{place})"),
            std::cmp::Ordering::Greater => format!("x{place}"),
        });
        let right = (0..7).map(|place| format!("x{}", place.max(digit)));
        let [left, right] = [Vec::from_iter(left), Vec::from_iter(right)].map(|it| it.join(","));
        format!("count({left}) -> count({right})\n")
    };
    format!("(VAR x0 x1 x2 x3 x4 x5 x6) (RULES {})", String::from_iter((0..7).map(rule)))
}

/// Each with its name, the degree of its work, and a text that shows how that is proved.
pub fn examples() -> Vec<(&'static str, Stored, u32, &'static str)> {
    let table = [
        ("halves", HALVES, 1, "<rational>"),
        ("tested halves", TESTED_HALVES, 1, "<rational>"),
        ("stuck", STUCK, 1, "Com_normal"),
        ("shortened", SHORTENED, 2, "<integer>-1</integer>"),
        ("tape", TAPE, 1, "<bounds>"),
        ("counter", &counter(), 7, "<degree>7</degree>"),
    ];
    let search = |(name, problem, degree, sign)| {
        (name, Stored::searched(problem, &["--cpf-only"]), degree, sign)
    };
    table.map(search).into()
}

pub fn each_search_for_cpf_wins_its_system() {
    for (name, certificate, degree, sign) in examples() {
        let xml = certificate.cpf("work", "cpf2");
        let claim = &Element::parse(&xml).first("complexityInput").first("polynomial").text.clone();
        assert_eq!(*claim, degree.to_string(), "{name}");
        assert!(xml.contains(sign), "{name}");
    }
}

/// Its certificate holds no fraction, and CPF lacks all its steps.
pub fn an_ordinary_certificate_gets_fractions_too() {
    assert!(Stored::searched(HALVES, &[]).cpf("work", "cpf3").contains("<rational>"));
}
