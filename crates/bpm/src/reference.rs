//! The paper's definitions followed to the letter, by exhaustive search: slow twins of the methods of [`Bpm`].
//!
//! A step of the budget is one choice of dividers tried in one entry.

use jobs::{Control, Meter, TooLarge};
use partitions::Partition;

use crate::limits::MAX_SEARCHED;
use crate::matrix::{Axis, table};
use crate::{Bipartition, Bpm, Dimension, Dimensions, Dividers, EqualizerKind, Error};

/// All equalizers of a kind (Definitions 7 to 9), by trying every set of dividers in every entry.
pub fn equalizers(matrix: &Bpm, kind: EqualizerKind, control: &Control) -> Result<Vec<Dividers>, Error> {
    search(matrix, kind, &mut control.meter())
}

/// The maximal equalizer (Definition 10), picked from the list of all equalizers.
pub fn maximal_equalizer(matrix: &Bpm, control: &Control) -> Result<Dividers, Error> {
    maximal(matrix, &mut control.meter())
}

/// The dimension in both conventions (Definition 11), with every factor built and searched.
pub fn dimensions(matrix: &Bpm, control: &Control) -> Result<Dimensions, Error> {
    Ok(Dimensions {
        dimension: dimension(matrix, false, control)?,
        dimension_with_pi: dimension(matrix, true, control)?,
    })
}

/// The dimension in one convention.
pub fn dimension(matrix: &Bpm, with_pi: bool, control: &Control) -> Result<Dimension, Error> {
    let meter = &mut control.meter();
    let mut part = |axis| part(matrix, axis, with_pi, meter);
    Ok(Dimension::new(part(Some(Axis::Rows))?, part(Some(Axis::Columns))?, part(None)?))
}

fn search(matrix: &Bpm, kind: EqualizerKind, meter: &mut Meter) -> Result<Vec<Dividers>, Error> {
    let (mut merges, mut picks) = (Vec::<Vec<(Vec<usize>, Bipartition)>>::new(), vec![Vec::<usize>::new()]);
    let columns = matrix.columns();
    for (cell, entry) in matrix.to_rows().iter().flatten().enumerate() {
        TooLarge::check("the length of an entry to search", entry.length(), MAX_SEARCHED.ilog2() as usize)?;
        let merge = |set: usize| {
            let kept: Vec<_> = (1..entry.length()).filter(|divider| set >> (divider - 1) & 1 == 1).collect();
            entry.merge(&kept).map(|merged| (kept, merged))
        };
        merges.push((0..1 << (entry.length() - 1)).map(merge).collect::<Result<_, _>>()?);
        let mut longer = Vec::new();
        for pick in &picks {
            meter.spend(merges[cell].len() as u64)?;
            for (choice, (_, merged)) in merges[cell].iter().enumerate() {
                let earlier =
                    |first: usize| pick.get(first).map_or(merged, |&choice| &merges[first][choice].1);
                let row_agrees =
                    kind == EqualizerKind::Column || earlier(cell - cell % columns).outputs == merged.outputs;
                if row_agrees
                    && (kind == EqualizerKind::Row || earlier(cell % columns).inputs == merged.inputs)
                {
                    longer.push([pick, &[choice][..]].concat());
                }
            }
            TooLarge::check("the number of choices in the search", longer.len(), MAX_SEARCHED)?;
        }
        picks = longer;
    }
    let kept = |pick: &[usize], cell: usize| merges[cell][pick[cell]].0.clone();
    picks
        .iter()
        .map(|pick| {
            Dividers::new(table(matrix.rows(), columns, |row, column| kept(pick, row * columns + column)))
        })
        .collect()
}

fn maximal(matrix: &Bpm, meter: &mut Meter) -> Result<Dividers, Error> {
    Ok(Dividers::maximal(search(matrix, EqualizerKind::TwoSided, meter)?).expect("keeping nothing equalizes"))
}

/// Algorithm 2, at the first divider of each entry of `equalizer`.
fn transverse_decomposition(matrix: &Bpm, equalizer: &Dividers) -> Result<[Bpm; 2], Error> {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for (entries, dividers) in matrix.to_rows().iter().zip(equalizer.as_rows()) {
        let (mut left_rows, mut right_row) = (Vec::new(), Vec::new());
        for (entry, kept) in entries.iter().zip(dividers) {
            let (inputs, outputs) = (entry.inputs.blocks(), entry.outputs.blocks());
            let (a, later_a) = (Partition::new(&inputs[..kept[0]])?, Partition::new(&inputs[kept[0]..])?);
            let (b, later_b) = (Partition::new(&outputs[..kept[0]])?, Partition::new(&outputs[kept[0]..])?);
            let ys = Partition::embedding(b.ground_set(), entry.output_set())?.blocks();
            left_rows.resize(ys.len(), Vec::new());
            for (row, y) in left_rows.iter_mut().zip(ys) {
                row.push(Bipartition::new(a.clone(), b.intersection(&y))?);
            }
            for x in Partition::embedding(later_a.ground_set(), entry.input_set())?.blocks() {
                right_row.push(Bipartition::new(later_a.intersection(&x), later_b.clone())?);
            }
        }
        left.extend(left_rows);
        right.push(right_row);
    }
    Ok([Bpm::new(left)?, Bpm::new(right)?])
}

/// The row or column dimension, or with no axis the entry dimension.
fn part(matrix: &Bpm, axis: Option<Axis>, with_pi: bool, meter: &mut Meter) -> Result<u64, Error> {
    let (mut sum, mut waiting) = (0, vec![matrix.clone()]);
    while let Some(mut matrix) = waiting.pop() {
        let equalizer = maximal(&matrix, meter)?;
        if !equalizer.is_null() {
            waiting.extend(transverse_decomposition(&matrix, &equalizer)?);
            continue;
        }
        let (inputs, outputs) = (matrix.input_set().len(), matrix.output_set().len());
        if let Some(axis) = axis {
            let lines = matrix.sets(axis).len();
            if lines > 1 {
                waiting.extend((0..lines).map(|line| matrix.line(axis, line)));
                continue;
            }
            matrix = if with_pi { matrix.pi() } else { matrix };
            if matrix.is_elementary() {
                let (counted, other) = axis.pick((inputs, outputs), (outputs, inputs));
                sum += if other == 0 { counted.saturating_sub(1) } else { 0 };
                continue;
            }
        } else if matrix.biblocks() == 1 {
            sum += if inputs > 0 && outputs > 0 { inputs + outputs - 1 } else { 0 };
            continue;
        }
        for entry in matrix.to_rows().into_iter().flatten() {
            waiting.push(entry.try_into()?);
        }
    }
    Ok(sum as u64)
}
