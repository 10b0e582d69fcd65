//! The LaTeX forms of this crate's values.

use notation::{ToLatex, latex};

use crate::{
    Draft, Encoding, Family, Group, Representative, Sequence, Shed, Shift, Symmetry, Table, Threads,
};

impl ToLatex for Shift {
    fn to_latex(&self) -> String {
        format!("f_r^{{{}}} f_c^{{{}}}", self.down, self.right)
    }
}

impl ToLatex for Symmetry {
    fn to_latex(&self) -> String {
        format!(r"\mathrm{{{}}}", self.to_string().replace('_', r"\_"))
    }
}

impl ToLatex for Group {
    fn to_latex(&self) -> String {
        format!(r"\langle \mathrm{{{}}} \rangle", self.to_string().replace('_', r"\_"))
    }
}

impl ToLatex for Family {
    fn to_latex(&self) -> String {
        latex::text(&self.to_string().replace('_', "-"))
    }
}

impl ToLatex for Threads {
    fn to_latex(&self) -> String {
        latex::text(&self.to_string())
    }
}

impl ToLatex for Representative {
    fn to_latex(&self) -> String {
        self.to_matrix().to_latex()
    }
}

/// The tuple in angle brackets, as the paper writes it.
impl ToLatex for Encoding {
    fn to_latex(&self) -> String {
        self.to_string().replace('<', r"\langle ").replace('>', r" \rangle")
    }
}

/// The Boolean product that gives the drawdown, under a bar for a sinking shed.
impl ToLatex for Draft {
    fn to_latex(&self) -> String {
        let factors = match self.treadling().zip(self.tie_up()) {
            Some((treadling, tie_up)) => vec![treadling, tie_up, self.threading()],
            None => vec![self.liftplan(), self.threading()],
        };
        let product = factors.iter().map(|factor| factor.to_latex()).collect::<Vec<_>>().join(" ");
        if self.shed() == Shed::Rising { product } else { format!(r"\overline{{{product}}}") }
    }
}

impl ToLatex for Table {
    fn to_latex(&self) -> String {
        let lines = self.lines(r"m \backslash n", "");
        let (columns, heading) = ("r".repeat(lines[0].len() - 1), lines[0].join(" & "));
        let body: Vec<_> = lines[1..].iter().map(|line| line.join(" & ")).collect();
        format!(
            "\\begin{{array}}{{r|{columns}}}\n{heading} \\\\ \\hline\n{}\n\\end{{array}}",
            body.join(" \\\\\n")
        )
    }
}

impl ToLatex for Sequence {
    fn to_latex(&self) -> String {
        self.values.iter().map(|value| format!("{value}, ")).chain([r"\dots".to_owned()]).collect()
    }
}
