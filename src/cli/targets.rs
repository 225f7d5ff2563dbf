//! Names the files in an output folder, so that no two sheets share one.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::files;
use super::outcome::{Failure, Outcome};
use super::sources::Source;
use crate::catalogue::entry::File;
use crate::digest::sha256;

/// For each source the shortest name that is its own: `a.yaml`, `a.pdf.yaml`, `2025/a.yaml`, `2025/a.pdf.yaml`.
pub(super) fn in_folder(folder: &Path, sources: &[Source], extension: &str) -> Outcome<Vec<PathBuf>> {
    let paths: Vec<PathBuf> = sources.iter().map(|source| files::identity(&source.path)).collect();
    let shared = paths.first().and_then(|first| {
        first.ancestors().skip(1).find(|ancestor| paths.iter().all(|path| path.starts_with(ancestor)))
    });
    let choices = sources.iter().zip(&paths).map(|(source, path)| {
        let long = shared.and_then(|shared| path.strip_prefix(shared).ok()).unwrap_or(&source.relative);
        [&source.relative, long]
            .map(|name| [name.with_extension(extension), name.with_added_extension(extension)])
    });
    let choices: Vec<[[PathBuf; 2]; 2]> = choices.collect();
    let mut levels = vec![0; sources.len()];
    loop {
        let name = |index: usize| &choices[index].as_flattened()[levels[index]];
        // Without case, since many file systems do not tell it apart.
        let mut claims: HashMap<String, Vec<usize>> = HashMap::new();
        for index in 0..sources.len() {
            claims.entry(name(index).to_string_lossy().to_lowercase()).or_default().push(index);
        }
        let mut clashing: Vec<usize> =
            claims.into_values().filter(|rivals| rivals.len() > 1).flatten().collect();
        clashing.sort_unstable();
        let Some(&first) = clashing.first() else {
            return Ok((0..sources.len()).map(|index| folder.join(name(index))).collect());
        };
        clashing.retain(|index| levels[*index] + 1 < choices[*index].as_flattened().len());
        if clashing.is_empty() {
            let problem =
                format!("another input would also be written to {}; rename one", files::name(name(first)));
            return Err(Failure::at(&sources[first].path, problem));
        }
        for index in clashing {
            levels[index] += 1;
        }
    }
}

/// Refuses to write over an input.
pub(super) fn spare_inputs<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: &[PathBuf],
) -> Outcome<()> {
    let inputs = inputs.into_iter().filter(|path| path.is_file());
    let inputs: std::collections::HashSet<PathBuf> = inputs.map(|path| files::identity(path)).collect();
    match outputs.iter().find(|output| inputs.contains(&files::identity(output))) {
        Some(output) => Err(is_input(output)),
        None => Ok(()),
    }
}

/// The same for inputs that came through a pipe or standard input, which only their bytes can tell.
pub(super) fn spare_piped(inputs: &[File], output: &Path) -> Outcome<()> {
    let mut piped = inputs.iter().filter(|file| !Path::new(&file.name).is_file());
    let is_output = |file: &File| {
        output.is_file() && files::read(output).is_ok_and(|bytes| sha256(&bytes) == file.sha256)
    };
    if piped.any(is_output) { Err(is_input(output)) } else { Ok(()) }
}

pub(super) fn is_input(output: &Path) -> Failure {
    Failure::at(output, "it is an input and would be overwritten; choose another output")
}
