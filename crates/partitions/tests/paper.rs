//! The worked examples of Freeman and Umble that need only partitions, in the paper's order.

use partitions::{Corollas, Face, Faces, Listing, Partition, f_vector};

fn pin(id: &str, text: impl std::fmt::Display) {
    testkit::pin_example("partitions", id, text);
}

fn face(text: &str) -> Face {
    text.parse().unwrap()
}

fn names(faces: impl Iterator<Item = Face>) -> String {
    faces.map(|face| face.to_string()).collect::<Vec<_>>().join(" ")
}

#[test]
fn p3_is_a_hexagon_and_p4_a_truncated_octahedron() {
    assert_eq!(f_vector(3).unwrap(), [6u8, 6, 1].map(Into::into));
    pin("hexagon", names(Faces::new(3).unwrap().iter()));
    assert_eq!(f_vector(4).unwrap(), [24u8, 36, 14, 1].map(Into::into));
    let polygons = Faces::new(4).unwrap().with_dimension(2).unwrap();
    let with_sides = |sides| names(polygons.iter().filter(|polygon| polygon.facets().count() == sides));
    assert_eq!([4, 6].map(|sides| with_sides(sides).split(' ').count()), [6, 8]);
    pin("truncated-octahedron", format!("squares {}\nhexagons {}", with_sides(4), with_sides(6)));
}

#[test]
fn figure_1_has_two_edges_at_a_vertex() {
    assert_eq!(names(face("3|1|2").cofacets()), "13|2 3|12");
    pin("figure-1", names(face("3|1|2").cofacets()));
}

#[test]
fn removing_a_divider_from_a_vertex_gives_an_edge_and_not_a_facet() {
    let edge = face("1|2|3|4").cofacets().next().unwrap();
    assert_eq!(edge.dimension(), 1);
    assert!(Face::top(4).unwrap().facets().all(|facet| facet.dimension() == 2));
    pin("facets-of-p4", format!("{edge} has dimension {}", edge.dimension()));
}

#[test]
fn figure_2_is_a_tree_with_three_levels() {
    let (face, tree) = (face("5|13|24"), face("5|13|24").level_tree());
    assert_eq!((face.dimension(), tree.levels()), (2, &[3, 2, 2, 1][..]));
    pin("figure-2", format!("{face} = {tree}"));
}

#[test]
fn the_compositions_of_figure_2_read_as_printed() {
    let partial = r"\theta^2 \circ_5 ((\theta^2, \theta^2) \circ_{1,2} \theta^3)";
    let tensors =
        r"(\mathbf{1}^{\otimes 4} \otimes \theta^2) (\theta^2 \otimes \theta^2 \otimes \mathbf{1}) \theta^3";
    let corollas = face("5|13|24").corollas();
    assert_eq!(
        [partial, tensors].map(|text| text.parse::<Corollas>().unwrap()),
        [corollas.clone(), corollas.clone()]
    );
    pin("figure-2-composition", format!("{} = {corollas}", corollas.partial_compositions()));
}

#[test]
fn equivalent_faces_have_one_tonks_tree() {
    let other = "(θ^2 ⊗ θ^2 ⊗ θ^2)θ^3".parse::<Corollas>().unwrap().to_face();
    assert_eq!(other, face("135|24"));
    assert!(other.compare(&face("5|13|24")).equivalent);
    let fibre = Faces::new(5).unwrap().iter().filter(|face| face.tonks() == other.tonks());
    let fibre = names(fibre);
    assert_eq!(fibre.split(' ').count(), 13);
    pin("equivalent-faces", format!("{} comes from {fibre}", other.tonks()));
}

#[test]
fn example_1_has_empty_blocks() {
    let partition: Partition = "$$[[1, 2], [], []].$$".parse().unwrap();
    assert_eq!(partition, "p := 12|0|0".parse().unwrap());
    assert_eq!((partition.length(), partition.ground_set()), (3, &[1, 2][..]));
    pin("example-1", partition);
}

#[test]
fn example_5_is_an_embedding_partition() {
    let embedding = Partition::embedding(&[3, 5, 8, 9], &[1, 2, 3, 4, 5, 6, 7, 8, 9]).unwrap();
    assert_eq!(embedding, r"$$\mathcal{EP}_{BA} = 0|0|3|5|0|89$$".parse().unwrap());
    assert_eq!(embedding.length() - 1, 5);
    pin("example-5", embedding);
}
