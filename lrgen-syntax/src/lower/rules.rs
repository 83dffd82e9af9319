//! Gathers the rules that share a name into one definition.

use std::ops::Index;

use lrgen_core::collections::FastMap;
use lrgen_core::{Code, Diagnostic};

use crate::ast::{Form, Name, Rule, Source, Text, Type};
use crate::ids::id;
use crate::report::Report;

id! {
    /// A [`Definition`].
    RuleId
}

/// All rules for one name.
pub struct Definition<'a> {
    /// There is at least one, and all have the same parameters.
    pub rules: Vec<&'a Rule>,
    /// The first type that one of them gives.
    pub ty: Option<&'a Type>,
    pub label: Option<&'a Text>,
    pub is_inline: bool,
    pub is_transparent: bool,
}

impl<'a> Definition<'a> {
    pub fn name(&self) -> &'a Name {
        &self.rules[0].name
    }

    pub fn parameters(&self) -> &'a [Name] {
        &self.rules[0].parameters
    }

    /// Whether it is a nonterminal in its own right: neither a template nor inline.
    pub fn is_ordinary(&self) -> bool {
        !self.is_inline && self.parameters().is_empty()
    }

    /// Adds a further rule, unless it has other parameters.
    fn add(&mut self, rule: &'a Rule, report: &mut Report) {
        let (name, parameters) = (self.name(), self.parameters());
        let mut clash = |what: &str| {
            let message = format!("an earlier rule gives `{}` {what}", name.text);
            let error = Diagnostic::error(Code::Duplicate, message, rule.name.place);
            report.add(error.with_related(name.place, "the earlier rule"));
        };
        if parameters.iter().map(|p| &p.text).ne(rule.parameters.iter().map(|p| &p.text)) {
            return clash("other parameters");
        }
        if let (Some(Some(known)), Some(Some(ty))) = (self.ty, &rule.ty)
            && known.text != ty.text
        {
            clash(&format!("the type `{}`", known.text));
        }
        if let (Some(known), Some(label)) = (self.label, &rule.label)
            && known.text != label.text
        {
            clash("another label");
        }
        self.rules.push(rule);
        self.ty = self.ty.or(rule.ty.as_ref());
        self.label = self.label.or(rule.label.as_ref());
        self.is_inline |= rule.inline.is_some();
        self.is_transparent |= rule.transparent.is_some();
    }
}

/// The definitions of a grammar, in the order of their first rules.
pub struct Rules<'a> {
    definitions: Vec<Definition<'a>>,
    ids: FastMap<&'a str, RuleId>,
}

impl<'a> Rules<'a> {
    pub fn find(&self, name: &Name) -> Option<RuleId> {
        if name.form == Form::Word { self.ids.get(name.text.as_str()).copied() } else { None }
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (RuleId, &Definition<'a>)> {
        self.definitions.iter().enumerate().map(|(index, rule)| (RuleId::new(index), rule))
    }
}

impl<'a> Index<RuleId> for Rules<'a> {
    type Output = Definition<'a>;

    fn index(&self, rule: RuleId) -> &Definition<'a> {
        &self.definitions[rule.index()]
    }
}

pub fn collect<'a>(source: &'a Source, report: &mut Report) -> Rules<'a> {
    let mut rules = Rules { definitions: Vec::new(), ids: FastMap::default() };
    for rule in &source.rules {
        if !source.is_plain() && rule.name.text == "error" {
            let message = "`error` is the recovery terminal, and cannot name a rule";
            report.error(Code::Duplicate, message, rule.name.place);
        }
        let fresh = RuleId::new(rules.definitions.len());
        let id = *rules.ids.get_or_insert_with(&rule.name.text, || fresh);
        if id == fresh {
            rules.definitions.push(Definition {
                rules: vec![rule],
                ty: rule.ty.as_ref(),
                label: rule.label.as_ref(),
                is_inline: rule.inline.is_some(),
                is_transparent: rule.transparent.is_some(),
            });
        } else {
            rules.definitions[id.index()].add(rule, report);
        }
    }
    rules
}
