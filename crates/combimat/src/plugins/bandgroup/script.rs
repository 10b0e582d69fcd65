//! Expressions and scripts.

use bandgroup::{Calculator, Output, Value};
use notation::ToLatex;

use super::Settings;
use crate::{Format, Host, Report, Result, anyhow};

pub(super) fn eval(argument: &str, settings: &Settings, host: &mut Host) -> Result<()> {
    let control = host.control();
    let outputs = host.read_with(argument, |text| {
        if text.trim().is_empty() {
            return Err(anyhow!("there is no expression; try 'x0.comm(x1)'"));
        }
        Ok(settings.calculator().run(&without_json(text), &control).collect::<Result<Vec<_>, _>>()?)
    })?;
    if outputs.is_empty() {
        return host.emit(Report::value("value", &Value::None));
    }
    outputs.iter().try_for_each(|output| host.emit(report(output)))
}

/// Turns the lines of `--format json` back into their values, and leaves any other text alone.
fn without_json(text: &str) -> String {
    let objects = serde_json::Deserializer::from_str(text).into_iter::<serde_json::Value>();
    let value = |object: serde_json::Result<serde_json::Value>| {
        let object = object.ok()?;
        // An item of a listing is a bare string, and so is a string of the calculator's own.
        let listed = Some(&object).filter(|item| item.as_str().is_some_and(|item| item.starts_with("M_")));
        let value = ["value", "word", "witness"].iter().find_map(|key| object.get(key)).or(listed)?;
        Some(value.as_str()?.to_owned())
    };
    objects.map(value).collect::<Option<Vec<_>>>().map_or_else(|| text.into(), |values| values.join("\n"))
}

pub(super) fn run(
    argument: &str,
    keep_going: bool,
    calculator: &mut Calculator,
    host: &mut Host,
) -> Result<()> {
    /// Each error costs a pass over the text to find its line, and nobody reads more.
    const MAX_ERRORS: usize = 100;
    let (input, control, mut errors) = (host.input(argument)?, host.control(), 0);
    let text = input.text()?;
    if text.trim().is_empty() && input.path().is_some() {
        host.warn(format_args!("{argument} is empty"));
    }
    for output in calculator.run(&text, &control) {
        match output.map_err(|error| input.locate(error)) {
            Ok(output) => host.emit(report(&output))?,
            Err(error) if keep_going && errors < MAX_ERRORS => {
                errors += 1;
                host.tell(format_args!("error: {error:#}"));
                host.fail_check();
            }
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

pub(super) fn report(output: &Output) -> Report<'_> {
    let line = move || Ok::<_, crate::Error>(format!("{output}\n"));
    let report = Report::new(output).form(Format::TEXT, line).latex(|| output.value.to_latex());
    match &output.value {
        Value::Element(element) => report.figure(|| element.figure()),
        _ => report,
    }
}
