use svg::Node;
use svg::node::element::{Circle, Polygon, Polyline, Text};

use super::style::Align;
use super::{Figure, Ink, Pen, Point, Shape, rounded};

pub(super) fn render(figure: &Figure) -> String {
    let (width, height) = (rounded(figure.width()), rounded(figure.height()));
    let mut document = svg::Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", format!("{width}pt"))
        .set("height", format!("{height}pt"))
        .set("font-family", "Helvetica, Arial, sans-serif")
        .set("stroke-linejoin", "round");
    for shape in &figure.shapes {
        match shape {
            Shape::Line(line, pen) => {
                document.append(painted(Polyline::new().set("points", points(line)), None, Some(*pen)))
            }
            Shape::Polygon(corners, fill, pen) => {
                document.append(painted(Polygon::new().set("points", points(corners)), *fill, *pen))
            }
            &Shape::Circle((x, y), radius, fill, pen) => {
                let circle =
                    Circle::new().set("cx", rounded(x)).set("cy", rounded(y)).set("r", rounded(radius));
                document.append(painted(circle, Some(fill), pen));
            }
            Shape::Label((x, y), label) => {
                let anchor = match label.align {
                    Align::Left => "start",
                    Align::Centre => "middle",
                    Align::Right => "end",
                };
                let text = Text::new(&label.text).set("x", rounded(*x)).set("y", rounded(label.baseline(*y)));
                let text = text.set("font-size", rounded(label.size)).set("text-anchor", anchor);
                document.append(painted(text, Some(label.ink), None));
            }
        }
    }
    format!("{document}\n")
}

fn points(points: &[Point]) -> String {
    points.iter().map(|&(x, y)| format!("{},{}", rounded(x), rounded(y))).collect::<Vec<_>>().join(" ")
}

fn painted<N: Node>(mut node: N, fill: Option<Ink>, pen: Option<Pen>) -> N {
    node.assign("fill", fill.map_or("none".into(), |ink| format!("#{}", ink.hex())));
    if let Some(pen) = pen {
        node.assign("stroke", format!("#{}", pen.ink.hex()));
        node.assign("stroke-width", rounded(pen.width));
        if pen.dashed {
            node.assign("stroke-dasharray", "3 2");
        }
    }
    node
}
