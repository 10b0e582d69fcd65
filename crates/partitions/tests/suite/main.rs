//! Everything but the paper's examples.

mod formats;
mod listing;
mod operations;
mod order;
mod reading;
mod trees;
mod vectors;

use partitions::{Face, Faces, Listing, Partition};

fn face(text: &str) -> Face {
    text.parse().unwrap()
}

fn partition(text: &str) -> Partition {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn faces(letters: usize) -> Vec<Face> {
    Faces::new(letters).unwrap().iter().collect()
}
