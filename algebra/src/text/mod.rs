//! Reading operands, in the notations that other systems print and that people save.
//!
//! [`Operand`] is the reader. `FromStr` on matrices, multivectors, forms and the types in
//! [`cube`](crate::cube) uses it, and reads back what their `Display` writes. With the feature
//! `serde`, each of them is serialized as that same string, which loses no digit in any format.
//!
//! | From | For example |
//! |---|---|
//! | JSON, Python, Mathematica | `[[1,2],[3,4]]`, `((1,2),(3,4))`, `{{1,2},{3,4}}` |
//! | PARI/GP | `[1,2;3,4]`, `Mat([1,2])`, `[1,2]~`, and `%4 =` followed by rows |
//! | Sage, Magma, fplll, NTL | `[1 2]` on each line, `[[1 2][3 4]]` |
//! | NumPy | `array([[1, 2], [3, 4]])`, `3.000e+00 4.000e+00` |
//! | Tables | cells divided by spaces, tabs, commas or semicolons |
//! | The Nebe–Sloane catalogue | the section `%GRAM` |
//! | Forms | `[a,b,c]`, `<a,b,c>`, `Qfb(a,b,c)`, `27y^2+5x^2-xy` |
//!
//! ```
//! use algebra::binary::QuadraticForm;
//! use algebra::Matrix;
//!
//! assert_eq!("[1,2;3,4]".parse::<Matrix<i64>>()?, [[1, 2], [3, 4]]);
//! assert_eq!("27y^2+5x^2-xy".parse(), Ok(QuadraticForm::new(5, -1, 27)));
//! let error = "1 2\n3 4/5".parse::<Matrix<i64>>().unwrap_err();
//! assert_eq!(error.to_string(), "line 2, column 3: `4/5` is a fraction, not an integer");
//! # Ok::<(), algebra::Error>(())
//! ```

mod brackets;
mod convert;
mod layout;
mod number;
mod operand;
mod polynomial;
mod source;
mod table;
mod tree;

pub use self::operand::Operand;
