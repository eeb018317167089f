//! Enumerates the innermost derivations from a symbol that fire a given number of rules, choosing
//! the first call's arguments as the rules demand.
//!
//! A rule fires only on the way to the last call, or to give some call an argument. All other
//! calls are left.

use std::rc::Rc;

use spancert_verify::certificate::lower::general::{Action, Family, Instance};

use super::store::{Environment, Store};
use crate::budget::{Budget, Tried, within_effort};
use crate::lower::fit::{Fit, fit};
use crate::lower::fuel_left;
use crate::lower::program::Program;
use crate::rewriting::{Symbol, Term, family};

/// The most parts of a call, and the most actions of a derivation.
const ROOM: usize = 200;

/// The most actions of a derivation round a ring.
const RING_ROOM: usize = 1_000;

/// How many parts, tasks or rules take as long as one unit of fuel.
const PER_FUEL: usize = 16;

/// Which derivations matter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Anywhere,
    /// Those that come back to the first symbol.
    Circle,
    /// The same, but they end when they do, with rules to spare. Those that leave most come first.
    FirstReturn,
}

/// Where the paid steps of a call lie.
#[derive(Clone, Copy, Default)]
struct Paid {
    /// On the path from the first call to it.
    path: bool,
    /// In the evaluation of its arguments.
    arguments: bool,
}

/// What is left to do, as a stack. Each flag says whether a paid step lies on the path.
#[derive(Clone)]
enum Task<'a> {
    Evaluate(&'a Term, Rc<Environment>, bool),
    /// Applies the symbol to the last values. Holds how many rules could fire before them.
    Apply(Symbol, usize, bool),
    /// Marks the last value as paid for.
    Pay,
}

#[derive(Clone, Default)]
struct Machine<'a> {
    tasks: Vec<Task<'a>>,
    /// Each normal form, unless its call may hang, and whether it took a paid step.
    values: Vec<(Option<Family>, bool)>,
    /// How many more rules must fire.
    steps: usize,
}

/// Is shown the last call of each derivation, and whether its path is paid. Returns whether to stop.
pub type Visitor<'v, 'a> = dyn FnMut(&mut Narrowing<'a>, &Family, bool) -> bool + 'v;

pub struct Narrowing<'a> {
    pub program: &'a Program<'a>,
    pub store: Store,
    /// The first call.
    pub head: Family,
    actions: Vec<Action>,
    /// By rule.
    lefts: Vec<Family>,
    /// By symbol: whether a left side asks for a stuck call of it.
    awaited: Vec<bool>,
    aim: Aim,
    fuel: usize,
    budget: &'a Budget,
}

impl<'a> Narrowing<'a> {
    pub fn new(program: &'a Program<'a>, aim: Aim, fuel: usize, budget: &'a Budget) -> Self {
        let rules = program.system.rules();
        let mut awaited = vec![false; program.system.symbols().count()];
        let inner = rules.iter().flat_map(|it| it.left.subterms().skip(1));
        inner.filter_map(Term::root).for_each(|it| awaited[it.0] = true);
        Narrowing {
            program,
            store: Store::default(),
            head: Family::Inert,
            actions: Vec::new(),
            lefts: rules.iter().map(|it| family::from_term(&it.left)).collect(),
            awaited,
            aim,
            fuel,
            budget,
        }
    }

    /// Returns whether the visitor or the lack of fuel stopped it.
    pub fn explore(&mut self, root: Symbol, steps: usize, visit: &mut Visitor<'_, 'a>) -> bool {
        self.store = Store::default();
        self.head = self.store.skeleton(root, self.program.system.arity(root));
        let machine = Machine { steps, ..Machine::default() };
        self.fire(&machine, root, &self.head.clone(), Paid::default(), visit)
    }

    pub fn fuel(&self) -> usize {
        self.fuel
    }

    pub fn check(&self) -> Tried {
        self.budget.check()?;
        within_effort(self.fuel > 0)
    }

    /// A budget that is spent takes all the fuel.
    pub fn spend(&mut self, fuel: usize) {
        self.fuel = fuel_left(self.fuel, fuel, self.budget);
    }

    fn spend_on_rules(&mut self, root: Symbol) {
        self.spend(self.program.system.rules_of(root).size_hint().0 / PER_FUEL);
    }

    fn run(&mut self, mut machine: Machine<'a>, visit: &mut Visitor<'_, 'a>) -> bool {
        while let Some(task) = machine.tasks.pop() {
            match task {
                Task::Evaluate(Term::Variable(variable), environment, _) => {
                    machine.values.push((environment[*variable].clone(), false));
                }
                Task::Evaluate(Term::Apply(root, arguments), environment, paid) => {
                    machine.tasks.push(Task::Apply(*root, machine.steps, paid));
                    let tasks = arguments
                        .iter()
                        .rev()
                        .map(|it| Task::Evaluate(it, environment.clone(), paid));
                    machine.tasks.extend(tasks);
                }
                Task::Pay => machine.values.last_mut().into_iter().for_each(|it| it.1 = true),
                Task::Apply(root, before, path) => {
                    let first = machine.values.len() - self.program.system.arity(root);
                    let paid = machine.values[first..].iter().any(|it| it.1);
                    let arguments: Option<_> =
                        machine.values.drain(first..).map(|it| it.0).collect();
                    match arguments.map(|it| Family::Apply(root, it)) {
                        Some(call) if self.program.system.is_defined(root) => {
                            let needed = before != machine.steps;
                            let paid = Paid { path, arguments: paid };
                            return self.branch(machine, root, call, needed, paid, visit);
                        }
                        value => machine.values.push((value, paid)),
                    }
                }
            }
        }
        false
    }

    /// Tries all that can happen to a call. It is `needed` if rules fired for its arguments.
    fn branch(
        &mut self,
        machine: Machine<'a>,
        root: Symbol,
        call: Family,
        needed: bool,
        paid: Paid,
        visit: &mut Visitor<'_, 'a>,
    ) -> bool {
        let mut room = ROOM;
        let fits = self.store.fits(&call, &mut room);
        self.spend(1 + (ROOM - room + machine.tasks.len()) / PER_FUEL);
        if self.fuel == 0 {
            return true;
        }
        let in_ring = self.aim == Aim::FirstReturn;
        if self.actions.len() > if in_ring { RING_ROOM } else { ROOM } || !fits {
            return false;
        }
        let is_last = machine.steps == 0 || in_ring && family::root(&self.head) == Some(root);
        let leaves_first = in_ring && !needed && !is_last;
        if leaves_first && self.leave(machine.clone(), root, call.clone(), paid, visit) {
            return true;
        }
        let mark = self.store.mark();
        let stop = match is_last {
            true => visit(self, &call, paid.path || paid.arguments),
            false => self.fire(&machine, root, &call, paid, visit),
        };
        self.store.undo(mark);
        if stop {
            return true;
        }
        if (self.awaited[root.0] || !self.program.returns[root.0]) && self.may_be_stuck(root, &call)
        {
            let action = Action::Stuck { call: call.clone() };
            if self.resume(machine.clone(), action, (Some(call.clone()), paid.arguments), visit) {
                return true;
            }
        }
        !needed && !leaves_first && self.leave(machine, root, call, paid, visit)
    }

    /// Goes on without following the call.
    fn leave(
        &mut self,
        machine: Machine<'a>,
        root: Symbol,
        call: Family,
        paid: Paid,
        visit: &mut Visitor<'_, 'a>,
    ) -> bool {
        let mark = self.store.mark();
        let result = self.program.returns[root.0].then(|| self.store.unknown());
        let stop = self.resume(
            machine,
            Action::Leave { call, result },
            (result.map(Family::Variable), paid.arguments),
            visit,
        );
        self.store.undo(mark);
        stop
    }

    fn may_be_stuck(&mut self, root: Symbol, call: &Family) -> bool {
        self.spend_on_rules(root);
        let call = self.store.resolve(call);
        self.program
            .system
            .rules_of(root)
            .all(|(_, it)| fit(&it.left, &call, &mut Vec::new()) != Fit::All)
    }

    /// Goes on with the value of a call that no rule rewrote.
    fn resume(
        &mut self,
        mut machine: Machine<'a>,
        action: Action,
        value: (Option<Family>, bool),
        visit: &mut Visitor<'_, 'a>,
    ) -> bool {
        machine.values.push(value);
        self.actions.push(action);
        let stop = self.run(machine, visit);
        self.actions.pop();
        stop
    }

    /// Tries each rule on the call. Unless its value is an argument, all else is left.
    fn fire(
        &mut self,
        machine: &Machine<'a>,
        root: Symbol,
        call: &Family,
        Paid { path, arguments }: Paid,
        visit: &mut Visitor<'_, 'a>,
    ) -> bool {
        let Program { system, cycle, .. } = self.program;
        let is_argument = machine
            .tasks
            .iter()
            .any(|it| matches!(it, Task::Apply(root, ..) if system.is_defined(*root)));
        if self.aim != Aim::Anywhere
            && !is_argument
            && family::root(&self.head).is_some_and(|it| cycle[it.0] != cycle[root.0])
        {
            return false;
        }
        self.spend_on_rules(root);
        let mark = self.store.mark();
        system.rules_of(root).any(|(index, rule)| {
            let mut environment = Environment::new();
            let stop = self.store.narrow(&self.lefts[index], call, &mut environment) && {
                let mut next = if is_argument { machine.clone() } else { Machine::default() };
                next.steps = machine.steps - 1;
                let paid = arguments || !rule.free;
                next.tasks.extend(paid.then_some(Task::Pay));
                next.tasks.push(Task::Evaluate(&rule.right, Rc::new(environment), path || paid));
                self.actions.push(Action::Rewrite { call: call.clone(), rule: index });
                let stop = self.run(next, visit);
                self.actions.pop();
                stop
            };
            self.store.undo(mark);
            stop
        })
    }

    /// Makes the stuck calls and the first call's arguments normal forms, if inert variables can.
    pub fn settle(&mut self) -> bool {
        let stuck = self.actions.iter().filter(|it| matches!(it, Action::Stuck { .. }));
        stuck.map(Action::call).chain(family::arguments(&self.head)).all(|term| {
            let is_normal = |store: &Store| self.program.is_normal(&store.resolve(term));
            let variables = family::variables(&self.store.resolve(term));
            is_normal(&self.store)
                || variables
                    .into_iter()
                    .any(|it| self.store.bind(it, Family::Inert) && is_normal(&self.store))
        })
    }

    /// The actions so far, with `values` for the variables that are still open.
    pub fn actions(&self, values: &Instance) -> Tried<Vec<Action>> {
        let mut actions = self.actions.clone();
        for action in &mut actions {
            if let Action::Rewrite { call, .. }
            | Action::Stuck { call }
            | Action::Leave { call, .. } = action
            {
                *call = family::instantiate(&self.store.resolve(call), values)?;
            }
        }
        Ok(actions)
    }
}
