//! The Saneblidze-Umble diagonal, trees with levels and A-infinity algebras.
