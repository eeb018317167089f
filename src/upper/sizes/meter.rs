//! The effort of one search, counted so that runs repeat.

use std::cell::Cell;

use crate::budget::{Budget, Tried, within_effort};

/// A unit is about one multiplication. The numbers where units are spent are rough weights.
pub struct Meter<'a> {
    spent: Cell<u64>,
    limit: u64,
    is_crowded: Cell<bool>,
    budget: &'a Budget,
}

impl<'a> Meter<'a> {
    pub fn new(limit: u64, budget: &'a Budget) -> Self {
        Meter { spent: Cell::new(0), limit, is_crowded: Cell::new(false), budget }
    }

    pub fn spend(&self, units: usize) {
        self.spent.set(self.spent.get().saturating_add(units as u64));
    }

    pub fn is_spent(&self) -> bool {
        self.spent.get() > self.limit
    }

    /// Notes that cases, leaves or locations were given up for lack of room.
    pub fn note_crowding(&self) {
        self.is_crowded.set(true);
    }

    pub fn is_crowded(&self) -> bool {
        self.is_crowded.get()
    }

    pub fn check(&self) -> Tried {
        within_effort(!self.is_spent())?;
        self.budget.check()
    }
}
