lrgen::lalr_grammar! {
    %tokens char { word = 'w', "," = ',', ";" = ';' }
    Text -> Phrase*;
    Phrase -> word+ ";"?;
}

fn main() {}
