//! The tensor product of A∞-algebras.

use jobs::{Control, Listing, Meter, TooLarge};

use super::table::{Inputs, Row, Sum, check_size};
use super::trees::TreeTables;
use super::{Algebra, Ring};
use crate::associahedron::{left_arities, right_arities};
use crate::{AssociahedronTerms, Error, Sign, limits};

impl Algebra {
    /// The tensor product, with its operations up to `max_arity`.
    ///
    /// m_n is the signed sum of F(a_1, ..., a_n) ⊗ G(b_1, ..., b_n) over the terms F ⊗ G of the diagonal on K_n.
    /// The element a ⊗ b has the place a · `other.dimension()` + b. An algebra over Z is first taken over the
    /// ring of the other. The diagonal is not coassociative, so neither is this product.
    ///
    /// Each tree's table is computed once, from those of its subtrees. A step of the budget is one term of a
    /// diagonal or one product of constants.
    ///
    /// ```
    /// # use diagonal::{Algebra, Control};
    /// let madsen = Algebra::madsen(4, 3)?;
    /// let product = madsen.tensor(&madsen, 7, &Control::new())?;
    /// assert!(product.arities().eq([2, 4, 6]));
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn tensor(&self, other: &Self, max_arity: usize, control: &Control) -> Result<Self, Error> {
        TooLarge::check("the arity of a tensor product", max_arity, limits::MAX_TENSOR_ARITY)?;
        self.require_arity(max_arity)?;
        other.require_arity(max_arity)?;
        let mut product = self.tensor_basis(other, max_arity)?;
        let (first, second) = (self.over(product.ring)?, other.over(product.ring)?);
        let mut factors = Factors {
            algebras: [&first, &second],
            tables: [&first, &second].map(TreeTables::new),
            ring: product.ring,
            meter: control.meter(),
        };
        let mut size = 0;
        for arity in 1..=max_arity {
            let rows = if arity == 1 { factors.differential() } else { factors.operation(arity, control) }?;
            size += rows.len();
            check_size(size, max_arity)?;
            product.operations.extend((!rows.is_empty()).then_some((arity, rows)));
        }
        Ok(product)
    }

    /// The product without its operations.
    fn tensor_basis(&self, other: &Self, max_arity: usize) -> Result<Self, Error> {
        if self.grading != other.grading {
            return Err(Error::Algebra(
                "one algebra is graded homologically and the other cohomologically".into(),
            ));
        }
        let size = self.dimension() as u64 * other.dimension() as u64;
        TooLarge::check("the size of the product's basis", size, limits::MAX_BASIS as u64)?;
        let degrees =
            self.degrees.iter().flat_map(|first| other.degrees.iter().map(move |second| first + second));
        let basis = Self::builder(degrees)
            .ring(self.ring.join(other.ring)?)
            .grading(self.grading)
            .max_arity(max_arity);
        if !self.is_named() && !other.is_named() {
            return basis.build();
        }
        let names = self
            .names
            .iter()
            .flat_map(|first| other.names.iter().map(move |second| format!("{first}⊗{second}")));
        // Names that have a ⊗ of their own can clash, and then the product goes without.
        basis.clone().names(names).build().or_else(|_| basis.build())
    }
}

struct Factors<'a> {
    algebras: [&'a Algebra; 2],
    tables: [TreeTables<'a>; 2],
    ring: Ring,
    meter: Meter,
}

impl Factors<'_> {
    fn pair(&self, first: u16, second: u16) -> u16 {
        (usize::from(first) * self.algebras[1].dimension() + usize::from(second)) as u16
    }

    /// m_1(a ⊗ b) = m_1 a ⊗ b + (-1)^|a| a ⊗ m_1 b.
    fn differential(&mut self) -> Result<Vec<Row>, Error> {
        let [first, second] = self.algebras;
        let mut sum = Sum::new(self.ring);
        let identities =
            [self.tables[0].table(&[0], &mut self.meter)?, self.tables[1].table(&[0], &mut self.meter)?];
        self.add_product(&mut sum, [first.operation(1), identities[1].rows()], Sign::Plus, false)?;
        self.add_product(&mut sum, [identities[0].rows(), second.operation(1)], Sign::Plus, true)?;
        Ok(sum.by_inputs())
    }

    fn operation(&mut self, arity: usize, control: &Control) -> Result<Vec<Row>, Error> {
        let mut sum = Sum::new(self.ring);
        let all = AssociahedronTerms::new(arity)?;
        for (left, right) in (0..=arity - 2).map(|left| (left, arity - 2 - left)) {
            if !self.tables[0].reaches(arity, left) || !self.tables[1].reaches(arity, right) {
                continue;
            }
            let terms = all.clone().with_dimensions(left, right)?;
            control.begin("terms", Some(terms.count()));
            for term in terms.iter() {
                self.meter.tick()?;
                control.advance(1);
                let left_tree = left_arities(term);
                if !self.tables[0].supports(&left_tree) {
                    continue;
                }
                let right_tree = right_arities(term);
                if !self.tables[1].supports(&right_tree) {
                    continue;
                }
                let left_table = self.tables[0].table(&left_tree, &mut self.meter)?;
                if !left_table.rows().is_empty() {
                    let right_table = self.tables[1].table(&right_tree, &mut self.meter)?;
                    self.add_product(
                        &mut sum,
                        [left_table.rows(), right_table.rows()],
                        term.sign(),
                        right % 2 == 1,
                    )?;
                }
            }
        }
        Ok(sum.by_inputs())
    }

    /// Adds `sign` times F ⊗ G. Each b_i moves past the later a_j, and G, if it is odd, past them all.
    fn add_product(
        &mut self,
        sum: &mut Sum,
        [left, right]: [&[Row]; 2],
        sign: Sign,
        right_is_odd: bool,
    ) -> Result<(), Error> {
        let [first, second] = self.algebras;
        let odd_inputs = |algebra: &Algebra, row: &Row| {
            row.inputs.iter().rev().fold(0u32, |odd, &input| (odd << 1) | u32::from(algebra.is_odd(input)))
        };
        for left in left {
            self.meter.spend(right.len() as u64)?;
            let odd = odd_inputs(first, left);
            let places = 0..left.inputs.len();
            let odd_after =
                places.fold(0, |set, place| set | (((odd >> (place + 1)).count_ones() % 2) << place));
            let turned = sign.is_minus() ^ (right_is_odd && odd.count_ones() % 2 == 1);
            for right in right {
                let odd = turned ^ ((odd_inputs(second, right) & odd_after).count_ones() % 2 == 1);
                let coefficient =
                    self.ring.signed(self.ring.multiply(&left.coefficient, &right.coefficient), odd);
                let inputs: Inputs =
                    left.inputs.iter().zip(&right.inputs).map(|(&a, &b)| self.pair(a, b)).collect();
                sum.add(inputs, self.pair(left.output, right.output), &coefficient)?;
            }
        }
        Ok(())
    }
}
