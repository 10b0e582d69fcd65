//! Semigroups given by generators.
