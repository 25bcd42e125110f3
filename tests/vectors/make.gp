\\ Writes the .txt files beside this one. From this folder: rm *.txt; gp -q make.gp < /dev/null
default(parisize, 10^8);
setrand(1);
emit(file, row) = write(file, strjoin(row, " "));
entries(m) = concat(concat([[]], [m[i,] | i <- [1..matsize(m)[1]]]));
signed(bits) = random(2^(bits+1)) - 2^bits;

\\ m, n, a matrix, its row Hermite form. PARI's is by columns, from the other corner.
flip(m) = my([r, c] = matsize(m)); matrix(c, r, j, i, m[r+1-i, c+1-j]);
{
for(t = 1, 40,
  my(m = 1 + random(6), n = 1 + random(6), bits = [2, 5, 16, 40][t % 4 + 1], x = matrix(m, n, i, j, signed(bits)));
  emit("hermite.txt", concat([[m, n], entries(x), entries(flip(mathnf(flip(x))))])));
}

\\ A prime form of discriminant D, raised to a large power.
someform(D) = {
  my(p = 3);
  until(kronecker(D, p) == 1, p = nextprime(3 + random(2000)));
  qfbpow(qfbprimeform(D, p), 1 + random(2^40) * (1 + sqrtint(abs(D))));
}
somediscriminant(bits, residue) = -(2^(bits-1) + 4 * random(2^(bits-3)) + (4 - residue) % 4);

\\ f, g, their composite, an exponent, that power of f.
{
foreach(concat([[6..34], [58..68], [116..132], [190, 192, 194, 254, 256, 258, 384, 512, 1024, 2048]]), bits,
  foreach([0, 1], residue,
    my(D = somediscriminant(bits, residue), f = someform(D), g = someform(D), e = signed(70));
    emit("composition.txt", concat([Vec(f), Vec(g), Vec(qfbcomp(f, g)), [e], Vec(qfbpow(f, e))]))));
}

\\ D, the invariants of its class group. The listed ones have high rank, or a large conductor.
{
my(special = [-3321607, -11199, -12451, -63499, -4 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41,
  -653329427, -258559351511807, -3 * 2^40, -4 * 3^30, -163 * 1000003^2, -7 * 1009^2 * 1013^2, -4 * 101^8, -3 * (2^31 - 1)^2]);
foreach(concat(special, concat([[somediscriminant(bits, r) | r <- [0, 1]] | bits <- concat([16..66], [72, 80])])), D,
  emit("structure.txt", concat([D], quadclassunit(D).cyc)));
}

\\ A fundamental D > 0, the invariants of its narrow class group.
{
foreach(concat([136, 229, 32009, 4 * 3 * 5 * 7 * 11 * 13 * 17], [quaddisc(2^bits + random(2^bits)) | bits <- [10..32]]), D,
  emit("narrow.txt", concat([D], bnfnarrow(bnfinit(quadpoly(D)))[2])));
}
