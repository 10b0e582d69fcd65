//! Ordered set partitions and the faces of the permutahedron.
