//! Homology groups from boundary matrices.

use std::fmt;

use jobs::Control;
use notation::ToLatex;
use notation::decimal::Decimal;
use num_bigint::BigUint;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::linear::{Echelon, SparseMatrix};
use crate::{Error, Ring};

/// The homology of a [`Complex`](crate::Complex), which prints as lines such as `H_1 = Z^2 ⊕ Z/2`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Homology {
    /// The ring of coefficients.
    pub ring: Ring,
    /// The ranks of H_0, H_1, ..., up to the dimension of the complex. Over a field they are dimensions.
    pub betti: Vec<usize>,
    /// For each group, the orders of its finite cyclic summands. Each is above 1 and divides the next.
    #[serde(serialize_with = "write_orders", deserialize_with = "read_orders")]
    pub torsion: Vec<Vec<BigUint>>,
}

fn write_orders<S: Serializer>(groups: &[Vec<BigUint>], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(groups.iter().map(|orders| Vec::from_iter(orders.iter().map(Decimal))))
}

fn read_orders<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<BigUint>>, D::Error> {
    let groups = Vec::<Vec<Decimal<BigUint>>>::deserialize(deserializer)?;
    Ok(groups.into_iter().map(|orders| orders.into_iter().map(|order| order.0).collect()).collect())
}

impl Homology {
    /// From the matrices of ∂ on the dimensions 0, 1, ..., which must have ∂∂ = 0.
    pub(super) fn new(matrices: &[SparseMatrix], ring: Ring, control: &Control) -> Result<Self, Error> {
        let (mut groups, mut boundaries, meter) = (Vec::new(), Echelon::new(ring), &mut control.meter());
        control.begin("columns", Some(matrices.iter().map(|matrix| matrix.shape().1 as u64).sum()));
        for matrix in matrices.iter().rev() {
            // If a boundary starts with 1 at a cell, ∂∂ = 0 makes that cell's column a combination of later ones.
            let redundant: FxHashSet<_> = boundaries.unit_leads().collect();
            let (bounding, torsion) = (boundaries.rank(), boundaries.torsion(meter)?);
            boundaries = Echelon::new(ring);
            for (cell, column) in matrix.columns().iter().enumerate().rev() {
                if !redundant.contains(&cell) {
                    boundaries.insert(column, meter)?;
                }
                control.advance(1);
            }
            groups.push((matrix.shape().1 - boundaries.rank() - bounding, torsion));
        }
        let (betti, torsion) = groups.into_iter().rev().unzip();
        Ok(Self { ring, betti, torsion })
    }

    /// Each group as a direct sum. The empty complex has H_0 = 0.
    fn sums(&self, ring: &str, plus: &str, power: fn(&str, usize) -> String) -> Vec<String> {
        let power = |base: &str, exponent| if exponent == 1 { base.into() } else { power(base, exponent) };
        let sum = |(&rank, torsion): (&usize, &Vec<BigUint>)| {
            let cyclic = torsion.chunk_by(PartialEq::eq).map(|equal| match equal {
                [order] => format!("{ring}/{order}"),
                _ => power(&format!("({ring}/{})", equal[0]), equal.len()),
            });
            let free = (rank > 0).then(|| power(ring, rank));
            let summands: Vec<_> = free.into_iter().chain(cyclic).collect();
            if summands.is_empty() { "0".into() } else { summands.join(plus) }
        };
        if self.betti.is_empty() {
            vec!["0".into()]
        } else {
            self.betti.iter().zip(&self.torsion).map(sum).collect()
        }
    }
}

impl fmt::Display for Homology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sums = self.sums(&self.ring.to_string(), " ⊕ ", |base, exponent| format!("{base}^{exponent}"));
        let lines = sums.iter().enumerate().map(|(dimension, sum)| format!("H_{dimension} = {sum}"));
        f.write_str(&Vec::from_iter(lines).join("\n"))
    }
}

impl ToLatex for Homology {
    fn to_latex(&self) -> String {
        let sums = self.sums(&self.ring.to_latex(), r" \oplus ", |base, power| format!("{base}^{{{power}}}"));
        let lines = sums.iter().enumerate().map(|(dimension, sum)| format!("H_{{{dimension}}} &= {sum}"));
        format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", Vec::from_iter(lines).join(" \\\\\n"))
    }
}
