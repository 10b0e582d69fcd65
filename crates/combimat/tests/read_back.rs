//! What a command prints of a value reads back into every command that takes such a value.
#![cfg(all(
    feature = "bandgroup",
    feature = "boolmat",
    feature = "bpm",
    feature = "diagonal",
    feature = "partitions",
    feature = "tori"
))]

mod common;

use std::collections::{BTreeMap, BTreeSet};

use Kind::*;
use combimat::App;
use combimat::clap::Command;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Number,
    Face,
    Partition,
    Tree,
    LevelTree,
    Corollas,
    Bpm,
    Factors,
    Dividers,
    ListOfDividers,
    Pair,
    Chain,
    Staircase,
    Derived,
    Algebra,
    Element,
    Elements,
    Matrix,
    Matrices,
    Tuple,
}

/// A kind of value, the value as one would type it, and the formats that show it.
type Printed = (Kind, &'static str, &'static [&'static str]);

/// A command line, in which `<` marks the values that are taken; their kinds; and what it prints. Of several
/// values in one report, a command reads the first whose kind it takes.
type Entry = (&'static str, &'static [Kind], &'static [Printed]);

const ALL: &[&str] = &["text", "json", "latex"];
const NO_LATEX: &[&str] = &["text", "json"];
/// For a value that is drawn at random or is long: the other formats must agree with the text.
const AS_TEXT: &str = "";

const FACE: &[Printed] = &[(Face, "13|2", ALL)];
const LEVELS: &str = "((xx)_1(xx)_1)_2";
const BLOCKS: &[Kind] = &[Face, Partition];
const CELLS: &[Kind] = &[Face, Tree, Pair, Chain];
const BPM: &[Printed] = &[(Bpm, "1|2|3/4|5|6", ALL)];
const ELEMENTS: &[Kind] = &[Element, Elements];
const MATRIX: &[Printed] = &[(Matrix, "11/01", ALL)];
const MATRICES: &[Printed] = &[(Matrices, AS_TEXT, ALL)];

/// An entry that prints nothing gives counts, verdicts, pictures, or a listing that no command takes whole.
#[rustfmt::skip]
const TABLE: &[Entry] = &[
    ("partitions info <13|2", &[Face], &[(Face, "13|2", ALL), (Corollas, "[[2,2],[2]]", ALL), (LevelTree, LEVELS, NO_LATEX), (Tree, "((xx)(xx))", NO_LATEX)]),
    ("partitions blocks <1|0|2", BLOCKS, &[(Partition, "1|0|2", ALL)]),
    ("partitions embed 1 1,2", &[], &[(Partition, "1|0", ALL)]),
    ("partitions merge <1|3|2 1", BLOCKS, &[(Face, "1|23", ALL)]),
    ("partitions fatten <13|2 1 1", BLOCKS, FACE),
    ("partitions reverse <2|13", BLOCKS, FACE),
    ("partitions complement <13|2", BLOCKS, FACE),
    ("partitions reduce <13|0|2", BLOCKS, FACE),
    ("partitions intersect <13|24 123", BLOCKS, FACE),
    ("partitions concatenate <{1,12} 9", BLOCKS, &[(Partition, "1,12|9", ALL)]),
    ("partitions compare <13|2 <123", &[Face], &[]),
    ("partitions related facets <13|2", &[Face], &[]),
    ("partitions related cofacets 13|2", &[], &[(Face, "123", ALL)]),
    ("partitions face <[[2,2],[2]]", &[Corollas, LevelTree], FACE),
    ("partitions tonks <13|2", &[Face], &[(Tree, "((xx)(xx))", ALL)]),
    ("partitions count 3", &[], &[(Number, "13", ALL)]),
    ("partitions f-vector 3", &[], &[]),
    ("partitions list 3 --dimension 2", &[], &[(Face, "123", ALL)]),
    ("partitions rank <13|2", &[Face], &[(Number, "2", ALL)]),
    ("partitions unrank 4 <2", &[Number], &[(Face, AS_TEXT, ALL)]),
    ("partitions sample 3 --seed 1", &[], &[(Face, AS_TEXT, ALL)]),
    ("partitions draw <13|2", &[Face], FACE),
    ("partitions polytope 3", &[], &[]),
    ("partitions lattice 3", &[], &[]),

    ("bpm info <1|2|3/4|5|6", &[Bpm], &[(Bpm, "1|2|3/4|5|6", ALL), (Dividers, "{1,2}", NO_LATEX)]),
    ("bpm check <1/2", &[Bpm], &[]),
    ("bpm dim <1/2", &[Bpm], &[]),
    ("bpm factor <1|2|3/4|5|6", &[Bpm], &[(Factors, "(1/4;0/4;0/4)(2/0,2/5;0/0,0/5)(3/0,3/0,3/6)", ALL)]),
    ("bpm factor 1|2|3/4|5|6 --at <{1}", &[Dividers], &[(Factors, AS_TEXT, ALL)]),
    ("bpm compose <(1/4;0/4;0/4)(2/0,2/5;0/0,0/5)(3/0,3/0,3/6)", &[Factors, Bpm], BPM),
    ("bpm recover <(1/4;0/4;0/4)(2/0,2/5;0/0,0/5)(3/0,3/0,3/6)", &[Factors], BPM),
    ("bpm equalizer <1|2|3/4|5|6", &[Bpm], &[(Dividers, "{1,2}", ALL)]),
    ("bpm equalizers <1|2|3/4|5|6", &[Bpm], &[(ListOfDividers, "{1,2}", ALL)]),
    ("bpm count <1|2|3/4|5|6", &[Bpm], &[(Number, "4", ALL)]),
    ("bpm equalize <1|2|3/4|5|6 1", &[Bpm], &[(Bpm, "1|23/4|56", ALL)]),
    ("bpm equalize 1|2|3/4|5|6 <1", &[Dividers], &[]),
    ("bpm maximal <{1} {}", &[Dividers, ListOfDividers], &[(Dividers, "{1}", ALL)]),
    ("bpm pi <1|0|2|3/4|0|5|6", &[Bpm], BPM),
    ("bpm rotate <1/2", &[Bpm], &[(Bpm, "2/1", ALL)]),
    ("bpm sample 2 2 --seed 1", &[], &[(Bpm, AS_TEXT, ALL)]),
    ("bpm draw <1|2|3/4|5|6", &[Bpm], BPM),

    ("diagonal permutahedron 2", &[], &[(Chain, "1|2@12+12@2|1", ALL)]),
    ("diagonal associahedron 3", &[], &[(Chain, "((xx)x)@(xxx)+(xxx)@(x(xx))", ALL)]),
    ("diagonal multiplihedron 2", &[], &[(Chain, "1|2@12+12@2|1", ALL)]),
    ("diagonal count permutahedron 3", &[], &[]),
    ("diagonal info <12|3@2|13", &[Pair], &[(Pair, "12|3@2|13", &["latex"])]),
    ("diagonal info <13|2 <3|12", &[Face, Tree], &[]),
    ("diagonal rank <12|3@2|13", &[Pair], &[(Number, "0", ALL)]),
    ("diagonal unrank permutahedron 4 <2", &[Number], &[(Pair, AS_TEXT, ALL)]),
    ("diagonal sample associahedron 4 --seed 1", &[], &[(Pair, AS_TEXT, ALL)]),
    ("diagonal check permutahedron 2", &[], &[]),
    ("diagonal of <12", CELLS, &[(Chain, "1|2@12+12@2|1", ALL)]),
    ("diagonal of <12 --at 1,2", CELLS, &[(Chain, "1|2@1|2@12+1|2@12@2|1+12@2|1@2|1", ALL)]),
    ("diagonal add <12 <12", CELLS, &[(Chain, "2*12", ALL)]),
    ("diagonal subtract 0 <12", CELLS, &[(Chain, "-12", ALL)]),
    ("diagonal homology <12", CELLS, &[]),
    ("diagonal boundary-matrix <12 1", CELLS, &[]),
    ("diagonal preimage <2|1-1|2 12", CELLS, &[(Chain, "12", ALL)]),
    ("diagonal boundary <12", CELLS, &[(Chain, "2|1-1|2", ALL)]),
    ("diagonal tonks <2*1|2", CELLS, &[(Chain, "2*((xx)x)", ALL)]),
    ("diagonal tree <13|2", &[Face, LevelTree], &[(LevelTree, LEVELS, ALL), (Face, "13|2", NO_LATEX), (Corollas, "[[2,2],[2]]", NO_LATEX), (Tree, "((xx)(xx))", NO_LATEX)]),
    ("diagonal tree --corollas <[[2,2],[2]]", &[Corollas], &[]),
    ("diagonal draw <12@2|1", CELLS, &[(Pair, "12@2|1", ALL)]),
    ("diagonal tamari <(xxx) <((xx)x)", &[Tree], &[]),
    ("diagonal tamari-lattice 3", &[], &[]),
    ("diagonal staircase <213", &[Staircase], &[(Staircase, "13/2.", ALL)]),
    ("diagonal derived <123", &[Staircase], &[(Derived, AS_TEXT, ALL)]),
    ("diagonal shift <13/2.", &[Staircase, Derived], &[(Derived, "13/2.", ALL)]),
    ("diagonal tensor <madsen(3,2) <madsen(3,2) --max-arity 2", &[Algebra], &[(Algebra, AS_TEXT, ALL)]),
    ("diagonal stasheff <madsen(3,2)", &[Algebra], &[]),
    ("diagonal madsen 3 --max-degree 2", &[], &[(Algebra, "madsen(3,2)", ALL)]),
    ("diagonal algebra <|x|=0,m2(x,x)=1/2*x", &[Algebra], &[(Algebra, "|x|=0,m2(x,x)=1/2*x", ALL)]),

    ("bandgroup eval <x0*x1", &[Element], &[(Element, "x0*x1", ALL)]),
    ("bandgroup run x0*x1", &[], &[(Element, "x0*x1", ALL)]),
    ("bandgroup repl", &[], &[]),
    ("bandgroup info <x0", &[Element], &[(Element, "x0", ALL)]),
    ("bandgroup word <x0*x1", &[Element], &[(Element, "x0*x1", ALL)]),
    ("bandgroup draw <x0", &[Element], &[(Element, "x0", ALL)]),
    ("bandgroup quotient 2 <x0", ELEMENTS, &[]),
    ("bandgroup member <x0 2 <x0", &[Element], &[]),
    ("bandgroup order <x0 2", &[Element], &[]),
    ("bandgroup closure <x0 2", ELEMENTS, &[]),
    ("bandgroup conjugate <x0 <x0 2", &[Element], &[(Element, "Id.trunc(2)", NO_LATEX)]),
    ("bandgroup series 2 <x0", ELEMENTS, &[]),
    ("bandgroup beauville 1 x0 x1 <x2", ELEMENTS, &[]),
    ("bandgroup cayley 1 <x0", ELEMENTS, &[]),
    ("bandgroup sample 2 <x0 --seed 1", ELEMENTS, &[(Element, AS_TEXT, ALL)]),
    ("bandgroup sample 2 --seed 1 --count 2", &[], &[(Elements, AS_TEXT, ALL)]),

    ("boolmat info <11/01", &[Matrix], &[]),
    ("boolmat compare <11/01 <11/01", &[Matrix], &[]),
    ("boolmat class <11/01", &[Matrix], &[(Matrix, "11/10", ALL)]),
    ("boolmat space <11/01", &[Matrix], &[]),
    ("boolmat regular <11/01", &[Matrix], &[]),
    ("boolmat inverse <11/01", &[Matrix], MATRIX),
    ("boolmat product <11/01 <11/01", &[Matrix], MATRIX),
    ("boolmat power <11/01 2", &[Matrix], MATRIX),
    ("boolmat transpose <10/11", &[Matrix], MATRIX),
    ("boolmat closure <11/01", &[Matrix], MATRIX),
    ("boolmat number <11/01", &[Matrix], &[(Number, "14", ALL)]),
    ("boolmat from-number 2 <14", &[Number], MATRIX),
    ("boolmat hasse <11/01", &[Matrix], MATRIX),
    ("boolmat draw <11/01", &[Matrix], MATRIX),
    ("boolmat idempotents 2", &[], MATRICES),
    ("boolmat posets 2", &[], MATRICES),
    ("boolmat classes 2", &[], MATRICES),
    ("boolmat count posets 2", &[], &[]),
    ("boolmat semigroup <11/01", &[Matrix, Matrices], &[]),
    ("boolmat semigroup 11/01 01/10 --generators", &[], &[(Matrices, "[[[1,1],[0,1]],[[0,1],[1,0]]]", ALL)]),
    ("boolmat paper pivots <10/11", &[Matrix], &[]),
    ("boolmat paper reduce <11/01", &[Matrix], &[]),
    ("boolmat paper extensions <1", &[Matrix], &[]),
    ("boolmat paper storage 2", &[], &[]),
    ("boolmat paper fill 2", &[], &[]),

    ("tori count 2 2", &[], &[]),
    ("tori table 2 2", &[], &[]),
    ("tori sequence 2", &[], &[]),
    ("tori list 2 2", &[], MATRICES),
    ("tori rank <11/01", &[Matrix], &[(Number, "5", ALL)]),
    ("tori unrank 3 3 <5", &[Number], &[(Matrix, AS_TEXT, ALL)]),
    ("tori sample 2 2 --seed 1", &[], &[(Matrix, AS_TEXT, ALL)]),
    ("tori info <11/01", &[Matrix], &[(Matrix, "11/01", NO_LATEX)]),
    ("tori canonical <11/01", &[Matrix], &[(Matrix, "01/11", ALL)]),
    ("tori compare <11/01 <11/01", &[Matrix], &[]),
    ("tori orbit <11/01", &[Matrix], MATRICES),
    ("tori shift <11/01 0 0", &[Matrix], MATRIX),
    ("tori encode <11/01", &[Matrix], &[(Tuple, "3,1", ALL)]),
    ("tori decode 2 <3,1", &[Tuple], MATRIX),
    ("tori sieve 1 2", &[], &[]),
    ("tori drawdown <11/01", &[Matrix], MATRIX),
    ("tori repeat <1111/0101", &[Matrix], MATRIX),
    ("tori wif <11/01", &[Matrix], &[(Matrix, "11/01", &["text"])]),
    ("tori draw <11/01", &[Matrix], &[]),
];

fn leaves(command: &Command, path: &str, found: &mut BTreeSet<String>) {
    if !command.has_subcommands() {
        found.insert(path.into());
    }
    for inner in command.get_subcommands() {
        leaves(inner, format!("{path} {}", inner.get_name()).trim(), found);
    }
}

fn starts_with(line: &str, command: &str) -> bool {
    format!("{line} ").starts_with(&format!("{command} "))
}

#[test]
fn the_table_has_every_command() {
    let mut commands = BTreeSet::new();
    leaves(&App::standard().command(), "", &mut commands);
    commands.retain(|command| !TABLE.iter().any(|(line, ..)| starts_with(line, command)));
    assert_eq!(Vec::from_iter(commands), ["completions", "verify"]);
    let printed: BTreeSet<_> = TABLE.iter().flat_map(|entry| entry.2).map(|printed| printed.0).collect();
    assert_eq!(printed, TABLE.iter().flat_map(|entry| entry.1).copied().collect());
}

/// What a line prints, with `value` or else its own examples at the marks, or else its error.
fn run(app: &App, line: &str, value: Option<&str>, format: &str) -> Result<String, String> {
    let words = line.split(' ').map(|word| word.strip_prefix('<').map_or(word, |own| value.unwrap_or(own)));
    let outcome = app.capture(words.chain(["--format", format]));
    if outcome.code < 2 { Ok(outcome.stdout) } else { Err(outcome.stderr) }
}

#[test]
fn every_output_reads_back_into_every_command_that_takes_its_kind() {
    let (app, folder) = (App::standard(), tempfile::tempdir().unwrap());
    let file = folder.path().join("printed.txt");
    let mut failures = Vec::new();
    // Many commands print the same text, which is then read once.
    let mut outputs = BTreeMap::<_, BTreeMap<_, Vec<_>>>::new();
    for &(line, _, printed) in TABLE {
        for (place, &(kind, value, formats)) in printed.iter().enumerate() {
            let print =
                |format| run(&app, line, None, format).unwrap_or_else(|error| panic!("{line}: {error}"));
            let value = if value == AS_TEXT { print("text") } else { value.into() };
            let texts = outputs.entry((kind, value)).or_default();
            formats.iter().for_each(|&format| {
                texts.entry(print(format)).or_default().push((line, format, &printed[..place]))
            });
        }
    }
    for ((kind, value), texts) in &outputs {
        let takers = TABLE.iter().filter(|entry| entry.1.contains(kind));
        // A command may refuse the value itself, as `hasse` does a matrix that is no order.
        let takers: Vec<_> =
            takers.map(|entry| (entry.0, entry.1, run(&app, entry.0, Some(value), "json"))).collect();
        assert!(takers.iter().any(|(.., result)| result.is_ok()), "nothing takes {value}: {takers:?}");
        for (text, printers) in texts {
            std::fs::write(&file, text).unwrap();
            for (taker, kinds, expected) in &takers {
                let result = run(&app, taker, file.to_str(), "json");
                let is_excused = |&(_, format, earlier): &(&str, &str, &[Printed])| {
                    earlier.iter().any(|first| kinds.contains(&first.0) && first.2.contains(&format))
                };
                if result.as_ref().ok() != expected.as_ref().ok() && !printers.iter().all(is_excused) {
                    failures.push(format!("{printers:?} | {taker}: {result:?}"));
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn outputs_read_back_from_a_pipe() {
    let shell = common::Shell::new();
    for (line, expected) in [
        ("combimat bpm equalizers '1|2|3/4|5|6' | combimat bpm maximal -", "({1,2})\n"),
        ("combimat diagonal tree '5|13|24' | combimat partitions reverse -", "24|13|5\n"),
        ("combimat diagonal multiplihedron 2 | combimat diagonal boundary -", "- 1|2 ⊗ 1|2\n+ 2|1 ⊗ 2|1\n"),
        ("combimat bandgroup info x0 | combimat bandgroup word -", "x0\n"),
    ] {
        assert_eq!(shell.run(line), (Some(0), expected.into()), "{line}");
    }
}
