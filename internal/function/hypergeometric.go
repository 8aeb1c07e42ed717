package function

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.org/verify/exprtree"
)

// MostParameters bounds each list of a hypergeometric function's parameters.
const MostParameters = 9

// Hypergeometric returns the node of ₚF_q(upper; lower; z). Its name is hypPfQ, and its arguments are all of these in a row.
func Hypergeometric(upper, lower []node, z node) *exprtree.Expr {
	return exprtree.Named(exprtree.Call, HypergeometricName(len(upper), len(lower)), slices.Concat(upper, lower, []node{z})...)
}

// HypergeometricParts is the inverse of Hypergeometric. It is false for any other node.
func HypergeometricParts(e node) (upper, lower []*exprtree.Expr, z *exprtree.Expr, ok bool) {
	p, q, ok := HypergeometricShape(e.Name())
	if args := e.Args(); ok && e.Op() == exprtree.Call && len(args) == p+q+1 {
		return args[:p:p], args[p : p+q : p+q], args[p+q], true
	}
	return nil, nil, nil, false
}

// HypergeometricName returns the name of ₚF_q.
func HypergeometricName(p, q int) string { return "hyp" + strconv.Itoa(p) + "f" + strconv.Itoa(q) }

// HypergeometricShape returns p and q, if a word is the name of ₚF_q.
func HypergeometricShape(name string) (p, q int, ok bool) {
	if len(name) != len("hyp2f1") || !strings.HasPrefix(name, "hyp") || name[4] != 'f' {
		return 0, 0, false
	}
	p, q = int(name[3]-'0'), int(name[5]-'0')
	return p, q, p <= MostParameters && q <= MostParameters
}

var hypergeometricRecords [MostParameters + 1][MostParameters + 1]struct {
	sync.Once
	*Function
}

// hypergeometric returns the record of ₚF_q, which is written when it is first needed.
func hypergeometric(p, q int) *Function {
	record := &hypergeometricRecords[p][q]
	record.Do(func() { record.Function = hypergeometricRecord(p, q) })
	return record.Function
}

// hypergeometricRecord writes the record of ₚF_q, whose parameters are a1, a2, … and b1, b2, ….
func hypergeometricRecord(p, q int) *Function {
	upper, lower := numbered("a", p), numbered("b", q)
	params := slices.Concat(upper, lower)
	// over writes the product of the upper parameters over that of the lower ones, each in a pattern.
	over := func(pattern string) (ratio Formula) {
		for i, name := range params {
			ratio += Formula(map[bool]string{true: "*", false: "/"}[i < p] + strings.ReplaceAll(pattern, "#", name))
		}
		return ratio
	}
	name, raised := HypergeometricName(p, q), strings.Join(append(slices.Clip(params), "z"), " + 1, ")
	f := &Function{
		Name:    name,
		Enclose: func(c *context, x ...value) value { return c.Hypergeometric(x[:p], x[p:p+q], x[p+q]) },
		Facts: Facts{
			Params:   strings.Join(append(slices.Clip(params), "z"), " "),
			Partials: append(make(formulas, p+q), Formula(name+"("+raised+")")+over("#")),
			Equation: hypergeometricEquation(upper, lower),
			Reduce:   func(args ...node) node { return reduceHypergeometric(args[:p], args[p:p+q], args[p+q]) },
		},
	}
	for _, b := range lower {
		f.Poles = append(f.Poles, isGammaPole(b))
	}
	if p > q {
		f.Poles, f.Cuts, f.Real = append(f.Poles, "z = 1"), formulas{fromOne}, formulas{"z <= 1"}
	}
	if p <= q+1 {
		f.NearZero.Term = "z^k/k!" + over("rf(#, k)")
	} else {
		for _, a := range upper {
			f.Domain = append(f.Domain, isGammaPole(a))
		}
	}
	const confluentTail = "gamma(b1)/gamma(a1)*exp(z)*rf(b1 - a1, k)*rf(1 - a1, k)/k!*z^(a1 - b1 - k)"
	switch name {
	case "hyp0f1":
		f.Recurrences = []Recurrence{{In: "b1", Terms: formulas{"b1*(b1 + 1)", "-b1*(b1 + 1)", "-z"}}}
		f.Near = []Local{ // DLMF 10.16.9, 10.39.9
			exactly("inf", "", "gamma(b1)*z^((1 - b1)/2)*besseli(b1 - 1, 2*sqrt(z))"), exactly("-inf", "", "gamma(b1)*(-z)^((1 - b1)/2)*besselj(b1 - 1, 2*sqrt(-z))"),
		}
	case "hyp1f1":
		f.Recurrences = []Recurrence{
			{In: "a1", Terms: formulas{"b1 - a1 - 1", "2*a1 + 2 - b1 + z", "-a1 - 1"}},
			{In: "b1", Terms: formulas{"b1*(b1 + 1)", "-(b1 + 1)*(b1 + z)", "z*(b1 + 1 - a1)"}},
		}
		f.Near = []Local{ // DLMF 13.7.1, 13.2.39
			series("inf", "re(a1) > 0", "", confluentTail), series("inf", "sin(pi*a1) != 0", "", confluentTail), exactly("-inf", "re(b1) > 0", "exp(z)*hyp1f1(b1 - a1, b1, -z)"),
		}
	case "hyp2f1":
		f.Near = []Local{ // DLMF 15.8.4, 15.8.10, 15.8.1
			exactly("1", "re(b1) > 0 & sin(pi*(b1 - a1 - a2)) != 0", "gamma(b1)*(gamma(b1 - a1 - a2)/(gamma(b1 - a1)*gamma(b1 - a2))*hyp2f1(a1, a2, a1 + a2 - b1 + 1, 1 - z)"+
				" + gamma(a1 + a2 - b1)/(gamma(a1)*gamma(a2))*(1 - z)^(b1 - a1 - a2)*hyp2f1(b1 - a1, b1 - a2, b1 - a1 - a2 + 1, 1 - z))"),
			series("1", "b1 = a1 + a2", "", "gamma(b1)/(gamma(a1)*gamma(a2))*rf(a1, k)*rf(a2, k)/k!^2*(1 - z)^k"+
				"*(2*digamma(k + 1) - digamma(a1 + k) - digamma(a2 + k) - log(1 - z))"),
			exactly("-inf", "re(b1) > 0", "(1 - z)^(-a1)*hyp2f1(a1, b1 - a2, b1, z/(z - 1))"),
		}
		f.Recurrences = []Recurrence{
			{In: "a1", Terms: formulas{"b1 - a1 - 1", "2*a1 + 2 - b1 + (a2 - a1 - 1)*z", "(a1 + 1)*(z - 1)"}},
			{In: "a2", Terms: formulas{"b1 - a2 - 1", "2*a2 + 2 - b1 + (a1 - a2 - 1)*z", "(a2 + 1)*(z - 1)"}},
			{In: "b1", Terms: formulas{"b1*(b1 + 1)*(z - 1)", "(b1 + 1)*(b1 - (2*b1 + 1 - a1 - a2)*z)", "(b1 + 1 - a1)*(b1 + 1 - a2)*z"}},
		}
		f.Identities = []Identity{{"z = 1 & re(b1 - a1 - a2) > 0", "gamma(b1)*gamma(b1 - a1 - a2)/(gamma(b1 - a1)*gamma(b1 - a2))"}}
	}
	return completed([]*Function{f})[0]
}

func numbered(letter string, n int) (names []string) {
	for i := range n {
		names = append(names, letter+strconv.Itoa(i+1))
	}
	return names
}

// hypergeometricEquation expands ∏(θ + b)·D = ∏(θ + a), where D = d/dz and θ = z·D, by θ·zʲDʲ = j·zʲDʲ + zʲ⁺¹Dʲ⁺¹.
// A coefficient is a sum over the ways through the factors, whose number doubles with each, so a long list gets no equation.
func hypergeometricEquation(upper, lower []string) formulas {
	const longest = 5
	if max(len(upper), len(lower)) > longest {
		return nil
	}
	expand := func(params []string) []string { // the coefficients of zʲDʲ
		coefs := []string{"1"}
		for _, name := range params {
			next := make([]string, len(coefs)+1)
			for j, coef := range coefs {
				next[j], next[j+1] = strings.TrimPrefix(next[j]+" + ("+name+" + "+strconv.Itoa(j)+")*("+coef+")", " + "), coef
			}
			coefs = next
		}
		return coefs
	}
	equation := slices.Repeat(formulas{"0"}, max(len(upper)+1, len(lower)+2))
	for j, coef := range expand(lower) {
		equation[j+1] += Formula(" + (" + coef + ")*z^" + strconv.Itoa(j))
	}
	for j, coef := range expand(upper) {
		equation[j] += Formula(" - (" + coef + ")*z^" + strconv.Itoa(j))
	}
	return equation
}
