lrgen::lalr_rules! {
    pub(crate) atoms {
        %missing number => { 0 };

        /// What binds tightest.
        Atom: Amount -> Digit/*other*/:Digit => { Amount(Digit/*other*/) }
            | "-" inner:Atom %prec UNARY => { *count += 2; negated(inner) };
        #[cfg(any())]
        Off -> Term Atom;
        /// One or more.
        Several<T, Mode>: Vec<T> -> Sep1<T, ","> | "," Sep1<T, ","> %if Mode != strict;
    }
}
