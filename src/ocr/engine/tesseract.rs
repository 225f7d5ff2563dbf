//! Runs the `tesseract` program on one image.

use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use image::GrayImage;
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::Gray8;

use crate::ocr::image::blobs::Bounds;
use crate::{Error, Result, limits};

const INSTALL: &str = "reading a scan needs Tesseract with German: `apt install tesseract-ocr tesseract-ocr-deu`, \
    `brew install tesseract tesseract-lang`, or on Windows the UB Mannheim installer with German ticked and its \
    folder on the PATH";
const IMAGE: &str = "page.tif";
const DATA_VARIABLE: &str = "TESSDATA_PREFIX";

pub(in crate::ocr) struct Recognised {
    pub text: String,
    pub bounds: Bounds,
    /// From 0 to 100.
    pub confidence: f32,
}

pub(in crate::ocr) fn read(image: &GrayImage) -> Result<Vec<Recognised>> {
    let folder = crate::scratch::Scratch::folder()?;
    let [input, output, log] = [IMAGE, "words.tsv", "log"].map(|name| folder.path().join(name));
    save(image, &input)?;
    let spawned = Command::new("tesseract")
        // It fails on some absolute paths, such as those of temporary folders on macOS and Windows.
        .current_dir(folder.path())
        .arg(IMAGE)
        .args(["stdout", "-l", "deu", "--psm", "6", "--dpi", "300"])
        .args(["-c", "tessedit_create_tsv=1", "-c", "tessedit_create_txt=0", "-c", "tessedit_do_invert=0"])
        // Testing each line for a fixed pitch takes time and changes no reading.
        .args(["-c", "textord_all_prop=1"])
        // Its own threads cost more than they gain, and pages already run in parallel.
        .env("OMP_THREAD_LIMIT", "1")
        .envs(data_folder().map(|folder| (DATA_VARIABLE, folder)))
        .stdin(Stdio::null())
        .stdout(File::create(&output)?)
        .stderr(File::create(&log)?)
        .spawn();
    let mut child = spawned.map_err(|error| match error.kind() {
        ErrorKind::NotFound => Error::Ocr(INSTALL.into()),
        _ => Error::Ocr(format!("Tesseract cannot be started: {error}")),
    })?;
    let status = wait(&mut child, Duration::from_secs(limits::OCR_TIME.most as u64))?;
    if !status.success() {
        return Err(failure(status, &log));
    }
    Ok(String::from_utf8_lossy(&std::fs::read(&output)?).lines().filter_map(word).collect())
}

/// Where the user keeps Tesseract's languages, which may be given from the working directory.
fn data_folder() -> Option<std::path::PathBuf> {
    std::path::absolute(std::env::var_os(DATA_VARIABLE)?).ok()
}

/// Tesseract loads plain TIFF faster than PGM.
fn save(image: &GrayImage, path: &Path) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    TiffEncoder::new(&mut file)
        .and_then(|mut encoder| encoder.write_image::<Gray8>(image.width(), image.height(), image))
        .map_err(std::io::Error::other)?;
    Ok(file.flush()?)
}

fn wait(child: &mut Child, limit: Duration) -> Result<ExitStatus> {
    const POLL: Duration = Duration::from_millis(4);
    let start = Instant::now();
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        std::thread::sleep(POLL);
    }
    child.kill()?;
    child.wait()?;
    Err(limits::OCR_TIME.error())
}

fn failure(status: ExitStatus, log: &Path) -> Error {
    let log = std::fs::read_to_string(log).unwrap_or_default();
    if log.contains("Failed loading language") {
        return Error::Ocr(INSTALL.into());
    }
    Error::Ocr(format!("Tesseract failed ({status}): {}", log.lines().last().unwrap_or("no message")))
}

fn word(line: &str) -> Option<Recognised> {
    const WORD_LEVEL: &str = "5";
    let fields: Vec<&str> = line.split('\t').collect();
    let [WORD_LEVEL, _, _, _, _, _, left, top, width, height, confidence, text] = fields[..] else {
        return None;
    };
    let [left, top, width, height] =
        [left, top, width, height].map(|field| field.parse::<u16>().ok().map(i32::from));
    let bounds = Bounds { left: left?, top: top?, right: left? + width?, bottom: top? + height? };
    let text = text.trim();
    (!text.is_empty()).then_some(Recognised {
        text: text.to_owned(),
        bounds,
        confidence: confidence.parse().ok()?,
    })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_program_that_hangs_is_ended() {
        let mut child = Command::new("sleep").arg("60").spawn().unwrap();
        let error = wait(&mut child, Duration::from_millis(20)).unwrap_err();
        assert!(error.to_string().contains("OCR time"));
        assert!(child.try_wait().unwrap().is_some());
    }
}
