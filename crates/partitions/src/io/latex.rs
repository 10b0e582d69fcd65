//! LaTeX in the notation of Freeman and Umble.

use std::fmt::{self, Write};

use notation::ToLatex;

use crate::tree::corollas::Symbols;
use crate::{Corollas, Face, LevelTree, Partition, PlanarTree};

fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut latex = String::new();
    write(&mut latex).expect("writing to a string cannot fail");
    latex
}

impl ToLatex for Partition {
    fn to_latex(&self) -> String {
        written(|latex| self.write(latex, [r"\{", r"\}"]))
    }
}

impl ToLatex for Face {
    fn to_latex(&self) -> String {
        self.to_partition().to_latex()
    }
}

impl ToLatex for PlanarTree {
    fn to_latex(&self) -> String {
        self.to_string()
    }
}

impl ToLatex for LevelTree {
    fn to_latex(&self) -> String {
        written(|latex| {
            self.shape().write(latex, |latex, vertex| write!(latex, ")_{{{}}}", self.levels()[vertex]))
        })
    }
}

impl ToLatex for Corollas {
    fn to_latex(&self) -> String {
        let identities = |count| {
            if count == 1 { r"\mathbf{1}".into() } else { format!(r"\mathbf{{1}}^{{\otimes {count}}}") }
        };
        let corolla = |arity| format!(r"\theta^{{{arity}}}");
        written(|latex| self.write(latex, &Symbols { corolla, identities, tensor: r" \otimes " }))
    }
}
