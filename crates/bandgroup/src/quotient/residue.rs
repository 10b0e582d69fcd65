//! Elements modulo the diagonals past a fixed k: the small, flat form that sifting multiplies.

use num_bigint::BigUint;
use primitives::Cpu;

use crate::arithmetic::karatsuba::Multiplier;
use crate::arithmetic::polynomial::PolynomialMatrix;
use crate::element::band::Band;
use crate::kernel::{self, Limb, ZERO, add_limbs};
use crate::{Element, Error};

/// The band of an element, with its leading diagonal at hand.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Residue {
    pub(crate) band: PolynomialMatrix,
    /// The first non-zero diagonal; k + 1 for the identity.
    pub(crate) depth: usize,
    /// That diagonal, packed; 0 for the identity.
    pub(crate) lead: u32,
}

impl Residue {
    pub(crate) fn is_identity(&self) -> bool {
        self.lead == 0
    }
}

/// The group of all elements modulo the diagonals past `level`.
#[derive(Clone, Debug)]
pub(crate) struct Residues {
    pub(crate) level: usize,
    /// The bits that are kept.
    mask: Vec<Limb>,
    cpu: Cpu,
}

impl Residues {
    pub(crate) fn new(level: usize) -> Self {
        let mut mask = PolynomialMatrix::from_limbs(vec![[u64::MAX; 81]; (level + 2) / 192 + 1]);
        mask.truncate(level as isize);
        Self { level, mask: mask.limbs().to_vec(), cpu: Cpu::current() }
    }

    pub(crate) fn identity(&self) -> Residue {
        self.residue(PolynomialMatrix::default(), 1)
    }

    /// The band must be zero before diagonal `from`.
    fn residue(&self, band: PolynomialMatrix, from: usize) -> Residue {
        let at = |depth: isize| (depth.unsigned_abs(), band.diagonal(depth).packed());
        let near = (from as isize..).take(2).map(at).find(|&(_, lead)| lead != 0);
        let (depth, lead) = near.or_else(|| band.depth().map(at)).unwrap_or((self.level + 1, 0));
        Residue { band, depth, lead }
    }

    /// Fails if the element is known to fewer diagonals than the level.
    pub(crate) fn reduce(&self, element: &Element) -> Result<Residue, Error> {
        let level = BigUint::from(self.level);
        element.require(&level)?;
        Ok(self.residue(element.band().cut(Some(&level)).to_dense()?, 1))
    }

    pub(crate) fn lift(&self, residue: &Residue) -> Element {
        let band = Band::new(BigUint::ZERO, residue.band.clone());
        Element::from_parts(band, Some(self.level.into()))
            .expect("the level is far below the limit on diagonals")
    }

    pub(crate) fn product(&self, g: &Residue, h: &Residue) -> Residue {
        let limbs = self.mask.len();
        let mut sum = Vec::with_capacity(limbs + 1);
        sum.extend_from_slice(g.band.limbs());
        sum.resize(limbs + 1, ZERO);
        add_limbs(&mut sum, h.band.limbs());
        // Deep elements multiply by addition alone.
        if g.depth + h.depth <= self.level {
            for (i, left) in g.band.limbs().iter().enumerate().skip(g.depth / 192) {
                for (j, right) in h.band.limbs().iter().enumerate().take(limbs - i).skip(h.depth / 192) {
                    let (low, high) = sum.split_at_mut(i + j + 1);
                    kernel::multiply_add(self.cpu, left, right, &mut low[i + j], &mut high[0]);
                }
            }
            sum.as_flattened_mut()
                .iter_mut()
                .zip(self.mask.as_flattened())
                .for_each(|(word, mask)| *word &= mask);
        }
        sum.truncate(limbs);
        self.residue(PolynomialMatrix::from_limbs(sum), g.depth.min(h.depth))
    }

    pub(crate) fn square(&self, g: &Residue) -> Residue {
        self.product(g, g)
    }

    /// g, g^2, g^4, ... as long as they are not the identity.
    pub(crate) fn squares(&self, g: &Residue) -> impl Iterator<Item = Residue> {
        std::iter::successors(Some(g.clone()), |g| Some(self.square(g))).take_while(|g| !g.is_identity())
    }

    pub(crate) fn invertible(&self, g: Residue) -> Result<Invertible, Error> {
        let band = Band::new(BigUint::ZERO, g.band.clone())
            .inverse(&self.level.into(), Multiplier::unstoppable())?;
        Ok(Invertible { inverse: self.residue(band.to_dense()?, g.depth), forward: g })
    }

    /// g^-1 h g.
    pub(crate) fn conjugate(&self, g: &Invertible, h: &Residue) -> Residue {
        self.product(&self.product(&g.inverse, h), &g.forward)
    }

    /// g^-1 h^-1 g h.
    pub(crate) fn commutator(&self, g: &Invertible, h: &Invertible) -> Residue {
        self.product(&g.inverse, &self.conjugate(h, &g.forward))
    }
}

/// A residue with its inverse.
#[derive(Clone, Debug)]
pub(crate) struct Invertible {
    pub(crate) forward: Residue,
    pub(crate) inverse: Residue,
}
