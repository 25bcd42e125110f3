//! Misuse gets a compile error that points at the place and gives the mend.

#[test]
fn errors_are_readable() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
