//! The `Iterator` forms of the listings, and a tensor product. Arguments: letters, then leaves.

use diagonal::jobs::Digest;
use diagonal::{Algebra, AssociahedronTerms, Control, Error, Listing, PermutahedronTerms};
use testkit::timing::{arguments, once, report};

fn time(name: &str, listing: &impl Listing) {
    let (seconds, digest) = once(|| {
        let (mut count, mut sum) = (0, 0u64);
        for term in listing.iter() {
            (count, sum) = (count + 1, sum.wrapping_add(listing.key(&term)));
        }
        Digest::new(count, sum)
    });
    report(&format!("{name} next"), seconds, digest);
    let (seconds, digest) = once(|| {
        let step = |(count, sum): (u64, u64), term| (count + 1, sum.wrapping_add(listing.key(&term)));
        let (count, sum) = listing.iter().fold((0, 0), step);
        Digest::new(count, sum)
    });
    report(&format!("{name} fold"), seconds, digest);
}

fn main() -> Result<(), Error> {
    let size =
        |place: usize, default| arguments().get(place).and_then(|size| size.parse().ok()).unwrap_or(default);
    time("permutahedron", &PermutahedronTerms::new(size(0, 9))?);
    time("associahedron", &AssociahedronTerms::new(size(1, 14))?);
    let madsen = Algebra::madsen(4, 5)?;
    let (seconds, product) = once(|| madsen.tensor(&madsen, 8, &Control::new()));
    report("tensor", seconds, product?.info());
    Ok(())
}
