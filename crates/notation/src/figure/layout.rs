//! Where the nodes of a graph go: an order in layers, any other graph on a circle.

use std::f64::consts::TAU;

use jobs::TooLarge;

use super::graph::{Cell, Graph, Kind, Node};
use super::{Figure, Ink, Label, Pen, Point, check_count};

const MAX_LAYERED_NODES: usize = 400;
const MAX_CIRCLE_NODES: usize = 64;
const MAX_EDGES: usize = 2000;
const NODE_GAP: f64 = 8.0;
const EDGE_PEN: Pen = Pen::new(Ink::Grey, 0.6);

impl Graph {
    /// The graph laid out, if it is small enough to read.
    pub fn figure(&self) -> Result<Figure, TooLarge> {
        draw(self)?.readable()
    }
}

fn draw(graph: &Graph) -> Result<Figure, TooLarge> {
    check_count("nodes", graph.nodes.len(), MAX_LAYERED_NODES)?;
    check_count("edges", graph.edges.len(), MAX_EDGES)?;
    let nodes: Vec<_> = graph.nodes.iter().map(Node::figure).collect();
    let (mut figure, centres) = match heights(graph).filter(|_| graph.kind == Kind::Hasse) {
        Some(heights) => layered(graph, &nodes, heights),
        None => {
            check_count("nodes", nodes.len(), MAX_CIRCLE_NODES)?;
            circular(graph, &nodes)
        }
    };
    for (node, (x, y)) in nodes.into_iter().zip(centres) {
        figure.place((x - node.width() / 2.0, y - node.height() / 2.0), node);
    }
    Ok(figure)
}

/// The longest chain below each node, or `None` if there is a cycle.
fn heights(graph: &Graph) -> Option<Vec<usize>> {
    let mut heights = vec![0; graph.nodes.len()];
    for _ in 0..=heights.len() {
        let mut settled = true;
        for edge in &graph.edges {
            if heights[edge.to] <= heights[edge.from] {
                (heights[edge.to], settled) = (heights[edge.from] + 1, false);
            }
        }
        if settled {
            return Some(heights);
        }
    }
    None
}

/// Sugiyama's method. An edge gets a slot in each layer that it crosses, so that it passes behind no node.
fn layered(graph: &Graph, nodes: &[Figure], mut heights: Vec<usize>) -> (Figure, Vec<Point>) {
    let mut routes = Vec::new();
    for edge in &graph.edges {
        let (first_slot, crossed) = (heights.len(), heights[edge.from] + 1..heights[edge.to]);
        heights.extend(crossed);
        routes.push(
            [edge.from].into_iter().chain(first_slot..heights.len()).chain([edge.to]).collect::<Vec<_>>(),
        );
    }
    let mut layers = vec![Vec::new(); heights.iter().max().map_or(0, |top| top + 1)];
    heights.iter().enumerate().for_each(|(slot, &height)| layers[height].push(slot));
    let (mut below, mut above) = (vec![Vec::new(); heights.len()], vec![Vec::new(); heights.len()]);
    for step in routes.iter().flat_map(|route| route.windows(2)) {
        above[step[0]].push(step[1]);
        below[step[1]].push(step[0]);
    }
    let size = |slot: usize| nodes.get(slot).map_or((0.0, 0.0), |node| (node.width(), node.height()));
    let widths: Vec<_> = (0..heights.len()).map(|slot| size(slot).0).collect();
    let xs = order(&mut layers, &widths, &below, &above);

    let breadth = xs.iter().fold(0.0f64, |most, x| most.max(2.0 * x.abs()));
    let gap = (breadth / 7.0).clamp(22.0, 120.0);
    let halves: Vec<f64> =
        layers.iter().map(|layer| layer.iter().map(|&slot| size(slot).1 / 2.0).fold(0.0, f64::max)).collect();
    let middle =
        |floor: &mut f64, half: &f64| Some(std::mem::replace(floor, *floor - 2.0 * half - gap) - half);
    let ys: Vec<f64> = halves.iter().scan(0.0, middle).collect();
    let mut figure = Figure::new();
    for route in routes {
        let mut points = Vec::new();
        for (step, &slot) in route.iter().enumerate() {
            let (x, y, half) = (xs[slot], ys[heights[slot]], halves[heights[slot]]);
            let own = size(slot).1 / 2.0;
            // An edge runs upright within a layer, where taller nodes may stand beside it.
            points.extend([(x, y + half), (x, y + own)].into_iter().filter(|_| step > 0));
            points.extend([(x, y - own), (x, y - half)].into_iter().filter(|_| step + 1 < route.len()));
        }
        points.dedup();
        figure.line(points, EDGE_PEN);
    }
    (figure, (0..nodes.len()).map(|node| (xs[node], ys[heights[node]])).collect())
}

/// Sorts each layer by the mean place of its neighbours, up and down in turn, and returns each slot's x.
fn order(layers: &mut [Vec<usize>], widths: &[f64], below: &[Vec<usize>], above: &[Vec<usize>]) -> Vec<f64> {
    let mut xs = vec![0.0; widths.len()];
    let spread = |layer: &[usize], xs: &mut [f64]| {
        let mut x = -layer.iter().map(|&slot| widths[slot] + NODE_GAP).sum::<f64>() / 2.0;
        for &slot in layer {
            xs[slot] = x + (widths[slot] + NODE_GAP) / 2.0;
            x += widths[slot] + NODE_GAP;
        }
    };
    layers.iter().for_each(|layer| spread(layer, &mut xs));
    for sweep in 0..9 {
        for step in 0..layers.len() {
            let (height, neighbours) =
                if sweep % 2 == 0 { (step, below) } else { (layers.len() - 1 - step, above) };
            let mean = |slot: usize| match &neighbours[slot][..] {
                [] => xs[slot],
                others => others.iter().map(|&other| xs[other]).sum::<f64>() / others.len() as f64,
            };
            layers[height].sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
            spread(&layers[height], &mut xs);
        }
    }
    xs
}

fn circular(graph: &Graph, nodes: &[Figure]) -> (Figure, Vec<Point>) {
    const INKS: [Ink; 5] = [Ink::Blue, Ink::Red, Ink::Green, Ink::Orange, Ink::Black];
    let reach = nodes.iter().map(|node| node.width().hypot(node.height()) / 2.0).fold(6.0, f64::max);
    let radius = (nodes.len() as f64 * (2.0 * reach + 2.0 * NODE_GAP) / TAU).max(2.0 * reach + 16.0);
    let at = |node: usize, radius: f64| {
        let angle = TAU * node as f64 / nodes.len() as f64;
        (radius * angle.sin(), -radius * angle.cos())
    };
    let mut names: Vec<&String> = graph.edges.iter().filter_map(|edge| edge.label.as_ref()).collect();
    names.sort_unstable();
    names.dedup();
    let pen = |name: usize| {
        let pen = Pen::new(INKS[name % INKS.len()], 0.7);
        if name / INKS.len() % 2 == 1 { pen.dashed() } else { pen }
    };
    let mut figure = Figure::new();
    // Loops come first, the widest of each node first, so that their white insides hide nothing.
    let (loops, others): (Vec<_>, Vec<_>) = graph.edges.iter().partition(|edge| edge.from == edge.to);
    let mut rings = vec![0.0; nodes.len()];
    loops.iter().for_each(|edge| rings[edge.from] += 1.0);
    let ring_radius = |rings: f64| 2.5 + 2.0 * rings;
    let room: Vec<_> =
        rings.iter().map(|&rings| if rings > 0.0 { 2.0 * ring_radius(rings) } else { 0.0 }).collect();
    for edge in loops.into_iter().chain(others) {
        let pen =
            edge.label.as_ref().and_then(|label| names.binary_search(&label).ok()).map_or(EDGE_PEN, pen);
        // Edges stay within a circle, loops lie just outside it and labels beyond those, so that none meet.
        let (from, to) = (at(edge.from, radius), at(edge.to, radius));
        if edge.from == edge.to {
            let ring = ring_radius(rings[edge.from]);
            figure.circle(at(edge.from, radius + ring), ring, Ink::White, pen);
            rings[edge.from] -= 1.0;
        } else if graph.kind == Kind::Undirected {
            figure.line([from, to], pen);
        } else {
            figure.arrow(from, to, pen);
        }
    }
    (0..nodes.len()).for_each(|node| _ = figure.dot(at(node, radius), 1.5, Ink::Black));
    let left = radius + room.iter().copied().fold(0.0, f64::max) + 2.0 * reach + 16.0;
    for (index, name) in names.iter().enumerate() {
        let y = 13.0 * index as f64 - radius;
        figure
            .line([(left, y), (left + 16.0, y)], pen(index))
            .label((left + 20.0, y), Label::new(*name).left_aligned());
    }
    (figure, (0..nodes.len()).map(|node| at(node, radius + room[node] + reach + 2.0)).collect())
}

impl Node {
    fn figure(&self) -> Figure {
        let lines = |text: &str| Figure::column(text.lines().map(Figure::text), 0.0);
        let bare = match self {
            Self::Text(text) => lines(text),
            Self::Picture(_, figure) => figure.clone(),
            Self::Table(caption, rows) => {
                let caption = Figure::column(
                    caption.lines().map(|line| Figure::text(Label::new(line).with_size(8.0))),
                    0.0,
                );
                Figure::column([caption, table(rows)], 2.0)
            }
        };
        bare.boxed(2.0, Some(Ink::White), None)
    }
}

fn table(rows: &[Vec<Cell>]) -> Figure {
    let label = |cell: &Cell| Label::new(&cell.text).with_size(8.0);
    let width = rows.iter().flatten().map(|cell| label(cell).width() + 4.0).fold(11.0, f64::max);
    let mut figure = Figure::new();
    for (row, cells) in rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let (x, y) = (column as f64 * width, row as f64 * 11.0);
            figure.rectangle(
                (x, y),
                (width, 11.0),
                cell.shaded.then_some(Ink::LightBlue),
                Some(Pen::new(Ink::Black, 0.4)),
            );
            if !cell.text.is_empty() {
                figure.label((x + width / 2.0, y + 5.5), label(cell));
            }
        }
    }
    figure
}
