fn main() {
    let _ = algebra::det::<f64>(&[[1.0]]);
    let _ = algebra::det::<u32>(&[[1]]);
}
