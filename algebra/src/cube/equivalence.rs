//! Equivalence of any two cubes.
//!
//! Once two of the three forms agree, the faces on the third axis have the same wedge. If that is
//! primitive, Lemma 3.4 gives the last matrix. Otherwise the faces span one of finitely many
//! sublattices of their plane, and the automorphs of the two forms permute those.

use std::collections::HashSet;

use super::{Cube, Substitution};
use crate::binary::{self, Product, automorphs, reduced};
use crate::error::within_limit;
use crate::matrix::{combination, hermite_basis, hermite_transform};
use crate::{BigInt, Matrix, Result, det, limits};

type Witness = [Substitution; 3];

pub(super) fn witness(from: &Cube<BigInt>, to: &Cube<BigInt>) -> Result<Option<Witness>> {
    let rank =
        |cube: &Cube<BigInt>, axis: usize| -> Result<usize> { Ok(span(cube, axis)?.row_count()) };
    for axis in 0..3 {
        match (rank(from, axis)?, rank(to, axis)?) {
            (2, 2) => return along(axis, from, to),
            (left, right) if left != right => return Ok(None),
            _ => {}
        }
    }
    // Both are products of three vectors, which can be moved to a corner.
    let ((corner, there), (other, back)) = (to_corner(from)?, to_corner(to)?);
    if corner == other { undo(there, &back).map(Some) } else { Ok(None) }
}

fn span(cube: &Cube<BigInt>, axis: usize) -> Result<Matrix<BigInt>> {
    Ok(hermite_basis(cube.slicing(axis).into())?)
}

/// The substitution under which the two faces become these combinations of themselves.
fn substitution(rows: &Matrix<BigInt>) -> Substitution {
    binary::Substitution([[rows[0][0].clone(), -&rows[1][0]], [-&rows[0][1], rows[1][1].clone()]])
}

/// Each matrix of `first`, followed by the inverse of that of `second`.
fn undo(mut first: Witness, second: &Witness) -> Result<Witness> {
    for (first, second) in first.iter_mut().zip(second) {
        *first = first.then(&second.inverse()?)?;
    }
    Ok(first)
}

fn identity() -> Witness {
    std::array::from_fn(|_| Substitution::identity())
}

fn to_corner(cube: &Cube<BigInt>) -> Result<(Cube<BigInt>, Witness)> {
    let (mut cube, mut matrices) = (cube.clone(), identity());
    for (axis, matrix) in matrices.iter_mut().enumerate() {
        let (_, mut rows) = hermite_transform(&cube.slicing(axis).into())?;
        rows.scale_row(1, &det(&rows)?)?;
        *matrix = substitution(&rows);
        cube = cube.under(axis, matrix);
    }
    Ok((cube, matrices))
}

/// For cubes whose faces on this axis are independent.
fn along(axis: usize, from: &Cube<BigInt>, to: &Cube<BigInt>) -> Result<Option<Witness>> {
    let (mut from, mut to, mut there, mut back) =
        (from.clone(), to.clone(), identity(), identity());
    let others = [(axis + 1) % 3, (axis + 2) % 3];
    for i in others {
        let form = reduced(&to.form(i)?, Some(&mut back[i]))?;
        let Some(matrix) = from.form(i)?.equivalence(&form)? else { return Ok(None) };
        there[i] = binary::Substitution(matrix);
        (from, to) = (from.under(i, &there[i]), to.under(i, &back[i]));
    }
    let Some(path) = path_between_spans(axis, others, &from, &to)? else { return Ok(None) };
    for i in others {
        from = from.under(i, &path[i]);
        there[i] = there[i].then(&path[i])?;
    }
    there[axis] = substitution(&combination(&from.slicing(axis).into(), &to.slicing(axis).into())?);
    undo(there, &back).map(Some)
}

/// Automorphs of the other two forms that make the faces of `from` span what those of `to` do.
fn path_between_spans(
    axis: usize,
    others: [usize; 2],
    from: &Cube<BigInt>,
    to: &Cube<BigInt>,
) -> Result<Option<Witness>> {
    let (start, goal) = (span(from, axis)?, span(to, axis)?);
    if start == goal {
        return Ok(Some(identity()));
    }
    let mut moves: Vec<(usize, Substitution)> = Vec::new();
    for i in others {
        moves.extend(automorphs(&from.form(i)?)?.into_iter().map(|matrix| (i, matrix)));
    }
    // Breadth first. Each span comes with the place of the one before it, and the move from there.
    let mut orbit: Vec<(Matrix<BigInt>, usize, usize)> = vec![(start.clone(), 0, 0)];
    let (mut seen, mut at) = (HashSet::from([start]), 0);
    while orbit[at].0 != goal {
        for (index, (i, matrix)) in moves.iter().enumerate() {
            let next = span(&Cube::with_slicing(axis, &orbit[at].0).under(*i, matrix), axis)?;
            if seen.insert(next.clone()) {
                orbit.push((next, at, index));
            }
        }
        within_limit(
            "the number of classes that the automorphs of the cube's forms reach",
            orbit.len() as u128,
            limits::CUBE_ORBIT,
        )?;
        at += 1;
        if at == orbit.len() {
            return Ok(None);
        }
    }
    let places: Vec<usize> =
        std::iter::successors(Some(at), |&at| Some(orbit[at].1)).take_while(|&at| at > 0).collect();
    let mut products: [Product; 3] = Default::default();
    for (i, matrix) in places.iter().rev().map(|&at| &moves[orbit[at].2]) {
        products[*i].push(matrix.clone())?;
    }
    let [first, second, third] = products.map(Product::finish);
    Ok(Some([first?, second?, third?]))
}
