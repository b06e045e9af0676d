//! Surfaces from nets of points.
