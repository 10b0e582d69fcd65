use jobs::Listing;
use notation::Figure;
use notation::figure::{Ink, Label, Pen, Point, check_count};

use crate::limits::MAX_DRAWN_LETTERS;
use crate::{Error, Face, Faces};

/// Orthogonal axes of the hyperplane of `P_4`: across the page, down it, and towards the reader. The view is
/// straight at the hexagon `123|4`, so that no polygon is seen edge on.
const VIEW: [[f64; 4]; 3] =
    [[0.7, -0.7, 0.0, 0.0], [0.405, 0.405, -0.81, 0.0], [-0.286, -0.286, -0.286, 0.858]];

/// Points for each unit of length of `P_4`.
const SCALE: f64 = 66.0;
/// The axes of `P_3` across and down the page, in points.
const HEXAGON: [[f64; 3]; 2] = [[38.0, -38.0, 0.0], [22.0, 22.0, -44.0]];

/// The permutahedron with labelled faces: a point, an interval, the hexagon or the truncated octahedron.
///
/// Up to the hexagon every face has its label. The truncated octahedron is shown from the front and from behind,
/// with the labels of its vertices, edges and polygons.
pub fn permutahedron_figure(letters: usize) -> Result<Figure, Error> {
    check_count("letters", letters, MAX_DRAWN_LETTERS)?;
    let faces: Vec<_> = Faces::new(letters)?.iter().collect();
    if letters < 4 {
        let axes = if letters == 3 { HEXAGON } else { [[50.0, -50.0, 0.0], [0.0; 3]] };
        return Ok(draw(faces.iter(), |face| (along(&axes[0], face), along(&axes[1], face))));
    }
    let side = |sign: f64, caption: &str| {
        let facing = |polygon: &&Face| polygon.dimension() == 2 && sign * along(&VIEW[2], polygon) > 0.0;
        let seen =
            faces.iter().filter(|face| faces.iter().filter(facing).any(|polygon| face.is_finer(polygon)));
        draw(seen, |face| (sign * SCALE * along(&VIEW[0], face), SCALE * along(&VIEW[1], face)))
            .captioned(caption)
    };
    Ok(Figure::row([side(1.0, "front"), side(-1.0, "back")], 24.0).readable()?)
}

/// A coordinate of the face's centre, which gives each letter the middle one of the places of its block.
fn along(axis: &[f64], face: &Face) -> f64 {
    let word = face.level_word();
    let place = |level: &u32| word.iter().map(|other| f64::from(level.cmp(other) as i8)).sum::<f64>() / 2.0;
    word.iter().map(place).zip(axis).map(|(place, weight)| place * weight).sum()
}

fn draw<'a>(faces: impl Iterator<Item = &'a Face> + Clone, place: impl Fn(&Face) -> Point) -> Figure {
    let mut figure = Figure::new();
    for edge in faces.clone().filter(|face| face.dimension() == 1) {
        figure.line(edge.facets().map(|vertex| place(&vertex)), Pen::PLAIN);
    }
    for face in faces {
        let label = Label::new(face.to_string());
        let label = match face.dimension() {
            0 => label.with_size(8.0),
            1 => label.with_size(7.0).with_ink(Ink::Blue),
            _ => label.with_ink(Ink::Red),
        };
        figure.label(place(face), label.cleared());
    }
    figure
}
