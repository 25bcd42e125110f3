use algebra::Gram;

#[derive(Gram)]
#[gram([[2, -1], [-1]])]
struct Ragged;

#[derive(Gram)]
#[gram([2, -1])]
struct Flat;

#[derive(Gram)]
struct NoAttribute;

fn main() {}
