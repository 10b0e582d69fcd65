//! Timings for `cargo xtask bench matrices`: `product FILE FILE SIZE`, `words FILE`, `classes N`, `paper N`.

use std::hint::black_box;

use boolmat::{BoolMat, BoolMat8, DClasses, Listing, reference};
use jobs::Digest;
use testkit::timing;

fn main() {
    let arguments = timing::arguments();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["product", left, right, size] => product([left, right], size.parse().unwrap()),
        ["words", path] => words(path),
        ["classes", size] => classes(size.parse().unwrap()),
        ["paper", size] => paper(size.parse().unwrap()),
        _ => eprintln!("this program is run by `cargo xtask bench matrices`"),
    }
}

fn read_words(path: &str) -> Vec<u64> {
    let bytes = std::fs::read(path).unwrap();
    bytes.as_chunks().0.iter().map(|&word| u64::from_be_bytes(word)).collect()
}

fn checksum(words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().zip(0u64..).fold(0, |sum, (word, at)| sum.wrapping_add(word.wrapping_mul(2 * at + 1)))
}

fn product(paths: [&str; 2], size: usize) {
    let [left, right] = paths.map(|path| BoolMat::from_words(size, size, read_words(path)).unwrap());
    let (seconds, product) = timing::best(|| black_box(&left) * &right);
    timing::report("product", seconds, checksum(product.words().iter().copied()).to_string());
}

fn words(path: &str) {
    fn time(name: &str, matrices: &[BoolMat8], kernel: impl Fn(BoolMat8, BoolMat8) -> BoolMat8) {
        // Hiding each result keeps the compiler from working on several matrices at once, as few callers could.
        let results =
            || black_box(matrices).windows(2).map(|pair| black_box(kernel(pair[0], pair[1]).word()));
        let (seconds, sum) = timing::best(|| checksum(results()));
        timing::report(name, seconds / (matrices.len() - 1) as f64, sum.to_string());
    }
    let matrices =
        Vec::from_iter(read_words(path).into_iter().map(|word| BoolMat8::from_word(8, word).unwrap()));
    time("product", &matrices, |a, b| a * b);
    time("portable product", &matrices, |a, b| reference::portable_product(a, b).unwrap());
    time("row basis", &matrices, |a, _| a.row_basis());
    time("portable row basis", &matrices, |a, _| reference::portable_row_basis(a));
}

fn classes(size: usize) {
    let census = || {
        let classes = DClasses::new(size).unwrap().iter().map(black_box);
        classes.fold((0u64, 0u64), |(count, members), class| (count + 1, members + class.size))
    };
    let (seconds, (count, members)) = timing::once(census);
    timing::report("classes", seconds, serde_json::json!({ "classes": count, "members": members }));
}

/// An entry of the paper's list: a sorted matrix with its row space V and its zero columns M.
struct Stored {
    rows: [u8; 8],
    rank: usize,
    space: [u8; 128],
    members: usize,
    zero_columns: u8,
}

/// Algorithm 4.3 step by step, organised as the paper's last pages advise, but on packed rows and with no heap.
fn paper(size: usize) {
    let (seconds, digest) = timing::once(|| {
        let (mut count, mut sum) = (0, 0u64);
        let mut output = |rows: &[u8]| {
            let word = algorithm_3_2(rows);
            let mixed = (word ^ (word >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (count, sum) = (count + 1, sum.wrapping_add(mixed ^ (mixed >> 32)));
        };
        let zero_columns = (0xff00 >> size) as u8;
        let mut list = vec![Stored { rows: [0; 8], rank: 0, space: [0; 128], members: 1, zero_columns }];
        while let Some(alpha) = list.pop() {
            output(&alpha.rows[..alpha.rank]);
            let last = alpha.rows[alpha.rank.saturating_sub(1)];
            for unit in (0..size).map(|z| 0x80 >> z).filter(|unit| alpha.zero_columns & unit != 0) {
                for row in alpha.space[..alpha.members].iter().map(|v| v | unit).filter(|&row| row > last) {
                    let mut rows = alpha.rows;
                    rows[alpha.rank] = row;
                    if alpha.rank + 1 == size {
                        output(&rows[..size]);
                        continue;
                    }
                    let (mut space, mut members) = (alpha.space, alpha.members);
                    for sum in alpha.space[..alpha.members].iter().map(|w| w | row) {
                        if space[alpha.members..members].iter().all(|&known| known != sum) {
                            space[members] = sum;
                            members += 1;
                        }
                    }
                    let zero_columns = alpha.zero_columns ^ unit;
                    list.push(Stored { rows, rank: alpha.rank + 1, space, members, zero_columns });
                }
            }
        }
        Digest::new(count, sum)
    });
    timing::report("paper", seconds, digest);
}

/// Moves each row to the column of its one 1 with only zeros above.
fn algorithm_3_2(rows: &[u8]) -> u64 {
    let (mut word, mut above) = (0, 0);
    for &row in rows {
        word |= u64::from(row) << (8 * (row & !above).trailing_zeros());
        above |= row;
    }
    word
}
