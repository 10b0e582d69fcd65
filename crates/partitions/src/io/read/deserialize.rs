//! The serde forms, each refused as soon as it passes its limit.

use std::fmt;

use notation::bounded;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer};

use super::tree::check_nodes;
use crate::limits::MAX_SIZE;
use crate::{Corollas, Partition, PlanarTree};

impl<'de> Deserialize<'de> for Partition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (mut placed, mut length) = (Vec::new(), 0);
        bounded::for_each(deserializer, |block: Vec<u32>| Self::place(&block, &mut placed, &mut length))?;
        Self::from_pairs(placed, length).map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Corollas {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let levels: Vec<Box<[u32]>> = bounded::at_most(deserializer, "the number of levels", MAX_SIZE)?;
        Self::new(levels).map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for PlanarTree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Tree)
        } else {
            deserializer.deserialize_str(Tree)
        }
    }
}

const TREE: &str = "a tree, such as \"((xx)x)\" or [[[], []], []]";

/// Reads a whole tree, as text or as nested lists.
struct Tree;

impl<'de> de::Visitor<'de> for Tree {
    type Value = PlanarTree;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(TREE)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<PlanarTree, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, children: A) -> Result<PlanarTree, A::Error> {
        let mut arities = Vec::new();
        Subtree(&mut arities).visit_seq(children)?;
        PlanarTree::from_arities(arities).map_err(de::Error::custom)
    }
}

/// Appends the arities of nested lists, in preorder.
struct Subtree<'a>(&'a mut Vec<u32>);

impl<'de> DeserializeSeed<'de> for Subtree<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> de::Visitor<'de> for Subtree<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(TREE)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut children: A) -> Result<(), A::Error> {
        let node = self.0.len();
        check_nodes(node + 1).map_err(de::Error::custom)?;
        self.0.push(0);
        while children.next_element_seed(Subtree(self.0))?.is_some() {
            self.0[node] += 1;
        }
        Ok(())
    }
}
