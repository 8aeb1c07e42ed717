// Package relation names the ways in which a claim can relate its two sides.
package relation

import (
	"strings"

	"example.org/verify/exprtree"
)

// A Kind is a relation. The zero Kind is Equal.
type Kind uint8

// The relations.
const (
	Equal Kind = iota
	Less
	LessEq
	Greater
	GreaterEq
	NotEqual
	Approximate // to the digits shown
	Asymptotic  // the quotient of the sides tends to 1
)

// String returns the relation in the plain syntax. In a claim, != might be read as a factorial and =.
func (k Kind) String() string { return [...]string{"=", "<", "<=", ">", ">=", "≠", "≈", "~"}[k] }

// Mark returns the relation as one character, which is also the text of its token.
func (k Kind) Mark() string { return [...]string{"=", "<", "≤", ">", "≥", "≠", "≈", "∼"}[k] }

// OfMark returns the relation that Mark gives a character for.
func OfMark(mark string) (Kind, bool) {
	for k := Equal; k <= Asymptotic; k++ {
		if k.Mark() == mark {
			return k, true
		}
	}
	return Equal, false
}

// IsOrder reports whether k is one of <, ≤, > and ≥.
func (k Kind) IsOrder() bool { return Less <= k && k <= GreaterEq }

// IsStrict reports whether k is < or >.
func (k Kind) IsStrict() bool { return k == Less || k == Greater }

// Ascends reports whether k is < or ≤.
func (k Kind) Ascends() bool { return k == Less || k == LessEq }

// Reversed returns the relation that holds with the sides exchanged.
func (k Kind) Reversed() Kind {
	return [...]Kind{Equal, Greater, GreaterEq, Less, LessEq, NotEqual, Approximate, Asymptotic}[k]
}

// Weakened returns ≤ for <, ≥ for >, and any other relation as it is.
func (k Kind) Weakened() Kind {
	if k.IsStrict() {
		return k + 1
	}
	return k
}

// Then returns the relation of a to c that follows from a k b and b next c, if one does.
func (k Kind) Then(next Kind) (_ Kind, follows bool) {
	switch {
	case k == Equal:
		return next, true
	case next == Equal, k == Asymptotic && next == Asymptotic:
		return k, true
	case !k.IsOrder() || !next.IsOrder() || k.Ascends() != next.Ascends():
		return Equal, false
	case k.IsStrict():
		return k, true
	}
	return next, true
}

// Condition returns the node that says a k b. There is none for ≈ and ∼, which are no conditions on values.
func (k Kind) Condition(a, b *exprtree.Expr) *exprtree.Expr {
	switch k {
	case Equal:
		return exprtree.New(exprtree.Equal, a, b)
	case NotEqual:
		return exprtree.New(exprtree.NotEqual, a, b)
	case Less:
		return exprtree.New(exprtree.Less, a, b)
	case LessEq:
		return exprtree.New(exprtree.LessEq, a, b)
	case Greater, GreaterEq:
		return k.Reversed().Condition(b, a)
	}
	return nil
}

// A Chain is members with a relation between each and the next, such as a = b ≤ c.
type Chain struct {
	Members   []*exprtree.Expr
	Relations []Kind
}

// Link returns the chain a k b.
func Link(a *exprtree.Expr, k Kind, b *exprtree.Expr) Chain {
	return Chain{[]*exprtree.Expr{a, b}, []Kind{k}}
}

// String returns the chain in the plain syntax.
func (c Chain) String() string {
	var b strings.Builder
	for i, member := range c.Members {
		if i > 0 {
			b.WriteString(" " + c.Relations[i-1].String() + " ")
		}
		b.WriteString(member.String())
	}
	return b.String()
}
