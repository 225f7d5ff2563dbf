//! The `check` command.

use std::ops::ControlFlow;

use super::args::{CheckArgs, CheckFormat};
use super::baseline::Baseline;
use super::console::Console;
use super::outcome::{Exit, Outcome};
use super::sources::{self, Source};
use super::{batch, commands, files};
use crate::catalogue::rivals::Rivals;
use crate::model::Severity;
use crate::output::ci::{self, Checked, Summary};
use crate::output::counted;

pub(super) fn run(args: &CheckArgs, console: &Console) -> Outcome {
    for name in &args.ignore {
        commands::rule(name)?;
    }
    let mut known = args.baseline.as_deref().map(Baseline::read).transpose()?;
    let mut accepted = args.write_baseline.as_deref().map(Baseline::fresh).transpose()?;
    let mut options = sources::options(&args.read)?;
    let found = sources::find(&args.paths)?;
    options.shows_progress = found.files.len() == 1;
    let mut summary = Summary { skipped: found.skipped, ..Summary::default() };
    let mut checked = Vec::new();
    let mut fixed = 0;
    let mut rivals = (found.files.len() > 1).then(Rivals::default);
    let check = |source: &Source| sources::entry(&source.path, &options);
    batch::run(&found.files, args.jobs, check, |source, result| {
        let file = match result {
            Ok(entry) => {
                let mut file = Checked::of(&entry);
                file.add(rivals.as_mut().and_then(|rivals| rivals.add(&entry)));
                let findings = &mut file.findings;
                summary.ignored +=
                    findings.extract_if(.., |finding| args.ignore.contains(&finding.rule)).count();
                let before = findings.len();
                if let Some(baseline) = &mut known {
                    let unmatched = baseline.hide(&source.path, findings);
                    fixed += unmatched.iter().filter(|rule| !args.ignore.contains(rule)).count();
                }
                if let Some(baseline) = &mut accepted {
                    baseline.accept(&source.path, findings);
                }
                summary.baselined += before - findings.len();
                file
            }
            Err(cause) => {
                accepted.iter_mut().for_each(|baseline| baseline.keep(&source.path));
                Checked::unreadable(files::name(&source.path), cause)
            }
        };
        summary.add(&file);
        match args.format {
            CheckFormat::Human => drop(console.print(&ci::human(&file, console.colours_stdout))?),
            CheckFormat::Github => drop(console.print(&ci::github::render(&file))?),
            _ => checked.push(file),
        }
        // Also past a closed pipe, since the exit status speaks for all files.
        Ok(ControlFlow::Continue(()))
    })?;
    if let Some(baseline) = accepted {
        baseline.write()?;
    }
    found.name_unread(console);
    let not_read: Vec<String> = found.not_read.into_iter().map(|(name, _)| name).collect();
    let failing = if args.strict { Severity::Warning } else { Severity::Error };
    console.print(&match args.format {
        CheckFormat::Human | CheckFormat::Github => summary.to_string(),
        CheckFormat::Summary => format!("{}\n{summary}{}", ci::overview::render(&checked), summary.verdicts),
        CheckFormat::Json => ci::json(&checked, &not_read, &summary),
        CheckFormat::Sarif => ci::sarif::render(&checked),
        CheckFormat::Junit => ci::junit::render(&checked, failing),
    })?;
    for file in checked.iter().filter(|file| args.format == CheckFormat::Summary && file.error.is_some()) {
        console.remark(&ci::human(file, console.colours_stderr));
    }
    if matches!(args.format, CheckFormat::Sarif | CheckFormat::Junit) {
        console.remark(&summary.to_string());
    }
    if fixed > 0 {
        let gone = counted(fixed, "finding");
        console.remark(&format!(
            "note: the baseline lists {gone} no longer found; --write-baseline renews it\n"
        ));
    }
    Ok(if summary.unreadable > 0 {
        Exit::Unusable
    } else if summary.errors > 0 || (args.strict && summary.warnings > 0) {
        Exit::Found
    } else {
        Exit::Done
    })
}
