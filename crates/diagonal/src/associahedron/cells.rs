//! The boundary and the diagonal of any tree. A tree is oriented by its vertices in preorder.

use jobs::Listing;
use notation::Figure;
use num_traits::ToPrimitive;
use partitions::PlanarTree;

use super::unpack::{arities, write_left, write_right};
use crate::associahedron::tonks::{lift, project};
use crate::chain::cell::sealed;
use crate::counts::{associahedron_total, check_leaves};
use crate::limits::MAX_LEAVES;
use crate::permutahedron::each_product;
use crate::run::pack;
use crate::term::packed::{Line, put};
use crate::{AssociahedronTerms, Convention, Error, PackedTerm, Pair, Sign, Term, tamari};

fn tree(arities: Vec<u32>) -> PlanarTree {
    PlanarTree::from_arities(arities).expect("the arities are those of a tree")
}

impl sealed::Cell for PlanarTree {
    type Factor = Self;
    const FACTORS: usize = 1;

    fn factors(&self) -> &[Self] {
        std::slice::from_ref(self)
    }

    fn from_factors(mut factors: Vec<Self>) -> Result<Self, Error> {
        Ok(factors.remove(0))
    }

    fn count_facets(&self) -> u64 {
        let vertices = self.arities().iter().filter(|&&arity| arity > 0);
        vertices.map(|&arity| u64::from(arity) * u64::from(arity - 1) / 2 - 1).sum()
    }

    /// Of a vertex's r + s + t children the middle s go under a new vertex, with the exponent
    /// 1 + r + st + s (dimensions of the first r subtrees) + (dimensions of earlier vertices).
    fn each_facet(&self, visit: &mut dyn FnMut(Sign, Self)) {
        let arities = self.arities();
        // The dimensions of all vertices before each node, and the node after each subtree.
        let mut earlier = vec![0];
        arities
            .iter()
            .for_each(|&arity| earlier.push(earlier[earlier.len() - 1] + arity.saturating_sub(2) as usize));
        let mut after = vec![0; arities.len()];
        for node in (0..arities.len()).rev() {
            after[node] = (0..arities[node]).fold(node + 1, |child, _| after[child]);
        }
        for (vertex, arity) in
            arities.iter().map(|&arity| arity as usize).enumerate().filter(|&(_, arity)| arity > 2)
        {
            let mut child = vertex + 1;
            for r in 0..arity - 1 {
                for s in 2..=(arity - r).min(arity - 1) {
                    let mut facet = [&arities[..child], &[s as u32], &arities[child..]].concat();
                    facet[vertex] -= s as u32 - 1;
                    let passed = arity - r - s + earlier[child] - earlier[vertex + 1];
                    visit(Sign::power(1 + r + s * passed + earlier[vertex]), tree(facet));
                }
                child = after[child];
            }
        }
    }
}

impl sealed::Factor for PlanarTree {
    const UNIT: &'static str = "leaves";

    fn size(&self) -> usize {
        self.leaves()
    }

    fn degree(&self) -> usize {
        self.dimension()
    }

    fn count_terms(&self) -> u64 {
        let terms = |&arity: &u32| associahedron_total(arity.min(64) as usize).to_u64().unwrap_or(u64::MAX);
        self.arities().iter().filter(|&&arity| arity > 2).map(terms).fold(1, u64::saturating_mul)
    }

    /// Substitutes a term at each vertex. Doing so on faces leaves the Koszul signs to the Tonks projection.
    fn each_term(&self, _: Convention, visit: &mut dyn FnMut(Sign, Pair<Self>)) -> Result<(), Error> {
        let lifted = |term: PackedTerm<Self>| {
            let [(left_sign, left), (right_sign, right)] = term.to_term().pair.0.each_ref().map(lift);
            Term { sign: term.sign() * left_sign * right_sign, pair: Pair([left, right]) }
        };
        let terms = |letters| Ok(AssociahedronTerms::new(letters + 1)?.iter().map(lifted).collect());
        let (orientation, face) = lift(self);
        each_product(&face, terms, &mut |sign, pair| {
            if let [Some((left_sign, left)), Some((right_sign, right))] = pair.0.each_ref().map(project) {
                visit(orientation * sign * left_sign * right_sign, Pair([left, right]));
            }
        })
    }

    fn picture(&self) -> Result<Figure, Error> {
        Ok(self.figure()?)
    }

    fn pack(pair: &Pair<Self>) -> Result<([u64; 2], usize), Error> {
        check_leaves(pair.left().leaves(), MAX_LEAVES)?;
        pair.diagonal_sign().ok_or_else(|| Error::not_a_term(pair))?;
        let words = [pack(tamari::greatest_ends(pair.left())), pack(tamari::least_ends(pair.right()))];
        Ok((words, pair.left().leaves() - 1))
    }

    fn unpack([left, right]: [u64; 2], nodes: usize) -> [Self; 2] {
        let unpack =
            |ends, is_left| tree(arities(ends, nodes, is_left).iter().map(|&arity| arity.into()).collect());
        [unpack(left, true), unpack(right, false)]
    }

    #[inline]
    fn write_text([left, right]: [u64; 2], nodes: usize, line: &mut Line, at: usize) -> usize {
        let at = write_left(left, nodes, line, at);
        let at = put(line, at, " ⊗ ".as_bytes());
        write_right(right, nodes, line, at)
    }

    #[inline]
    fn write_json([left, right]: [u64; 2], nodes: usize, line: &mut Line, at: usize) -> usize {
        let at = put(line, at, b"\"");
        let at = write_left(left, nodes, line, at);
        let at = put(line, at, b"\",\"");
        let at = write_right(right, nodes, line, at);
        put(line, at, b"\"")
    }
}
