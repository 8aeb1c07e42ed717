package term

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.org/verify/exprtree"
)

// safeName matches the names that neither Coq nor the library nor a proof has a use for. A long subscript is not safe: p_infty is Coq's ∞.
var safeName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([A-QS-Ya-z]|(var)?(?i:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|rho|sigma|tau|upsilon|phi|chi|psi|omega))(_([0-9]+|[A-Za-z0-9]{1,2}))?'*$`)
})

// identifier returns a name for a symbol that no other symbol in scope has. One that is not safe gets a prime.
func (t Translator) identifier(symbol string) string {
	name := symbol
	if !safeName().MatchString(name) {
		name = strings.Map(func(r rune) rune {
			if r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
				return r
			}
			return '_'
		}, name) + "'"
		if name[0] == '_' || name[0] <= '9' {
			name = "x" + name
		}
	}
	for t.taken(name, symbol) {
		name += "'"
	}
	return name
}

func (t Translator) taken(name, symbol string) bool {
	for _, scope := range []map[string]*Term{t.free, t.bound} {
		for other, v := range scope {
			if v.Name == name && other != symbol {
				return true
			}
		}
	}
	return false
}

// Symbol returns the variable for a symbol.
func (t Translator) Symbol(name string) *Term {
	if v, ok := t.bound[name]; ok {
		return v
	}
	if t.free[name] == nil {
		t.free[name] = Var(t.identifier(name), Real)
		if slices.Contains(t.integers, name) {
			t.free[name].Sort = Integer
		}
	}
	return t.free[name]
}

// Unknown returns the variable for an unknown function or sequence. A symbol of the same name is another variable.
func (t Translator) Unknown(e *exprtree.Expr) *Term {
	if v := t.free[e.Name()]; v != nil && v.Arity == len(e.Args()) {
		return v
	}
	key := fmt.Sprint(e.Name(), " ", e.Op(), len(e.Args()))
	if t.free[key] == nil {
		name := t.identifier(e.Name())
		for t.taken(name, key) {
			name += "'"
		}
		t.free[key] = &Term{Op: Variable, Sort: Function, Name: name, Arity: len(e.Args())}
	}
	return t.free[key]
}

// Value returns what some definitions make of a variable, or nil.
func (t Translator) Value(v *Term, definitions []exprtree.Definition) *Term {
	for _, d := range definitions {
		for key, known := range t.free {
			if symbol, _, _ := strings.Cut(key, " "); known != v || symbol != d.Name || len(d.Params) != v.Arity {
				continue
			}
			if v.Sort == Integer {
				return t.Integer(d.Value)
			}
			return t.Function(d.Value, Real, d.Params...)
		}
	}
	return nil
}
