//! A model with the files that it was read from.

use crate::digest::sha256;
use crate::model::Sheet;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct File {
    /// Its path as results show it.
    pub name: String,
    pub sha256: String,
    pub size: usize,
}

impl File {
    pub fn new(name: String, bytes: &[u8]) -> File {
        File { name, sha256: sha256(bytes), size: bytes.len() }
    }

    /// Its name without folders, which is the same from any directory.
    pub fn short_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or_default()
    }

    pub fn folder(&self) -> &str {
        self.name.rsplit_once('/').map_or("", |(folder, _)| folder)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Entry {
    /// One, or each part of a merged model.
    pub files: Vec<File>,
    pub sheet: Sheet,
}

impl Entry {
    /// `a.pdf`, or `slp.pdf + rlm.pdf`.
    pub fn name(&self) -> String {
        self.file_names().join(" + ")
    }

    pub fn file_names(&self) -> Vec<&str> {
        self.files.iter().map(|file| file.name.as_str()).collect()
    }

    /// The operator, or the files where the sheet names none.
    pub fn owner(&self) -> String {
        self.sheet.operator.clone().unwrap_or_else(|| self.name())
    }
}
