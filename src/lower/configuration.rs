//! How much each configuration of the search may try.

use spancert_verify::certificate::Inputs;

use super::lemmas::Effort;
use super::lemmas::Starts::{Mixed, Sorted, Steep, Suspended, Tapes, Typed};

/// In the order of their effort.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Configuration {
    /// Short loops, and no lemmas.
    Loops,
    /// Lemmas about the simplest start terms.
    Quick,
    /// Lemmas about well-typed start terms, such as lists of lists.
    Typed,
    /// Start terms whose size doubles with their parameter, for logarithms and shallow inputs.
    Doubling,
    /// Longer loops, and ten times as many start terms.
    Wide,
    /// Lemmas about lists whose elements differ, and about recursions on two predecessors.
    Layers,
    /// Gets to every start symbol, however many there are. The others stay quick, since searches
    /// for upper bounds wait for them.
    Thorough,
}

/// [`Configuration::Thorough`] has its effort anew for each so many start symbols.
const SYMBOLS_PER_EFFORT: usize = 2_000;

impl Configuration {
    pub fn name(self) -> &'static str {
        match self {
            Configuration::Loops => "loops",
            Configuration::Quick => "quick",
            Configuration::Typed => "typed",
            Configuration::Doubling => "doubling",
            Configuration::Wide => "wide",
            Configuration::Layers => "layers",
            Configuration::Thorough => "thorough",
        }
    }

    /// Whether it runs in later rounds. What the others would then try, `Thorough` does.
    pub(super) fn deepens(self) -> bool {
        matches!(self, Configuration::Doubling | Configuration::Layers | Configuration::Thorough)
    }

    /// The calls that the search for loops may visit.
    pub(super) fn loop_fuel(self) -> usize {
        match self {
            Configuration::Loops => 4_000,
            Configuration::Quick | Configuration::Layers => 500,
            Configuration::Typed | Configuration::Doubling => 0,
            Configuration::Wide => 30_000,
            Configuration::Thorough => 80_000,
        }
    }

    /// The most of those, if the loops can only suggest start terms.
    pub(super) fn suggestion_fuel(self) -> usize {
        match self {
            Configuration::Thorough => Configuration::Wide.loop_fuel(),
            _ => Configuration::Loops.loop_fuel(),
        }
    }

    /// The passes of the search for lemmas: how many start terms, the fuel for each, and for all.
    pub(super) fn lemma_passes(self, inputs: Inputs) -> Vec<Effort> {
        let pass = |starts, count, fuel_per_start, fuel| Effort {
            starts,
            layered: false,
            count,
            fuel_per_start,
            fuel,
        };
        let layered = |effort| Effort { layered: true, ..effort };
        match self {
            Configuration::Loops => Vec::new(),
            Configuration::Quick => vec![pass(Sorted, 150, 3_000, 6_000)],
            Configuration::Typed => vec![pass(Typed, 300, 2_000, 8_000)],
            // On any inputs, `Layers` finds the same with a smaller witness.
            Configuration::Doubling if inputs == Inputs::Any => {
                vec![pass(Typed, 300, 3_000, 6_000)]
            }
            Configuration::Doubling => {
                vec![pass(Typed, 300, 3_000, 6_000), layered(pass(Typed, 100, 1_500, 3_000))]
            }
            Configuration::Wide => {
                vec![
                    pass(Suspended, 2_000, 2_000, 10_000),
                    pass(Sorted, 1_500, 8_000, 25_000),
                    pass(Steep, 1_000, 1_500, 12_000),
                    pass(Tapes, 500, 1_500, 8_000),
                ]
            }
            Configuration::Layers => vec![
                layered(pass(Sorted, 300, 4_000, 12_000)),
                layered(pass(Typed, 300, 3_000, 8_000)),
            ],
            Configuration::Thorough => vec![
                pass(Sorted, 10_000, 20_000, 50_000),
                // A few hopeless start terms can take all of that. This pass gets beyond them.
                pass(Sorted, 10_000, 2_000, 50_000),
                pass(Typed, 2_000, 3_000, 40_000),
                pass(Mixed, 2_000, 4_000, 15_000),
                pass(Steep, 4_000, 1_200, 30_000),
                pass(Suspended, 10_000, 3_000, 20_000),
                pass(Tapes, 2_000, 3_000, 10_000),
            ],
        }
    }

    /// How many times those efforts a system with so many start symbols gets.
    pub(super) fn scale(self, start_symbols: usize) -> usize {
        match self {
            Configuration::Thorough => start_symbols.div_ceil(SYMBOLS_PER_EFFORT),
            _ => 1,
        }
    }
}
