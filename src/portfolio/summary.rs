//! How a list of delivery points came out.

use std::fmt;

use rust_decimal::Decimal;

use crate::model::german;
use crate::printable::counted;

/// The counts and sums of a priced list. Amounts are net euros.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The rows that were priced.
    pub priced: usize,
    /// Those of them that have a warning.
    pub warned: usize,
    /// The rows that have an error.
    pub failed: usize,
    /// The sum of the priced rows.
    pub net: Decimal,
    /// The rows whose billed amount is right, to a cent for each amount in it.
    pub agreeing: usize,
    /// The rows that were billed more than that.
    pub overbilled_rows: usize,
    /// By how much in all.
    pub overbilled: Decimal,
    /// The rows that were billed less.
    pub underbilled_rows: usize,
    /// By how much in all, as a positive amount.
    pub underbilled: Decimal,
    /// The headers of the columns that only pass through.
    pub unused_columns: Vec<String>,
    /// Doubts about the file as a whole.
    pub warnings: Vec<String>,
}

impl Summary {
    /// Whether every row was priced and every invoice agrees.
    pub fn is_clean(&self) -> bool {
        self.failed + self.overbilled_rows + self.underbilled_rows == 0
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, net) = (counted(self.priced, "row"), german(self.net));
        write!(
            f,
            "{rows} priced at {net} EUR net, {} of them with a warning; {} with an error",
            self.warned, self.failed
        )?;
        let compared = self.agreeing + self.overbilled_rows + self.underbilled_rows;
        if compared > 0 {
            write!(f, "\n{} compared: {} agree, ", counted(compared, "invoice"), self.agreeing)?;
            write!(f, "{} overbilled by {} EUR, ", self.overbilled_rows, german(self.overbilled))?;
            write!(f, "{} underbilled by {} EUR", self.underbilled_rows, german(self.underbilled))?;
        }
        Ok(())
    }
}
