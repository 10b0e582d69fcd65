use std::fmt;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

/// A set of instructions that some kernel needs. All are of x86-64, and have the names that Rust gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Feature {
    Popcnt,
    Pclmulqdq,
    Avx2,
    Bmi1,
    Bmi2,
    Vpclmulqdq,
    Avx512f,
    Avx512bw,
    Avx512dq,
    Avx512vbmi2,
    Avx512vpopcntdq,
}

/// Each value of [`Cpu::VARIABLE`], and how many of the features it allows, in the order in which they are declared.
const LEVELS: [(&str, u32); 4] =
    [("portable", 0), ("sse", Feature::Avx2 as u32), ("avx2", Feature::Avx512f as u32), ("avx512", 15)];
const UNKNOWN: u16 = u16::MAX;

/// The instructions that kernels may use. It never has one that this processor lacks, and `unsafe` code relies on that.
///
/// A kernel's dispatcher takes a `Cpu`. The library passes [`Cpu::current`], and a test each of [`Cpu::all`].
///
/// ```
/// # use combimat_primitives::{Cpu, Feature};
/// assert!(!Cpu::PORTABLE.has(&[Feature::Avx2]));
/// assert_eq!(Cpu::all().next(), Some(Cpu::PORTABLE));
/// assert!(Cpu::all().any(|cpu| cpu == Cpu::current()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cpu(u16);

/// [`Cpu::VARIABLE`] names no kernel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownKernel(String);

impl Cpu {
    /// The environment variable that forces a lower kernel: `portable`, `sse`, `avx2` or `avx512`.
    pub const VARIABLE: &str = "COMBIMAT_KERNEL";

    /// No special instructions.
    pub const PORTABLE: Self = Self(0);

    /// What this processor has and [`Self::VARIABLE`] allows, as found at the first call. If the variable names
    /// no kernel, it is the portable one.
    #[inline(always)]
    pub fn current() -> Self {
        static CURRENT: AtomicU16 = AtomicU16::new(UNKNOWN);
        #[cold]
        fn find() -> Cpu {
            let cpu = Cpu::from_environment().unwrap_or(Cpu::PORTABLE);
            CURRENT.store(cpu.0, Relaxed);
            cpu
        }
        match CURRENT.load(Relaxed) {
            UNKNOWN => find(),
            features => Self(features),
        }
    }

    /// What this processor has and [`Self::VARIABLE`] allows now.
    pub fn from_environment() -> Result<Self, UnknownKernel> {
        let name = std::env::var_os(Self::VARIABLE).unwrap_or_default().to_string_lossy().into_owned();
        match LEVELS.iter().find(|(level, _)| name.eq_ignore_ascii_case(level)) {
            Some(&(_, features)) => Ok(Self::detect().up_to(features)),
            None if name.is_empty() => Ok(Self::detect()),
            None => Err(UnknownKernel(name)),
        }
    }

    /// Every level that this processor can run, from the portable one up, whatever the environment says.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut all = Vec::from(LEVELS.map(|(_, features)| Self::detect().up_to(features)));
        all.dedup();
        all.into_iter()
    }

    /// Whether a kernel that needs all of `features` may run.
    #[inline(always)]
    pub fn has(self, features: &[Feature]) -> bool {
        let needed = features.iter().fold(0, |needed, &feature| needed | 1 << feature as u16);
        self.0 & needed == needed
    }

    /// The lowest value of [`Self::VARIABLE`] that allows all its instructions.
    pub fn name(self) -> &'static str {
        LEVELS.iter().find(|&&(_, features)| self.up_to(features) == self).map_or("", |level| level.0)
    }

    fn up_to(self, features: u32) -> Self {
        Self(self.0 & ((1 << features) - 1))
    }

    #[cfg(target_arch = "x86_64")]
    fn detect() -> Self {
        macro_rules! detected {
            ($($feature:ident $name:tt),+) => {
                $(u16::from(is_x86_feature_detected!($name)) << Feature::$feature as u16)|+
            };
        }
        Self(detected!(
            Popcnt "popcnt", Pclmulqdq "pclmulqdq", Avx2 "avx2", Bmi1 "bmi1", Bmi2 "bmi2", Vpclmulqdq "vpclmulqdq",
            Avx512f "avx512f", Avx512bw "avx512bw", Avx512dq "avx512dq", Avx512vbmi2 "avx512vbmi2",
            Avx512vpopcntdq "avx512vpopcntdq"
        ))
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn detect() -> Self {
        Self::PORTABLE
    }
}

impl fmt::Display for UnknownKernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = LEVELS.map(|(name, _)| name).join(", ");
        write!(f, "{} is `{}`, but it must be one of {names}", Cpu::VARIABLE, self.0)
    }
}

impl std::error::Error for UnknownKernel {}
