\\ PARI's side of the comparisons. Each answer is one line.

answer(question) = print(iferr(question(), error, errname(error)));

\\ The entries of the Hermite form of the columns of M, column by column.
hermite(M) = my(H = mathnf(M)); if(#H, Vec(concat(Vec(H))), []);

\\ The squared minimum and the number of minimal vectors, for a positive semidefinite Gram matrix.
\\ The zero lattice gives [].
minimum(G) =
{
  my(rank = matrank(G), scale, U, bound, norms, least);
  if(rank == 0, return([]));
  scale = content(G);
  G /= scale;
  \\ The first columns of the transform are a basis of the relations.
  if(rank < #G, U = mathnf(G, 1)[2][, #G - rank + 1 .. #G]; G = U~ * G * U);
  U = qflllgram(G);
  G = U~ * G * U;
  \\ Floating point only proposes candidates, within a bound that has room for rounding.
  localbitprec(256 + 4 * exponent(G));
  bound = vecmin(vector(rank, i, G[i, i])) * (1 + 2.^-20);
  norms = [v~ * G * v | v <- Vec(qfminim(G * 1., bound, , 2)[3])];
  least = vecmin(norms);
  [least * scale, 2 * #[n | n <- norms, n == least]];
}
