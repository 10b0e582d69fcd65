use combimat_notation::figure::{Cell, Figure, Graph, Ink};

const HOSTILE: &str = r#"<b>&"\input{x}$%"#;

fn diamond() -> Graph {
    let mut graph = Graph::hasse();
    let table = graph.table_node(HOSTILE, vec![vec![Cell::new("*", true), Cell::new("", false)]]);
    let [middle, top] = ["α|12", HOSTILE].map(|text| graph.node(text));
    let picture =
        graph.picture_node("10/01", Figure::squares(2, 2, 6.0, |i, j| (i == j).then_some(Ink::Black)));
    [(table, middle), (middle, top), (table, top), (table, picture)]
        .into_iter()
        .for_each(|(low, high)| graph.edge(low, high));
    graph
}

#[test]
fn text_stays_text_in_every_back_end() {
    let (graph, figure) = (diamond(), diamond().figure().unwrap());
    assert!(figure.to_svg().contains("&lt;b&gt;&amp;") && !figure.to_svg().contains("<b>"));
    assert!(figure.to_tikz().contains(r"\textbackslash{}input\{x\}\$\%"));
    assert!(graph.to_dot().contains(r#"label="&lt;b&gt;&amp;&quot;\\input{x}$%""#));
    testkit::pin("notation", "svg", figure.to_svg());
    testkit::pin("notation", "tikz", figure.to_tikz());
    testkit::pin("notation", "dot", graph.to_dot());
}

#[test]
fn arranging_adds_up_sizes() {
    let square = || Figure::squares(1, 1, 10.0, |_, _| None);
    let sheet = Figure::sheet(std::iter::repeat_with(square).take(7), 3, 2.0);
    assert_eq!((sheet.width(), sheet.height()), (34.0, 34.0));
    assert_eq!(square().boxed(3.0, None, None).width(), 16.0);
}

#[test]
fn a_cycle_is_drawn_on_a_circle_with_a_key() {
    let mut graph = Graph::directed();
    let (a, b) = (graph.node("a"), graph.node("b"));
    [(a, b), (b, a), (a, a)].into_iter().for_each(|(from, to)| graph.labelled_edge(from, to, "step"));
    assert_eq!(graph.figure().unwrap().to_svg().matches("step").count(), 1);
}

#[test]
fn an_unreadable_picture_is_refused_with_a_hint() {
    let error = Figure::squares(1, 1000, 10.0, |_, _| None).readable().unwrap_err();
    assert!(error.to_string().contains("--limit"), "{error}");
}
