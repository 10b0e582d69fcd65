//! The operators on matrices and vectors. Each stands for a checked method, and panics where that one fails.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Mul, MulAssign, Not};

use crate::{BoolMat, BoolMat8, BoolVec, Error};

#[inline]
#[track_caller]
fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// An operator with each operand by value or by reference, and its assigning form.
macro_rules! operator {
    ($trait:ident::$method:ident, $assign:ident::$assign_method:ident;
        $checked:literal, |$a:ident: $left:ty, $b:ident: $right:ty| -> $output:ty $body:block) => {
        impl $trait<&$right> for &$left {
            type Output = $output;

            #[doc = concat!("# Panics\nIf the shapes do not fit; `", $checked, "` returns an error instead.")]
            #[inline]
            #[track_caller]
            fn $method(self, $b: &$right) -> $output {
                let $a = self;
                or_panic($body)
            }
        }
        operator!(@borrow $trait::$method, $left, $right, $output, $left, $right);
        operator!(@borrow $trait::$method, $left, &$right, $output, $left, $right);
        operator!(@borrow $trait::$method, &$left, $right, $output, $left, $right);
        operator!(@assign $assign::$assign_method, $trait::$method, $left, $right, $right);
        operator!(@assign $assign::$assign_method, $trait::$method, $left, &$right, $right);
    };
    (@borrow $trait:ident::$method:ident, $left:ty, $right:ty, $output:ty, $own_left:ty, $own_right:ty) => {
        impl $trait<$right> for $left {
            type Output = $output;

            #[inline]
            #[track_caller]
            #[allow(clippy::needless_borrow)]
            fn $method(self, right: $right) -> $output {
                <&$own_left as $trait<&$own_right>>::$method(&self, &right)
            }
        }
    };
    (@assign $assign:ident::$assign_method:ident, $trait:ident::$method:ident, $left:ty, $right:ty, $own_right:ty) => {
        impl $assign<$right> for $left {
            #[inline]
            #[track_caller]
            #[allow(clippy::needless_borrow)]
            fn $assign_method(&mut self, right: $right) {
                *self = <&$left as $trait<&$own_right>>::$method(self, &right);
            }
        }
    };
}

/// `|`, `&`, `^` and `!`. The star is for a type whose methods take values.
macro_rules! entrywise {
    ($type:ty $(, $by_value:tt)?) => {
        operator!(BitOr::bitor, BitOrAssign::bitor_assign; "union",
            |a: $type, b: $type| -> $type { a.union($($by_value)? b) });
        operator!(BitAnd::bitand, BitAndAssign::bitand_assign; "intersection",
            |a: $type, b: $type| -> $type { a.intersection($($by_value)? b) });
        operator!(BitXor::bitxor, BitXorAssign::bitxor_assign; "symmetric_difference",
            |a: $type, b: $type| -> $type { a.symmetric_difference($($by_value)? b) });

        impl Not for &$type {
            type Output = $type;

            #[inline]
            fn not(self) -> $type {
                self.complement()
            }
        }

        impl Not for $type {
            type Output = Self;

            #[inline]
            fn not(self) -> Self {
                self.complement()
            }
        }
    };
}

entrywise!(BoolMat);
entrywise!(BoolVec);
entrywise!(BoolMat8, *);

operator!(Mul::mul, MulAssign::mul_assign; "image", |v: BoolVec, a: BoolMat| -> BoolVec { a.image(v) });
operator!(Mul::mul, MulAssign::mul_assign; "image", |v: BoolVec, a: BoolMat8| -> BoolVec { a.image(v) });

// `&BoolMat` and `BoolMat8` take only one kind of right factor. Programs rely on that to infer its type, as in
// `&a * &text.parse()?`.
impl Mul for &BoolMat {
    type Output = BoolMat;

    /// # Panics
    /// If the shapes do not fit; `product` returns an error instead.
    #[inline]
    #[track_caller]
    fn mul(self, right: Self) -> BoolMat {
        or_panic(self.product(right))
    }
}
operator!(@borrow Mul::mul, BoolMat, BoolMat, BoolMat, BoolMat, BoolMat);
operator!(@borrow Mul::mul, BoolMat, &BoolMat, BoolMat, BoolMat, BoolMat);
operator!(@assign MulAssign::mul_assign, Mul::mul, BoolMat, BoolMat, BoolMat);
operator!(@assign MulAssign::mul_assign, Mul::mul, BoolMat, &BoolMat, BoolMat);

// The product of two words by value is the hot loop of many searches, and is written out beside the type.
impl Mul for &BoolMat8 {
    type Output = BoolMat8;

    #[inline]
    #[track_caller]
    fn mul(self, right: Self) -> BoolMat8 {
        *self * *right
    }
}
operator!(@borrow Mul::mul, &BoolMat8, BoolMat8, BoolMat8, BoolMat8, BoolMat8);
operator!(@assign MulAssign::mul_assign, Mul::mul, BoolMat8, BoolMat8, BoolMat8);
operator!(@assign MulAssign::mul_assign, Mul::mul, BoolMat8, &BoolMat8, BoolMat8);
