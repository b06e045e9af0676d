//! Manifests: every table of a project, in `basis-gen.toml`.
