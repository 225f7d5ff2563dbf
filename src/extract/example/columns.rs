//! Examples that stand side by side, a column for each customer.

use super::statement::Statement;
use crate::document::Text;
use crate::transcript::Extent;

type Statements = Vec<(usize, Statement)>;

/// Each customer's statements; all in one if there are no such columns.
pub(super) fn part(text: &Text, statements: Statements) -> Vec<Statements> {
    let Some(columns) = customers(text, &statements) else { return vec![statements] };
    let mut parts: Vec<Statements> = columns.iter().map(|_| Vec::new()).collect();
    for (token, statement) in statements {
        let distance = |column: &usize| {
            text.extent(token).map_or(0.0, |own| (own.centre() - columns[*column].centre()).abs())
        };
        let nearest = (0..columns.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        parts[nearest.unwrap_or(0)].push((token, statement));
    }
    parts
}

/// The cells of a first row that has several annual quantities and nothing else.
fn customers(text: &Text, statements: &Statements) -> Option<Vec<Extent>> {
    let line = text.line_of(statements.first()?.0);
    let row = statements.iter().take_while(|(token, _)| text.line_of(*token) == line);
    let cell = |(token, statement): &(usize, Statement)| {
        text.extent(*token).filter(|_| matches!(statement, Statement::Quantity { is_energy: true, figure, .. } if figure.value > 100.into()))
    };
    let cells: Vec<Extent> = row.map(cell).collect::<Option<_>>()?;
    let is_one_table = statements.iter().all(|(token, _)| text.lines[text.line_of(*token)].cells > 1);
    (is_one_table
        && (2..=8).contains(&cells.len())
        && cells.windows(2).all(|pair| pair[0].right <= pair[1].left))
    .then_some(cells)
}
