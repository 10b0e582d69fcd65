//! The tensor product of A∞-algebras.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use jobs::{Control, Listing, Meter, TooLarge};

use super::Algebra;
use super::table::{ByOutput, Inputs, Row, Sum, check_size};
use super::trees::TreeTables;
use crate::associahedron::{left_arities, right_arities};
use crate::{AssociahedronTerms, Error, Sign, limits};

/// The most terms whose products wait to be added.
const BATCH: usize = 1 << 12;
/// Fewer products than this are not worth starting threads for.
const SHARED_PRODUCTS: usize = 1 << 12;

impl Algebra {
    /// The tensor product, with its operations up to `max_arity`.
    ///
    /// m_n is the signed sum of F(a_1, ..., a_n) ⊗ G(b_1, ..., b_n) over the terms F ⊗ G of the diagonal on K_n.
    /// The element a ⊗ b has the place a · `other.dimension()` + b. An algebra over Z is first taken over the
    /// ring of the other. The diagonal is not coassociative, so neither is this product.
    ///
    /// Each tree's table is computed once, from those of its subtrees. A step of the budget is one term of a
    /// diagonal or one product of constants. The control's threads share the products of two tables. See also
    /// [`tensor_warnings`](Self::tensor_warnings).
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
            meter: control.meter(),
        };
        let mut size = 0;
        for arity in 1..=max_arity {
            let rows =
                if arity == 1 { factors.differential(control) } else { factors.operation(arity, control) }?;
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
        let bytes = |named: &Self, times: &Self| {
            named.names.iter().map(|name| name.len() as u64).sum::<u64>() * times.dimension() as u64
        };
        let bytes = bytes(self, other) + bytes(other, self);
        TooLarge::check("the number of bytes in the product's names", bytes, limits::MAX_NAME_BYTES)?;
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
    meter: Meter,
}

impl Factors<'_> {
    /// m_1(a ⊗ b) = m_1 a ⊗ b + (-1)^|a| a ⊗ m_1 b.
    fn differential(&mut self, control: &Control) -> Result<Vec<Row>, Error> {
        let mut sum = Products::new(self.algebras, control);
        let [first, second] =
            self.algebras.map(|algebra| Arc::new(ByOutput::new(algebra.operation(1).into())));
        let tables = [first, self.tables[1].table(&[0], &mut self.meter)?];
        sum.push(Product { tables, sign: Sign::Plus, right_is_odd: false }, &mut self.meter)?;
        let tables = [self.tables[0].table(&[0], &mut self.meter)?, second];
        sum.push(Product { tables, sign: Sign::Plus, right_is_odd: true }, &mut self.meter)?;
        sum.by_inputs()
    }

    fn operation(&mut self, arity: usize, control: &Control) -> Result<Vec<Row>, Error> {
        let mut sum = Products::new(self.algebras, control);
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
                    let (tables, right_is_odd) = ([left_table, right_table], right % 2 == 1);
                    sum.push(Product { tables, sign: term.sign(), right_is_odd }, &mut self.meter)?;
                }
            }
        }
        sum.by_inputs()
    }
}

/// `sign` times F ⊗ G, by the tables of F and G.
struct Product {
    tables: [Arc<ByOutput>; 2],
    sign: Sign,
    right_is_odd: bool,
}

/// A sum of products. It is split into lanes by the left output, so that no two threads touch one constant.
struct Products<'a> {
    algebras: [&'a Algebra; 2],
    control: &'a Control,
    lanes: Vec<Mutex<Sum>>,
    /// The rows in all lanes.
    size: AtomicUsize,
    waiting: Vec<Product>,
    /// The products of constants in `waiting`.
    work: usize,
}

impl<'a> Products<'a> {
    fn new(algebras: [&'a Algebra; 2], control: &'a Control) -> Self {
        let lanes = control.threads().min(algebras[0].dimension()).max(1);
        let lanes = (0..lanes).map(|_| Mutex::new(Sum::new(algebras[0].ring))).collect();
        Self { algebras, control, lanes, size: AtomicUsize::new(0), waiting: Vec::new(), work: 0 }
    }

    fn push(&mut self, product: Product, meter: &mut Meter) -> Result<(), Error> {
        // Within one product no two constants fall together.
        let size = product.tables[0].rows().len().saturating_mul(product.tables[1].rows().len());
        check_size(size, 1)?;
        meter.spend(size as u64)?;
        self.work += size;
        self.waiting.push(product);
        if self.waiting.len() < BATCH && self.work < limits::MAX_CONSTANTS { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Result<(), Error> {
        let threads = if self.work < SHARED_PRODUCTS { 1 } else { self.lanes.len() };
        jobs::map_tasks(self.lanes.len() as u64, &self.control.clone().with_threads(threads), |lane| {
            let mut sum = self.lanes[lane as usize].lock().unwrap_or_else(PoisonError::into_inner);
            self.waiting.iter().try_for_each(|product| self.add(&mut sum, lane as usize, product))
        })?;
        self.waiting.clear();
        self.work = 0;
        Ok(())
    }

    fn by_inputs(mut self) -> Result<Vec<Row>, Error> {
        self.flush()?;
        let sums =
            self.lanes.into_iter().map(|lane| lane.into_inner().unwrap_or_else(PoisonError::into_inner));
        let mut rows: Vec<_> = sums.flat_map(Sum::rows).collect();
        rows.sort_unstable_by(Row::by_inputs);
        Ok(rows)
    }

    fn pair(&self, first: u16, second: u16) -> u16 {
        (usize::from(first) * self.algebras[1].dimension() + usize::from(second)) as u16
    }

    /// Adds one lane of a product. Each b_i moves past the later a_j, and G, if it is odd, past them all.
    fn add(&self, sum: &mut Sum, lane: usize, product: &Product) -> Result<(), Error> {
        let Product { tables: [left, right], sign, right_is_odd } = product;
        let ([first, second], ring) = (self.algebras, self.algebras[0].ring);
        let odd_inputs = |algebra: &Algebra, row: &Row| {
            row.inputs.iter().rev().fold(0u32, |odd, &input| (odd << 1) | u32::from(algebra.is_odd(input)))
        };
        for left in left.rows().iter().filter(|row| usize::from(row.output) % self.lanes.len() == lane) {
            self.control.check()?;
            let before = sum.len();
            let odd = odd_inputs(first, left);
            let places = 0..left.inputs.len();
            let odd_after =
                places.fold(0, |set, place| set | (((odd >> (place + 1)).count_ones() % 2) << place));
            let turned = sign.is_minus() ^ (*right_is_odd && odd.count_ones() % 2 == 1);
            for right in right.rows() {
                let odd = turned ^ ((odd_inputs(second, right) & odd_after).count_ones() % 2 == 1);
                let coefficient = ring.signed(ring.multiply(&left.coefficient, &right.coefficient), odd);
                let inputs: Inputs =
                    left.inputs.iter().zip(&right.inputs).map(|(&a, &b)| self.pair(a, b)).collect();
                sum.add(inputs, self.pair(left.output, right.output), &coefficient)?;
            }
            let grown = sum.len() - before;
            if grown > 0 {
                check_size(self.size.fetch_add(grown, Relaxed) + grown, 1)?;
            }
        }
        Ok(())
    }
}
