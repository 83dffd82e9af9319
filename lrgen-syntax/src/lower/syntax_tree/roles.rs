//! Numbers the sets of bindings that a child can have, which are its *roles*.
//!
//! Most roles are one binding. But in `pairs:(key:name "=" Expr)*` a name has both `pairs` and `key`,
//! which two different productions give it.

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::{Code, Grammar, NonterminalId, ProductionId, Symbol};
use lrgen_runtime::__private::{Marking, RoleId};

use super::contents::AllContents;
use super::marks::{BindingId, Mark, Marked};
use crate::program::ProductionPlan;
use crate::report::Report;

#[derive(Default)]
pub struct Plan {
    /// By production.
    pub productions: Vec<ProductionPlan>,
    /// Two roles and their union, for each pair that can occur.
    pub unions: Vec<[RoleId; 3]>,
    /// By role.
    sets: Vec<Vec<BindingId>>,
    ids: FastMap<Vec<BindingId>, RoleId>,
    is_too_large: bool,
}

impl Plan {
    /// The roles that have a binding.
    pub fn roles_with(&self, binding: BindingId) -> Vec<RoleId> {
        let numbered = self.sets.iter().zip(0..);
        numbered.filter(|(set, _)| set.contains(&binding)).map(|(_, id)| RoleId(id)).collect()
    }

    fn role(&mut self, bindings: &[BindingId]) -> RoleId {
        if let Some(&known) = self.ids.get(bindings) {
            return known;
        }
        if self.sets.len() == RoleId::LIMIT {
            self.is_too_large = true;
            return RoleId::NONE;
        }
        let id = RoleId(self.sets.len() as u16);
        self.sets.push(bindings.to_vec());
        self.ids.insert(bindings.to_vec(), id);
        id
    }

    /// The role of a child that has `inner` from its own production and inherits `outer`.
    fn union(&mut self, outer: RoleId, inner: RoleId) -> RoleId {
        let mut set = self.sets[usize::from(outer.0)].clone();
        for binding in &self.sets[usize::from(inner.0)] {
            if let Err(index) = set.binary_search(binding) {
                set.insert(index, *binding);
            }
        }
        let union = self.role(&set);
        if outer != RoleId::NONE && inner != RoleId::NONE {
            self.unions.push([outer, inner, union]);
        }
        union
    }
}

pub fn number(
    grammar: &Grammar,
    marked: &Marked<'_>,
    contents: &AllContents,
    report: &mut Report,
) -> Plan {
    let mut plan = Plan::default();
    plan.role(&[]);
    for (id, own) in grammar.productions().zip(&marked.productions) {
        let symbols = grammar.production(id).rhs.iter().zip(&own.marks).zip(0..);
        let markings = symbols.filter(|((_, mark), _)| **mark != Mark::NONE).map(
            |((&symbol, mark), position)| {
                let (role, is_single) = (plan.role(&mark.bindings), contents.is_single(symbol));
                Marking { position, role, inherits: mark.is_passed_on, is_single }
            },
        );
        let markings = markings.collect();
        plan.productions.push(ProductionPlan { kind: own.kind, markings });
    }
    add_unions(&mut plan, grammar, marked);
    if plan.is_too_large {
        let message =
            format!("the bindings of this grammar combine in more than {} ways", RoleId::LIMIT);
        report.error(Code::TooLarge, message, grammar.place());
    }
    plan
}

/// Follows each role down through the productions that make no node.
fn add_unions(plan: &mut Plan, grammar: &Grammar, marked: &Marked<'_>) {
    let mut pending: Vec<(ProductionId, RoleId)> =
        grammar.productions().map(|id| (id, RoleId::NONE)).collect();
    let mut seen: FastSet<(NonterminalId, RoleId)> = FastSet::default();
    while let Some((id, inherited)) = pending.pop().filter(|_| !plan.is_too_large) {
        for (symbol, mark) in
            grammar.production(id).rhs.iter().zip(&marked.productions[id.index()].marks)
        {
            let own = plan.role(&mark.bindings);
            let role = if mark.is_passed_on { plan.union(inherited, own) } else { own };
            if let Symbol::Nonterminal(inner) = *symbol
                && role != RoleId::NONE
                && seen.insert((inner, role))
            {
                let transparent = grammar
                    .productions_of(inner)
                    .iter()
                    .filter(|p| marked.productions[p.index()].kind.is_none());
                pending.extend(transparent.map(|&production| (production, role)));
            }
        }
    }
}
