//! The largest requests that are served. Past a limit the refusal comes at once.

/// The most rows, and the most columns, of a [`BoolMat`](crate::BoolMat). The largest takes 128 MiB.
pub const MAX_SIDE: usize = 1 << 15;

/// The most rows of a [`BoolMat8`](crate::BoolMat8).
pub const MAX_WORD_SIDE: usize = 8;
