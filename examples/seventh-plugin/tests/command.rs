fn run(line: &str) -> String {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_seventh-plugin"))
        .args(line.split(' '))
        .output()
        .unwrap();
    assert!(output.status.success(), "{line}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_host_gives_verify_shards_digests_and_pictures() {
    assert!(run("verify").ends_with("Examples: 2. Confirmed: 2. Errata: 0. Failed: 0.\n"));
    assert_eq!(run("compositions list 3 --shard 1/2"), "2+1\n1+1+1\n");
    // The compositions of n have (n + 1) 2^(n - 2) parts in all.
    let digest = format!("{{\"count\":\"524288\",\"digest\":\"{:016x}\"}}\n", 21 << 18);
    assert_eq!(run("compositions list 20 --digest --threads 2 --format json"), digest);
    assert!(run("compositions list 3 --format svg").contains("1+1+1"));
}
