//! Any bytes are read or refused as nodes, as points, as a net and as patches.

#![no_main]

use basis_gen::NodeSpec;
use basis_gen::input::{parse_patches, read_text};
use basis_gen::surface::{Options, Request};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fuzz::with_file(bytes, |path| {
        for form in ["@", "chord:"] {
            NodeSpec::parse("--nodes", &format!("{form}{}", path.display())).ok();
        }
        let scattered = format!("scattered {} --degree 1", path.display());
        scattered
            .parse::<basis_gen::Request>()
            .unwrap()
            .table()
            .ok();
        Request::new(path, Options::new("hermite")).output().ok();
        read_text(path)
            .and_then(|source| parse_patches(&source))
            .ok();
    });
});
