//! A fix for a diagnostic, as data: what to tell the user, and the edits that carry it out.

use crate::Place;

/// A change to the grammar that lrgen has tried, and that removes a fault and adds none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What to write and what follows from it, in the format of a diagnostic's help.
    pub text: String,
    /// Whether a tool may apply the fix unasked. It may not if the parser would then reject input
    /// that had a reading before, or if only the author can know that the fix is what was meant.
    pub is_automatic: bool,
    /// The edits, all of which must be made. Those at one place are listed in the order in which
    /// their texts should stand. The list is empty if the fix has to be made by hand.
    #[doc(hidden)]
    pub edits: Vec<Edit>,
}

/// One edit of a grammar's source. Only the front end knows where a [`Place`] is, so it is left to
/// a tool to find the bytes. All text is in the grammar's own dialect, and has no line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Adds a declaration on a line of its own.
    Declare {
        /// Where it goes.
        at: Anchor,
        /// The whole declaration: `%left "+";`.
        text: String,
    },
    /// Replaces a whole declaration.
    ReplaceDeclaration {
        /// A place in the old declaration.
        within: Place,
        /// The whole new declaration: `%algorithm ielr;`. If it is empty, the old one is removed.
        text: String,
    },
    /// Replaces the directive that opens a precedence declaration.
    ReplaceDirective {
        /// A name in the declaration.
        name: Place,
        /// The new directive: `%left`.
        text: String,
    },
    /// Adds names to a precedence declaration.
    AddNames {
        /// The name in the declaration that they follow.
        after: Place,
        /// The names, with spaces between them.
        text: String,
    },
    /// Replaces one name in a precedence declaration.
    ReplaceName {
        /// The old name.
        name: Place,
        /// The new name.
        text: String,
    },
    /// Adds a mark after an alternative's symbols, and before its action.
    Mark {
        /// The alternative.
        alternative: Place,
        /// The mark: `%prec PREFIX`, `%shift` or `%fork`.
        text: String,
    },
    /// Replaces an alternative, marks included, by any number of others. The core knows nothing of
    /// actions, so a tool must pass over the fix if the alternative has an action or a binding.
    ReplaceAlternative {
        /// The old alternative.
        alternative: Place,
        /// The new ones, each without a `|`. If there is none, the alternative is removed.
        texts: Vec<String>,
    },
    /// Puts an attribute on a rule or a template.
    AddAttribute {
        /// The rule's name, without parameters.
        rule: String,
        /// The rule's first alternative.
        alternative: Place,
        /// The attribute: `#[inline]`.
        text: String,
    },
    /// Removes a rule that the other edits have left without a use. A tool must pass over the fix
    /// if one of its alternatives has an action.
    RemoveRule {
        /// The rule's name.
        rule: String,
        /// Its alternatives.
        alternatives: Vec<Place>,
    },
}

/// Where a new declaration goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// After the declarations at the head of the grammar, and before its first rule.
    Head,
    /// Just before the declaration that holds this place.
    Before(Place),
    /// Just after the declaration that holds this place.
    After(Place),
}
