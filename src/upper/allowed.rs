//! Which rules an upper bound may rest on.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Allowed {
    /// `diverging`, which removes the calls that wait for ever.
    pub diverging: bool,
    /// `callers` and `exit`, which pass degrees along the graph.
    pub callers: bool,
    /// `narrow` and `instantiate`, which split tuples into cases.
    pub splitting: bool,
    /// The rules on sizes and ranking.
    pub sizes: bool,
    /// Whether what counts the system's own steps may bound the span: the work's tuples, and
    /// potentials.
    pub work_bounds_span: bool,
    /// Whose conditions interpretations and match-bounds must meet.
    pub conditions: Conditions,
    /// The degree of CeTA's proof, if the export must find that itself. No lower one is concluded.
    pub least_degree: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conditions {
    Checker,
    /// Those of the checker, and more.
    Ceta,
}

impl Allowed {
    pub const ALL: Allowed = Allowed {
        diverging: true,
        callers: true,
        splitting: true,
        sizes: true,
        work_bounds_span: true,
        conditions: Conditions::Checker,
        least_degree: 0,
    };

    /// What CPF can express. It has no graph, and states the span about the tuples.
    pub const CPF: Allowed = Allowed {
        diverging: false,
        callers: false,
        splitting: false,
        sizes: false,
        work_bounds_span: false,
        conditions: Conditions::Ceta,
        least_degree: 0,
    };
}
