//! Relations between the norms of the variables at the two ends of each edge of the graph.
//!
//! The norms of each evaluated argument equal those of the target's pattern. Unfolding the summaries
//! of the inner calls gives one polyhedron for each leaf, which is projected onto the variables.

use std::collections::BTreeMap;

use itertools::{Itertools, izip};

use super::cover::{CaseAnalysis, CaseTree, explore};
use super::extremes;
use super::ids::{ByEdge, EdgeId};
use super::norms::{NormKind, NormOf};
use super::products::{self, Fit, OwnedCase, Owner, Target};
use super::relevance::{Link, Relevance, links};
use super::rivals::{self, Rivals};
use super::scope::{Match, Naming, Scope};
use super::space::Space;
use super::summaries::Summaries;
use crate::budget::{StopReason, Tried};
use crate::rewriting::terms::shift;
use crate::rewriting::{Sort, Symbol, Term};
use crate::tuples::ByTuple;
use crate::tuples::cap::Context;
use crate::upper::sizes::Setting;
use crate::upper::sizes::meter::Meter;
use crate::upper::sizes::polyhedra::row::{Row, shifted, substitute, unit};
use crate::upper::sizes::polyhedra::{Interval, Polyhedron, image, range};

pub struct Relations {
    pub summaries: Summaries,
    /// For each tuple, the norms of the variables that can influence which tuples follow.
    pub spaces: ByTuple<Space>,
    pub rivals: ByTuple<Rivals>,
    pub edges: ByEdge<Edge>,
    /// For each tuple, its edges by call and target.
    pub leaving: ByTuple<Vec<EdgeId>>,
}

pub struct Edge {
    pub link: Link,
    /// The tuple's coordinates and then the target's.
    pub space: Space,
    pub cases: Vec<Polyhedron>,
    /// For each scope.
    pub covers: Vec<CaseAnalysis>,
}

impl Relations {
    pub fn infer(setting: &Setting) -> Tried<Self> {
        let Setting { graph, norms, .. } = *setting;
        if norms.lack(setting.fineness.detail) || most_flags(setting) < setting.fineness.flags {
            return Err(StopReason::NotApplicable);
        }
        let Relevance { relevant, read } = Relevance::infer(setting)?;
        let spaces = graph.nodes.iter().zip(&relevant).map(|(node, relevant)| {
            let sorts = norms.sorts.variables(&node.tuple.left).into_iter().enumerate();
            Space::new(norms, sorts.filter(|&(variable, _)| relevant[variable]))
        });
        let spaces = spaces.collect();
        let rivals = rivals::of_tuples(setting, &spaces);
        if setting.fineness.detail.maxima && rivals.iter().all(Rivals::is_empty) {
            return Err(StopReason::NotApplicable);
        }
        let functions = functions_read(setting, &read);
        if setting.fineness.detail.extreme.is_some() && !extremes::are_removed(setting, &functions)
        {
            return Err(StopReason::NotApplicable);
        }
        let mut relations = Relations {
            summaries: Summaries::infer(setting, functions)?,
            spaces,
            rivals,
            edges: ByEdge::new(),
            leaving: graph.table(Vec::new()),
        };
        for link in links(graph) {
            setting.meter.check()?;
            let mut edge = relations.relate(setting, link, &read[link.target])?;
            relations.bound_target(setting, &mut edge);
            relations.leaving[link.tuple].push(relations.edges.push_and_get_key(edge));
        }
        Ok(relations)
    }

    /// The cases of one edge, given which arguments of its target are read.
    fn relate(&self, setting: &Setting, link: Link, read: &[bool]) -> Tried<Edge> {
        let Setting { graph, system, norms, meter, .. } = *setting;
        let source = &graph.nodes[link.tuple].tuple;
        let left = &graph.nodes[link.target].tuple.left;
        let context = Context::of(system, source);
        let sorts = [norms.sorts.variables(&source.left), norms.sorts.variables(left)].concat();
        let variables = (0..sorts.len()).map(Term::Variable).collect_vec();
        let mut naming = Naming::new(sorts);
        naming.own = context.fresh;
        let arguments = link.arguments(graph).iter();
        let values =
            arguments.map(|term| naming.value(system, norms, &context, term)).collect_vec();
        let space = self.spaces[link.tuple].followed_by(&self.spaces[link.target], context.fresh);

        let function = left.root().expect("a left side is no variable");
        let patterns = shift(left, context.fresh);
        let matches = izip!(&values, patterns.arguments(), norms.sorts.arguments(function), read)
            .map(|(value, pattern, &sort, &is_used)| Match { value, pattern, sort, is_used })
            .collect_vec();

        let mut leaves = Vec::new();
        let mut covers = Vec::new();
        // An edge says nothing of the target's counts, so each adds a ray of its own.
        let is_free = |atom: NormOf| atom.pivot().is_some() && atom.variable >= context.fresh;
        let free = space.counts().filter(|&at| is_free(space.atom(at))).collect_vec();
        let related = space.filtered(|atom, _| !is_free(atom));
        for mut scope in Scope::all(norms, &naming, &matches, &related, &variables, meter)? {
            for &at in &free {
                scope.output.insert(at, vec![0; scope.space.width()]);
            }
            meter.check()?;
            let place = |row: &[i64]| substitute(row, &scope.output);
            let before = self.rivals[link.tuple].placed(place);
            let after = self.rivals[link.target].placed(|row| place(&shifted(row, space.width())));
            let tree = explore(setting, &self.summaries, &scope, &mut |cone, _| {
                before.split(cone, meter, &mut |cone, first| {
                    after.split(cone, meter, &mut |cone, second| {
                        let mut rays = image(&cone, &scope.output, meter);
                        rays.extend(free.iter().map(|&at| unit(space.width(), at)));
                        leaves.push(Leaf { rays, leaders: [first, second] });
                        CaseTree::Implies { case: leaves.len() - 1 }
                    })
                })
            });
            covers.push(CaseAnalysis { scope, tree });
        }
        let mut cases = Vec::new();
        let mut case_of_leaf = vec![0; leaves.len()];
        let first_target = self.spaces[link.tuple].width();
        for leaders in leaves.iter().map(|leaf| leaf.leaders).unique() {
            let led = leaves.iter().positions(|leaf| leaf.leaders == leaders).collect_vec();
            let rays = led.iter().map(|&leaf| &leaves[leaf].rays[..]).collect_vec();
            for merged in merge(setting, &space, first_target, &rays) {
                for member in merged.leaves {
                    case_of_leaf[led[member]] = cases.len();
                }
                cases.push(merged.case);
            }
        }
        for cover in &mut covers {
            cover.tree.renumber(&case_of_leaf);
        }
        Ok(Edge { link, space, cases, covers })
    }

    /// Tries to bound the target's norms quadratically, where only that is known of an inner call.
    fn bound_target(&self, setting: &Setting, edge: &mut Edge) {
        let mut calls = edge.covers.iter().flat_map(|cover| &cover.scope.calls);
        if !calls.any(|call| self.summaries.has_bounds(call.function)) {
            return;
        }
        let inputs = self.spaces[edge.link.tuple].width();
        let covers = edge.covers.iter().map(|cover| (Owner::Edge, cover)).collect_vec();
        for (number, case) in edge.cases.iter_mut().enumerate() {
            for bounded in edge.space.sizes().filter(|&at| at >= inputs) {
                let target = Target { space: &edge.space, inputs, bounded };
                if !target.is_open_in(case) {
                    continue;
                }
                let targets = [(OwnedCase { owner: Owner::Edge, case: number }, target)].into();
                // Without a bound the case is weaker, but still true.
                let bounds =
                    products::bound(setting, &self.summaries, Fit::AtMost, &targets, &covers);
                case.bounds.extend(bounds.unwrap_or_default().into_values());
            }
        }
    }
}

/// The most arguments of one function that have nothing but a tag.
fn most_flags(setting: &Setting) -> usize {
    let Setting { graph, norms, .. } = *setting;
    let is_flag =
        |&&sort: &&Sort| matches!(norms.kinds[sort].values().exactly_one(), Ok(NormKind::Tag(_)));
    let functions = graph.live().filter_map(|(_, node)| node.tuple.left.root());
    let flags = functions.map(|it| norms.sorts.arguments(it).iter().filter(is_flag).count());
    flags.max().unwrap_or(0)
}

/// The functions that are called inside the arguments that some target reads.
fn functions_read(setting: &Setting, read: &ByTuple<Vec<bool>>) -> Vec<Symbol> {
    let mut functions = Vec::new();
    for link in links(setting.graph) {
        for (argument, &is_read) in link.arguments(setting.graph).iter().zip(&read[link.target]) {
            if is_read {
                let symbols = argument.subterms().filter_map(Term::root);
                functions.extend(symbols.filter(|&symbol| setting.system.is_defined(symbol)));
            }
        }
    }
    functions.into_iter().unique().collect()
}

/// The values at the end of a branch.
struct Leaf {
    rays: Vec<Row>,
    /// Those of the tuple and the target. A hull across leaders would turn a maximum into a sum.
    leaders: [usize; 2],
}

/// What two leaves must agree on to be joined into one case.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Agreement {
    Nothing,
    /// The tags of the target's variables.
    Tags,
    /// Also which of their sizes are 0.
    Signs,
    /// No leaves are joined.
    Everything,
}

impl Agreement {
    /// As much of a norm's range as leaves must agree on.
    fn class(self, kind: NormKind, range: Interval) -> Interval {
        match kind {
            NormKind::Tag(_) if self >= Agreement::Tags => range,
            NormKind::Size(_) if self >= Agreement::Signs => {
                Interval { least: range.least.min(1), most: range.most.filter(|&most| most == 0) }
            }
            _ => Interval { least: 0, most: None },
        }
    }
}

/// A case of an edge, and the leaves that it holds.
struct MergedCase {
    case: Polyhedron,
    leaves: Vec<usize>,
}

/// The finest cases that hold the leaves, each given by its rays, and that are few enough.
fn merge(
    setting: &Setting,
    space: &Space,
    first_target: usize,
    leaves: &[&[Row]],
) -> Vec<MergedCase> {
    use Agreement::{Everything, Nothing, Signs, Tags};
    let most = setting.fineness.cases;
    let mut cases = Vec::new();
    // Maxima split the leaves in many ways, of which only the leaders matter.
    let finest = if setting.fineness.detail.maxima { Tags } else { Everything };
    for agreement in [Everything, Signs, Tags, Nothing].into_iter().filter(|&it| it <= finest) {
        let mut groups = BTreeMap::<_, Vec<usize>>::new();
        for (leaf, rays) in leaves.iter().enumerate() {
            let class = |at: usize| agreement.class(space.kind(at), range(rays, at));
            let classes = (first_target..space.width()).map(class).collect_vec();
            let alone = (agreement == Everything).then_some(leaf);
            groups.entry((classes, alone)).or_default().push(leaf);
        }
        // Some groups will contain others, but hardly that many.
        if groups.len() > 4 * most {
            setting.meter.note_crowding();
            continue;
        }
        cases.clear();
        for members in groups.into_values() {
            let rays = members.iter().flat_map(|&leaf| leaves[leaf].to_vec()).collect();
            add_group(&mut cases, members, rays, space.width(), setting.meter);
        }
        if cases.len() <= most {
            break;
        }
        setting.meter.note_crowding();
    }
    cases
}

/// Puts leaves into a case that holds their rays. A new case swallows those that it contains.
fn add_group(
    cases: &mut Vec<MergedCase>,
    mut leaves: Vec<usize>,
    rays: Vec<Row>,
    width: usize,
    meter: &Meter,
) {
    if let Some(holder) = cases.iter_mut().find(|merged| merged.case.holds(&rays, meter)) {
        holder.leaves.extend(leaves);
        return;
    }
    let case = Polyhedron::hull(width, rays, meter);
    for swallowed in cases.extract_if(.., |merged| case.contains(&merged.case)) {
        leaves.extend(swallowed.leaves);
    }
    cases.push(MergedCase { case, leaves });
}
