use boolmat::count;

use crate::{Host, Report, Result};

/// Count posets, idempotents or regular elements, far past listing
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  combimat boolmat count posets 12")]
pub struct Args {
    /// What to count
    kind: Kind,
    /// The number of points, or the n of B_n
    n: usize,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Kind {
    /// Partial orders on N labelled points
    Posets,
    /// Preorders, or topologies, on N labelled points
    Preorders,
    /// Transitive relations on N labelled points
    Transitive,
    /// Reduced idempotents of B_N
    #[value(alias = "reduced-idempotents")]
    Reduced,
    /// All idempotents of B_N
    Idempotents,
    /// Regular elements of B_N
    Regular,
}

pub(super) fn run(Args { kind, n }: Args, host: &mut Host) -> Result<()> {
    let count = match kind {
        Kind::Posets => count::posets,
        Kind::Preorders => count::preorders,
        Kind::Transitive => count::transitive_relations,
        Kind::Reduced => count::reduced_idempotents,
        Kind::Idempotents => count::idempotents,
        Kind::Regular => count::regular_elements,
    }(n, &host.control())?;
    host.emit(Report::number("count", &count))
}
