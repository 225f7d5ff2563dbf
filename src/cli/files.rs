//! Reads and writes files, and names them in messages.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

use super::outcome::{Failure, Outcome};
pub(super) use super::paths::{is_dash, name};
use crate::limits::FILE_SIZE;
use crate::saved;
use crate::scratch::Scratch;

/// The system's words for an error, without its number.
pub(super) fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

pub(super) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// One spelling for all paths to a file, which need not exist yet.
pub(super) fn identity(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let existing = path.ancestors().find_map(|known| Some((known.canonicalize().ok()?, known)));
    let Some((mut resolved, known)) = existing else { return path };
    for component in path.components().skip(known.components().count()) {
        match component {
            Component::ParentDir => drop(resolved.pop()),
            _ => resolved.push(component),
        }
    }
    resolved
}

/// The way to a file from the folder of the file `origin`, so that it holds from any directory.
pub(super) fn relative(path: &Path, origin: &Path) -> String {
    let Some(file_name) = path.file_name().filter(|_| !is_dash(path)) else { return name(path) };
    // Only folders are resolved: a file that is a link keeps its own name.
    let folder_of = |path: &Path| identity(&Path::new(".").join(path).with_file_name(""));
    let (from, to) = (folder_of(origin), folder_of(path));
    let shared = from.iter().zip(&to).take_while(|(left, right)| left == right).count();
    let up = from.iter().skip(shared).map(|_| "..".as_ref());
    name(&up.chain(to.iter().skip(shared)).chain([file_name]).collect::<PathBuf>())
}

/// The bytes of a file or of standard input. Stops at the size limit, also on an endless stream.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let most = FILE_SIZE.most as u64;
    let size = if is_dash(path) {
        io::stdin().take(most + 1).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| match file.metadata()?.len() {
            size if size > most => Ok(usize::MAX),
            size => {
                bytes.reserve_exact(size as usize + 1);
                file.take(most + 1).read_to_end(&mut bytes)
            }
        })
    };
    FILE_SIZE.check(size.map_err(|error| cause(&error))?).map_err(|error| error.to_string())?;
    Ok(bytes)
}

/// Whether the file is a model with a signature, valid or not.
pub(super) fn is_signed(path: &Path) -> bool {
    let is_signed = |bytes: Vec<u8>| saved::text_of(&bytes).is_some_and(|text| saved::review::is_in(&text));
    path.is_file() && read(path).is_ok_and(is_signed)
}

pub(super) fn spare_signed(path: &Path) -> Outcome<()> {
    match is_signed(path) {
        true => {
            Err(Failure::at(path, "it is a signed model and would be overwritten; choose another output"))
        }
        false => Ok(()),
    }
}

/// Replaces a file, unless it is a signed model.
pub(super) fn write(path: &Path, content: impl AsRef<[u8]>) -> Outcome<()> {
    spare_signed(path).and_then(|()| overwrite(path, content))
}

/// Replaces a file in one step: a failure leaves an existing one untouched.
pub(super) fn overwrite(path: &Path, content: impl AsRef<[u8]>) -> Outcome<()> {
    write_with(path, |file| file.write_all(content.as_ref()))
        .map_err(|error| Failure(format!("cannot write {}: {}", name(path), cause(&error))))
}

/// The same for content that is written piece by piece.
pub(super) fn write_with<T, E: From<io::Error>>(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let existing = fs::metadata(path).ok();
    // A device or a pipe must not be replaced by a file.
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fill(&mut File::create(path)?);
    }
    // No result is a PDF, so this one is somebody's sheet.
    let mut start = [0; 5];
    if File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok() && start == *b"%PDF-" {
        return Err(io::Error::other("it is a sheet, which would be lost; choose another output").into());
    }
    let target = identity(path);
    let folder = target.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let (draft, mut file) = Scratch::file_in(folder)?;
    let filled = fill(&mut file)?;
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    drop(file);
    fs::rename(draft.path(), target)?;
    Ok(filled)
}
