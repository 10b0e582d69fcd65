//! `verify`: recompute worked examples, and say of each whether its paper has it right.

mod compare;
mod fixture;
mod html;
mod text;

use std::path::{Path, PathBuf};

use anyhow::Context;
use clap::{Arg, ArgMatches, Command, value_parser};
use jobs::Control;
use serde::Serialize;
use serde_json::{Value, json};

use crate::host::{Capture, Outcome, Typeset};
use crate::input::lies_in;
use crate::{Error, Format, Host, Report, Result, anyhow, bail};
use compare::{Difference, differences};
use fixture::Example;

/// A fixture may come from a stranger, who may be sent the report.
const WITHHELD: &str =
    "something else, which is not shown since a file outside the fixture's folder was read";

/// The program whose commands the examples name.
pub(crate) trait Program {
    /// Each subject's name, and the text of its fixture file.
    fn built_in_examples(&self) -> impl Iterator<Item = (&str, &str)>;

    /// Runs a command for its JSON, with paths from `folder`. With `typeset` it also keeps the forms for a page.
    fn run_example(
        &self,
        words: &[String],
        folder: &Path,
        typeset: bool,
        control: &Control,
    ) -> (Outcome, Capture);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Failed,
    Erratum,
    Confirmed,
}

/// An example that has been run.
#[derive(Debug)]
struct Checked {
    example: Example,
    status: Status,
    differences: Vec<Difference>,
    /// The result as text, if that is short.
    text: Option<String>,
    typeset: Typeset,
}

pub(crate) fn command() -> Command {
    let files =
        Arg::new("files").value_name("FILE or DIR").num_args(0..).value_parser(value_parser!(PathBuf));
    Command::new("verify")
        .about("Recompute the papers' worked examples, or those of your own fixture files")
        .arg(files.help("Fixture files in TOML, or folders of them [default: the built-in examples]"))
}

pub(crate) fn run(program: &impl Program, matches: &ArgMatches, host: &mut Host) -> Result<()> {
    let typeset = host.choose(&[Format::TEXT, Format::JSON, Format::HTML], Format::TEXT)? == Format::HTML;
    let examples = examples(program, matches, host)?;
    if examples.is_empty() {
        bail!("this program has no built-in examples; name a fixture file");
    }
    let control = host.control();
    control.begin("examples", Some(examples.len() as u64));
    let checked: Vec<_> = examples
        .into_iter()
        .map(|example| check(program, example, typeset, &control))
        .inspect(|_| control.advance(1))
        .collect();
    if count(&checked, Status::Failed) > 0 {
        host.fail_check();
    }
    let report = Report::keyed("examples", checked.iter().map(Checked::to_json).collect::<Vec<_>>());
    host.emit(
        report.text(|| text::render(&checked)).form(Format::HTML, || Ok::<_, Error>(html::render(&checked))),
    )
}

fn examples(program: &impl Program, matches: &ArgMatches, host: &mut Host) -> Result<Vec<Example>> {
    let mut examples = Vec::new();
    let Some(paths) = matches.get_many::<PathBuf>("files") else {
        for (subject, text) in program.built_in_examples() {
            examples.extend(fixture::parse(text).with_context(|| format!("the examples of {subject}"))?);
        }
        return Ok(examples);
    };
    for path in paths {
        for file in fixture::files(path)? {
            let input = if file.as_os_str() == "-" { host.input("-")? } else { host.read_file(&file)? };
            examples.extend(fixture::read(&input).map_err(|error| {
                match path.is_dir() && !lies_in(&file, path) {
                    true => anyhow!(
                        "{} leads out of the folder, to no valid fixture; name it to see why",
                        file.display()
                    ),
                    false => error,
                }
            })?);
        }
    }
    Ok(examples)
}

fn check(program: &impl Program, example: Example, typeset: bool, control: &Control) -> Checked {
    let (outcome, mut capture) = program.run_example(&example.run, &example.folder, typeset, control);
    let values: Result<Vec<Value>, _> =
        serde_json::Deserializer::from_str(&outcome.stdout).into_iter().collect();
    let found = match values {
        _ if outcome.code > 1 => json!({ "error": outcome.stderr.trim_end().trim_start_matches("error: ") }),
        Ok(mut values) if values.len() == 1 && !capture.listed => values.remove(0),
        Ok(items) => json!({ "count": items.len().to_string(), "items": items }),
        Err(error) => json!({ "error": format!("the command did not print JSON: {error}") }),
    };
    let mut wrong = match found.get("error") {
        Some(message) if capture.panicked || !example.expect.contains_key("error") => {
            vec![Difference {
                path: "the command".into(),
                expected: "a result".into(),
                found: message.clone(),
            }]
        }
        _ => differences(&example.expect.clone().into(), &found),
    };
    if capture.read_outside {
        wrong.iter_mut().for_each(|difference| difference.found = WITHHELD.into());
        (capture.text, capture.typeset) = (None, None);
    }
    // An erratum claims that the paper is wrong, and that claim is checked too.
    if let Some(printed @ Value::Object(_)) = &example.printed
        && wrong.is_empty()
        && differences(printed, &found).is_empty()
    {
        wrong.push(Difference {
            path: "printed".into(),
            expected: "a value that is wrong".into(),
            found: printed.clone(),
        });
    }
    let status = match example.erratum {
        _ if !wrong.is_empty() => Status::Failed,
        Some(_) => Status::Erratum,
        None => Status::Confirmed,
    };
    Checked {
        example,
        status,
        differences: wrong,
        text: capture.text,
        typeset: capture.typeset.unwrap_or_default(),
    }
}

fn count<'a>(checked: impl IntoIterator<Item = &'a Checked>, status: Status) -> usize {
    checked.into_iter().filter(|one| one.status == status).count()
}

/// One sentence on the whole run.
fn totals(checked: &[Checked]) -> String {
    let [confirmed, errata, failed] =
        [Status::Confirmed, Status::Erratum, Status::Failed].map(|status| count(checked, status));
    format!("Examples: {}. Confirmed: {confirmed}. Errata: {errata}. Failed: {failed}.", checked.len())
}

impl Checked {
    fn to_json(&self) -> Value {
        let Example { id, title, source, run, expect, printed, erratum, .. } = &self.example;
        json!({
            "id": id, "subject": self.example.subject(), "status": self.status, "title": title, "source": source,
            "run": run, "expect": expect, "printed": printed, "erratum": erratum, "differences": self.differences,
        })
    }

    /// The command as a shell would take it.
    fn command_line(&self) -> String {
        let words = self.example.run.iter().map(|word| shlex::try_quote(word).unwrap_or(word.into()));
        words.collect::<Vec<_>>().join(" ")
    }

    /// The right result to set beside a printed one in words: as text, where the keys would be nested lists.
    fn right_in_words(&self) -> String {
        let keys = written(&self.right());
        self.text.clone().filter(|_| keys.contains("[[")).unwrap_or(keys)
    }

    /// The right values to set beside the printed ones: under the same keys, where there are such.
    fn right(&self) -> Value {
        let mut right = self.example.expect.clone();
        if let Some(Value::Object(printed)) = &self.example.printed
            && printed.keys().all(|key| right.contains_key(key))
        {
            right.retain(|key, _| printed.contains_key(key));
        }
        right.into()
    }
}

/// A fixture's value, such as `a = 1, b = {"c":2}`.
fn written(value: &Value) -> String {
    match value {
        Value::Object(keys) => keys
            .iter()
            .map(|(key, value)| {
                format!("{key} = {}", value.as_str().map_or_else(|| value.to_string(), str::to_owned))
            })
            .collect::<Vec<_>>()
            .join(", "),
        Value::String(text) => text.clone(),
        _ => value.to_string(),
    }
}
