//! Embeddings and isometries.

use algebra::lattice::Lattice;
use algebra::{Matrix, Multivector, det, restrict};

use crate::common::*;
use crate::{naive_vectors, named, product, random_lattice, skewed};

fn naive_embeddings(lattice: &Lattice<i64>, target: &Matrix<i64>) -> Vec<Vec<Vec<i64>>> {
    let vectors = naive_vectors(lattice, *target.entries().iter().max().unwrap());
    target.rows().enumerate().fold(vec![vec![]], |systems, (j, row)| {
        let fits = |system: &Vec<Vec<i64>>, x: &Vec<i64>| {
            product(lattice, x, x) == row[j]
                && system.iter().zip(row).all(|(y, &g)| product(lattice, x, y) == g)
        };
        systems
            .iter()
            .flat_map(|system| {
                vectors
                    .iter()
                    .filter(|x| fits(system, x))
                    .map(|x| [&system[..], std::slice::from_ref(x)].concat())
            })
            .collect()
    })
}

#[test]
fn counts_agree_with_trying_every_vector() {
    let rng = &mut Rng::with_seed(1);
    let mut embedded = 0;
    for round in 0..300 {
        let lattice = if round % 3 == 0 {
            named(["Z3", "Z4", "D4", "A3"][round % 4])
        } else {
            random_lattice(rng, 2 + round % 3, 1)
        };
        let k = rng.usize(1..4);
        let target = random_lattice(rng, k, 1 + i64::from(k < 3));
        let all = naive_embeddings(&lattice, target.gram());
        let primitive =
            all.iter().filter(|x| Multivector::wedge(*x).unwrap().is_primitive()).count();
        let search = lattice.search();
        assert_eq!(
            (search.count_embeddings(&target), search.count_primitive_embeddings(&target)),
            (Ok(all.len().into()), Ok(primitive.into()))
        );
        let (any, primitive_one) =
            (search.embedding(&target).unwrap(), search.primitive_embedding(&target).unwrap());
        assert_eq!((any.is_some(), primitive_one.is_some()), (!all.is_empty(), primitive > 0));
        assert!(
            any.iter()
                .chain(&primitive_one)
                .all(|x| restrict(lattice.gram(), x).unwrap() == *target.gram())
        );
        assert!(primitive_one.iter().all(|x| Multivector::wedge(x).unwrap().is_primitive()));
        embedded += usize::from(any.is_some());
    }
    assert!(embedded > 80);
}

#[test]
fn pairs_in_e8_as_pari_counts_them() {
    let e8 = named("E8");
    for ([a, b, c], count) in [
        ([1, 1, 1], 13_440),
        ([1, 0, 1], 30_240),
        ([1, 1, 2], 138_240),
        ([2, 2, 2], 604_800),
        ([2, 0, 2], 1_239_840),
    ] {
        assert_eq!(
            e8.search().count_embeddings(&Lattice::new(&[[2 * a, b], [b, 2 * c]]).unwrap()),
            Ok(big(count))
        );
    }
    assert_eq!(e8.search().count_embeddings(&e8), Ok(big(696_729_600)));
}

#[test]
fn ko_and_mordell() {
    let rng = &mut Rng::with_seed(2);
    for k in (1..=5).flat_map(|k| [k; 12]) {
        let space = named(&format!("Z{}", k + 3));
        let form = loop {
            let mut gram = Matrix::<i64>::identity(k).unwrap();
            for (i, j) in (0..k).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                gram[i][j] = if i == j { rng.i64(1..12) } else { rng.i64(-3..4) };
                gram[j][i] = gram[i][j];
            }
            if let Ok(form) = Lattice::new(&gram) {
                break form;
            }
        };
        assert_eq!(
            restrict(space.gram(), &space.search().embedding(&form).unwrap().unwrap()).as_ref(),
            Ok(form.gram())
        );
    }
    for n in [6, 9, 12, 24] {
        assert_eq!(named(&format!("Z{n}")).search().embedding(&named("E6")), Ok(None));
    }
}

#[test]
fn correction_their_embeddings_need_not_be_primitive() {
    let (z4, eight) = (named("Z4"), Lattice::new(&[[8]]).unwrap());
    assert!(z4.search().embedding(&eight).unwrap().is_some());
    assert_eq!(z4.search().primitive_embedding(&eight), Ok(None));
    let large = Lattice::new(&[[1_000_000_000_007]]).unwrap();
    assert_eq!(
        restrict(z4.gram(), &z4.search().embedding(&large).unwrap().unwrap()).as_ref(),
        Ok(large.gram())
    );
}

#[test]
fn isometries_have_a_witness() {
    let rng = &mut Rng::with_seed(3);
    for lattice in [
        named("E8"),
        named("D8"),
        named("K12"),
        random_lattice(rng, 8, 2),
        random_lattice(rng, 8, 30),
    ] {
        let (left, right) = (skewed(&lattice, rng, 40, 8).0, skewed(&lattice, rng, 40, 8).0);
        let basis = left.search().isometry(&right).unwrap().unwrap();
        assert_eq!(
            (restrict(left.gram(), &basis).as_ref(), det(&basis).unwrap().unsigned_abs_ref()),
            (Ok(right.gram()), &1u8.into())
        );
    }
    assert_eq!(named("Z8").search().isometry(&named("E8")), Ok(None));
    assert_eq!(named("E8").search().isometry(&named("Z8")), Ok(None));
    assert_eq!(named("Z3").search().isometry(&named("Z2")), Ok(None));
}

fn diagonal(entries: &[i128]) -> Lattice<i128> {
    let mut gram = Matrix::identity(entries.len()).unwrap();
    entries.iter().enumerate().for_each(|(i, &entry)| gram[i][i] = entry);
    Lattice::new(&gram).unwrap()
}

#[test]
fn easy_questions_take_few_steps() {
    let embeds = |lattice: &[i128], target: &[i128]| {
        diagonal(lattice)
            .search()
            .budget(2_000_000)
            .embedding(&diagonal(target))
            .map(|x| x.is_some())
    };
    let threes = |rest: [i128; 2]| [&[1][..], &[3; 8], &rest].concat();
    assert_eq!(embeds(&threes([4, 25]), &threes([10, 10])), Ok(false));
    assert_eq!(embeds(&[3, 3, 3, 3, 10i128.pow(12)], &[10i128.pow(12)]), Ok(true));
    assert_eq!(embeds(&[1, 1, 10i128.pow(30)], &[10i128.pow(30) + 25]), Ok(true));
    let scaled = diagonal(&threes([4, 25]));
    assert_eq!(scaled.search().budget(2_000_000).count_embeddings(&scaled), Ok(big(40_320 << 11)));
    let e8 = named("E8");
    assert_eq!(e8.search().budget(100).embedding(&Lattice::new(&[[1001]]).unwrap()), Ok(None));
    assert_eq!(e8.search().budget(100).count_vectors(1001..=1001), Ok(0));
}
