package parser

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// Where no written term shows the general one, it is found from the first few. Each number in the last of them
// may stay, or go on as an arithmetic or geometric progression, as powers, as factorials or as n(n+1).
// A choice for all of them is a progression if it gives every written term. All progressions found must agree.

const (
	mostNumbers      = 8    // in a term that is continued
	mostProgressions = 4096 // that are tried
	longestSearch    = 2000 // for the last term of a finite sum
)

// A progression gives each term of a sum or a product, counted from 0.
type progression struct {
	general node
	index   string
}

func (g progression) at(k float64, point approx.Point) float64 {
	point[g.index] = k
	return (&approx.Evaluator{At: point}).Value(g.general)
}

// samplePoints give each symbol that is named as an integer is a whole value, in two ways.
func samplePoints(terms []node) [2]approx.Point {
	points := [2]approx.Point{{}, {}}
	for i, name := range exprtree.Free(terms...) {
		if isCounter(name) {
			points[0][name], points[1][name] = float64(9+7*i), float64(23-5*i)
		}
	}
	return points
}

// gives reports whether the terms are those from the given one on.
func (g progression) gives(terms []node, from float64, point approx.Point) bool {
	for i, term := range terms {
		if want := (&approx.Evaluator{At: point}).Value(term); !agree(g.at(from+float64(i), point), want) {
			return false
		}
	}
	return true
}

// growsAsFactorial reports whether the ratio of the terms seems to grow without bound.
func (g progression) growsAsFactorial(point approx.Point) bool {
	ratio := func(k float64) float64 { return math.Abs(g.at(k+1, point) / g.at(k, point)) }
	return ratio(40) > 2*ratio(10)
}

// progressions returns the ways to continue two or more terms.
func (p *parser) progressions(terms []node, index string) (found []progression) {
	n := len(terms)
	last, negative := unsigned(terms[n-1])
	before, wasNegative := unsigned(terms[n-2])
	numbers, earlier := numbersIn(last), numbersIn(before)
	if len(numbers) > mostNumbers || len(slices.Collect(last.All())) > patternSize {
		return nil
	}
	choices, total := make([][]node, len(numbers)), 1
	for i, number := range numbers {
		choices[i] = continuations(number, index, n-1)
		if sameShape(last, before) {
			choices[i] = append(choices[i], extrapolations(earlier[i], number, index, n-1)...)
			choices[i] = slices.DeleteFunc(choices[i], func(e node) bool {
				return !progression{e, index}.gives(earlier[i:i+1], float64(n-2), approx.Point{})
			})
		}
		if isUnderFactorial(number, last) {
			choices[i] = slices.DeleteFunc(choices[i], func(e node) bool { return e.Has(exprtree.Pow, exprtree.Factorial, exprtree.Div) })
		}
		if total *= len(choices[i]); total > mostProgressions {
			return nil
		}
	}
	p.spend(total * n)
	for pick := range total {
		general := withNumbers(last, numbers, choices, pick)
		if negative != wasNegative {
			general = exprtree.New(exprtree.Mul, exprtree.New(exprtree.Pow, exprtree.Int(-1), exprtree.Sym(index)), general)
		}
		if negative != (negative != wasNegative && n%2 == 0) {
			general = negated(general)
		}
		if g := (progression{general, index}); g.gives(terms, 0, samplePoints(terms)[0]) {
			found = append(found, g)
		}
	}
	return found
}

func unsigned(term node) (_ node, negative bool) {
	if term.Op() == exprtree.Neg {
		return term.Arg(0), true
	}
	return term, false
}

func numbersIn(e node) []node {
	return slices.DeleteFunc(slices.Collect(e.All()), func(n node) bool { return n.Op() != exprtree.Number })
}

func isUnderFactorial(number, term node) bool {
	return slices.ContainsFunc(slices.Collect(term.All()), func(e node) bool { return e.Op() == exprtree.Factorial && e.Arg(0) == number })
}

// sameShape reports whether two terms differ in their numbers alone.
func sameShape(a, b node) bool {
	return a.Op() == b.Op() && (a.Op() == exprtree.Number || a.Name() == b.Name()) && slices.EqualFunc(a.Args(), b.Args(), sameShape)
}

// withNumbers returns a term with a continuation in place of each number. The digits of pick say which.
func withNumbers(term node, numbers []node, choices [][]node, pick int) node {
	for i, number := range numbers {
		term, pick = replace(term, choices[i][pick%len(choices[i])], func(e node) bool { return e == number }), pick/len(choices[i])
	}
	return term
}

// counting returns the arithmetic progression that has the given value at the term with the given number.
func counting(value, step poly.Rat, index string, at int) node {
	e, first := exprtree.Sym(index), value.Sub(step.Mul(poly.Int(at)))
	if !step.Is(1) {
		e = exprtree.New(exprtree.Mul, exprtree.Num(step), e)
	}
	if first.IsZero() {
		return e
	}
	return exprtree.New(exprtree.Add, e, exprtree.Num(first))
}

// continuations returns the simple sequences that have a number as their term with the given index.
func continuations(number node, index string, at int) []node {
	out := []node{number}
	value, _ := number.Rat()
	v, whole := value.Int()
	if !whole {
		return out
	}
	from := func(base, step int) node { return counting(poly.Int(base), poly.Int(step), index, at) }
	for step := 1; step <= 2; step++ {
		out = append(out, from(v, step))
		for power := 2; power <= 6; power++ {
			if base := int(math.Round(math.Pow(float64(v), 1/float64(power)))); base > 1 && poly.Int(base).Pow(power).Is(v) {
				out = append(out, exprtree.New(exprtree.Pow, from(base, step), exprtree.Int(power)))
			}
		}
		for base, factorial := 2, 2; factorial <= v && base < 18; base, factorial = base+1, factorial*(base+1) {
			if factorial == v {
				out = append(out, exprtree.New(exprtree.Factorial, from(base, step)))
			}
		}
	}
	for halves := 1; halves <= 2; halves++ { // n(n+1), and the triangular numbers
		if base := int(math.Sqrt(float64(v) * float64(halves))); base > 1 && base*(base+1) == v*halves {
			product := exprtree.New(exprtree.Mul, from(base, 1), from(base+1, 1))
			if halves > 1 {
				product = exprtree.New(exprtree.Div, product, exprtree.Int(halves))
			}
			out = append(out, product)
		}
	}
	return out
}

// extrapolations returns the arithmetic and the geometric progression through two different numbers.
func extrapolations(before, last node, index string, at int) (out []node) {
	u, _ := before.Rat()
	v, _ := last.Rat()
	if u.Cmp(v) == 0 {
		return nil
	}
	out = append(out, counting(v, v.Sub(u), index, at))
	if !u.IsZero() && !v.IsZero() {
		ratio := v.Quo(u)
		power := exprtree.New(exprtree.Pow, exprtree.Num(ratio), exprtree.Sym(index))
		if first := v.Quo(ratio.Pow(at)); !first.Is(1) {
			power = exprtree.New(exprtree.Mul, exprtree.Num(first), power)
		}
		out = append(out, power)
	}
	return out
}

// series reads terms that end in an ellipsis as those terms, and then an infinite sum. It returns nil if they fix no pattern.
// Three terms do. The first few may stand outside the pattern, if four are left.
func (p *parser) series(terms []node) node {
	const fewest, lookAhead = 3, 4
	for skipped := 0; len(terms)-skipped >= fewest+min(skipped, 1) && skipped <= fewest; skipped++ {
		written := terms[skipped:]
		found := p.progressions(written, vocabulary.TailIndex)
		if len(found) == 0 {
			continue
		}
		point := samplePoints(terms)[0]
		for _, g := range found[1:] {
			for k := float64(len(written)); k < float64(len(written)+lookAhead); k++ {
				if !agree(g.at(k, point), found[0].at(k, point)) {
					return nil
				}
			}
		}
		if len(exprtree.Free(terms...)) > 0 && found[0].growsAsFactorial(point) { // 1 + x + 2x² + … hardly means Σ k!·xᵏ
			return nil
		}
		rest := exprtree.Named(exprtree.Sum, found[0].index, found[0].general, exprtree.Int(len(written)), infinity())
		p.note("the ellipsis is read as " + rest.String())
		return exprtree.New(exprtree.Add, append(slices.Clone(terms), rest)...)
	}
	return nil
}

// continued returns the ways to continue head, by its first terms, until it ends as tail does.
func (p *parser) continued(op exprtree.Op, head, tail []node) (found []node) {
	if len(head) < 2 {
		return nil
	}
	all := slices.Concat(head, tail)
	for _, g := range p.progressions(head, exprtree.Fresh("k", all...)) {
		if end := p.lastIndex(g, head, tail); end != nil {
			found = append(found, exprtree.Named(op, g.index, g.general, exprtree.Int(0), end))
		}
	}
	return found
}

// lastIndex returns the one place at which a progression ends as tail does: a number, or one more or less than a symbol or a difference of two.
func (p *parser) lastIndex(g progression, head, tail []node) node {
	all := slices.Concat(head, tail)
	points, ends := samplePoints(all), []node{}
	counters := slices.DeleteFunc(exprtree.Free(all...), func(name string) bool { return !isCounter(name) })
	for k := len(all); k < longestSearch; k++ { // the dots hide at least one term
		ends = append(ends, exprtree.Int(k))
	}
	for shift := -3; shift <= 3 && len(counters) <= 3; shift++ {
		for _, a := range counters {
			ends = append(ends, counting(poly.Int(shift), poly.Int(1), a, 0))
			for _, b := range slices.DeleteFunc(slices.Clone(counters), func(b string) bool { return b == a }) {
				ends = append(ends, exprtree.Minus(counting(poly.Int(shift), poly.Int(1), a, 0), exprtree.Sym(b)))
			}
		}
	}
	p.spend(len(ends) * len(tail))
	keepFitting := func(g progression, tail []node) {
		ends = slices.DeleteFunc(ends, func(end node) bool {
			return slices.ContainsFunc(points[:], func(point approx.Point) bool {
				return !g.gives(tail, (&approx.Evaluator{At: point}).Value(end)-float64(len(tail)-1), point)
			})
		})
	}
	if keepFitting(g, tail); len(ends) > 1 { // (2 − 1) + (3 − 2) + … has equal terms, which differ as sums
		keepFitting(progression{withoutSigns(g.general), g.index}, withoutSigns(exprtree.New(exprtree.Add, tail...)).Args())
	}
	if len(ends) != 1 {
		return nil
	}
	return ends[0]
}

func withoutSigns(e node) node {
	e, _ = unsigned(e)
	return e.Map(withoutSigns)
}

// withStrayTerm reads a sum whose last term before the ellipsis has the shape of the others, and not their pattern.
// That term is kept as it is written. Two numbers must move together in the pattern, or it would be too easily met.
func (p *parser) withStrayTerm(head, tail []node) node {
	n := len(head) - 1
	if n < 2 || !sameShape(head[n], head[n-1]) || !sameShape(head[n], tail[0]) {
		return nil
	}
	found := p.continued(exprtree.Sum, head[:n], tail)
	if len(found) == 0 || !p.allAgree(found) {
		return nil
	}
	sum, moving := found[0], 0
	for e := range sum.Arg(0).All() {
		if e.Op() == exprtree.Symbol && e.Name() == sum.Name() {
			moving++
		}
	}
	if moving < 2 {
		return nil
	}
	rest := sum.With(sum.Arg(0), exprtree.Int(len(head)), sum.Arg(2))
	p.note("the ellipsis, with what follows it, is read as " + rest.String())
	return exprtree.New(exprtree.Add, append(slices.Clone(head), rest)...)
}
