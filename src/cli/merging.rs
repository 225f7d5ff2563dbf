//! Reads an operator's parts into one model, and finds the file that each merged model belongs in.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use walkdir::WalkDir;

use super::outcome::Outcome;
use super::{delivery, files, sources, targets};
use crate::Options;
use crate::catalogue::entry::Entry;
use crate::catalogue::operator::OperatorName;
use crate::catalogue::{groups, merge};
use crate::model::Sheet;

pub(super) fn merged(entries: Vec<Entry>) -> Vec<Entry> {
    groups::parts_of_sheets(entries).into_par_iter().map(merge::merge).collect()
}

/// `stadtwerke-rinteln-gmbh-2025-01-01-provisional`. `None` without an operator.
fn stem(sheet: &Sheet) -> Option<String> {
    let parts = [
        Some(OperatorName::of(sheet.operator.as_deref()?).slug()).filter(|slug| !slug.is_empty()),
        sheet.valid_from.map(|date| date.to_string()),
        sheet.provisional.then(|| "provisional".into()),
    ];
    parts[0].is_some().then(|| parts.into_iter().flatten().collect::<Vec<String>>().join("-"))
}

/// The files with an extension below a folder, sorted.
pub(super) fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).min_depth(1).sort_by_file_name().into_iter();
    let visible = entries.filter_entry(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let paths = visible.filter_map(|entry| Some(entry.ok()?.into_path()));
    paths.filter(|path| files::extension(path) == extension && path.is_file()).collect()
}

/// The signed models in an output folder. Such a model stays the place of its sources, though a person
/// has renamed it or corrected its operator, or a later release reads another.
#[derive(Default)]
pub(super) struct SignedModels {
    by_source: HashMap<String, PathBuf>,
    by_stem: HashMap<String, PathBuf>,
}

impl SignedModels {
    pub fn in_folder(folder: &Path, extension: &str) -> SignedModels {
        let paths = files_in(folder, extension).into_par_iter();
        let models: Vec<_> =
            paths.filter_map(|path| Some((delivery::signed_model(&path)?.ok()?.sheet, path))).collect();
        let mut signed = SignedModels::default();
        for (sheet, path) in models {
            for hash in sheet.review.iter().flat_map(|review| review.hashes()) {
                signed.by_source.insert(hash.to_owned(), path.clone());
            }
            signed.by_stem.extend(stem(&sheet).map(|stem| (stem, path)));
        }
        signed
    }

    pub fn of_source(&self, sha256: &str) -> Option<&PathBuf> {
        self.by_source.get(sha256)
    }

    fn of(&self, entry: &Entry) -> Option<&PathBuf> {
        let by_source = entry.files.iter().find_map(|file| self.of_source(&file.sha256));
        by_source.or_else(|| self.by_stem.get(&stem(&entry.sheet)?))
    }
}

/// A file of its own for each model. Unless they are to be replaced, several may share a signed one.
pub(super) fn targets(
    entries: &[Entry],
    folder: &Path,
    extension: &str,
    signed: &SignedModels,
    replaces: bool,
) -> Vec<PathBuf> {
    // A model that was put into a year's folder stays there. Of two, the one nearer the top counts.
    let mut filed = files_in(folder, extension);
    filed.sort_by_key(|path| std::cmp::Reverse(path.components().count()));
    let filed: HashMap<OsString, PathBuf> =
        filed.into_iter().filter_map(|path| Some((path.file_name()?.to_owned(), path))).collect();
    let mut taken = HashSet::new();
    let mut take = |path: &PathBuf| taken.insert(path.to_string_lossy().to_lowercase());
    let own: Vec<Option<&PathBuf>> =
        entries.iter().map(|entry| signed.of(entry).filter(|path| take(path) || !replaces)).collect();
    let target = |(entry, own): (&Entry, Option<&PathBuf>)| {
        let file_stem = || {
            let name = entry.files.first().map_or("", |file| file.short_name()).replace(['<', '>'], "");
            Path::new(&name).with_extension("").to_string_lossy().into_owned()
        };
        let stem = stem(&entry.sheet).unwrap_or_else(file_stem);
        let names = (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}-{number}") });
        let mut paths = names.map(|name| {
            let name = format!("{name}.{extension}");
            filed.get(OsStr::new(&name)).cloned().unwrap_or_else(|| folder.join(name))
        });
        own.cloned().or_else(|| paths.find(&mut take)).unwrap_or_default()
    };
    entries.iter().zip(own).map(target).collect()
}

/// A model that lies among the parts is an earlier result only if the new one has all of its sections.
/// Otherwise it is a part itself.
pub(super) fn spare_part(output: &Path, merged: &Sheet) -> Outcome<()> {
    let Ok((existing, _)) = sources::load(output, &Options::default()) else { return Ok(()) };
    match stem(&existing) == stem(merged) && sections(&existing).is_subset(&sections(merged)) {
        true => Ok(()),
        false => Err(targets::is_input(output)),
    }
}

/// Whether an unsigned model has more than the one that is to replace it.
pub(super) fn would_lose_sections(output: &Path, merged: &Sheet) -> bool {
    sources::load(output, &Options::default()).is_ok_and(|(existing, _)| {
        existing.review.is_none() && !sections(&existing).is_subset(&sections(merged))
    })
}

pub(super) fn sections(sheet: &Sheet) -> BTreeSet<&'static str> {
    let fees = sheet.fee_lists().into_iter().filter(|(_, fees)| !fees.is_empty()).map(|(name, _)| name);
    let levy = (!sheet.concession_levy.is_empty()).then_some("concession_levy");
    sheet.tables().map(|(_, slot, _)| slot.path()).chain(fees).chain(levy).collect()
}
