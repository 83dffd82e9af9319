lrgen::lalr_grammar! {
    %lexer { skip " +", num: i64 = "[0-9]+" }
    pub Sum: i64 -> "sum" xs:num* => { xs.iter().sum() };
}

fn main() {
    let _: i64 = SumParser::new().parse_str("sum 1 2").unwrap();
}
