use bpm::jobs::random::seeded;
use bpm::notation::ToLatex;
use bpm::{Equalizers, Error, GeneralizedBpm, Listing, Sampler, Shard};
use testkit::{json, pin, read};

use crate::{free, matrix};

const PRODUCT: &str = "((0|0/1|2; 0/12)(1/0 1/0 1/0) 0|1/3|0)";

#[test]
fn serde_forms_are_pinned() {
    let (plain, product) = (matrix("(0/1 0|0/0|2)"), PRODUCT.parse::<GeneralizedBpm>().unwrap());
    let (info, working) = (product.info(&free()).unwrap(), plain.explain(&free()).unwrap());
    let Err(Error::Invalid(violation)) = "(1/2 1/1)".parse::<GeneralizedBpm>() else {
        panic!("it is invalid")
    };
    let forms = [
        json(&info),
        json(&working),
        json(
            product
                .explain(&free())
                .unwrap()
                .row_steps
                .iter()
                .map(|step| (step.origin, &step.reason))
                .collect::<Vec<_>>(),
        ),
        json(plain.equalize(&plain.maximal_equalizer()).unwrap()),
        json(violation),
        json(Equalizers::new(product.skeleton()).digest(Shard::ALL, &free()).unwrap()),
    ];
    pin("bpm", "serde", forms.map(|form| form.to_string()).join("\n"));
    assert_eq!((read(&json(&info)), read(&json(&working))), (info, working));
}

#[test]
fn text_latex_and_figures_are_pinned() {
    let product: GeneralizedBpm = PRODUCT.parse().unwrap();
    let dimensions = matrix("(0/1 0|0/0|2)").dimensions(&free()).unwrap();
    pin(
        "bpm",
        "latex",
        [product.to_latex(), product.skeleton().maximal_equalizer().to_latex(), dimensions.to_latex()]
            .join("\n"),
    );
    pin(
        "bpm",
        "explanation",
        matrix("(1|2|0/3|0|4 1|2/5|0; 6|7|8|9/0|3|0|4 6|7|8|9/0|5|0|0)").explain(&free()).unwrap(),
    );
    pin(
        "bpm",
        "factorization-svg",
        product.factorization(&free()).unwrap().equation_figure(&product).unwrap().to_svg(),
    );
    pin("bpm", "sample", Sampler::new(2, 3).unwrap().with_cuts(1).unwrap().sample(&mut seeded(1)));
    assert!(Sampler::new(40, 40).unwrap().sample(&mut seeded(1)).figure().is_err());
}

#[test]
fn matrices_sort_by_shape_and_then_by_entries() {
    let sorted = ["(1/1)", "(1/2)", "(1/1 1/2)", "(1/1 1/3)", "(1/2 1/3)", "(1/1; 2/1)"].map(crate::matrix);
    assert!(sorted.is_sorted_by(|a, b| a < b));
    assert!(sorted.iter().all(|matrix| matrix.cmp(matrix).is_eq()));
    assert!(sorted.map(bpm::GeneralizedBpm::from).is_sorted_by(|a, b| a < b));
}

#[test]
fn errors_of_jobs_keep_their_kind_through_partitions() {
    let (shard, stopped) = (bpm::Shard::new(3, 2).unwrap_err(), bpm::jobs::Stopped::Cancelled);
    assert_eq!(bpm::Error::from(partitions::Error::from(shard.clone())), bpm::Error::Shard(shard));
    assert_eq!(bpm::Error::from(partitions::Error::from(stopped)), bpm::Error::Stopped(stopped));
}
