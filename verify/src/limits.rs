//! The limits past which input is refused. Later releases may raise them.

/// The deepest term in a problem or a certificate, and the deepest that a check may build.
pub const TERM_DEPTH: usize = 10_000;

/// The most symbols in one term that a check may build.
pub const TERM_SIZE: usize = 1_000_000;

/// The most decimal digits in a number.
pub const NUMBER_DIGITS: usize = 1_000;

/// The largest degree of a polynomial bound.
pub const DEGREE: u32 = 1_000_000;

/// The most elementary operations in one check.
pub const EFFORT: u64 = 400_000_000;

/// The stack of a thread that recurses over terms within these limits.
pub const STACK_BYTES: usize = 64 << 20;
