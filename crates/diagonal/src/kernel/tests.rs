//! Every kernel of this processor against the definitions of a term and of its key.

use primitives::Cpu;

use super::{decode, sum_keys};
use crate::run::{Decoded, Decoder, TURN, Table, Word, Words};

const MASK: u32 = 0xC6B5_3A71;

#[derive(Clone, Copy)]
struct EveryOperation;

impl Decoder for EveryOperation {
    fn decode<W: Word>(&self, entry: W) -> (W, W) {
        let picked = (entry & entry.constant(0x0F0F_0F0F_0F0F_0F0F)).pick_nibbles(0x9C1E_57A0_3FD2_8B64);
        (picked.wrapping_sub(entry >> 7), (entry << 9).swap_bytes().wrapping_add(entry) | picked)
    }
}

#[test]
fn the_kernels_agree_with_one_term_at_a_time() {
    assert_kernels_agree(40, 40);
}

#[test]
fn the_kernels_agree_on_runs_too_long_for_one_pass() {
    assert_kernels_agree(600, 9);
}

fn plain_term(&(entry, parities): &(u64, u32)) -> Words {
    let (left, right) = EveryOperation.decode(entry);
    Words { left, right, negative: ((parities | TURN) & MASK).count_ones() % 2 == 1 }
}

fn plain_key(term: &Words) -> u64 {
    let combined =
        term.left.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ term.right ^ (u64::from(term.negative) << 63);
    combined.wrapping_mul(0xBF58_476D_1CE4_E5B9).rotate_left(31)
}

/// Tries every run of a table of `length` rows that begins in its first `starts` rows.
fn assert_kernels_agree(length: u64, starts: u64) {
    let row = |seed: u64| (seed.wrapping_mul(0x2545_F491_4F6C_DD1D), (seed * seed * 2_654_435_761) as u32);
    let rows: Vec<_> = (1..=length).map(row).collect();
    let (terms, table) = (Vec::from_iter(rows.iter().map(plain_term)), Table::new(rows));
    for cpu in Cpu::all() {
        for (start, end) in (0..starts).flat_map(|start| (start..=length).map(move |end| (start, end))) {
            let (run, terms) =
                (table.run(start..end, EveryOperation, MASK), &terms[start as usize..end as usize]);
            let sum = terms.iter().map(plain_key).fold(0, u64::wrapping_add);
            assert_eq!(sum_keys(cpu, &run), sum, "{} on {start}..{end}", cpu.name());
            if run.len <= Decoded::ROOM {
                let mut decoded = Decoded::EMPTY;
                decode(cpu, &run, &mut decoded);
                assert_eq!(Vec::from_iter(decoded.first(run.len)), terms, "{} on {start}..{end}", cpu.name());
            }
        }
    }
}
