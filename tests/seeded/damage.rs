//! Damages the sample PDFs byte by byte. Each copy must give the same tariff, a new warning or a refusal.

use std::fs;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::{Dict, Name, Object, Stream};
use hayro::{PixmapSettings, RenderCache};
use rayon::prelude::*;
use serde_json::Value;
use sheet2yaml::{OcrMode, Options};

use crate::{alarms, cases};

#[derive(Debug, Clone, Copy, PartialEq)]
enum Outcome {
    Same,
    Warned,
    Refused,
    /// The file is sound, and a viewer shows something else too.
    ShownChanged,
    Silent,
}

/// The tariff without its source and findings, and the warnings.
fn read(file: &[u8]) -> Option<(Value, Vec<String>)> {
    let mut options = Options::default();
    options.ocr = OcrMode::Never;
    let sheet = sheet2yaml::read(file, &options).ok()?;
    let mut tariff = serde_json::to_value(&sheet).unwrap();
    tariff
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !["source", "findings", "unread"].contains(&key.as_str()));
    Some((tariff, alarms(&sheet).map(|finding| finding.message.clone()).collect()))
}

fn rendered(file: &[u8]) -> Vec<Vec<u8>> {
    let pdf = Pdf::new(file.to_vec()).unwrap();
    let size = PixmapSettings::default();
    let render = |page| {
        let pixmap =
            hayro::render(page, &RenderCache::new(), &Default::default(), &Default::default(), &size);
        pixmap.data().iter().flat_map(|pixel| [pixel.g, pixel.a]).collect()
    };
    pdf.pages().iter().map(render).collect()
}

/// The pages again with nothing packed, so that no checksum guards them.
fn unpacked(file: &[u8]) -> Vec<u8> {
    let pdf = Pdf::new(file.to_vec()).unwrap();
    let kids: String = (0..pdf.pages().len()).map(|page| format!("{} 0 R ", 3 + 2 * page)).collect();
    let mut objects = vec![
        b"<</Type/Catalog/Pages 2 0 R>>".to_vec(),
        format!("<</Type/Pages/Count {}/Kids[{kids}]>>", pdf.pages().len()).into(),
    ];
    for page in pdf.pages().iter() {
        let fonts = &page.resources().fonts;
        let font = |name: Name<'_>| {
            format!(
                "/{} {}",
                name.as_str(),
                String::from_utf8_lossy(fonts.get::<Dict<'_>>(&name).unwrap().data())
            )
        };
        let (fonts, (width, height)) = (fonts.keys().map(font).collect::<String>(), page.base_dimensions());
        let keys = format!(
            "/MediaBox[0 0 {width} {height}]/Contents {} 0 R/Resources<</Font<<{fonts}>>>>",
            objects.len() + 2
        );
        let content = page.raw().get::<Object<'_>>("Contents").and_then(Object::into_stream);
        let content = content.as_ref().map(Stream::decoded_data).unwrap().unwrap();
        objects.push(format!("<</Type/Page/Parent 2 0 R{keys}>>").into());
        objects.push(
            [format!("<</Length {}>>\nstream\n", content.len()).as_bytes(), &content, b"\nendstream"]
                .concat(),
        );
    }
    let (mut file, mut table) = (b"%PDF-1.4\n".to_vec(), String::new());
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    let (size, start) = (objects.len() + 1, file.len());
    let trailer = format!("trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF");
    file.extend(format!("xref\n0 {size}\n0000000000 65535 f \n{table}{trailer}").bytes());
    file
}

fn damaged(file: &[u8], seed: usize) -> (Vec<u8>, String) {
    let mut random = fastrand::Rng::with_seed(seed as u64);
    let (mut copy, at) = (file.to_vec(), random.usize(..file.len()));
    let stretch = at..file.len().min(at + random.usize(2..200));
    let how = match seed % 6 {
        0 => (copy[at] ^= 1 << random.u8(..8), "a flipped bit"),
        1 => (copy[at] = random.u8(..), "another byte"),
        2 => (_ = copy.remove(at), "a lost byte"),
        3 => (copy[stretch].fill(0), "zeros"),
        4 => (_ = copy.drain(stretch), "a lost stretch"),
        _ => (copy.truncate(at), "the end"),
    };
    let around = String::from_utf8_lossy(&file[at.saturating_sub(20)..file.len().min(at + 20)]);
    (copy, format!("seed {seed}: {} at {at}, amid {around:?}", how.1))
}

/// How many copies end in each way.
fn tally(file: &[u8], copies: usize) -> impl Fn(Outcome) -> usize + use<> {
    let (tariff, warnings) = read(file).unwrap();
    let pages = rendered(file);
    let outcome = |seed| {
        let (copy, how) = damaged(file, seed);
        let outcome = match read(&copy) {
            None => Outcome::Refused,
            Some((_, raised)) if raised.iter().any(|warning| !warnings.contains(warning)) => Outcome::Warned,
            Some((changed, _)) if changed == tariff => Outcome::Same,
            Some(_) if rendered(&copy) != pages => Outcome::ShownChanged,
            Some(_) => Outcome::Silent,
        };
        assert_ne!(outcome, Outcome::Silent, "{how}");
        if outcome == Outcome::ShownChanged {
            println!("a viewer shows the change too: {how}");
        }
        outcome
    };
    let outcomes: Vec<Outcome> = (0..copies).into_par_iter().map(outcome).collect();
    let count = move |wanted| outcomes.iter().filter(|outcome| **outcome == wanted).count();
    println!(
        "{:?}",
        [Outcome::Same, Outcome::Warned, Outcome::Refused, Outcome::ShownChanged]
            .map(|kind| (kind, count(kind)))
    );
    count
}

#[test]
fn a_damaged_pdf_never_changes_in_silence() {
    let copies = cases(48);
    for name in ["rendsburg-2024.pdf", "rinteln-2025.pdf"] {
        let file = fs::read(format!("{}/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        for file in [unpacked(&file), file] {
            let count = tally(&file, copies);
            assert!(count(Outcome::Warned) > copies / 4, "{name}");
            // A lost page looks different too, so this must stay the exception.
            assert!(count(Outcome::ShownChanged) <= copies / 10, "{name}");
        }
    }
}
