//! Exact and truncated elements: how they are made, and what can be read off them.

pub(crate) mod band;
pub(crate) mod diagonal;
pub(crate) mod word;

use std::fmt;
use std::sync::LazyLock;

use jobs::TooLarge;
use num_bigint::BigUint;
use num_traits::{CheckedSub, ToPrimitive};

use crate::arithmetic::polynomial::PolynomialMatrix;
use crate::element::band::{Band, Precision};
use crate::{Block, Diagonal, Error, limits};

/// The diagonals of x0, ..., x6. Bianchi prints x0 only; the others follow from her examples and the relations.
const GENERATORS: [[[u16; 3]; 5]; 7] = [
    [[11, 11, 11], [17, 17, 17], [26, 26, 26], [11, 11, 0], [17, 0, 0]],
    [[23, 224, 138], [59, 136, 495], [26, 488, 227], [23, 224, 0], [59, 0, 0]],
    [[46, 68, 217], [12, 194, 363], [26, 326, 77], [46, 68, 0], [12, 0, 0]],
    [[28, 235, 129], [29, 211, 263], [26, 227, 326], [28, 235, 0], [29, 0, 0]],
    [[57, 164, 83], [38, 91, 399], [26, 447, 180], [57, 164, 0], [38, 0, 0]],
    [[50, 175, 88], [42, 153, 304], [26, 180, 488], [50, 175, 0], [42, 0, 0]],
    [[37, 79, 210], [55, 74, 301], [26, 77, 447], [37, 79, 0], [55, 0, 0]],
];

/// An infinite upper triangular matrix of [`Block`]s, with identities on the main diagonal and period 3.
///
/// An *exact* element (Bianchi's class `M`) has finitely many non-zero diagonals. Of a *truncated* one (her `MX`)
/// only the first diagonals are known; their number is its [precision](Self::precision). Upper diagonals count
/// from 1. The default is the identity.
///
/// `==` asks whether two values hold the same knowledge, so that they can be keys of a map; [`Element::equals`]
/// asks whether they are the same matrix. `FromStr` reads the print form and any expression of the
/// [`Calculator`](crate::Calculator). The serde form is the print form, as a string.
///
/// ```
/// # use bandgroup::Element;
/// let [x0, x1, ..] = Element::generators();
/// assert_eq!((x0 * x1).truncate(1u8)?.to_string(), "M_0 ([[28, 235, 129]],?)");
/// assert_eq!(x0 * x1, "x_3^{-1}".parse()?);
/// # Ok::<(), bandgroup::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
#[doc(alias = "M", alias = "MX")]
pub struct Element {
    /// Zero past the precision.
    band: Band,
    precision: Option<BigUint>,
}

impl Element {
    /// The identity, `Id`.
    pub fn identity() -> Self {
        Self::default()
    }

    /// The generators x0, ..., x6 of Γ.
    pub fn generators() -> &'static [Self; 7] {
        static ELEMENTS: LazyLock<[Element; 7]> = LazyLock::new(|| {
            GENERATORS.map(|triples| Element {
                band: Band::from_diagonals(&BigUint::ZERO, &triples.map(Diagonal::from_triple)),
                precision: None,
            })
        });
        &ELEMENTS
    }

    /// `M(k, ...)`: `zeros` zero diagonals, then `diagonals`, then zeros for ever. Fails past the [`limits`].
    pub fn exact(zeros: impl Into<BigUint>, diagonals: &[Diagonal]) -> Result<Self, Error> {
        limits::check_diagonals(&diagonals.len().into())?;
        Self::from_parts(Band::from_diagonals(&zeros.into(), diagonals), None)
    }

    /// `MX(k, ...)`: `zeros` zero diagonals, then `diagonals`, then unknown ones. Fails past the [`limits`].
    pub fn truncated(zeros: impl Into<BigUint>, diagonals: &[Diagonal]) -> Result<Self, Error> {
        limits::check_diagonals(&diagonals.len().into())?;
        let zeros = zeros.into();
        Self::from_parts(Band::from_diagonals(&zeros, diagonals), Some(zeros + diagonals.len()))
    }

    /// The exact element with this [polynomial matrix](Self::polynomial_matrix).
    ///
    /// Fails unless the constant term has identity blocks on its diagonal and zero blocks below.
    pub fn from_polynomial_matrix(entries: &[[BigUint; 9]; 9]) -> Result<Self, Error> {
        entries
            .as_flattened()
            .iter()
            .try_for_each(|entry| limits::check_coefficients(&entry.bits().into()))?;
        let mut matrix = PolynomialMatrix::from_entries(entries);
        matrix.add_shifted(&PolynomialMatrix::identity(), 0);
        if matrix.depth().is_some_and(|depth| depth < 1) {
            let rule = "the constant term must have identity blocks on its diagonal and zero blocks below it";
            return Err(Error::invalid(rule));
        }
        Self::from_parts(Band::new(BigUint::ZERO, matrix), None)
    }

    /// The band must be zero past the precision.
    pub(crate) fn from_parts(band: Band, precision: Option<BigUint>) -> Result<Self, Error> {
        let element = Self { band, precision };
        // Nearly all exact elements are plainly within the limits, and their product takes under a microsecond.
        let is_small = element.band.shift().bits() < 64
            && element.band.window().limbs().len() < limits::MAX_DIAGONALS / 200;
        if !(is_small && element.is_exact())
            && let Some(zeros) = element.zero_diagonals()
        {
            limits::check_offset_bits(zeros.bits())?;
            let last = element.precision.clone().or_else(|| element.top()).unwrap_or_default();
            limits::check_diagonals(&(last - zeros))?;
        }
        Ok(element)
    }

    pub(crate) fn band(&self) -> &Band {
        &self.band
    }

    /// Whether all diagonals are known.
    pub fn is_exact(&self) -> bool {
        self.precision.is_none()
    }

    /// Whether this is the exact identity.
    pub fn is_identity(&self) -> bool {
        self.is_exact() && self.band.is_zero()
    }

    /// The number of known diagonals, zero ones included; `None` for an exact element.
    pub fn precision(&self) -> Option<&BigUint> {
        self.precision.as_ref()
    }

    /// Bianchi's k: the number of diagonals known to be zero before the first that is not. `None` for the identity.
    #[doc(alias = "k")]
    pub fn zero_diagonals(&self) -> Option<BigUint> {
        self.band.depth().map(|depth| depth - 1u8).or_else(|| self.precision.clone())
    }

    /// The index of the last non-zero diagonal, 0 for the identity; `None` for a truncated element.
    pub fn top(&self) -> Option<BigUint> {
        self.is_exact().then(|| self.band.top().unwrap_or_default())
    }

    /// The first non-zero diagonal, if one is known.
    pub fn leading_diagonal(&self) -> Option<Diagonal> {
        self.diagonals().next()
    }

    /// The diagonals of the print form: from the first non-zero one to the [top](Self::top) or the precision.
    #[doc(alias = "m", alias = "l")]
    pub fn diagonals(&self) -> impl ExactSizeIterator<Item = Diagonal> + DoubleEndedIterator + Clone + '_ {
        let length = match self.precision.as_ref().zip(self.zero_diagonals()) {
            Some((precision, zeros)) => (precision - zeros).to_usize().unwrap_or(0),
            None => self.band.length(),
        };
        let window = self.band.window();
        let first = window.depth().unwrap_or(0);
        (0..length).map(move |index| window.diagonal(first + index as isize))
    }

    /// Diagonal `depth`, where 0 is the main one; `None` if it is unknown.
    pub fn diagonal(&self, depth: impl Into<BigUint>) -> Option<Diagonal> {
        let depth = depth.into();
        if depth == BigUint::ZERO {
            return Some(Diagonal::from_blocks([Block::IDENTITY; 3]));
        }
        self.require(&depth).ok().map(|()| self.band.diagonal(&depth))
    }

    /// Fails unless the first `needed` diagonals are known.
    pub(crate) fn require(&self, needed: &BigUint) -> Result<(), Error> {
        match &self.precision {
            Some(known) if known < needed => {
                Err(Error::UnknownDiagonal { needed: needed.clone(), known: known.clone() })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn require_exact(&self, operation: &'static str) -> Result<(), Error> {
        if self.is_exact() { Ok(()) } else { Err(Error::Truncated { operation }) }
    }

    /// The element that knows only the first `precision` diagonals of this one, or fewer if this one does.
    ///
    /// Fails if they are too many to hold.
    #[doc(alias = "trunc")]
    pub fn truncate(&self, precision: impl Into<BigUint>) -> Result<Self, Error> {
        let precision = precision.into();
        let precision = least(self.precision(), Some(&precision));
        Self::from_parts(self.band.cut(precision).into_owned(), precision.cloned())
    }

    /// The top left corner of `rows` by `columns` blocks. Fails if an entry is unknown or there are too many.
    #[doc(alias = "ext")]
    pub fn corner(&self, rows: usize, columns: usize) -> Result<Vec<Vec<Block>>, Error> {
        if rows == 0 || columns == 0 {
            return Err(Error::invalid("a corner has at least one row and one column"));
        }
        let bits = 9u128.saturating_mul(rows as u128 * columns as u128);
        TooLarge::check("the number of bits in the corner", bits, limits::MAX_ENTRIES as u128)?;
        self.require(&(columns - 1).into())?;
        let diagonals: Vec<_> = (0..columns).filter_map(|depth| self.diagonal(depth)).collect();
        let block = |row, column: usize| {
            column.checked_sub(row).map_or(Block::ZERO, |depth| diagonals[depth].blocks()[row % 3])
        };
        Ok((0..rows).map(|row| (0..columns).map(|column| block(row, column)).collect()).collect())
    }

    /// The [corner](Self::corner) as a matrix of bits, three times as high and as wide.
    pub fn corner_bits(&self, rows: usize, columns: usize) -> Result<Vec<Vec<bool>>, Error> {
        let corner = self.corner(rows, columns)?;
        let lines = |blocks: Vec<Block>| {
            [0, 1, 2].map(|line| blocks.iter().flat_map(|block| block.rows()[line]).collect())
        };
        Ok(corner.into_iter().flat_map(lines).collect())
    }

    /// The element as a 9 x 9 matrix over F2\[t\], where t is the shift by three blocks and bit e of an entry is
    /// its coefficient of t^e. Fails unless the element is exact and its top is within the limit on diagonals.
    pub fn polynomial_matrix(&self) -> Result<[[BigUint; 9]; 9], Error> {
        let matrix = self.to_polynomials("the polynomial matrix")?;
        Ok(std::array::from_fn(|row| std::array::from_fn(|column| matrix.entry(row, column))))
    }

    pub(crate) fn to_polynomials(&self, operation: &'static str) -> Result<PolynomialMatrix, Error> {
        self.require_exact(operation)?;
        let mut matrix = self.band.to_dense()?;
        matrix.add_shifted(&PolynomialMatrix::identity(), 0);
        Ok(matrix)
    }

    /// Bianchi's `==`: whether two exact elements are the same matrix. Fails if either is truncated.
    pub fn equals(&self, other: &Self) -> Result<bool, Error> {
        [self, other].iter().try_for_each(|side| side.require_exact("each side of `==` and `!=`"))?;
        Ok(self == other)
    }

    /// Bianchi's `>=`: whether every matrix that `other` may be is one that this element may be.
    ///
    /// Fails if this element is exact. Her `g <= h` is `h.covers(g)`.
    pub fn covers(&self, other: &Self) -> Result<bool, Error> {
        let Some(precision) = self.precision() else {
            return Err(Error::invalid(
                "the greater side of `<`, `<=`, `>` and `>=` must be a truncated element",
            ));
        };
        Ok(other.require(precision).is_ok() && *other.band.cut(Some(precision)) == self.band)
    }

    /// Bianchi's `>`: this element [covers](Self::covers) `other`, which knows more diagonals.
    pub fn strictly_covers(&self, other: &Self) -> Result<bool, Error> {
        Ok(self.covers(other)? && self.precision != other.precision)
    }

    /// Refuses a result with this precision and this element's zero diagonals, before it is computed.
    pub(crate) fn check_room(&self, precision: &BigUint) -> Result<(), Error> {
        let length = self.zero_diagonals().and_then(|zeros| precision.checked_sub(&zeros));
        Ok(limits::check_diagonals(&length.unwrap_or_default()).map(drop)?)
    }

    /// Writes the print form, with each diagonal as `show` gives it.
    pub(crate) fn write<D: fmt::Display>(
        &self,
        f: &mut impl fmt::Write,
        show: impl Fn(Diagonal) -> D,
    ) -> fmt::Result {
        let Some(zeros) = self.zero_diagonals() else { return f.write_str("Id") };
        write!(f, "M_{zeros} ([")?;
        for (index, diagonal) in self.diagonals().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { ", " }, show(diagonal))?;
        }
        f.write_str(if self.is_exact() { "])" } else { "],?)" })
    }
}

/// The smaller of two precisions.
pub(crate) fn least<'a>(left: Precision<'a>, right: Precision<'a>) -> Precision<'a> {
    left.into_iter().chain(right).min()
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, |diagonal| diagonal)
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
