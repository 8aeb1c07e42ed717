package soundness

import (
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

var formulas = flag.Int("formulas", 300, "how many random formulas to simplify")

// integer returns an integer in the given indices, which is often negative.
func (r maker) integer(indices []string) string {
	name := r.pick(append([]string{"n", "n", "m"}, indices...)...)
	return fill(r.pick("$1", "$1", "$1+$2", "$1-$2", "$2-$1", "2*$1", "n-$1", "$2"), name, r.small())
}

// wild returns a formula with no regard for where it has a value.
func (r maker) wild(depth int, indices, reals []string) string {
	if depth == 0 {
		return r.pick(r.pick(reals...), r.pick(reals...), r.integer(indices), r.count(), fill("$1-$2", r.pick(reals...), r.pick("1", "a", "n")))
	}
	part := func() string { return r.wild(r.IntN(depth), indices, reals) }
	switch name := string("ijkl"[len(indices)%4]); r.IntN(12) {
	case 0, 1:
		body := r.wild(depth-1, append(indices[:len(indices):len(indices)], name), append(reals[:len(reals):len(reals)], name))
		return "sum(" + body + "," + name + "," + r.pick("0", "1", r.integer(indices)) + "," + r.pick(r.integer(indices), r.integer(indices), "n", "inf") + ")"
	case 2:
		body := r.wild(depth-1, indices, append(reals[:len(reals):len(reals)], "u", "u", "u"))
		return fill("integrate($1,u,$2,$3)", body, r.pick("0", "1", "a", "-1"), r.pick("x", "1", "2", "inf"))
	case 3, 4:
		return fill(r.pick("($1^$2)", "($1^$2)", "$1*factorial($2)", "$1/factorial($2)", "binomial($1,$2)", "$1*((-1)^$2)"), part(), r.integer(indices))
	case 5, 6:
		return fill(r.pick("abs($1)", "sqrt($1)", "sqrt(($1^2))", "exp($1)", "exp(-$1)", "log($1)", "sin($1)", "cos(pi*$1)", "heaviside($1)", "($1^2)"), r.wild(depth-1, indices, reals))
	}
	return fill(r.pick("$1+$2", "$1-$2", "$1*$2", "$1*$2", "$1/$2"), r.wild(depth-1, indices, reals), part())
}

// bracketed writes a tree for Go's parser, or returns false if the naive evaluator has no rule for it.
func bracketed(e *exprtree.Expr) (text string, ok bool) {
	var args []string
	for _, arg := range e.Args() {
		if text, ok = bracketed(arg); !ok {
			return "", false
		}
		args = append(args, text)
	}
	switch op := e.Op(); op {
	case exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Infinity:
		return e.String(), true
	case exprtree.Add, exprtree.Mul, exprtree.Div, exprtree.Pow:
		if op == exprtree.Div && e.Arg(1).Op() == exprtree.Mul { // 1/(a·n!) is 0 where 1/n! is
			args = args[:1]
			for _, factor := range e.Arg(1).Args() {
				text, _ = bracketed(factor)
				args = append(args, text)
			}
		}
		return "(" + strings.Join(args, map[exprtree.Op]string{exprtree.Add: "+", exprtree.Mul: "*", exprtree.Div: "/", exprtree.Pow: "^"}[op]) + ")", true
	case exprtree.Neg:
		return "(-" + args[0] + ")", true
	case exprtree.Sum:
		return "sum(" + args[0] + "," + e.Name() + "," + args[1] + "," + args[2] + ")", true
	case exprtree.Factorial:
		return "factorial(" + args[0] + ")", true
	}
	name, _, _ := strings.Cut(e.String(), "(")
	return name + "(" + strings.Join(args, ",") + ")", analytic[name] != nil || name == "heaviside"
}

// TestRandomFormulas has no claims that are true by construction. It sets a random formula
// equal to each branch of its own simplification, which is true at best in general.
func TestRandomFormulas(t *testing.T) {
	count, judged := *formulas, 0
	if testing.Short() {
		count /= 4
	}
	for seed := *first; seed < *first+count; seed++ {
		r := maker{rand.New(rand.NewPCG(uint64(seed), 2))}
		formula := r.wild(2+r.IntN(3), nil, []string{"a", "x"})
		s, err := identities.Simplify(t.Context(), formula, identities.Options{Assume: []string{"n integer>=1", "m integer>=1"}})
		if err != nil {
			if !errors.Is(err, identities.ErrOutOfReach) || strings.Contains(err.Error(), "internal") {
				t.Errorf("seed %d: %s: %v", seed, formula, err)
			} else if tr := newTrial(r, claim{formula, "0"}); strings.HasPrefix(err.Error(), "undefined") && tr.hasValues() {
				t.Errorf("seed %d: %s has values, but is %v", seed, formula, err)
			}
			continue
		}
		answers := []*exprtree.Expr{s.Formula}
		if s.Formula.Op() == exprtree.Cases {
			answers = []*exprtree.Expr{s.Formula.Arg(1), s.Formula.Arg(len(s.Formula.Args()) - 1)}
		}
		for _, answer := range answers {
			text, ok := bracketed(answer)
			if !ok {
				continue
			}
			c := claim{formula, text}
			result := decide(t, c)
			heard, fault := newTrial(r, c).judge(result)
			if fault != "" {
				t.Errorf("seed %d: %s = %s is %v, but %s", seed, c.left, c.right, result.Verdict, fault)
			}
			if heard {
				judged++
			}
		}
	}
	if t.Logf("%d formulas, %d verdicts judged", count, judged); 2*judged < count {
		t.Error("too few verdicts were judged")
	}
}

// hasValues reports whether the left side has a value at every point tried. The reals are of either sign, and in general position.
func (tr trial) hasValues() bool {
	for range 12 {
		p := tr.somewhere(5 + tr.Int64N(5))
		p = p.with("m", whole(1+tr.Int64N(12))).with("a", p.eval(parse("a+1/7"))).with("x", p.eval(parse("x+1/11")))
		if _, ok := p.at(tr.left); !ok {
			return false
		}
	}
	return true
}
