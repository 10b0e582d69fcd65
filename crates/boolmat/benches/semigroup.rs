//! Times the monoids of the vectors for `cargo xtask bench semigroup`.
//!
//! The arguments are ids, such as `full_5`. With `--seconds S` first, each gets that long, and the answer says
//! how far it came.

use std::hint::black_box;
use std::sync::mpsc;
use std::time::Duration;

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

fn main() {
    match &timing::arguments()[..] {
        [flag, seconds, ids @ ..] if flag == "--seconds" => {
            let limit = Duration::from_secs(seconds.parse().expect("a whole number of seconds"));
            ids.iter().for_each(|id| attempt(id, limit));
        }
        ids => ids.iter().for_each(|id| time(id)),
    }
}
