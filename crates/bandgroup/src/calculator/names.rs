//! The built-in names, and the nearest one to a name that was mistyped.

use std::sync::{Arc, LazyLock};

use super::Value;
use crate::{Diagonal, Element};

const GENERATORS: [&str; 7] = ["x0", "x1", "x2", "x3", "x4", "x5", "x6"];

/// How each function is called.
#[rustfmt::skip]
pub(super) const FUNCTIONS: [&str; 16] = [
    "M(k, D1, ..., Dm)", "MX(k, D1, ..., Dl)", "comb(U1, U2, U3)", "extract(i, U)", "impp2(n)",
    "inversebigmatrix(B, q)", "len(list)", "lincomb(U)", "matrix(rows)", "matt(U)", "numm(triple)", "p2(n)",
    "trall(n)", "transfmn(A)", "transfnm(n)", "array(rows)",
];

/// How each method and attribute of an element is written.
#[rustfmt::skip]
pub(super) const MEMBERS: [&str; 13] = [
    "comm(h, ...)", "commr(h, ...)", "conj(h)", "det()", "ext(n, m)", "inv()", "k", "l", "m", "order()",
    "transfmn()", "trunc(n)", "word()",
];

/// The name in an entry of `FUNCTIONS` or `MEMBERS`.
pub(super) fn name_of(usage: &str) -> &str {
    usage.split('(').next().unwrap_or(usage)
}

pub(super) fn generator(name: &str) -> Option<usize> {
    GENERATORS.iter().position(|&generator| generator == name)
}

pub(super) fn constant(name: &str) -> Option<Value> {
    static SHARED: LazyLock<[Arc<Element>; 7]> =
        LazyLock::new(|| Element::generators().clone().map(Arc::new));
    Some(match name {
        "Id" => Value::Element(Arc::default()),
        "True" | "true" => Value::Boolean(true),
        "False" | "false" => Value::Boolean(false),
        "None" => Value::None,
        _ => match generator(name) {
            Some(index) => Value::Element(SHARED[index].clone()),
            None => Value::from_bits(&Diagonal::named().find(|&(named, _)| named == name)?.1.rows()),
        },
    })
}

pub(super) fn constants<'a>() -> impl Iterator<Item = &'a str> {
    let named = Diagonal::named().map(|(name, _)| -> &'a str { name });
    named.chain(GENERATORS).chain(["Id", "True", "False", "None", "precinv"])
}

/// A candidate that differs from `name` only in case, or in one letter or one swap.
pub(super) fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase().into_bytes();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase().into_bytes();
        let head = name.iter().zip(&candidate).take_while(|(a, b)| a == b).count();
        let tail =
            name[head..].iter().rev().zip(candidate[head..].iter().rev()).take_while(|(a, b)| a == b).count();
        let (left, right) = (&name[head..name.len() - tail], &candidate[head..candidate.len() - tail]);
        if left.len() == 2 && left.iter().rev().eq(right) { 1 } else { left.len().max(right.len()) }
    };
    let allowed = usize::from(name.len() > 2);
    candidates
        .map(|candidate| (distance(candidate), candidate))
        .min()
        .filter(|near| near.0 <= allowed)
        .map(|near| near.1)
}
