use std::process::Command;

use serde_json::{Value, json};

use crate::support::*;

fn page(folder: &Folder, sheets: &[&str]) -> String {
    folder.run(&[&["report", "-o", "page.html"], sheets].concat()).exits(0);
    folder.read("page.html")
}

/// What stands between each `start` and the next `end`.
fn between<'a>(page: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    page.split(start).skip(1).map(|rest| rest.split(end).next().unwrap()).collect()
}

/// The text that a browser shows for each such piece of HTML.
fn texts(page: &str, start: &str, end: &str) -> Vec<String> {
    let text = |html: &str| -> String {
        let html = format!("{start}{html}");
        let text: String = html.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect();
        quick_xml::escape::unescape(&text).unwrap().into_owned()
    };
    between(page, start, end).into_iter().map(text).collect()
}

#[test]
fn each_figure_has_its_status_and_links_to_its_place() {
    let page = page(&Folder::with(&[("a.yaml", &with_error())]), &["a.yaml"]);
    assert_eq!(texts(&page, "<strong>", "</strong>"), ["✗ Faulty: 1 error, 0 warnings"]);
    assert_eq!(texts(&page, "<a class=\"figure contradicted\"", "</a>"), ["11.350,00✗"]);
    let figures = between(&page, "<a class=\"figure ", "<span");
    assert_eq!(figures.len(), 53);
    for figure in figures {
        let shown = between(figure, ">", "<")[0].replace('.', "").replace(',', ".");
        let anchor = between(figure, "href=\"#", "\"")[0];
        assert_eq!(texts(&page, &format!("<mark id=\"{anchor}\""), "</mark>"), [shown]);
    }
    assert_eq!(page.matches("class=\"curve new\"").count(), 3);
}

#[test]
fn a_pdf_is_shown_as_pages_with_its_examples() {
    let page = page(&Folder::with(&[]), &[&sample("rendsburg-2024.pdf")]);
    let images = between(&page, " src=\"", ",");
    assert!(images.len() > 1 && images.iter().all(|image| *image == "data:image/png;base64"));
    assert_eq!(texts(&page, "<h3>Example", "</h3>"), ["Example 1: ✗ mismatch", "Example 2: ✓ confirmed"]);
    for link in between(&page, " href=\"", "\"").into_iter().filter(|link| *link != "#top") {
        assert_has(&page, &format!("id=\"{}\" class=\"box ", link.strip_prefix('#').unwrap()));
    }
    assert_has(&texts(&page, "<a class=\"figure contradicted\" href", "</a>").join(" "), "3.330.000✗");
}

#[test]
fn two_sheets_show_the_diff_and_both_curves() {
    let page = page(&Folder::with(&[("old.yaml", ZONES), ("new.yaml", SIGMOID)]), &["old.yaml", "new.yaml"]);
    assert_has(&texts(&page, "<td", "</td>").join("|"), "house|15.000 kWh|257,00|284,00|+27,00|+10,51 %");
    assert_eq!(["\"curve old\"", "\"curve new\""].map(|curve| page.matches(curve).count()), [3, 4]);
}

#[test]
fn the_steps_lead_through_every_unchecked_figure() {
    let page = page(&Folder::with(&[("a.yaml", ZONES)]), &["a.yaml"]);
    let next = |text: &str| between(text, "class=\"button next\" href=\"#", "\"")[0].to_owned();
    let (mut anchor, mut seen) = (next(&page), Vec::new());
    while anchor != "top" {
        let (_, rest) = page.split_once(&format!("<mark id=\"{anchor}\" class=\"unchecked\"")).unwrap();
        seen.push(texts(rest, "<span class=\"readings\">", "</b>").remove(0));
        anchor = next(rest);
    }
    assert_eq!(seen.len(), page.matches("<a class=\"figure unchecked\"").count());
    assert_has(&seen.join("\n"), "Devices · volume converter (Mengenumwerter) · Net: 530,00 EUR/a");
}

#[test]
fn each_error_says_whether_it_changes_a_net_price() {
    let folder = Folder::with(&[("a.yaml", &with_error())]);
    let answers = |sheet: &str| texts(&page(&folder, &[sheet]), "<span class=\"bearing\"", "</span>");
    assert_eq!(answers("a.yaml"), ["This changes a net price."]);
    let gross = "No net price changes if the marked figure is the wrong one.";
    assert_eq!(answers(&sample("rendsburg-2024.txt")), [gross, gross, "No net price changes."]);
}

#[test]
fn only_a_long_list_of_changes_is_folded() {
    let folder = Folder::with(&[("a.yaml", ZONES), ("b.yaml", &with_error()), ("c.yaml", SIGMOID)]);
    assert_has(&page(&folder, &["a.yaml", "b.yaml"]), "<details open><summary>1 change<");
    assert_has(&page(&folder, &["a.yaml", "c.yaml"]), "<details><summary>");
}

#[test]
fn the_german_page_has_no_english() {
    let (old, new) = (sample("rinteln-2015.txt"), sample("rendsburg-2024.pdf"));
    let page = page(&Folder::with(&[]), &[&old, &new, "--lang", "de"]);
    assert_has(&page, "<html lang=\"de\">");
    let shown = texts(&page, "<body", "</body>").remove(0).replace("&#x2f;", "/");
    assert_has(&shown, "Das Rechenbeispiel gilt für 3.300.000 kWh, rechnet aber mit 3.330.000");
    let words: Vec<&str> = shown.split([' ', '\n', ',', ':', '(', ')']).collect();
    for word in
        "the and of to with price base tier meter energy capacity gross page row unchecked Net".split(' ')
    {
        assert!(!words.contains(&word), "{word}");
    }
}

#[test]
fn text_from_a_sheet_stays_text() {
    let markup = "\"><script>x</script><img src=x> {{ 7*7 }}";
    let model = ["Gasnetz Beispielstadt GmbH", "Mengenumwerter", "\"Pauschale 12,00 €\""]
        .iter()
        .fold(with_warning(), |model, text| edited(&model, text, &format!("'{markup}'")));
    let page = page(&Folder::with(&[("a.yaml", &model), ("b.yaml", ZONES)]), &["b.yaml", "a.yaml"]);
    assert!(!page.contains("<script") && !page.contains("<img"));
    assert_has(&texts(&page, "<h1>", "</h1>")[0], markup);
}

fn chromium(folder: &Folder, args: &[&str]) -> String {
    let mut command = Command::new("chromium");
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    command.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--allow-file-access-from-files",
    ]);
    command.arg(format!("--user-data-dir={}", folder.path("profile").display()));
    // Chromium does not start as root with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&folder.path("").metadata().unwrap()) == 0 {
        command.arg("--no-sandbox");
    }
    Run::from(command.args(args).current_dir(folder.path("")).output().unwrap()).exits(0).out
}

#[test]
#[ignore = "needs chromium"]
fn the_page_works_in_a_browser_and_prints_whole() {
    let folder = Folder::with(&[("probe.html", include_str!("probe.html"))]);
    page(&folder, &[&sample("rendsburg-2024.pdf")]);
    let url = |name: &str| format!("file://{}", folder.path(name).display());
    let probed = chromium(
        &folder,
        &["--window-size=1500,1100", "--virtual-time-budget=10000", "--dump-dom", &url("probe.html")],
    );
    let observed: Value = serde_json::from_str(between(&probed, "<output>", "</output>")[0]).unwrap();
    let wanted = json!({
        "requests": 0,
        "brokenImages": 0,
        "verdictIsOnFirstScreen": true,
        "panesAreSideBySide": true,
        "scrollsSideways": false,
        "drawnCurves": 3,
        "placeWasVisible": false,
        "placeIsVisible": true,
        "stepWasVisible": false,
        "stepIsVisible": true,
        "step": "Unchecked figure 2",
    });
    assert_eq!(observed, wanted);

    chromium(&folder, &["--print-to-pdf=printed.pdf", &url("page.html")]);
    let printed = folder.run(&["inspect", "printed.pdf", "--ocr", "never"]).exits(0).out;
    for text in ["Faulty", "Borgstedt", "383,89", "Effective price"] {
        assert_has(&printed, text);
    }
}
