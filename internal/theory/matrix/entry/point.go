package entry

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// A point gives each name a small rational value, which it draws when the name is first met.
type point struct {
	*arithmetic
	claim   *term.Claim
	random  *rand.Rand
	spread  int // bounds the whole numbers that are drawn
	lengths map[*term.Size]int
	cells   map[string]*cell
	touched []string // the cells that were asked for, with repeats
}

// A cell holds the value of a symbol, or of one term of a sequence, or the coefficients of a function.
type cell struct {
	variable *term.Variable // nil for a scalar
	value    grid
	root     grid
	curve    []grid // by powers of the argument
	isFixed  bool   // it is an integer, and so cannot be solved for
}

func (p *point) length(unknown *term.Size) int { return p.lengths[unknown] }

func (p *point) cell(key string, draw func() *cell) *cell {
	if p.touched = append(p.touched, key); p.cells[key] == nil {
		p.cells[key] = draw()
	}
	return p.cells[key]
}

func (p *point) number() value { return rational(p.random.IntN(2*p.spread+1) - p.spread) }

// real draws a scalar that is seldom 0 or 1, at which many slips vanish.
func (p *point) real() value {
	v := poly.Int(2 + p.random.IntN(p.spread+1))
	if p.spread > 2 && p.random.IntN(3) == 0 {
		v = v.Quo(poly.Int(2 + p.random.IntN(6)))
	}
	if p.spread > 2 && p.random.IntN(3) == 0 {
		v = v.Neg()
	}
	return value{rat: v}
}

func (p *point) symbol(name string) value {
	return p.cell(name, func() *cell {
		if size, ok := p.claim.Counts[name]; ok {
			return &cell{value: single(rational(newEvaluator(p.arithmetic, p).length(size))), isFixed: true}
		}
		if p.claim.Domain.ListsInteger(name) {
			return &cell{value: single(rational(p.integer())), isFixed: true}
		}
		return &cell{value: single(p.real())}
	}).value[0][0]
}

func (p *point) integer() int {
	if p.spread <= 2 {
		return 2 + p.random.IntN(2)
	}
	return p.random.IntN(p.spread+3) - 1
}

func keyOf(name string, subscripts []value) string {
	if len(subscripts) == 0 {
		return name
	}
	texts := make([]string, len(subscripts))
	for i, v := range subscripts {
		if texts[i] = v.rat.String(); v.formula != nil {
			fail(errNoRule, "a subscript is not a known number")
		}
	}
	return name + "[" + strings.Join(texts, ", ") + "]"
}

func (p *point) unknown(e node, args []grid) value {
	if e.Op() == exprtree.Index {
		return p.cell(keyOf(e.Name(), args[0][0]), func() *cell { return &cell{value: single(p.number())} }).value[0][0]
	}
	var weighted value
	for k, v := range joinedEntries(args) {
		weighted = p.add(weighted, p.mul(rational(k*k+1), v))
	}
	return p.polynomial(p.cell(e.Name()+"()", func() *cell {
		return &cell{curve: []grid{single(p.real()), single(p.number()), single(p.real())}, isFixed: true}
	}).curve, weighted)[0][0]
}

func joinedEntries(grids []grid) (entries []value) {
	for _, g := range grids {
		entries = append(entries, g.entries()...)
	}
	return entries
}

func (p *point) polynomial(coefficients []grid, at value) grid {
	total := coefficients[0]
	for k, c := range coefficients[1:] {
		power := at
		if k > 0 {
			power = p.pow(at, rational(k+1))
		}
		total = p.sum(total, p.scaled(power, c))
	}
	return total
}

func (p *point) matrixCell(v *term.Variable, subscripts []value) *cell {
	return p.cell(keyOf(v.Name, subscripts), func() *cell { return p.draw(v) })
}

func (p *point) matrix(v *term.Variable, subscripts []value) grid {
	return p.matrixCell(v, subscripts).value
}

func (p *point) root(v *term.Variable, subscripts []value) grid {
	return p.matrixCell(v, subscripts).root
}

func (p *point) curve(v *term.Variable, at value) grid {
	if v.Is(sorts.Orthogonal, sorts.Idempotent) {
		fail(errNoRule, "a function of a scalar is orthogonal or idempotent")
	}
	return p.polynomial(p.cell(v.Name+"()", func() *cell {
		c := &cell{variable: v, curve: []grid{p.draw(v).value, p.shaped(v, p.dense(v)), p.draw(v).value}, isFixed: true}
		if v.Is(sorts.PositiveDefinite) { // A + t²B is so for every t
			c.curve[1] = p.scaled(value{}, c.curve[1])
		}
		return c
	}).curve, at)
}

func (p *point) dense(v *term.Variable) grid {
	ev := newEvaluator(p.arithmetic, p)
	return tabulate(ev.length(v.Rows), ev.length(v.Cols), func(int, int) value { return p.number() })
}

// maxDraws bounds the attempts at one matrix.
const maxDraws = 40

// draw returns a matrix with the properties of a variable. It is invertible, if it can be.
func (p *point) draw(v *term.Variable) *cell {
	for n := range maxDraws {
		c := &cell{variable: v}
		if limits.Attempt(func() { c.value = p.candidate(v) }) != nil {
			p.spend(1) // it passes on the meter's error
			continue
		}
		if v.Rooted {
			c.root, c.value, c.isFixed = c.value, p.product(c.value, c.value), true
		}
		mayBeSingular := n >= 3 || len(c.value) != len(c.value[0]) || v.Is(sorts.Idempotent)
		if p.meets(v, c.value) && (mayBeSingular || !p.det(c.value).is(0)) {
			return c
		}
	}
	fail(ErrUndefined, "no matrix was found with the properties of "+v.Name)
	return nil
}

func (p *point) candidate(v *term.Variable) grid {
	g := p.dense(v)
	isDiagonal := v.Is(sorts.Diagonal)
	switch {
	case v.Is(sorts.Idempotent) && v.Is(sorts.Invertible, sorts.Orthogonal, sorts.PositiveDefinite), v.Is(sorts.Orthogonal) && v.Is(sorts.PositiveDefinite):
		return identity(len(g))
	case v.Is(sorts.Idempotent):
		return p.projection(len(g), v.IsSymmetric(), isDiagonal)
	case v.Is(sorts.Orthogonal) && v.IsSymmetric():
		return p.reflection(p.projection(len(g), true, isDiagonal))
	case v.Is(sorts.Orthogonal) && !v.Is(sorts.SkewSymmetric):
		return p.orthogonal(len(g))
	case v.Is(sorts.PositiveDefinite):
		return p.shaped(v, p.sum(p.product(g, g.transposed()), identity(len(g))))
	}
	return p.shaped(v, g)
}

// projection draws X(YᵀX)⁻¹Yᵀ, of a rank below its size.
func (p *point) projection(n int, isSymmetric, isDiagonal bool) grid {
	if isDiagonal {
		g := identity(n)
		for i := range g {
			g[i][i] = rational(p.random.IntN(2))
		}
		return g
	}
	rank := 1 + p.random.IntN(max(n-1, 1))
	x := tabulate(n, rank, func(int, int) value { return p.number() })
	y := x.transposed()
	if !isSymmetric {
		y = y.mapped(func(value) value { return p.number() })
	}
	return p.product(p.product(x, p.inverse(p.product(y, x))), y)
}

func (p *point) reflection(projection grid) grid {
	return p.difference(identity(len(projection)), p.scaled(rational(2), projection))
}

// orthogonal draws Cayley's transform of a skew matrix, with its first row negated half of the time.
func (p *point) orthogonal(n int) grid {
	skew := p.shaped(&term.Variable{Properties: []sorts.Property{sorts.SkewSymmetric}}, tabulate(n, n, func(int, int) value { return p.number() }))
	q := p.product(p.difference(identity(n), skew), p.inverse(p.sum(identity(n), skew)))
	q[0] = p.scaled(rational(1-2*p.random.IntN(2)), q[:1])[0]
	return q
}

func equalGrids(g, h grid) bool {
	return slices.EqualFunc(g.entries(), h.entries(), func(x, y value) bool { return x.rat.Cmp(y.rat) == 0 })
}

// meets reports whether a rational matrix has the properties of a variable, by their definitions.
func (p *point) meets(v *term.Variable, g grid) bool {
	for n := 1; n <= len(g) && v.Is(sorts.PositiveDefinite); n++ { // Sylvester's criterion
		if p.det(tabulate(n, n, func(i, j int) value { return g[i][j] })).rat.Sign() <= 0 {
			return false
		}
	}
	switch {
	case v.Is(sorts.Invertible) && p.det(g).is(0), v.Is(sorts.Idempotent) && !equalGrids(p.product(g, g), g):
		return false
	case v.Is(sorts.Orthogonal) && !equalGrids(p.product(g.transposed(), g), identity(len(g))):
		return false
	}
	return equalGrids(p.shaped(v, g), g)
}

// definitions returns the value of each name that has been met.
func (p *point) definitions() (list []exprtree.Definition) {
	for _, key := range slices.Sorted(maps.Keys(p.cells)) {
		c := p.cells[key]
		if name, isFunction := strings.CutSuffix(key, "()"); isFunction {
			list = append(list, exprtree.Definition{Name: name, Params: []string{"t"}, Value: Written(p.polynomial(c.curve, formula(exprtree.Sym("t"))).formulas())})
		} else {
			list = append(list, exprtree.Definition{Name: key, Value: Written(c.value.formulas())})
		}
	}
	return list
}
