package resolve

import (
	"slices"
	"sort"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// A Pos is a place in a document: the index of a formula, and the offset of one of its tokens.
type Pos struct{ Formula, Offset int }

// Before reports whether p comes before q.
func (p Pos) Before(q Pos) bool {
	return p.Formula < q.Formula || p.Formula == q.Formula && p.Offset < q.Offset
}

// A clause is a stretch of a formula that says one thing: a chain, a condition beside it, or some names.
type clause struct {
	at         Pos
	tokens     []token.Token
	relation   int  // the index of its first relation, or −1
	enumerates bool // it lists the values of an index, as n = 0, 1, … does
	display    bool
	beside     bool    // it is a condition that only a comma or a space parts from the chain before it
	head       *clause // the start of the chain that it stands beside or goes on with; or itself

	index    int // among those of the document
	sentence *sentence
	cue      Cue
	local    bool // what it says ends with its sentence
	from, to int  // the indices of the clauses of its sentence that it covers
}

func (c *clause) relates(marks ...string) bool {
	return c.relation >= 0 && c.tokens[c.relation].Is(marks...)
}

func (c *clause) isEquation() bool { return c.relates("=", token.Defines) && !c.enumerates }

func (c *clause) isInequality() bool { return c.relates("<", ">", "≤", "≥", "≠") }

// startsRow reports whether a clause is the first on a further row of its display.
func (c *clause) startsRow() bool { return len(c.tokens) > 0 && c.at.Offset < c.tokens[0].Span.Start }

func (c *clause) left() []token.Token {
	if c.relation < 0 {
		return c.tokens
	}
	return c.tokens[:c.relation]
}

func (c *clause) right() []token.Token { return c.tokens[c.relation+1:] }

// outermost returns the index of the first token outside all brackets that is wanted, or −1.
func outermost(tokens []token.Token, wanted func(token.Token) bool) int {
	depth := 0
	for i, t := range tokens {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			depth--
		case depth <= 0 && wanted(t):
			return i
		}
	}
	return -1
}

// splitAt cuts tokens at the given marks, outside all brackets.
func splitAt(tokens []token.Token, marks ...string) (parts [][]token.Token) {
	for {
		i := outermost(tokens, func(t token.Token) bool { return t.Is(marks...) })
		if i < 0 {
			return append(parts, tokens)
		}
		parts, tokens = append(parts, tokens[:i]), tokens[i+1:]
	}
}

// A piece is what stands between two separators of a formula, or is one itself.
type piece struct {
	tokens    []token.Token
	separator bool
	related   bool
}

// cutPieces cuts a formula at its punctuation, arrows, rows and columns, and at words that are in the table.
func (l *language) cutPieces(tokens []token.Token) (pieces []piece) {
	isSeparator := func(t token.Token) bool {
		return t.Is(",", ";", token.Wide, token.NewRow, token.Implies) || t.Kind == token.Prose && l.saysSomething(t.Text)
	}
	for len(tokens) > 0 {
		n := outermost(tokens, isSeparator)
		if n < 0 {
			n = len(tokens)
		}
		for _, column := range columns(tokens[:n]) {
			if column = trimLayout(column); len(column) > 0 {
				pieces = append(pieces, piece{tokens: column, related: outermost(column, token.Token.IsRelation) >= 0})
			}
		}
		if n < len(tokens) {
			pieces = append(pieces, piece{tokens: tokens[n : n+1], separator: true})
		}
		tokens = tokens[min(n+1, len(tokens)):]
	}
	return pieces
}

func (l *language) saysSomething(text string) bool {
	return slices.ContainsFunc(l.phrases(text), func(it item) bool {
		return it.kind == referenceItem || it.sense.lead != noLead || it.plays(conjunction|copula|equivalence|independence)
	})
}

// columns cuts a row at each alignment mark that follows a whole relation, and stands neither at a relation nor at an operator.
func columns(row []token.Token) (parts [][]token.Token) {
	start, related := 0, false
	for i := 0; i < len(row); i++ {
		switch t := row[i]; {
		case t.Opens():
			if end := token.Matching(row, i); end > i {
				i = end
			} else {
				i = len(row)
			}
		case t.IsRelation():
			related = true
		case t.Is("&") && related && !row[i-1].IsRelation() && i+1 < len(row) && !row[i+1].IsRelation() && !row[i+1].Is("+", "-", "·"):
			parts, start, related = append(parts, row[start:i]), i+1, false
		}
	}
	return append(parts, row[start:])
}

// trimLayout drops the alignment marks and the punctuation around a piece, and brackets that hold a whole relation.
func trimLayout(tokens []token.Token) []token.Token {
	for len(tokens) > 0 && tokens[0].Is("&") {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].Is("&", ".", ":") {
		tokens = tokens[:len(tokens)-1]
	}
	if n := len(tokens); n > 2 && tokens[0].Is("(", "[") && token.Matching(tokens, 0) == n-1 && outermost(tokens[1:n-1], token.Token.IsRelation) >= 0 {
		return tokens[1 : n-1]
	}
	return tokens
}

// clauseAt returns the clause that a position lies in. Every formula has one.
func (in *Info) clauseAt(at Pos) *clause {
	clauses := in.clauses[at.Formula]
	return clauses[max(sort.Search(len(clauses), func(i int) bool { return clauses[i].at.Offset > at.Offset })-1, 0)]
}

func (in *Info) placeOf(c *clause) document.Place {
	f := in.doc.Formulas[c.at.Formula]
	if len(c.tokens) == 0 {
		return f.Source.Place(f.Span.Start)
	}
	return f.Source.Place(c.tokens[0].Span.Start)
}

// around returns up to n of some things on each side of a clause: its own and those before it, nearest first, and then those after.
func around[T any](list []T, clauseOf func(T) *clause, c *clause, n int) (before, after []T) {
	i := sort.Search(len(list), func(i int) bool { return clauseOf(list[i]).index > c.index })
	before = slices.Clone(list[max(i-n, 0):i])
	slices.Reverse(before)
	return before, list[i:min(i+n, len(list))]
}
