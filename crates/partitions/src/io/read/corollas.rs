use std::str::FromStr;

use jobs::TooLarge;
use notation::scan::{Scanner, TENSOR};
use notation::text::Source;
use notation::{SyntaxError, lists};

use super::{correspondence, field, read_formula};
use crate::limits::MAX_SIZE;
use crate::{Corollas, Error};

const COMPOSE: [&str; 2] = ["∘", r"\circ"];
const THETA: [&str; 3] = ["θ", r"\theta", "theta"];

impl FromStr for Corollas {
    type Err = Error;

    /// Reads tensor products or partial compositions, in text or LaTeX, or the lists of arities.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, &["corollas"], |source| {
            let text = source.as_str().trim_ascii();
            if text.starts_with(['[', '{']) {
                let levels = field(lists::parse(source)?, &["corollas"]);
                return Self::new(levels.map(|level| level.map(|arity| arity.number::<u32>()))?);
            }
            correspondence(source).map_or_else(|| Self::read(source, text), |face| Ok(face?.corollas()))
        })
    }
}

impl Corollas {
    pub(super) fn read(source: &Source, part: &str) -> Result<Self, Error> {
        let scanner = &mut Scanner::new(source, part);
        let partial = COMPOSE.iter().any(|sign| part.contains(sign));
        Self::new(if partial { partial_compositions(scanner)? } else { tensor_products(scanner)? })
    }
}

/// Adds identities to a level, within the limit on the `size` of all levels.
fn pad(level: &mut Vec<u32>, identities: usize, size: &mut usize) -> Result<(), TooLarge> {
    *size = size.saturating_add(identities);
    TooLarge::check("the number of identities", *size, MAX_SIZE)?;
    level.resize(level.len() + identities, 1);
    Ok(())
}

fn corolla(scanner: &mut Scanner) -> Result<u32, SyntaxError> {
    scanner.require(&THETA)?;
    scanner.require(&["^"])?;
    scanner.script()
}

fn tensor_power(scanner: &mut Scanner) -> Result<u32, SyntaxError> {
    if !scanner.eat(&["^"]) {
        return Ok(1);
    }
    let braced = scanner.eat(&["{"]);
    scanner.eat(TENSOR);
    let power = scanner.number()?;
    if braced { scanner.require(&["}"]).map(|()| power) } else { Ok(power) }
}

fn tensor_products(scanner: &mut Scanner) -> Result<Vec<Vec<u32>>, Error> {
    let (mut levels, mut size) = (Vec::new(), 0);
    while levels.is_empty() || !scanner.is_finished() {
        let (mut level, bracketed) = (Vec::new(), scanner.eat(&["("]));
        loop {
            if scanner.eat(&["1", r"\mathbf{1}"]) {
                pad(&mut level, tensor_power(scanner)? as usize, &mut size)?;
            } else {
                level.push(corolla(scanner)?);
            }
            if !(bracketed && scanner.eat(TENSOR)) {
                break;
            }
        }
        if bracketed {
            scanner.require(&[")"])?;
        }
        TooLarge::check("the number of levels", levels.len() + 1, MAX_SIZE)?;
        levels.push(level);
    }
    Ok(levels)
}

/// One or more items with commas between them.
fn listed<'a>(
    scanner: &mut Scanner<'a>,
    item: fn(&mut Scanner<'a>) -> Result<u32, SyntaxError>,
) -> Result<Vec<u32>, SyntaxError> {
    let mut items = vec![item(scanner)?];
    while scanner.eat(&[","]) {
        items.push(item(scanner)?);
    }
    Ok(items)
}

/// Compositions that nest to the right, as in (1.1).
fn partial_compositions(scanner: &mut Scanner) -> Result<Vec<Vec<u32>>, Error> {
    let (mut grafts, mut open) = (Vec::new(), 0usize);
    let root = loop {
        let opened = std::iter::repeat_with(|| scanner.eat(&["("])).take_while(|&opened| opened).count();
        let corollas = listed(scanner, corolla)?;
        open += opened - usize::from(opened > 0 && scanner.eat(&[")"]));
        if !scanner.eat(&COMPOSE) {
            break corollas;
        }
        TooLarge::check("the number of levels", grafts.len() + 2, MAX_SIZE)?;
        scanner.require(&["_"])?;
        let braced = scanner.eat(&["{"]);
        grafts.push((
            corollas,
            if braced { listed(scanner, Scanner::number)? } else { vec![scanner.number()?] },
        ));
        if braced {
            scanner.require(&["}"])?;
        }
    };
    (0..open).try_for_each(|_| scanner.require(&[")"]))?;
    if !scanner.is_finished() {
        return Err(scanner.expected("the end").with_help("compositions nest to the right").into());
    }
    let (mut levels, mut size) = (vec![root], 0);
    for (level, (corollas, places)) in grafts.into_iter().enumerate().rev() {
        let leaves = levels[levels.len() - 1].iter().map(|&arity| arity as usize).sum::<usize>();
        let fit = |&place: &u32| (1..=leaves).contains(&(place as usize));
        if corollas.len() != places.len() || !places.is_sorted_by(|a, b| a < b) || !places.iter().all(fit) {
            let rule = "each corolla needs a place, in increasing order, among the leaves of the level below";
            return Err(Error::Corollas { level: level + 1, rule });
        }
        let mut arities = Vec::new();
        pad(&mut arities, leaves, &mut size)?;
        places.into_iter().zip(corollas).for_each(|(place, arity)| arities[place as usize - 1] = arity);
        levels.push(arities);
    }
    levels.reverse();
    Ok(levels)
}
