//! Bipartition matrices: equalizers, factorization and dimension.
