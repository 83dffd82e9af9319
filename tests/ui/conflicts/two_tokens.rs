lrgen::lalr_grammar! {
    %tokens char { name = 'a'..='z', ":" = ':', "=" = '=', "{" = '{', "}" = '}' }
    Stmt -> Label ":" "{" "}" | Variable ":" "=" name;
    Label -> name;
    Variable -> name;
}

fn main() {}
