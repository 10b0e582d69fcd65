//! Reading what people type and paste.

mod corollas;
mod deserialize;
mod partition;
mod tree;

use notation::lists::Node;
use notation::scan::{self, Gap};
use notation::text::Source;

use crate::{Corollas, Error, Face, Partition};

/// Reads the formula in `text`, without the dollar signs, quotes, name and full stop around it. Of a command's
/// report it reads the line with one of `labels`.
fn read_formula<T>(
    text: &str,
    labels: &[&str],
    read: impl FnOnce(&Source) -> Result<T, Error>,
) -> Result<T, Error> {
    let source = Source::new(text);
    // A report may go on to say the value in another way, or give its dimension.
    let reported = scan::labelled(source.as_str(), labels)
        .and_then(|line| line.split(" = ").next()?.split(", of ").next());
    let bare = reported.unwrap_or(source.as_str()).trim_matches([' ', '\t', '\n', '$', '"', '\'']);
    let bare = Gap::Layout.trim(bare);
    let named = bare
        .split_once('=')
        .filter(|(name, _)| name.contains(char::is_alphabetic) && !name.contains(['|', '[', '(']));
    let bare = named.map_or(bare, |(_, value)| value).trim_end_matches([' ', '\t', '\n', '.', ';']);
    let bare = Gap::Layout.trim(bare);
    read(&Source::with_comments(bare, &[])).map_err(|error| match error {
        Error::Syntax(error) => error.within(text, source.span(bare).start).into(),
        other => other,
    })
}

/// The value under the first of `keys` if `node` is an object, such as a command prints, and else `node`.
fn field<'a>(node: Node<'a>, keys: &[&str]) -> Node<'a> {
    keys.iter().filter(|_| node.text().starts_with('{')).find_map(|key| node.get(key)).unwrap_or(node)
}

/// The face of `13|2 \leftrightarrow ...`, which names one face twice: by its blocks and by its corollas.
fn correspondence(source: &Source) -> Option<Result<Face, Error>> {
    let (blocks, corollas) = source.as_str().split_once(r"\leftrightarrow")?;
    let read = || {
        let face = Face::try_from(Partition::read(source, blocks)?)?;
        if Corollas::read(source, corollas)?.to_face() != face {
            return Err(source
                .error(corollas.trim_ascii(), format!("these are not the corollas of {face}"))
                .into());
        }
        Ok(face)
    };
    Some(read())
}
