//! Chooses the structs and enums of the generated module, and what their methods return.

use lrgen_core::collections::{FastMap, FastSet};
use lrgen_core::grammar::NonterminalKind;
use lrgen_core::{Code, Diagnostic, Grammar, NonterminalId};
use lrgen_runtime::__private::KindId;

use super::contents::{AllContents, Children, Contents};
use super::kinds::Kinds;
use super::marks::{BindingId, Marked};
use super::roles::Plan;
use crate::ast::Item;
use crate::lower::expand::Productions;
use crate::lower::resolved::Resolved;
use crate::lower::rules::Definition;
use crate::lower::terms::Term;
use crate::program::{ChildType, Method, NodeStruct, RuleEnum};
use crate::report::Report;

/// What this pass reads, besides the results of the two before it.
#[derive(Clone, Copy)]
pub struct Input<'a, 'r> {
    pub resolved: &'r Resolved<'a>,
    pub productions: &'r Productions,
    pub grammar: &'r Grammar,
    pub kinds: &'r Kinds,
    pub marked: &'r Marked<'a>,
}

pub struct ModuleTypes {
    pub structs: Vec<NodeStruct>,
    pub enums: Vec<RuleEnum>,
}

/// The type of a rule that makes nodes.
struct RuleType<'r> {
    rule: NonterminalId,
    kinds: &'r [KindId],
    ty: ChildType,
}

pub fn without_methods(kinds: &Kinds) -> ModuleTypes {
    let structs = kinds.nodes().map(|kind| NodeStruct { kind, methods: Vec::new() });
    ModuleTypes { structs: structs.collect(), enums: Vec::new() }
}

pub fn choose(
    input: Input<'_, '_>,
    contents: &AllContents,
    plan: &Plan,
    report: &mut Report,
) -> ModuleTypes {
    let (enums, rule_types) = rule_types(input, contents, report);
    let (of_kinds, items) = (contents_of_kinds(input, contents), first_items(input, report));
    let method = |kind: KindId, (binding, children): &(BindingId, Children)| {
        let item = items.get(&(Some(kind), *binding)).or(items.get(&(None, *binding)))?;
        Some(Method {
            name: item.binding.as_ref()?.0.names.first()?.clone(),
            docs: item.docs.clone(),
            roles: plan.roles_with(*binding),
            repeats: children.most > 1,
            child: child_type(children, &rule_types),
        })
    };
    let structs = input.kinds.nodes().map(|kind| {
        let bound = of_kinds[usize::from(kind.0)].bound.iter();
        NodeStruct { kind, methods: bound.filter_map(|bound| method(kind, bound)).collect() }
    });
    ModuleTypes { structs: structs.collect(), enums }
}

/// By kind: the children that its nodes can have.
fn contents_of_kinds(input: Input<'_, '_>, contents: &AllContents) -> Vec<Contents> {
    let Input { grammar, kinds, marked, .. } = input;
    let mut of_kinds = vec![Contents::default(); kinds.first_leaf];
    for (id, own) in grammar.productions().zip(&marked.productions) {
        if let Some(kind) = own.kind {
            of_kinds[usize::from(kind.0)]
                .add(&contents.of_body(&grammar.production(id).rhs, &own.marks));
        }
    }
    for (&entry, root) in grammar.entries().iter().zip(&kinds.of_roots) {
        of_kinds[usize::from(root.0)].add(contents.of(entry));
    }
    of_kinds
}

/// Where each binding is first written: in the alternatives of each kind, and in the whole grammar.
/// One with a doc comment comes before those without. Names that no method can have are left out.
fn first_items<'a>(
    input: Input<'a, '_>,
    report: &mut Report,
) -> FastMap<(Option<KindId>, BindingId), &'a Item> {
    let mut first = FastMap::default();
    let alternatives = input.resolved.terms.alternatives.iter().zip(&input.kinds.of_alternatives);
    for (written, &kind) in alternatives.filter_map(|(own, kind)| Some((own.written()?, kind))) {
        written.visit_items(&mut |item| {
            let Some((name, (_, place))) = item.binding_name().zip(item.binding.as_ref()) else {
                return;
            };
            if ["cast", "syntax"].contains(&name) {
                let message =
                    format!("a binding cannot be named `{name}`, since every node has that method");
                return report.error(Code::Duplicate, message, *place);
            }
            let Some(&binding) = input.marked.bindings.get(name) else { return };
            for key in [(kind, binding), (None, binding)] {
                let known: &mut &Item = first.get_or_insert_with(key, || item);
                if key.0 == kind && known.docs.is_empty() {
                    *known = item;
                }
            }
        });
    }
    first
}

/// An enum for each rule with several kinds, and the types of the rules that bindings can stand for.
fn rule_types<'r>(
    input: Input<'_, '_>,
    contents: &'r AllContents,
    report: &mut Report,
) -> (Vec<RuleEnum>, Vec<RuleType<'r>>) {
    let Input { resolved, productions, grammar, .. } = input;
    let (mut enums, mut types, mut names) = (Vec::new(), Vec::new(), FastSet::default());
    for rule in
        grammar.nonterminals().filter(|&id| grammar.nonterminal(id).kind == NonterminalKind::Rule)
    {
        let Term::Rule(id, _) = resolved.terms[productions.terms[rule.index()]].term else {
            continue;
        };
        let (definition, kinds) =
            (&resolved.symbols.rules[id], &contents.of(rule).passed_on.kinds[..]);
        let ty = match kinds {
            [] => continue,
            [only] => ChildType::Struct(*only),
            _ => {
                let Some(name) = enum_name(definition, input.kinds, &mut names, report) else {
                    continue;
                };
                enums.push(RuleEnum {
                    name,
                    span: report.places.spans(definition.name().place).0,
                    docs: definition.rules.iter().map(|rule| rule.docs.clone()).collect(),
                    rule: definition.name().text.clone(),
                    kinds: kinds.to_vec(),
                });
                ChildType::Enum(enums.len() - 1)
            }
        };
        if !definition.is_transparent {
            types.push(RuleType { rule, kinds, ty });
        }
    }
    (enums, types)
}

/// The name of a rule, with `Any` before it if a kind has that name.
fn enum_name(
    definition: &Definition<'_>,
    kinds: &Kinds,
    names: &mut FastSet<String>,
    report: &mut Report,
) -> Option<String> {
    let rule = definition.name();
    let is_taken = |name: &str| kinds.place(name).is_some() || !Kinds::can_name_type(name);
    let name = if is_taken(&rule.text) { format!("Any{}", rule.text) } else { rule.text.clone() };
    if !is_taken(&name) && names.insert(name.clone()) {
        return Some(name);
    }
    let message =
        format!("the enum for `{}` would be named `{name}`, but that name is taken", rule.text);
    report.add(
        Diagnostic::error(Code::Duplicate, message, rule.place).with_help("rename one of the two"),
    );
    None
}

/// The type of the one rule that a binding stands for, or else of the narrowest that covers them all.
fn child_type(children: &Children, rules: &[RuleType<'_>]) -> ChildType {
    let includes = |wide: &[KindId], narrow: &[KindId]| {
        narrow.iter().all(|kind| wide.binary_search(kind).is_ok())
    };
    let mut covering: Vec<_> =
        rules.iter().filter(|rule| includes(rule.kinds, &children.kinds)).collect();
    // Of rules with the same kinds, one that the binding names is preferred.
    let named = covering.iter().position(|rule| children.rules.contains(&rule.rule));
    covering.rotate_left(named.unwrap_or(0));
    let is_narrowest =
        |rule: &&&RuleType<'_>| covering.iter().all(|other| includes(other.kinds, rule.kinds));
    match children.kinds[..] {
        _ if children.has_tokens => ChildType::Any,
        [] => ChildType::Any,
        [only] => ChildType::Struct(only),
        _ => covering.iter().find(is_narrowest).map_or(ChildType::Any, |rule| rule.ty),
    }
}
