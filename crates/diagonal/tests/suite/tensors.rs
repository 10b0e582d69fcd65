//! Tensor products with their Koszul signs, and iterated diagonals.

use diagonal::notation::ToLatex;
use diagonal::partitions::Faces;
use diagonal::*;

use crate::homology::Simplex;
use crate::{LA, SU, assert_refused};

fn simplex(vertices: u8) -> Chain<Simplex> {
    Simplex((0..vertices).collect()).into()
}

#[test]
fn the_boundary_of_a_tensor_follows_leibniz() -> Result<(), Error> {
    let square: Chain<Tensor<Face>> = "12 ⊗ 12 ⊗ 1".parse()?;
    assert_eq!(square.boundary()?, "2|1@12@1 - 1|2@12@1 - 12@2|1@1 + 12@1|2@1".parse()?);

    let factors = [simplex(2), simplex(3), simplex(4), simplex(2)];
    let tensor = Chain::tensor_product(&factors)?;
    let parts = (0..4).map(|place| tensor.map_factor(place, Simplex::boundary));
    assert_eq!(parts.sum::<Result<Chain<_>, _>>()?, tensor.boundary()?);
    assert!(tensor.boundary()?.len() == 11 && tensor.boundary()?.boundary()?.is_empty());
    for order in reference::permutations(4)? {
        let order = Vec::from_iter(order.iter().map(|&place| place as usize - 1));
        assert_eq!(tensor.permute(&order)?.boundary()?, tensor.boundary()?.permute(&order)?);
    }
    Ok(())
}

#[test]
fn products_of_two_types_follow_leibniz() -> Result<(), Error> {
    fn identity<C: Boundary>(cell: &C) -> Result<Chain<C>, Error> {
        Ok(cell.clone().into())
    }
    let product = (simplex(2) + simplex(3)).tensor(&"12 - 3*123".parse::<Chain<Face>>()?)?;
    let (left, right) =
        (product.map_factors(Simplex::boundary, identity)?, product.map_factors(identity, Face::boundary)?);
    assert_eq!(left + right, product.boundary()?);
    assert!(product.boundary()?.boundary()?.is_empty());
    assert_eq!(product.swap().boundary()?, product.boundary()?.swap());
    Ok(())
}

#[test]
fn the_diagonal_of_alexander_and_whitney_is_a_coassociative_chain_map() -> Result<(), Error> {
    let diagonal = |Simplex(vertices): &Simplex| {
        let term = |cut| (1, Product(Simplex(vertices[..=cut].into()), Simplex(vertices[cut..].into())));
        Ok((0..vertices.len()).map(term).collect::<Chain<_>>())
    };
    assert_eq!(simplex(5).linear_map(diagonal)?.boundary()?, simplex(5).boundary()?.linear_map(diagonal)?);
    let once = Chain::tensor_product([&simplex(5)])?.map_factor(0, diagonal)?;
    assert_eq!(once.map_factor(0, diagonal)?.len(), 15);
    assert_eq!(once.map_factor(0, diagonal)?, once.map_factor(1, diagonal)?);
    Ok(())
}

#[test]
fn iterated_diagonals_are_chain_maps_and_project_to_trees() -> Result<(), Error> {
    for face in Faces::new(4)?.iter().map(Chain::from) {
        for (convention, place) in [(SU, 0), (SU, 1), (LA, 0), (LA, 1)] {
            let twice = |chain: &Chain<Face>| chain.diagonal(convention)?.diagonal_at(place, convention);
            let (triples, boundary) = (twice(&face)?, twice(&face.boundary()?)?);
            assert_eq!(triples.boundary()?, boundary);
            assert_eq!(triples.tonks(), face.tonks().diagonal()?.diagonal_at(place, convention)?);
            assert_eq!(AnyChain::try_from(triples)?.boundary()?, boundary.try_into()?);
        }
    }
    let top = Chain::from(Face::top(4)?);
    assert_eq!(top.diagonal_at(0, LA)?, top.diagonal(LA)?.to_tensors());
    assert_ne!(top.diagonal(SU)?.diagonal_at(0, SU)?, top.diagonal(SU)?.diagonal_at(0, LA)?);
    let edge = "12".parse::<AnyChain>()?.diagonal_at(0, SU)?.diagonal_at(1, SU)?;
    assert_eq!(edge, "1|2 @ 1|2 @ 12 + 1|2 @ 12 @ 2|1 + 12 @ 2|1 @ 2|1".parse()?);
    Ok(())
}

#[test]
fn tensors_come_back() -> Result<(), Error> {
    for cell in ["123", "(xxxx)", "1", "(xx)", "{1,10}|{2}|{3}|{4}|{5}|{6}|{7}|{8}|{9}"] {
        let mut chain = cell.parse::<AnyChain>()? * -3;
        for place in [0, 1, 0] {
            chain = chain.diagonal_at(place, SU)?;
            testkit::assert_round_trips(&chain);
            for text in [chain.to_latex(), format!("{chain:#}"), testkit::json(&chain).to_string()] {
                assert_eq!(text.parse().as_ref(), Ok(&chain), "{text}");
            }
        }
    }
    let pairs = "[[[[1]], [[1]]], [[[1]], [[1]]], [[[1]], [[1]]]]";
    assert_eq!(pairs.parse::<AnyChain>()?, "3*1 ⊗ 1".parse()?);
    let chain: Chain<Tensor<Face>> = r"2*12 - 1 ⊗ 123 \otimes 2|1 @ 1".parse()?;
    testkit::assert_round_trips(&chain);
    for tensor in chain.cells() {
        testkit::assert_round_trips(tensor);
        assert_eq!(testkit::json(tensor).to_string().parse().as_ref(), Ok(tensor));
    }
    Ok(())
}

#[test]
fn bad_tensors_are_refused() -> Result<(), Error> {
    let any = |text: &str| text.parse::<AnyChain>();
    assert_refused(any("1@1@1 + 1@1"), "same number of factors");
    assert_refused(any("1@1@1")?.sum(any("1@1@1@1")?), "same number of factors");
    assert_refused(any("1@1 + 1@1@1"), "expected a pair");
    assert_refused(any("1@1@12"), "one polytope");
    assert_refused(any("1@@1"), "is missing");
    assert_refused(any("1@1")?.diagonal_at(2, SU), "has only 2");
    assert_refused(any("1")?.tensor(&any("(xx)")?), "all faces or all trees");
    assert_refused(Tensor::<Face>::new([]), "at least 1 factor");
    assert_refused("1@1".parse::<Chain<Tensor<Face>>>()?.permute(&[0, 0]), "each factor once");

    let longest = ["1"; limits::MAX_FACTORS].join("@");
    let row = format!("[[1{}]]", ",[[1]]".repeat(100));
    assert_refused(any(&longest)?.diagonal_at(0, SU), "number of factors");
    assert_refused(any(&format!("{longest}@1@1")), "number of factors");
    assert_refused(any(&row), "number of factors");
    assert!(
        serde_json::from_str::<Chain<Tensor<Face>>>(&row).unwrap_err().to_string().contains("limit of 64")
    );
    let facets = Chain::from(Face::top(11)?).boundary()?;
    assert_refused(facets.tensor(&facets), "above the limit");
    let heavy = Chain::from(Face::top(11)?) * (BigInt::from(1) << 1_000_000);
    assert_refused(heavy.boundary(), "above the limit");
    Ok(())
}
