//! Whatever is read as a matrix, over any ring, is read the same once it has been written.
#![no_main]

use latcert::{Format, Ring, read_matrix_over, write_matrix_over};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for ring in [Ring::Integers, Ring::Eisenstein, Ring::Hurwitz] {
        if let Ok(file) = read_matrix_over(bytes, ring) {
            let mut text = Vec::new();
            write_matrix_over(&file.matrix, ring, Format::Fplll, &mut text).unwrap();
            match read_matrix_over(&text, ring) {
                Ok(again) => assert_eq!(again.matrix, file.matrix),
                Err(error) => assert!(error.limit().is_some(), "{error}"),
            }
        }
    }
});
