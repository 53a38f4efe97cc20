//! Whatever is read as an algebra, in either form, is read the same once it has been written.
#![no_main]

use latcert::Algebra;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for algebra in [Algebra::read(bytes), Algebra::read_pari(bytes)].into_iter().flatten() {
        let mut text = Vec::new();
        algebra.write_json(&mut text).unwrap();
        match Algebra::read(&text) {
            Ok(again) => assert_eq!(again, algebra),
            Err(error) => assert!(error.limit().is_some(), "{error}"),
        }
    }
});
