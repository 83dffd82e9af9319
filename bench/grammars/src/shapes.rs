//! Generated Yacc grammars. They have no precedence, so that every peer takes them.

/// The size at which [`language`] has about 600 productions.
pub const USUAL: usize = 57;

fn each(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// A language with tiers of operators, and `size` families of statements, with lists and options.
pub fn language(size: usize) -> String {
    const TIERS: usize = 8;
    let keywords = each(size, |i| format!("%token KEY{i} WITH{i}\n"));
    let operators = each(TIERS, |i| format!("%token OP{i} DUAL{i}\n"));
    let tiers = each(TIERS, |i| {
        let next = i + 1;
        format!("e{i}: e{i} OP{i} e{next} | e{i} DUAL{i} e{next} | e{next};\n")
    });
    let families = each(size, |i| {
        format!(
            "statement: family{i};
             family{i}: KEY{i} NAME option{i} ';' | KEY{i} '(' list{i} ')' option{i} block;
             option{i}: %empty | WITH{i} e0;
             list{i}: item{i} | list{i} ',' item{i};
             item{i}: NAME | NAME '=' e0 | WITH{i} NAME ':' NUMBER;\n"
        )
    });
    format!(
        "%token NAME NUMBER\n{keywords}{operators}%%
         statements: %empty | statements statement;
         block: '{{' statements '}}';
         {families}{tiers}
         e{TIERS}: NAME | NUMBER | '(' e0 ')' | NAME '(' arguments ')';
         arguments: e0 | arguments ',' e0;\n"
    )
}

/// [`language`], with a dangling `else` and an ambiguous operator.
pub fn conflicting(size: usize) -> String {
    language(size)
        + "statement: \"if\" e0 ':' statement | \"if\" e0 ':' statement \"else\" statement;
           e0: e0 '?' e0;\n"
}

/// Each rule is just the next.
pub fn chain(length: usize) -> String {
    let links = each(length, |i| format!("a{i}: a{};\n", i + 1));
    format!("%%\n{links}a{length}: 'x' | '(' a0 ')';\n")
}

/// One rule with many alternatives, over ten terminals.
pub fn alternatives(count: usize) -> String {
    let spell = |i: usize| i.to_string().chars().map(|d| format!("'{d}' ")).collect::<String>();
    format!(
        "%%\nlist: %empty | list word;\n{}",
        each(count, |i| format!("word: {}';';\n", spell(i)))
    )
}

/// A list of words, each a terminal of its own, so that each is a lookahead of each.
pub fn terminals(count: usize) -> String {
    let tokens = each(count, |i| format!("%token T{i}\n"));
    format!("{tokens}%%\nlist: %empty | list word;\n{}", each(count, |i| format!("word: T{i};\n")))
}
