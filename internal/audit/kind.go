package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// A kind is what a statement does. It decides what a step is called that is neither proved nor found wrong.
type kind uint8

const (
	claim       kind = iota // it says that its sides are equal
	restatement             // it gives a name that is already determined
	definition              // it gives a name its meaning or its value
	hypothesis              // the words around it suppose it, or deny it
	equation                // it is to be solved, or is a condition by its shape
)

func (k kind) String() string {
	return [...]string{"a claim", "a restatement", "a definition", "a hypothesis or a condition", "an equation or a condition"}[k]
}

// claims reports whether there is something to check in a statement of this kind.
func (k kind) claims() bool { return k == claim || k == restatement }

// The cues by which the words introduce a statement, and those by which they say that it is so.
const (
	introducing = resolve.Defines | resolve.Supposes | resolve.Explains
	concluding  = resolve.Follows | resolve.Solution | resolve.Substitutes
	asserting   = concluding | resolve.Asserts
)

// isAsserted reports whether the words or an arrow say that the first link of the chain is so.
func (l *link) isAsserted() bool {
	return !l.cue.Has(introducing|resolve.Denies) && (l.cue.Has(asserting) || l.run.implied) && !l.isToBeSolved()
}

func (l *link) isToBeSolved() bool { return l.cue.Has(resolve.Solves) && !l.cue.Has(resolve.Solution) }

// isLoneEquation reports whether the step is a statement on its own, with no sum, integral, limit or derivative to work out.
func (l *link) isLoneEquation(s sides) bool { return l.isAlone() && !resolve.HasOperator(s.both()) }

// namedSide returns the side that only names something, to which the other gives a value, or nil.
func (j *judge) namedSide(s sides) node {
	isConstant := s.left.Op() == exprtree.Pi || s.left.Op() == exprtree.Exp && s.left.Arg(0).Is(1) // its letter may be a name too
	isNew := func(name, other node) bool { return resolve.IsName(name) && !mentions(other, name) }
	isRecursive := (s.left.Op() == exprtree.Symbol || inspect.IsUnknown(s.left)) && !(resolve.HasOperator(s.right) && contains(s.right, s.left.Same))
	switch {
	case isNew(s.left, s.right), isRecursive, isConstant && j.opens() && !resolve.HasOperator(s.right):
		return s.left
	case isNew(s.right, s.left):
		return s.right
	}
	return nil
}

// mentions reports whether e has the symbol, or the unknown, that a name is about.
func mentions(e, name node) bool {
	return slices.Contains(namesOf(sides{e, e}), namesOf(sides{name, name})[0])
}

// kindOf tells what a step does that is no identity as it stands.
func (j *judge) kindOf(r reading) kind {
	name := j.namedSide(r.sides)
	isIntroduced := j.cue.Has(introducing) && (j.opens() || resolve.IsName(r.left) && resolve.IsName(r.right))
	switch {
	case j.isMarkedClaim():
		return claim
	case isIntroduced && name != nil:
		return definition
	case isIntroduced, j.isAlone() && j.cue.Has(resolve.Denies):
		return hypothesis
	case j.opens() && j.isToBeSolved():
		return equation
	case j.sign.IsOrder():
		return claim
	case name != nil:
		return j.kindOfNaming(name)
	case j.isAlone() && isLiteral(r.left) && isLiteral(r.right): // a contradiction, or a conversion of units
		return equation
	case j.opens() && !j.isAsserted() && j.looksLikeCondition(r):
		return equation
	}
	return claim
}

// kindOfNaming tells the kind of "X = formula". It is a definition only the first time.
func (j *judge) kindOfNaming(name node) kind {
	isResult := j.opens() && j.isAsserted() || !j.opens() && name == j.left.Expr
	switch {
	case j.isDetermined(name):
		return restatement
	case isResult && j.isSpokenOf(name) && (j.isAlone() || name.Op() != exprtree.Symbol):
		return claim
	}
	return definition
}

// isDetermined reports whether a fact in force gives a name a value.
func (j *judge) isDetermined(name node) bool {
	alone := sides{name, exprtree.Int(0)}
	if !resolve.IsName(name) {
		return false
	}
	return slices.ContainsFunc(namesOf(alone), func(key string) bool {
		return slices.ContainsFunc(j.offersOn(key), func(o offer) bool {
			s, changes := o.putInto(alone)
			return o.reach.InForce() && !o.Solved && changes && !mentions(s.left, name)
		})
	})
}

// isSpokenOf reports whether a name has a meaning before the step: it is an operator's value, such as E[X]
// or f′(x), or a theorem is about it, or it stands in one of the last statements.
func (j *judge) isSpokenOf(name node) bool {
	const lookBack = 6
	isPlain := name.Op() == exprtree.Symbol || name.Op() == exprtree.Apply || name.Op() == exprtree.Index
	if !resolve.IsName(name) {
		return false
	}
	if !isPlain || j.ScopeAt(j.at).Enclosing(resolve.Theorem) != nil {
		return true
	}
	hasName := func(m *member) bool { return m.Expr != nil && mentions(m.Expr, name) }
	for r, n := j.run.before, 0; r != nil && n < lookBack; r, n = r.before, n+1 {
		if slices.ContainsFunc(r.members, hasName) && j.Reach(r.links[0].at, j.at) >= resolve.Near {
			return true
		}
	}
	return false
}

// looksLikeCondition reports whether the first link of a chain has the shape of one: an equation
// on its own, or a number that something has to equal, as in ∫ c·x² dx = 1.
func (j *judge) looksLikeCondition(r reading) bool {
	if r.isNumeric() {
		return false
	}
	isConstrained := (isLiteral(r.left) || isLiteral(r.right)) && (r.fails() || resolve.HasUnknown(r.both()))
	return j.isLoneEquation(r.sides) && !r.seemEqual() || isConstrained
}

// statesRange reports whether an inequality is supposed, by its words or by its shape: a name or a number
// stands on one side, no "=" stands in its chain, and nothing says that it follows.
func (j *judge) statesRange() bool {
	head := j.run.links[0]
	if !j.sign.IsOrder() {
		return false
	}
	if head.cue.Has(introducing|resolve.Denies|resolve.Quantifies) || head.isToBeSolved() {
		return j.isInequalityChain() || j.right.Expr == nil || isLiteral(j.right.Expr) && !(j.left.Expr != nil && sides{j.left.Expr, j.right.Expr}.isNumeric())
	}
	if head.isAsserted() || !j.isInequalityChain() {
		return false
	}
	isBound := func(m *member) bool {
		return m.Expr != nil && (resolve.IsName(m.Expr) || len(exprtree.Free(m.Expr)) == 0)
	}
	hasWork := func(m *member) bool { return m.Expr != nil && resolve.HasOperator(m.Expr) }
	hasSymbols := slices.ContainsFunc(j.run.members, func(m *member) bool { return m.Expr == nil || !sides{m.Expr, m.Expr}.isNumeric() })
	isSquare := func(m *member) bool {
		return m.Expr != nil && m.Expr.Op() == exprtree.Pow && m.Expr.Arg(0).Op() == exprtree.Symbol && m.Expr.Arg(1).Is(2)
	}
	areVariances := isSquare(j.left) && isSquare(j.right) // σ² is a name too
	return hasSymbols && (isBound(j.left) || isBound(j.right) || areVariances) && !hasWork(j.left) && !hasWork(j.right)
}

func (j *judge) isInequalityChain() bool {
	return !slices.ContainsFunc(j.run.links, func(l *link) bool { return !l.sign.IsOrder() })
}

// claimsNothing says what a step is that has a side which is not read, if it is no claim, and else returns "".
func (j *judge) claimsNothing() string {
	isNamed := j.left.Expr != nil && resolve.IsName(j.left.Expr)
	isLabel := func(m *member) bool { return m.Expr != nil && resolve.IsName(m.Expr) || isCollection(m.Tokens) }
	switch {
	case !j.opens() || j.isMarkedClaim() || j.sign != relation.Equal && j.sign != relation.Approximate:
		return ""
	case len(j.left.Tokens) == 1 && j.left.Tokens[0].Kind == token.Prose:
		return "it gives a value to something that is named in words"
	case isLabel(j.left) && isLabel(j.right):
		return "it names a tuple, a set or a list"
	case isNamed && (!j.isAsserted() || !j.isSpokenOf(j.left.Expr)):
		return "it defines " + resolve.Written(j.left.Expr)
	case j.cue.Has(resolve.Defines):
		return definition.String()
	case j.cue.Has(introducing) || j.isToBeSolved():
		return hypothesis.String()
	}
	return ""
}

// isCollection reports whether the tokens are one set in braces, or one bracket with commas in it.
func isCollection(tokens []token.Token) bool {
	if len(tokens) < 2 || !tokens[0].Opens() || token.Matching(tokens, 0) != len(tokens)-1 {
		return false
	}
	for t := range token.Outermost(tokens[1 : len(tokens)-1]) {
		if t.Is(",", ";", token.DigitComma) {
			return true
		}
	}
	return tokens[0].Is(token.OpenSet)
}
