package function_test

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// constants reads formulas that are parted by spaces.
func constants(list string) (values []node) {
	for text := range strings.FieldsSeq(list) {
		values = append(values, function.Formula(text).With(""))
	}
	return values
}

// A factBench holds the Facts of one record against its enclosure.
type factBench struct {
	*testing.T
	*function.Function
	random            *rand.Rand
	orders, arguments []node
}

func newFactBench(t *testing.T, f *function.Function) factBench {
	return factBench{
		t, f, rand.New(rand.NewPCG(16, uint64(f.Arity))),
		constants("0 1 2 3 4 -1 -2 -3 1/2 -1/2 3/2 1/3 -7/5 1+%i/2"),
		constants("0 1 -1 2 -2 3 4 1/2 1/4 3/4 -2/5 7/3 -9/4 pi/2 %i -%i 1/3+%i/2 -2+%i/3 -1/2-3*%i 3-2*%i"),
	}
}

func evaluator(isPrincipal bool) *ball.Evaluator {
	ev := ball.NewEvaluator(limits.NewMeter(background, limits.Work), ball.Options{Precision: 80})
	ev.Principal = isPrincipal
	return ev
}

// anyHolds reports whether one of some conditions surely holds.
func anyHolds(f *function.Function, conditions []function.Formula, args []node) bool {
	return slices.ContainsFunc(conditions, func(condition function.Formula) bool {
		holds, err := evaluator(true).Holds(f.At(condition, args...))
		return holds && err == nil
	})
}

func inDomain(f *function.Function, args []node) bool {
	return f.Domain == nil || anyHolds(f, f.Domain, args)
}

// sample puts random arguments that meet a condition to a test, until that has judged so many of them.
func (b factBench) sample(part string, when function.Formula, wanted int, judge func(args []node) bool) {
	b.Helper()
	const mostTries = 4000
	judged := 0
	for try := 0; try < mostTries && judged < wanted; try++ {
		args := make([]node, b.Arity)
		for i := range args {
			args[i] = b.orders[b.random.IntN(len(b.orders))]
		}
		if b.Arity > 0 {
			args[b.Main()] = b.arguments[b.random.IntN(len(b.arguments))]
		}
		if (when == "" || anyHolds(b.Function, []function.Formula{when}, args)) && inDomain(b.Function, args) && judge(args) {
			judged++
		}
	}
	if judged == 0 {
		b.Errorf("%s could not be judged where %q", part, when)
	}
}

// agree reports whether both formulas have a narrow enclosure, and complains if they differ by more than a share of the first.
func (b factBench) agree(part string, x, y node, shareBits int) bool {
	b.Helper()
	ev := evaluator(true)
	left, err := ev.Value(x)
	right, otherErr := ev.Value(y)
	if err != nil || otherErr != nil {
		return false
	}
	gap, share := ev.Sub(left.Value, right.Value), ev.Widen(arith.Value{}, ev.Upper(left.Value).Shift(-shareBits))
	if gap = ev.Add(gap, ev.Mul(share, ev.Add(arith.Int(1), arith.I()))); gap.ExcludesZero() {
		b.Errorf("%s: %v is %v, and %v is %v", part, x, left.Complex128(), y, right.Complex128())
	}
	return gap.Radius().Log2() < max(0, ev.Upper(left.Value).Log2())-20
}

const allBits = 200

// agreeWithDomain is agree for formulas that must also lack a value together.
func (b factBench) agreeWithDomain(part string, x, y node) bool {
	b.Helper()
	_, err := evaluator(true).Value(x)
	_, otherErr := evaluator(true).Value(y)
	if err == nil && errors.Is(otherErr, ball.ErrDomain) || otherErr == nil && errors.Is(err, ball.ErrDomain) {
		b.Errorf("%s: %v (%v) and %v (%v) have different domains", part, x, err, y, otherErr)
	}
	return b.agree(part, x, y, allBits)
}

func with(args []node, i int, x node) []node {
	args = slices.Clone(args)
	args[i] = x
	return args
}

func plus(x node, y ...node) node { return exprtree.New(exprtree.Add, append(y, x)...) }

// slope returns the derivative of an order in the argument i, along the real direction.
func (b factBench) slope(args []node, i, order int) node {
	return exprtree.Named(exprtree.Diff, "h", b.Call(with(args, i, plus(args[i], exprtree.Sym("h")))...), exprtree.Int(order), exprtree.Int(0))
}

func TestTheFactsOfEachRecordAgreeWithItsEnclosure(t *testing.T) {
	for _, f := range function.All() {
		if f.HasFacts() {
			t.Run(f.Name+strconv.Itoa(f.Arity), func(t *testing.T) {
				t.Parallel()
				b := newFactBench(t, f)
				b.closedForms()
				b.derivatives()
				b.recurrences()
				b.regions()
				b.expansions()
				b.relations()
				b.shape()
			})
		}
	}
}

const samplesOfAFact = 6

func (b factBench) closedForms() {
	if b.Equals != "" {
		b.sample("Equals", "", 2*samplesOfAFact, func(args []node) bool { return b.agreeWithDomain("Equals", b.Call(args...), b.Definition(args...)) })
	}
	if b.Reduce != nil && b.Name != "hyp0f1" { // which has no parameter to end it
		b.sample("Reduce", "", 2*samplesOfAFact, func(args []node) bool {
			args = slices.Clone(args)
			for i, arg := range args {
				if x, err := evaluator(true).Value(arg); err == nil {
					if q, ok := x.Rat(); ok {
						args[i] = exprtree.Num(q)
					}
				}
			}
			return b.Reduce(args...) != nil && b.agreeWithDomain("Reduce", b.Call(args...), b.Reduce(args...))
		})
	}
	if b.Representation != "" {
		b.sample("Representation", "", samplesOfAFact, func(args []node) bool {
			return b.agree("Representation", b.Call(args...), b.At(b.Representation, args...), allBits)
		})
	}
	for _, identity := range b.Identities {
		if b.Name == "LambertW" && strings.Contains(string(identity.When), "exp") { // no ball is known to be e
			b.agree("Identity", function.Formula("w*exp(w)").With("w", identity.Is.With("")), identity.When.With("").Arg(1), allBits)
			continue
		}
		b.sample("Identity", identity.When, samplesOfAFact/2, func(args []node) bool {
			return b.agreeWithDomain("Identity", b.Call(args...), b.At(identity.Is, args...))
		})
	}
}

func (b factBench) derivatives() {
	for i, partial := range b.Partials {
		if partial != "" {
			b.sample("Partials", "", samplesOfAFact, func(args []node) bool {
				return !anyHolds(b.Function, b.Cuts, args) && b.agree("Partials", b.slope(args, i, 1), b.Partial(i, args...), allBits)
			})
		}
	}
	if b.Equation != nil {
		b.sample("Equation", "", samplesOfAFact, func(args []node) bool {
			return b.addsUp("Equation", b.Equation, "", args, func(j int) node { return b.slope(args, b.Main(), j) })
		})
	}
}

// addsUp compares Σ coefs[j]·term(j) with the rest.
func (b factBench) addsUp(part string, coefs []function.Formula, rest function.Formula, args []node, term func(j int) node) bool {
	b.Helper()
	var terms []node
	for j, coef := range coefs {
		terms = append(terms, exprtree.New(exprtree.Mul, b.At(coef, args...), term(j)))
	}
	last := len(terms) - 1
	return b.agree(part, terms[last], exprtree.Minus(b.At(cmp.Or(rest, "0"), args...), exprtree.Join(exprtree.Add, terms[:last]...)), allBits)
}

func (b factBench) recurrences() {
	for _, r := range b.Recurrences {
		i := b.Index(r.In)
		b.sample("Recurrence", "", samplesOfAFact, func(args []node) bool {
			return b.addsUp("Recurrence in "+r.In, r.Terms, r.Rest, args, func(j int) node { return b.Call(with(args, i, plus(args[i], exprtree.Int(j)))...) })
		})
	}
}

// regions checks Poles, Real and Cuts.
func (b factBench) regions() {
	b.sample("the regions", "", 2*samplesOfAFact, func(args []node) bool {
		e := b.Call(args...)
		x, err := evaluator(true).Value(e)
		if errors.Is(err, ball.ErrDomain) && !anyHolds(b.Function, b.Poles, args) {
			b.Errorf("%v has no value, and is at none of the Poles", e)
		}
		if err != nil {
			return false
		}
		isReal := !slices.ContainsFunc(args, func(arg node) bool { return arg.Has(exprtree.Imaginary) })
		if isReal && (b.Real == nil || anyHolds(b.Function, b.Real, args)) {
			if y, err := evaluator(false).Value(e); x.ImaginaryPart().ExcludesZero() || arith.IsNotReal(err) || err == nil && y.ImaginaryPart().ExcludesZero() {
				b.Errorf("%v is %v (%v), and should be real", e, x.Complex128(), err)
			}
		}
		if b.Arity > 0 && !anyHolds(b.Function, b.Cuts, args) {
			for _, step := range constants("%i/2^50 -%i/2^50") {
				b.agree("Cuts", plus(e, exprtree.Int(1000)), plus(b.Call(with(args, b.Main(), plus(args[b.Main()], step))...), exprtree.Int(1000)), 30)
			}
		}
		return true
	})
}

func (b factBench) relations() {
	for _, relation := range b.Relations {
		b.sample("Relations", "", samplesOfAFact, func(args []node) bool { return b.agree("Relations", b.At(relation, args...), exprtree.Int(0), allBits) })
	}
}

func (b factBench) expansions() {
	const terms = 14
	for _, at := range b.Expansions() {
		part := "the expansion at " + string(at.At)
		near := map[function.Formula]string{"0": "1/64 -1/50 (1+%i)/90", "1": "99/100 199/201", "inf": "300 1001/3", "-inf": "-901/3 -601/7"}[at.At]
		if b.Name == "li" || at.At == "inf" && at.Remainder != "" {
			near = "10^100"
		}
		if b.arguments = constants(near); at.In != "" {
			b.orders, b.arguments = b.arguments, constants("1/3 2 1+%i")
		}
		b.sample(part, at.When, samplesOfAFact/2, func(args []node) bool {
			sum := []node{b.At(cmp.Or(at.Lead, "0"), args...)}
			for k := 0; k < terms && at.Term != ""; k++ {
				sum = append(sum, b.TermAt(at.Expansion, exprtree.Int(k), args...))
			}
			value := exprtree.Join(exprtree.Add, sum...)
			if at.Remainder == "" {
				return b.agree(part, b.Call(args...), value, 44)
			}
			holds, err := evaluator(true).Holds(function.Formula("abs(f - v) < 2*abs(r)").With("f v r", b.Call(args...), value, b.At(at.Remainder, args...)))
			if err == nil && !holds {
				b.Errorf("%s: %v is too far from %v", part, b.Call(args...), value)
			}
			return err == nil
		})
	}
}

// shape checks Odd, Increasing, AtInfinity and Values, as for any function.
func (b factBench) shape() {
	if b.Arity != 1 || !b.IsSpecial() {
		return
	}
	general := bench{b.T, b.Function, ball.NewEvaluator(limits.NewMeter(b.Context(), 10*limits.Work), ball.Options{Precision: 128})}
	general.constants()
	if b.Odd || b.Increasing || b.Analytic {
		general.shape()
	}
	if _, err := general.ev.Value(b.Call(exprtree.Num(poly.Int(-3)))); b.Analytic && (err != nil || b.Real != nil || b.Cuts != nil || b.Poles != nil) {
		b.Error("it is not Analytic")
	}
}
