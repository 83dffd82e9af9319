//! Small edits of a grammar that works, of the kinds that its author makes.

use fastrand::Rng;
use lrgen_core::grammar::{Draft, Expectation, NonterminalKind};
use lrgen_core::{Grammar, GrammarBuilder, ParsingTable, Place, Symbol};

/// The place of the alternative that an edit adds or changes. No file is long enough to have it.
pub const EDITED: Place = Place::new(u32::MAX as usize);
/// The place of the other alternative of a new rule.
const HELPER: Place = Place::new(u32::MAX as usize - 1);

/// A kind of edit.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Adds a copy of an alternative with one symbol dropped.
    Dropped,
    /// Makes a symbol optional, as `X?` does.
    Optional,
    /// Makes a symbol optional through a new rule. Its empty alternative and its use both count as
    /// the edit.
    OptionalRule,
    /// Adds an alternative of another rule.
    Copied,
    /// Adds an empty alternative.
    Empty,
    /// Adds a copy of an alternative with one symbol replaced by any other.
    Replaced,
}

impl Kind {
    pub const ALL: [Self; 6] = [
        Self::Dropped,
        Self::Optional,
        Self::OptionalRule,
        Self::Copied,
        Self::Empty,
        Self::Replaced,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Dropped => "dropped",
            Self::Optional => "optional",
            Self::OptionalRule => "opt-rule",
            Self::Copied => "copied",
            Self::Empty => "empty",
            Self::Replaced => "replaced",
        }
    }

    /// The grammar after one random edit, or `None` if the alternative that was drawn does not
    /// suit the kind.
    pub fn apply(self, mut builder: GrammarBuilder, rng: &mut Rng) -> Option<Grammar> {
        let (chosen, other) = (draw(&builder, rng)?, draw(&builder, rng)?);
        let (mut new, other) = (builder.drafts[chosen].clone(), builder.drafts[other].clone());
        let position = rng.choice(0..new.rhs.len());
        new.place = EDITED;
        match self {
            Self::Dropped if new.rhs.len() > 1 => _ = new.rhs.remove(position?),
            Self::Dropped => return None,
            Self::Optional => {
                new.rhs.remove(position?);
                builder.drafts[chosen].place = EDITED;
                builder.drafts.insert(chosen, new);
                return Some(builder.build().ok()?.0);
            }
            Self::OptionalRule => {
                let lhs = builder.nonterminal("optional");
                let symbol =
                    std::mem::replace(&mut builder.drafts[chosen].rhs[position?], lhs.into());
                builder.drafts[chosen].place = EDITED;
                builder.draft(Draft { lhs, rhs: vec![symbol], place: HELPER, ..Draft::default() });
                new = Draft { lhs, place: EDITED, ..Draft::default() };
            }
            Self::Copied if other.lhs != new.lhs && position.is_some() => new.lhs = other.lhs,
            Self::Copied => return None,
            Self::Empty => new = Draft { lhs: new.lhs, place: EDITED, ..Draft::default() },
            Self::Replaced => new.rhs[position?] = *rng.choice(&other.rhs)?,
        }
        // An action in the middle of a production cannot be used twice.
        if new.rhs.iter().any(|&symbol| is_action(&builder, symbol)) {
            return None;
        }
        // The new alternative goes anywhere among those of its rule.
        let siblings: Vec<usize> =
            (0..builder.drafts.len()).filter(|&i| builder.drafts[i].lhs == new.lhs).collect();
        let gap = rng.usize(..=siblings.len());
        let index = siblings.get(gap).copied().unwrap_or(siblings[siblings.len() - 1] + 1);
        builder.drafts.insert(index, new);
        Some(builder.build().ok()?.0)
    }
}

fn is_action(builder: &GrammarBuilder, symbol: Symbol) -> bool {
    matches!(symbol, Symbol::Nonterminal(rule)
        if builder.nonterminals[rule.index()].kind == NonterminalKind::MidRule)
}

/// The index of a random alternative that the author wrote.
fn draw(builder: &GrammarBuilder, rng: &mut Rng) -> Option<usize> {
    let index = rng.usize(..builder.drafts.len());
    (!is_action(builder, builder.drafts[index].lhs.into())).then_some(index)
}

/// A builder for the same grammar. The conflicts that it has are declared as expected.
pub fn reopen(grammar: &Grammar, table: &ParsingTable) -> GrammarBuilder {
    let mut builder = GrammarBuilder::new();
    builder.terminals = grammar.terminals().map(|id| grammar.terminal(id).clone()).collect();
    let rules = grammar.nonterminals().map(|id| grammar.nonterminal(id).clone());
    builder.nonterminals = rules.filter(|rule| rule.kind != NonterminalKind::Start).collect();
    builder.precedences = grammar.precedences().to_vec();
    builder.entries = grammar.entries().to_vec();
    builder.error = grammar.error_terminal();
    builder.settings = grammar.settings().clone();
    let counts = table.conflict_counts();
    let expect = |count| (count > 0).then_some(Expectation { count, place: Place::default() });
    builder.settings.shift_reduce = expect(counts.shift_reduce);
    builder.settings.reduce_reduce = expect(counts.reduce_reduce);
    for id in grammar.productions().filter(|&id| !grammar.is_start(id)) {
        let production = grammar.production(id);
        builder.draft(Draft {
            lhs: production.lhs,
            rhs: production.rhs.clone(),
            place: production.place,
            precedence: production.explicit_precedence.then_some(production.precedence),
            ..Draft::default()
        });
    }
    builder
}
