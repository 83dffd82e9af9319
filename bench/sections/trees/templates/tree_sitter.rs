pub type Parsed = tree_sitter::Tree;

pub struct Parser(tree_sitter::Parser);

impl Parser {
    pub fn new() -> Self {
        let mut parser = tree_sitter::Parser::new();
        parser.set_language(&tree_sitter_python::LANGUAGE.into()).expect("the versions match");
        Self(parser)
    }

    pub fn parse(&mut self, text: &str) -> Parsed {
        self.0.parse(text, None).expect("nothing cancels the parse")
    }
}

/// The outermost nodes that are errors or missing.
pub fn errors(tree: &Parsed) -> usize {
    let (mut count, mut pending) = (0, vec![tree.root_node()]);
    while let Some(node) = pending.pop() {
        if node.is_error() || node.is_missing() {
            count += 1;
        } else if node.has_error() {
            pending.extend(node.children(&mut node.walk()));
        }
    }
    count.max(tree.root_node().has_error().into())
}
