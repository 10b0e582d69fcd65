//! The largest requests that are served. Past one, the answer is [`Error::TooLarge`](crate::Error::TooLarge).

/// The most points that a permutation or a group acts on.
pub const MAX_DEGREE: usize = 1 << 16;

/// The most images in the transversals of one stabiliser chain. Their number is known only as the chain grows.
pub const MAX_TABLE: usize = 1 << 29;

/// The most images in the generators that are read from one text.
pub const MAX_IMAGES_READ: usize = 1 << 27;

/// The largest group whose cycle index is computed.
pub const MAX_INDEXED_ORDER: u64 = 1 << 32;
