//! A request, with its node lists, gives a table or an error, and reads back once printed.

#![no_main]

use basis_gen::Request;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(request) = text.parse::<Request>() else {
        return;
    };
    let printed = request.to_string();
    if fuzz::names_file(&printed) || fuzz::is_heavy(&printed) {
        return;
    }
    let Ok(request) = request.with("max-output", "100K") else {
        return;
    };
    if request.render().is_ok() {
        let again: Request = printed.parse().unwrap();
        assert_eq!(again.to_string(), printed);
    }
});
