//! Writes a grammar of lrgen's notation as a Yacc file, so that Bison can build its table too.

use lrgen_core::{Grammar, PrecedenceId, Symbol, TerminalId};

/// Bison takes long over the canonical LR(1) table of a grammar with more productions.
const MAX_PRODUCTIONS: usize = 150;

/// The productions and the precedence, with the first entry point as the start symbol. What Yacc
/// lacks, such as `%shift`, is left out. A grammar that is large or uses `%end` gives `None`.
pub fn to_yacc(grammar: &Grammar) -> Option<String> {
    let uses_end = grammar
        .productions()
        .any(|id| grammar.production(id).rhs.contains(&TerminalId::END.into()));
    let is_small = grammar.productions().len() <= MAX_PRODUCTIONS;
    (is_small && !uses_end).then(|| with_actions(grammar, |_| String::new()))
}

/// The grammar with the C code that `action` gives for each production's number. Terminal `i` has the
/// token number `1000 + i`.
pub fn with_actions(grammar: &Grammar, action: impl Fn(usize) -> String) -> String {
    let name = |symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => format!(" T{}", terminal.index()),
        Symbol::Nonterminal(nonterminal) => format!(" n{}", nonterminal.index()),
    };
    let mut text = format!("%start{}\n%token NONE", name(&grammar.entries()[0].into()));
    text.extend(grammar.terminals().map(|t| format!("{} {}", name(&t.into()), 1000 + t.index())));

    let mut last_level = None;
    for (index, precedence) in grammar.precedences().iter().enumerate() {
        if last_level.replace(precedence.level) != Some(precedence.level) {
            text += &format!("\n{}", precedence.associativity.directive());
        }
        text += &format!(" P{index}");
        let has_it = |&id: &_| grammar.terminal(id).precedence == Some(PrecedenceId::new(index));
        text.extend(grammar.terminals().filter(has_it).map(|terminal| name(&terminal.into())));
    }

    text += "\n%%\n";
    for id in grammar.productions().filter(|&id| !grammar.is_start(id)) {
        let production = grammar.production(id);
        let body: String = production.rhs.iter().map(name).collect();
        let prec = production.precedence.map_or("NONE".to_owned(), |id| format!("P{}", id.index()));
        let dprec = production.preference.map(|rank| format!(" %dprec {rank}")).unwrap_or_default();
        let (lhs, action) = (name(&production.lhs.into()), action(id.index()));
        text += &format!("{lhs}:{body} %prec {prec}{dprec} {{ {action} }};\n");
    }
    text
}
