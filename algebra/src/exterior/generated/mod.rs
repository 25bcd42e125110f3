//! The library's half of the derive: the algorithms that its tables and steps plug into.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod constant;
mod fallback;
mod kernel;
mod level;

/// What the generated code names. It is no part of the interface.
pub(crate) mod export {
    pub use super::constant::adjoint as constant_adjoint;
    pub use super::kernel::Kernel;
    pub use super::level::{Step, Sum, Vectors, step_by_table};
}
