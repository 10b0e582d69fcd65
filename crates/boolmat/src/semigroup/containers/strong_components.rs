//! Numbered classes of numbered things, and the strong components of a graph.

use std::ops::Range;

use jobs::{Control, Stopped};

pub(crate) const NONE: u32 = u32::MAX;

/// Items sorted into numbered lists.
#[derive(Debug, Default)]
pub(crate) struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Puts each item in the list that it names, keeping their order.
    pub(crate) fn new(lists: u32, entries: impl DoubleEndedIterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; lists as usize + 1];
        entries.clone().for_each(|(list, _)| starts[list as usize] += 1);
        let mut end = 0;
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        let mut items = vec![T::default(); end as usize];
        for (list, item) in entries.rev() {
            starts[list as usize] -= 1;
            items[starts[list as usize] as usize] = item;
        }
        Self { starts, items }
    }

    #[inline]
    fn range(&self, list: u32) -> Range<u32> {
        self.starts[list as usize]..self.starts[list as usize + 1]
    }

    #[inline]
    pub(crate) fn get(&self, list: u32) -> &[T] {
        let Range { start, end } = self.range(list);
        &self.items[start as usize..end as usize]
    }
}

/// A partition of `0..n`, with the classes in order of their least members.
#[derive(Debug)]
pub(crate) struct Partition {
    len: u32,
    /// The class of each member and the members of each class; nothing if each is alone.
    tables: Option<(Vec<u32>, Lists<u32>)>,
}

impl Partition {
    pub(crate) fn discrete(len: u32) -> Self {
        Self { len, tables: None }
    }

    /// Members with one label form a class. Labels are less than the number of members.
    pub(crate) fn by_label(mut labels: Vec<u32>) -> Self {
        let (mut classes, mut len) = (vec![NONE; labels.len()], 0);
        for label in &mut labels {
            let class = &mut classes[*label as usize];
            if *class == NONE {
                (*class, len) = (len, len + 1);
            }
            *label = *class;
        }
        drop(classes);
        if len as usize == labels.len() {
            return Self::discrete(len);
        }
        let members =
            Lists::new(len, labels.iter().enumerate().map(|(member, &class)| (class, member as u32)));
        Self { len, tables: Some((labels, members)) }
    }

    /// The strong components of a graph, by Tarjan's method with a stack of its own.
    pub(crate) fn strong_components<I: Iterator<Item = u32>>(
        nodes: u32,
        targets: impl Fn(u32) -> I,
        control: &Control,
    ) -> Result<Self, Stopped> {
        // A mark is 0 before the visit, then the least depth in `open` reached, then DONE + the root's number.
        const DONE: u32 = 1 << 31;
        let mut marks = vec![0; nodes as usize];
        let (mut open, mut path) = (Vec::new(), Vec::new());
        // Edges lead mostly to later nodes, so starting from the last keeps the path short.
        for start in (0..nodes).rev() {
            let mut next = (marks[start as usize] == 0).then_some(start);
            loop {
                if let Some(node) = next.take() {
                    control.check()?;
                    open.push(node);
                    marks[node as usize] = open.len() as u32;
                    path.push((node, open.len() as u32, targets(node)));
                }
                let Some((node, depth, rest)) = path.last_mut() else { break };
                let (node, depth) = (*node, *depth);
                let mut low = marks[node as usize];
                next = rest.find(|&target| {
                    let mark = marks[target as usize];
                    low = if mark == 0 { low } else { low.min(mark) };
                    mark == 0
                });
                marks[node as usize] = low;
                if next.is_none() {
                    path.pop();
                    if low == depth {
                        open.drain(depth as usize - 1..)
                            .for_each(|member| marks[member as usize] = DONE + node);
                    } else if let Some(&(parent, ..)) = path.last() {
                        marks[parent as usize] = marks[parent as usize].min(low);
                    }
                }
            }
        }
        marks.iter_mut().for_each(|mark| *mark -= DONE);
        Ok(Self::by_label(marks))
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> u32 {
        self.len
    }

    /// The number of members of all classes.
    pub(crate) fn total(&self) -> u32 {
        self.tables.as_ref().map_or(self.len, |(classes, _)| classes.len() as u32)
    }

    /// The member at a place, when the classes are laid end to end.
    #[inline]
    pub(crate) fn in_order(&self, place: u32) -> u32 {
        self.tables.as_ref().map_or(place, |(_, lists)| lists.items[place as usize])
    }

    #[inline]
    pub(crate) fn class(&self, member: u32) -> u32 {
        self.tables.as_ref().map_or(member, |(classes, _)| classes[member as usize])
    }

    /// The members of a class, ascending.
    #[inline]
    pub(crate) fn members(&self, class: u32) -> impl ExactSizeIterator<Item = u32> + Clone + '_ {
        let places = self.tables.as_ref().map_or(class..class + 1, |(_, lists)| lists.range(class));
        places.map(|place| self.in_order(place))
    }

    #[inline]
    pub(crate) fn first(&self, class: u32) -> u32 {
        self.tables.as_ref().map_or(class, |(_, lists)| lists.get(class)[0])
    }

    #[inline]
    pub(crate) fn size(&self, class: u32) -> u32 {
        self.members(class).len() as u32
    }
}
