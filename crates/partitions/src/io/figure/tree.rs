use notation::figure::{Ink, Label, Pen, Point, check_count};
use notation::{Figure, Graph};

use crate::limits::MAX_DRAWN_LEAVES;
use crate::{Error, Face, LevelTree, PlanarTree};

const LEAF_GAP: f64 = 16.0;
const LEVEL_GAP: f64 = 20.0;

impl PlanarTree {
    /// The tree with its root at the bottom and its leaves in a line.
    pub fn figure(&self) -> Result<Figure, Error> {
        check_count("leaves", self.leaves(), MAX_DRAWN_LEAVES)?;
        let mut heights = vec![0; self.arities.len()];
        for (node, parent) in self.parents().into_iter().enumerate().rev() {
            parent.into_iter().for_each(|parent| heights[parent] = heights[parent].max(heights[node] + 1));
        }
        let mut figure = Figure::new();
        self.draw(&heights, (0.75 * LEAF_GAP, 0.6 * LEVEL_GAP), &mut figure);
        Ok(figure.readable()?)
    }

    /// The tree for DOT: leaves are numbered from 1, and vertices are named by `•`.
    pub fn diagram(&self) -> Graph {
        self.named(|_| "•".into())
    }

    fn named(&self, vertex: impl Fn(usize) -> String) -> Graph {
        let (mut diagram, mut leaves) = (Graph::hasse(), 0);
        for (node, parent) in self.parents().into_iter().enumerate() {
            leaves += usize::from(self.arities[node] == 0);
            diagram.node(if self.arities[node] == 0 { leaves.to_string() } else { vertex(node) });
            parent.into_iter().for_each(|parent| diagram.edge(parent, node));
        }
        diagram
    }

    /// Draws each node at its level below the leaves. A branch rises straight up to one level above its parent
    /// before it turns, so that no two cross.
    fn draw(&self, levels: &[u32], (across, down): Point, figure: &mut Figure) {
        let parents = self.parents();
        let mut spans = vec![(f64::INFINITY, f64::NEG_INFINITY); parents.len()];
        let mut leaf = self.leaves();
        for (node, &parent) in parents.iter().enumerate().rev() {
            if self.arities[node] == 0 {
                leaf -= 1;
                spans[node] = (leaf as f64 * across, leaf as f64 * across);
            }
            let (x, y) = (spans[node].0.midpoint(spans[node].1), f64::from(levels[node]) * down);
            match parent {
                Some(parent) => spans[parent] = (spans[parent].0.min(x), spans[parent].1.max(x)),
                None => _ = figure.line([(x, y), (x, y + 0.6 * down)], Pen::PLAIN),
            }
        }
        let place = |node: usize| (spans[node].0.midpoint(spans[node].1), f64::from(levels[node]) * down);
        for (node, parent) in parents.into_iter().enumerate() {
            if let Some(parent) = parent {
                let turn =
                    (levels[parent] > levels[node] + 1).then(|| (place(node).0, place(parent).1 - down));
                figure.line([Some(place(node)), turn, Some(place(parent))].into_iter().flatten(), Pen::PLAIN);
            }
            if self.arities[node] > 0 {
                figure.dot(place(node), 1.8, Ink::Black);
            }
        }
    }
}

impl LevelTree {
    /// The tree on a dashed line for each level, with each letter above the gap between its two leaves.
    pub fn figure(&self) -> Result<Figure, Error> {
        let leaves = self.shape().leaves();
        check_count("leaves", leaves, MAX_DRAWN_LEAVES)?;
        let mut figure = Figure::new();
        for y in (1..=self.levels()[0]).map(|level| f64::from(level) * LEVEL_GAP) {
            figure.line(
                [(-4.0, y), ((leaves - 1) as f64 * LEAF_GAP + 4.0, y)],
                Pen::new(Ink::Grey, 0.4).dashed(),
            );
        }
        for letter in 1..leaves {
            let label = Label::new(letter.to_string()).with_size(8.0).with_ink(Ink::Blue);
            figure.label(((letter as f64 - 0.5) * LEAF_GAP, -5.0), label);
        }
        self.shape().draw(&self.node_levels(), (LEAF_GAP, LEVEL_GAP), &mut figure);
        Ok(figure.readable()?)
    }

    /// The tree for DOT: leaves are numbered from 1, and vertices are named by their levels.
    pub fn diagram(&self) -> Graph {
        let levels = self.node_levels();
        self.shape().named(|node| format!("level {}", levels[node]))
    }
}

impl Face {
    /// The tree with levels, above the face's name.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.level_tree().figure()?.captioned(self.to_string()).readable()?)
    }

    /// The tree with levels, and beside it its Tonks projection.
    pub fn tonks_figure(&self) -> Result<Figure, Error> {
        let tonks = self.tonks();
        let pictures = [self.figure()?, Figure::text("↦"), tonks.figure()?.captioned(tonks.to_string())];
        Ok(Figure::row(pictures, 12.0).readable()?)
    }
}
