\\ The derive job in PARI/GP, with lambda = 1: FIRST=1 LAST=20 gp -q derive.gp
\\ A function is [its polynomial part, the factor of exp(-x), the factor of exp(x)].
default(parisizemax, 2^31);
first = eval(getenv("FIRST")); last = eval(getenv("LAST"));
taylor_exp = vector(last + 2, k, 1 / (k - 1)!);
partial(n) = if(n < 0, 0, Polrev(taylor_exp[1..n + 1]));

\\ If g*exp(-x) is an antiderivative of f[2]*exp(-x), then g' - g = f[2].
from_zero(f) =
{
  my(n = poldegree(f[2]) + 1, g = vector(n), above = 0);
  forstep(k = n, 1, -1, g[k] = above = k * above - polcoef(f[2], k - 1));
  [intformal(f[1], x) - above, Polrev(g), 0];
}

differing(P) =
{
  my(truth = from_zero(from_zero(from_zero([0, x^(P - 1) * taylor_exp[P], 0]))));
  my(moving = x^2 / 2 - P * x, pairs = P * (P + 1));
  my(short = pairs * partial(P - 1) - 2 * P * x * partial(P - 2) + x^2 * partial(P - 3));
  my(long = pairs * partial(P + 1) - 2 * P * x * partial(P + 1) + x^2 * partial(P + 1)
    + ((P - 1) * x^(P + 2) - x^(P + 3)) * taylor_exp[P + 2]);
  my(stray = if(P > 1, 4 * P * x^(P - 1) * taylor_exp[P - 1]));
  ([moving + pairs / 2, 0, -short / 2] - truth != 0)
    + ([moving - pairs / 2, -long / 2, 0] - truth != 0)
    + ([moving - pairs / 2, (stray - short) / 2, 0] - truth != 0);
}

print(sum(P = first, last, differing(P)));
quit
