//! No run costs a sheet, hides one, or leaves anything behind.

use crate::invented::Sheet;
use crate::support::*;

fn sheet() -> String {
    Sheet::of("Stadtwerke Au GmbH", 2026, 100).whole()
}

#[test]
fn no_output_replaces_a_sheet_that_the_run_reads() {
    let csv = sheet().replace('\t', ";");
    let folder = Folder::with(&[
        ("d/c.csv", &csv),
        ("d/a.txt", &sheet()),
        ("d/m.yaml", SIGMOID),
        ("words.yaml", "{}"),
    ]);
    folder.write("d/w.xlsx", "PK");
    let before = folder.list("");
    for args in [
        &["d", "-o", "d/c.csv"][..],
        &["d", "-o", "d/../d/c.csv", "--force"],
        &["d", "--merge", "-o", "d/c.csv"],
        &["d", "-o", "d", "--format", "csv"],
        &["d", "-o", "d/w.xlsx"],
        &["d", "-o", "d/m.yaml", "--format", "csv"],
        &["d/a.txt", "-o", "d/a.txt"],
        &["report", "d/a.txt", "d/c.csv", "-o", "d/c.csv"],
        &["diff", "d/a.txt", "d/c.csv", "-o", "d/a.txt"],
    ] {
        folder.run(args).refuses("would be overwritten");
    }
    folder.pipe(&["-", "-o", "d/c.csv"], csv.as_bytes()).refuses("would be overwritten");
    folder.pipe(&["report", "-", "-o", "d/c.csv"], csv.as_bytes()).refuses("would be overwritten");
    folder.run(&["d/a.txt", "--grammar", "words.yaml", "-o", "words.yaml"]).exits(2);
    std::fs::remove_file(folder.path("d/w.xlsx")).unwrap();
    folder.run(&["d", "--merge", "-o", "d/m.yaml"]).refuses("would be overwritten");
    assert_eq!(
        [folder.read("d/c.csv"), folder.read("d/m.yaml"), folder.read("words.yaml")],
        [&csv, SIGMOID, "{}"]
    );
    assert_eq!(folder.list("").len(), before.len() - 1);
}

#[cfg(unix)]
#[test]
fn nor_does_it_by_way_of_a_link() {
    use std::os::unix::fs::symlink;
    let folder = Folder::with(&[("d/a.txt", &sheet()), ("out/keep", "")]);
    symlink("d", folder.path("alias")).unwrap();
    symlink("../d/a.txt", folder.path("out/a.yaml")).unwrap();
    symlink("d/a.txt", folder.path("prices.csv")).unwrap();
    for args in
        [&["d", "-o", "out"][..], &["d", "-o", "prices.csv"], &["alias", "--format", "csv", "-o", "d/a.txt"]]
    {
        folder.run(args).refuses("would be overwritten");
    }
    assert_eq!(folder.read("d/a.txt"), sheet());
}

#[test]
fn an_earlier_output_among_the_sheets_is_written_over() {
    let folder = Folder::with(&[]);
    for level in [100, 110] {
        folder.write("d/a.txt", Sheet::of("Stadtwerke Au GmbH", 2026, level).whole());
        folder.run(&["d", "--merge", "-o", "d/merged.yaml"]).exits(0);
        for output in ["d/prices.csv", "d/prices.xlsx"] {
            folder.run(&["d", "-o", output]).exits(0);
        }
        folder.run(&["report", "d/a.txt", "-o", "d/review.html"]).exits(0);
    }
    folder.pipe(&["-", "-o", "d/merged.yaml"], folder.read("d/merged.yaml").as_bytes()).exits(0);
    assert_has(&folder.read("d/prices.csv"), ",14.30,");
    assert_has(
        &folder.run(&["check", "d", "--strict"]).exits(0).out,
        "2 files: 0 errors, 0 warnings, 0 notes; 3 other",
    );
}

#[test]
fn word_old_excel_and_zip_files_are_named_as_not_read() {
    let names = ["a.DOCX", "b.doc", "c.xls", "d.zip"];
    let folder = Folder::with(&names.map(|name| (name, "x")));
    folder.run(&["check", "."]).refuses("a.DOCX was not read");
    folder.write("sound.yaml", ZONES);
    for args in
        [&["check", ".", "--strict"][..], &["check", ".", "--format", "sarif"], &[".", "-o", "out.csv"]]
    {
        let run = folder.run(args).exits(0);
        names.iter().for_each(|name| assert_has(&run.err, &format!("{name} was not read")));
    }
    assert_eq!(folder.run(&["check", ".", "--format", "json"]).json()["not_read"], serde_json::json!(names));
}

#[test]
fn control_characters_of_a_saved_model_reach_no_output() {
    let text = "\"a\\e[2J\\u009b\\u202e\u{202e}\\0\\nb\"";
    let names = ["Gasnetz Beispielstadt GmbH", "Mengenumwerter", "\"Pauschale 12,00 €\""];
    let model = names.iter().fold(with_warning(), |model, name| edited(&model, name, text));
    let folder =
        Folder::with(&[("a.yaml", &model), ("b.yaml", ZONES), ("bad.yaml", &format!("{ZONES}{text}: 1"))]);
    let formats = |command: &'static str, formats: &'static str| {
        formats.split(' ').map(move |it| format!("{command} --format {it}"))
    };
    let commands = formats("a.yaml", "yaml json csv bo4e")
        .chain(formats("check .", "human summary json github sarif junit"))
        .chain(formats("diff b.yaml a.yaml", "human markdown json unified"))
        .chain(formats("quote a.yaml --kwh 1000", "human json"))
        .chain(
            ["a.yaml --provenance", "report a.yaml -o -", "b.yaml -o a.yaml --check", "inspect a.yaml"]
                .map(String::from),
        );
    for command in commands {
        let run = folder.run(&command.split(' ').collect::<Vec<&str>>());
        let shown = run.out + &run.err;
        let raw = shown.chars().find(|it| (it.is_control() && !"\n\t".contains(*it)) || *it == '\u{202e}');
        let quotes_file =
            ["check", "report", "--check", "inspect", "provenance"].iter().any(|word| command.contains(word));
        let escaped = ["\\u001b", "\\u0000"]
            .iter()
            .chain(["\\u009b"].iter().filter(|_| !quotes_file && run.err.is_empty()));
        assert_eq!((raw, escaped.into_iter().find(|it| shown.contains(**it))), (None, None), "{command}");
    }
    let operator = folder.run(&["a.yaml", "--format", "json"]).json()["operator"].take();
    assert_eq!(operator, "a\u{fffd}[2J\u{fffd}\u{fffd}\u{fffd}\u{fffd} b");
}

/// A stand-in for Tesseract keeps the run inside its temporary folder until the signal has come.
#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_no_temporary_file() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};
    for (name, number) in [("-INT", 2), ("-TERM", 15)] {
        let folder = Folder::with(&[
            ("tmp/keep", ""),
            ("bin/tesseract", "#!/bin/sh\n: > \"$TMPDIR/../started\"\nexec /bin/sleep 3\n"),
        ]);
        std::fs::set_permissions(folder.path("bin/tesseract"), PermissionsExt::from_mode(0o755)).unwrap();
        let mut command = folder.command(&[&sample("rinteln-2025.pdf"), "--ocr", "always", "-o", "out.yaml"]);
        command.env("PATH", folder.path("bin")).env("TMPDIR", folder.path("tmp")).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        while !folder.path("started").exists() {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
        assert!(folder.path("tmp").read_dir().unwrap().count() > 1);
        Command::new("sh").args(["-c", &format!("kill {name} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(folder.path("tmp").read_dir().unwrap().count(), 1);
        assert!(!folder.path("out.yaml").exists());
    }
}

#[test]
fn the_gate_writes_nothing_and_shows_what_differs() {
    let folder = Folder::with(&[("in/a.txt", &sheet()), ("in/b.yaml", SIGMOID)]);
    let gate = || folder.run(&["in", "-o", "out", "--check"]);
    assert_eq!(gate().exits(1).out, "out/a.yaml is missing\nout/b.yaml is missing\n");
    assert!(!folder.path("out").exists());
    folder.run(&["in", "-o", "out"]).exits(0);
    folder.write("out/b.yaml", folder.read("out/b.yaml").replace('\n', "\r\n"));
    folder.write("out/gone.yaml", ZONES);
    assert_has(&gate().exits(0).err, "out/gone.yaml comes from none of these sheets");
    let corrected = edited(&folder.read("out/a.yaml"), "\"13.00\"", "\"13.50\"");
    folder.write("out/a.yaml", &corrected);
    let shown = gate().exits(1).out;
    let changed: Vec<&str> =
        shown.lines().filter(|line| line.starts_with("-  ") || line.starts_with("+  ")).collect();
    assert!(changed.len() == 2 && changed[0].contains("13.50") && changed[1].contains("13.00"), "{shown}");
    assert_eq!(folder.read("out/a.yaml"), corrected);
    assert_has(&folder.run(&["in", "-o", "out"]).exits(0).err, "out/a.yaml was different and is replaced");
    folder.run(&["in", "--check"]).refuses("needs -o");
}

#[test]
fn no_output_replaces_a_pdf_that_the_run_does_not_read() {
    let (folder, pdf) = (Folder::with(&[]), std::fs::read(sample("rinteln-2025.pdf")).unwrap());
    folder.write("keep.pdf", &pdf);
    assert_has(&folder.run(&[&sample("rinteln-2025.txt"), "-o", "keep.pdf"]).exits(2).err, "would be lost");
    assert_eq!(std::fs::read(folder.path("keep.pdf")).unwrap(), pdf);
}
