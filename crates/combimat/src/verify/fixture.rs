//! Fixture files: worked examples in TOML.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::Context;
use notation::{SyntaxError, quoted};
use serde::Deserialize;
use serde_json::{Map, Value};
use toml::Spanned;

use crate::{Input, Result, bail};

/// The newest form of fixture file. A file without `version` has this first one.
const VERSION: u32 = 1;
/// Deeper than any fixture folder; it ends a cycle of links.
const MAX_FOLDER_DEPTH: usize = 16;
/// Keys, values, signs, spaces and line ends in one file. Each takes some hundred bytes once it is parsed.
const MAX_TOKENS: usize = 1 << 20;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Option<u32>,
    #[serde(default)]
    example: Vec<Spanned<Example>>,
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u32>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Example {
    pub(super) id: String,
    pub(super) title: Option<String>,
    #[serde(default)]
    pub(super) source: String,
    pub(super) run: Vec<String>,
    pub(super) expect: Map<String, Value>,
    pub(super) printed: Option<Value>,
    pub(super) erratum: Option<String>,
    /// Where the paths in `run` start from.
    #[serde(skip)]
    pub(super) folder: PathBuf,
}

impl Example {
    pub(super) fn subject(&self) -> &str {
        self.run.first().map_or("", String::as_str)
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Example>, SyntaxError> {
    if let Some(token) = toml_parser::Source::new(text).lex().nth(MAX_TOKENS) {
        let message = format!("the fixture is longer than the limit of {MAX_TOKENS} words and signs");
        let error = SyntaxError::new(text, token.span().start()..token.span().end(), message);
        return Err(error.with_help("split the file, or expect the --digest of a long listing"));
    }
    let located =
        |error: toml::de::Error| SyntaxError::new(text, error.span().unwrap_or(0..0), error.message());
    if let Some(version) = toml::from_str::<Versioned>(text).map_err(located)?.version
        && *version.get_ref() != VERSION
    {
        let error = SyntaxError::new(
            text,
            version.span(),
            format!("this release reads fixtures of version {VERSION}"),
        );
        return Err(error.with_help("use a newer combimat"));
    }
    let file: File = toml::from_str(text).map_err(located)?;
    let mut seen = HashSet::new();
    for entry in &file.example {
        let example = entry.get_ref();
        let fault = match example {
            _ if !seen.insert((example.subject(), &example.id)) => "has the id of an earlier one",
            _ if example.run.is_empty() => "has no command in `run`",
            _ if example.expect.is_empty() => "has nothing to check in `expect`",
            _ if example
                .expect
                .get("error")
                .and_then(Value::as_str)
                .is_some_and(|part| part.trim().is_empty()) =>
            {
                "has an empty `error`, which checks nothing: give a part of the message"
            }
            Example { printed: Some(Value::Object(keys)), .. } if keys.is_empty() => {
                "has nothing to check in `printed`"
            }
            Example { printed: Some(_), erratum: None, .. } => {
                "has `printed`, so it needs an `erratum` that says what is wrong"
            }
            _ => continue,
        };
        return Err(SyntaxError::new(
            text,
            entry.span(),
            format!("the example {} {fault}", quoted(&example.id)),
        ));
    }
    Ok(file.example.into_iter().map(Spanned::into_inner).collect())
}

/// The examples in one input, of which there must be some.
pub(super) fn read(input: &Input) -> Result<Vec<Example>> {
    let mut examples = input.parse(parse)?;
    if examples.is_empty() {
        return Err(input.locate(crate::anyhow!("there is no [[example]] here")));
    }
    let folder = input.path().and_then(Path::parent).unwrap_or(Path::new(""));
    examples.iter_mut().for_each(|example| example.folder = folder.into());
    Ok(examples)
}

/// `path` itself, or the TOML files below it in order of name.
pub(super) fn files(path: &Path) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut files = Vec::new();
    walk(path, 0, &mut files).with_context(|| path.display().to_string())?;
    if files.is_empty() {
        bail!("{}: there is no .toml file in this folder", path.display());
    }
    files.sort();
    Ok(files)
}

fn walk(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Result<()> {
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
            continue;
        } else if path.is_dir() && depth == MAX_FOLDER_DEPTH {
            bail!("folders nest deeper than the limit of {MAX_FOLDER_DEPTH}");
        } else if path.is_dir() {
            walk(&path, depth + 1, files)?;
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
            files.push(path);
        }
    }
    Ok(())
}
