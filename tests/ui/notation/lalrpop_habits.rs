// Each habit gets one error, and rustc adds none about the actions or the calls.

mod in_actions {
    lrgen::lalr_grammar! {
        %tokens char { "+" = '+', digit: char = d @ '0'..='9' }
        pub Op: char -> t:"+" => { t };
        pub Inferred: char -> d:Untyped => { d };
        Untyped -> digit;
        pub Short: Option<char> -> digit => { Some(<>) } | "+" digit => { Some(<>) };
    }
}

mod in_alternatives {
    lrgen::lalr_grammar! {
        %tokens char { "+" = '+', "(" = '(', ")" = ')', digit = '0'..='9' }
        pub Sum: u32
            -> #[precedence(level = "0")] Value<"any">
             | #[precedence(level = "1")] #[assoc(side = "left")] <a:Sum> "+" <b:Sum> => { a + b };
        Value<Mode>: u32
            -> <l:@L> digit <r:@R> => { u32::try_from(r - l).unwrap() }
             | "(" <Sum> ")" if Mode != "bare"
             | "(" e:! ")" => { e.dropped_tokens.len() as u32 }
             | "(" ")" => 0;
    }
}

mod whole_file {
    lrgen::lalr_grammar! {
        use crate::ast::{Expr, Tok};

        grammar<'input>(names: &mut Names<'input>);

        extern {
            type Location = usize;
            enum Tok<'input> { "-" => Tok::Minus, Name => Tok::Name(<&'input str>) }
        }

        pub Expr: Box<Expr> = { "-" <Expr> => Box::new(Expr::Neg(<>)), Atom };
        Atom: Box<Expr> = <n:Name> => names.find(n);
    }
}

fn main() {
    let _: Option<char> = in_actions::ShortParser::new().parse("1".chars()).unwrap();
}
