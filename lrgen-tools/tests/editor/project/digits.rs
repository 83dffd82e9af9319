lrgen::lalr_rules! {
    pub(crate) digits {
        /// Shared by two grammars.
        Digit: i64 -> Positive;
        Positive: i64 -> "+" => { 1 };
    }
}
