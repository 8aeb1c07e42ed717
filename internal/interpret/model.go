package interpret

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// A model gives each name a value, and each uninterpreted part a smooth function of the formulas in it.
// Every value is one number: what holds for matrices and vectors of all sizes holds for those of one entry.
type model struct {
	*usage
	seed        int
	definitions []*definition
	varied      string    // the head of the names that have other values than the seed gives, or ""
	solved      []binding // the values that the equations fix

	bound   []binding // innermost last
	shifts  []binding // by how much the derivatives around have moved their variables
	outcome int       // of the sample space, from 1; 0 outside all expectations
	opened  []*definition
	seen    *[]binding // if not nil, it collects the names that are given arbitrary values
}

// A binding gives a value to a name, at one value of its scripts and arguments.
type binding struct {
	key       key
	at, value complex128
}

func (b binding) isOf(k key, at complex128) bool { return b.key == k && abs(b.at-at) < 1e-9 }

func abs(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func undefined() complex128 { return complex(math.NaN(), 0) }

// isOutermost reports whether nothing is bound.
func (m *model) isOutermost() bool { return len(m.bound) == 0 && m.outcome == 0 && len(m.opened) == 0 }

// of returns the value of a term, or NaN.
func (m *model) of(t *term) complex128 {
	if t.kind == skeleton.Number {
		return complex(t.number, 0)
	}
	if m.work--; m.work < 0 {
		return undefined()
	}
	if t.isEdited || m.seen != nil || !m.isOutermost() {
		return m.evaluate(t)
	}
	if t.valueIn != m {
		t.value, t.valueIn = m.evaluate(t), m
	}
	return t.value
}

func (m *model) evaluate(t *term) (value complex128) {
	switch t.kind {
	case skeleton.Add:
		for _, arg := range t.args {
			value += m.of(arg)
		}
		return value
	case skeleton.Mul:
		value = 1
		for _, arg := range t.args {
			value *= m.of(arg)
		}
		return value
	case skeleton.Neg:
		return -m.of(t.args[0])
	case skeleton.Div:
		return m.of(t.args[0]) / m.of(t.args[1])
	case skeleton.Pow:
		return power(m.of(t.args[0]), m.of(t.args[1]))
	case skeleton.Transpose:
		return m.of(t.args[0])
	case skeleton.Norm:
		return complex(cmplx.Abs(m.of(t.args[0])), 0) * m.metric(t)
	case skeleton.Inner:
		return m.of(t.args[0]) * m.of(t.args[1]) * m.metric(t) * m.metric(t)
	case skeleton.Function:
		return m.call(t)
	case skeleton.Binder:
		return m.binder(t)
	case skeleton.Derivative:
		return m.derivative(t)
	case skeleton.Statistic:
		return m.statistic(t)
	}
	return m.name(t)
}

// metric returns the length of the unit vector, in the norm that a subscript names.
func (m *model) metric(t *term) complex128 {
	label := t.args[len(t.args)-1]
	if text := strings.TrimSpace(label.text); text == "" || text == "2" {
		return 1
	}
	return m.of(label)
}

func power(base, exponent complex128) complex128 {
	x, n := real(base), real(exponent)
	switch {
	case exponent == 2:
		return base * base
	case imag(base) == 0 && imag(exponent) == 0 && (x > 0 || n == math.Trunc(n)):
		return complex(math.Pow(x, n), 0)
	case cmplx.IsNaN(base) || cmplx.IsNaN(exponent) || base == 0:
		return undefined()
	}
	return cmplx.Pow(base, exponent)
}

// arbitrary is the function that a key names. Its values lie between 0.15 and 0.6, as those of a probability or a ratio of a series may.
func (m *model) arbitrary(k key, at complex128) complex128 {
	x := k.with(m.seed).unit()
	if at != 0 {
		x = (1 + math.Sin(2*math.Pi*x+real(at)+0.7*imag(at))) / 2
	}
	return complex(0.15+0.45*x, 0)
}

// weight is that of an argument in the one number on which an arbitrary function depends.
func weight(k key, i int) complex128 { return complex(0.7+k.with(-2-i).unit(), 0) }

// place returns that number.
func (m *model) place(t *term) (at complex128) {
	for i, arg := range t.args {
		at += weight(t.key, i) * m.of(arg)
	}
	return at
}

func lookUp(bindings []binding, k key, at complex128) (complex128, bool) {
	for _, b := range slices.Backward(bindings) {
		if b.isOf(k, at) {
			return b.value, true
		}
	}
	return 0, false
}

// name returns the value of a name, or of a part that is not interpreted.
func (m *model) name(t *term) complex128 {
	at := m.place(t)
	if value, ok := lookUp(m.bound, t.key, at); ok {
		return value
	}
	for _, d := range m.definitions {
		if d.name.key == t.key && !slices.Contains(m.opened, d) {
			if value, ok := m.defined(d, t); ok {
				return value
			}
		}
	}
	role := m.roles[t.key]
	switch {
	case role.is&constant != 0:
		return role.value
	case role.is&primed != 0:
		return m.primed(t)
	case role.is&(lowerBound|upperBound) != 0:
		return role.bound(m.seed)
	case role.is&random != 0:
		at += complex(float64(m.outcome), 0)
	}
	value, isSolved := lookUp(m.solved, t.key, at)
	if !isSolved {
		value = m.arbitrary(t.key, at)
	}
	if !isSolved && t.head != "" && t.head == m.varied {
		value *= 1.1
	}
	if m.seen != nil && t.isNamed() {
		*m.seen = append(*m.seen, binding{t.key, at, value})
	}
	if role.is&dependent != 0 {
		for _, shift := range m.shifts {
			value += m.speed(t.key, at) / m.speed(shift.key, shift.at) * shift.value
		}
	}
	return value
}

// speed is the rate of a name along one curve, so that the chain rule holds.
func (m *model) speed(k key, at complex128) complex128 { return m.arbitrary(k.with(-1), at) }

// under returns the value of a term with one more binding.
func (m *model) under(b binding, t *term) complex128 {
	m.bound = append(m.bound, b)
	value := m.of(t)
	m.bound = m.bound[:len(m.bound)-1]
	return value
}

func (m *model) call(t *term) complex128 {
	if len(t.args) != 1 {
		return m.callOfSeveral(t)
	}
	z := m.of(t.args[0])
	switch t.text {
	case "trace", "det":
		return z
	case "abs":
		return complex(cmplx.Abs(z), 0)
	case "!":
		return gamma(z + 1)
	case "gamma":
		return gamma(z)
	case "exp":
		return cmplx.Exp(z)
	case "log":
		return cmplx.Log(z)
	case "lg":
		return cmplx.Log(z) / math.Ln2
	}
	if f := circular(t.text); f != nil {
		return f(z)
	}
	return m.arbitrary(t.key, z)
}

// circular returns a circular or a hyperbolic function by its name, or nil.
func circular(function string) func(complex128) complex128 {
	switch function {
	case "sin":
		return cmplx.Sin
	case "cos":
		return cmplx.Cos
	case "tan":
		return cmplx.Tan
	case "cot":
		return cmplx.Cot
	case "sec":
		return func(z complex128) complex128 { return 1 / cmplx.Cos(z) }
	case "csc":
		return func(z complex128) complex128 { return 1 / cmplx.Sin(z) }
	case "sinh":
		return cmplx.Sinh
	case "cosh":
		return cmplx.Cosh
	case "tanh":
		return cmplx.Tanh
	}
	return nil
}

func (m *model) callOfSeveral(t *term) complex128 {
	if t.text == "binom" {
		n, k := m.of(t.args[0]), m.of(t.args[1])
		return gamma(n+1) / (gamma(k+1) * gamma(n-k+1))
	}
	return m.arbitrary(t.key, m.place(t))
}

func gamma(z complex128) complex128 {
	if imag(z) != 0 {
		return undefined()
	}
	return complex(math.Gamma(real(z)), 0)
}
