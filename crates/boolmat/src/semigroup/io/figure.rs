//! Egg-box diagrams, the order of D-classes and Cayley graphs, to look at.

use jobs::Control;
use notation::figure::{Cell, check_count};
use notation::{Figure, Graph};
use num_traits::ToPrimitive;

use crate::Error;
use crate::semigroup::limits::{MAX_DRAWN_CELLS, MAX_DRAWN_EDGES};
use crate::semigroup::{CayleyGraph, DClass, DOrder, EggBox, Element, Structure};

const DRAW_LESS: &str = "draw one egg-box, or only the order of the D-classes";

/// The cells of some D-classes, unless they are too many to draw.
fn check_cells<E>(classes: impl IntoIterator<Item = DClass<E>>) -> Result<(), Error> {
    let mut cells = 0usize;
    for class in classes {
        cells = cells.saturating_add((class.r_classes * class.l_classes).to_usize().unwrap_or(usize::MAX));
        if cells > MAX_DRAWN_CELLS {
            let error = jobs::TooLarge::new(
                "the number of cells to draw",
                format!("at least {cells}"),
                MAX_DRAWN_CELLS,
            );
            return Err(error.with_help(DRAW_LESS).into());
        }
    }
    Ok(())
}

impl<E> EggBox<E> {
    fn add_to(&self, graph: &mut Graph) {
        let DClass { index, h_class_size, .. } = &self.d_class;
        let cells = self.grid(|is_group| Cell::new(if is_group { "*" } else { "" }, is_group));
        graph.table_node(format!("D{index}\n|H| = {h_class_size}"), cells.collect());
    }

    /// A graph of one node, the grid with its groups shaded and starred. Fails past
    /// [`MAX_DRAWN_CELLS`].
    pub fn diagram(&self) -> Result<Graph, Error> {
        check_count("cells", self.rows.saturating_mul(self.columns), MAX_DRAWN_CELLS)?;
        let mut graph = Graph::hasse();
        self.add_to(&mut graph);
        Ok(graph)
    }

    /// The picture of [`diagram`](Self::diagram), unless it is too large to read.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.diagram()?.figure()?)
    }
}

impl<E: Element> Structure<E> {
    /// The egg-boxes of all D-classes, stacked by their order. Fails past [`MAX_DRAWN_CELLS`].
    #[doc(alias = "DotString")]
    pub fn diagram(&self, control: &Control) -> Result<Graph, Error> {
        check_cells((0..).map_while(|index| self.d_class(index).ok()))?;
        let (order, mut graph) = (self.d_order(control)?, Graph::hasse());
        for index in 0..order.covers().len() {
            self.egg_box(index, control)?.add_to(&mut graph);
        }
        order.edges().for_each(|(upper, lower)| graph.edge(lower, upper));
        Ok(graph)
    }

    /// The picture of [`diagram`](Self::diagram), unless it is too large to read.
    #[doc(alias = "TikzString")]
    pub fn figure(&self, control: &Control) -> Result<Figure, Error> {
        let figure = self.diagram(control)?.figure().and_then(Figure::readable);
        Ok(figure.map_err(|error| error.with_help(DRAW_LESS))?)
    }
}

impl DOrder {
    /// The Hasse diagram, with the classes named `D0`, `D1`, ...
    pub fn diagram(&self) -> Graph {
        let mut graph = Graph::hasse();
        (0..self.covers().len()).for_each(|index| _ = graph.node(format!("D{index}")));
        self.edges().for_each(|(upper, lower)| graph.edge(lower, upper));
        graph
    }

    /// The picture of [`diagram`](Self::diagram), unless it is too large to read.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.diagram().figure()?)
    }
}

impl CayleyGraph {
    /// The graph with the elements' positions on its nodes and `g0`, `g1`, ... on its edges. Fails past
    /// [`MAX_DRAWN_EDGES`].
    pub fn diagram(&self) -> Result<Graph, Error> {
        check_count("edges", self.edges().len(), MAX_DRAWN_EDGES)?;
        let mut graph = Graph::directed();
        (0..self.size()).for_each(|element| _ = graph.node(element.to_string()));
        self.edges().for_each(|(from, letter, to)| graph.labelled_edge(from, to, format!("g{letter}")));
        Ok(graph)
    }

    /// The picture of [`diagram`](Self::diagram), unless it is too large to read.
    pub fn figure(&self) -> Result<Figure, Error> {
        Ok(self.diagram()?.figure()?)
    }
}
