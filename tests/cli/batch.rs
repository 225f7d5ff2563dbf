use crate::support::*;

#[test]
fn no_two_inputs_share_an_output() {
    let names =
        ["2024/preise.yaml", "2025/preise.yaml", "2025/netz.txt", "2025/Netz.json", "2025/other.yaml"];
    let folder = Folder::with(&[]);
    for name in names {
        folder.write(name, edited(ZONES, "Beispielstadt", name));
    }
    folder.run(&[&names[..], &["-o", "out"]].concat()).exits(0);
    let outputs = ["2024/preise.yaml", "2025/preise.yaml", "netz.txt.yaml", "Netz.json.yaml", "other.yaml"];
    for (name, output) in names.iter().zip(outputs) {
        assert_has(&folder.read(&format!("out/{output}")), name);
    }
    assert_eq!(folder.list("out").len(), names.len());
}

#[test]
fn a_folder_is_mirrored_and_a_bad_file_stops_nothing() {
    let folder = Folder::with(&[("in/a.pdf", ""), ("in/b.yaml", ZONES), ("in/north/c.yaml", SIGMOID)]);
    let run = folder.run(&["in", "-o", "out", "--format", "json"]).exits(2);
    assert_has(&run.err, "error: in/a.pdf: ");
    assert_has(&run.err, "3 files: 0 errors, 0 warnings, 0 notes; 1 file could not be read");
    assert_eq!(folder.list("out"), ["b.json", "north/c.json"]);
}

#[test]
fn a_second_run_does_not_convert_the_first_run_s_output() {
    let folder = Folder::with(&[("a.txt", ZONES)]);
    for _ in 0..2 {
        folder.run(&[".", "-o", "models"]).exits(0);
        assert_eq!(folder.list(""), ["a.txt", "models/a.yaml"]);
    }
}

#[test]
fn several_models_go_to_a_stream_but_not_into_one_file() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("b.yaml", SIGMOID)]);
    let [first, second] = ["b.yaml", "a.yaml"].map(|name| folder.run(&[name]).out);
    assert_eq!(folder.run(&["b.yaml", "a.yaml"]).exits(0).out, format!("---\n{first}---\n{second}"));
    folder.run(&["a.yaml", "b.yaml", "-o", "both.yaml"]).refuses("give -o a folder");
}

#[test]
fn the_order_is_the_same_on_any_number_of_threads() {
    let folder = Folder::with(&[]);
    let names: Vec<String> = (0..30).map(|number| format!("{number:02}.yaml")).collect();
    for (index, name) in names.iter().enumerate().rev() {
        folder.write(name, if index % 3 == 0 { String::from("schema_version: 0") } else { with_error() });
    }
    let [serial, parallel] =
        ["1", "8"].map(|jobs| folder.run(&["check", ".", "--format", "json", "-j", jobs]).exits(2));
    assert_eq!(serial.out, parallel.out);
    let paths: Vec<_> =
        parallel.json()["files"].as_array().unwrap().iter().map(|file| file["path"].clone()).collect();
    assert_eq!(paths, names);
}

#[test]
fn what_is_no_sheet_in_a_folder_is_skipped_and_counted() {
    let others = [("README.md", "# Sheets"), ("ci.yaml", "on: push"), ("run.sh", "true"), (".git/x.txt", "")];
    let folder = Folder::with(&others);
    folder.run(&["check", "."]).refuses("no sheets");
    folder.write("a.yaml", ZONES);
    let run = folder.run(&["check", ".", "a.yaml"]).exits(0);
    assert!(
        run.out.starts_with("1 file: 0 errors, 0 warnings, 0 notes; 3 other files skipped\n"),
        "{}",
        run.out
    );
}
