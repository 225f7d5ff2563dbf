use std::fs;
use std::process::Stdio;

use crate::support::*;

#[test]
fn a_pdf_gives_its_model_and_shows_the_typo() {
    let run = Folder::with(&[]).run(&[&sample("rendsburg-2024.pdf")]).exits(0);
    assert!(
        run.out
            .starts_with("schema_version: 1\noperator: Stadtwerke Rendsburg GmbH\nvalid_from: 2024-01-01\n")
    );
    assert_has(&run.err, "rendsburg-2024.pdf:page 1:");
    let lines: Vec<&str> = run.err.lines().collect();
    let source = lines.iter().position(|line| line.contains("(3.330.000 - 2.000.000)")).unwrap();
    let column = lines[source].split("3.330.000").next().unwrap().chars().count();
    let underline: String = lines[source + 1].chars().skip(column - 1).collect();
    assert_eq!(underline, " ^^^^^^^^^ expected 3.300.000");
}

#[test]
fn the_model_does_not_depend_on_name_line_ends_or_source() {
    let text = fs::read_to_string(sample("rhede-2021.txt")).unwrap();
    let folder = Folder::with(&[("other.dat", &text.replace('\n', "\r\n"))]);
    let model = folder.run(&[&sample("rhede-2021.txt")]).exits(0).out;
    assert_eq!(folder.run(&["other.dat"]).exits(0).out, model);
    assert_eq!(folder.pipe(&["-"], text.as_bytes()).exits(0).out, model);
}

#[test]
fn a_row_stands_on_one_line_with_its_printed_decimals() {
    let folder = Folder::with(&[("a.yaml", ZONES)]);
    assert_has(
        &folder.run(&["a.yaml"]).out,
        "\n      - { up_to: \"800\", base: \"0.00\", price: \"17.190\" }\n",
    );
    let json = folder.run(&["a.yaml", "--format", "json"]).out;
    assert_has(&json, "\n        { \"up_to\": \"800\", \"base\": \"0.00\", \"price\": \"17.190\" },\n");
}

#[test]
fn provenance_has_the_hash_places_statuses_and_repairs() {
    let path = sample("rinteln-2015.txt");
    let text = fs::read_to_string(&path).unwrap();
    let model = Folder::with(&[]).run(&[&path, "--provenance", "--format", "json"]).exits(0).json();
    let provenance = &model["provenance"];
    let hash = <sha2::Sha256 as sha2::Digest>::digest(&text);
    assert_eq!(
        provenance["source"]["sha256"],
        hash.iter().map(|byte| format!("{byte:02x}")).collect::<String>()
    );
    let figure =
        |path: &str| provenance["figures"].as_array().unwrap().iter().find(|it| it["path"] == path).unwrap();
    let base = figure("rlm.energy.tiers[1].base");
    assert_eq!((&base["value"], &base["status"]), (&"3977.75".into(), &"confirmed".into()));
    let [line, column] = ["line", "column"].map(|key| base["place"][key].as_u64().unwrap() as usize - 1);
    assert!(text.lines().nth(line).unwrap()[column..].starts_with("3.977,75"));
    assert_eq!(figure("rlm.energy.tiers[5].price")["status"], "unchecked");
    assert!(provenance["repairs"].as_array().unwrap().iter().any(|repair| repair["printed"] == "€la"));
}

#[test]
fn the_output_file_picks_the_format() {
    let folder = Folder::with(&[("a.yaml", ZONES)]);
    assert_eq!(folder.run(&["a.yaml", "-o", "out/a.json"]).exits(0).out, "");
    assert_eq!(folder.read("out/a.json"), folder.run(&["a.yaml", "--format", "json"]).out);
    assert_eq!(folder.list("out"), ["a.json"]);
}

#[test]
fn a_failure_leaves_the_output_untouched() {
    let folder = Folder::with(&[("empty.txt", ""), ("kept.yaml", "as before")]);
    folder.run(&["empty.txt", "-o", "kept.yaml"]).refuses("empty");
    assert_eq!(folder.read("kept.yaml"), "as before");
    assert_eq!(folder.list(""), ["empty.txt", "kept.yaml"]);
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(&[("a.yaml", ZONES)]);
    folder.run(&["a.yaml", "-o", "./a.yaml"]).refuses("would be overwritten");
    folder.run(&["a.yaml", "-o", "."]).refuses("would be overwritten");
    folder.run(&["report", "a.yaml", "-o", "a.yaml"]).refuses("would be overwritten");
    assert_eq!(folder.read("a.yaml"), ZONES);
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("a.yaml", ZONES), ("real.yaml", ""), ("plain", "")]);
    let mode = |name: &str| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(folder.path("real.yaml"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.yaml", folder.path("link.yaml")).unwrap();
    folder.run(&["a.yaml", "-o", "link.yaml"]).exits(0);
    folder.run(&["a.yaml", "-o", "new.yaml"]).exits(0);
    assert_eq!(folder.read("real.yaml"), folder.read("new.yaml"));
    assert_eq!((mode("real.yaml"), mode("new.yaml")), (0o640, mode("plain")));
}

#[test]
fn bad_input_gets_one_line() {
    let folder = Folder::with(&[
        ("a.yaml", ZONES),
        ("letter.txt", "Sehr geehrte Damen und Herren,\n"),
        ("cut.pdf", "%PDF-1.7\n1 0"),
    ]);
    folder.write("noise.bin", [0, 1, 2, 3, 255, 0, 7, 8].repeat(100));
    folder.run(&["missing.pdf"]).refuses("missing.pdf: ");
    folder.run(&["noise.bin"]).refuses("binary");
    folder.run(&["cut.pdf"]).refuses("PDF");
    folder.run(&["letter.txt"]).refuses("letter.txt: ");
    folder.run(&["a.yaml", "--valid-from", "31.02.2025"]).refuses("--valid-from");
    folder.run(&["a.yaml", "--grammar", "missing.yaml"]).refuses("missing.yaml");
    folder.run(&["a.yaml", "--grammar", "letter.txt"]).refuses("letter.txt");
    folder.run(&["a.yaml", "--format", "csv", "--provenance"]).refuses("--provenance");
    folder.run(&["a.yaml", "--format", "json", "--excel"]).refuses("--excel");
}

#[test]
fn a_closed_pipe_is_no_failure_and_keeps_the_verdict() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("bad.yaml", &with_error())]);
    for (args, status) in [(&["a.yaml"][..], 0), (&["check", "a.yaml", "bad.yaml"], 1), (&["schema"], 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let run = Run::from(folder.command(args).stdout(writer).output().unwrap()).exits(status);
        assert_eq!(run.err, "");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("bad.yaml", &with_error())]);
    let full = || Stdio::from(fs::File::options().write(true).open("/dev/full").unwrap());
    Run::from(folder.command(&["a.yaml"]).stdout(full()).output().unwrap()).refuses("no space left");
    let run = Run::from(folder.command(&["bad.yaml"]).stderr(full()).output().unwrap()).exits(0);
    assert_has(&run.out, "11350.00");
}

#[test]
fn inspect_shows_cells_also_of_what_is_no_sheet() {
    let run = Folder::with(&[]).pipe(&["inspect", "-"], b"Obst\tPreis\nApfel\t1,20\n").exits(0);
    assert_eq!(run.out, "Obst | Preis\nApfel | 1,20\n");
}

#[test]
fn help_rules_and_completions_are_there() {
    let folder = Folder::with(&[]);
    for command in ["check", "quote", "diff", "report"] {
        assert_has(
            &folder.run(&[command, "--help"]).exits(0).out,
            &format!("Examples:\n  sheet2yaml {command} "),
        );
    }
    assert_has(&folder.run(&[]).exits(2).err, "Examples:");
    assert_has(&folder.run(&["completions", "bash"]).exits(0).out, "--write-baseline");
    assert_has(&folder.run(&["rules"]).exits(0).out, "\nbase-chain ");
    assert_has(&folder.run(&["rules", "base-chain"]).exits(0).out, "Example");
    folder.run(&["rules", "base-chian"]).refuses("did you mean base-chain?");
}
