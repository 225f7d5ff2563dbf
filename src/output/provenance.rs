//! A model together with where its figures came from.

use schemars::JsonSchema;
use serde::Serialize;

use crate::catalogue::entry::{Entry, File};
use crate::model::{Figure, Place, Sheet, Status};
use crate::printable::printable;

/// The model with one more key.
#[derive(Serialize)]
pub(crate) struct Traced<'a> {
    #[serde(flatten)]
    sheet: &'a Sheet,
    provenance: Provenance,
}

/// Where the figures came from. Written with --provenance, and ignored on reading.
#[derive(Serialize, JsonSchema)]
pub(super) struct Provenance {
    source: SourceFile,
    /// Every part of a merged model. `source` is the first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(default)]
    sources: Vec<SourceFile>,
    figures: Vec<TracedFigure>,
    repairs: Vec<TracedRepair>,
}

/// The file that was read.
#[derive(Default, Serialize, JsonSchema)]
struct SourceFile {
    /// As it was named on the command line. Only the parts of a merged model have it.
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    /// The hash of its bytes, in hexadecimal.
    sha256: String,
    /// Its size.
    bytes: usize,
}

/// A figure of the model.
#[derive(Serialize, JsonSchema)]
struct TracedFigure {
    /// Its path in the model. The operands of a formula share one.
    path: String,
    value: Figure,
    status: Status,
    /// Left out for a figure that the sheet implies but does not print.
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Position>,
}

/// Damaged text and what was read in its stead.
#[derive(Serialize, JsonSchema)]
struct TracedRepair {
    printed: String,
    read_as: String,
    place: Position,
}

/// A place in the source. All numbers count from 1.
#[derive(Serialize, JsonSchema)]
pub(super) struct Position {
    /// The part of a merged model.
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    /// The page of a PDF or image, or the worksheet.
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<u32>,
    /// The line of a text file, or the row on the page.
    line: u32,
    /// In characters.
    column: usize,
    /// What stands there.
    text: String,
}

impl From<&Place> for Position {
    fn from(place: &Place) -> Position {
        Position {
            file: place.file.as_deref().map(printable),
            page: place.page,
            line: place.line,
            column: place.column(),
            text: place.text().to_owned(),
        }
    }
}

impl Traced<'_> {
    pub fn new(Entry { files, sheet }: &Entry) -> Traced<'_> {
        let mut figures = Vec::new();
        sheet.clone().visit_figures(&mut |path, figure| {
            figures.push(TracedFigure {
                path: path.to_string(),
                value: figure.value.into(),
                status: figure.status,
                place: figure.place.as_ref().map(Position::from),
            });
        });
        let repairs = sheet.source.repairs.iter().map(|repair| TracedRepair {
            printed: repair.printed.clone(),
            read_as: repair.read_as.clone(),
            place: Position::from(&repair.place),
        });
        let source = |file: &File, path| SourceFile { path, sha256: file.sha256.clone(), bytes: file.size };
        let parts = files.iter().filter(|_| files.len() > 1);
        let sources = parts.map(|file| source(file, Some(printable(&file.name)))).collect();
        let source = files.first().map(|file| source(file, None)).unwrap_or_default();
        Traced { sheet, provenance: Provenance { source, sources, figures, repairs: repairs.collect() } }
    }
}
