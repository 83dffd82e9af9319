//! Recognises misspelt keywords and operators.

/// Whether a word is one typo from a keyword: a letter added, left out or mistyped, two letters
/// swapped, or the wrong case. Every short word is that near to some keyword, so a mistyped or
/// missing letter counts only in a longer one.
pub(crate) fn is_near_miss(word: &[u8], keyword: &str) -> bool {
    let keyword = keyword.as_bytes();
    if word.len().abs_diff(keyword.len()) > 1
        || word.len().min(keyword.len()) < 2
        || word == keyword
        || ![word, keyword].iter().all(|text| text[0].is_ascii_alphabetic())
    {
        return false;
    }
    let is_same = |pair: &(&u8, &u8)| pair.0.eq_ignore_ascii_case(pair.1);
    let prefix = word.iter().zip(keyword).take_while(is_same).count();
    let (found, meant) = (&word[prefix..], &keyword[prefix..]);
    let suffix = found.iter().rev().zip(meant.iter().rev()).take_while(is_same).count();
    match (&found[..found.len() - suffix], &meant[..meant.len() - suffix]) {
        ([], []) | ([_], []) => true,
        ([], [_]) | ([_], [_]) => keyword.len() > 2,
        (&[a, b], swapped) => swapped.eq_ignore_ascii_case(&[b, a]),
        _ => false,
    }
}

/// Whether two operators are easily mixed up: `=` and `==`, `:` and `:=`, `!=` and `~=`, `===` and
/// `==`.
pub(crate) fn is_similar_sign(found: &[u8], meant: &str) -> bool {
    let is_sign = |text: &[u8]| text.iter().all(u8::is_ascii_punctuation);
    is_sign(found)
        && is_sign(meant.as_bytes())
        && match (found, meant.as_bytes()) {
            ([a], [b, c]) | ([b, c], [a]) => a == b && (a == c || *a == b':'),
            ([a, b], [c, d]) => a == c || b == d || (a, b) == (d, c),
            ([a, b, _], [c, d]) => (a, b) == (c, d),
            _ => false,
        }
}

#[cfg(test)]
mod tests {
    use super::is_near_miss;

    #[test]
    fn one_typo_is_near_and_two_are_not() {
        for word in ["whlie", "whil", "whille", "whale", "WHILE", "hwile"] {
            assert!(is_near_miss(word.as_bytes(), "while"), "{word}");
        }
        for word in ["while", "whi", "wheel", "", "w", "1hile"] {
            assert!(!is_near_miss(word.as_bytes(), "while"), "{word}");
        }
        assert!(
            is_near_miss(b"fi", "if") && is_near_miss(b"iff", "if") && !is_near_miss(b"id", "if")
        );
    }
}
