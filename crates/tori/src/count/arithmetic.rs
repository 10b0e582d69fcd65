//! Divisors and totients.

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
