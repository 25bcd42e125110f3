//! `FromStr` for each type that has `Display`, and serde through the two.

use std::array::from_fn;
use std::str::FromStr;

use super::Operand;
use crate::binary::QuadraticForm;
use crate::cube::{AlternatingPair, BinaryCubic, Cube, FormPair, Trivector};
use crate::error::expect_count;
use crate::{Error, Integer, Matrix, Multivector, Result};

fn members<const N: usize>(operand: &Operand) -> Result<[Operand; N]> {
    let items = operand.items()?;
    expect_count("members of the list", N, items.len()).map(|()| from_fn(|i| items[i].clone()))
}

fn multivector<Z: Integer>(operand: &Operand) -> Result<Multivector<Z>> {
    let [n, k, coordinates] = members(operand)?;
    let size = |member: Operand| -> Result<usize> {
        let value: isize = member.integer()?;
        usize::try_from(value).map_err(|_| Error::domain("n and k", "natural numbers", value))
    };
    Multivector::new(size(n)?, size(k)?, coordinates.vector()?)
}

/// Eight numbers, the two faces as two rows, or the two faces as matrices.
fn cube<Z: Integer>(operand: &Operand) -> Result<Cube<Z>> {
    if operand.depth() < 2 || operand.items()?.len() != 2 {
        return operand.array().map(Cube);
    }
    let face = |face: Operand| -> Result<Matrix<Z>> {
        face.matrix().and_then(|face| {
            expect_count("entries of a face", 4, face.entries().len()).map(|()| face)
        })
    };
    let [front, back] = members(operand)?.map(face);
    let faces = [front?, back?];
    Ok(Cube(from_fn(|place| faces[place / 4].entries()[place % 4].clone())))
}

/// Six entries, or an alternating 4×4 matrix.
fn alternating_form<Z: Integer>(operand: &Operand) -> Result<[Z; 6]> {
    if operand.depth() < 2 {
        return operand.array();
    }
    let matrix: Matrix<Z> = operand.matrix()?;
    expect_count("order of an alternating form", 4, matrix.order()?)?;
    if matrix.map(Z::to_big) != matrix.transpose().map(|entry| -entry.to_big()) {
        return Err(Error::domain("each matrix of the pair", "alternating", matrix));
    }
    Ok([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)].map(|(i, j)| matrix[i][j].clone()))
}

fn pair<T>(operand: &Operand, read: fn(&Operand) -> Result<T>) -> Result<[T; 2]> {
    let [first, second] = members(operand)?;
    Ok([read(&first)?, read(&second)?])
}

macro_rules! readable {
    ($($type:ident: $read:expr;)*) => {$(
        impl<Z: Integer> TryFrom<&Operand> for $type<Z> {
            type Error = Error;

            fn try_from(operand: &Operand) -> Result<Self> {
                $read(operand)
            }
        }

        impl<Z: Integer> FromStr for $type<Z> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                Self::try_from(&text.parse::<Operand>()?)
            }
        }

        #[cfg(feature = "serde")]
        impl<Z: Integer> serde::Serialize for $type<Z> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, Z: Integer> serde::Deserialize<'de> for $type<Z> {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <String as serde::Deserialize>::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    )*};
}

readable! {
    Matrix: Operand::matrix;
    Multivector: multivector;
    QuadraticForm: Operand::form;
    Cube: cube;
    BinaryCubic: |operand: &Operand| operand.array().map(BinaryCubic);
    FormPair: |operand| pair(operand, Operand::form).map(FormPair);
    AlternatingPair: |operand| pair(operand, alternating_form).map(AlternatingPair);
    Trivector: |operand: &Operand| operand.array().map(Trivector);
}
