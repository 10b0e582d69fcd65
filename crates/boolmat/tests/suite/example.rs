//! The research tool in examples/.

#[allow(dead_code)]
#[path = "../../examples/row_space_gaps.rs"]
mod row_space_gaps;

use boolmat::Control;

use self::row_space_gaps::gaps;
use crate::slow;

#[test]
fn the_gaps_are_those_of_all_matrices() {
    let control = &Control::new().with_threads(2);
    for n in 1..=3 {
        let sizes: Vec<_> = slow::all(n).map(|a| slow::row_space(&a).len()).collect();
        let missing: Vec<_> = (1..=1 << n).filter(|size| !sizes.contains(size)).collect();
        assert_eq!(gaps(n, control).unwrap(), missing);
    }
    for n in 4..=6 {
        let counts: Vec<String> = testkit::read(&slow::table("matrices_by_row_space_size", n).unwrap());
        let missing: Vec<_> = (1..=1 << n).filter(|size| counts[size - 1] == "0").collect();
        assert_eq!(gaps(n, control).unwrap(), missing);
    }
}
