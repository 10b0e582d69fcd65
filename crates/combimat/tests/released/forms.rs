//! Every type of the release that serde can read.

use diagonal::{Face, Pair, PlanarTree};
use notation::decimal::Decimal;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Reads stored JSON as one type, and writes that value again.
pub(crate) type Reopen = fn(&str) -> serde_json::Result<Value>;

fn reopen<T: DeserializeOwned + Serialize>(stored: &str) -> serde_json::Result<Value> {
    serde_json::to_value(serde_json::from_str::<T>(stored)?)
}

macro_rules! forms {
    ($($module:ident $(::$inner:ident)? => $($name:ident),+;)+ @generic $($other:ty),+) => {
        &[$(forms!(@group [$module $(::$inner)?] $($name),+),)+ &[$((stringify!($other), reopen::<$other>)),+]]
    };
    (@group $path:tt $($name:ident),+) => { &[$(forms!(@one $path $name)),+] };
    (@one [$($path:tt)+] $name:ident) => { (stringify!($($path)+::$name), reopen::<$($path)+::$name>) };
}

const FORMS: &[&[(&str, Reopen)]] = forms! {
    jobs => Digest, Shard;
    partitions => Comparison, Corollas, Face, Info, LevelTree, Partition, PartitionInfo, PlanarTree;
    bpm => Bipartition, Bpm, Dimension, Dimensions, Dividers, Entry, Equalization, Explanation, Factorization,
        GeneralizedBpm, Info, Origin, Reason, Rule, Step, Violation;
    boolmat => BoolMat, BoolMat8, BoolVec, Comparison, Criterion, DClass, DClass8, IndexAndPeriod, Info,
        Inverses, Multipliers, Poset, Properties, Semigroup, SpaceInfo, Witnesses;
    boolmat::reference => Extensions, Filling, LoopOrder, Pivots, Reduction, Storage, Violation;
    boolmat::semigroup => CayleyGraph, DClass, DOrder, EggBox, Family, GroupCell, Info, Membership, Method,
        Relations, Rule, Side, Word;
    tori => Along, Canonical, Comparison, Draft, Drawdown, Encoding, Family, Floats, Group, Info, Loom,
        Representative, Selection, Sequence, Shed, Shift, Stabiliser, Symmetry, Table, Threads;
    tori::reference => Repairs, Sieved;
    bandgroup => Beauville, Block, CayleyGraph, CayleyInfo, Conjugacy, Context, Diagonal, Element, Info,
        Membership, Quotient, QuotientInfo, Series, SeriesKind, Spectrum, Word;
    diagonal => Algebra, AlgebraInfo, AnyChain, ChainMapCheck, Convention, Counts, DerivedMatrix, Grading, Info,
        Projection, Ring, Sign, StasheffCheck, StasheffFailure, StepMatrix, StepMatrixInfo;
    diagonal::tamari => Comparison;
    @generic Decimal<jobs::BigUint>,
        diagonal::Chain<Face>, diagonal::Chain<PlanarTree>,
        diagonal::Chain<Pair<Face>>, diagonal::Chain<Pair<PlanarTree>>,
        diagonal::PackedTerm<Face>, diagonal::PackedTerm<PlanarTree>,
        diagonal::Pair<Face>, diagonal::Pair<PlanarTree>,
        diagonal::Term<Face>, diagonal::Term<PlanarTree>
};

/// Each type by its path.
pub(crate) fn all() -> impl Iterator<Item = (String, Reopen)> {
    FORMS.iter().copied().flatten().map(|&(name, reopen)| (name.replace(' ', ""), reopen))
}
