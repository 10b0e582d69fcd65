//! The readers on text as people write it, and the writers on text that could do harm.

mod figure;
mod grid;
mod grid_forms;
mod readers;
