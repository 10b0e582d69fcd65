use num_bigint::BigUint;

/// The number of ways to choose `chosen` of `size` things, which is 0 if there are too few.
///
/// Each step multiplies and divides by one word, where `num_integer`'s takes a gcd of big numbers.
///
/// ```
/// # use combimat_primitives::binomial;
/// assert_eq!(binomial(52, 5), 2_598_960u32.into());
/// assert_eq!(binomial(3, 4), 0u8.into());
/// ```
pub fn binomial(size: usize, chosen: usize) -> BigUint {
    let Some(others) = size.checked_sub(chosen) else { return BigUint::ZERO };
    (0..chosen.min(others)).fold(1u8.into(), |value, step| value * (size - step) / (step + 1))
}

/// Row `size` of Pascal's triangle.
///
/// ```
/// assert!(combimat_primitives::binomials(4).eq([1u8, 4, 6, 4, 1].map(Into::into)));
/// ```
pub fn binomials(size: usize) -> impl Iterator<Item = BigUint> {
    (0..=size).scan(BigUint::from(1u8), move |next, chosen| {
        let following = &*next * (size - chosen) / (chosen + 1);
        Some(std::mem::replace(next, following))
    })
}

/// The number of orders of `size` things.
///
/// ```
/// assert_eq!(combimat_primitives::factorial(5), 120u8.into());
/// ```
pub fn factorial(size: usize) -> BigUint {
    (1..=size).product()
}
