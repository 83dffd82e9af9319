//! Small random Yacc grammars, dense in the things that table construction can get wrong: empty
//! and useless rules, cycles, mid-rule actions, and every kind of precedence.

use fastrand::Rng;

const TERMINALS: [&str; 5] = ["'a'", "'b'", "'c'", "'d'", "error"];
const NONTERMINALS: [&str; 6] = ["s", "t", "u", "v", "w", "x"];
const LEVELS: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

/// The text of a grammar, which depends on the seed alone.
pub fn grammar(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let terminals = &TERMINALS[..random.usize(2..=TERMINALS.len())];
    let nonterminals = &NONTERMINALS[..random.usize(1..=NONTERMINALS.len())];

    let mut ranked = [terminals, &["MARK"]].concat();
    random.shuffle(&mut ranked);
    ranked.truncate(random.usize(..=ranked.len()));
    let mut text = String::new();
    for level in ranked.chunks(random.usize(1..=2)) {
        text += &format!("{} {}\n", random.choice(LEVELS).unwrap(), level.join(" "));
    }

    text += "%%\n";
    for lhs in nonterminals {
        for _ in 0..random.usize(2..=4) {
            let length = random.choice([0, 1, 1, 2, 2, 3, 3, 4]).unwrap();
            let mut body: Vec<&str> = (0..length)
                .map(|_| match random.u8(..20) {
                    0 => "{}",
                    1..=10 => random.choice(terminals).unwrap(),
                    _ => random.choice(nonterminals).unwrap(),
                })
                .collect();
            if let Some(name) = random.choice(&ranked).filter(|_| random.u8(..6) == 0) {
                body.extend(["%prec", name]);
            }
            text += &format!("{lhs}: {};\n", body.join(" "));
        }
    }
    text
}
