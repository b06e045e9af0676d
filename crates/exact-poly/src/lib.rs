//! Exact numbers and polynomials.
