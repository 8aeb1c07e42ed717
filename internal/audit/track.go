package audit

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/syntax"
	"example.org/verify/poly"
)

// A course is how a member stands to the start of its chain.
type course struct {
	right []*member // the first and the latest member that are known to equal the start
	slips []*link   // the refuted steps since then; with none, the member is right
}

// track compares each line of a run with its start, and finds the errors that reach its end.
// A step that is neither proved nor refuted starts the comparison afresh.
func (a *auditor) track(ctx context.Context, r *run) {
	if !slices.ContainsFunc(r.links, func(l *link) bool { return l.Verdict == identities.Refuted }) {
		return
	}
	courses := map[*member]course{}
	var last course
	for _, l := range r.links {
		if l.Verdict != identities.Proved && l.Verdict != identities.Refuted {
			continue
		}
		c, known := courses[l.left]
		if !known {
			a.blame(ctx, last)
			c = course{right: []*member{l.left}}
		}
		switch j := (&judge{ctx: ctx, auditor: a, link: l}); {
		case l.Verdict == identities.Proved && len(c.slips) > 0:
			l.Effect = Carries
		case l.Verdict == identities.Proved:
		case len(c.slips) == 0:
			l.Effect, c.slips = Introduces, []*link{l}
		case slices.ContainsFunc(c.right, j.returnsTo):
			l.Effect, c.slips = Mends, nil
		default:
			l.Effect, c.slips = Alters, append(slices.Clip(c.slips), l)
		}
		if len(c.slips) == 0 {
			c.right = []*member{c.right[0], l.right}
		}
		courses[l.right], last = c, c
	}
	a.blame(ctx, last)
}

func (j *judge) returnsTo(m *member) bool {
	s, _ := j.obey(sides{m.Expr, j.right.Expr}, j.formula)
	return !differs(s) && j.decide(s).Verdict == identities.Proved
}

// blame marks the slips of a course whose error is still there at its end.
//
// With the integers fixed, the error of a line is a sum of monomials. A slip reaches the end
// if it changed a monomial that stays in the error from there on.
func (a *auditor) blame(ctx context.Context, c course) {
	if len(c.slips) == 1 {
		c.slips[0].Reaches = true
		return
	}
	var total node = exprtree.Int(0)
	errs := []map[string]poly.Rat{{}}
	for _, l := range c.slips {
		total = exprtree.New(exprtree.Add, total, sides{l.Left, l.Right}.both())
		values := map[string]node{}
		for _, name := range counts(sides{c.slips[0].Left, c.slips[len(c.slips)-1].Right}.both()) {
			values[name] = exprtree.Int(6 + len(name)%2 + int(name[0])%3)
		}
		simple, err := identities.Assumptions{}.Simplify(ctx, total.Subst(values))
		if err != nil {
			for _, l := range c.slips {
				l.Reaches = true
			}
			return
		}
		total = simple.Formula
		errs = append(errs, monomials(total))
	}
	lasting := maps.Clone(errs[len(errs)-1])
	for i, l := range slices.Backward(c.slips) {
		for term := range lasting {
			l.Reaches = l.Reaches || errs[i+1][term].Cmp(errs[i][term]) != 0
			if errs[i][term].IsZero() {
				delete(lasting, term)
			}
		}
	}
}

// A monomial is a coefficient with the power of each factor.
type monomial struct {
	coefficient poly.Rat
	powers      map[string]int
}

// monomials multiplies e out, and returns the coefficient of each product.
func monomials(e node) map[string]poly.Rat {
	out := map[string]poly.Rat{}
	for _, m := range multiplyOut(e, 1) {
		var parts []string
		for _, factor := range slices.Sorted(maps.Keys(m.powers)) {
			if m.powers[factor] != 0 {
				parts = append(parts, factor+"^"+strconv.Itoa(m.powers[factor]))
			}
		}
		text := strings.Join(parts, " ")
		if out[text] = out[text].Add(m.coefficient); out[text].IsZero() {
			delete(out, text)
		}
	}
	return out
}

// multiplyOut returns the monomials of e, or with power −1 those of 1/e.
func multiplyOut(e node, power int) []monomial {
	const most = 2000
	x, isNumber := e.Rat()
	switch op := e.Op(); {
	case isNumber && power == 1:
		return []monomial{{x, nil}}
	case isNumber && !x.IsZero():
		return []monomial{{poly.Int(1).Quo(x), nil}}
	case op == exprtree.Neg:
		return times(multiplyOut(exprtree.Int(-1), 1), multiplyOut(e.Arg(0), power))
	case op == exprtree.Add && power == 1:
		var terms []monomial
		for _, term := range e.Args() {
			terms = append(terms, multiplyOut(term, 1)...)
		}
		return terms
	case op == exprtree.Div || op == exprtree.Mul:
		terms := []monomial{{poly.Int(1), nil}}
		for i, factor := range e.Args() {
			if op == exprtree.Div && i == 1 {
				power = -power
			}
			more := multiplyOut(factor, power)
			if len(terms)*len(more) > most {
				more = []monomial{{poly.Int(1), map[string]int{syntax.Plain(factor): power}}}
			}
			terms = times(terms, more)
		}
		return terms
	case op == exprtree.Pow:
		if n, err := strconv.Atoi(syntax.Plain(e.Arg(1))); err == nil {
			base := multiplyOut(e.Arg(0), 1)
			if len(base) == 1 && base[0].coefficient.Is(1) {
				for factor := range base[0].powers {
					base[0].powers[factor] *= n * power
				}
				return base
			}
		}
	}
	return []monomial{{poly.Int(1), map[string]int{syntax.Plain(e): power}}}
}

func times(as, bs []monomial) (out []monomial) {
	for _, a := range as {
		for _, b := range bs {
			m := monomial{a.coefficient.Mul(b.coefficient), map[string]int{}}
			maps.Copy(m.powers, a.powers)
			for factor, n := range b.powers {
				m.powers[factor] += n
			}
			out = append(out, m)
		}
	}
	return out
}
