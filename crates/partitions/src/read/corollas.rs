use std::str::FromStr;

use jobs::TooLarge;
use notation::{SyntaxError, lists};

use super::{Scanner, field, read_formula};
use crate::limits::MAX_SIZE;
use crate::{Corollas, Error};

const TENSOR: [&str; 2] = ["⊗", r"\otimes"];
const COMPOSE: [&str; 2] = ["∘", r"\circ"];
const THETA: [&str; 3] = ["θ", r"\theta", "theta"];

impl FromStr for Corollas {
    type Err = Error;

    /// Reads tensor products or partial compositions, in text or LaTeX, or the lists of arities.
    fn from_str(text: &str) -> Result<Self, Error> {
        read_formula(text, |source| {
            let text = source.as_str().trim_ascii();
            if text.starts_with(['[', '{']) {
                let levels = field(lists::parse(source)?, &["corollas"]);
                return Self::new(levels.map(|level| level.map(|arity| arity.number::<u32>()))?);
            }
            let mut scanner = Scanner { source, rest: text };
            let partial = COMPOSE.iter().any(|sign| text.contains(sign));
            Self::new(if partial { scanner.partial_compositions()? } else { scanner.tensor_products()? })
        })
    }
}

/// Adds identities to a level, within the limit on the `size` of all levels.
fn pad(level: &mut Vec<u32>, identities: usize, size: &mut usize) -> Result<(), TooLarge> {
    *size = size.saturating_add(identities);
    TooLarge::check("the number of identities", *size, MAX_SIZE)?;
    level.resize(level.len() + identities, 1);
    Ok(())
}

impl Scanner<'_> {
    fn require(&mut self, spellings: &[&str]) -> Result<(), SyntaxError> {
        if self.eat(spellings) { Ok(()) } else { Err(self.expected(&format!("`{}`", spellings[0]))) }
    }

    fn corolla(&mut self) -> Result<u32, SyntaxError> {
        self.require(&THETA)?;
        self.require(&["^"])?;
        self.script()
    }

    fn tensor_power(&mut self) -> Result<u32, SyntaxError> {
        if !self.eat(&["^"]) {
            return Ok(1);
        }
        let braced = self.eat(&["{"]);
        self.eat(&TENSOR);
        let power = self.number()?;
        if braced { self.require(&["}"]).map(|()| power) } else { Ok(power) }
    }

    fn tensor_products(&mut self) -> Result<Vec<Vec<u32>>, Error> {
        let (mut levels, mut size) = (Vec::new(), 0);
        while levels.is_empty() || !self.is_finished() {
            let (mut level, bracketed) = (Vec::new(), self.eat(&["("]));
            loop {
                if self.eat(&["1", r"\mathbf{1}"]) {
                    pad(&mut level, self.tensor_power()? as usize, &mut size)?;
                } else {
                    level.push(self.corolla()?);
                }
                if !(bracketed && self.eat(&TENSOR)) {
                    break;
                }
            }
            if bracketed {
                self.require(&[")"])?;
            }
            TooLarge::check("the number of levels", levels.len() + 1, MAX_SIZE)?;
            levels.push(level);
        }
        Ok(levels)
    }

    /// One or more items with commas between them.
    fn listed(&mut self, item: fn(&mut Self) -> Result<u32, SyntaxError>) -> Result<Vec<u32>, SyntaxError> {
        let mut items = vec![item(self)?];
        while self.eat(&[","]) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Compositions that nest to the right, as in (1.1).
    fn partial_compositions(&mut self) -> Result<Vec<Vec<u32>>, Error> {
        let (mut grafts, mut open) = (Vec::new(), 0usize);
        let root = loop {
            let opened = std::iter::repeat_with(|| self.eat(&["("])).take_while(|&opened| opened).count();
            let corollas = self.listed(Self::corolla)?;
            open += opened - usize::from(opened > 0 && self.eat(&[")"]));
            if !self.eat(&COMPOSE) {
                break corollas;
            }
            TooLarge::check("the number of levels", grafts.len() + 2, MAX_SIZE)?;
            self.require(&["_"])?;
            let braced = self.eat(&["{"]);
            grafts.push((corollas, if braced { self.listed(Self::number)? } else { vec![self.number()?] }));
            if braced {
                self.require(&["}"])?;
            }
        };
        (0..open).try_for_each(|_| self.require(&[")"]))?;
        if !self.is_finished() {
            return Err(self.expected("the end").with_help("compositions nest to the right").into());
        }
        let (mut levels, mut size) = (vec![root], 0);
        for (level, (corollas, places)) in grafts.into_iter().enumerate().rev() {
            let leaves = levels[levels.len() - 1].iter().map(|&arity| arity as usize).sum::<usize>();
            let fit = |&place: &u32| (1..=leaves).contains(&(place as usize));
            if corollas.len() != places.len() || !places.is_sorted_by(|a, b| a < b) || !places.iter().all(fit)
            {
                let rule =
                    "each corolla needs a place, in increasing order, among the leaves of the level below";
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
}
