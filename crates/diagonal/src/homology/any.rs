//! The complex of a chain whose kind of cell is found from its text.

use jobs::Control;
use partitions::{Face, PlanarTree};

use crate::chain::Tensors;
use crate::linear::SparseMatrix;
use crate::{AnyChain, Complex, Error, Homology, Ring, Tensor};

/// The [`Complex`] of the cells of an [`AnyChain`] with all their faces. A lone face or tree is held as a
/// [`Tensor`] of one factor.
///
/// ```
/// # use diagonal::{AnyComplex, Control, Ring};
/// let control = Control::new();
/// let circle = AnyComplex::new(&"(xxxx)".parse::<diagonal::AnyChain>()?.boundary()?, &control)?;
/// assert_eq!(circle.homology(Ring::INTEGERS, &control)?.to_string(), "H_0 = Z\nH_1 = Z");
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnyComplex {
    /// In products of permutahedra.
    Faces(Complex<Tensor<Face>>),
    /// In products of associahedra.
    Trees(Complex<Tensor<PlanarTree>>),
}

macro_rules! each {
    ($any:expr, $complex:ident => $value:expr) => {
        match $any {
            AnyComplex::Faces($complex) => $value,
            AnyComplex::Trees($complex) => $value,
        }
    };
}

impl AnyComplex {
    /// See [`Complex::new`]. The coefficients of the chain play no part.
    pub fn new(chain: &AnyChain, control: &Control) -> Result<Self, Error> {
        match chain.tensors() {
            Tensors::Faces(chain) => Complex::new(chain.cells().cloned(), control).map(Self::Faces),
            Tensors::Trees(chain) => Complex::new(chain.cells().cloned(), control).map(Self::Trees),
        }
    }

    /// See [`Complex::f_vector`].
    pub fn f_vector(&self) -> Vec<usize> {
        each!(self, complex => complex.f_vector())
    }

    /// The cells of one dimension in order, as text.
    pub fn cell_names(&self, dimension: usize) -> Vec<String> {
        each!(self, complex => complex.cells(dimension).iter().map(ToString::to_string).collect())
    }

    /// See [`Complex::boundary_matrix`].
    pub fn boundary_matrix(&self, dimension: usize) -> &SparseMatrix {
        each!(self, complex => complex.boundary_matrix(dimension))
    }

    /// See [`Complex::homology`].
    pub fn homology(&self, ring: Ring, control: &Control) -> Result<Homology, Error> {
        each!(self, complex => complex.homology(ring, control))
    }

    /// See [`Complex::preimage`].
    pub fn preimage(&self, chain: &AnyChain, control: &Control) -> Result<Option<AnyChain>, Error> {
        match (self, chain.tensors()) {
            _ if chain.is_empty() => Ok(Some(chain.clone())),
            (Self::Faces(complex), Tensors::Faces(chain)) => {
                complex.preimage(&chain, control)?.map(AnyChain::try_from).transpose()
            }
            (Self::Trees(complex), Tensors::Trees(chain)) => {
                complex.preimage(&chain, control)?.map(AnyChain::try_from).transpose()
            }
            _ => Err(Error::WrongCells("the chain and the complex have different kinds of cell")),
        }
    }
}
