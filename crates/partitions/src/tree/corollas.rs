use std::fmt;

use serde::{Serialize, Serializer};

use crate::face::{Word, check_letters};
use crate::{Error, Face};

/// A face as a composition of corollas θ^m and identities, one tensor product for each level from the top.
///
/// The JSON form lists the arities of each level, 1 for the identity.
///
/// ```
/// # use partitions::{Corollas, Face};
/// let corollas = Corollas::new([vec![1, 1, 1, 1, 2], vec![2, 2, 1], vec![3]])?;
/// assert_eq!(corollas.to_string(), "(1^⊗4 ⊗ θ^2)(θ^2 ⊗ θ^2 ⊗ 1)θ^3");
/// assert_eq!(corollas.to_face(), "5|13|24".parse::<Face>()?);
/// # Ok::<(), partitions::Error>(())
/// ```
///
/// Compositions are ordered as their faces are.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Corollas(Face);

/// The symbols of one notation.
pub(crate) struct Symbols {
    pub(crate) corolla: fn(u32) -> String,
    pub(crate) identities: fn(usize) -> String,
    pub(crate) tensor: &'static str,
}

impl Corollas {
    /// The composition with these arities on each level, from the top.
    ///
    /// Fails unless each level has an arity above 1 and none of 0, its arities add up to the length of the
    /// level above, and the last level has length 1.
    pub fn new(levels: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self, Error> {
        let (mut word, mut waiting, mut length) = (Word::new(), Vec::new(), 0);
        for arities in levels {
            let (arities, broken) = (arities.as_ref(), |rule| Error::Corollas { level: length + 1, rule });
            if arities.contains(&0) || arities.iter().all(|&arity| arity == 1) {
                return Err(broken("arities are positive, and one of them is above 1"));
            }
            let leaves = arities.iter().fold(0usize, |sum, &arity| sum.saturating_add(arity as usize));
            if length == 0 {
                check_letters(leaves - 1)?;
                (word, waiting) = (Word::from_elem(0, leaves - 1), (0..leaves - 1).collect());
            } else if leaves != waiting.len() + 1 {
                return Err(broken("its arities must add up to the length of the level above"));
            }
            // A corolla takes the letters between its leaves; the letter between two corollas goes on down.
            let (mut letters, mut passed) = (waiting.into_iter(), Vec::new());
            for &arity in arities {
                letters.by_ref().take(arity as usize - 1).for_each(|letter| word[letter] = length as u32);
                passed.extend(letters.next());
            }
            (waiting, length) = (passed, length + 1);
        }
        if length == 0 || !waiting.is_empty() {
            return Err(Error::Corollas { level: length.max(1), rule: "the last level is a single corolla" });
        }
        Ok(Self(Face { length: length as u32, word }))
    }

    /// The arities on each level from the top: one more than the size of each block of the embedding partition
    /// of `At` in `At + .. + Ak`. Linear for each level.
    pub fn levels(&self) -> impl Iterator<Item = Vec<u32>> {
        let mut waiting = self.0.word.to_vec();
        (0..self.0.length).map(move |level| {
            let arities = waiting.split(|&later| later > level).map(|run| run.len() as u32 + 1).collect();
            waiting.retain(|&later| later > level);
            arities
        })
    }

    /// The face of the permutahedron.
    pub fn to_face(&self) -> Face {
        self.0.clone()
    }

    /// The composition written with the partial compositions of Freeman and Umble, (1.1).
    pub fn partial_compositions(&self) -> String {
        let group = |items: Vec<String>, [open, close]: [char; 2]| match &items[..] {
            [single] => single.clone(),
            _ => format!("{open}{}{close}", items.join(",")),
        };
        let mut text = String::new();
        for (level, arities) in (1..).zip(self.levels()) {
            let grafted = (1usize..).zip(arities).filter(|&(_, arity)| arity > 1);
            let (places, corollas) =
                grafted.map(|(at, arity)| (at.to_string(), format!("θ^{arity}"))).unzip();
            text += if 1 < level && level < self.0.length { "(" } else { "" };
            text += &group(corollas, ['(', ')']);
            if level < self.0.length {
                text += &format!(" ∘_{} ", group(places, ['{', '}']));
            }
        }
        text + &")".repeat(self.0.length().saturating_sub(2))
    }

    pub(crate) fn write(&self, out: &mut impl fmt::Write, symbols: &Symbols) -> fmt::Result {
        self.levels().try_for_each(|arities| {
            let factor = |run: &[u32]| match run[0] {
                1 => (symbols.identities)(run.len()),
                arity => (symbols.corolla)(arity),
            };
            let factors: Vec<_> = arities.chunk_by(|&a, &b| a == 1 && b == 1).map(factor).collect();
            match &factors[..] {
                [root] => out.write_str(root),
                _ => write!(out, "({})", factors.join(symbols.tensor)),
            }
        })
    }
}

impl Face {
    /// The face as a composition of corollas.
    pub fn corollas(&self) -> Corollas {
        Corollas(self.clone())
    }
}

impl fmt::Display for Corollas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let identities = |count| if count == 1 { "1".into() } else { format!("1^⊗{count}") };
        self.write(f, &Symbols { corolla: |arity| format!("θ^{arity}"), identities, tensor: " ⊗ " })
    }
}

impl TryFrom<Vec<Vec<u32>>> for Corollas {
    type Error = Error;

    fn try_from(levels: Vec<Vec<u32>>) -> Result<Self, Error> {
        Self::new(levels)
    }
}

impl Serialize for Corollas {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.levels())
    }
}
