use partitions::notation::ToLatex;
use partitions::{
    Control, Face, Faces, Info, Listing, PlanarTree, Shard, face_lattice_diagram, permutahedron_figure,
};
use testkit::{json, pin, read};

use crate::{face, partition};

#[test]
fn serde_forms_are_pinned() {
    let (face, digest) =
        (face("5|13|24"), Faces::new(4).unwrap().digest(Shard::ALL, &Control::new()).unwrap());
    let info = face.info().unwrap();
    let forms = [
        json(&info),
        json(partition("{1,12}|0").info()),
        json(face.tonks()),
        json(face.compare(&crate::face("135|24"))),
        json(digest),
    ];
    pin("partitions", "serde", forms.map(|form| form.to_string()).join("\n"));
    assert_eq!(read::<Info>(&json(&info)), info);
    assert_eq!(json(&info).to_string().parse::<PlanarTree>(), Ok(face.tonks()));
    assert!(serde_json::from_str::<Face>("[[1],[3]]").is_err());
    assert_eq!(Face::top(11).unwrap().info().unwrap().facets, None);
}

#[test]
fn latex_and_figures_are_pinned() {
    let face = face("5|13|24");
    let forms = [partition("{1,12}|0").to_latex(), face.level_tree().to_latex(), face.corollas().to_latex()];
    pin("partitions", "latex", forms.join("\n"));
    pin("partitions", "tonks-svg", face.tonks_figure().unwrap().to_svg());
    pin("partitions", "tree-dot", face.level_tree().diagram().to_dot());
    pin("partitions", "hexagon-tikz", permutahedron_figure(3).unwrap().to_tikz());
    pin("partitions", "lattice-dot", face_lattice_diagram(3).unwrap().to_dot());
    let solid = permutahedron_figure(4).unwrap().to_svg();
    assert!(crate::faces(4)[1..].iter().all(|face| solid.contains(&face.to_string())));
    pin("partitions", "truncated-octahedron-svg", solid);
    assert!(permutahedron_figure(5).is_err() && Face::top(100).unwrap().figure().is_err());
}
