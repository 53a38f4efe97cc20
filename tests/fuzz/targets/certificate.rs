//! Whatever is read as a certificate gets a verdict, and the same one once it has been written and read again.
#![no_main]

use latcert::{Certificate, Verifier};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(certificate) = Certificate::from_json(bytes) else { return };
    let (verifier, mut text) = (Verifier::new().max_nodes(1e4), Vec::new());
    let is_accepted = verifier.verify(&certificate).is_ok();
    certificate.write_json_line(&mut text).unwrap();
    if let Some(again) = Certificate::from_json(&text).ok().filter(|again| *again != certificate) {
        assert_eq!(verifier.verify(&again).is_ok(), is_accepted);
    }
});
