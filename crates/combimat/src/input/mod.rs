//! An object on the command line: its text, the path of a file, or `-` for standard input.

mod unpack;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::Context;
use jobs::TooLarge;
use notation::decode::decode;
use notation::text::Source;
use notation::{ToLatex, lists, quoted};
use num_bigint::BigUint;

use self::unpack::unpack;
use crate::{Error, Host, Result, anyhow, bail};

/// The largest file that is read, before and after it is unpacked: 256 MiB.
pub const MAX_INPUT_BYTES: u64 = 1 << 28;

/// An argument with these endings can only have meant a file.
const EXTENSIONS: [&str; 20] = [
    "bz2", "csv", "dat", "g", "gap", "gz", "json", "jsonl", "mtx", "npy", "ods", "pbm", "py", "tex", "toml",
    "tsv", "txt", "wif", "xlsx", "xz",
];

/// What an argument stood for.
#[derive(Clone, Debug)]
pub struct Input {
    bytes: Vec<u8>,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Argument,
    Stdin,
    File(PathBuf),
}

impl Input {
    /// The content, unpacked if it came as gzip, xz or bzip2.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The file, if it was one.
    pub fn path(&self) -> Option<&Path> {
        if let Origin::File(path) = &self.origin { Some(path) } else { None }
    }

    /// The content as text, from any usual encoding.
    pub fn text(&self) -> Result<String> {
        decode(&self.bytes).map_err(|error| self.locate(error))
    }

    /// Reads the text with `parse`; an error then names the file.
    pub fn parse<T, E: Into<Error>>(&self, parse: impl FnOnce(&str) -> Result<T, E>) -> Result<T> {
        parse(&self.text()?).map_err(|error| self.locate(error))
    }

    /// Says in an error which input it is about.
    pub fn locate(&self, error: impl Into<Error>) -> Error {
        let (error, text) = (error.into(), || String::from_utf8_lossy(&self.bytes));
        match &self.origin {
            Origin::File(path) => error.context(path.display().to_string()),
            Origin::Stdin => error.context("standard input"),
            Origin::Argument if could_be_path(&text()) => error.context(format!(
                "there is no such file as {}, and it does not read as a value",
                quoted(&text())
            )),
            Origin::Argument => error,
        }
    }

    /// Fails if `argument` named a file, but is a value too.
    pub(crate) fn check_unambiguous(
        &self,
        argument: &str,
        is_value: impl FnOnce(&str) -> bool,
    ) -> Result<()> {
        if self.path().is_some() && !argument.contains('.') && is_value(argument) {
            bail!(
                "{} is both a value and the name of a file; write ./{argument} for the file, or add a space after the value",
                quoted(argument)
            );
        }
        Ok(())
    }

    fn from_file(path: &Path) -> Result<Self> {
        let read = || {
            let file = File::open(path).map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => anyhow!("there is no such file"),
                _ => error.into(),
            })?;
            let about = file.metadata()?;
            if about.is_dir() {
                bail!("this is a folder, not a file");
            }
            TooLarge::check("the size in bytes", about.len(), MAX_INPUT_BYTES)?;
            read_all(file)
        };
        Ok(Self {
            bytes: read().with_context(|| path.display().to_string())?,
            origin: Origin::File(path.into()),
        })
    }
}

fn read_all(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_INPUT_BYTES {
        bail!("the input is longer than the limit of {MAX_INPUT_BYTES} bytes");
    }
    unpack(bytes)
}

/// Whether a file is below a folder, once all links are followed. An empty `folder` is the current one.
pub(crate) fn lies_in(file: &Path, folder: &Path) -> bool {
    matches!((file.canonicalize(), folder.join(".").canonicalize()), (Ok(file), Ok(folder)) if file.starts_with(&folder))
}

fn could_be_path(text: &str) -> bool {
    let plain = |sign: char| sign.is_alphanumeric() || "/._-~ ".contains(sign);
    text.chars().all(plain) && text.chars().filter(|sign| sign.is_alphabetic() && *sign != 'x').count() > 1
}

fn must_be_path(text: &str) -> bool {
    let extension = text.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    let listed = extension.is_some_and(|extension| EXTENSIONS.contains(&extension.as_str()));
    !text.contains('\n') && (listed || ["./", "../", "~/"].iter().any(|start| text.starts_with(start)))
}

impl Host {
    /// Reads a value from an argument: its text, the path of a file, or `-` for standard input.
    pub fn read<T: FromStr<Err: Into<Error>> + ToLatex>(&mut self, argument: &str) -> Result<T> {
        let value = self.read_with(argument, str::parse)?;
        self.show_input(&value);
        Ok(value)
    }

    /// The same with any parser. An argument that is both a value and a file's name is an error.
    pub fn read_with<T, E: Into<Error>>(
        &mut self,
        argument: &str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Result<T> {
        let input = self.input(argument)?;
        input.check_unambiguous(argument, |text| parse(text).is_ok())?;
        input.parse(parse)
    }

    /// Reads a whole number of any size, such as a rank, also from the JSON that [`Report::number`](crate::Report::number) writes.
    pub fn read_number(&mut self, argument: &str) -> Result<BigUint> {
        self.read_with(argument, |text| {
            let source = Source::new(text);
            let node = lists::parse(&source)?;
            let mut fields = node.iter_fields().into_iter().flatten();
            match (fields.next(), fields.next()) {
                (Some(Ok(only)), None) => only.number(),
                _ => node.number(),
            }
        })
    }

    /// What an argument stands for, not yet decoded.
    pub fn input(&mut self, argument: &str) -> Result<Input> {
        if argument == "-" {
            if std::mem::replace(&mut self.stdin_taken, true) {
                bail!("standard input can be read only once, and not by a worked example");
            }
            return Ok(Input {
                bytes: read_all(io::stdin()).context("standard input")?,
                origin: Origin::Stdin,
            });
        }
        let path = self.folder.join(argument);
        let names_something =
            !argument.is_empty() && path.exists() && (!path.is_dir() || could_be_path(argument));
        if names_something || must_be_path(argument) {
            return self.read_file(&path);
        }
        Ok(Input { bytes: argument.into(), origin: Origin::Argument })
    }

    pub(crate) fn read_file(&mut self, path: &Path) -> Result<Input> {
        let input = Input::from_file(path)?;
        if let Some(capture) = &mut self.capture {
            capture.read_outside |= !lies_in(path, &self.folder);
        }
        if self.output.replaces(path) {
            self.replaced_input = Some(path.into());
        }
        Ok(input)
    }

    /// Has `verify --format html` typeset an input beside the result. [`Host::read`] does so itself.
    pub fn show_input(&mut self, value: &impl ToLatex) {
        if let Some(typeset) = self.typeset() {
            typeset.inputs.push(value.to_latex());
        }
    }
}
