use std::str::FromStr;

use notation::SyntaxError;

use crate::{Error, Face, Partition, PlanarTree};

impl FromStr for Partition {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let bad = || SyntaxError::new(text, 0..text.len(), "expected a partition, such as 5|13|24");
        let block = |block: &str| -> Option<Vec<u32>> {
            match block.trim() {
                "" => None,
                "0" => Some(Vec::new()),
                block => match block.strip_prefix('{').and_then(|block| block.strip_suffix('}')) {
                    Some(list) => list.split(',').map(|element| element.trim().parse().ok()).collect(),
                    None => block.chars().map(|digit| digit.to_digit(10)).collect(),
                },
            }
        };
        Self::new(text.split('|').map(block).collect::<Option<Vec<_>>>().ok_or_else(bad)?)
    }
}

impl FromStr for Face {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Partition>()?.try_into()
    }
}

impl FromStr for PlanarTree {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (mut arities, mut open) = (Vec::<u32>::new(), Vec::<usize>::new());
        for (at, symbol) in text.char_indices().filter(|(_, c)| !c.is_whitespace() && !"\",".contains(*c)) {
            match (symbol, open.last()) {
                ('x' | '(' | '[', parent) => {
                    parent.into_iter().for_each(|&parent| arities[parent] += 1);
                    open.extend((symbol != 'x').then_some(arities.len()));
                    arities.push(0);
                }
                (')' | ']', Some(_)) => _ = open.pop(),
                _ => {
                    return Err(SyntaxError::new(text, at..at + 1, "expected a tree, such as ((xx)x)").into());
                }
            }
        }
        if !open.is_empty() {
            return Err(SyntaxError::new(text, text.len()..text.len(), "a bracket is not closed").into());
        }
        Self::from_arities(arities)
    }
}
