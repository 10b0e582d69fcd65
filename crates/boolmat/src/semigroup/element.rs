//! What a type needs for its values to generate a semigroup.

use std::hash::{Hash, Hasher};

use super::containers::items::chained_key;

/// A value with an associative product, so that some of them generate a semigroup: see [`Generated`].
///
/// Only [`times`](Self::times) must be written. Equality must be that of the semigroup, so keep each value in a
/// normal form.
///
/// ```
/// use boolmat::semigroup::Element;
///
/// /// A map of five points to themselves, acting on the right.
/// #[derive(Clone, PartialEq, Eq, Hash)]
/// struct Map([usize; 5]);
///
/// impl Element for Map {
///     fn times(&self, right: &Self) -> Self {
///         Map(self.0.map(|point| right.0[point]))
///     }
/// }
/// ```
///
/// [`Generated`]: super::Generated
pub trait Element: Clone + Eq + Hash {
    /// The product, with `self` on the left.
    #[must_use]
    fn times(&self, right: &Self) -> Self;

    /// Whether the two lie in one semigroup, as maps of one degree do. By default all values do.
    ///
    /// Each generator is compared with the first, so that `times` never meets a pair that does not fit.
    fn fits(&self, _other: &Self) -> bool {
        true
    }

    /// About how many bytes the value takes, which count against
    /// [`MAX_SEMIGROUP_WORDS`](crate::limits::MAX_SEMIGROUP_WORDS).
    ///
    /// By default, a value that owns memory is taken to own as much as it hashes.
    fn memory(&self) -> usize {
        size_of::<Self>() + if std::mem::needs_drop::<Self>() { Summary::of(self).bytes } else { 0 }
    }

    /// What the value adds to the digest of a listing.
    ///
    /// The default comes from `Hash`, which may differ between platforms and between versions of Rust. Write
    /// your own if digests are to be kept.
    fn digest_key(&self) -> u64 {
        Summary::of(self).key
    }
}

/// The left factor is applied first.
impl Element for groups::Permutation {
    fn times(&self, right: &Self) -> Self {
        self * right
    }
}

/// The bytes that a value hashes: how many, and their key.
#[derive(Default)]
struct Summary {
    bytes: usize,
    key: u64,
}

impl Summary {
    fn of(value: &impl Hash) -> Self {
        let mut summary = Self::default();
        value.hash(&mut summary);
        summary
    }
}

impl Hasher for Summary {
    fn write(&mut self, bytes: &[u8]) {
        self.bytes += bytes.len();
        self.key = chained_key([self.key].into_iter().chain(bytes.iter().map(|&byte| byte.into())));
    }

    fn finish(&self) -> u64 {
        self.key
    }
}
