use crate::run::{Outcome, example};

#[test]
fn selects_filters_and_sorts() {
    let cases = [
        ("select name, moons where order in (3, 4,)", "Earth\t1\nMars\t2\n"),
        ("select order order by name -- all", "3\n4\n1\n2\n"),
        ("select name where name = 'Mars' or not moons > 0 and radius < 3000", "Mercury\nMars\n"),
        ("select name where (name = 'Mars' or moons = 0) and radius < 3000", "Mercury\n"),
    ];
    for (query, rows) in cases {
        assert_eq!(example("query", &[query]), Outcome::success(rows), "{query}");
    }
}

#[test]
fn an_error_is_drawn_under_its_text_also_after_a_wide_character() {
    let outcome = example("query", &["select name where name = 'é' and mass > 1"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(1), ""));
    let drawing = [
        "Error: the query does not fit the table",
        "   ╭─[ query:1:34 ]",
        "   │",
        " 1 │ select name where name = 'é' and mass > 1",
        "   │                                  ──┬─",
        "   │                                    ╰─── the columns are `name`, `order`, `moons`, `radius`",
        "───╯",
    ];
    assert_eq!(Vec::from_iter(outcome.stderr.lines().map(str::trim_end)), drawing);
}

#[test]
fn every_kind_of_error_is_located() {
    let cases = [
        ("", "1:1", "expected `select`, found end of input"),
        ("select name\nwhere moons > \n", "2:14", "expected `number` or `string`, found end"),
        ("select é", "1:8", "unexpected character `é`"),
        ("select name where name = 3", "1:19", "`name` holds text"),
        ("select name where moons = 4294967296", "1:27", "`4294967296` is not a valid `number`"),
    ];
    for (query, place, message) in cases {
        let Outcome { status, stderr, .. } = example("query", &[query]);
        assert_eq!(status, Some(1));
        assert!(
            stderr.contains(&format!("query:{place} ")) && stderr.contains(message),
            "{stderr}"
        );
    }
}
