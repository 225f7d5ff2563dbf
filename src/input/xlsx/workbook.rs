//! What all worksheets share.

use super::package::{Node, Package, broken, walk};
use super::strings::{self, Run, unescape};
use super::styles::{Palette, Styles};
use crate::{Error, Result, limits};

const USUAL_PATH: &str = "xl/workbook.xml";

#[derive(Default)]
pub(super) struct Workbook {
    /// The name and the part of each visible worksheet.
    pub sheets: Vec<(String, String)>,
    pub strings: Vec<Vec<Run>>,
    pub styles: Styles,
    pub palette: Palette,
    pub from_1904: bool,
    /// It asks to be calculated when it is opened, as a program does that cannot calculate.
    pub recalculates: bool,
    /// It was saved with results that are not up to date.
    pub is_stale: bool,
}

impl Workbook {
    pub fn read(package: &mut Package<'_>) -> Result<Workbook> {
        let named = package.relations("")?.paths("officeDocument").into_iter().next();
        let path = named.filter(|_| !package.has(USUAL_PATH)).unwrap_or(USUAL_PATH.into());
        let xml =
            package.part(&path)?.filter(|_| path.ends_with(".xml")).ok_or_else(|| no_workbook(package))?;
        let relations = package.relations(&path)?;
        let (mut workbook, mut is_workbook) = (Workbook::default(), false);
        walk(&xml, |node| {
            match node {
                Node::Open("workbook", _) => is_workbook = true,
                Node::Open("workbookPr", element) => workbook.from_1904 |= element.is("date1904"),
                Node::Open("sheet", sheet) if sheet.get("state").is_none_or(|state| state == "visible") => {
                    if let Some((name, id)) = sheet.get("name").zip(sheet.get("id")) {
                        workbook
                            .sheets
                            .push((unescape(&name), relations.path(&id).ok_or_else(broken)?.to_owned()));
                    }
                }
                Node::Open("calcPr", settings) => {
                    workbook.recalculates = settings.is("fullCalcOnLoad");
                    workbook.is_stale =
                        settings.get("calcCompleted").is_some() && !settings.is("calcCompleted");
                    // Without the flag, the results of a program that cannot calculate are placeholders still.
                    workbook.recalculates |= settings.get("calcMode").as_deref() == Some("manual")
                        && settings.get("calcOnSave").is_some()
                        && !settings.is("calcOnSave");
                }
                _ => {}
            }
            limits::PAGES.check(workbook.sheets.len())
        })?;
        if !is_workbook {
            return Err(no_workbook(package));
        }
        let mut part = |kind: &str| match relations.paths(kind).first() {
            Some(path) => package.part(path).map(Option::unwrap_or_default),
            None => Ok(String::new()),
        };
        let styles = part("styles")?;
        workbook.palette = Palette::parse(&part("theme")?, &styles)?;
        workbook.styles = Styles::parse(&styles, &workbook.palette)?;
        workbook.strings = strings::shared(&part("sharedStrings")?, &workbook.palette)?;
        Ok(workbook)
    }
}

fn no_workbook(package: &Package<'_>) -> Error {
    Error::Unreadable(if package.has("word/document.xml") {
        "the file is a Word document; save it as PDF".into()
    } else if package.has("content.xml") {
        "the file is an OpenDocument file; save it as XLSX or PDF".into()
    } else {
        "the file is a ZIP archive and no XLSX workbook; unpack it first".into()
    })
}
