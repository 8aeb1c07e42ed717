package interpret

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// A term is a skeleton that is ready to be evaluated many times.
type term struct {
	kind     skeleton.Kind
	text     string
	head     string
	key      key // of its text
	number   float64
	args     []*term
	variable *term // of a binder, or nil
	mayBind  []key
	source   *skeleton.Node // nil if an edit made it

	value    complex128 // outside all binders, in the model below
	valueIn  *model
	isEdited bool // an edit is being tried within it, so that its value is not kept
}

// A key is the hash of a text.
type key uint64

// keyOf is FNV-1a, and 0 for no text.
func keyOf(text string) key {
	if text == "" {
		return 0
	}
	h := key(14695981039346656037)
	for i := range len(text) {
		h = (h ^ key(text[i])) * 1099511628211
	}
	return h
}

// with mixes a number into a key, by the last steps of SplitMix64.
func (k key) with(n int) key {
	k += key(n+1) * 0x9e3779b97f4a7c15
	k = (k ^ k>>30) * 0xbf58476d1ce4e5b9
	k = (k ^ k>>27) * 0x94d049bb133111eb
	return k ^ k>>31
}

// unit returns a number in [0, 1).
func (k key) unit() float64 { return float64(k>>11) / (1 << 53) }

func number(x float64) *term { return &term{kind: skeleton.Number, number: x} }

func apply(kind skeleton.Kind, args ...*term) *term { return &term{kind: kind, args: args} }

func name(text, head string, args ...*term) *term {
	t := &term{kind: skeleton.Name, text: text, head: head, key: keyOf(text), args: args}
	if len(args) > 0 {
		t.kind = skeleton.Uninterpreted
	}
	return t
}

func call(function string, args ...*term) *term {
	return &term{kind: skeleton.Function, text: function, key: keyOf(function), args: args}
}

// compile returns the term of a skeleton. All products become one kind, and a gradient becomes a derivative.
func compile(n *skeleton.Node) *term {
	t := &term{kind: n.Kind, text: n.Text, head: n.Head, key: keyOf(n.Text), source: n, args: make([]*term, len(n.Args))}
	for i, arg := range n.Args {
		t.args[i] = compile(arg)
	}
	switch n.Kind {
	case skeleton.Number:
		t.number = n.Value.Float64()
	case skeleton.Dot, skeleton.Cross, skeleton.Bilinear:
		t.kind = skeleton.Mul
	case skeleton.Pow:
		if t.args[0].isName("e") && !t.args[1].is(2) {
			t.kind, t.text, t.key, t.args = skeleton.Function, "exp", keyOf("exp"), t.args[1:]
		} else if t.args[1].isName("T") && t.args[0].kind != skeleton.Number {
			t.kind, t.args = skeleton.Transpose, t.args[:1]
		}
	case skeleton.Binder:
		if n.Variable != nil {
			t.variable = compile(n.Variable)
		}
		for _, letter := range n.MayBind {
			t.mayBind = append(t.mayBind, keyOf(letter))
		}
	case skeleton.Linear:
		t.asDerivative()
	}
	return t
}

// asDerivative takes ∇ for the derivative by its subscript, or by the one argument of its operand, or else by a variable that is not written.
func (t *term) asDerivative() {
	body, below, above := t.args[0], t.args[1].args[0], t.args[1].args[1]
	variable := name("∇", "∇")
	if len(below.args) == 1 && below.args[0].kind == skeleton.Name {
		variable = below.args[0]
	} else if len(below.args) == 0 && body.isApplied() && len(body.args) == 1 && body.args[0].isNamed() {
		variable = compile(body.args[0].source)
	}
	t.kind, t.args = skeleton.Derivative, []*term{body, variable}
	if strings.TrimSpace(above.text) == "2" {
		t.args = append(t.args, number(2))
	}
}

func (t *term) is(x float64) bool { return t.kind == skeleton.Number && t.number == x }

func (t *term) isName(text string) bool { return t.kind == skeleton.Name && t.text == text }

// isNamed reports whether t is a name, with any scripts and arguments.
func (t *term) isNamed() bool {
	return t.kind == skeleton.Name || t.kind == skeleton.Uninterpreted && t.head != ""
}

// isApplied reports whether t is a name with arguments in round brackets.
func (t *term) isApplied() bool { return t.isNamed() && strings.Contains(t.text, "()") }

func (t *term) isWhole() bool { return t.kind == skeleton.Number && t.number == math.Trunc(t.number) }

// has reports whether t or a term under it passes a test.
func (t *term) has(test func(*term) bool) bool {
	if test(t) {
		return true
	}
	for _, arg := range t.args {
		if arg.has(test) {
			return true
		}
	}
	return false
}

func (t *term) each(visit func(*term)) { t.has(func(part *term) bool { visit(part); return false }) }

func (t *term) size() (n int) {
	t.each(func(*term) { n++ })
	return n
}

func (t *term) equals(other *term) bool {
	return t.kind == other.kind && t.key == other.key && t.number == other.number && slices.EqualFunc(t.args, other.args, (*term).equals)
}

// with returns a new term like t, with other arguments.
func (t *term) with(args ...*term) *term {
	other := *t
	other.args, other.valueIn, other.isEdited = args, nil, false
	return &other
}

// replacing returns a copy of t in which each term that passes a test is replaced.
func (t *term) replacing(test func(*term) bool, by *term) *term {
	if test(t) {
		return by
	}
	args := make([]*term, len(t.args))
	for i, arg := range t.args {
		args[i] = arg.replacing(test, by)
	}
	return t.with(args...)
}

// content returns a hash of the names, numbers and operators in some terms, whatever their order, their grouping and their signs.
func content(terms ...*term) (sum key) {
	for _, t := range terms {
		t.each(func(part *term) {
			isGrouping := part.kind == skeleton.Add || part.kind == skeleton.Mul || part.kind == skeleton.Neg || part.kind == skeleton.Div
			if !isGrouping && !part.is(1) && !part.is(0) {
				sum += (part.key + key(math.Float64bits(part.number))).with(int(part.kind))
			}
		})
	}
	return sum
}
