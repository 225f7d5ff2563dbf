#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| sheet2yaml::fuzzing::saved_model(data));
