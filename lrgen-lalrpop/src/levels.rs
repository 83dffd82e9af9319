//! Turns `#[precedence]` and `#[assoc]` into one rule for each level, which is what they mean.
//!
//! The loosest level, which has the highest number, keeps the rule's name. The others are named with
//! their number, and each level also derives the next tighter one.

use std::collections::BTreeMap;

use lrgen_core::{Code, Diagnostic};

use crate::Fallible;
use crate::ast::{Alternative, Comments, Name, Rule, Side, Symbol, SymbolKind};

/// The rules, of which none has levels any more.
pub fn separate(rules: &[Rule]) -> Fallible<Vec<Rule>> {
    let mut separated = Vec::new();
    for rule in rules {
        if rule.alternatives.iter().all(|it| it.level.is_none() && it.side.is_none()) {
            separated.push(rule.clone());
        } else {
            separated.extend(levels_of(rule)?);
        }
    }
    Ok(separated)
}

/// The alternatives by level. One without attributes is like the one before it.
fn by_level(rule: &Rule) -> Fallible<BTreeMap<u32, Vec<(Side, Alternative)>>> {
    let (mut levels, mut last) = (BTreeMap::<_, Vec<_>>::new(), None);
    for alternative in &rule.alternatives {
        let Some((level, side)) = alternative.level.map(|level| (level, Side::All)).or(last) else {
            let message = "the first alternative needs a `#[precedence]`, since a later one has a level or a side";
            return Err(Diagnostic::error(Code::Misplaced, message, alternative.place).into());
        };
        let side = alternative.side.unwrap_or(side);
        last = Some((level, side));
        levels.entry(level).or_default().push((side, alternative.clone()));
    }
    Ok(levels)
}

fn levels_of(rule: &Rule) -> Fallible<Vec<Rule>> {
    let levels = by_level(rule)?;
    let (count, mut rules) = (levels.len(), Vec::<Rule>::new());
    for (level, members) in levels {
        let is_loosest = rules.len() + 1 == count;
        let name = if is_loosest { rule.name.clone() } else { format!("{}{level}", rule.name) };
        let tighter = rules.last().map(|tighter| tighter.name.clone());
        let mut alternatives = Vec::new();
        for (side, mut alternative) in members {
            if side != Side::All && tighter.is_none() {
                let message = "the tightest level cannot have an `#[assoc]`";
                return Err(Diagnostic::error(Code::Misplaced, message, alternative.place).into());
            }
            let mut operands = Vec::new();
            find_operands(&mut alternative.symbols, &rule.name, &mut operands);
            let last = operands.len().saturating_sub(1);
            for (index, operand) in operands.into_iter().enumerate() {
                let stays = side == Side::All
                    || (side, index) == (Side::Left, 0)
                    || (side, index) == (Side::Right, last);
                operand.clone_from(tighter.as_ref().filter(|_| !stays).unwrap_or(&name));
            }
            alternatives.push(alternative);
        }
        let unit = |name| Symbol::new(SymbolKind::Name(Name::Bare(name)), rule.place);
        alternatives.extend(tighter.map(|name| Alternative {
            symbols: vec![unit(name)],
            place: rule.place,
            ..Alternative::default()
        }));
        let visibility = rule.visibility.clone().filter(|_| is_loosest);
        let comments = match (is_loosest, rules.is_empty()) {
            (true, true) => rule.comments.clone(),
            (true, false) => Comments { before: Vec::new(), ..rule.comments.clone() },
            (false, true) => {
                Comments { before: rule.comments.before.clone(), ..Comments::default() }
            }
            (false, false) => Comments::default(),
        };
        let (parameters, ty, cfg) = (rule.parameters.clone(), rule.ty.clone(), rule.cfg.clone());
        rules.push(Rule { name, alternatives, parameters, visibility, ty, cfg, comments, ..*rule });
    }
    Ok(rules)
}

/// Collects the mentions of a rule, from left to right.
fn find_operands<'s>(symbols: &'s mut [Symbol], rule: &str, found: &mut Vec<&'s mut String>) {
    for symbol in symbols {
        if !matches!(symbol.kind, SymbolKind::Name(_)) {
            find_operands(symbol.parts_mut(), rule, found);
        } else if let SymbolKind::Name(Name::Bare(name)) = &mut symbol.kind
            && name == rule
        {
            found.push(name);
        }
    }
}
