mod templates {
    lrgen::lalr_grammar! {
        %tokens char { "a" = 'a', "," = ',' }
        pub Start -> Pair<"a"> | Pair | Start<"a"> | Sep<"a">;
        Pair<A, A> -> A A;
        pub Public<X> -> X Missing;
    }
}

mod endless {
    lrgen::lalr_grammar! {
        %tokens char { "a" = 'a' }
        pub Start -> Grow<"a">;
        Grow<X> -> X | "a" Grow<(X X)>;
    }
}

mod recursive {
    lrgen::lalr_grammar! {
        %tokens char { "a" = 'a' }
        pub Start -> List;
        #[inline]
        List -> "a" | List "a";
    }
}

mod exploding {
    lrgen::lalr_grammar! {
        %tokens char { "0" = '0', "1" = '1' }
        pub Start -> Byte Byte Byte Byte;
        #[inline]
        Byte -> Bit Bit Bit Bit Bit Bit Bit Bit;
        #[inline]
        Bit -> "0" | "1";
    }
}

mod no_entry {
    lrgen::lalr_grammar! {
        %tokens char { "a" = 'a' }
        Only<X> -> X "a";
    }
}

fn main() {}
