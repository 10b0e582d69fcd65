use super::Ink;
use super::graph::{Cell, Graph, Kind, Node};

impl Graph {
    /// The graph for Graphviz.
    pub fn to_dot(&self) -> String {
        render(self)
    }
}

fn render(graph: &Graph) -> String {
    let (head, link) = match graph.kind {
        Kind::Hasse => {
            ("digraph {\n  rankdir=BT\n  edge [dir=none]\n  node [shape=plaintext, width=0, height=0]", "->")
        }
        Kind::Directed => ("digraph {", "->"),
        Kind::Undirected => ("graph {", "--"),
    };
    let mut dot = format!("{head}\n  bgcolor=white\n");
    for (index, node) in graph.nodes.iter().enumerate() {
        dot += &match node {
            Node::Text(text) | Node::Picture(text, _) => format!("  {index} [label={}]\n", string(text)),
            Node::Table(caption, rows) => {
                format!("  {index} [shape=plaintext, label=<{}>]\n", table(caption, rows))
            }
        };
    }
    for edge in &graph.edges {
        let label = edge.label.as_ref().map(|label| format!(" [label={}]", string(label)));
        dot += &format!("  {} {link} {}{}\n", edge.from, edge.to, label.unwrap_or_default());
    }
    dot + "}\n"
}

/// Graphviz reads entities and backslashes even in a quoted label.
fn string(text: &str) -> String {
    format!("\"{}\"", escape(text, "\\n"))
}

fn escape(text: &str, line_break: &str) -> String {
    let line = |line: &str| crate::escape_html(&line.replace(char::is_control, " ")).replace('\\', "\\\\");
    text.lines().map(line).collect::<Vec<_>>().join(line_break)
}

fn table(caption: &str, rows: &[Vec<Cell>]) -> String {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0).max(1);
    let mut table = String::from(r#"<table border="0" cellborder="1" cellspacing="0">"#);
    table += &format!(r#"<tr><td border="0" colspan="{columns}">{}</td></tr>"#, escape(caption, "<br/>"));
    for row in rows.iter().filter(|row| !row.is_empty()) {
        let cell = |cell: &Cell| {
            let ground = if cell.shaded { Ink::LightBlue } else { Ink::White };
            format!(
                r##"<td bgcolor="#{}" width="16" height="16">{}</td>"##,
                ground.hex(),
                escape(&cell.text, "<br/>")
            )
        };
        table += &format!("\n    <tr>{}</tr>", row.iter().map(cell).collect::<String>());
    }
    table + "</table>"
}
