//! Reports an action that uses the binding of a symbol without a type. Its author expects the token,
//! or a type that is inferred, as in LALRPOP; but the value is `()`.

use lrgen_core::{Code, Diagnostic};
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenTree};

use super::symbols::Symbols;
use super::terms::Term;
use crate::ast::{Action, ExprKind, Form, Item};
use crate::program::TypeId;
use crate::report::Report;

/// Checks an item whose value is `()`, in an alternative whose value has the type `result`. It returns
/// whether that is an error, which it is only if the action could not compile.
pub fn check(
    (item, term): (&Item, &Term<'_>),
    (action, result): (&Action, TypeId),
    symbols: &Symbols<'_>,
    report: &mut Report,
) -> bool {
    let (Some((binding, _)), ExprKind::Name(symbol)) = (&item.binding, &item.expr.kind) else {
        return false;
    };
    let ([name], spelling) = (&binding.names[..], symbol.spelling()) else { return false };
    // The argument of a template is rightly `()` for some uses.
    let help = match *term {
        Term::Rule(id, _)
            if symbols.rules.find(symbol) == Some(id) && symbols.rules[id].ty.is_none() =>
        {
            format!("the type of a rule is not inferred: write `{spelling}: Type -> …`")
        }
        Term::Terminal(id)
            if symbols.terminals.find(symbol) == Some(id) && symbol.form != Form::End =>
        {
            match symbols.source.lexer() {
                Some(_) => {
                    format!("a literal has no value; bind its span as in `{name}:@{spelling}`")
                }
                None => format!(
                    "to keep the token, declare `{spelling}: Type = token @ …` in `%tokens`"
                ),
            }
        }
        _ => return false,
    };
    if binding.with_span || binding.text.starts_with('_') || !mentions(&action.block, name) {
        return false;
    }
    let message = format!("`{name}` is `()`, since `{spelling}` has no type");
    let is_result = *name == action.block.stream().to_string();
    let is_error = is_result && ![TypeId::UNIT, TypeId::INVALID].contains(&result);
    if (is_result && result == TypeId::UNIT) || expects_unit(&action.block) {
        return false;
    }
    let diagnostic = match is_error {
        true => Diagnostic::error(Code::Value, message, item.expr.place),
        false => Diagnostic::warning(Code::UntypedBinding, message, item.expr.place),
    };
    report.add(diagnostic.with_help(help));
    is_error
}

fn mentions(block: &Group, name: &Ident) -> bool {
    any_token(block, |_, tree| matches!(tree, TokenTree::Ident(found) if found == name))
}

/// Whether the action spells out `()` or discards a value, as one does that is meant to get `()`. It
/// must go on compiling in a crate that denies warnings.
fn expects_unit(block: &Group) -> bool {
    any_token(block, |before, tree| match (before, tree) {
        (_, TokenTree::Group(group))
            if group.delimiter() == Delimiter::Parenthesis && group.stream().is_empty() =>
        {
            match before {
                Some(TokenTree::Ident(word)) => word == "let",
                Some(TokenTree::Punct(sign)) => !matches!(sign.as_char(), '>' | '!'),
                other => other.is_none(),
            }
        }
        (Some(TokenTree::Ident(word)), TokenTree::Punct(sign)) => {
            word == "_" && sign.as_char() == '=' && sign.spacing() == Spacing::Alone
        }
        (_, TokenTree::Ident(word)) => word == "drop",
        _ => false,
    })
}

/// Whether a token at any depth passes the test, which also gets the token before it.
fn any_token(block: &Group, test: impl Fn(Option<&TokenTree>, &TokenTree) -> bool) -> bool {
    let mut pending = vec![block.stream()];
    while let Some(stream) = pending.pop() {
        let mut before = None;
        for tree in stream {
            if test(before.as_ref(), &tree) {
                return true;
            }
            if let TokenTree::Group(group) = &tree {
                pending.push(group.stream());
            }
            before = Some(tree);
        }
    }
    false
}
