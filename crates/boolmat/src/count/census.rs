//! Sums over all labelled posets, taken over weighted shapes.

use jobs::{Control, Stopped};
use rustc_hash::FxHashMap;

use super::shape::Shape;

/// Few enough that the sums of one task stay within 64 bits.
const SHAPES_PER_TASK: usize = 256;

/// Tabulates some property of the posets that have [`Self::AHEAD`] more points than the shapes given.
pub(super) trait Tally: Default {
    const AHEAD: usize;

    /// The length of the table for posets on `points` points.
    fn table_len(points: usize) -> usize;

    /// Adds the descendants of `shape` to the table.
    fn add(&mut self, shape: &Shape, table: &mut [u64]);
}

/// The tables for `T::AHEAD..=points` points. One step of the budget is one shape with its descendants.
pub(super) fn tables<T: Tally>(points: usize, control: &Control) -> Result<Vec<Vec<u128>>, Stopped> {
    let mut meter = control.meter();
    let (mut shapes, mut tables) = (vec![Shape::empty()], Vec::new());
    for size in T::AHEAD..=points {
        let is_first = size == T::AHEAD;
        // The last level has the most shapes by far; merging them would cost as much time as it saves.
        let unmerged = size == points && !is_first;
        if !is_first && !unmerged {
            shapes = merged_children(&shapes, control)?;
        }
        meter.spend(shapes.len() as u64)?;
        tables.push(table::<T>(&shapes, unmerged, size, control)?);
    }
    Ok(tables)
}

fn merged_children(shapes: &[Shape], control: &Control) -> Result<Vec<Shape>, Stopped> {
    control.begin("posets", Some(shapes.len() as u64));
    let mut weights = FxHashMap::<u64, u64>::default();
    for shape in shapes {
        control.check()?;
        control.advance(1);
        shape.children().for_each(|child| *weights.entry(child.key()).or_default() += child.weight);
    }
    let points = shapes[0].below().len() + 1;
    Ok(weights.into_iter().map(|(key, weight)| Shape::from_key(key, points, weight)).collect())
}

fn table<T: Tally>(
    shapes: &[Shape],
    of_children: bool,
    points: usize,
    control: &Control,
) -> Result<Vec<u128>, Stopped> {
    control.begin("posets", Some(shapes.len() as u64));
    let total = std::sync::Mutex::new(vec![0; T::table_len(points)]);
    let tasks: Vec<_> = shapes.chunks(SHAPES_PER_TASK).collect();
    jobs::map_tasks(tasks.len() as u64, control, |task| {
        let (mut tally, mut table) = (T::default(), vec![0; T::table_len(points)]);
        for shape in tasks[task as usize] {
            if of_children {
                shape.children().for_each(|child| tally.add(&child, &mut table));
            } else {
                tally.add(shape, &mut table);
            }
        }
        control.advance(tasks[task as usize].len() as u64);
        let mut total = total.lock().expect("adding does not panic");
        total.iter_mut().zip(table).for_each(|(sum, part)| *sum += u128::from(part));
        Ok::<_, Stopped>(())
    })?;
    Ok(total.into_inner().expect("adding does not panic"))
}
