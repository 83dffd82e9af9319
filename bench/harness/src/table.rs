/// A Markdown table, padded so that it also reads well in a terminal.
pub struct Table {
    caption: String,
    /// The header first.
    rows: Vec<Vec<String>>,
}

/// `value` as a multiple of `base`.
pub fn ratio(value: f64, base: f64) -> String {
    format!("{:.2}×", value / base)
}

impl Table {
    pub fn new(caption: impl Into<String>, header: &[&str]) -> Self {
        Self {
            caption: caption.into(),
            rows: vec![header.iter().map(|&cell| cell.into()).collect()],
        }
    }

    pub fn row(&mut self, label: impl Into<String>, cells: impl IntoIterator<Item = String>) {
        let row: Vec<_> = [label.into()].into_iter().chain(cells).collect();
        assert_eq!(row.len(), self.rows[0].len(), "a row is as long as the header");
        self.rows.push(row);
    }

    /// Prints nothing if there is only the header.
    pub fn print(&self) {
        let [header, body @ ..] = self.rows.as_slice() else { return };
        if body.is_empty() {
            return;
        }
        let width = |column: usize| {
            self.rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max)
        };
        let widths: Vec<_> = (0..header.len()).map(width).collect();
        let rule = widths.iter().map(|&width| "-".repeat(width)).collect();
        println!("{}\n", self.caption);
        for row in [header, &rule].into_iter().chain(body) {
            for (cell, width) in row.iter().zip(&widths) {
                print!("| {cell:width$} ");
            }
            println!("|");
        }
        println!();
    }
}
