//! Faults in the branches that choose a map: one that is never reached, and an `if` that lacks its `else`.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    evaluator::{Outline, Path},
    syntax::{Branch, ExprKind, Name, Part, Program, StatementKind, walk_block},
};

/// A branch with at least so many fractions is taken to hold a map.
const FRACTIONS_OF_A_MAP: usize = 2;

/// The branches of every `if` and `switch`, by its first token.
pub(super) struct BranchIndex<'a> {
    program: &'a Program<'a>,
    outline: &'a Outline,
    chains: BTreeMap<usize, &'a [Branch]>,
}

impl<'a> BranchIndex<'a> {
    pub fn new(program: &'a Program<'a>, outline: &'a Outline) -> Self {
        let mut chains = BTreeMap::new();
        walk_block(&program.body, &mut |part| {
            if let Part::Statement(statement) = part
                && let StatementKind::If(branches) = &statement.kind
            {
                chains.insert(statement.start, &branches[..]);
            }
            true
        });
        Self {
            program,
            outline,
            chains,
        }
    }

    /// The faults that all the paths through one step show together.
    pub fn bugs(&self, paths: &[Path]) -> Vec<String> {
        let missing_else = paths.iter().find_map(|path| self.missing_else(path));
        self.unreached(paths)
            .into_iter()
            .chain(missing_else)
            .collect()
    }

    fn unreached(&self, paths: &[Path]) -> Option<String> {
        let taken: BTreeSet<usize> = paths
            .iter()
            .flat_map(|path| &path.trace.branches)
            .copied()
            .collect();
        let random: BTreeSet<usize> = paths
            .iter()
            .flat_map(|path| &path.trace.random_chains)
            .copied()
            .collect();
        for branches in random.iter().filter_map(|start| self.chains.get(start)) {
            let unreached: Vec<&Branch> = branches
                .iter()
                .filter(|branch| !taken.contains(&branch.start))
                .collect();
            // Several such branches are rather those of a larger system, which this run did not choose.
            if let [branch] = unreached[..]
                && branches.len() > 1
                && (self.holds_a_map(branch) || self.holds_a_stem(branch))
            {
                let line = self.program.line(branch.start);
                return Some(format!(
                    "the branch on line {line} is never reached, as no random number is left for it: check the range of \
                     the numbers, and that the thresholds are running totals"
                ));
            }
        }
        None
    }

    /// Whether a branch's body has the fractions of a map, or its two formulas.
    fn holds_a_map(&self, branch: &Branch) -> bool {
        let start = branch.body.first().map_or(branch.end, |first| first.start);
        self.outline.fractions(&(start..branch.end)) >= FRACTIONS_OF_A_MAP
            || self.targets(branch).len() == 2
    }

    /// Whether a branch has just two statements, of which one is a formula: `x = 0; y = 0.16 * y`.
    fn holds_a_stem(&self, branch: &Branch) -> bool {
        branch.body.len() == 2 && self.targets(branch).len() == 1
    }

    /// Two `if`s that test one random number and set the same variables should be one, so that no path takes both.
    fn missing_else(&self, path: &Path) -> Option<String> {
        let mut earlier: Option<BTreeSet<Name>> = None;
        for branches in path
            .trace
            .random_chains
            .iter()
            .filter_map(|start| self.chains.get(start))
        {
            let Some(branch) = branches
                .iter()
                .find(|branch| path.trace.branches.contains(&branch.start))
            else {
                continue;
            };
            let targets = self.targets(branch);
            let draws_anew = branches[0]
                .condition
                .as_ref()
                .is_some_and(|test| self.outline.may_draw(&test.tokens));
            let sets_the_same = earlier
                .as_ref()
                .is_some_and(|earlier| !earlier.is_disjoint(&targets));
            if sets_the_same && !draws_anew && self.holds_a_map(branch) {
                let line = self.program.line(branches[0].start);
                return Some(format!(
                    "the if on line {line} has no else before it, so it is also taken after an earlier branch"
                ));
            }
            if branches.last().is_some_and(|last| last.condition.is_some()) && !targets.is_empty() {
                earlier = Some(targets);
            }
        }
        None
    }

    /// What a branch's own statements assign a formula to.
    fn targets(&self, branch: &Branch) -> BTreeSet<Name> {
        let mut targets = BTreeSet::new();
        for statement in branch.body.iter() {
            if let StatementKind::Expression(expression) = &statement.kind
                && let ExprKind::Assignment(assignment) = &expression.kind
                && assignment.operator.is_none()
                && matches!(assignment.value.kind, ExprKind::Binary(..))
            {
                targets.insert(self.program.spelling(&assignment.target.tokens));
            }
        }
        targets
    }
}

/// The fault of a step that stores one coordinate, on this line, while the other's formula still needs the old value.
pub(super) fn overwritten_too_early(line: usize, name: &str) -> String {
    format!(
        "line {line} changes {name} before the next formula uses it; keep the old {name} until both are worked out"
    )
}
