//! The reader never panics, and what it accepts reads back the same.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use algebra::binary::QuadraticForm;
use algebra::cube::{AlternatingPair, Cube, FormPair};
use algebra::text::Operand;
use algebra::{BigInt, Error, Matrix, Multivector};

fn round_trip<T>(operand: &Operand)
where
    T: for<'a> TryFrom<&'a Operand> + FromStr<Err = Error> + Display + Debug + PartialEq,
{
    if let Ok(value) = T::try_from(operand) {
        assert_eq!(value.to_string().parse(), Ok(value));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(operand) = Operand::from_bytes(bytes) {
        round_trip::<Matrix<BigInt>>(&operand);
        round_trip::<Multivector<i64>>(&operand);
        round_trip::<QuadraticForm<BigInt>>(&operand);
        round_trip::<Cube<i8>>(&operand);
        round_trip::<FormPair<i64>>(&operand);
        round_trip::<AlternatingPair<i64>>(&operand);
    }
});
