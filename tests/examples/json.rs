#[path = "../../examples/json/fault.rs"]
mod fault;
#[path = "../../examples/json/grammar.rs"]
mod grammar;
#[path = "../../examples/json/value.rs"]
mod value;

use crate::run::{Outcome, example, file};
use value::{Number, Value};

#[test]
fn valid_text_is_summed_up() {
    let name = file("valid.json", "\r\n {\"a\": [1, -2.5e+3, \"é\\n\"], \"a\": {}}\t");
    let expected = Outcome::success("valid.json: valid JSON (values: 6, depth: 2)\n");
    assert_eq!(example("json", &[name]), expected);
}

#[test]
fn anything_else_has_a_line_a_column_and_a_cause() {
    let value = "expected `[`, `false`, `null`, `number`, `string`, `true` or `{`";
    let cases: [(&[u8], &str); 21] = [
        (b"", &format!("1:1: {value}, found end of input")),
        (b"[1,\r\n ]", &format!("2:2: {value}, found `]`")),
        (b"{\"a\" 1}", "1:6: expected `:`, found `number`"),
        (b"[] []", "1:4: expected end of input, found `[`"),
        (b"[1 \n", "1:3: expected `,` or `]`, found end of input"),
        (b"1\0", r"1:2: unexpected character `\0`"),
        (b"\x0c1", r"1:1: unexpected character `\u{c}`"),
        (b"+1", "1:1: unexpected character `+`"),
        (b"'a'", "1:1: strings are written in double quotes"),
        (b"\xEF\xBB\xBF{}", "1:1: JSON has no byte-order mark"),
        (b"[NaN]", "1:2: the only words are `true`, `false` and `null`"),
        (b"-01", "1:2: a number cannot have a leading zero"),
        (b"1.e3", "1:3: expected a digit"),
        (b"[\"a\\", "1:2: this string is never closed"),
        (b"\"\xC3\xA9\t\"", "1:3: U+0009 must be escaped in a string"),
        (b"\"\\\xC3\xA9\"", "1:2: unknown escape"),
        (br#""\u+123""#, r"1:2: `\u` needs four hexadecimal digits"),
        (br#""\uD800\u0041""#, "1:2: this surrogate is not half of a pair"),
        (br#""\uDC00""#, "1:2: this surrogate is not half of a pair"),
        (b"\n\"\xC3\xA9\xC0\xAF\"", "2:3: invalid UTF-8"),
        (b"\"\xED\xA0\x80\"", "1:2: invalid UTF-8"),
    ];
    for (text, message) in cases {
        let expected = Outcome::failure(1, &format!("invalid.json:{message}\n"));
        assert_eq!(example("json", &[file("invalid.json", text)]), expected);
    }
}

#[test]
fn nesting_is_limited_as_stated() {
    let nest = |open: &str, close: &str, levels: usize| {
        let text = format!("{}[]{}", open.repeat(levels - 1), close.repeat(levels - 1));
        example("json", &[file("deep.json", text)])
    };
    assert_eq!(nest(r#"{"a":0,"b":"#, "}", 1_000).status, Some(0));
    assert_eq!(nest("[", "]", 5_118).status, Some(0));
    assert_eq!(nest("[", "]", 5_120).status, Some(1));
    let message = "deep.json:1:5121: the input is nested too deeply: the depth limit is 5120\n";
    assert_eq!(nest("[", "]", 1_000_000), Outcome::failure(1, message));
}

#[test]
fn the_deepest_value_is_dropped_on_a_small_stack() {
    let text = "[".repeat(grammar::MAX_DEPTH - 2) + &"]".repeat(grammar::MAX_DEPTH - 2);
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    assert!(thread.spawn(move || grammar::parse(&text).is_ok()).unwrap().join().unwrap());
}

#[test]
fn bad_usage_is_not_bad_json() {
    assert_eq!(example("json", &[]), Outcome::failure(2, "usage: json FILE\n"));
    assert_eq!(example("json", &["absent.json"]).status, Some(2));
}

#[test]
fn numbers_keep_their_value() {
    let number = |text| match grammar::parse(text) {
        Ok(Value::Number(number)) => number,
        other => panic!("{other:?}"),
    };
    assert_eq!(number("-9223372036854775808"), Number::Integer(i64::MIN));
    assert_eq!(number("9223372036854775808"), Number::Float(2_f64.powi(63)));
    assert_eq!(number("1E999999999999999999999"), Number::Float(f64::INFINITY));
    assert!(matches!(number("-0"), Number::Float(zero) if zero.is_sign_negative()));
}

fn to_serde(value: Value<'_>) -> serde_json::Value {
    match value {
        Value::Null => ().into(),
        Value::Bool(value) => value.into(),
        Value::Number(Number::Integer(value)) => value.into(),
        Value::Number(Number::Float(value)) => value.into(),
        Value::String(value) => value.into(),
        Value::Array(elements) => elements.into_iter().map(to_serde).collect(),
        Value::Object(members) => members.into_iter().map(|(k, v)| (k, to_serde(v))).collect(),
    }
}

#[test]
fn agrees_with_serde_json_on_damaged_texts() {
    let texts = [
        r#"{"a": [true, false, null], "": {"a": 1, "a": [[], {}]}}"#,
        r#"["\"\\\/\b\f\n\r\t", "\u0000\u00e9é", "\uD834\uDd1E\uFFFF𝄞"]"#,
        "[0, -0, 10, -1.5, 0.25e1, 2E-1, 3e+0, 12345678, 0.1234567890123456789]",
    ];
    let alphabet: Vec<char> =
        "{}[],:\"\\/ubtnDd019-+.eE \t\n\r\0\u{1f}\u{7f}\u{a0}é".chars().collect();
    let mut rng = fastrand::Rng::with_seed(8259);
    let mut valid = 0;
    for _ in 0..30_000 {
        let mut text: Vec<char> = rng.choice(texts).unwrap().chars().collect();
        for _ in 0..rng.usize(..3) {
            let (start, new) = (rng.usize(..text.len()), *rng.choice(&alphabet).unwrap());
            text.splice(start..start + rng.usize(..2), rng.bool().then_some(new));
        }
        let text = String::from_iter(text);
        let theirs = match serde_json::from_str::<serde_json::Value>(&text) {
            // The RFC leaves the range of numbers open.
            Err(error) if error.to_string().starts_with("number out of range") => continue,
            result => result.ok(),
        };
        valid += usize::from(theirs.is_some());
        assert_eq!(grammar::parse(&text).ok().map(to_serde), theirs, "{text}");
    }
    assert!((10_000..25_000).contains(&valid), "{valid}");
}
