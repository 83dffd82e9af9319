//! What `%syntax` lowers to: the kinds of a grammar's trees, how its productions build them, and the
//! types of the generated module.

use lrgen_runtime::__private::{KindId, Marking, RoleId};
use proc_macro2::{Ident, Span, TokenStream};

/// All that the macro needs for a grammar with `%syntax`.
pub struct SyntaxProgram {
    pub module: Ident,
    /// That of the most visible entry point.
    pub visibility: TokenStream,
    /// By [`KindId`]: `Error`, `Trivia`, the kinds of nodes, and then those of tokens and named skips.
    pub kinds: Vec<Kind>,
    /// By terminal.
    pub terminal_kinds: Vec<KindId>,
    /// By entry of `%lexer`; empty if no skip has a name.
    pub skip_kinds: Vec<KindId>,
    /// By entry point: the kind of the root where its rule makes no node itself.
    pub root_kinds: Vec<KindId>,
    /// By production; empty if the grammar could not be built.
    pub productions: Vec<ProductionPlan>,
    /// Two roles, and the role that has the bindings of both.
    pub unions: Vec<[RoleId; 3]>,
    pub structs: Vec<NodeStruct>,
    pub enums: Vec<RuleEnum>,
}

/// A variant of the generated `Kind`.
pub struct Kind {
    pub name: String,
    pub span: Span,
    /// Doc comments from the grammar, as attributes.
    pub docs: TokenStream,
    /// A line that says what it is.
    pub summary: String,
}

/// What a production does to the tree.
#[derive(Default)]
pub struct ProductionPlan {
    /// The kind of its node, if it makes one.
    pub kind: Option<KindId>,
    pub markings: Vec<Marking>,
}

/// The struct for a kind of node.
pub struct NodeStruct {
    pub kind: KindId,
    pub methods: Vec<Method>,
}

/// The method for a binding.
pub struct Method {
    pub name: Ident,
    pub docs: TokenStream,
    /// The roles that have the binding.
    pub roles: Vec<RoleId>,
    /// Whether it can stand for more than one child.
    pub repeats: bool,
    pub child: ChildType,
}

/// What a method returns for each child.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChildType {
    /// A `SyntaxNode`.
    Any,
    Struct(KindId),
    /// The enum with this index in [`SyntaxProgram::enums`].
    Enum(usize),
}

/// The enum for a rule with several kinds.
pub struct RuleEnum {
    pub name: String,
    pub span: Span,
    pub docs: TokenStream,
    /// The name of its rule.
    pub rule: String,
    /// In ascending order.
    pub kinds: Vec<KindId>,
}
