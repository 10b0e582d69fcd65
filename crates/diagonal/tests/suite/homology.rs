//! Homology of complexes whose cells are a user's own, and of the polytopes.

use diagonal::notation::ToLatex;
use diagonal::*;

use crate::assert_refused;

/// A simplex by its vertices, in increasing order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Simplex(pub(crate) Vec<u8>);

impl Boundary for Simplex {
    fn dimension(&self) -> usize {
        self.0.len() - 1
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        let facet = |i: usize| ((-1i8).pow(i as u32), Self([&self.0[..i], &self.0[i + 1..]].concat()));
        Ok((0..self.0.len()).filter(|_| self.0.len() > 1).map(facet).collect())
    }
}

/// A cell of some dimension with its boundary written out.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Glued(usize, Vec<(i128, Glued)>);

impl Boundary for Glued {
    fn dimension(&self) -> usize {
        self.0
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        Ok(self.1.iter().cloned().collect())
    }
}

fn complex<C: Boundary>(cells: impl IntoIterator<Item = C>) -> Complex<C> {
    Complex::new(cells, &Control::new()).unwrap()
}

/// The groups from H_0 up, with commas between them.
fn groups<C: Boundary>(complex: &Complex<C>, ring: &str) -> String {
    let text = complex.homology(ring.parse().unwrap(), &Control::new()).unwrap().to_string();
    Vec::from_iter(text.lines().map(|line| line.split_once(" = ").unwrap().1)).join(", ")
}

/// A square of 3 × 3 vertices with opposite sides glued, one pair of them perhaps with a twist.
fn glued_square(is_twisted: bool) -> Complex<Simplex> {
    let vertex = |x: u8, y: u8| 3 * (x % 3) + if x == 3 && is_twisted { (3 - y) % 3 } else { y % 3 };
    let triangles = |(x, y)| {
        [vertex(x + 1, y), vertex(x, y + 1)]
            .map(|corner| Simplex(crate::sorted([vertex(x, y), corner, vertex(x + 1, y + 1)])))
    };
    complex((0..9).map(|square| (square / 3, square % 3)).flat_map(triangles))
}

fn projective_plane() -> Complex<Simplex> {
    complex("123 134 145 156 126 235 346 245 356 246".split(' ').map(|facet| Simplex(facet.into())))
}

/// A disc glued to a circle by a map of this degree.
fn moore(degree: i128) -> Complex<Glued> {
    complex([Glued(0, vec![]), Glued(2, vec![(degree, Glued(1, vec![]))])])
}

#[test]
fn spheres_have_two_classes() -> Result<(), Error> {
    for dimension in 1..7 {
        let facets = Simplex((0..dimension + 2).collect()).boundary()?;
        let expected = format!("Z, {}Z", "0, ".repeat(usize::from(dimension) - 1));
        assert_eq!(groups(&complex(facets.cells().cloned()), "Z"), expected);
    }
    assert_eq!(groups(&complex([Simplex(vec![0]), Simplex(vec![1])]), "F7"), "F7^2");
    assert_eq!(groups(&complex::<Simplex>([]), "Z"), "0");
    Ok(())
}

#[test]
fn surfaces_have_their_homology_over_every_ring() {
    for (surface, expected) in [
        (glued_square(false), ["Z, Z^2, Z", "Q, Q^2, Q", "F2, F2^2, F2", "F3, F3^2, F3"]),
        (glued_square(true), ["Z, Z ⊕ Z/2, 0", "Q, Q, 0", "F2, F2^2, F2", "F3, F3, 0"]),
        (projective_plane(), ["Z, Z/2, 0", "Q, 0, 0", "F2, F2, F2", "F3, 0, 0"]),
    ] {
        assert_eq!(["Z", "Q", "F2", "F3"].map(|ring| groups(&surface, ring)), expected);
    }
}

#[test]
fn products_follow_kunneth() -> Result<(), Error> {
    let (plane, control) = (projective_plane(), Control::new());
    let square = plane.tensor(&plane, &control)?;
    assert_eq!(groups(&square, "Z"), "Z, (Z/2)^2, Z/2, Z/2, 0");
    assert_eq!(groups(&square, "F2"), "F2, F2^2, F2^3, F2^2, F2");
    let mixed = glued_square(true).tensor(&moore(6), &control)?;
    assert_eq!(groups(&mixed, "Z"), "Z, Z ⊕ Z/2 ⊕ Z/6, Z/2 ⊕ Z/6, Z/2, 0");
    assert_eq!(groups(&moore(4).tensor(&moore(9), &control)?, "Z"), "Z, Z/36, 0, 0, 0");
    assert_eq!(groups(&moore(1 << 100), "Z"), format!("Z, Z/{}, 0", 1u128 << 100));

    let circle = Simplex(vec![0, 1, 2]).boundary()?;
    let torus = complex(Chain::tensor_product([&circle; 4])?.cells().cloned());
    assert_eq!(groups(&torus, "Z"), "Z, Z^4, Z^6, Z^4, Z");
    Ok(())
}

fn check_polytope<C: Boundary>(top: C, f_vector: &[usize]) -> Result<(), Error> {
    let (polytope, zeros) = (complex([top.clone()]), ", 0".repeat(top.dimension() - 2));
    assert_eq!(polytope.f_vector(), f_vector);
    assert_eq!(groups(&polytope, "Z"), format!("Z{zeros}, 0, 0"));
    assert_eq!(groups(&complex(top.boundary()?.cells().cloned()), "Z"), format!("Z{zeros}, Z"));
    for cell in polytope.iter().filter(|cell| cell.dimension() > 0) {
        let column = &polytope.boundary_matrix(cell.dimension()).columns()[polytope.position(cell).unwrap()];
        assert_eq!(column, &polytope.coordinates(&cell.boundary()?, cell.dimension() - 1)?);
    }
    let shapes = [0, f_vector.len(), usize::MAX].map(|dimension| polytope.boundary_matrix(dimension).shape());
    assert_eq!(shapes, [(0, f_vector[0]), (1, 0), (0, 0)]);
    Ok(())
}

#[test]
fn the_polytopes_are_balls() -> Result<(), Error> {
    check_polytope(Face::top(3)?, &[6, 6, 1])?;
    check_polytope(Face::top(5)?, &[120, 240, 150, 30, 1])?;
    check_polytope(PlanarTree::corolla(4)?, &[5, 5, 1])?;
    check_polytope(PlanarTree::corolla(7)?, &[132, 330, 300, 120, 20, 1])
}

#[test]
#[ignore = "long"]
fn larger_polytopes_are_balls() -> Result<(), Error> {
    check_polytope(Face::top(7)?, &[5040, 15120, 16800, 8400, 1806, 126, 1])?;
    check_polytope(PlanarTree::corolla(9)?, &[1430, 5005, 7007, 5005, 1925, 385, 35, 1])
}

#[test]
fn a_loop_in_the_projective_plane_bounds_only_when_doubled() -> Result<(), Error> {
    let (plane, control) = (projective_plane(), Control::new());
    let cycle = Simplex("124".into()).boundary()?;
    assert_eq!(plane.preimage(&cycle, &control)?, None);
    let mixed = &cycle * 2 + Simplex("15".into()).boundary()?;
    assert_eq!(plane.preimage(&mixed, &control)?.unwrap().boundary()?, mixed);
    assert_refused(plane.preimage(&Simplex(vec![9]).into(), &control), "Simplex([9]) is not a cell");
    Ok(())
}

#[test]
fn homology_is_written_as_json_and_latex() -> Result<(), Error> {
    let homology = moore(2).homology(Ring::INTEGERS, &Control::new())?;
    let json = testkit::json(&homology);
    assert_eq!(json, serde_json::json!({"ring": "Z", "betti": [1, 0, 0], "torsion": [[], ["2"], []]}));
    assert_eq!(testkit::read::<Homology>(&json), homology);
    assert!(homology.to_latex().contains(r"H_{1} &= \mathbf{Z}/2 \\"));
    Ok(())
}

#[test]
fn what_is_no_complex_is_refused() -> Result<(), Error> {
    let (point, control) = (Glued(0, vec![]), Control::new());
    let above = |dimension, facet: &Glued| Glued(dimension, vec![(1, facet.clone())]);
    assert_refused(Complex::new([above(2, &above(1, &point))], &control), "∂∂ must be 0, but on Glued(2");
    for dimension in [0, 2] {
        assert_refused(Complex::new([above(dimension, &point)], &control), "lower the dimension by 1");
    }
    assert_refused(Complex::new([Glued(usize::MAX, vec![])], &control), "above the limit");
    assert_refused(Complex::new([Face::top(100)?], &control), "above the limit");
    let large = complex([Simplex((0..11).collect())]);
    assert_refused(large.tensor(&large, &control), "the number of cells");

    let control = control.with_budget(10);
    assert_refused(Complex::new(std::iter::repeat(point), &control), "budget of 10");
    assert_refused(projective_plane().homology(Ring::INTEGERS, &control), "budget of 10");
    Ok(())
}
