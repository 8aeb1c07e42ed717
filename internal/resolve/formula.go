package resolve

import (
	"slices"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// A formulaReader turns a formula into the items of a sentence: its clauses, and what its punctuation, arrows and words say between them.
type formulaReader struct {
	*language
	index   int
	formula *document.Formula
	items   []item
	clauses []*clause

	annotations []document.Annotation // those that are still to come
	pending     []item                // what stands between the last clause and the next
	open        *clause               // the one that the next piece may belong to
	head        *clause               // the start of the latest chain
	rowStart    int                   // the offset of the row, if it has no clause yet; else −1
	comma       token.Token           // the one that has just been passed, if any
}

// readFormula returns the items of a formula, and its clauses, of which there is at least one.
func (l *language) readFormula(index int, f *document.Formula) ([]item, []*clause) {
	r := formulaReader{language: l, index: index, formula: f, annotations: f.Annotations, rowStart: -1}
	pieces := l.cutPieces(f.Tokens)
	startsList := listStarts(pieces)
	for i, p := range pieces {
		if r.annotate(p.tokens[0].Span.Start); p.separator {
			r.separate(p.tokens[0])
		} else {
			r.add(p, startsList[i])
		}
	}
	if r.annotate(f.Span.End + 1); len(r.clauses) == 0 {
		r.start(nil)
	}
	r.items = append(r.items, r.pending...)
	if endsSentence(f.Tokens) {
		r.items = append(r.items, mark("."))
	}
	return r.items, r.clauses
}

func endsSentence(tokens []token.Token) bool {
	for _, t := range slices.Backward(tokens) {
		if !t.Is("&", token.NewRow, token.Wide) {
			return t.Is(".")
		}
	}
	return false
}

// listStarts reports for each piece whether it and those after it are names that lead up to a relation, as in x, y ∈ ℝ.
func listStarts(pieces []piece) []bool {
	starts := make([]bool, len(pieces))
	for i := len(pieces) - 3; i >= 0; i-- {
		p, next := pieces[i], pieces[i+2]
		leadsOn := starts[i+2] || next.related && !slices.ContainsFunc(next.tokens, func(t token.Token) bool { return t.Is("=") })
		starts[i] = !p.separator && pieces[i+1].tokens[0].Is(",") && leadsOn && (isName(p.tokens) || p.tokens[0].Is(token.Ellipsis) && i > 1)
	}
	return starts
}

// annotate takes the annotations that stand before an offset.
func (r *formulaReader) annotate(offset int) {
	for ; len(r.annotations) > 0 && r.annotations[0].Offset < offset; r.annotations = r.annotations[1:] {
		a := r.annotations[0]
		if a.Label != "" {
			r.items = append(r.items, reference(a.Label))
		}
		r.pending = append(r.pending, r.phrases(a.Words)...)
		for _, it := range cutWords(token.Spell(a.Tokens)) {
			if it.kind == referenceItem {
				r.items = append(r.items, it)
			}
		}
	}
}

// The senses of marks.
var (
	andSense     = &sense{role: conjunction}
	orSense      = &sense{role: conjunction | disjunction}
	henceSense   = &sense{lead: leadHence}
	forAllSense  = &sense{lead: leadForAll}
	forSomeSense = &sense{lead: leadFor}
	sinceSense   = &sense{lead: leadSince}
)

func (r *formulaReader) separate(t token.Token) {
	r.comma = token.Token{}
	switch {
	case t.Is(","):
		r.comma = t
		r.pending = append(r.pending, mark(","))
	case t.Is(token.NewRow):
		r.rowStart = t.Span.Start
	case t.Kind == token.Prose:
		r.pending, r.open = append(r.pending, r.phrases(t.Text)...), nil
	case t.Is(token.Implies):
		r.pending, r.open = append(r.pending, item{sense: arrowSense(t.Command)}), nil
	}
}

func arrowSense(command string) *sense {
	switch command {
	case "forall":
		return forAllSense
	case "exists":
		return forSomeSense
	case "because":
		return sinceSense
	case "wedge", "land":
		return andSense
	case "vee", "lor":
		return orSense
	}
	return henceSense
}

// add puts a piece into the open clause, or starts one with it.
func (r *formulaReader) add(p piece, startsList bool) {
	open, goesOn := r.open, p.tokens[0].IsRelation() || p.tokens[0].Is("+", "·")
	switch {
	case goesOn && r.head != nil && r.rowStart >= 0 && (open == nil || open != r.head && !open.resumes()):
		r.resume(p.tokens)
	case open == nil, open.relation >= 0 && !goesOn && (p.related || startsList && !open.enumerates):
		r.start(p.tokens)
	case open.relation < 0 && p.related && !goesOn && (r.comma.Text == "" || !isNameList(open.tokens) || outermost(p.tokens, isEquals) >= 0):
		r.start(p.tokens)
	default:
		r.extend(open, p.tokens)
	}
	r.rowStart, r.comma = -1, token.Token{}
}

func isEquals(t token.Token) bool { return t.Is("=", token.Defines) }

// longestClause bounds the tokens that are kept of a clause. What it declares or supposes is at its start.
const longestClause = 400

func (r *formulaReader) extend(c *clause, tokens []token.Token) {
	if r.pending = nil; len(c.tokens) > longestClause {
		return
	}
	if c.tokens = slices.Clip(c.tokens); r.comma.Text != "" {
		c.tokens = append(c.tokens, r.comma)
	}
	c.tokens = append(c.tokens, tokens...)
	r.relate(c)
}

func (r *formulaReader) relate(c *clause) {
	c.tokens = withoutTabs(c.tokens)
	c.relation = outermost(c.tokens, token.Token.IsRelation)
	c.enumerates = c.relates("=") && isEnumeration(c.right())
	if c.relation >= 0 && c.head == c {
		onlyLayout := len(r.items) > 1 && (r.items[len(r.items)-2].sense == andSense || r.items[len(r.items)-2].is(","))
		isCondition := !c.isEquation() && !c.relates("≈", "≡", "→") && !c.startsRow()
		if c.beside = onlyLayout && isCondition && r.head != nil && r.head.isMain(); c.beside {
			c.head = r.head
		} else if r.head == nil || c.startsRow() || !r.head.display || len(r.items) > 1 && r.items[len(r.items)-2].sense == henceSense {
			r.head = c
		}
	}
}

// isEnumeration reports whether tokens are three or more values with commas between them, or two with an ellipsis, and no sum such as 1 + … + n.
func isEnumeration(tokens []token.Token) bool {
	parts := splitAt(tokens, ",", token.DigitComma)
	isRange := len(parts) == 2 && slices.ContainsFunc(parts[1], func(t token.Token) bool { return t.Is(token.Ellipsis) })
	return (len(parts) > 2 || isRange) && outermost(tokens, token.Token.IsRelation) < 0 && isNumeral(parts[0])
}

// isMain reports whether a clause may have conditions beside it.
func (c *clause) isMain() bool {
	const shortest = 6 // tokens of an inequality that is a claim, and no condition
	return c.isEquation() || c.relates("≈", "≡") || c.isInequality() && len(c.tokens) > shortest
}

// withoutTabs drops the alignment marks that stand outside all brackets.
func withoutTabs(tokens []token.Token) []token.Token {
	if parts := splitAt(tokens, "&"); len(parts) > 1 {
		return slices.Concat(parts...)
	}
	return tokens
}

func (r *formulaReader) start(tokens []token.Token) {
	c := r.newClause(tokens)
	if len(r.pending) == 0 && len(r.clauses) > 1 {
		r.pending = []item{{sense: andSense}}
	}
	r.items, r.pending = append(append(r.items, r.pending...), item{kind: clauseItem, clause: c, sense: noSense}), nil
	r.relate(c)
}

// resume starts a clause that goes on with the latest chain, after a remark beside that.
func (r *formulaReader) resume(tokens []token.Token) {
	c := r.newClause(tokens)
	c.head = r.head
	r.items, r.pending = append(append(r.items, r.pending...), item{kind: clauseItem, clause: c, sense: noSense}), nil
	r.relate(c)
}

func (r *formulaReader) newClause(tokens []token.Token) *clause {
	c := &clause{at: Pos{r.index, r.formula.Span.Start}, tokens: tokens, display: r.formula.Layout != document.Inline}
	if r.rowStart >= 0 {
		c.at.Offset = r.rowStart
	} else if len(tokens) > 0 {
		c.at.Offset = tokens[0].Span.Start
	}
	if n := len(r.clauses); n > 0 { // a macro may have put its arguments in any order
		c.at.Offset = max(c.at.Offset, r.clauses[n-1].at.Offset)
	}
	c.head, r.open, r.clauses = c, c, append(r.clauses, c)
	return c
}

// resumes reports whether a clause only goes on with an earlier one.
func (c *clause) resumes() bool { return c.head != c && !c.beside }
