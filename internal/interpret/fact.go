package interpret

import (
	"math"
	"slices"

	"example.org/verify/internal/syntax/skeleton"
)

// A model meets a fact in one of two ways. If a side is a name, that name is given the value of the other side.
// Otherwise the equation is solved for one of its names, by the secant method.

// An equation is a fact that is ready to be evaluated.
type equation struct {
	Fact
	index       int
	left, right *term
}

// A definition gives a name the value of a formula.
type definition struct {
	of          *equation
	name, value *term
	isParameter []bool // for each argument of the name: it stands for any value
}

// definitions returns those that an equation can be taken for, the one with its name on the left first.
func (e *equation) definitions() (found []*definition) {
	for _, sides := range [][2]*term{{e.left, e.right}, {e.right, e.left}} {
		subject, value := sides[0], sides[1]
		if !subject.isNamed() || value.has(subject.equals) {
			continue
		}
		d := &definition{of: e, name: subject, value: value}
		isRecurrence := value.has(func(t *term) bool { return t.key == subject.key })
		for _, arg := range subject.args {
			isAny := arg.kind == skeleton.Name && (subject.isApplied() || skeleton.IsCounter(arg.text))
			d.isParameter = append(d.isParameter, isAny && !isRecurrence && !e.IsSupposed && value.has(arg.equals))
		}
		found = append(found, d)
		if subject.isApplied() && len(subject.args) > 0 && !slices.Contains(d.isParameter, false) { // ∂f/∂x names f without its arguments
			found = append(found, &definition{of: e, name: name(subject.head, subject.head), value: value})
		}
	}
	return found
}

// mayGive reports whether a definition can be about a term, by the way in which that is written.
func (d *definition) mayGive(t *term) bool {
	if d.name.key != t.key || len(t.args) != len(d.name.args) {
		return false
	}
	for i, arg := range t.args {
		if !d.isParameter[i] && content(arg) != content(d.name.args[i]) {
			return false
		}
	}
	return true
}

// defined returns the value that a definition gives a term, if it is about that.
func (m *model) defined(d *definition, t *term) (complex128, bool) {
	if len(t.args) != len(d.name.args) {
		return 0, false
	}
	var room [4]binding
	parameters := room[:0]
	for i, arg := range t.args {
		if value := m.of(arg); d.isParameter[i] {
			parameters = append(parameters, binding{key: d.name.args[i].key, value: value})
		} else if m.opened = append(m.opened, d); !m.closeWith(abs(value-m.of(d.name.args[i])) < 1e-9) {
			return 0, false
		}
	}
	outer := len(m.bound)
	m.bound, m.opened = append(m.bound, parameters...), append(m.opened, d)
	value := m.of(d.value)
	m.bound = m.bound[:outer]
	return value, m.closeWith(true)
}

// closeWith ends the work on the innermost definition, and hands on its outcome.
func (m *model) closeWith(ok bool) bool {
	m.opened = m.opened[:len(m.opened)-1]
	return ok
}

// solve makes an equation hold by the value of one name that no earlier equation has. It returns the names that it has,
// after those of the earlier ones. A positive value is preferred, as the laws of roots and logarithms take it for granted.
func (m *model) solve(e *equation, taken []binding) (_ []binding, ok bool) {
	const mostTried = 5
	var names, ignored []binding
	m.seen = &names
	isMet := abs(m.of(e.left)-m.of(e.right)) < 1e-12
	m.seen = &ignored
	defer func() { m.seen = nil }()
	var best *binding
	tried := slices.Clip(taken)
	for _, b := range names {
		if isMet || len(tried) == len(taken)+mostTried || slices.ContainsFunc(tried, func(old binding) bool { return old.isOf(b.key, b.at) }) {
			continue
		}
		tried = append(tried, b)
		if b.value, ok = m.root(e, b); ok && (best == nil || isPositive(b.value)) {
			if best = &b; isPositive(b.value) {
				break
			}
		}
	}
	if best != nil {
		m.solved = append(m.solved, *best)
	}
	return append(taken, names...), isMet || best != nil
}

func isPositive(z complex128) bool { return real(z) > 0 && math.Abs(imag(z)) < 1e-12 }

// root returns a value of a name at which an equation holds, and that is neither tiny nor huge.
func (m *model) root(e *equation, b binding) (complex128, bool) {
	const mostSteps = 14
	m.solved = append(m.solved, b)
	defer func() { m.solved = m.solved[:len(m.solved)-1] }()
	gap := func(x complex128) complex128 {
		m.solved[len(m.solved)-1].value, *m.seen = x, (*m.seen)[:0]
		return m.of(e.left) - m.of(e.right)
	}
	x0, x1 := b.value, b.value*1.25
	y0 := gap(x0)
	start := abs(y0)
	for range mostSteps {
		y1 := gap(x1)
		if abs(y1) < 1e-9*start {
			return x1, abs(x1) > 1e-3 && abs(x1) < 1e3
		}
		if !(abs(y1-y0) > 0) {
			break
		}
		x0, x1, y0 = x1, x1-y1*(x1-x0)/(y1-y0), y1
	}
	return 0, false
}
