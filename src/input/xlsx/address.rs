//! Cells and ranges as a workbook names them.

/// A row and a column, from 1.
pub(super) type Address = (u32, u32);

/// `B12` is row 12, column 2.
pub(super) fn address(name: &str) -> Option<Address> {
    let name = name.replace('$', "").to_ascii_uppercase();
    let (letters, digits) =
        name.split_at(name.find(|c: char| !c.is_ascii_uppercase()).filter(|end| *end > 0)?);
    let column = letters
        .bytes()
        .try_fold(0_u32, |sum, letter| sum.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1));
    Some((digits.parse().ok()?, column?))
}

pub(super) fn name((row, column): Address) -> String {
    let columns = std::iter::successors(column.checked_sub(1), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = columns.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    letters.iter().rev().collect::<String>() + &row.to_string()
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Range {
    pub first: Address,
    pub last: Address,
}

impl Range {
    /// `A1:B2`, or one cell.
    pub fn parse(text: &str) -> Option<Range> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let (first, last) = (address(first)?, address(last)?);
        (first.0 <= last.0 && first.1 <= last.1).then_some(Range { first, last })
    }

    pub fn contains(self, (row, column): Address) -> bool {
        (self.first.0..=self.last.0).contains(&row) && (self.first.1..=self.last.1).contains(&column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_go_there_and_back() {
        for text in ["A1", "Z9", "AA10", "XFD1048576"] {
            assert_eq!(name(address(text).unwrap()), text);
        }
    }
}
