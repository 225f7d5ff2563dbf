use crate::support::*;

#[track_caller]
fn refused(model: &str, cause: &str) {
    Folder::with(&[]).pipe(&["-"], model.as_bytes()).refuses(cause);
}

#[test]
fn every_written_form_reads_back_to_the_same_bytes() {
    let folder = Folder::with(&[]);
    for model in [&with_error(), &with_warning(), SIGMOID] {
        let canonical = folder.pipe(&["-"], model.as_bytes()).exits(0).out;
        for args in [
            &["-"][..],
            &["-", "--format", "json"],
            &["-", "--provenance"],
            &["-", "--format", "json", "--provenance"],
        ] {
            let written = folder.pipe(args, model.as_bytes()).exits(0).out;
            assert_eq!(folder.pipe(&["-"], written.as_bytes()).exits(0).out, canonical, "{args:?}");
        }
    }
}

#[test]
fn a_model_survives_other_tools() {
    let folder = Folder::with(&[]);
    let canonical = folder.pipe(&["-"], ZONES.as_bytes()).out;
    let mut json = folder.pipe(&["-", "--format", "json"], ZONES.as_bytes()).json();
    json.sort_all_objects();
    let forms = [
        json.to_string().replace('ü', "\\u00fc").into_bytes(),
        format!("{json:#}").replace("  ", "\t").into_bytes(),
        format!("\u{feff}{}", ZONES.replace('\n', "\r\n")).into_bytes(),
        format!("\u{feff}{ZONES}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        ZONES.replace('"', "").into_bytes(),
    ];
    for form in forms {
        assert_eq!(folder.pipe(&["-"], &form).exits(0).out, canonical);
    }
}

#[test]
fn stored_findings_are_not_trusted() {
    let folder = Folder::with(&[]);
    let sound = folder.pipe(&["-"], ZONES.as_bytes()).out;
    folder.pipe(&["check", "-"], edited(&sound, "11250.00", "11350.00").as_bytes()).exits(1);
    let faulty = folder.pipe(&["-"], with_error().as_bytes()).out;
    assert_eq!(folder.pipe(&["-"], edited(&faulty, "11350.00", "11250.00").as_bytes()).out, sound);
}

#[test]
fn a_finding_points_at_the_edited_line() {
    let run = Folder::with(&[("a.yaml", &with_error())]).run(&["check", "a.yaml"]).exits(1);
    let shown = r#"
  --> a.yaml:21:37
   |
21 |       - { up_to: "10000000", base: "11350.00", covered: "3000000", price: "0.3000" }
   |                                     ^^^^^^^^ expected 11.250,00
"#;
    assert_has(&run.out, shown);
}

#[test]
fn a_finding_points_at_the_operand_of_a_formula() {
    let folder = Folder::with(&[]);
    let model = folder.run(&[&sample("rendsburg-2024.txt")]).exits(0).out;
    let checked = folder.pipe(&["check", "-", "--format", "json"], model.as_bytes()).exits(1).json();
    let findings = checked["files"][0]["findings"].as_array().unwrap();
    let typo = findings.iter().find(|finding| finding["found"] == "3330000").unwrap();
    assert_eq!(typo["place"]["text"], "3330000");
}

#[test]
fn operator_and_date_can_be_supplied() {
    let run = Folder::with(&[])
        .pipe(&["-", "--operator", "Netz: Nord", "--valid-from", "01.07.2024"], ZONES.as_bytes());
    assert_has(&run.exits(0).out, "operator: \"Netz: Nord\"\nvalid_from: 2024-07-01\n");
}

#[test]
fn a_malformed_model_is_refused_with_its_line() {
    refused(&edited(ZONES, "schema_version: 1", "schema_version: 2\nnew_key: 1"), "reads version 1");
    refused(&edited(ZONES, "schema_version: 1\n", ""), "lacks \"schema_version: 1\"");
    refused("schema_version: 1\n", "no tariff");
    refused(&edited(ZONES, "provisional", "provisonal"), "line 5");
    refused(&edited(ZONES, "\"2.000\"", "\"2,000\""), "line 10");
    refused(&edited(ZONES, "\"2.000\" }", "\"2.000\", price: \"3\" }"), "line 10");
    refused(
        &edited(ZONES, "price: EUR/kW", "price: ct/kWh"),
        "rlm.capacity.units.price must be a price for each kW at line 25",
    );
    refused(&edited(ZONES, "up_to: \"50000\", ", ""), "slp.tiers[1] lacks up_to");
    refused(&edited(ZONES, "model: steps", "model: sigmoid"), "lacks its parameters");
    refused(&edited(ZONES, "\"4.20\", unit: EUR/a", "\"4.20\", unit: kWh"), "meters[2].unit");
    refused(&edited(ZONES, "tiers:", "tiers: ["), "invalid model");
    refused(&format!("{ZONES}---\n{ZONES}"), "several models");
}

#[test]
fn an_oversized_model_is_refused() {
    let with = |value: &str| format!("{ZONES}provenance: {value}\n");
    refused(&with(&format!("{}{}", "[".repeat(20), "]".repeat(20))), "YAML nesting");
    refused(&with(&"[".repeat(100_000)), "YAML nesting");
    refused(&with(&format!("[&a 1{}]", ", *a".repeat(100))), "alias");
    let doublings: String = (1..45).map(|level| format!(", &a{level} [*a{0}, *a{0}]", level - 1)).collect();
    refused(&with(&format!("[&a0 1{doublings}]")), "past the limit");
    refused(&edited(ZONES, "\"2.000\"", "\"2000000000000000\""), "past the limit");
}

#[test]
fn the_default_model_reads_back_but_one_that_was_cut_short_does_not() {
    let read = |yaml: &str| sheet2yaml::read(yaml.as_bytes(), &Default::default());
    let sheet = read(&sheet2yaml::Sheet::default().to_yaml()).unwrap();
    assert_eq!((sheet.schema_version, sheet.slp.is_none()), (1, true));
    assert!(
        read("schema_version: 1\noperator: Stadtwerke Rinteln GmbH\n")
            .unwrap_err()
            .to_string()
            .contains("no tariff")
    );
}
