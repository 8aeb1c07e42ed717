package function

import "example.org/verify/exprtree"

// The names of the opaque values that are the least and the greatest of a run of terms of a sequence.
// Their arguments are its first term and its last. Only internal/theory/probability gives them a meaning.
const (
	Least    = "min of terms"
	Greatest = "max of terms"
)

// IsExtremumOfTerms reports whether e is one of those values.
func IsExtremumOfTerms(e *exprtree.Expr) bool {
	if e.Op() != exprtree.Opaque || e.Name() != Least && e.Name() != Greatest || len(e.Args()) != 2 {
		return false
	}
	isTerm := func(term node) bool {
		return term.Op() == exprtree.Index && len(term.Args()) == 1 && term.Name() == e.Arg(0).Name()
	}
	return isTerm(e.Arg(0)) && isTerm(e.Arg(1))
}
