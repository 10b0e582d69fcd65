//! Divisors, totients and binomial coefficients.

use num_bigint::BigUint;
use num_traits::One;

/// The primes that divide `number`, in increasing order.
pub(super) fn primes(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    for prime in 2..=number.isqrt() {
        if number.is_multiple_of(prime) {
            primes.push(prime);
            while number.is_multiple_of(prime) {
                number /= prime;
            }
        }
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// Each order of a rotation of `length` places, with the number of rotations that have it.
pub(super) fn orders(length: usize) -> impl Iterator<Item = (usize, usize)> {
    let totient = |order| primes(order).into_iter().fold(order, |rest, prime| rest / prime * (prime - 1));
    (1..=length).filter(move |&order| length.is_multiple_of(order)).map(move |order| (order, totient(order)))
}

/// C(`size`, 0), C(`size`, 1), ..., C(`size`, `size`).
pub(super) fn binomials(size: usize) -> impl Iterator<Item = BigUint> {
    (0..=size).scan(BigUint::one(), move |next, chosen| {
        let following = &*next * (size - chosen) / (chosen + 1);
        Some(std::mem::replace(next, following))
    })
}

/// C(`size`, `chosen`), for `chosen` up to `size`.
pub(super) fn binomial(size: usize, chosen: usize) -> BigUint {
    (0..chosen.min(size - chosen)).fold(BigUint::one(), |value, index| value * (size - index) / (index + 1))
}
