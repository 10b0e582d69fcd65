use partitions::{BigUint, Face, Faces, Partition, f_vector};
use testkit::{json, read};

#[test]
fn every_vector_holds() {
    let vectors = testkit::vectors("partitions");
    let cases = vectors["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let (input, expected) = (&case["input"], &case["expected"]);
        let found = match case["op"].as_str().unwrap() {
            "face" => {
                let info = read::<Face>(input).info().unwrap();
                let mut found = json(&info);
                found["rank"] = json(u64::try_from(info.rank).unwrap());
                found
            }
            "partition" => json(read::<Partition>(input).info()),
            "f_vector" => json(Vec::from_iter(
                f_vector(read(input)).unwrap().iter().map(|count| u64::try_from(count).unwrap()),
            )),
            "face_unrank" => {
                let rank: BigUint = input["rank"].as_str().unwrap().parse().unwrap();
                json(Faces::new(read(&input["n"])).unwrap().unrank(&rank).unwrap())
            }
            "embedding_partition" => json(
                Partition::embedding(&read::<Vec<_>>(&input["part"]), &read::<Vec<_>>(&input["whole"]))
                    .unwrap(),
            ),
            other => panic!("unknown operation {other}"),
        };
        match expected.as_object() {
            Some(keys) => {
                keys.iter().for_each(|(key, value)| assert_eq!(&found[key], value, "{} {key}", case["id"]))
            }
            None => assert_eq!(&found, expected, "{}", case["id"]),
        }
    }
}
