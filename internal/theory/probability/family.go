package probability

// A family is all that is known of one kind of distribution. Its formulas are in the plain syntax,
// in its parameters and the value x. A test holds the parts of each record against each other.
type family struct {
	name       string
	parameters string
	integers   string // those of the parameters that are
	valid      string // the range of the parameters

	discrete bool
	from, to string // the ends of the support
	density  string // or mass, on the support

	// moment is E[X^k], or E[X(X−1)…(X−k+1)] if the family is discrete, for a whole k ≥ 1, of which h is the lower half.
	moment string
	// generating is E[exp(t·X)], or E[t^X] if the family is discrete, wherever that exists. It is given only where the prover may need it.
	generating string
	tail       string // if not all moments exist, the order from which they do not
	light      bool   // its tails fall faster than any exponential
	heavy      string // where its tails fall more slowly than any exponential, if that is ever so and all moments exist
	tame       bool   // its moments are polynomials in its parameters

	// logSlope is the derivative of log E[X^k] in k, and logVariance is the variance of log X. They are given where they need the digamma function.
	logSlope, logVariance string
	mirror                string // the distribution of 1 − X

	// It is the distribution of the formula value in a variable x with the distribution base.
	// That is another name for it if value is x, and else a substitution under which integrals are easier.
	base, value string

	// All of the family are one distribution, shifted by location and stretched by scale, if that is given.
	location, scale string

	// additive lists the parameters that add up in a sum of independent variables, whose other parameters are equal.
	additive string
}

var families = []family{
	{
		name: "Bernoulli", parameters: "p", valid: "0 <= p <= 1", discrete: true, from: "0", to: "1", density: "p^x*(1-p)^(1-x)",
		moment: "cases(k = 1, p, 0)", tame: true, base: "Binomial(1, p)", value: "x",
	},
	{
		name: "Binomial", parameters: "n p", integers: "n", valid: "n >= 0 & 0 <= p <= 1", discrete: true, from: "0", to: "n",
		density: "binomial(n, x)*p^x*(1-p)^(n-x)", moment: "product(n-j, j, 0, k-1)*p^k", generating: "(1 - p + p*t)^n", tame: true, additive: "n",
	},
	{
		name: "Poisson", parameters: "m", valid: "m >= 0", discrete: true, from: "0", to: "inf",
		density: "exp(-m)*m^x/x!", moment: "m^k", generating: "exp(m*(t-1))", tame: true, light: true, additive: "m",
	},
	{
		name: "Geometric0", parameters: "p", valid: "0 < p <= 1", discrete: true, from: "0", to: "inf",
		density: "p*(1-p)^x", moment: "k!*((1-p)/p)^k", base: "NegativeBinomial0(1, p)", value: "x",
	},
	{
		name: "Geometric1", parameters: "p", valid: "0 < p <= 1", discrete: true, from: "1", to: "inf",
		density: "p*(1-p)^(x-1)", moment: "k!*(1-p)^(k-1)/p^k", base: "NegativeBinomial1(1, p)", value: "x",
	},
	{
		name: "NegativeBinomial0", parameters: "r p", valid: "r > 0 & 0 < p <= 1", discrete: true, from: "0", to: "inf",
		density: "binomial(x+r-1, x)*p^r*(1-p)^x", moment: "product(r+j, j, 0, k-1)*((1-p)/p)^k",
		generating: "cases(abs(t)*(1-p) < 1, (p/(1 - (1-p)*t))^r)", additive: "r",
	},
	{
		name: "NegativeBinomial1", parameters: "r p", integers: "r", valid: "r >= 1 & 0 < p <= 1", discrete: true, from: "r", to: "inf",
		density: "binomial(x-1, r-1)*p^r*(1-p)^(x-r)", additive: "r", base: "NegativeBinomial0(r, p)", value: "x + r",
	},
	{
		name: "Hypergeometric", parameters: "N K n", integers: "N K n", valid: "0 <= K <= N & 0 <= n <= N", discrete: true, from: "0", to: "n",
		density: "binomial(K, x)*binomial(N-K, n-x)/binomial(N, n)", moment: "cases(N < k, 0, product((K-j)*(n-j)/(N-j), j, 0, k-1))",
	},
	{
		name: "DiscreteUniform", parameters: "a b", integers: "a b", valid: "a <= b", discrete: true, from: "a", to: "b", density: "1/(b-a+1)",
		moment: "(product(b+1-j, j, 0, k) - product(a-j, j, 0, k))/((k+1)*(b-a+1))", tame: true,
	},
	{
		name: "Uniform", parameters: "a b", valid: "a < b", from: "a", to: "b", density: "1/(b-a)",
		moment: "sum(a^j*b^(k-j), j, 0, k)/(k+1)", tame: true, location: "a", scale: "b-a",
	},
	{
		name: "Exponential", parameters: "r", valid: "r > 0", from: "0", to: "inf", density: "r*exp(-r*x)",
		moment: "k!/r^k", base: "Gamma(1, r)", value: "x", location: "0", scale: "1/r",
	},
	{
		name: "Gamma", parameters: "a r", valid: "a > 0 & r > 0", from: "0", to: "inf", density: "r^a*x^(a-1)*exp(-r*x)/gamma(a)",
		moment: "product(a+j, j, 0, k-1)/r^k", additive: "a", logSlope: "digamma(a+k) - log(r)", logVariance: "polygamma(1, a)",
	},
	{
		name: "Erlang", parameters: "n r", integers: "n", valid: "n >= 1 & r > 0", from: "0", to: "inf", density: "r^n*x^(n-1)*exp(-r*x)/(n-1)!",
		moment: "product(n+j, j, 0, k-1)/r^k", base: "Gamma(n, r)", value: "x",
	},
	{
		name: "InverseGamma", parameters: "a b", valid: "a > 0 & b > 0", from: "0", to: "inf", density: "b^a*x^(-a-1)*exp(-b/x)/gamma(a)",
		moment: "b^k/product(a-j, j, 1, k)", tail: "a", base: "Gamma(a, b)", value: "1/x",
		logSlope: "log(b) - digamma(a-k)", logVariance: "polygamma(1, a)",
	},
	{
		name: "ChiSquared", parameters: "n", valid: "n > 0", from: "0", to: "inf", density: "x^(n/2-1)*exp(-x/2)/(2^(n/2)*gamma(n/2))",
		moment: "product(n+2*j, j, 0, k-1)", tame: true, base: "Gamma(n/2, 1/2)", value: "x",
	},
	{
		name: "Beta", parameters: "a b", valid: "a > 0 & b > 0", from: "0", to: "1", density: "x^(a-1)*(1-x)^(b-1)*gamma(a+b)/(gamma(a)*gamma(b))",
		moment: "product((a+j)/(a+b+j), j, 0, k-1)", tame: true,
		logSlope: "digamma(a+k) - digamma(a+b+k)", logVariance: "polygamma(1, a) - polygamma(1, a+b)", mirror: "Beta(b, a)",
	},
	{
		name: "Normal", parameters: "m v", valid: "v > 0", from: "-inf", to: "inf", density: "exp(-(x-m)^2/(2*v))/sqrt(2*pi*v)",
		moment: "sum(binomial(k, 2*j)*m^(k-2*j)*v^j*(2*j)!/(2^j*j!), j, 0, h)", generating: "exp(m*t + v*t^2/2)", tame: true, light: true, additive: "m v", location: "m", scale: "sqrt(v)",
	},
	{
		name: "LogNormal", parameters: "m v", valid: "v > 0", from: "0", to: "inf", density: "exp(-(log(x)-m)^2/(2*v))/(x*sqrt(2*pi*v))",
		moment: "exp(k*m + k^2*v/2)", base: "Normal(m, v)", value: "exp(x)", heavy: "v > 0",
	},
	{
		name: "Laplace", parameters: "m b", valid: "b > 0", from: "-inf", to: "inf", density: "exp(-abs(x-m)/b)/(2*b)",
		moment: "sum(binomial(k, 2*j)*m^(k-2*j)*b^(2*j)*(2*j)!, j, 0, h)", tame: true, location: "m", scale: "b",
	},
	{
		name: "Pareto", parameters: "c a", valid: "c > 0 & a > 0", from: "c", to: "inf", density: "a*c^a/x^(a+1)",
		moment: "a*c^k/(a-k)", tail: "a",
	},
	{
		name: "Weibull", parameters: "c a", valid: "c > 0 & a > 0", from: "0", to: "inf", density: "a/c*(x/c)^(a-1)*exp(-(x/c)^a)",
		moment: "c^k*gamma(1+k/a)", base: "Exponential(1)", value: "c*x^(1/a)", heavy: "a < 1",
	},
	{
		name: "Rayleigh", parameters: "s", valid: "s > 0", from: "0", to: "inf", density: "x/s^2*exp(-x^2/(2*s^2))",
		moment: "s^k*2^(k/2)*gamma(1+k/2)", light: true, location: "0", scale: "s",
	},
	{
		name: "HalfNormal", parameters: "s", valid: "s > 0", from: "0", to: "inf", density: "sqrt(2/pi)/s*exp(-x^2/(2*s^2))",
		moment: "s^k*2^(k/2)*gamma((k+1)/2)/sqrt(pi)", light: true, location: "0", scale: "s",
	},
	{
		name: "Triangular", parameters: "a b c", valid: "a < b & a <= c <= b", from: "a", to: "b",
		density: "cases(x < c, 2*(x-a)/((b-a)*(c-a)), 2*(b-x)/((b-a)*(b-c)))",
		moment:  "2*sum(sum(a^i*b^j*c^(k-i-j), j, 0, k-i), i, 0, k)/((k+1)*(k+2))", tame: true,
	},
	{
		name: "Logistic", parameters: "m b", valid: "b > 0", from: "-inf", to: "inf", density: "exp(-(x-m)/b)/(b*(1 + exp(-(x-m)/b))^2)",
		moment: "m^k + sum(binomial(k, 2*j)*m^(k-2*j)*b^(2*j)*(2*j)!*(2 - 4^(1-j))*zeta(2*j), j, 1, h)", tame: true, location: "m", scale: "b",
	},
	{
		name: "Gumbel", parameters: "m b", valid: "b > 0", from: "-inf", to: "inf", density: "exp(-(x-m)/b - exp(-(x-m)/b))/b",
		tame: true, base: "Exponential(1)", value: "m - b*log(x)", location: "m", scale: "b",
	},
	{
		name: "FisherF", parameters: "m n", valid: "m > 0 & n > 0", from: "0", to: "inf",
		density: "gamma((m+n)/2)/(gamma(m/2)*gamma(n/2))*m^(m/2)*n^(n/2)*x^(m/2-1)*(m*x + n)^(-(m+n)/2)",
		moment:  "product((m+2*j)*n/(m*(n-2*j-2)), j, 0, k-1)", tail: "n/2",
	},
	{
		name: "Cauchy", parameters: "m b", valid: "b > 0", from: "-inf", to: "inf", density: "b/(pi*(b^2 + (x-m)^2))",
		generating: "exp(m*t - b*abs(t/%i))", tail: "1", additive: "m b", location: "m", scale: "b",
	},
	{
		name: "StudentT", parameters: "n", valid: "n > 0", from: "-inf", to: "inf",
		density: "gamma((n+1)/2)/(sqrt(n*pi)*gamma(n/2))*(1 + x^2/n)^(-(n+1)/2)",
		moment:  "cases(k = 2*h, product(n*(2*j-1)/(n-2*j), j, 1, h), 0)", tail: "n",
	},
}
