//! A scratch folder to run the binary in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

/// A sound model with steps and zones with base.
pub const ZONES: &str = include_str!("models/zones.yaml");
/// A sound model with zones, sigmoids and a variant.
pub const SIGMOID: &str = include_str!("models/sigmoid.yaml");
/// A sound model with bundles, surcharges and other conditions on its fees.
pub const FEES: &str = include_str!("models/fees.yaml");

pub const BINARY: &str = env!("CARGO_BIN_EXE_sheet2yaml");

pub fn project(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path).display().to_string()
}

pub fn sample(name: &str) -> String {
    project(&format!("samples/{name}"))
}

#[track_caller]
pub fn edited(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "nothing to edit: {from}");
    text.replacen(from, to, 1)
}

/// `ZONES` with one error: a wrong base amount in line 21.
pub fn with_error() -> String {
    edited(ZONES, "11250.00", "11350.00")
}

/// `ZONES` with one warning: a line that was not understood.
pub fn with_warning() -> String {
    format!("{ZONES}unread:\n  - {{ kind: line, text: \"Pauschale 12,00 €\" }}\n")
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        for (name, text) in files {
            folder.write(name, text);
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// All files below a subfolder, sorted.
    pub fn list(&self, name: &str) -> Vec<String> {
        let root = self.path(name);
        let entries = walkdir::WalkDir::new(&root).sort_by_file_name().into_iter().map(Result::unwrap);
        let files = entries.filter(|entry| !entry.file_type().is_dir());
        files
            .map(|file| file.path().strip_prefix(&root).unwrap().display().to_string().replace('\\', "/"))
            .collect()
    }

    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.args(args).current_dir(self.0.path());
        command
    }

    pub fn run(&self, args: &[&str]) -> Run {
        self.command(args).output().unwrap().into()
    }

    pub fn pipe(&self, args: &[&str], input: &[u8]) -> Run {
        assert_cmd::Command::from_std(self.command(args)).write_stdin(input).output().unwrap().into()
    }
}

pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Run { status: output.status.code(), out, err }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, Some(status), "{}\n{}", self.out, self.err);
        self
    }

    /// Exit status 2, no result, and one line that names the cause.
    #[track_caller]
    pub fn refuses(self, cause: &str) {
        let run = self.exits(2);
        assert_has(&run.err, cause);
        assert_eq!((run.out.as_str(), run.err.lines().count()), ("", 1), "{}", run.err);
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}
