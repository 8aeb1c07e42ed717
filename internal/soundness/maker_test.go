package soundness

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
)

// A claim is two formulas in the integers n ≥ 1 and m ≥ 1, the reals a, b, x, s and t, and any function f.
type claim struct{ left, right string }

// A maker makes claims that are true by construction.
type maker struct{ *rand.Rand }

func (r maker) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// fill puts the arguments, in brackets, for $1, $2 and so on.
func fill(pattern string, args ...string) string {
	var pairs []string
	for i, arg := range args {
		pairs = append(pairs, "$"+strconv.Itoa(i+1), "("+arg+")")
	}
	return strings.NewReplacer(pairs...).Replace(pattern)
}

func both(left, right string, args ...string) claim {
	return claim{fill(left, args...), fill(right, args...)}
}

// at puts a value for the # of a term.
func at(term, value string) string { return strings.ReplaceAll(term, "#", "("+value+")") }

func (r maker) small() string { return r.pick("0", "1", "2", "3") }
func (r maker) count() string { return r.pick("1", "2", "3") }

// term returns a summand in #, which has a value for # ≥ 0. Its inner sums use the given indices.
func (r maker) term(indices ...string) string {
	var factors []string
	for range 1 + r.IntN(3) {
		factors = append(factors, fill(r.pick(
			"#", "(#+$1)", "(#^2)", "(n-#)", "(a*#+$2)", "(x^#)", "(2^#)", "((-1)^#)", "((a*x)^(#+$1))", "(1/factorial(#))", "(1/factorial(#-$1))",
			"factorial(#+$1)", "(1/(#+$2))", "(1/(2*#+1))", "f(#)", "f(#+$1)", "f(n-#)", "((x^#)/factorial(#))", "binomial(#+$1,$2)",
		), r.small(), r.count()))
	}
	if len(indices) > 0 && r.IntN(4) == 0 {
		j := indices[0]
		factors = append(factors[:1], fmt.Sprintf("sum(%s,%s,%s)", at(r.term(indices[1:]...), j), j, r.pick("0,#", "0,#-1", "1,#+1", "#,n", "2,#", "0,n-#")))
	}
	return strings.Join(factors, "*")
}

// rewrite returns Σ_{k=lo}^{hi} term in another way. The range is at worst just empty.
func (r maker) rewrite(term, lo, hi string) string {
	sum := func(index, lo, hi string) string { return fmt.Sprintf("sum(%s,k,%s,%s)", at(term, index), lo, hi) }
	c := r.count()
	switch r.IntN(7) {
	case 0:
		return sum("k-"+c, lo+"+"+c, hi+"+"+c)
	case 1:
		return sum(hi+"-k", "0", hi+"-"+lo)
	case 2:
		return sum("k", lo, hi+"+1") + "-" + at(term, hi+"+1")
	case 3:
		return at(term, lo) + "+" + sum("k", lo+"+1", hi+"+1") + "-" + at(term, hi+"+1")
	case 4:
		return sum("k", lo, hi+"+m") + "-" + sum("k", hi+"+1", hi+"+m")
	case 5: // by parts
		return fmt.Sprintf("(%s+1-%s)*%s-sum((k+1-%s)*(%s-%s),k,%s,%s)", hi, lo, at(term, hi+"+1"), lo, at(term, "k+1"), at(term, "k"), lo, hi)
	}
	return sum("k", lo, hi)
}

func (r maker) sums() claim {
	term, lo, hi := r.term("i", "j"), r.pick("0", "1"), r.pick("n", "n-1", "n+1", "n+2", "2*n", "n+m")
	switch r.IntN(6) {
	case 0:
		return claim{fmt.Sprintf("sum(%s-%s,k,%s,%s)", at(term, "k+1"), at(term, "k"), lo, hi), at(term, hi+"+1") + "-" + at(term, lo)}
	case 1:
		return both("sum($1*sum($2,l,$3,k),k,$3,$4)", "sum($2*sum($1,k,l,$4),l,$3,$4)", at(r.term(), "k"), at(r.term(), "l"), lo, hi)
	case 2:
		term = r.term()
		return both("sum(sum($1,l,0,k-$3),k,0,$4)", "sum(($4-k-$3+1)*$2,k,0,$4-$3)", at(term, "l"), at(term, "k"), r.small(), hi)
	}
	return claim{r.rewrite(term, lo, hi), r.rewrite(term, lo, hi)}
}

func (r maker) binomials() claim {
	c, z := r.small(), r.pick("x", "2", "a*x", "-3", "1/2", "1")
	return []claim{
		both("sum(binomial(n,k)*binomial(k,$1)*($2^k),k,0,n+$1)", "binomial(n,$1)*($2^$1)*((1+$2)^(n-$1))", c, z),
		both("sum(binomial(n+$1,k)*($2^k)*(b^(n+$1-k)),k,0,n+$1)", "(($2+b)^(n+$1))", c, z),
		both("sum(binomial($2,k)*binomial($3,n+$1-k),k,0,n+$1)", "binomial($2+$3,n+$1)", c, r.pick("m", "n", "a", "3"), r.pick("m", "n", "b", "n+1")),
		both("sum(binomial(k+$1,$2),k,0,n)", "binomial(n+$1+1,$2+1)-binomial($1,$2+1)", c, r.pick("m", "2", "m+1")),
		both("sum(((-1)^k)*binomial($2,k),k,0,n+$1)", "((-1)^(n+$1))*binomial($2-1,n+$1)", c, r.pick("m", "a", "n", "2*n")),
		both("sum(binomial(n,k)*($2^(k+1))/(k+1),k,0,n+$1)", "(((1+$2)^(n+1))-1)/(n+1)", c, z),
		both("gamma_upper(n+$1,$2)", "factorial(n+$1-1)*exp(-$2)*sum(($2^k)/factorial(k),k,0,n+$1-1)", c, z),
		both("gamma_lower(n+$1+1,$2)", "(n+$1)*gamma_lower(n+$1,$2)-($2^(n+$1))*exp(-$2)", c, z),
	}[r.IntN(8)]
}

func (r maker) series() claim {
	c, z, from := r.small(), r.pick("x", "1/2", "-1/3", "x/2", "a*x", "0.25"), r.pick("0", "1", "2", "n", "n+1")
	term := fill(r.pick("(#+$1)*($2^#)", "(#^2)*($2^#)/factorial(#)", "($2^#)/(#+1)", "($2^#)*cos(#*b)"), c, r.pick("1/2", "-1/3", "0.25"))
	return []claim{
		both("sum(($2^(k+$1)),k,$3,inf)", "($2^($3+$1))/(1-$2)", c, z, from),
		both("sum(binomial(k,$1)*($2^k)/factorial(k),k,0,inf)", "($2^$1)*exp($2)/factorial($1)", r.pick(c, "n"), z),
		both("sum(($1^k)/factorial(k),k,$2,inf)", "exp($1)-sum(($1^k)/factorial(k),k,0,$2-1)", z, from),
		both("sum(binomial(k+$1,k)*($2^k),k,0,inf)", "1/((1-$2)^($1+1))", r.pick(c, "n"), z),
		both("sum($1-$2,k,$3,inf)", "$4", at(term, "k"), at(term, "k+1"), from, at(term, from)),
	}[r.IntN(5)]
}

// smooth returns a function of #, and its derivative by the product rule.
func (r maker) smooth() (f, slope string) {
	f, slope = "1", "0"
	pairs := [][2]string{
		{"#", "1"}, {"(#^2)", "2*#"}, {"((#+$1)^3)", "3*((#+$1)^2)"}, {"exp($2*#)", "$2*exp($2*#)"},
		{"sin($2*#+$1)", "$2*cos($2*#+$1)"}, {"cos($2*#)", "(-$2)*sin($2*#)"}, {"cosh($2*#)", "$2*sinh($2*#)"},
	}
	for range 1 + r.IntN(3) {
		pair := pairs[r.IntN(len(pairs))]
		g := both(pair[0], pair[1], r.small(), r.pick("1", "2", "-1", "a", "0.5", "b"))
		f, slope = f+"*"+g.left, "("+slope+")*"+g.left+"+"+f+"*"+g.right
	}
	return f, slope
}

func (r maker) calculus() claim {
	f, slope := r.smooth()
	lo, hi := r.pick("0", "1", "-1", "b"), r.pick("x", "2", "pi", "x+1")
	switch r.IntN(8) {
	case 0:
		return both("diff($1,x)", "$2", at(f, "x"), at(slope, "x"))
	case 1:
		return both("integrate($2,x)", "$1+$3", at(f, "x"), at(slope, "x"), r.small())
	case 2:
		return both("integrate(($1+(u+5)*($2-$3*$1))*exp(-$3*u),u,$4,inf)", "-($4+5)*$5*exp(-$3*$4)", at(f, "u"), at(slope, "u"), r.pick("s", "7", "8"), lo, at(f, lo))
	case 3:
		pair := [][2]string{{"log(#)", "1/#"}, {"#*log(#)", "log(#)+1"}, {"1/#", "-1/(#^2)"}, {"sqrt(#)", "1/(2*sqrt(#))"}, {"(#^n)*log(#)", "(#^(n-1))*(n*log(#)+1)"}}[r.IntN(5)]
		return both("integrate($1,u,$2,x)", "$3-$4", at(pair[1], "u"), "2", at(pair[0], "x"), at(pair[0], "2"))
	case 4:
		return both("integrate(((u^(n+$1))*$2+(n+$1)*(u^(n+$1-1)))*exp($2*u),u,0,x)", "(x^(n+$1))*exp($2*x)", r.small(), r.pick("a", "-1", "2", "-a*b"))
	case 5:
		return both("integrate($1*delta($2*u-$3),u,-4,5)", "$4/$2", at(f, "u"), "2", "1", at(f, "1/2"))
	case 6:
		return both(r.pick("integrate(abs(u-$1),u,$1,x)", "(x-$1)*sqrt(((x-$1)^2))/2", "integrate((2*heaviside(u-$1)-1)*(u-$1),u,$1,x)"), "(x-$1)*abs(x-$1)/2", r.pick("0", "1", "a"))
	}
	return both("integrate($1,u,$2,$3)", "$4-$5", at(slope, "u"), lo, hi, at(f, hi), at(f, lo))
}

// pair returns a function of #, and its transform in s.
func (r maker) pair() (f, transform string) {
	pair := [][2]string{
		{"exp(-$1*#)", "1/(s+$1)"}, {"(#^$3)*exp(-$1*#)", "factorial($3)/((s+$1)^($3+1))"},
		{"exp(-$1*#)*sin($2*#)", "$2/(((s+$1)^2)+($2^2))"}, {"exp(-$1*#)*cos($2*#)", "(s+$1)/(((s+$1)^2)+($2^2))"},
		{"sinh($2*#)", "$2/((s^2)-($2^2))"}, {"#*sin($2*#)", "2*$2*s/(((s^2)+($2^2))^2)"},
	}[r.IntN(6)]
	c := both(pair[0], pair[1], r.pick("0", "1", "-1", "0.5", "a", "2"), r.pick("1", "2", "b", "sqrt(2)", "1.5"), r.pick("1", "2", "3", "n"))
	return c.left, c.right
}

func (r maker) transforms() claim {
	f, first := r.pair()
	g, second := r.pair()
	delay := r.pick("1", "2", "0.5")
	return []claim{
		both("ilt($1+$5*$2,s,t)", "$3+$5*$4", first, second, at(f, "t"), at(g, "t"), r.count()),
		both("laplace($3-$4,t,s)", "$1-$2", first, second, at(f, "t"), at(g, "t")),
		both("ilt($1*$2,s,t)", "integrate($3*$4,u,0,t)", first, fill("1/(s+$1)", "b"), at(f, "u"), "exp(-b*(t-u))"),
		both("ilt(exp(-$3*s)*$1,s,t)", "heaviside(t-$3)*$2", first, at(f, "t-"+delay), delay),
		both("laplace(heaviside(t-$3)*$2,t,s)", "exp(-$3*s)*$1", first, at(f, "t-"+delay), delay),
		both("ilt($1/s,s,t)", "integrate($2,u,0,t)", first, at(f, "u")),
		both("laplace(diff($2,t),t,s)", "s*$1-$3", first, at(f, "t"), at(f, "0")),
	}[r.IntN(7)]
}

// site matches what a mutation may change: a whole number, a sign or a parameter.
var site = regexp.MustCompile(`[.\d]+|[-+]|\b[nmab]\b`)

// mutate makes one slip in a formula.
func (r maker) mutate(formula string) string {
	sites := site.FindAllStringIndex(formula, -1)
	if len(sites) == 0 || r.IntN(20) == 0 { // it goes wrong late, or only early
		return formula + r.pick("+binomial(n,9)", "+1/factorial(1-n)", "+sum(1,k,11,n)")
	}
	span := sites[r.IntN(len(sites))]
	old := formula[span[0]:span[1]]
	slip := map[string]string{"+": "-", "-": "+", "n": r.pick("m", "(n+1)", "(n-1)"), "m": "n", "a": "b", "b": "a"}[old]
	if x, err := strconv.ParseFloat(old, 64); err == nil {
		slip = fmt.Sprintf("(%v)", x+float64(2*r.IntN(2)-1))
	}
	return formula[:span[0]] + slip + formula[span[1]:]
}
