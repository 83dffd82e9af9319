lrgen::lalr_grammar! {
    %tokens char { name = 'n', "," = ',', "..." = '.', "(" = '(', ")" = ')' }
    Call -> name "(" Names ")" | name "(" Names "," "..." ")";
    Names -> Sep1<name, ",">;
}

fn main() {}
