package sorts

import (
	"math"
	"math/rand/v2"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
)

// Whether a base may be negative is told by a search for a point at which it is, in floating point. Only such a
// point makes the variable of a limit an integer. Where the search misses one, the variable stays real, which claims more.

const (
	signSamples = 256
	signSteps   = 20_000 // of evaluation, after which no more points are tried
	farOut      = 1e12   // the variable of a limit, which so outgrows the sixth power of any usual value
)

// usualValues are those that each symbol is tried at, with both signs.
var usualValues = [...]float64{0, 1.0 / 64, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 100}

// signs knows the relations of a domain, and the variable that tends to ±∞, if there is one.
type signs struct {
	Domain
	variable  string
	direction float64
}

// under returns what is known in the body of a binder: nothing of a free symbol with its variable's name, and the range of that variable.
func (s signs) under(binder *exprtree.Expr) signs {
	x := exprtree.Sym(binder.Name())
	s.Conditions = slices.DeleteFunc(s.Relations(), func(r *exprtree.Expr) bool { return r.Uses(x.Name()) })
	var nonnegative bool
	switch binder.Op() {
	case exprtree.Sum, exprtree.Product:
		nonnegative = !s.mayBeNegative(binder.Arg(1))
	case exprtree.Integral:
		nonnegative = !slices.ContainsFunc(binder.Args()[1:], s.mayBeNegative)
	case exprtree.Laplace:
		nonnegative = true
	}
	if nonnegative {
		s.Conditions = append(s.Conditions, exprtree.New(exprtree.LessEq, exprtree.Int(0), x))
	}
	return s
}

// mayBeNegative reports whether e was found negative at some point of the domain.
func (s signs) mayBeNegative(e *exprtree.Expr) bool {
	if direction := directionOf(e); direction != 0 {
		return direction < 0
	}
	relations, symbols := s.relationsOn(e)
	candidates := make([][]float64, len(symbols))
	for i, name := range symbols {
		if candidates[i] = s.candidates(name, relations); len(candidates[i]) == 0 {
			return false
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	v := approx.Evaluator{At: approx.Point{}}
	for n := 0; n == 0 || n < signSamples && len(symbols) > 0 && v.Steps < signSteps; n++ {
		for i, name := range symbols {
			v.At[name] = candidates[i][random.IntN(len(candidates[i]))]
		}
		if satisfy(&v, relations) && v.Value(e) < 0 {
			return true
		}
	}
	return false
}

// relationsOn returns the relations that restrict e, directly or through each other, and the symbols of them all.
func (s signs) relationsOn(e *exprtree.Expr) (relations []*exprtree.Expr, symbols []string) {
	rest := slices.DeleteFunc(s.Relations(), func(r *exprtree.Expr) bool { return r.Uses(s.variable) })
	for {
		symbols = exprtree.Free(append(slices.Clip(relations), e)...)
		i := slices.IndexFunc(rest, func(r *exprtree.Expr) bool { return slices.ContainsFunc(symbols, r.Uses) })
		if i < 0 {
			return relations, symbols
		}
		relations, rest = append(relations, rest[i]), slices.Delete(rest, i, i+1)
	}
}

// candidates returns values of a symbol that the relations on it alone allow: the usual ones, and some beside each constant of those relations.
func (s signs) candidates(name string, relations []*exprtree.Expr) (values []float64) {
	if name == s.variable {
		return []float64{s.direction * farOut, s.direction * (farOut + 1), s.direction * (farOut + 2), s.direction * (farOut + 4)}
	}
	own := slices.DeleteFunc(slices.Clone(relations), func(r *exprtree.Expr) bool { return !slices.Equal(exprtree.Free(r), []string{name}) })
	sizes := slices.Clone(usualValues[:])
	for _, r := range own {
		for _, side := range r.Args() {
			if len(exprtree.Free(side)) == 0 {
				c := math.Abs((&approx.Evaluator{}).Value(side))
				sizes = append(sizes, c, c*0.999, c*1.001, c+1)
			}
		}
	}
	for _, size := range sizes {
		for _, x := range []float64{size, -size} {
			if (!s.ListsInteger(name) || x == math.Round(x)) && satisfy(&approx.Evaluator{At: approx.Point{name: x}}, own) {
				values = append(values, x)
			}
		}
	}
	return values
}

// satisfy reports whether the relations hold at the evaluator's point, once each symbol that an equation gives has been set to its value.
func satisfy(v *approx.Evaluator, relations []*exprtree.Expr) bool {
	for _, r := range relations {
		if r.Op() == exprtree.Equal && r.Arg(0).Op() == exprtree.Symbol && len(exprtree.Free(r.Arg(1))) > 0 {
			v.At[r.Arg(0).Name()] = v.Value(r.Arg(1))
		}
	}
	return !slices.ContainsFunc(relations, func(r *exprtree.Expr) bool { return v.Value(r) != 1 })
}
