//! The comparisons of `bpm`.

use anyhow::Result;

use super::Bench;

pub(super) fn run(_bench: &mut Bench) -> Result<()> {
    Ok(())
}
