package resolve

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/syntax/token"
)

// A Hypothesis is a relation that a document lays down.
type Hypothesis struct {
	Relation *exprtree.Expr // Less, LessEq, NotEqual, an And of those, or Equal
	At       Pos
	Place    document.Place
	Reach    Reach
	Cue      Cue // empty for an inequality of which the words say nothing
}

type hypothesis struct {
	*clause
	relation node
}

// Hypotheses returns those about some symbols at a position, the surest and nearest first. The statement there is none of them.
// Of those that speak of the same symbols in opposite ways, the latest one ends the others.
func (in *Info) Hypotheses(at Pos, symbols []string) (found []Hypothesis) {
	const eachSide = 8
	u := in.clauseAt(at)
	var candidates []hypothesis
	for _, name := range symbols {
		before, after := around(in.hypotheses[name], func(h hypothesis) *clause { return h.clause }, u, eachSide)
		for _, h := range append(before, after...) {
			if h.clause != u && !slices.Contains(candidates, h) {
				candidates = append(candidates, h)
			}
		}
	}
	distance := func(h hypothesis) int { return max(h.index-u.index, u.index-h.index) }
	slices.SortStableFunc(candidates, func(a, b hypothesis) int { return distance(a) - distance(b) })
	for _, h := range candidates {
		reach := in.reach(h.clause, u, namesIn(h.relation))
		isOverruled := func(nearer Hypothesis) bool { return nearer.Reach.InForce() && conflict(nearer.Relation, h.relation) }
		if reach.InForce() && slices.ContainsFunc(found, isOverruled) {
			reach = Ended
		}
		if reach != Unrelated {
			found = append(found, Hypothesis{Relation: h.relation, At: h.position(), Place: in.placeOf(h.clause), Reach: reach, Cue: h.cue})
		}
	}
	slices.SortStableFunc(found, func(a, b Hypothesis) int { return cmp.Compare(b.Reach, a.Reach) })
	return found
}

// position returns that of a clause's relation.
func (c *clause) position() Pos {
	if c.relation < 0 {
		return c.at
	}
	return Pos{c.at.Formula, c.tokens[c.relation].Span.Start}
}

// namesIn returns the symbols, sequences and functions of a formula.
func namesIn(e node) []string {
	names := exprtree.Free(e)
	for part := range e.All() {
		if (part.Op() == exprtree.Index || part.Op() == exprtree.Apply) && !slices.Contains(names, part.Name()) {
			names = append(names, part.Name())
		}
	}
	return names
}

// conflict reports whether two relations plainly exclude each other: they bound one thing from opposite sides, and leave it at most a point.
func conflict(a, b node) bool {
	switch {
	case a.Op() == exprtree.And:
		return slices.ContainsFunc(a.Args(), func(part node) bool { return conflict(part, b) })
	case b.Op() == exprtree.And:
		return conflict(b, a)
	case a.Op() == exprtree.NotEqual || b.Op() == exprtree.NotEqual:
		return (a.Op() == exprtree.Equal || b.Op() == exprtree.Equal) && a.Arg(0).Same(b.Arg(0)) && a.Arg(1).Same(b.Arg(1))
	}
	isPoint := a.Op() == exprtree.Equal || b.Op() == exprtree.Equal
	isStrict := a.Op() == exprtree.Less || b.Op() == exprtree.Less
	// excludes reports whether x ≤ upper and lower ≤ x leave nothing.
	excludes := func(upper, lower [2]node) bool {
		high, isNumber := upper[1].Rat()
		low, isNumberToo := lower[0].Rat()
		isBelow := isNumber && isNumberToo && high.Cmp(low) < 0
		return upper[0].Same(lower[1]) && (isBelow || upper[1].Same(lower[0]) && (isStrict || !isPoint))
	}
	for _, p := range bounds(a) {
		for _, q := range bounds(b) {
			if excludes(p, q) || excludes(q, p) {
				return true
			}
		}
	}
	return false
}

// bounds returns the pairs p with p[0] ≤ p[1] that a relation gives.
func bounds(relation node) [][2]node {
	pairs := [][2]node{{relation.Arg(0), relation.Arg(1)}}
	if relation.Op() == exprtree.Equal {
		pairs = append(pairs, [2]node{relation.Arg(1), relation.Arg(0)})
	}
	return pairs
}

func (in *Info) suppose(c *clause, relation node) {
	for _, name := range namesIn(relation) {
		in.hypotheses[name] = append(in.hypotheses[name], hypothesis{c, relation})
	}
}

// A sign is what a word such as "positive" says. Of two, the later one says more.
type sign uint8

const (
	noSign sign = iota
	even
	odd
	nonzero
	nonnegative
	nonpositive
	positive
	negative
)

func (in *Info) supposeSign(c *clause, s subject, d description) {
	g, x, zero := d.sign, exprtree.Sym(s.name), exprtree.Int(0)
	if g == even || g == odd {
		if d.noun == anInteger || !in.usageOf(c.sentence.section).Applied[s.name] { // a function may be odd too
			in.declare(c, s, anInteger)
			in.suppose(c, exprtree.New(exprtree.Equal, exprtree.New(exprtree.Pow, exprtree.Int(-1), x), exprtree.Int(map[sign]int{even: 1, odd: -1}[g])))
		}
		return
	}
	in.declare(c, s, aQuantity)
	in.suppose(c, map[sign]node{
		nonzero: exprtree.New(exprtree.NotEqual, x, zero), positive: exprtree.New(exprtree.Less, zero, x), negative: exprtree.New(exprtree.Less, x, zero),
		nonnegative: exprtree.New(exprtree.LessEq, zero, x), nonpositive: exprtree.New(exprtree.LessEq, x, zero),
	}[g])
}

// readHypotheses adds those that formulas state to those that words do. It needs the sorts, by which they are read.
func (in *Info) readHypotheses() {
	for _, clauses := range in.clauses {
		for _, c := range clauses {
			in.readHypothesis(c)
		}
	}
	for _, list := range in.hypotheses {
		slices.SortStableFunc(list, func(a, b hypothesis) int { return a.index - b.index })
	}
}

// readHypothesis records the relation of a clause, unless that is a claim.
func (in *Info) readHypothesis(c *clause) {
	const longest = 120 // tokens
	isClaim := (c.cue.Has(Asserts|Follows|Solves|Denies) || c.display && !c.beside && c.isMain()) && !c.cue.Has(Supposes|Explains|Reason)
	switch {
	case c.relation < 0 || isClaim || len(c.tokens) > longest || c.resumes() || c.isAlternative():
	case c.relates("∈"):
		in.supposeMembership(c)
	case c.enumerates:
		if first := splitAt(c.right(), ",", token.DigitComma); c.ranges() && len(first) > 1 && isNumeral(first[0]) && !slices.ContainsFunc(first[1], isSigned) {
			in.supposeChain(c, [][]token.Token{first[0], c.left()}, []token.Token{{Kind: token.Punct, Text: "≤"}})
		}
	case c.isInequality(), c.isEquation() && c.cue.Has(Supposes|Reason|Explains):
		var signs []token.Token
		for t := range token.Outermost(c.tokens) {
			if t.IsRelation() {
				signs = append(signs, t)
			}
		}
		if members := splitAt(c.tokens, "=", token.Defines, "<", ">", "≤", "≥", "≠"); len(members) == len(signs)+1 {
			in.supposeChain(c, members, signs)
		}
	}
}

func isSigned(t token.Token) bool { return t.Is("-") || t.Calls("pm") }

// isAlternative reports whether "or" joins a clause to another, so that neither need hold.
func (c *clause) isAlternative() bool {
	items := c.sentence.items
	i := slices.IndexFunc(items, func(it item) bool { return it.clause == c })
	isOr := func(k, other int) bool {
		return min(k, other) >= 0 && max(k, other) < len(items) && items[k].plays(disjunction) && (items[other].clause != nil || items[other].is(","))
	}
	return isOr(i+1, i+2) || isOr(i-1, i-2)
}

// supposeChain records members with a sign between each two. A member may list names, as in 0 < a, b < 1.
func (in *Info) supposeChain(c *clause, members [][]token.Token, signs []token.Token) {
	opts := in.options(c.tokens, c)
	values := make([][]node, len(members))
	for i, m := range members {
		for _, part := range splitAt(m, ",") {
			if isEllipsis(part) {
				continue
			}
			e := parse(part, opts)
			if e == nil {
				return
			}
			values[i] = append(values[i], e)
		}
	}
	var inequalities []node
	for i, t := range signs {
		for _, left := range values[i] {
			for _, right := range values[i+1] {
				switch r := relationOf(t, left, right); {
				case r == nil:
				case r.Op() == exprtree.Equal && (i == 0 || isNumeral(members[i+1]) && isName(members[i])):
					in.suppose(c, r)
				case r.Op() == exprtree.Equal: // the later links of a chain are a calculation, unless it is as a = b = 0
				default:
					inequalities = append(inequalities, r)
				}
			}
		}
	}
	const largest = 24 // nodes
	if all := exprtree.Join(exprtree.And, inequalities...); len(inequalities) > 0 && !HasOperator(all) && !HasUnknown(all) && inspect.Size(all) <= largest {
		in.suppose(c, all)
	}
}

// relationOf returns a relation as a formula, or nil if it restricts nothing or only resembles its sign.
func relationOf(sign token.Token, left, right node) node {
	switch {
	case sign.Loose || left.Has(exprtree.Infinity) || right.Has(exprtree.Infinity):
		return nil
	case sign.Is(">", "≥"):
		left, right = right, left
	}
	ops := map[string]exprtree.Op{
		"<": exprtree.Less, ">": exprtree.Less, "≤": exprtree.LessEq, "≥": exprtree.LessEq, "≠": exprtree.NotEqual, "=": exprtree.Equal, token.Defines: exprtree.Equal,
	}
	return exprtree.New(ops[sign.Text], left, right)
}
