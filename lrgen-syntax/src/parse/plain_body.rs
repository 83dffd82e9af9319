//! The symbols of the plain notation.

use super::Parser;
use crate::ast::{Expr, ExprKind, Item, Name};

impl Parser<'_> {
    /// One symbol, or a pair of brackets with all between them.
    pub(super) fn plain_symbol(&mut self, items: &mut Vec<Item>) -> Option<()> {
        let Some((open, group, close)) = self.brackets() else {
            let name = self.name("a symbol")?;
            items.push(item(name));
            return Some(());
        };
        items.push(item(open));
        self.inside(&group, |parser| {
            while !parser.cursor.at_end() {
                if parser.cursor.is(0, '|') && parser.at_body_end() {
                    let place = parser.here();
                    parser.needs_full_notation("groups; the terminal `|` must be quoted", place);
                    return None;
                }
                if ["empty", "prec", "shift"].iter().any(|mark| parser.at_keyword(mark)) {
                    return parser.expected("a symbol, since brackets are terminals here");
                }
                parser.plain_symbol(items)?;
            }
            Some(())
        })?;
        items.push(item(close));
        Some(())
    }
}

fn item(name: Name) -> Item {
    Item { binding: None, expr: Expr { place: name.place, kind: ExprKind::Name(name) } }
}
