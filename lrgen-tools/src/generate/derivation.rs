//! Grows random derivations in the grammar of runs.

use fastrand::Rng;
use lrgen_core::TerminalId;

use super::classes::{ClassId, END};
use super::costs::{Cost, Costs, Goal, NEVER};
use super::runs::{Node, Rule, Runs};

/// A derivation that was asked to grow does so as long as fewer goals than this are open.
const FEW_GOALS: usize = 4;

/// A derivation tree whose leaves may be goals that are still to be derived.
pub struct Derivation {
    /// Each goal, with the indices of its two parts once it has them.
    goals: Vec<(Goal, Option<[usize; 2]>)>,
    root: usize,
}

impl Derivation {
    fn new(root: Goal) -> Self {
        Self { goals: vec![(root, None)], root: 0 }
    }

    fn add(&mut self, goal: Goal, parts: Option<[usize; 2]>) -> usize {
        self.goals.push((goal, parts));
        self.goals.len() - 1
    }

    /// The smallest frame of a sentence around `goal`, which must have an outside cost.
    pub fn around(mut goal: Goal, runs: &Runs, inside: &Costs, outside: &Costs) -> Self {
        let mut derivation = Self::new(goal);
        while goal.node != runs.root {
            let rules = runs.uses[goal.node.0].iter().map(|&index| runs.rules[index]);
            let mut parents = rules.flat_map(|rule| runs.classes.all().map(move |c| (rule, c)));
            let (parent, sibling, is_head) = parents
                .find_map(|(rule, class)| {
                    let is_head = rule.head == goal.node;
                    let (parent, sibling) = if is_head {
                        let parent = Goal { node: rule.parent, follow: class, ..goal };
                        (parent, parent.divide(rule, goal.follow)[1])
                    } else {
                        let parent = Goal { node: rule.parent, first: class, ..goal };
                        (parent, parent.divide(rule, goal.first)[0])
                    };
                    let cost = outside.of(parent).saturating_add(inside.of(sibling));
                    (cost == outside.of(goal)).then_some((parent, sibling, is_head))
                })
                .expect("an outside cost comes from one of the node's uses");
            let (own, sibling) = (derivation.root, derivation.add(sibling, None));
            let parts = if is_head { [own, sibling] } else { [sibling, own] };
            derivation.root = derivation.add(parent, Some(parts));
            goal = parent;
        }
        derivation
    }

    /// The terminals at the leaves, without the end marker.
    fn sentence(&self, runs: &Runs) -> Vec<TerminalId> {
        let (mut pending, mut sentence) = (vec![self.root], Vec::new());
        while let Some(index) = pending.pop() {
            let (goal, parts) = self.goals[index];
            pending.extend(parts.into_iter().flatten().rev());
            if let Node::Terminal(terminal) = runs.nodes[goal.node.0] {
                sentence.extend((terminal != TerminalId::END).then_some(terminal));
            }
        }
        sentence
    }
}

/// Makes the random choices of derivations.
pub struct Chooser {
    pub random: Rng,
    /// How often each production has been chosen. Rare ones are preferred.
    times_chosen: Vec<u32>,
}

/// One way to divide a goal, and how much more it costs than the cheapest.
#[derive(Clone, Copy)]
struct Division {
    rule: Rule,
    parts: [Goal; 2],
    excess: Cost,
}

impl Chooser {
    pub fn new(seed: u64, productions: usize) -> Self {
        Self { random: Rng::with_seed(seed), times_chosen: vec![0; productions] }
    }

    /// A sentence that costs at most `spare` more than the cheapest one, if there is any at all.
    pub fn sentence(
        &mut self,
        runs: &Runs,
        inside: &Costs,
        spare: Cost,
    ) -> Option<Vec<TerminalId>> {
        let roots = runs.classes.all().map(|first| Goal { node: runs.root, first, follow: END });
        let least =
            roots.clone().map(|root| inside.of(root)).min().filter(|&cost| cost != NEVER)?;
        let is_affordable =
            |&root: &Goal| inside.of(root) != NEVER && inside.of(root) - least <= spare;
        let root =
            self.pick_by_class(&roots.filter(is_affordable).collect::<Vec<_>>(), runs, |root| {
                root.first
            });
        Some(self.complete(Derivation::new(root), runs, inside, spare - (inside.of(root) - least)))
    }

    /// Derives the open goals, at a cost of at most `spare` above their least. They are taken in a
    /// random order, so that no part of the sentence gets all there is to spend.
    pub fn complete(
        &mut self,
        mut derivation: Derivation,
        runs: &Runs,
        inside: &Costs,
        mut spare: Cost,
    ) -> Vec<TerminalId> {
        let is_inner = |goal: Goal| matches!(runs.nodes[goal.node.0], Node::Inner);
        let is_open =
            |&i: &usize| derivation.goals[i].1.is_none() && is_inner(derivation.goals[i].0);
        let mut open: Vec<usize> = (0..derivation.goals.len()).filter(is_open).collect();
        // Left to chance, a list would rarely get more than a few elements.
        let must_grow = self.random.bool();
        while !open.is_empty() {
            let index = open.swap_remove(self.random.u32(..open.len() as u32) as usize);
            let mut divisions = divisions(derivation.goals[index].0, runs, inside, spare);
            if must_grow && open.len() < FEW_GOALS && divisions.iter().any(|d| d.excess > 0) {
                divisions.retain(|division| division.excess > 0);
            }
            let Division { parts, excess, .. } = self.pick_rare(&divisions, runs);
            spare -= excess;
            let indices = parts.map(|part| derivation.add(part, None));
            open.extend(indices.into_iter().filter(|&part| is_inner(derivation.goals[part].0)));
            derivation.goals[index].1 = Some(indices);
        }
        derivation.sentence(runs)
    }

    /// Draws from `u32`, whose random numbers, unlike those of `usize`, are alike on all machines.
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.u32(..choices.len() as u32) as usize]
    }

    /// Picks among choices that differ in a class, each as likely as that class's weight says.
    fn pick_by_class<T: Copy>(
        &mut self,
        choices: &[T],
        runs: &Runs,
        class: fn(&T) -> ClassId,
    ) -> T {
        let weight = |choice: &T| runs.classes.weight(class(choice));
        let (drawn, mut total) = (self.random.u32(..choices.iter().map(weight).sum::<u32>()), 0);
        let mut reached = choices.iter().filter(|choice| {
            total += weight(choice);
            total > drawn
        });
        *reached.next().expect("the number drawn is below the sum of the weights")
    }

    /// Picks a division. Of two random productions, it takes the one that has been chosen less often.
    fn pick_rare(&mut self, divisions: &[Division], runs: &Runs) -> Division {
        let by_production: Vec<_> =
            divisions.chunk_by(|a, b| a.rule.production == b.rule.production).collect();
        let (a, b) = (self.pick(&by_production), self.pick(&by_production));
        let rarer =
            std::cmp::min_by_key(a, b, |it| self.times_chosen[it[0].rule.production.index()]);
        let times = &mut self.times_chosen[rarer[0].rule.production.index()];
        *times = times.saturating_add(1);
        self.pick_by_class(rarer, runs, |division| division.parts[0].follow)
    }
}

/// The divisions of a goal that `spare` can pay for. The cheapest is always among them.
fn divisions(goal: Goal, runs: &Runs, inside: &Costs, spare: Cost) -> Vec<Division> {
    let mut divisions = Vec::new();
    for rule in runs.expansions[goal.node.0].iter().map(|&index| runs.rules[index]) {
        for middle in runs.classes.all() {
            let parts = goal.divide(rule, middle);
            let cost = inside.of(parts[0]).saturating_add(inside.of(parts[1]));
            let excess = cost - inside.of(goal);
            if cost != NEVER && excess <= spare {
                divisions.push(Division { rule, parts, excess });
            }
        }
    }
    divisions
}
