//! The `sign` command.

use std::path::Path;

use super::args::SignArgs;
use super::console::Console;
use super::outcome::{Exit, Failure, Outcome};
use super::{batch, files, merging, sources};
use crate::catalogue::entry::{Entry, File};
use crate::catalogue::operator::is_same_operator;
use crate::catalogue::signature::Signature;
use crate::catalogue::{corrections, merge};
use crate::digest;
use crate::model::{Date, Review, ReviewedSource, Severity, Sheet};
use crate::output::{self, printable};
use crate::{Error, Options, saved};

pub(super) fn run(args: &SignArgs, console: &Console) -> Outcome {
    let path = &args.model;
    let by = printable(args.by.trim());
    if by.is_empty() {
        return Err(Failure("--by needs the name of the person who signs".into()));
    }
    if files::is_dash(path) || args.source.iter().any(|source| files::is_dash(source)) {
        return Err(Failure("a signature names files, so standard input cannot be used".into()));
    }
    let bytes = files::read(path).map_err(|cause| Failure::at(path, cause))?;
    let text = saved::text_of(&bytes).ok_or_else(|| {
        Failure::at(path, "this is no saved model; convert the sheet with -o first, and sign the result")
    })?;
    // With the file's own lines, so that a refusal names the right one.
    let unsigned =
        || saved::review::replaced(&text, None).and_then(|text| saved::read(&text, &Options::default()));
    let mut model = saved::read(&text, &Options::default()).or_else(|error| unsigned().map_err(|_| error));
    let model = model.as_mut().map_err(|error| Failure::at(path, error))?;
    model.review = None;
    model.check();
    let (signed_sources, read) = read_sources(args, console)?;
    warn_of_other_sources(model, &read, console);
    let review = Review {
        by,
        on: today()?,
        note: args.note.as_deref().map(printable),
        sources: signed_sources,
        tariff_digest: digest::of_tariff(model),
        corrections: corrections::between(&read, model),
        accepted: model
            .findings
            .iter()
            .filter(|finding| finding.severity > Severity::Note)
            .cloned()
            .collect(),
        place: None,
    };
    let signed = saved::review::replaced(&text, Some(&review)).map_err(|error| Failure::at(path, error))?;
    if !saved::read(&signed, &Options::default()).is_ok_and(|sheet| sheet.signature() == Signature::Valid) {
        return Err(Failure::at(
            path,
            "its layout leaves no place for a signature; start each key at the margin",
        ));
    }
    let mark = if bytes.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
    files::overwrite(path, format!("{mark}{signed}"))?;
    console.print(&output::review::human(&files::name(path), &review))?;
    Ok(Exit::Done)
}

/// The sources as the signature names them, and what they read as together.
fn read_sources(args: &SignArgs, console: &Console) -> Outcome<(Vec<ReviewedSource>, Sheet)> {
    let options = sources::options(&args.read)?;
    let model = files::identity(&args.model);
    let (mut signed, mut parts) = (Vec::new(), Vec::new());
    for source in sources::find(&args.source)?.files {
        let path: &Path = &source.path;
        if files::identity(path) == model {
            match source.is_from_folder {
                true => continue,
                false => {
                    return Err(Failure::at(
                        path,
                        "a model cannot be its own source; name the operator's sheet",
                    ));
                }
            }
        }
        let bytes = files::read(path).map_err(|cause| Failure::at(path, cause))?;
        let file = File::new(files::name(path), &bytes);
        signed.push(ReviewedSource::new(files::relative(path, &model), file.sha256.clone()));
        match batch::contained(|| crate::read(&bytes, &options)).map_err(|cause| Failure::at(path, cause))? {
            Ok(sheet) => parts.push(Entry { files: vec![file], sheet }),
            // A person may have typed in what the reader cannot find.
            Err(Error::NotASheet(cause)) => {
                console.warn(&format!(
                    "{}: {cause}; what the model has from it counts as corrections",
                    file.name
                ));
            }
            Err(error) => return Err(Failure::at(path, error)),
        }
    }
    if signed.is_empty() {
        return Err(Failure("--source names no sheet but the model itself".into()));
    }
    Ok((signed, if parts.is_empty() { Sheet::default() } else { merge::merge(parts).sheet }))
}

/// A person may have corrected this much, but has more likely named the wrong files.
fn warn_of_other_sources(model: &Sheet, read: &Sheet, console: &Console) {
    if let Some((own, theirs)) = model.operator.as_deref().zip(read.operator.as_deref())
        && !is_same_operator(own, theirs)
    {
        console.warn(&format!("the model is of {own}, but its source of {theirs}; is it the right one?"));
    } else if let Some((own, theirs)) =
        model.valid_from.zip(read.valid_from).filter(|(own, theirs)| own != theirs)
    {
        console.warn(&format!("the model starts on {own}, but its source on {theirs}; is it the right one?"));
    }
    let sourced = merging::sections(read);
    let missing: Vec<&str> = merging::sections(model).difference(&sourced).copied().collect();
    if !missing.is_empty() && !sourced.is_empty() {
        console.warn(&format!(
            "no source has the model's {}; is one missing after --source?",
            missing.join(", ")
        ));
    }
}

fn today() -> Outcome<Date> {
    let today = jiff::tz::Offset::UTC.to_datetime(jiff::Timestamp::now());
    Date::new(today.year(), today.month(), today.day())
        .ok_or_else(|| Failure("the clock shows no date".into()))
}
