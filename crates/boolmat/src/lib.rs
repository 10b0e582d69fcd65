//! The semigroup of Boolean matrices: Green's relations, idempotents and posets.
