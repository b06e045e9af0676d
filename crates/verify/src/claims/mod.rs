//! Claims files, and their audit.
