//! Finds the calls of `lalr_grammar!` and `lalr_rules!` among a Rust file's tokens.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};

const GRAMMAR_MACRO: &str = "lalr_grammar";
pub(crate) const PARTS_MACRO: &str = "lalr_rules";

/// One call of the macro.
pub struct Invocation {
    /// The grammar, with the brackets around it.
    pub body: proc_macro2::Group,
    /// The byte offsets of the macro's name.
    pub range: Range<usize>,
    /// The modules and functions around it, outermost first.
    pub scope: Vec<String>,
    /// Whether it is in a `macro_rules!` body and uses metavariables, so that only rustc can tell
    /// what the grammar is.
    pub is_template: bool,
}

/// Finds all calls of `lalr_grammar!`, in source order. `tokenise` has bounded the depth of the recursions here.
pub fn find(tokens: &TokenStream) -> Vec<Invocation> {
    find_calls(tokens, GRAMMAR_MACRO)
}

/// The braces of all parts that `lalr_rules!` defines without metavariables, in source order.
pub fn find_parts(tokens: &TokenStream) -> Vec<proc_macro2::Group> {
    let calls = find_calls(tokens, PARTS_MACRO).into_iter().filter(|call| !call.is_template);
    calls.flat_map(|call| parts_in(&call.body)).map(|(_, body)| body).collect()
}

/// The name and the braces of each part in one call of `lalr_rules!`.
pub(crate) fn parts_in(call: &proc_macro2::Group) -> Vec<(String, proc_macro2::Group)> {
    let tokens: Vec<TokenTree> = call.stream().into_iter().collect();
    let parts = tokens.windows(2).filter_map(|pair| match pair {
        [TokenTree::Ident(name), TokenTree::Group(body)]
            if body.delimiter() == proc_macro2::Delimiter::Brace =>
        {
            Some((name.to_string().trim_start_matches("r#").to_owned(), body.clone()))
        }
        _ => None,
    });
    parts.collect()
}

fn find_calls(tokens: &TokenStream, name: &str) -> Vec<Invocation> {
    let mut search = Search { names: vec![name.to_owned()], ..Search::default() };
    search.collect_renamings(tokens.clone());
    search.visit(tokens.clone(), false);
    search.found
}

#[derive(Default)]
struct Search {
    /// The macro's own name, and those from `use lrgen::lalr_grammar as name`.
    names: Vec<String>,
    scope: Vec<String>,
    found: Vec<Invocation>,
}

impl Search {
    fn collect_renamings(&mut self, tokens: TokenStream) {
        use TokenTree::{Group, Ident};
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        for at in 0..tokens.len() {
            match &tokens[at..] {
                [Group(group), ..] => self.collect_renamings(group.stream()),
                [Ident(old), Ident(word), Ident(new), ..]
                    if *old == self.names[0] && word == "as" =>
                {
                    self.names.push(new.to_string());
                }
                _ => {}
            }
        }
    }

    fn visit(&mut self, tokens: TokenStream, in_macro_rules: bool) {
        use TokenTree::{Group, Ident, Punct};
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        // The name of the module or function whose body is the next pair of braces.
        let mut item = None;
        for at in 0..tokens.len() {
            match &tokens[..=at] {
                [.., Ident(name), Punct(bang), Group(body)]
                    if bang.as_char() == '!' && self.names.iter().any(|known| name == known) =>
                {
                    self.found.push(Invocation {
                        body: body.clone(),
                        range: name.span().byte_range(),
                        scope: self.scope.clone(),
                        is_template: in_macro_rules && has_metavariable(body.stream()),
                    });
                }
                [.., Ident(word), Punct(_), Ident(_), Group(body)] if word == "macro_rules" => {
                    self.visit(body.stream(), true);
                }
                [.., Group(group)] => {
                    let depth = self.scope.len();
                    if group.delimiter() == proc_macro2::Delimiter::Brace {
                        self.scope.extend(item.take());
                    }
                    self.visit(group.stream(), in_macro_rules);
                    self.scope.truncate(depth);
                }
                [.., Ident(word), Ident(name)] if word == "mod" || word == "fn" => {
                    item = Some(name.to_string());
                }
                [.., Punct(end)] if end.as_char() == ';' => item = None,
                _ => {}
            }
        }
    }
}

fn has_metavariable(tokens: TokenStream) -> bool {
    let mut after_dollar = false;
    tokens.into_iter().any(|token| {
        let is_dollar = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '$');
        let follows_dollar = std::mem::replace(&mut after_dollar, is_dollar);
        match token {
            TokenTree::Group(group) => follows_dollar || has_metavariable(group.stream()),
            TokenTree::Ident(_) => follows_dollar,
            _ => false,
        }
    })
}
