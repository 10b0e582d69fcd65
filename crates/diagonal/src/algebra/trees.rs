//! The operation by which a planar tree acts on an algebra.

use std::sync::Arc;

use jobs::Meter;
use rustc_hash::FxHashMap;

use super::Algebra;
use super::table::{ByOutput, Inputs, Row, Sum, check_size};
use crate::Error;
use crate::number::Number;

/// The tables of the trees met so far. A tree is the arities of its nodes in preorder, 0 for a leaf.
pub(super) struct TreeTables<'a> {
    algebra: &'a Algebra,
    known: FxHashMap<Box<[u8]>, Arc<ByOutput>>,
    /// The rows in `known`, and one more for each tree.
    size: usize,
    /// Bit k is set if m_k is not zero; bit 0 stands for a leaf.
    arities: u32,
}

impl<'a> TreeTables<'a> {
    pub(super) fn new(algebra: &'a Algebra) -> Self {
        let row = |element| Row {
            inputs: Inputs::from_slice(&[element]),
            output: element,
            coefficient: Number::Small(1),
        };
        let identity = ByOutput::new((0..algebra.dimension()).map(|element| row(element as u16)).collect());
        let known = [([0].into(), Arc::new(identity))].into_iter().collect();
        let arities = algebra.arities().filter(|&arity| arity < 32).fold(1, |set, arity| set | (1 << arity));
        Self { algebra, known, size: 0, arities }
    }

    /// Whether the algebra has an operation for every vertex of a tree.
    pub(super) fn supports(&self, tree: &[u8]) -> bool {
        tree.iter().fold(0, |set, arity| set | (1 << arity)) & !self.arities == 0
    }

    /// Whether some tree that is supported has this many leaves and this dimension.
    pub(super) fn reaches(&self, leaves: usize, dimension: usize) -> bool {
        // A vertex with k children adds k - 1 leaves and k - 2 dimensions.
        let mut dimensions = vec![0, 1u32];
        for size in 2..=leaves {
            let arities = (2..=size).filter(|arity| (self.arities >> arity) & 1 == 1);
            dimensions
                .push(arities.fold(0, |set, arity| set | (dimensions[size + 1 - arity] << (arity - 2))));
        }
        (dimensions[leaves] >> dimension) & 1 == 1
    }

    /// T(a) = ± m_k(T_1(...), ..., T_k(...)), where each T_j moves past the inputs to its left.
    pub(super) fn table(&mut self, tree: &[u8], meter: &mut Meter) -> Result<Arc<ByOutput>, Error> {
        if let Some(table) = self.known.get(tree) {
            return Ok(Arc::clone(table));
        }
        let algebra = self.algebra;
        let children = subtrees(tree).map(|child| Ok((self.table(child, meter)?, has_odd_dimension(child))));
        let children = children.collect::<Result<Vec<_>, Error>>()?;
        let mut sum = Sum::new(algebra.ring);
        let mut choices = Vec::with_capacity(children.len());
        for root in algebra.operation(children.len()) {
            choices.clear();
            let (mut odd, mut odd_on_left) = (false, false);
            for ((table, odd_dimension), &fed) in children.iter().zip(&root.inputs) {
                choices.push(table.giving(fed));
                odd ^= odd_dimension & odd_on_left;
                odd_on_left ^= odd_dimension ^ algebra.is_odd(fed);
            }
            if choices.iter().all(|rows| !rows.is_empty()) {
                // Different choices have different inputs.
                check_size(choices.iter().fold(1, |ways, rows| rows.len().saturating_mul(ways)), 1)?;
                let coefficient = algebra.ring.signed(root.coefficient.clone(), odd);
                let mut add = |inputs: &Inputs, coefficient: &Number| {
                    meter.tick()?;
                    Ok(sum.add(inputs.clone(), root.output, coefficient)?)
                };
                self.expand(&choices, &mut Inputs::new(), &coefficient, &mut add)?;
            }
        }
        let table = Arc::new(sum.by_output());
        self.size += table.rows().len() + 1;
        check_size(self.size, 1)?;
        self.known.insert(tree.into(), Arc::clone(&table));
        Ok(table)
    }

    /// Takes one row from each of `choices`, in every way.
    fn expand(
        &self,
        choices: &[&[Row]],
        inputs: &mut Inputs,
        coefficient: &Number,
        add: &mut impl FnMut(&Inputs, &Number) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some((rows, rest)) = choices.split_first() else { return add(inputs, coefficient) };
        let before = inputs.len();
        rows.iter().try_for_each(|row| {
            inputs.truncate(before);
            inputs.extend_from_slice(&row.inputs);
            self.expand(rest, inputs, &self.algebra.ring.multiply(coefficient, &row.coefficient), add)
        })
    }
}

fn has_odd_dimension(tree: &[u8]) -> bool {
    tree.iter().fold(0, |parity, arity| parity ^ arity) % 2 == 1
}

/// The subtrees of the root.
fn subtrees(tree: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = &tree[1..];
    std::iter::from_fn(move || {
        let mut missing = 1;
        let last = rest.iter().position(|arity| {
            missing = missing + arity - 1;
            missing == 0
        })?;
        rest.split_off(..=last)
    })
}
