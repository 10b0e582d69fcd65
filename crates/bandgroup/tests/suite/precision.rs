//! Truncated results are true of every completion, and putting work off changes no value.

use bandgroup::{BigUint, Calculator, Context, Control, Element, strategies};
use proptest::prelude::*;

use crate::random_diagonals;

/// An element that agrees with `g` and knows 150 diagonals more, so that plain products with it settle the matter.
fn completion(g: &Element, seed: u64) -> Element {
    let Some(zeros) = g.zero_diagonals().filter(|_| !g.is_exact()) else { return g.truncate(150u8).unwrap() };
    Element::truncated(zeros, &[g.diagonals().collect(), random_diagonals(150, seed)].concat()).unwrap()
}

fn either() -> impl Strategy<Value = Element> {
    prop_oneof![strategies::exact(4), strategies::truncated(5)]
}

/// An expression, and a script that computes it one assignment at a time, leaving it in `v`.
fn expression() -> impl Strategy<Value = (String, String)> {
    let leaves = ["x0", "x1", "x2", "Id", "M(0,[11,11,11])", "M(0,[273,273,136])", "MX(1,[1,2,3],[4,5,6])"];
    let leaf = prop::sample::select(leaves.to_vec()).prop_map(|leaf| (leaf.to_owned(), format!("v={leaf};")));
    let forms =
        ["A*B", "A+B", "A.conj(B)", "A.comm(B)", "A.commr(B,x1)", "A**-1", "A**4", "A**-6", "A**0", "A**3"];
    leaf.prop_recursive(3, 8, 2, move |inner| {
        (inner.clone(), inner, prop::sample::select(forms.to_vec())).prop_map(|(a, b, form)| {
            let name = format!("a{}", b.1.len());
            let script = format!("{}{name}=v;{}v={};", a.1, b.1, form.replace('A', &name).replace('B', "v"));
            (form.replace('A', &format!("({})", a.0)).replace('B', &format!("({})", b.0)), script)
        })
    })
}

proptest! {
    #![proptest_config(testkit::seeded_cases(400))]

    #[test]
    fn results_cover_every_completion(g in strategies::truncated(5), other in either(), swap: bool, seed: u64, n in 1..17u32) {
        let (g, h) = if swap { (other, g) } else { (g, other) };
        let (a, b) = (&completion(&g, seed), &completion(&h, !seed));
        let power = (1..n).fold(a.clone(), |product, _| product * a);
        for (found, truth) in [
            (&g * &h, a * b),
            (&g + &h, a + b),
            (g.inverse()?, a.inverse()?),
            (g.conjugate(&h)?, a.inverse()? * b * a),
            (g.commutator(&h)?, a.inverse()? * b.inverse()? * a * b),
            (g.power(-i64::from(n))?, power.inverse()?),
            (g.power(n)?, power),
        ] {
            prop_assert!(found.truncate(150u8)?.covers(&truth)?, "{found} against {truth}");
        }
    }

    #[test]
    fn precisions_follow_the_manual(g in strategies::truncated(12), h in strategies::truncated(12)) {
        let sizes = |g: &Element| (i64::try_from(g.zero_diagonals().unwrap()).unwrap(), g.diagonals().len() as i64);
        let precision = |g: Element| i64::try_from(g.precision().unwrap()).unwrap();
        let ((kg, lg), (kh, lh)) = (sizes(&g), sizes(&h));
        prop_assert_eq!(precision(g.power(2)?), 2 * kg + lg + 1);
        prop_assert_eq!(precision(g.conjugate(&h)?), kh + (kg + lg + 1).min(lh));
        let formula = |kg, lg: i64, kh: i64, lh| kg + lg.min(kh + lh + 1) + (kh + 1).min(kh + lh + 1 - lg).max(0);
        let expected = if kg + lg >= kh + lh { formula(kg, lg, kh, lh) } else { formula(kh, lh, kg, lg) };
        prop_assert_eq!(precision(g.commutator(&h)?), expected);
    }

    #[test]
    fn a_truncated_power_is_the_power_truncated(g in either(), n in -20..20i32, cut in 0..40u8) {
        prop_assert_eq!(g.truncated_power(n, BigUint::from(cut))?, g.power(n)?.truncate(cut)?);
    }

    #[test]
    fn deferred_expressions_equal_stepwise_ones((whole, steps) in expression(), cut in 0..25, precinv in prop::sample::select(vec![0, 0, 1, 8]), trall in prop::sample::select(vec![0, 0, 3])) {
        let context = Context::new().with_precinv(precinv).with_trall(trall);
        let value = |text: String| Calculator::new().with_context(context).evaluate(&text, &Control::new());
        prop_assert_eq!(value(format!("({whole}).trunc({cut})"))?, value(format!("{steps}v.trunc({cut})"))?);
        prop_assert_eq!(value(whole)?, value(format!("{steps}v"))?);
    }
}
