use std::collections::BTreeSet;

use super::style::Align;
use super::{Figure, Ink, Pen, Point, Shape, rounded};
use crate::latex::escape;

pub(super) fn render(figure: &Figure) -> String {
    let mut inks = Inks::default();
    let commands: String = figure.shapes.iter().map(|shape| command(shape, &mut inks) + ";\n").collect();
    let define = |ink: &Ink| format!("\\definecolor{{ink{ink:?}}}{{HTML}}{{{}}}\n", ink.hex());
    let colours: String = inks.0.iter().map(define).collect();
    let options =
        r"x=1pt, y=-1pt, line join=round, inner sep=0pt, font=\sffamily\fontsize{10}{12}\selectfont";
    format!("\\begin{{tikzpicture}}[{options}]\n{colours}{commands}\\end{{tikzpicture}}\n")
}

/// The colours named so far.
#[derive(Default)]
struct Inks(BTreeSet<Ink>);

impl Inks {
    fn name(&mut self, ink: Ink) -> String {
        self.0.insert(ink);
        format!("ink{ink:?}")
    }

    fn path(&mut self, fill: Option<Ink>, pen: Option<Pen>) -> String {
        let mut options = Vec::from_iter(fill.map(|ink| format!("fill={}", self.name(ink))));
        if let Some(pen) = pen {
            options.push(format!("draw={}, line width={}pt", self.name(pen.ink), rounded(pen.width)));
            options.extend(pen.dashed.then(|| "dash pattern=on 3pt off 2pt".into()));
        }
        format!("\\path[{}]", options.join(", "))
    }
}

fn command(shape: &Shape, inks: &mut Inks) -> String {
    let point = |&(x, y): &Point| format!("({},{})", rounded(x), rounded(y));
    let through = |points: &[Point]| points.iter().map(point).collect::<Vec<_>>().join(" -- ");
    match shape {
        Shape::Line(points, pen) => format!("{} {}", inks.path(None, Some(*pen)), through(points)),
        Shape::Polygon(corners, fill, pen) => {
            format!("{} {} -- cycle", inks.path(*fill, *pen), through(corners))
        }
        Shape::Circle(centre, radius, fill, pen) => {
            format!(
                "{} {} circle[radius={}pt]",
                inks.path(Some(*fill), *pen),
                point(centre),
                rounded(*radius)
            )
        }
        Shape::Label((x, y), label) => {
            let anchor = match label.align {
                Align::Left => "base west",
                Align::Centre => "base",
                Align::Right => "base east",
            };
            let (ink, scale, at) =
                (inks.name(label.ink), rounded(label.size / 10.0), point(&(*x, label.baseline(*y))));
            format!("\\node[anchor={anchor}, text={ink}, scale={scale}] at {at} {{{}}}", escape(&label.text))
        }
    }
}
