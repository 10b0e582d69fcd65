//! A Cayley graph written out: for petgraph, for nalgebra, and as a picture.

use jobs::TooLarge;
use notation::{Figure, Graph};

use super::CayleyGraph;
use crate::{Error, Letter, Word, limits};

impl CayleyGraph {
    /// Each edge once, as the vertices g and gs and the index of the generator s.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize, usize)> + '_ {
        (0..self.vertices()).flat_map(|vertex| {
            let forward = self.targets(vertex as u32).step_by(2).enumerate();
            forward.map(move |(generator, target)| (vertex, target as usize, generator))
        })
    }

    /// The graph for petgraph. Node indices are the vertices, and an edge's weight is the index of its generator.
    ///
    /// Fails past [`limits::MAX_EXPLICIT_EDGES`].
    #[cfg(feature = "petgraph")]
    pub fn to_graph(&self) -> Result<petgraph::graph::UnGraph<(), usize>, Error> {
        let edges = self.vertices() * self.generators.len();
        TooLarge::check("the number of edges to write out", edges, limits::MAX_EXPLICIT_EDGES)?;
        let mut graph = petgraph::graph::UnGraph::with_capacity(self.vertices(), edges);
        (0..self.vertices()).for_each(|_| _ = graph.add_node(()));
        graph
            .extend_with_edges(self.edges().map(|(from, to, generator)| (from as u32, to as u32, generator)));
        Ok(graph)
    }

    /// The adjacency matrix, whose rows add up to the degree. Fails past [`limits::MAX_DENSE_VERTICES`].
    #[cfg(feature = "nalgebra")]
    pub fn adjacency_matrix(&self) -> Result<nalgebra::DMatrix<f64>, Error> {
        TooLarge::check(
            "the number of vertices for a dense matrix",
            self.vertices(),
            limits::MAX_DENSE_VERTICES,
        )?;
        let mut matrix = nalgebra::DMatrix::zeros(self.vertices(), self.vertices());
        for (from, to, _) in self.edges() {
            matrix[(from, to)] += 1.0;
            matrix[(to, from)] += 1.0;
        }
        Ok(matrix)
    }

    /// All eigenvalues of the [adjacency matrix](Self::adjacency_matrix), descending. Cubic time.
    #[cfg(feature = "nalgebra")]
    pub fn eigenvalues(&self) -> Result<Vec<f64>, Error> {
        let mut values: Vec<f64> = self.adjacency_matrix()?.symmetric_eigenvalues().iter().copied().collect();
        values.sort_by(|left, right| right.total_cmp(left));
        Ok(values)
    }

    /// The graph for DOT, with an arrow from g to gs. Fails past [`limits::MAX_DOT_EDGES`].
    ///
    /// Arrows bear the names x0 to x6 where they apply, and s0, s1, ... by position otherwise.
    pub fn diagram(&self) -> Result<Graph, Error> {
        TooLarge::check(
            "the number of edges in DOT",
            self.vertices() * self.generators.len(),
            limits::MAX_DOT_EDGES,
        )
        .map_err(|error| error.with_help("take a smaller k"))?;
        let name = |(index, generator): (usize, _)| {
            let letter = Letter::all()
                .find(|letter| letter.element().truncate(self.group.level()).as_ref() == Ok(generator));
            let word = letter.and_then(|letter| Word::new(vec![letter]).ok());
            word.map_or_else(|| format!("s{index}"), |word| word.to_string())
        };
        let names: Vec<_> = self.generators.iter().enumerate().map(name).collect();
        let mut graph = Graph::directed();
        (0..self.vertices()).for_each(|vertex| _ = graph.node(vertex.to_string()));
        self.edges().for_each(|(from, to, generator)| graph.labelled_edge(from, to, &names[generator]));
        Ok(graph)
    }

    /// The [diagram](Self::diagram) with its vertices on a circle. Fails past [`limits::MAX_DRAWN_VERTICES`].
    pub fn figure(&self) -> Result<Figure, Error> {
        TooLarge::check("the number of vertices in the picture", self.vertices(), limits::MAX_DRAWN_VERTICES)
            .map_err(|error| error.with_help("it would be too large to read: take a smaller k, or DOT"))?;
        Ok(self.diagram()?.figure()?)
    }
}
