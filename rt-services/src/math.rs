//! Floating-point functions that have no machine instruction. They call the system's libm, as GHC does.

use std::f64::consts::LN_2;

macro_rules! both_precisions {
    ($($double:ident $single:ident $method:ident;)*) => {$(
        pub fn $double(x: f64) -> f64 {
            x.$method()
        }

        pub fn $single(x: f64) -> f64 {
            (x as f32).$method().into()
        }
    )*};
}

both_precisions! {
    exp exp_single exp;
    expm1 expm1_single exp_m1;
    log log_single ln;
    log1p log1p_single ln_1p;
    sin sin_single sin;
    cos cos_single cos;
    tan tan_single tan;
    asin asin_single asin;
    acos acos_single acos;
    atan atan_single atan;
    sinh sinh_single sinh;
    cosh cosh_single cosh;
    tanh tanh_single tanh;
}

pub fn pow(x: f64, y: f64) -> f64 {
    x.powf(y)
}

pub fn pow_single(x: f64, y: f64) -> f64 {
    (x as f32).powf(y as f32).into()
}

/// Above this, `x * x + 1` rounds to `x * x`, and below its reciprocal to 1.
const HUGE: f64 = (1 << 28) as f64;

// Rust's own inverse hyperbolic functions lose digits. These pick, for each range, a form that does not cancel.

pub fn asinh(x: f64) -> f64 {
    let (size, square) = (x.abs(), x * x);
    let result = if size > HUGE {
        size.ln() + LN_2
    } else if size > 2.0 {
        (2.0 * size + 1.0 / ((square + 1.0).sqrt() + size)).ln()
    } else if size < 1.0 / HUGE {
        size
    } else {
        (size + square / (1.0 + (square + 1.0).sqrt())).ln_1p()
    };
    result.copysign(x)
}

pub fn acosh(x: f64) -> f64 {
    let excess = x - 1.0;
    if x > HUGE {
        x.ln() + LN_2
    } else if x > 2.0 {
        (2.0 * x - 1.0 / (x + (x * x - 1.0).sqrt())).ln()
    } else if x >= 1.0 {
        (excess + (2.0 * excess + excess * excess).sqrt()).ln_1p()
    } else {
        f64::NAN
    }
}

pub fn atanh(x: f64) -> f64 {
    let (size, twice) = (x.abs(), 2.0 * x.abs());
    if size < 1.0 / HUGE {
        return x;
    }
    let ratio = if size < 0.5 { twice + twice * size / (1.0 - size) } else { twice / (1.0 - size) };
    (0.5 * ratio.ln_1p()).copysign(x)
}
