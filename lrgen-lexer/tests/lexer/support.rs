//! Describes lexers briefly, and shows what they find as text.

use lrgen_core::{Diagnostic, Place, TerminalId};
use lrgen_lexer::{
    Condition, Define, Description, Entry, Layout, Lexer, Mode, ModeChange, ModeId, Pattern, build,
};
use lrgen_runtime::__private::{Found, Scanned, Scanner, Terminal};

/// A description in the making. The place of an entry is its number, from 1.
#[derive(Clone)]
pub struct Draft {
    pub description: Description,
    mode: ModeId,
}

impl Draft {
    pub fn new() -> Self {
        let mut description = Description::new(Place::new(0));
        description.terminal_names.push("$end".to_owned());
        Self { description, mode: ModeId::MAIN }
    }

    fn terminal_id(&mut self, name: &str) -> TerminalId {
        let names = &mut self.description.terminal_names;
        if !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
        TerminalId::new(self.terminal(name).0)
    }

    pub fn terminal(&self, name: &str) -> Terminal {
        Terminal(self.description.terminal_names.iter().position(|known| known == name).unwrap())
    }

    fn mode_id(&mut self, name: &str) -> ModeId {
        let modes = &mut self.description.modes;
        ModeId::new(modes.iter().position(|mode| mode.name == name).unwrap_or_else(|| {
            modes.push(Mode { name: name.to_owned(), place: Place::new(0) });
            modes.len() - 1
        }))
    }

    fn entry(mut self, name: Option<&str>, pattern: Pattern) -> Self {
        let terminal = name.map(|name| self.terminal_id(name));
        let place = Place::new(self.description.entries.len() + 1);
        self.description
            .entries
            .push(Entry { mode: self.mode, ..Entry::new(terminal, pattern, place) });
        self
    }

    fn change_last(mut self, change: impl FnOnce(&mut Entry)) -> Self {
        change(self.description.entries.last_mut().unwrap());
        self
    }

    pub fn token(self, name: &str, pattern: &str) -> Self {
        self.entry(Some(name), Pattern::Regex(pattern.to_owned()))
    }

    pub fn skip(self, pattern: &str) -> Self {
        self.entry(None, Pattern::Regex(pattern.to_owned()))
    }

    pub fn nested(self, open: &str, close: &str) -> Self {
        self.entry(None, Pattern::Nested { open: open.to_owned(), close: close.to_owned() })
    }

    /// Adds a literal for each of the texts between spaces.
    pub fn literals(self, texts: &str) -> Self {
        let add =
            |draft: Self, text: &str| draft.entry(Some(text), Pattern::Literal(text.to_owned()));
        texts.split(' ').fold(self, add)
    }

    pub fn define(mut self, name: &str, pattern: &str) -> Self {
        let (name, pattern) = (name.to_owned(), pattern.to_owned());
        self.description.defines.push(Define { name, pattern, place: Place::new(0) });
        self
    }

    /// Puts the entries that follow in a mode.
    pub fn mode(mut self, name: &str) -> Self {
        self.mode = self.mode_id(name);
        self
    }

    pub fn push(mut self, mode: &str) -> Self {
        let mode = self.mode_id(mode);
        self.change_last(|entry| entry.mode_change = ModeChange::Push(mode))
    }

    pub fn pop(self) -> Self {
        self.change_last(|entry| entry.mode_change = ModeChange::Pop)
    }

    pub fn scan(self) -> Self {
        self.change_last(|entry| entry.has_scan = true)
    }

    pub fn when(mut self, condition: fn(Vec<TerminalId>) -> Condition, names: &str) -> Self {
        let terminals = names.split(' ').map(|name| self.terminal_id(name)).collect();
        self.change_last(|entry| entry.condition = condition(terminals))
    }

    /// Turns on layout, with the terminals `;`, `>` and `<` and the brackets `(` and `)`.
    pub fn layout(mut self) -> Self {
        let [newline, indent, dedent, open, close] =
            [";", ">", "<", "(", ")"].map(|name| self.terminal_id(name));
        self.description.layout = Some(Layout { newline, indent, dedent, place: Place::new(0) });
        self.description.brackets.push((open, close));
        self
    }

    pub fn with(mut self, change: impl FnOnce(&mut Description)) -> Self {
        change(&mut self.description);
        self
    }

    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        build(&self.description).diagnostics
    }

    pub fn build(&self) -> Lexer {
        let built = build(&self.description);
        built.lexer.unwrap_or_else(|| panic!("{:#?}", built.diagnostics))
    }

    /// The terminals of a text, and each error as `Kind(text)`. It also checks that the scanner
    /// finds the same with trivia, and that the pieces then cover the text.
    pub fn read(&self, text: impl AsRef<[u8]>) -> String {
        let text = text.as_ref();
        self.show(text, pieces(&self.build(), text))
    }

    pub fn show(&self, text: &[u8], pieces: impl IntoIterator<Item = Scanned>) -> String {
        let show = |piece: Scanned| match piece.found {
            Found::Token(terminal, _) => self.description.terminal_names[terminal.0].clone(),
            Found::Error(error) => {
                format!("{:?}({})", error.kind, String::from_utf8_lossy(&text[piece.span()]))
            }
            Found::Trivia(_) => "_".to_owned(),
        };
        pieces.into_iter().map(show).collect::<Vec<_>>().join(" ")
    }
}

/// The tokens and errors of a text, checked against a run with trivia.
pub fn pieces(lexer: &Lexer, text: &[u8]) -> Vec<Scanned> {
    let tables = lexer.tables();
    let mut all: Vec<_> = Scanner::<_, true>::new(&tables, text).collect();
    let end = all.iter().try_fold(0, |end, piece| (piece.start == end).then_some(piece.end));
    assert_eq!(end, Some(text.len()), "gaps in {all:?}");
    all.retain(|piece| !matches!(piece.found, Found::Trivia(_)));
    assert_eq!(all, Scanner::<_, false>::new(&tables, text).collect::<Vec<_>>());
    all
}

/// A random element of a slice.
pub fn pick<T: Copy>(rng: &mut fastrand::Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}
