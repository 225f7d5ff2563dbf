use quick_xml::events::Event;
use serde_json::json;

use crate::support::*;

/// An error in line 21, a warning whose text means something in every format, and a missing file.
fn check(format: &str) -> Run {
    let awkward = edited(&with_warning(), "Pauschale", r"<b>&\e[2J 5% [a](b) {0}\n::error::");
    let folder = Folder::with(&[
        ("a, ä.yaml", &with_error()),
        ("b.yaml", &edited(&awkward, "Beispielstadt", "Anderstadt")),
    ]);
    let run = folder.run(&["check", ".", "missing.pdf", "--format", format]).exits(2);
    assert!(!run.out.contains('\u{1b}'));
    run
}

#[test]
fn human_output_has_no_control_characters_of_the_sheet() {
    assert_has(&check("human").out, "warning[unread-line]");
}

#[test]
fn json_has_each_file_and_each_place() {
    let result = check("json").json();
    let finding = &result["files"][0]["findings"][0];
    assert_eq!(result["files"][0]["path"], "a, ä.yaml");
    assert_eq!(
        [&finding["rule"], &finding["found"], &finding["expected"]],
        ["base-chain", "11350.00", "11250.00"]
    );
    assert_eq!(finding["place"], json!({ "line": 21, "column": 37, "text": "11350.00" }));
    assert!(result["files"][2]["error"].is_string());
    assert_eq!(
        [&result["summary"]["errors"], &result["summary"]["warnings"], &result["summary"]["unreadable"]],
        [1, 1, 1]
    );
}

#[test]
fn github_gets_one_command_for_each_finding() {
    let run = check("github");
    let commands: Vec<&str> = run.out.lines().filter(|line| line.trim_start().starts_with("::")).collect();
    assert_eq!(commands.len(), 3, "{}", run.out);
    assert_has(commands[0], "::error file=a%2C ä.yaml,line=21,col=37,endColumn=45,title=base-chain::");
    assert_has(commands[1], "5%25");
    assert_has(commands[2], "::error file=missing.pdf,");
}

#[test]
fn sarif_has_rules_regions_and_failures() {
    let log = check("sarif").json();
    let run = &log["runs"][0];
    assert_eq!(log["version"], "2.1.0");
    let location = &run["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "a%2C%20%C3%A4.yaml");
    assert_eq!([&location["region"]["startLine"], &location["region"]["startColumn"]], [21, 37]);
    assert_has(run["results"][1]["message"]["text"].as_str().unwrap(), r"\[a\](b) {{0}}");
    assert!(run["tool"]["driver"]["rules"].as_array().unwrap().iter().any(|rule| rule["id"] == "base-chain"));
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
}

#[test]
fn sarif_has_what_code_scanning_requires() {
    let log =
        Folder::with(&[]).run(&["check", &sample("rendsburg-2024.pdf"), "--format", "sarif"]).exits(1).json();
    for rule in log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap() {
        let [short, full] =
            ["shortDescription", "fullDescription"].map(|key| rule[key]["text"].as_str().unwrap());
        assert!(full.starts_with(short) && full.chars().count() <= 1024);
    }
    let results = log["runs"][0]["results"].as_array().unwrap();
    let prints = results
        .iter()
        .map(|result| result["partialFingerprints"]["primaryLocationLineHash"].as_str().unwrap());
    assert_eq!((prints.collect::<std::collections::HashSet<&str>>().len(), results.len()), (4, 4));
    assert!(
        results.iter().all(|result| result["locations"][0]["physicalLocation"]["region"]["endLine"] == 1)
    );

    let first = |model: &str| {
        let mut log =
            Folder::with(&[("a.yaml", model)]).run(&["check", "a.yaml", "--format", "sarif"]).json();
        log["runs"][0]["results"][0].take()
    };
    let (before, moved) = (first(&with_error()), first(&format!("\n{}", with_error())));
    assert_eq!(moved["locations"][0]["physicalLocation"]["region"]["endLine"], 22);
    assert_eq!(before["partialFingerprints"], moved["partialFingerprints"]);
}

#[test]
fn the_summary_has_a_line_for_each_file() {
    let run = check("summary");
    let lines: Vec<String> =
        run.out.lines().map(|line| line.split_whitespace().collect::<Vec<&str>>().join(" ")).collect();
    assert_eq!(lines[0], "Verdict File Operator Valid from Status Errors Warnings Unchecked Signature");
    assert!(lines[1].starts_with("faulty a, ä.yaml Gasnetz Beispielstadt GmbH 2024-01-01 provisional 1 0 "));
    assert!(lines[2].starts_with("look b.yaml") && lines[2].ends_with(" unsigned"));
    assert_eq!(lines[3], "unreadable missing.pdf - - - - - - -");
    assert_has(&run.err, "missing.pdf: no such file");
}

#[test]
fn junit_is_well_formed_and_counts_failures() {
    let run = check("junit");
    let mut reader = quick_xml::Reader::from_str(&run.out);
    let mut elements = 0;
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => break,
            Event::Start(_) | Event::Empty(_) => elements += 1,
            _ => {}
        }
    }
    assert_eq!(elements, 14, "the root, three suites, and five cases with a child each");
    assert_has(&run.out, "<testsuites name=\"sheet2yaml\" tests=\"5\" failures=\"1\" errors=\"1\">");
    let strict =
        Folder::with(&[]).pipe(&["check", "-", "--strict", "--format", "junit"], with_warning().as_bytes());
    assert_has(&strict.exits(1).out, "<failure type=\"warning\"");
}

#[test]
fn a_finding_in_a_pdf_names_its_page() {
    for format in ["human", "github", "sarif", "junit"] {
        let run =
            Folder::with(&[]).run(&["check", &sample("rendsburg-2024.pdf"), "--format", format]).exits(1);
        assert_has(&run.out, "page 1");
    }
}
