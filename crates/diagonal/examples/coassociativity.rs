//! The diagonal on the pentagon K_4 is not coassociative, but it is so up to homotopy.
//!
//! `cargo run -p diagonal --example coassociativity` prints (Δ⊗1)Δ - (1⊗Δ)Δ, and a chain with that boundary.

use diagonal::{Chain, Complex, Control, Convention, Error, PlanarTree, Tensor};

type Triples = Chain<Tensor<PlanarTree>>;

/// (Δ⊗1)Δ - (1⊗Δ)Δ.
fn defect(cell: &Chain<PlanarTree>) -> Result<Triples, Error> {
    let (diagonal, su) = (cell.diagonal()?, Convention::SaneblidzeUmble);
    Ok(diagonal.diagonal_at(0, su)? - diagonal.diagonal_at(1, su)?)
}

/// A chain in the cube of the cell whose boundary is the defect, if there is one.
fn homotopy(cell: &Chain<PlanarTree>) -> Result<Option<Triples>, Error> {
    let (cube, control) = (Chain::tensor_product([cell; 3])?, Control::new());
    Complex::new(cube.cells().cloned(), &control)?.preimage(&defect(cell)?, &control)
}

fn main() -> Result<(), Error> {
    for leaves in 2..=4 {
        let cell = Chain::from(PlanarTree::corolla(leaves)?);
        println!("On K_{leaves} the defect is\n{:#}", defect(&cell)?);
        match homotopy(&cell)? {
            Some(chain) => println!("which is the boundary of\n{chain:#}\n"),
            None => println!("which is no boundary\n"),
        }
    }
    Ok(())
}

/// The defect on the pentagon is the surface of one cube, the product of the three edges on its long side.
#[test]
fn the_defect_bounds_a_cube() -> Result<(), Error> {
    let (pentagon, cube) = ("(xxxx)".parse()?, "((xxx)x) ⊗ (x(xx)x) ⊗ (x(xxx))".parse::<Triples>()?);
    assert!(defect(&"(xxx)".parse()?)?.is_empty());
    assert!([cube.boundary()?, -cube.boundary()?].contains(&defect(&pentagon)?));
    assert_eq!(homotopy(&pentagon)?.map(|chain| chain.boundary()), Some(defect(&pentagon)));
    Ok(())
}
