//! Cayley graphs of finite quotients, kept as a few affine maps instead of a list of edges.
//!
//! A vertex is numbered by the bits that its matrix has at the keys of the sifting table. Two elements first differ
//! on some diagonal by a leading diagonal of the group, whose highest bit is a key, so the numbering is one to one.
//!
//! The elements deeper than k / 2 form a vector space, and its cosets are runs of consecutive numbers. On a coset,
//! g(1 + b) and g(1 + b)s are affine in b, so one generator s moves a whole run by one affine map of the low bits.

mod export;
mod spectrum;

use jobs::{Control, TooLarge};
use serde::{Deserialize, Serialize};

pub use self::spectrum::Spectrum;
use crate::arithmetic::polynomial::Place;
use crate::quotient::Presented;
use crate::quotient::residue::Residue;
use crate::{Element, Error, Quotient, limits};

/// The most numbers in all affine maps together.
const MAX_MAP_ENTRIES: usize = 1 << 27;

/// The Cayley graph of a [`Quotient`]: g is joined to gs and gs^-1 for each generator s. Multiple edges count.
///
/// Vertices are numbered from 0, the identity. The serde form is `k` and `generators`.
///
/// ```
/// # use bandgroup::{CayleyGraph, Control, Element};
/// let control = Control::new();
/// let info = CayleyGraph::new(5, &Element::generators()[..2], &control)?.info(&control)?;
/// assert_eq!((info.vertices, info.degree, info.diameter, info.lambda2), (8192, 4, 12, Some(3.57075974)));
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Presented", into = "Presented")]
pub struct CayleyGraph {
    group: Quotient,
    generators: Vec<Element>,
    /// The keys of the table, that of the highest bit first.
    keys: Vec<Place>,
    /// A run has 2 to this power vertices.
    run_bits: usize,
    /// For each run, generator and inverse: the image of the first vertex, then what each low bit adds to it.
    maps: Vec<u32>,
}

/// The size and the expansion of a [`CayleyGraph`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CayleyInfo {
    /// The number of diagonals kept.
    pub k: usize,
    /// The order of the group.
    pub vertices: usize,
    /// Twice the number of generators.
    pub degree: usize,
    /// The greatest distance.
    pub diameter: usize,
    /// The number of vertices at each distance from one vertex.
    pub sphere_sizes: Vec<usize>,
    /// The second largest eigenvalue, to 8 decimals; `None` for a single vertex.
    pub lambda2: Option<f64>,
    /// The least eigenvalue, to 8 decimals; `None` for a single vertex.
    pub lambda_min: Option<f64>,
}

impl CayleyGraph {
    /// The graph of the group that `generators` generate modulo the diagonals past `level`.
    ///
    /// Time and memory are about the square root of the order, and so are the steps of the budget. Fails past the [`limits`].
    pub fn new<'a>(
        level: usize,
        generators: impl IntoIterator<Item = &'a Element>,
        control: &Control,
    ) -> Result<Self, Error> {
        let generators: Vec<_> = generators.into_iter().collect();
        TooLarge::check(
            "the number of generators of a Cayley graph",
            generators.len(),
            limits::MAX_CAYLEY_GENERATORS,
        )?;
        let group = small_quotient(level, &generators, control)?;
        let residues = &group.residues;
        let keys = group
            .entries()
            .filter_map(|entry| Place::new(entry.depth as isize, entry.lead.ilog2()))
            .collect();
        let (shallow, deep): (Vec<_>, Vec<_>) = group.entries().partition(|entry| 2 * entry.depth <= level);
        let (mut steps, mut truncated) = (Vec::new(), Vec::new());
        for generator in generators {
            let step = residues.invertible(residues.reduce(generator)?)?;
            truncated.push(residues.lift(&step.forward));
            steps.extend([step.forward, step.inverse]);
        }
        let entries = (steps.len() * (deep.len() + 1)) << shallow.len();
        TooLarge::check("the number of entries that describe the Cayley graph", entries, MAX_MAP_ENTRIES)?;
        let mut graph = Self {
            group: group.clone(),
            generators: truncated,
            keys,
            run_bits: deep.len(),
            maps: vec![0; entries],
        };
        control.begin("cosets", Some(1 << shallow.len()));
        let mut stack = vec![(residues.identity(), 0)];
        let mut meter = control.meter();
        while let Some((g, next)) = stack.pop() {
            meter.tick()?;
            control.advance(1);
            graph.map_run(&g, &deep, &steps);
            stack
                .extend((next..shallow.len()).map(|index| (residues.product(&g, shallow[index]), index + 1)));
        }
        Ok(graph)
    }

    fn number(&self, g: &Residue) -> u32 {
        self.keys.iter().fold(0, |number, &key| number << 1 | g.band.bit(key))
    }

    /// Fills in the maps of the coset of `g`.
    fn map_run(&mut self, g: &Residue, deep: &[&Residue], steps: &[Residue]) {
        let residues = &self.group.residues;
        // The deepest entry changes bit 0 of the number, the next one bit 1 and perhaps bit 0, and so on.
        let moved: Vec<_> = deep.iter().rev().map(|entry| residues.product(g, entry)).collect();
        let source = self.number(g);
        let flips: Vec<_> = moved.iter().map(|h| self.number(h) ^ source).collect();
        let mut maps = Vec::new();
        for step in steps {
            let target = self.number(&residues.product(g, step));
            let mut columns = Vec::new();
            for (h, &flip) in moved.iter().zip(&flips) {
                columns.push(self.number(&residues.product(h, step)) ^ target ^ apply(&columns, flip));
            }
            maps.push(target ^ apply(&columns, source));
            maps.extend(columns);
        }
        let start = (source as usize >> self.run_bits) * maps.len();
        self.maps[start..start + maps.len()].copy_from_slice(&maps);
    }

    fn maps_of(&self, run: usize) -> impl Iterator<Item = &[u32]> {
        let length = self.degree() * (self.run_bits + 1);
        self.maps[run * length..][..length].chunks_exact(self.run_bits + 1)
    }

    /// Calls `visit` with the first vertex of each run and the neighbours of the run along each generator and inverse.
    fn for_each_step(&self, mut visit: impl FnMut(usize, &[u32])) {
        let mut targets = vec![0; 1 << self.run_bits];
        for run in 0..self.vertices() >> self.run_bits {
            for map in self.maps_of(run) {
                targets[0] = map[0];
                for (bit, column) in map[1..].iter().enumerate() {
                    let (done, next) = targets.split_at_mut(1 << bit);
                    next.iter_mut().zip(&*done).for_each(|(next, done)| *next = done ^ column);
                }
                visit(run << self.run_bits, &targets);
            }
        }
    }

    /// The group.
    pub fn group(&self) -> &Quotient {
        &self.group
    }

    /// The generators as they were given, truncated to the level.
    pub fn generators(&self) -> &[Element] {
        &self.generators
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        1 << self.keys.len()
    }

    /// Twice the number of generators.
    pub fn degree(&self) -> usize {
        2 * self.generators.len()
    }

    /// The vertex of an element; `None` if it is not in the group. Fails if too few diagonals are known.
    pub fn vertex(&self, element: &Element) -> Result<Option<usize>, Error> {
        let number = self.number(&self.group.residues.reduce(element)?);
        Ok(self.group.contains(element)?.then_some(number as usize))
    }

    /// The element at a vertex; `None` if there is no such vertex.
    pub fn element(&self, vertex: usize) -> Option<Element> {
        let residues = &self.group.residues;
        let bits = self.group.entries().zip(&self.keys).zip((0..self.keys.len()).rev());
        let g = bits.fold(residues.identity(), |g, ((entry, &key), bit)| {
            if g.band.bit(key) as usize == vertex >> bit & 1 { g } else { residues.product(&g, entry) }
        });
        (vertex < self.vertices()).then(|| residues.lift(&g))
    }

    /// The vertices gs and gs^-1 for each generator s in turn; `None` if there is no such vertex.
    pub fn neighbours(&self, vertex: usize) -> Option<Vec<usize>> {
        (vertex < self.vertices())
            .then(|| self.targets(vertex as u32).map(|target| target as usize).collect())
    }

    fn targets(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.maps_of(vertex as usize >> self.run_bits).map(move |map| map[0] ^ apply(&map[1..], vertex))
    }

    /// The number of vertices at each distance from the identity, and so from any vertex.
    ///
    /// A step of the budget is one vertex.
    pub fn sphere_sizes(&self, control: &Control) -> Result<Vec<usize>, Error> {
        control.meter().spend(self.vertices() as u64)?;
        control.begin("vertices", Some(self.vertices() as u64));
        let mut seen = vec![false; self.vertices()];
        seen[0] = true;
        let (mut sphere, mut sizes) = (vec![0u32], Vec::new());
        while !sphere.is_empty() {
            sizes.push(sphere.len());
            control.advance(sphere.len() as u64);
            let mut next = Vec::new();
            for vertex in sphere {
                control.check()?;
                next.extend(
                    self.targets(vertex)
                        .filter(|&target| !std::mem::replace(&mut seen[target as usize], true)),
                );
            }
            sphere = next;
        }
        Ok(sizes)
    }

    /// The greatest distance between two vertices.
    pub fn diameter(&self, control: &Control) -> Result<usize, Error> {
        Ok(self.sphere_sizes(control)?.len() - 1)
    }

    /// The size, the diameter and the [spectrum](Self::spectrum).
    pub fn info(&self, control: &Control) -> Result<CayleyInfo, Error> {
        let (sphere_sizes, spectrum) = (self.sphere_sizes(control)?, self.spectrum(control)?);
        // Adding 0 turns -0 into 0.
        let rounded = |value: f64| (value * 1e8).round() / 1e8 + 0.0;
        Ok(CayleyInfo {
            k: self.group.level(),
            vertices: self.vertices(),
            degree: self.degree(),
            diameter: sphere_sizes.len() - 1,
            sphere_sizes,
            lambda2: spectrum.map(|spectrum| rounded(spectrum.lambda2)),
            lambda_min: spectrum.map(|spectrum| rounded(spectrum.lambda_min)),
        })
    }
}

impl From<CayleyGraph> for Presented {
    fn from(graph: CayleyGraph) -> Self {
        Self { k: graph.group.level(), generators: graph.generators }
    }
}

impl TryFrom<Presented> for CayleyGraph {
    type Error = Error;

    fn try_from(presented: Presented) -> Result<Self, Error> {
        Self::new(presented.k, &presented.generators, &Control::new())
    }
}

/// The sum of the columns that the low `bits` choose.
fn apply(columns: &[u32], bits: u32) -> u32 {
    columns.iter().enumerate().fold(0, |sum, (bit, column)| sum ^ (column * (bits >> bit & 1)))
}

/// The quotient, if it is small enough. Low levels come first, so that a huge group is refused at once.
fn small_quotient(level: usize, generators: &[&Element], control: &Control) -> Result<Quotient, Error> {
    TooLarge::check("the number of diagonals k of a quotient", level, limits::MAX_LEVEL)?;
    let mut trial = level.min(16);
    loop {
        let group = Quotient::new(trial, generators.iter().copied(), control)?;
        if group.order() > limits::MAX_VERTICES.into() {
            let order = format!("{}2^{}", if trial < level { "at least " } else { "" }, group.log2_order());
            return Err(TooLarge::new("the number of vertices", order, limits::MAX_VERTICES)
                .with_help("take a smaller k")
                .into());
        }
        if trial == level {
            return Ok(group);
        }
        trial = level.min(2 * trial);
    }
}
