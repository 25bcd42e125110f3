use algebra::ExteriorPower;

#[derive(ExteriorPower)]
#[exterior(n = 3, k = 4)]
struct DegreeTooLarge<R>([R; 0]);

#[derive(ExteriorPower)]
#[exterior(n = 4, k = 2)]
struct WrongLength<R>([R; 5]);

#[derive(ExteriorPower)]
struct NoAttribute<R>([R; 6]);

#[derive(ExteriorPower)]
#[exterior(n = 4)]
struct NoDegree<R>([R; 6]);

#[derive(ExteriorPower)]
#[exterior(n = 4, degree = 2)]
struct UnknownKey<R>([R; 6]);

#[derive(ExteriorPower)]
#[exterior(n = 20, k = 10)]
struct TooManyCoordinates<R>([R; 184756]);

#[derive(ExteriorPower)]
#[exterior(n = 4, k = 2)]
struct NoArray<R>(Vec<R>);

fn main() {}
