use super::Figure;

/// A graph to show: as DOT at any size, or as a [`Figure`] while it is small.
///
/// ```
/// # use combimat_notation::Graph;
/// let mut chain = Graph::hasse();
/// let (low, high) = (chain.node("1"), chain.node("2"));
/// chain.edge(low, high);
/// assert!(chain.to_dot().contains("0 -> 1"));
/// assert!(chain.figure()?.to_svg().contains("polyline"));
/// # Ok::<(), jobs::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    pub(super) kind: Kind,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Hasse,
    Directed,
    Undirected,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Node {
    Text(String),
    Table(String, Vec<Vec<Cell>>),
    Picture(String, Figure),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: Option<String>,
}

/// A cell of a node that is a table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub(super) text: String,
    pub(super) shaded: bool,
}

impl Cell {
    /// A cell with one line of text, which may be empty.
    pub fn new(text: impl Into<String>, shaded: bool) -> Self {
        Self { text: text.into(), shaded }
    }
}

impl Graph {
    /// An order: each edge goes from a lower node to a higher one, and is drawn upward without a head.
    pub fn hasse() -> Self {
        Self { kind: Kind::Hasse, nodes: Vec::new(), edges: Vec::new() }
    }

    /// A graph with arrows, whose figure has its nodes on a circle.
    pub fn directed() -> Self {
        Self { kind: Kind::Directed, ..Self::hasse() }
    }

    /// A graph without arrows, whose figure has its nodes on a circle.
    pub fn undirected() -> Self {
        Self { kind: Kind::Undirected, ..Self::hasse() }
    }

    /// Adds a node of one or more lines of plain text, and returns its index. Indices count from 0.
    pub fn node(&mut self, text: impl Into<String>) -> usize {
        self.add(Node::Text(text.into()))
    }

    /// Adds a node that is a table under a caption, such as an egg-box.
    pub fn table_node(&mut self, caption: impl Into<String>, rows: Vec<Vec<Cell>>) -> usize {
        self.add(Node::Table(caption.into(), rows))
    }

    /// Adds a node that is `figure` in a picture and `text` in DOT.
    pub fn picture_node(&mut self, text: impl Into<String>, figure: Figure) -> usize {
        self.add(Node::Picture(text.into(), figure))
    }

    /// Adds an edge. Panics unless both nodes have been added.
    pub fn edge(&mut self, from: usize, to: usize) {
        self.join(Edge { from, to, label: None });
    }

    /// Adds an edge with a name; in a figure, each name has a colour. Panics unless both nodes have been added.
    pub fn labelled_edge(&mut self, from: usize, to: usize, label: impl Into<String>) {
        self.join(Edge { from, to, label: Some(label.into()) });
    }

    fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn join(&mut self, edge: Edge) {
        assert!(edge.from.max(edge.to) < self.nodes.len(), "an edge joins nodes of its graph");
        self.edges.push(edge);
    }
}
