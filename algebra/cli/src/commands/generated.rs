//! The common small shapes go through derived code.

use algebra::{BigInt, ExteriorPower, Matrix, Multivector, Result};

macro_rules! shapes {
    ($($name:ident: $n:literal, $k:literal, $len:literal;)*) => {
        $(
            #[derive(ExteriorPower)]
            #[exterior(n = $n, k = $k)]
            struct $name([BigInt; $len]);
        )*

        pub fn wedge(x: &Matrix<BigInt>) -> Result<Multivector<BigInt>> {
            match (x.column_count(), x.row_count()) {
                $(($n, $k) => $name::wedge(&std::array::from_fn(|i| std::array::from_fn(|j| x[i][j].clone()))).map(|y| y.to_multivector()),)*
                _ => Multivector::wedge(x),
            }
        }

        pub fn invert(y: &Multivector<BigInt>) -> Result<Matrix<BigInt>> {
            match (y.shape().n(), y.shape().k()) {
                $(($n, $k) => $name::from_multivector(y)?.invert().map(Matrix::from),)*
                _ => y.invert(),
            }
        }
    };
}

shapes! {
    Three2: 3, 2, 3;
    Four2: 4, 2, 6;
    Four3: 4, 3, 4;
    Six3: 6, 3, 20;
}
