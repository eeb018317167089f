//! The variables of a narrowing, with their values and a trail to undo them.

use spancert_verify::certificate::lower::general::Family;

use crate::rewriting::{Symbol, family};

#[derive(Clone)]
enum Slot {
    /// A part of the first call that is still to be chosen.
    Open,
    /// The result of a call that was not followed. It cannot be chosen.
    Unknown,
    Bound(Family),
}

#[derive(Default)]
pub struct Store {
    slots: Vec<Slot>,
    trail: Vec<usize>,
}

/// The values of a pattern's variables, by number.
pub type Environment = Vec<Option<Family>>;

impl Store {
    /// The state that [`undo`](Self::undo) returns to.
    pub fn mark(&self) -> (usize, usize) {
        (self.slots.len(), self.trail.len())
    }

    pub fn undo(&mut self, (slots, trail): (usize, usize)) {
        for variable in self.trail.drain(trail..) {
            self.slots[variable] = Slot::Open;
        }
        self.slots.truncate(slots);
    }

    pub fn unknown(&mut self) -> usize {
        self.slots.push(Slot::Unknown);
        self.slots.len() - 1
    }

    /// The symbol applied to new open variables.
    pub fn skeleton(&mut self, root: Symbol, arity: usize) -> Family {
        let first = self.slots.len();
        self.slots.resize(first + arity, Slot::Open);
        Family::Apply(root, (first..first + arity).map(Family::Variable).collect())
    }

    pub fn is_open(&self, variable: usize) -> bool {
        matches!(self.slots[variable], Slot::Open)
    }

    fn walk<'a>(&'a self, mut family: &'a Family) -> &'a Family {
        while let Family::Variable(variable) = family
            && let Slot::Bound(value) = &self.slots[*variable]
        {
            family = value;
        }
        family
    }

    pub fn resolve(&self, family: &Family) -> Family {
        family::map_arguments(self.walk(family), |it| self.resolve(it))
    }

    /// Whether the family, resolved, has at most `room` parts.
    pub fn fits(&self, family: &Family, room: &mut usize) -> bool {
        let Some(rest) = room.checked_sub(1) else {
            return false;
        };
        *room = rest;
        family::arguments(self.walk(family)).iter().all(|it| self.fits(it, room))
    }

    /// Whether the value holds neither the variable nor an unknown.
    fn may_hold(&self, variable: usize, value: &Family) -> bool {
        match self.walk(value) {
            Family::Variable(other) => *other != variable && self.is_open(*other),
            value => family::arguments(value).iter().all(|it| self.may_hold(variable, it)),
        }
    }

    pub fn bind(&mut self, variable: usize, value: Family) -> bool {
        let allowed = self.is_open(variable) && self.may_hold(variable, &value);
        if allowed {
            self.slots[variable] = Slot::Bound(value);
            self.trail.push(variable);
        }
        allowed
    }

    pub fn unify(&mut self, left: &Family, right: &Family) -> bool {
        match (self.walk(left).clone(), self.walk(right).clone()) {
            (Family::Apply(f, left), Family::Apply(g, right)) => {
                f == g && left.iter().zip(&*right).all(|(a, b)| self.unify(a, b))
            }
            (left, right) if left == right => true,
            (value, Family::Variable(variable)) | (Family::Variable(variable), value) => {
                self.bind(variable, value)
            }
            _ => false,
        }
    }

    /// Makes `value` an instance of a pattern, whose variables are its own.
    pub fn narrow(
        &mut self,
        pattern: &Family,
        value: &Family,
        environment: &mut Environment,
    ) -> bool {
        match (pattern, self.walk(value).clone()) {
            (Family::Variable(variable), value) => {
                if environment.len() <= *variable {
                    environment.resize(variable + 1, None);
                }
                let earlier = environment[*variable].replace(value.clone());
                earlier.is_none_or(|it| self.unify(&it, &value))
            }
            (Family::Apply(f, patterns), Family::Apply(g, values)) => {
                *f == g
                    && patterns.iter().zip(&*values).all(|(a, b)| self.narrow(a, b, environment))
            }
            (Family::Apply(root, patterns), Family::Variable(variable)) => {
                let skeleton = self.skeleton(*root, patterns.len());
                self.bind(variable, skeleton.clone())
                    && self.narrow(pattern, &skeleton, environment)
            }
            (_, value) => self.unify(pattern, &value),
        }
    }
}
