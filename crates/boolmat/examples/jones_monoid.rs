//! How many diagrams of the Jones (Temperley-Lieb) monoid are idempotent, and where do they lie?

use boolmat::semigroup::{Element, Generated};
use boolmat::{Control, Error};

/// Strings that join `n` upper points `0..n` and `n` lower points `n..2n` in pairs: the partner of each point.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Diagram(Vec<usize>);

impl Element for Diagram {
    /// Stacks the two, follows each string through the middle row, and forgets closed loops.
    fn times(&self, below: &Self) -> Self {
        let n = self.0.len() / 2;
        let other_end = |mut point: usize| {
            let mut is_above = point < n;
            loop {
                point = if is_above { self.0[point] } else { below.0[point] };
                if is_above == (point < n) {
                    return point;
                }
                (point, is_above) = ((point + n) % (2 * n), !is_above);
            }
        };
        Diagram((0..2 * n).map(other_end).collect())
    }
}

/// The monoid of the identity and the hooks, each of which joins two neighbours above and the same two below.
pub(crate) fn jones_monoid(n: usize) -> Result<Generated<Diagram>, Error> {
    let identity = Diagram((n..2 * n).chain(0..n).collect());
    let hook = |i: usize| {
        let mut hook = identity.clone();
        [hook.0[i - 1], hook.0[i], hook.0[n + i - 1], hook.0[n + i]] = [i, i - 1, n + i, n + i - 1];
        hook
    };
    Generated::by((1..n).map(hook).chain([identity.clone()]))
}

fn main() -> Result<(), Error> {
    let control = Control::new();
    for n in 1..=10 {
        let structure = jones_monoid(n)?.structure(&control)?;
        let by_class: Vec<_> = structure.d_classes().into_iter().map(|class| class.idempotents).collect();
        let info = structure.info();
        println!("J_{n}: {} of {} are idempotent; by D-class {by_class:?}", info.idempotents, info.size);
    }
    println!("{}", jones_monoid(5)?.structure(&control)?.diagram(&control)?.to_dot());
    Ok(())
}
