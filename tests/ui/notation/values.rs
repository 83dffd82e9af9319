lrgen::lalr_grammar! {
    %tokens char { "!" = '!', "?" = '?', digit: char = d @ '0'..='9' }
    pub Value: u32
        -> "!"
         | "?" Digit Digit
         | "!" "!" a:Digit a:Digit => { a }
         | "!" "?" x:(Digit | digit "!") => { x }
         | "?" "?" d:@Digit
         | "?" "!" =>? { Err(()) };
    Digit: u32 -> d:digit => { d as u32 };
    Digit: u8 -> "!" "!" "!" => { 0 };
}

fn main() {}
