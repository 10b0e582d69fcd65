//! Exact arithmetic against its definition.

use bandgroup::integers::unitriangular_inverse;
use bandgroup::reference::{self, Kernel};
use bandgroup::{BigUint, Block, Context, Control, Element, Error, Inv, One, Pow, Shard, Word, strategies};
use primitives::Cpu;
use proptest::prelude::*;

use crate::{element, random_diagonals, random_element, shown};

#[test]
fn every_kernel_follows_the_definition() {
    // Across the limb boundary at 192 diagonals, the Karatsuba threshold, and unequal lengths.
    let sizes = (187..=194).map(|size| (size, size)).chain([
        (1, 1),
        (5, 700),
        (574, 578),
        (770, 960),
        (2500, 800),
        (1400, 1540),
    ]);
    for (left, right) in sizes {
        let (g, h) = (random_element(left, 1), random_element(right, 2));
        let expected = reference::product(&g, &h).unwrap();
        for kernel in Kernel::available() {
            assert!(
                reference::product_with(kernel, &g, &h).unwrap() == expected,
                "{} at {left} x {right}",
                kernel.name()
            );
        }
    }
}

#[test]
fn the_kernel_in_use_is_the_last_that_the_environment_allows() {
    let names = ["portable", "pclmulqdq-128", "vpclmulqdq-256", "vpclmulqdq-512"];
    let level = ["portable", "sse", "avx2", "avx512"].iter().position(|&name| name == Cpu::current().name());
    let available: Vec<_> = Kernel::available().into_iter().map(Kernel::name).collect();
    assert_eq!(available, names[..available.len()]);
    assert_eq!(Kernel::fastest().name(), available[level.unwrap().min(available.len() - 1)]);
}

#[test]
fn long_products_are_associative_and_long_inverses_invert() {
    let [f, g, h] = &[(20_000, 1), (7_001, 2), (13_000, 3)].map(|(size, seed)| random_element(size, seed));
    assert!((f * g) * h == f * (g * h));
    assert_eq!((f * f.inverse().unwrap()).to_string(), "M_20000 ([],?)");
    let long = element("(x0*x2**-1)**1500*x4**777");
    assert!((&long * long.inverse().unwrap()).is_one());
}

#[test]
fn iterators_multiply_from_left_to_right() {
    let mut factors: Vec<_> = (0..11).map(|seed| random_element(4, seed)).collect();
    factors[8] = factors[8].truncate(3u8).unwrap();
    let mut expected = Element::identity();
    for count in 0..factors.len() {
        assert_eq!(factors[..count].iter().product::<Element>(), expected);
        assert_eq!(factors[..count].iter().cloned().product::<Element>(), expected);
        expected = expected * &factors[count];
    }
}

#[test]
fn inv_inverts_values_and_references() {
    let [x0, x1, _, x3, ..] = Element::generators();
    let g = x0 * x1;
    assert_eq!(g.pow(-1), *x3);
    assert_eq!((x3.inv(), g.inv()), (x0 * x1, x3.clone()));
    assert_eq!(element("M(0,[11,11,11])").inv().to_string(), "M_0 ([[11, 11, 11]],?)");
}

#[test]
fn words_sort_by_length_and_then_by_letters() {
    let words = ["Id", "x0", "x6", "x0**-1", "x0*x1", "x1*x0", "x0**3"];
    assert!(words.map(|word| word.parse::<Word>().unwrap()).is_sorted_by(|a, b| a < b));
}

#[test]
fn a_bad_shard_converts_with_its_message() {
    let refused = Shard::new(3, 2).unwrap_err();
    assert_eq!(Error::from(refused.clone()).to_string(), refused.to_string());
}

#[test]
fn blocks_multiply_as_matrices() {
    for (a, b) in (0..512)
        .flat_map(|a| (0..512).step_by(7).map(move |b| (Block::new(a).unwrap(), Block::new(b).unwrap())))
    {
        let entry = |i: usize, j: usize| (0..3).fold(false, |sum, k| sum ^ (a.rows()[i][k] & b.rows()[k][j]));
        assert_eq!((a * b).rows(), [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))));
    }
}

#[test]
fn far_bands_multiply_without_filling_the_gap() {
    assert_eq!(shown("g=M(10**30,[11,11,11]); (g*g).k == 2*10**30+1 and g*g == g**2"), "True");
    assert_eq!(shown("g=M(10**30,[1,0,0]); g.inv() == g and g.order() == 2"), "True");
    assert_eq!(shown("M(10**30,[11,11,11]).inv()"), format!("M_1{} ([[11, 11, 11]],?)", "0".repeat(30)));
    assert_eq!(shown("M(2,[273,273,273])**(2**80) == M(3*2**80-1,[273,273,273])"), "True");
}

#[test]
fn an_inverse_that_is_long_and_far_up_is_found() {
    for zeros in [0, 3, 24, 27, 300, 600] {
        let g = element(&format!("M({zeros},[273,273,136])"));
        assert_eq!(g.order(&Control::new()), Ok(Some(16)));
        assert!((&g * g.inverse().unwrap()).is_one());
        assert_eq!(g.inverse(), g.power(15));
    }
    // The determinant is 1 in its lowest limbs only.
    let g = element("x0*M(2000,[0,0,0],[0,0,0],[0,0,0],[0,0,0],[0,0,0],[0,0,0],[256,0,0])");
    assert_eq!(
        (g.has_exact_inverse(&Control::new()), shown(&format!("({g}).det()"))),
        (Ok(false), "'1+t^669'".into())
    );
}

fn polynomial_product(left: &BigUint, right: &BigUint) -> BigUint {
    (0..left.bits()).filter(|&bit| left.bit(bit)).fold(BigUint::ZERO, |sum, bit| sum ^ (right << bit))
}

proptest! {
    #![proptest_config(testkit::seeded_cases(200))]

    #[test]
    fn products_agree_with_the_definition_and_with_corners(g in strategies::exact(8), h in strategies::exact(8)) {
        let product = &g * &h;
        prop_assert_eq!(&product, &reference::product(&g, &h)?);
        let [left, right, whole] = [&g, &h, &product].map(|factor| factor.corner(36, 36).unwrap());
        for (i, j) in (0..4).flat_map(|i| (0..36).map(move |j| (i, j))) {
            prop_assert_eq!((0..36).fold(Block::ZERO, |sum, k| sum + left[i][k] * right[k][j]), whole[i][j]);
        }
    }

    #[test]
    fn shifted_bands_multiply_add_and_truncate(zeros in (0..400usize, 0..400usize), lengths in (0..230usize, 0..30usize), cut in 0..700usize) {
        let g = Element::exact(zeros.0, &random_diagonals(lengths.0, 3))?;
        let h = Element::exact(zeros.1, &random_diagonals(lengths.1, 4))?;
        let product = reference::product(&g, &h)?;
        prop_assert_eq!(&(&g * &h), &product);
        let first: Vec<_> = (1..=cut).map(|depth| product.diagonal(depth).unwrap()).collect();
        prop_assert_eq!(g.truncate(cut)? * &h, Element::truncated(0u8, &first)?);
        prop_assert_eq!(&g + &h + &h, g);
    }

    #[test]
    fn powers_are_repeated_products(g in strategies::exact(3), n in 0..40u32, cut in 0..30u8) {
        let repeated = (0..n).fold(Element::one(), |product, _| product * &g);
        prop_assert_eq!(&Pow::pow(&g, n), &repeated);
        prop_assert_eq!(g.truncated_power(n, cut)?, repeated.truncate(cut)?);
        let order = (0..5).map(|j| 1 << j).find(|&order| g.power(order).unwrap().is_identity());
        prop_assert_eq!(g.order(&Control::new())?, order);
    }

    #[test]
    fn the_determinant_is_multiplicative_and_decides_inverses(g in strategies::exact(2), h in strategies::exact(4)) {
        let control = &Control::new();
        let determinant = g.determinant(control)?;
        prop_assert_eq!((&g * &h).determinant(control)?, polynomial_product(&determinant, &h.determinant(control)?));
        prop_assert_eq!(g.inverse()?.is_exact(), determinant.is_one());
        prop_assert_eq!(g.has_exact_inverse(control)?, determinant.is_one());
    }

    #[test]
    fn inverses_agree_with_back_substitution(g in strategies::exact(3), factor in 1..10u64) {
        let inverse = Context::new().with_precinv(factor).inverse(&g, &Control::new())?;
        let size = usize::try_from(g.top().unwrap() * factor)? + 1;
        let corner = |g: &Element| -> Vec<Vec<i64>> {
            g.corner_bits(size, size).unwrap().into_iter().map(|row| row.into_iter().map(i64::from).collect()).collect()
        };
        prop_assert_eq!(corner(&inverse), unitriangular_inverse(&corner(&g), 2)?);
        prop_assert!(inverse.precision().is_none_or(|precision| *precision == (size - 1).into()));
    }

    #[test]
    fn words_come_back_from_their_matrices(word in strategies::word(200), other in strategies::word(6)) {
        let control = &Control::new();
        let (g, h) = (word.to_element(control)?, other.to_element(control)?);
        prop_assert_eq!(&g, &word.letters().iter().fold(Element::one(), |product, letter| product * letter.element()));
        let found = g.to_word(control)?.unwrap();
        prop_assert!(found.letters().len() <= word.letters().len());
        prop_assert_eq!(&found.to_element(control)?, &g);
        prop_assert_eq!(g.conjugate(&h)? * g.commutator(&h)?, h);
        prop_assert_eq!((g * element("M(0,[11,11,11])")).to_word(control)?, None);
    }
}
