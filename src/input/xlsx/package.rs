//! The XML parts of a zipped Office file.

use std::collections::{BTreeSet, HashMap};
use std::io::{Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::{Error, Result, limits};

pub(super) struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The index of each part by its `key`.
    parts: HashMap<String, usize>,
    unpacked: usize,
}

/// What a part refers to. By each relation's id: its kind and the other part's path.
pub(super) struct Relations(HashMap<String, (String, String)>);

impl Relations {
    pub fn path(&self, id: &str) -> Option<&str> {
        self.0.get(id).map(|(_, path)| path.as_str())
    }

    pub fn paths(&self, wanted: &str) -> Vec<String> {
        let paths = self.0.values().filter(|(kind, _)| kind == wanted).map(|(_, path)| path.clone());
        paths.collect::<BTreeSet<_>>().into_iter().collect()
    }
}

pub(super) fn broken() -> Error {
    Error::Unreadable("the XLSX workbook or ZIP archive is broken or cut short".into())
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Package<'a>> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| broken())?;
        let count = archive.len();
        let part = |index| {
            Some((key(&String::from_utf8_lossy(archive.by_index_raw(index).ok()?.name_raw())), index))
        };
        let parts = (0..count).filter_map(part).collect();
        Ok(Package { archive, parts, unpacked: 0 })
    }

    pub fn has(&self, path: &str) -> bool {
        self.parts.contains_key(&key(path))
    }

    /// The part's text, or `None` if there is no such part. Stated sizes are not trusted.
    pub fn part(&mut self, path: &str) -> Result<Option<String>> {
        let Some(&index) = self.parts.get(&key(path)) else { return Ok(None) };
        let file = self.archive.by_index(index).map_err(|_| broken())?;
        let room = limits::UNPACKED_SIZE.most - self.unpacked;
        limits::UNPACKED_SIZE.check(self.unpacked.saturating_add(file.size() as usize))?;
        let mut bytes = Vec::new();
        file.take(room as u64 + 1).read_to_end(&mut bytes).map_err(|_| broken())?;
        self.unpacked += bytes.len();
        limits::UNPACKED_SIZE.check(self.unpacked)?;
        match encoding_rs::Encoding::for_bom(&bytes) {
            Some((encoding, _)) => Ok(Some(encoding.decode(&bytes).0.into_owned())),
            None => String::from_utf8(bytes).map(Some).map_err(|_| broken()),
        }
    }

    /// A part's relations. The empty path stands for the whole package.
    pub fn relations(&mut self, path: &str) -> Result<Relations> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let mut relations = HashMap::new();
        walk(&self.part(&format!("{folder}/_rels/{name}.rels"))?.unwrap_or_default(), |node| {
            if let Node::Open("Relationship", element) = node
                && let [Some(id), Some(kind), Some(target)] =
                    ["Id", "Type", "Target"].map(|name| element.get(name))
            {
                let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
                relations.insert(id, (kind, resolve(folder, &target)));
            }
            Ok(())
        })?;
        Ok(Relations(relations))
    }
}

/// Part names are the same in any letter case, with either slash, and with spaces escaped or not.
fn key(path: &str) -> String {
    path.replace('\\', "/").replace("%20", " ").trim_start_matches('/').to_lowercase()
}

fn resolve(folder: &str, target: &str) -> String {
    let target = target.replace('\\', "/").to_lowercase();
    let mut steps: Vec<&str> = if target.starts_with('/') { Vec::new() } else { folder.split('/').collect() };
    for step in target.split('/').filter(|step| !matches!(*step, "" | ".")) {
        if step == ".." {
            steps.pop();
        } else {
            steps.push(step);
        }
    }
    steps.join("/")
}

/// Names are without their namespace.
#[derive(Clone, Copy)]
pub(super) enum Node<'a> {
    Open(&'a str, Element<'a>),
    Close(&'a str),
    Text(&'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a>(&'a BytesStart<'a>);

impl Element<'_> {
    pub fn get(self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .map_while(|attribute| attribute.ok())
            .find(|a| a.key.local_name().as_ref() == name)?;
        Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
    }

    pub fn number(self, name: &str) -> Option<u32> {
        self.get(name)?.parse().ok()
    }

    pub fn is(self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

pub(super) fn walk(xml: &str, mut visit: impl FnMut(Node<'_>) -> Result<()>) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut depth = 0;
    loop {
        match reader.read_event().map_err(|_| broken())? {
            Event::Start(start) => {
                depth += 1;
                limits::NESTING.check(depth)?;
                visit(Node::Open(start.local_name().as_ref(), Element(&start)))?;
            }
            Event::End(end) => {
                depth = depth.saturating_sub(1);
                visit(Node::Close(end.local_name().as_ref()))?;
            }
            Event::Text(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(Node::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                visit(Node::Text(&quick_xml::escape::unescape(&entity).map_err(|_| broken())?))?;
            }
            Event::Eof if depth == 0 => return Ok(()),
            Event::Eof => return Err(broken()),
            _ => {}
        }
    }
}
