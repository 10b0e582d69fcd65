//! Counts past the reach of listing.
