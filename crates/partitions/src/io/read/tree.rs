use std::str::FromStr;

use jobs::TooLarge;
use notation::lists;
use notation::scan::Scanner;
use notation::text::Source;

use super::{field, read_formula};
use crate::limits::MAX_SIZE;
use crate::{Error, LevelTree, PlanarTree};

impl FromStr for PlanarTree {
    type Err = Error;

    /// Reads `((xx)x)`, nested lists with `[]` for a leaf, or SageMath's binary trees with `.` or `None` for a leaf.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, &["shape", "tonks"], |source| {
            let text = source.as_str().trim_ascii();
            let text = if text.starts_with('{') {
                field(lists::parse(source)?, &["tonks", "shape"]).text()
            } else {
                text
            };
            Ok(read(source, text.trim_matches('"'), false)?.0)
        })
    }
}

impl FromStr for LevelTree {
    type Err = Error;

    /// Reads `((xx)_1x)_2`, or the JSON form.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, &["level_tree", "tree"], |source| {
            if !source.as_str().trim_ascii().starts_with('{') {
                let (shape, levels) = read(source, source.as_str(), true)?;
                return Self::new(shape, levels);
            }
            let object = field(lists::parse(source)?, &["level_tree"]);
            let get =
                |key| object.get(key).ok_or_else(|| object.error(format!("the key `{key}` is missing")));
            let (shape, _) = read(source, get("shape")?.text().trim_matches('"'), false)?;
            Self::new(shape, get("levels")?.map(|level| level.number::<u32>())?)
        })
    }
}

pub(super) fn check_nodes(count: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of nodes", count, 2 * MAX_SIZE + 1)
}

/// The shape, and the level of each vertex in preorder if the text has `levels`.
fn read(source: &Source, text: &str, levelled: bool) -> Result<(PlanarTree, Vec<u32>), Error> {
    check_nodes(text.bytes().filter(|byte| b"([x.N".contains(byte)).count())?;
    let mut scanner = Scanner::new(source, text);
    let (mut has_empty_list, mut sage_leaf) = (false, None);
    let (mut arities, mut levels, mut open) = (Vec::<u32>::new(), Vec::new(), Vec::<(u32, bool)>::new());
    while arities.is_empty() || !open.is_empty() {
        if let Some(&(node, is_round)) = open.last() {
            let (node, closer) = (node as usize, if is_round { ")" } else { "]" });
            if scanner.eat(&[closer]) {
                if arities[node] == 1 || (arities[node] == 0 && is_round) {
                    return Err(source
                        .error(&scanner.rest()[..0], "the vertex that ends here has fewer than 2 children")
                        .into());
                }
                if levelled && arities[node] > 0 {
                    scanner
                        .eat(&["_"])
                        .then_some(())
                        .ok_or_else(|| scanner.expected("a level, as in (xx)_1"))?;
                    levels[node] = scanner.script()?;
                }
                has_empty_list |= arities[node] == 0;
                open.pop();
                continue;
            }
            _ = arities[node] > 0 && scanner.eat(&[","]);
            arities[node] += 1;
        }
        if scanner.eat(&["("]) {
            open.push((arities.len() as u32, true));
        } else if scanner.eat(&["["]) {
            open.push((arities.len() as u32, false));
        } else if !scanner.eat(&["x"]) {
            sage_leaf = Some(&scanner.rest()[..0]);
            if !scanner.eat(&[".", "None"]) {
                return Err(scanner
                    .expected("`x` or a bracket")
                    .with_help("write a tree as in ((xx)x)")
                    .into());
            }
        }
        arities.push(0);
        levels.push(0);
    }
    if !scanner.is_finished() {
        return Err(scanner.expected("the end of the tree").into());
    }
    if let Some(leaf) = sage_leaf.filter(|_| has_empty_list) {
        let error = source
            .error(leaf, "beside a leaf written like this, `[]` could be a leaf or a vertex with two leaves");
        return Err(error.with_help("write such a vertex as [., .], and every leaf in one way").into());
    }
    let levels =
        levels.into_iter().zip(&arities).filter(|&(_, &arity)| arity > 0).map(|pair| pair.0).collect();
    Ok((PlanarTree::from_arities(arities)?, levels))
}
