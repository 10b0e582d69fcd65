//! The verdicts as one page that needs no script, font or network: formulas are MathML, pictures inline SVG.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use notation::escape_html as escape;
use serde_json::Value;

use super::{Checked, Status, totals, written};

const STYLE: &str = include_str!("page.css");
/// A longer formula is no help to a reader.
const MAX_LATEX_BYTES: usize = 20_000;

pub(super) fn render(checked: &[Checked]) -> String {
    let typesetter = LatexToMathML::new(MathCoreConfig::default()).ok();
    let math = |latex: &String| {
        let typesetter = typesetter.as_ref().filter(|_| latex.len() <= MAX_LATEX_BYTES)?;
        let mathml = typeset(typesetter, latex)
            .unwrap_or_else(|| format!("<code class=\"latex\">{}</code>", escape(latex)));
        Some(format!("<div class=\"wide\">{mathml}</div>\n"))
    };
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>Worked examples, recomputed</title>\n<style>\n{STYLE}</style>\n\
         <h1>Worked examples, recomputed</h1>\n<p>{}</p>\n",
        totals(checked)
    );
    for (status, heading) in
        [(Status::Failed, "Failed"), (Status::Erratum, "Errata"), (Status::Confirmed, "Confirmed")]
    {
        let articles: String =
            checked.iter().filter(|one| one.status == status).map(|one| article(one, &math)).collect();
        if !articles.is_empty() {
            page += &format!(
                "<section class=\"{}\">\n<h2>{heading}</h2>\n{articles}</section>\n",
                heading.to_lowercase()
            );
        }
    }
    page + "</html>\n"
}

/// Browsers break no line inside a formula, so it is cut where LaTeX may break it. The typesetter has
/// neither rules nor extra space between rows.
fn typeset(typesetter: &LatexToMathML, latex: &str) -> Option<String> {
    let convert = |piece: &str| {
        let piece = format!(r"\displaystyle {}", piece.replace(r"\hline", "").replace(r"\\[1ex]", r"\\"));
        typesetter.convert_with_local_counter(&piece, MathDisplay::Inline).ok()
    };
    let pieces: Option<Vec<_>> = latex.split(r"\allowbreak").map(convert).collect();
    pieces.map(|pieces| pieces.join("\n")).or_else(|| convert(&latex.replace(r"\allowbreak", "")))
}

fn article(one: &Checked, math: &impl Fn(&String) -> Option<String>) -> String {
    let example = &one.example;
    let code =
        |name: &str, text: &str| format!("<dt>{}</dt><dd><code>{}</code></dd>\n", escape(name), escape(text));
    let paragraph = |text: &String| format!("<p>{}</p>\n", escape(text));
    let inputs: String = one.typeset.inputs.iter().filter_map(math).collect();
    let mut values = Vec::from_iter(example.printed.iter().map(|printed| code("printed", &written(printed))));
    let word = if one.status == Status::Failed { "expected" } else { "right" };
    let right = match (one.status, &example.printed) {
        (Status::Erratum, Some(Value::String(_))) => one.right_in_words(),
        _ => written(&one.right()),
    };
    values.push(code(word, &right));
    for difference in &one.differences {
        values.push(code(
            &difference.path,
            &format!("expected {}, found {}", written(&difference.expected), written(&difference.found)),
        ));
    }
    let formula =
        one.typeset.latex.as_ref().filter(|latex| !one.typeset.inputs.contains(latex)).and_then(math);
    let picture = one.typeset.svg.as_ref().map(|svg| format!("<div class=\"wide\">{svg}</div>\n"));
    format!(
        "<article>\n<h3>{} <small>{} {}</small></h3>\n{}<div class=\"sides\">\n<div>\n{inputs}<dl>{}</dl>\n</div>\n\
         <div>\n{}<dl>\n{}</dl>\n</div>\n</div>\n{}{}</article>\n",
        escape(&example.source),
        escape(example.subject()),
        escape(&example.id),
        example.title.iter().map(paragraph).collect::<String>(),
        code("command", &one.command_line()),
        formula.unwrap_or_default(),
        values.concat(),
        picture.unwrap_or_default(),
        example.erratum.iter().map(paragraph).collect::<String>(),
    )
}
