use bpm::{Bipartition, Bpm, Dividers, Equalizers, Error, Factorization, GeneralizedBpm, Listing};
use serde_json::{Value, json};
use testkit::read;

use crate::free;

fn analysis(matrix: &Bpm, expected: &Value) -> Value {
    let mut found = json!(matrix.info(&free().with_budget(1 << 20)).unwrap());
    found["factorization"] = json!(matrix.factorization(&free()).unwrap());
    found["pi"] = json!(matrix.pi());
    found["transpose_rotation"] = json!(matrix.transpose_rotation());
    found["transpose_rotation_dimension_with_pi"] =
        json!(matrix.transpose_rotation().dimension_with_pi().unwrap());
    if expected.get("equalizers").is_some() {
        found["equalizers"] = json!(Vec::from_iter(Equalizers::new(matrix).iter()));
    }
    found
}

fn result(operation: &str, input: &Value, expected: &Value) -> Value {
    match operation {
        "analyze" => analysis(&read(input), expected),
        "analyze_generalized" => {
            let matrix: GeneralizedBpm = read(input);
            let mut found = json!(matrix.dimensions(&free()).unwrap());
            found["skeleton"] = json!(matrix.skeleton());
            found["factorization"] = json!(matrix.factorization(&free()).unwrap());
            found
        }
        "validate" => {
            let through_serde =
                serde_json::from_value::<GeneralizedBpm>(input.clone()).map_err(|error| error.to_string());
            let through_text = input.to_string().parse::<GeneralizedBpm>();
            assert_eq!(through_serde, through_text.clone().map_err(|error| error.to_string()));
            match through_text {
                Err(Error::Invalid(violation)) => json!(violation.rule),
                other => other.map(|_| json!("ok")).unwrap(),
            }
        }
        "bipartition" => {
            let entry: Bipartition = read(input);
            json!({"length": entry.length(), "input_set": entry.input_set(), "output_set": entry.output_set()})
        }
        "total_dimensions" => read::<Vec<GeneralizedBpm>>(input)
            .iter()
            .map(|face| face.dimensions(&free()).unwrap().dimension.total)
            .collect(),
        "factor_bipartition" => json!(read::<Bipartition>(input).factorization().unwrap()),
        "recover" => json!(read::<Factorization>(input).recover().unwrap()),
        "equalize" => json!(read::<Bpm>(&input["matrix"]).equalize(&read(&input["dividers"])).unwrap()),
        "maximal_equalizer" => json!(read::<Bpm>(input).maximal_equalizer()),
        "pick_maximal" => json!(Dividers::maximal(read::<Vec<_>>(input))),
        "factorization" => json!(read::<Bpm>(input).factorization(&free()).unwrap()),
        other => panic!("unknown operation {other}"),
    }
}

#[test]
fn every_vector_holds() {
    let vectors = testkit::vectors("bpm");
    let cases = vectors["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 77);
    for case in cases {
        let (id, expected) = (&case["id"], &case["expected"]);
        let found = result(case["op"].as_str().unwrap(), &case["input"], expected);
        let Some(keys) = expected.as_object() else {
            assert_eq!(&found, expected, "{id}");
            continue;
        };
        for (key, value) in keys {
            let value =
                if key.ends_with("equalizer_count") { json!(value.to_string()) } else { value.clone() };
            assert_eq!(found[key], value, "{id} {key}");
        }
        if let Some(text) = case["text"].as_str() {
            assert_eq!(read::<GeneralizedBpm>(&case["input"]).to_string(), text);
            assert_eq!(text.parse(), Ok(read::<GeneralizedBpm>(&case["input"])));
        }
    }
}
