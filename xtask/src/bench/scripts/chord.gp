\\ The exact Lagrange matrix on chord-length nodes, in a tower of nested Mods.
\\ SQUARES holds the squared chord lengths, as a vector; their roots must be independent.
\\ The nodes are scaled to [0, 1] unless INTERVAL is `lengths`.
\\ With CHECK set to a CSV file, exits 42 if that matrix agrees to 100 digits.

squares = eval(getenv("SQUARES"));
n = #squares + 1;
t = varhigher("t");
names = vector(n - 1, i, varlower(Str("r", i)));

lagrange(roots) =
{
  my(nodes = vector(n), master, rows, powers_of_length);
  for (i = 2, n, nodes[i] = nodes[i - 1] + roots[i - 1]);
  master = vecprod([t - x | x <- nodes]);
  rows = vector(n, i, my(q = master \ (t - nodes[i])); Vec(q) * (1 / subst(q, t, nodes[i])));
  if (getenv("INTERVAL") == "lengths", return(rows));
  \\ Scaling the columns afterwards is over ten times faster than scaling the nodes first.
  powers_of_length = Vecrev(powers(nodes[n], n - 1));
  [vector(n, k, row[k] * powers_of_length[k]) | row <- rows];
}

agrees(rows, file) =
{
  localprec(1000);
  my(ours = substvec(rows, names, apply(sqrt, squares)));
  my(theirs = [eval(Str("[", line, "]")) | line <- readstr(file)]);
  normlp(ours - theirs) < 1e-100;
}

{
  my(rows = liftall(lagrange(vector(n - 1, i, Mod(names[i], names[i]^2 - squares[i])))));
  if (getenv("CHECK"), quit(if (agrees(rows, getenv("CHECK")), 42, 1)));
  foreach(rows, row, print(row));
  quit(0);
}
