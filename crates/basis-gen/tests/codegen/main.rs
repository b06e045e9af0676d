//! Generated code, residuals and manifests. `cargo xtask languages` and the tests of xtask run the code.

mod code;
#[cfg(feature = "cli")]
mod generate;
mod residual;

use basis_gen::{Error, Request};

fn request(command: &str) -> Request {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    command
        .parse::<Request>()
        .unwrap_or_else(|error| panic!("{command}: {error}"))
        .relative_to(root)
}

fn printed(command: &str) -> String {
    request(command)
        .render()
        .unwrap_or_else(|error| panic!("{command}: {error}"))
}

fn refusal(command: &str) -> Error {
    request(command).render().expect_err(command)
}

fn snapshot(name: &str, page: &str) {
    insta::with_settings!({snapshot_path => "../../../../snapshots/codegen", prepend_module_to_snapshot => false, omit_expression => true}, {
        insta::assert_snapshot!(name, page);
    });
}
