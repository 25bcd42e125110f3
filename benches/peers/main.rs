//! This library beside FLINT and PARI: the same inputs in one run, with the answers compared.
//!
//! `cargo bench --bench peers --features peers [-- SECTION…]` prints the tables of
//! `docs/performance.md`. It needs Debian's `libflint-dev` and `libpari-dev`.

#[path = "../common/mod.rs"]
mod common;

mod backends;
mod ffi;
mod forms;
mod kernels;
mod lattices;
mod timing;

fn main() {
    let sections: [(&str, fn()); 10] = [
        ("kernels", kernels::against_flint),
        ("paths", kernels::against_ourselves),
        ("hermite", kernels::against_pari),
        ("composition", forms::definite),
        ("boundaries", forms::boundaries),
        ("indefinite", forms::indefinite),
        ("structure", forms::structure),
        ("lattices", lattices::searches),
        ("threads", lattices::threads),
        ("backends", backends::compare),
    ];
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let names = sections.map(|(name, _)| name);
    assert!(wanted.iter().all(|word| names.contains(&word.as_str())), "the sections are {names:?}");
    ffi::start();
    for (name, run) in sections
        .into_iter()
        .filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name))
    {
        println!("\n{name}\n");
        run();
    }
}
