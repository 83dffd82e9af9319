//! The expansion of grammars that are half typed or mangled.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// Parsing the expansion is the slow part, so not every caller asks for it.
fn expand(grammar: TokenStream, must_parse: bool) -> String {
    let expansion = crate::expand::expand(crate::Invocation::read(quote!(lrgen { #grammar })));
    if must_parse && let Err(error) = syn::parse2::<syn::File>(without_actions(expansion.clone())) {
        panic!("{error}: the expansion is not Rust for\n{grammar}");
    }
    expansion.to_string()
}

/// Empties the blocks that come from the user: rustc recovers from a mistake in one.
fn without_actions(tokens: TokenStream) -> TokenStream {
    let mut after_function = 0;
    let mut strip = |tree| match tree {
        TokenTree::Ident(name) if is_action_name(&name.to_string()) => {
            after_function = 1;
            TokenTree::Ident(name)
        }
        TokenTree::Group(group) => {
            let is_body =
                group.delimiter() == Delimiter::Brace && std::mem::take(&mut after_function) == 1;
            let stream = if is_body { TokenStream::new() } else { without_actions(group.stream()) };
            Group::new(group.delimiter(), stream).into()
        }
        other => other,
    };
    tokens.into_iter().map(&mut strip).collect()
}

fn is_action_name(name: &str) -> bool {
    let number = name.strip_prefix("__action").or(name.strip_prefix("__reduce"));
    number.is_some_and(|number| number.parse::<usize>().is_ok())
}

fn rust_files(folder: &Path, files: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        match entry.path() {
            path if path.extension().is_some_and(|extension| extension == "rs") => files.push(path),
            path => rust_files(&path, files),
        }
    }
}

/// The grammars of the workspace's examples, each as its top-level tokens.
fn example_grammars() -> Vec<Vec<TokenTree>> {
    let mut files = Vec::new();
    rust_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples"), &mut files);
    files.sort();
    let (mut grammars, mut parts) = (Vec::new(), HashMap::new());
    for file in files {
        let tokens: TokenStream = std::fs::read_to_string(file).unwrap().parse().unwrap();
        for call in tokens.into_iter().collect::<Vec<_>>().windows(3) {
            let [TokenTree::Ident(name), _, TokenTree::Group(body)] = call else { continue };
            let body: Vec<_> = body.stream().into_iter().collect();
            match &body[..] {
                _ if name == "lalr_grammar" => grammars.push(body),
                [.., part, TokenTree::Group(rules)] if name == "lalr_rules" => {
                    parts.insert(part.to_string(), rules.stream());
                }
                _ => {}
            }
        }
    }
    assert!(!grammars.is_empty());
    grammars.into_iter().map(|grammar| with_parts(grammar, &parts)).collect()
}

/// Puts each part in the place of its `%include`, which only rustc could resolve.
fn with_parts(mut tokens: Vec<TokenTree>, parts: &HashMap<String, TokenStream>) -> Vec<TokenTree> {
    let find = |tokens: &[TokenTree], word| tokens.iter().position(|it| it.to_string() == word);
    while let Some(include) = find(&tokens, "include") {
        let end = include + find(&tokens[include..], ";").unwrap();
        let part = parts[&tokens[end - 1].to_string()].clone();
        tokens.splice(include - 1..=end, part);
    }
    tokens
}

/// Every prefix of the tokens; the last group, unless it is an action, may be cut short too.
fn cuts(tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut cuts = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        cuts.push(tokens[..index].to_vec());
        if let TokenTree::Group(group) = token
            && !is_action(tokens, index)
        {
            for inner in self::cuts(&group.stream().into_iter().collect::<Vec<_>>()) {
                let mut cut = Group::new(group.delimiter(), inner.into_iter().collect());
                cut.set_span(group.span());
                cuts.push([&tokens[..index], &[cut.into()]].concat());
            }
        }
    }
    cuts
}

fn is_action(tokens: &[TokenTree], index: usize) -> bool {
    let before: String =
        tokens[index.saturating_sub(6)..index].iter().map(ToString::to_string).collect();
    let follows_arrow =
        before.rsplit_once("=>").is_some_and(|(_, rest)| rest.len() < 2 || rest.ends_with('|'));
    follows_arrow
        && matches!(&tokens[index], TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

#[test]
fn a_grammar_cut_at_any_token_keeps_its_parser_and_actions_and_locates_its_errors() {
    for grammar in example_grammars() {
        // A large grammar takes longer for each cut, so it gets fewer.
        let all = cuts(&grammar);
        let step = 1 + all.len().pow(2) / 40_000;
        for cut in all.into_iter().step_by(step) {
            let tokens: TokenStream = cut.iter().cloned().collect();
            let (lowered, expansion) =
                (lrgen_syntax::read(tokens.clone()), expand(tokens.clone(), cut.len() % 16 == 0));
            for diagnostic in lowered.diagnostics.iter().filter(|_| !cut.is_empty()) {
                let (first, last) = lowered.places.spans(diagnostic.place);
                assert!(
                    !first.byte_range().is_empty() && first.start() <= last.start(),
                    "{diagnostic} in {tokens}"
                );
            }
            assert_eq!(lowered.grammar.is_none(), lowered.diagnostics.iter().any(|d| d.is_error()));
            assert!(lowered.grammar.is_some() || expansion.contains("compile_error"));
            let words: Vec<_> = cut.iter().map(ToString::to_string).collect();
            for pair in
                words.windows(2).filter(|pair| pair[0] == "pub" && !pair[1].starts_with('('))
            {
                assert!(expansion.contains(&format!("struct {}Parser", pair[1])), "{tokens}");
            }
            let last_action = (0..cut.len()).rfind(|&index| is_action(&cut, index));
            if let (Some(index), None) = (last_action, &lowered.grammar) {
                assert!(
                    expansion.contains(&words[index]),
                    "{} is lost from {tokens}",
                    words[index]
                );
            }
        }
    }
}

#[test]
fn a_mangled_grammar_still_expands_to_rust() {
    let mut rng = fastrand::Rng::with_seed(1);
    for grammar in example_grammars().iter().filter(|grammar| grammar.len() < 200) {
        for _ in 0..40 {
            let mut tokens = grammar.clone();
            for _ in 0..rng.usize(1..4) {
                let (here, there) = (rng.usize(..tokens.len()), rng.usize(..tokens.len()));
                match rng.u8(..3) {
                    0 => drop(tokens.remove(here)),
                    1 => tokens.insert(here, tokens[there].clone()),
                    _ => tokens.swap(here, there),
                }
            }
            assert!(expand(tokens.into_iter().collect(), true).contains("__Semantics"));
        }
    }
}
