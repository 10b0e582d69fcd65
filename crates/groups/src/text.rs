//! Cycle notation, as GAP reads and writes it.

use std::fmt;
use std::str::FromStr;

use jobs::{Control, TooLarge};
use notation::scan::{Gap, Scanner};
use notation::text::Source;
use notation::{ToLatex, quoted};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::limits::MAX_IMAGES_READ;
use crate::permutation::check_degree;
use crate::{Error, Group, Permutation};

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cycle =
            |cycle: &Vec<usize>| Vec::from_iter(cycle.iter().map(|point| (point + 1).to_string())).join(",");
        f.pad(&format!("({})", Vec::from_iter(self.cycles().iter().map(cycle)).join(")(")))
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Group([{}])", listed(self))
    }
}

impl ToLatex for Permutation {
    fn to_latex(&self) -> String {
        self.to_string()
    }
}

impl ToLatex for Group {
    fn to_latex(&self) -> String {
        format!(r"\langle {} \rangle", listed(self))
    }
}

/// GAP takes no empty list of generators.
fn listed(group: &Group) -> String {
    match group.generators() {
        [] => "()".into(),
        generators => Vec::from_iter(generators.iter().map(ToString::to_string)).join(", "),
    }
}

/// Reads disjoint cycles with commas or spaces between their points, such as `(1,2,3)(4,5)`, or `()`.
impl FromStr for Permutation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read_all(text, |scanner| permutation(scanner, Gap::Spaces))
    }
}

/// Reads generators with commas or line ends between them, alone or in `[...]`, `<...>` or GAP's `Group(...)`.
impl FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(read_all(text, generators)?, &Control::new())
    }
}

fn read_all<T>(text: &str, read: impl FnOnce(&mut Scanner) -> Result<T, Error>) -> Result<T, Error> {
    let source = Source::new(text);
    let bare = Gap::Delimiters.trim(source.as_str()).trim_end_matches(';');
    let mut scanner = Scanner::new(&source, bare.split_once(":=").map_or(bare, |(_, value)| value));
    let value = read(&mut scanner)?;
    if scanner.is_finished() { Ok(value) } else { Err(scanner.expected("the end of the text").into()) }
}

fn generators(scanner: &mut Scanner) -> Result<Vec<Permutation>, Error> {
    let is_call = scanner.eat(&["Group"]);
    if is_call {
        scanner.require(&["("])?;
    }
    let brackets = [("[", "]"), ("<", ">"), ("⟨", "⟩"), (r"\langle", r"\rangle")];
    let closer = brackets.into_iter().find(|(opener, _)| scanner.eat(&[opener])).map(|(_, closer)| closer);
    // GAP folds long lines, so within brackets a line end does not end a generator.
    let gap = if is_call || closer.is_some() { Gap::Spaces } else { Gap::InLine };
    let (mut generators, mut images) = (Vec::new(), 0);
    loop {
        let generator = permutation(scanner, gap)?;
        images += generator.degree() + size_of::<Permutation>();
        TooLarge::check("the size of the generators", images, MAX_IMAGES_READ)?;
        generators.push(generator);
        if !scanner.eat(&[","]) && !scanner.rest().starts_with('(') {
            break;
        }
    }
    closer.into_iter().chain(is_call.then_some(")")).try_for_each(|closer| scanner.require(&[closer]))?;
    Ok(generators)
}

/// Reads cycles for as long as no more than `gap` lies between them.
fn permutation(scanner: &mut Scanner, gap: Gap) -> Result<Permutation, Error> {
    let (mut cycles, mut seen) = (Vec::new(), Vec::new());
    scanner.require(&["("])?;
    loop {
        let (mut cycle, mut last) = (Vec::new(), "");
        while !scanner.eat(&[")"]) {
            _ = !cycle.is_empty() && scanner.eat(&[","]);
            last = scanner.digits().ok_or_else(|| scanner.expected("a point or `)`"))?;
            let point = scanner.value(last)? as usize;
            check_degree(point)?;
            seen.resize(seen.len().max(point + 1), false);
            if point == 0 {
                return Err(scanner.error(last, "points count from 1 in cycle notation").into());
            } else if std::mem::replace(&mut seen[point], true) {
                let error = scanner.error(last, format!("the point {point} occurs twice"));
                return Err(error
                    .with_help("cycles must be disjoint; put a comma between two generators")
                    .into());
            }
            cycle.push(point - 1);
        }
        if cycle.len() == 1 && last.len() > 1 {
            let error =
                scanner.error(last, format!("{} could be one point or one for each digit", quoted(last)));
            return Err(error.with_help("put commas between the points, and leave out fixed points").into());
        }
        cycles.extend((cycle.len() > 1).then_some(cycle));
        scanner.take_gap(gap);
        if !scanner.take(&["("]) {
            return Permutation::from_cycles(cycles);
        }
    }
}

impl Serialize for Permutation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Permutation {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
