//! The inner loops on x86-64, where the compiler will not keep carries in the processor's flags.
//!
//! This is the crate's only unsafe code. Each loop does what its namesake in [`portable`] does,
//! and is tested against it.

#![allow(unsafe_code)]

use super::limbs::Limb;
use super::{portable, transform, vector};
use std::arch::{asm, is_x86_feature_detected};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// Set once ADX and BMI2 are found. Asking the standard library costs as much as a short loop.
static HAS_ADX: AtomicBool = AtomicBool::new(false);

#[cold]
fn detect_adx() -> bool {
    let found = is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
    HAS_ADX.store(found, Relaxed);
    found
}

/// A loop over `$count` limbs: single ones until the rest are a multiple of four, and then four at
/// a time. `$step` gives the code for the limb at an offset. Counting keeps the carry flag, and
/// clears the overflow flag.
macro_rules! limb_loop {
    ($count:expr, $start:literal, $step:ident, $after:literal, $end:literal, $($operands:tt)*) => {
        asm!(
            $start,
            "dec {singles}",
            "js 3f",
            "2:",
            $step!(0, "{carry}", "{high}"),
            "mov {carry}, {high}",
            $after,
            "lea {a}, [{a} + 8]",
            "lea {out}, [{out} + 8]",
            "dec {singles}",
            "jns 2b",
            "3:",
            "dec {blocks}",
            "js 5f",
            "4:",
            $step!(0, "{carry}", "{high}"),
            $step!(8, "{high}", "{carry}"),
            $step!(16, "{carry}", "{high}"),
            $step!(24, "{high}", "{carry}"),
            $after,
            "lea {a}, [{a} + 32]",
            "lea {out}, [{out} + 32]",
            "dec {blocks}",
            "jns 4b",
            "5:",
            $end,
            singles = inout(reg) $count % 4 => _,
            blocks = inout(reg) $count / 4 => _,
            low = out(reg) _,
            high = out(reg) _,
            $($operands)*
            options(nostack),
        )
    };
}

/// Defines `$name`, which does `$instruction` on the limbs of two arrays and writes to a third.
macro_rules! linear {
    ($name:ident, $in_place:ident, $instruction:literal) => {
        linear!(@both $name, $in_place, $instruction, $);
    };
    (@both $name:ident, $in_place:ident, $instruction:literal, $d:tt) => {
        #[inline]
        pub(super) fn $name(out: &mut [Limb], a: &[Limb], b: &[Limb]) -> bool {
            let (out, a) = (&mut out[..b.len()], &a[..b.len()]);
            // SAFETY: all three have the length of `b`, and only `out` is written.
            unsafe { linear!(@run out.as_mut_ptr(), a.as_ptr(), b, $instruction, $d) }
        }

        #[inline]
        pub(super) fn $in_place(a: &mut [Limb], b: &[Limb]) -> bool {
            let a = a[..b.len()].as_mut_ptr();
            // SAFETY: both have the length of `b`, and each limb of `a` is read before it is written.
            unsafe { linear!(@run a, a, b, $instruction, $d) }
        }
    };
    (@run $out:expr, $a:expr, $b:ident, $instruction:literal, $d:tt) => {{
        // The second operand is reached by its distance from the first.
        macro_rules! step {
            ($d offset:literal, $d _from:literal, $d _to:literal) => {
                concat!(
                    "mov {low}, [{a} + ", $d offset, "]\n",
                    $instruction, " {low}, [{a} + {distance} + ", $d offset, "]\n",
                    "mov [{out} + ", $d offset, "], {low}"
                )
            };
        }
        let carry: u64;
        limb_loop!($b.len(), "clc", step, "", "sbb {carry}, {carry}",
            out = inout(reg) $out => _,
            a = inout(reg) $a => _,
            distance = in(reg) ($b.as_ptr() as usize).wrapping_sub($a as usize),
            carry = out(reg) carry,
        );
        carry != 0
    }};
}

linear!(sum, add, "adc");
linear!(difference, subtract, "sbb");

/// Defines `$name`, which multiplies by a limb. The overflow flag carries between the halves of the
/// products, and the carry flag is left to `$combine`, which brings in the limb of `out` at `$at`.
macro_rules! scaling {
    ($name:ident, $start:literal, [$($combine:literal)?], $end:literal) => {
        scaling!(@define $name, $start, [$($combine)?], $end, $);
    };
    (@define $name:ident, $start:literal, [$($combine:literal)?], $end:literal, $d:tt) => {
        #[inline(always)]
        pub(super) fn $name(out: &mut [Limb], a: &[Limb], factor: u64) -> u64 {
            if !HAS_ADX.load(Relaxed) && !detect_adx() {
                return portable::$name(out, a, factor);
            }
            macro_rules! step {
                ($d offset:literal, $d from:literal, $d to:literal) => {
                    concat!(
                        "mulx ", $d to, ", {low}, [{a} + ", $d offset, "]\n",
                        "adox {low}, ", $d from, "\n",
                        $($combine, " {low}, [{out} + ", $d offset, "]\n",)?
                        "mov [{out} + ", $d offset, "], {low}"
                    )
                };
            }
            let out = &mut out[..a.len()];
            let mut carry = 0;
            // SAFETY: the processor has the instructions, both have the length of `a`, and only
            // `out` is written.
            unsafe {
                limb_loop!(a.len(), $start, step, "adox {carry}, {zero}", $end,
                    out = inout(reg) out.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    carry = inout(reg) carry,
                    zero = in(reg) 0_u64,
                    in("rdx") factor,
                );
            }
            carry
        }
    };
}

scaling!(scale, "", [], "");
scaling!(add_scaled, "clc", ["adcx"], "adc {carry}, 0");
// Subtracting is adding the complement and one, and then no carry means a borrow.
scaling!(subtract_scaled, "stc", ["not {low}\nadcx"], "sbb {carry}, -1");

pub(super) fn has_vectors() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}

/// [`vector::multiply`], where [`has_vectors`].
pub(super) fn multiply_by_vectors(out: &mut [Limb], a: &[Limb], b: &[Limb], work: &mut [Limb]) {
    assert!(has_vectors());
    // SAFETY: the function is safe Rust that needs only the features just checked.
    unsafe { vector::multiply(out, a, b, work) }
}

/// [`transform::multiply`], where [`has_vectors`].
pub(super) fn multiply_by_transforms(out: &mut [Limb], a: &[Limb], b: &[Limb]) {
    assert!(has_vectors());
    // SAFETY: as above.
    unsafe { transform::multiply(out, a, b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    type Loop = fn(&mut [Limb], &[Limb], &[Limb], u64) -> u64;

    macro_rules! both {
        ($name:ident($out:ident, $($argument:ident),*) of $a:pat, $b:pat, $factor:pat) => {
            [
                |$out, $a, $b, $factor| $name($out, $($argument),*).into(),
                |$out, $a, $b, $factor| portable::$name($out, $($argument),*).into(),
            ]
        };
    }

    #[test]
    fn loops_agree_with_the_portable_ones() {
        let pairs: [[Loop; 2]; 7] = [
            both!(sum(out, a, b) of a, b, _),
            both!(difference(out, a, b) of a, b, _),
            both!(add(out, b) of _, b, _),
            both!(subtract(out, b) of _, b, _),
            both!(scale(out, a, factor) of a, _, factor),
            both!(add_scaled(out, a, factor) of a, _, factor),
            both!(subtract_scaled(out, a, factor) of a, _, factor),
        ];
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            let mut word = || [0, 1, u64::MAX, u64::MAX, random.u64(..)][random.usize(..5)];
            let (length, factor) = (round % 14, word());
            // The extra limb must be left alone.
            let [out, a, b] = [length + 1, length, length]
                .map(|n| (0..n).map(|_| word().to_le_bytes()).collect::<Vec<_>>());
            for pair in pairs {
                let [fast, plain] = pair.map(|run| {
                    let mut out = out.clone();
                    (run(&mut out, &a, &b, factor), out)
                });
                assert_eq!(fast, plain);
            }
        }
    }
}
