use std::ops::Range;

use crate::chars;

type Span = Range<usize>;

lrgen::lalr_grammar! {
    %tokens char { "a" = 'a', "b" = 'b', "!" = '!', "[" = '[', "]" = ']' }
    pub Framed: Vec<Span> -> "[" Padded "]";
    Padded: Vec<Span> -> left:Gap a:@"a" bs:@"b"* bang:Bang right:@Gap
        => |span| { vec![span, left, a.1, bs.1, bang, right.1] };
    Gap: Span -> => |span| { span };
    #[inline]
    Bang: Span -> "!"? => |span| { span };
}

#[test]
fn empty_symbols_do_not_stretch_a_span() {
    let spans = FramedParser::new().parse_spanned(chars("[  a  ]")).unwrap();
    assert_eq!(spans, [3..4, 1..1, 3..4, 4..4, 4..4, 4..4]);
    let spans = FramedParser::new().parse_spanned(chars("[ a b b ! ]")).unwrap();
    assert_eq!(spans, [2..9, 1..1, 2..3, 4..7, 8..9, 9..9]);
}

#[test]
fn a_token_of_no_width_is_still_a_token() {
    let tokens = [('[', 0..1), ('a', 3..3), ('b', 5..6), (']', 8..9)];
    assert_eq!(FramedParser::new().parse_spanned(tokens).unwrap()[0], 3..6);
}
