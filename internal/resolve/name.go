package resolve

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// HasUnknown reports whether e contains a value about which nothing is known.
func HasUnknown(e *exprtree.Expr) bool { return e.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) }

// IsAtom reports whether e is an unknown value, or the derivative of one.
func IsAtom(e *exprtree.Expr) bool {
	return inspect.IsUnknown(e) || e.Op() == exprtree.Diff && inspect.IsUnknown(e.Arg(0))
}

// IsName reports whether e only names something: x, f(t), f'(0), E[X], or the transform of such a thing.
func IsName(e *exprtree.Expr) bool {
	if e.Op() == exprtree.Laplace || e.Op() == exprtree.InverseLaplace {
		return IsAtom(e.Arg(0))
	}
	return e.Op() == exprtree.Symbol || IsAtom(e)
}

// HasOperator reports whether e contains something to work out: a sum, integral, limit, transform or derivative.
func HasOperator(e *exprtree.Expr) bool {
	return !IsAtom(e) && (e.Op().Binds() || slices.ContainsFunc(e.Args(), HasOperator))
}

// Key returns the name of a symbol, or that of an unknown with its kind, such as "f(1".
func Key(e *exprtree.Expr) string {
	switch e.Op() {
	case exprtree.Apply:
		return e.Name() + "(" + strconv.Itoa(len(e.Args()))
	case exprtree.Index:
		return e.Name() + "[" + strconv.Itoa(len(e.Args()))
	case exprtree.Opaque:
		return e.Name() + " "
	}
	return e.Name()
}

// NameOf returns an unknown's key as a message gives it.
func NameOf(key string) string {
	if opaque, ok := strings.CutSuffix(key, " "); ok {
		return opaque
	}
	return key[:strings.LastIndexAny(key, "([")]
}

// Written returns e in the plain syntax, and an opaque value as its author wrote it.
func Written(e *exprtree.Expr) string {
	if e.Op() == exprtree.Opaque {
		return e.Name()
	}
	return e.String()
}

// Unknowns returns the keys of the unknown functions and values in e.
func Unknowns(e *exprtree.Expr) (keys []string) {
	for n := range e.All() {
		if inspect.IsUnknown(n) && !slices.Contains(keys, Key(n)) {
			keys = append(keys, Key(n))
		}
	}
	return keys
}
