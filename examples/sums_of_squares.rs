//! Ko and Mordell: a positive form in k ≤ 5 variables is a sum of k + 3 squares of linear forms.
//! In six variables E6 is a sum of no number of them.

use algebra::lattice::Lattice;

fn main() -> algebra::Result<()> {
    let space = |n: usize| Lattice::<i64>::named(&format!("Z{n}"));
    for text in [
        "[[7]]",
        "[[3,1],[1,5]]",
        "[[2,1,0],[1,4,1],[0,1,7]]",
        "[[2,1,1,1],[1,3,0,1],[1,0,5,2],[1,1,2,7]]",
    ] {
        let form = Lattice::new(&text.parse::<algebra::Matrix<i64>>()?)?;
        let n = form.dimension() + 3;
        let vectors = space(n)?.search().embedding(&form)?.expect("the theorem of Ko and Mordell");
        println!(
            "{text} is the Gram matrix of {vectors}, in {} ways.",
            space(n)?.search().count_embeddings(&form)?
        );
    }
    let e6 = Lattice::named("E6")?;
    for n in 6..=16 {
        assert_eq!(space(n)?.search().embedding(&e6)?, None);
    }
    println!("E6 lies in none of Z6, …, Z16.");
    Ok(())
}
