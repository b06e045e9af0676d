//! Vectors of three exact numbers, or of three floats.

use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

pub(super) fn difference<T: Clone + Sub<Output = T>>(a: &[T; 3], b: &[T; 3]) -> [T; 3] {
    from_fn(|k| a[k].clone() - b[k].clone())
}

pub(super) fn dot<T: Clone + Add<Output = T> + Mul<Output = T>>(a: &[T; 3], b: &[T; 3]) -> T {
    let [x, y, z] = from_fn(|k| a[k].clone() * b[k].clone());
    x + y + z
}

pub(super) fn cross<T: Clone + Sub<Output = T> + Mul<Output = T>>(
    a: &[T; 3],
    b: &[T; 3],
) -> [T; 3] {
    let product = |i: usize, j: usize| a[i].clone() * b[j].clone();
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| product(i, j) - product(j, i))
}

pub(super) fn length(a: &[f64; 3]) -> f64 {
    dot(a, a).sqrt()
}

/// The vector scaled to length 1, also where its squares overflow. Zero stays zero.
pub(super) fn unit(a: &[f64; 3]) -> [f64; 3] {
    let largest = a.iter().fold(f64::MIN_POSITIVE, |m, x| m.max(x.abs()));
    let scaled = a.map(|x| x / largest);
    let size = length(&scaled).max(f64::MIN_POSITIVE);
    scaled.map(|x| x / size)
}
