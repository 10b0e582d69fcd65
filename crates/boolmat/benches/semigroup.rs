//! Times the monoids of the vectors for `cargo xtask bench semigroup`.
//!
//! The arguments are ids, such as `full_5`. With `--seconds S` first, each gets that long, and the answer says
//! how far it came. With `--maps array` or `--maps vector`, it times the full transformation monoid of degree 7 on
//! a type of that kind.

use std::hint::black_box;
use std::sync::mpsc;
use std::time::Duration;

use boolmat::semigroup::{Element, Generated, Side};
use boolmat::{BoolMat, Control, Semigroup};
use serde_json::json;
use testkit::timing;

fn generators(id: &str) -> Vec<BoolMat> {
    let vectors = testkit::vectors("boolmat");
    let mut monoids = vectors["monoids"].as_array().into_iter().flatten();
    testkit::read(
        &monoids.find(|monoid| monoid["id"] == id).expect("the vectors have this monoid")["generators"],
    )
}

fn time(id: &str) {
    let (generators, control) = (generators(id), Control::new());
    let semigroup = || Semigroup::new(black_box(&generators).clone()).unwrap();
    let (seconds, size) = timing::best(|| semigroup().size(&control).unwrap());
    timing::report(&format!("{id} size"), seconds, size.to_string());
    let (seconds, info) = timing::best(|| semigroup().info(&control).unwrap());
    let counts = [info.size, info.idempotents.into(), info.l_classes, info.r_classes];
    timing::report(&format!("{id} classes"), seconds, counts.map(|count| count.to_string()));
}

fn attempt(id: &str, limit: Duration) {
    let (semigroup, control) = (Semigroup::new(generators(id)).unwrap(), Control::new());
    let ((running, ended), watcher) = (mpsc::channel::<()>(), control.clone());
    std::thread::spawn(move || {
        _ = ended.recv_timeout(limit);
        watcher.cancel();
    });
    let (seconds, info) = timing::once(|| semigroup.info(&control));
    drop(running);
    let progress = control.progress();
    timing::report(id, seconds, json!({"info": info.ok(), "stage": progress.stage, "done": progress.done}));
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct ArrayMap([u8; 7]);

impl Element for ArrayMap {
    fn times(&self, right: &Self) -> Self {
        Self(self.0.map(|point| right.0[usize::from(point)]))
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct VectorMap(Vec<u8>);

impl Element for VectorMap {
    fn times(&self, right: &Self) -> Self {
        Self(self.0.iter().map(|&point| right.0[usize::from(point)]).collect())
    }
}

/// All that a run of libsemigroups' `FroidurePin` finds: the elements, the rules and both Cayley graphs.
fn time_maps<E: Element>(map: fn([u8; 7]) -> E) {
    let (generators, control) =
        ([[1, 0, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 0], [0, 0, 2, 3, 4, 5, 6]], Control::new());
    let (seconds, (answer, _freed_later)) = timing::once(|| {
        let all = Generated::by(black_box(generators).map(map)).unwrap().enumerate(&control).unwrap();
        let last_products = [Side::Left, Side::Right].map(|side| {
            let graph = all.cayley_graph(side, &control).unwrap();
            [0, 1, 2].map(|letter| graph.target(all.size() - 1, letter))
        });
        ((all.size(), all.rule_count(), last_products), all)
    });
    timing::report("maps", seconds, answer);
}

fn main() {
    match &timing::arguments()[..] {
        [flag, seconds, ids @ ..] if flag == "--seconds" => {
            let limit = Duration::from_secs(seconds.parse().expect("a whole number of seconds"));
            ids.iter().for_each(|id| attempt(id, limit));
        }
        [flag, kind] if flag == "--maps" && kind == "array" => time_maps(ArrayMap),
        [flag, kind] if flag == "--maps" && kind == "vector" => {
            time_maps(|images| VectorMap(images.to_vec()))
        }
        ids => ids.iter().for_each(|id| time(id)),
    }
}
