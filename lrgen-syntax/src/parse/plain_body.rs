//! The symbols of the plain notation.

use super::Parser;
use crate::ast::{Expr, ExprKind, Item, Name};
use crate::token::Peek;

impl Parser<'_> {
    /// One symbol, or a pair of brackets with all between them.
    pub(super) fn plain_symbol(&mut self, items: &mut Vec<Item>) -> Option<()> {
        let Some((open, group, close)) = self.brackets() else {
            let name = self.name("a symbol")?;
            items.push(item(name));
            return Some(());
        };
        items.push(item(open));
        let message = self.inside(&group, |parser| {
            loop {
                let message = parser.message();
                if parser.cursor.at_end() {
                    return Some(message);
                }
                if parser.cursor.is(0, '|') && parser.at_body_end() {
                    let place = parser.here();
                    parser.needs_full_notation("groups; the terminal `|` must be quoted", place);
                    return None;
                }
                if parser.at_mark() {
                    return parser.expected("a symbol, since brackets are terminals here");
                }
                let first = items.len();
                parser.plain_symbol(items)?;
                items[first].message = message;
            }
        })?;
        items.push(Item { message, ..item(close) });
        Some(())
    }
}

fn item(name: Name) -> Item {
    Item::new(None, Expr { place: name.place, kind: ExprKind::Name(name) })
}
