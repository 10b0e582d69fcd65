//! What the vector forms of [`Word`](crate::run::Word) have in common.

pub(super) const LOW_NIBBLES: u64 = 0x0F0F_0F0F_0F0F_0F0F;

/// `&`, `|`, `^`, `<<` and `>>` for a wrapped vector, from the macro that wraps a result and five intrinsics.
macro_rules! bit_operators {
    ($type:ty, $wrap:ident, $and:ident, $or:ident, $xor:ident, $left:ident, $right:ident) => {
        bit_operators!($type, BitAnd::bitand, |a, b: $type| $wrap!($and(a.0, b.0)));
        bit_operators!($type, BitOr::bitor, |a, b: $type| $wrap!($or(a.0, b.0)));
        bit_operators!($type, BitXor::bitxor, |a, b: $type| $wrap!($xor(a.0, b.0)));
        bit_operators!($type, Shl::shl, |a, b: u32| $wrap!($left(a.0, _mm_cvtsi32_si128(b as i32))));
        bit_operators!($type, Shr::shr, |a, b: u32| $wrap!($right(a.0, _mm_cvtsi32_si128(b as i32))));
    };
    ($type:ty, $operator:ident::$method:ident, |$a:ident, $b:ident: $other:ty| $result:expr) => {
        impl std::ops::$operator<$other> for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                $result
            }
        }
    };
}

pub(super) use bit_operators;
