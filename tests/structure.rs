//! Keeps the layers of `src/` apart, and its files free of circular imports.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// Top-level modules. Each may use only those in earlier layers and the others in its own.
const LAYERS: [&[&str]; 8] = [
    &["error", "limits", "model", "law", "printable", "scratch"],
    &["transcript", "digest", "serial"],
    &["ocr", "token", "document", "layout", "options"],
    &["pricing"],
    &["input", "extract", "check"],
    &["proofread", "saved", "diff", "catalogue", "portfolio"],
    &["pipeline", "output"],
    &["cli", "fuzzing"],
];

type Path = Vec<String>;

/// Each module's code, without its comments and tests.
fn modules() -> BTreeMap<Path, String> {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
    let files = walkdir::WalkDir::new(root).into_iter().map(|entry| entry.unwrap().into_path());
    let module = |file: std::path::PathBuf| {
        let name = file.strip_prefix(root).ok()?.to_str()?.strip_suffix(".rs")?.replace('\\', "/");
        let path: Path = name.split('/').filter(|part| *part != "mod").map(str::to_owned).collect();
        let source = fs::read_to_string(&file).unwrap();
        let code = source
            .split("#[cfg(test)]\nmod tests {")
            .next()?
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        let is_test = path.iter().any(|part| ["tests", "testing", "lib", "main"].contains(&part.as_str()));
        (!is_test).then(|| (path, code.collect::<Vec<_>>().join("\n")))
    };
    files.filter_map(module).collect()
}

/// The paths that some code names, with `a::{b, c}` as two.
fn paths(code: &str) -> Vec<Path> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
    let (mut found, mut open): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
    for piece in code.split_inclusive(|c| !is_part(c)) {
        let path =
            format!("{}{}", open.last().map_or("", String::as_str), piece.trim_end_matches(|c| !is_part(c)));
        match piece.chars().last() {
            Some('{') if piece.ends_with("::{") => open.push(path),
            Some('}') if open.pop().is_some() => found.push(path),
            _ => found.push(path),
        }
    }
    found
        .iter()
        .filter(|path| path.contains("::") && !path.ends_with(':'))
        .map(|path| path.split("::").map(str::to_owned).collect())
        .collect()
}

/// The file that defines what a path names, seen from a module.
fn resolve(modules: &BTreeMap<Path, String>, from: &Path, path: &[String]) -> Option<Path> {
    let mut at = if path[0] == "crate" { Vec::new() } else { from.clone() };
    for (index, part) in
        path.iter().enumerate().filter(|(_, part)| !["crate", "self"].contains(&part.as_str()))
    {
        let child = [&at[..], std::slice::from_ref(part)].concat();
        if part == "super" {
            at.pop();
        } else if modules.contains_key(&child) {
            at = child;
        } else if index == 0 {
            return None;
        } else {
            let imports = modules.get(&at)?.split(';').filter(|statement| statement.contains("use "));
            let source = imports.flat_map(paths).find(|import| import.last() == Some(part));
            return source.and_then(|source| resolve(modules, &at, &source)).or(Some(at));
        }
    }
    Some(at)
}

fn imports() -> BTreeMap<Path, BTreeSet<Path>> {
    let modules = modules();
    let of = |(from, code): (&Path, &String)| {
        // Passing a name on is no use of it, and neither is saying who may see one.
        let is_passed_on =
            |statement: &&str| statement.trim_start().starts_with("pub") && statement.contains(" use ");
        let code: String = code.split_inclusive(';').filter(|it| !is_passed_on(it)).collect();
        let named = paths(&code.replace("pub(in crate::", "pub("));
        let used = named.iter().filter_map(|path| resolve(&modules, from, path));
        (from.clone(), used.filter(|to| to != from && !to.is_empty()).collect())
    };
    modules.iter().map(of).collect()
}

#[test]
fn no_module_uses_a_later_layer() {
    let layer = |path: &Path| {
        LAYERS
            .iter()
            .position(|names| names.contains(&path[0].as_str()))
            .unwrap_or_else(|| panic!("{path:?} is in no layer"))
    };
    let imports = imports();
    let edges = imports.iter().flat_map(|(from, all)| all.iter().map(move |to| (from, to)));
    assert!(edges.clone().count() > 500);
    let faults = edges
        .filter(|(from, to)| layer(from) < layer(to))
        .map(|(from, to)| format!("{} uses {}", from.join("::"), to.join("::")));
    assert_eq!(faults.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    loop {
        let before = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(module))
        });
        if left.len() == before.len() {
            break;
        }
    }
    let name = |(module, used): (&Path, &BTreeSet<Path>)| {
        let used: Vec<String> =
            used.iter().filter(|other| left.contains_key(*other)).map(|other| other.join("::")).collect();
        format!("{} uses {}", module.join("::"), used.join(", "))
    };
    assert!(left.is_empty(), "\n{}", left.iter().map(name).collect::<Vec<_>>().join("\n"));
}
