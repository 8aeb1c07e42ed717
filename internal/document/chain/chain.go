// Package chain cuts the tokens of a formula into chains, a = b = c ≤ d.
//
// It goes by layout and punctuation alone, never by words, so it works in any
// language. Where the layout leaves open what a member is, the member says so.
package chain

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
)

// A Chain is members with a relation between each two.
type Chain struct {
	Members   []Member
	Relations []token.Token // Relations[i] stands after Members[i]
	Continues bool          // it starts its formula with a relation, and so goes on from an earlier formula
	Implied   bool          // it follows an arrow, so that its first link is an equation that was derived
	Lists     bool          // values follow it after commas, as in n = 0, 1, 2

	aligned bool // an alignment mark stands at one of its relations
}

// A Member is one expression of a chain. It has no tokens if it is missing.
type Member struct {
	Tokens []token.Token
	Doubt  string // why it may be more or less than these tokens, or ""
	Worded bool   // words, which may be a unit, stand right beside it
}

// IsModular reports whether the member's formula speaks of a modulus.
func (m Member) IsModular() bool { return m.Doubt == doubtModulus }

// Why a member is in doubt.
const (
	doubtRow     = "the rows leave open where this expression ends"
	doubtTail    = "something that may belong to this expression stands beside it"
	doubtChain   = "the layout leaves open which chain this row continues"
	doubtCase    = "it stands in one case of several, under that case's condition"
	doubtComma   = "a comma between digits may stand between two equations"
	doubtModulus = "the formula speaks of a modulus"
)

// Split returns the chains of a formula. In a multline, no row starts a new one.
func Split(tokens []token.Token, multline bool) []*Chain {
	s := splitter{multline: multline}
	s.split(tokens, 0)
	chains := slices.DeleteFunc(s.chains, func(c *Chain) bool { return len(c.Relations) == 0 })
	for _, c := range chains {
		for i := 1; i+1 < len(c.Members); i++ {
			if hidesList(c.Members[i].Tokens) {
				c.Members[i].Doubt = doubtComma
			}
		}
	}
	if slices.ContainsFunc(tokens, modular) {
		doubtAll(chains, doubtModulus)
	}
	return chains
}

// hidesList reports whether a member may be two, as the middle of a=1,2b=3 is.
func hidesList(tokens []token.Token) bool {
	comma := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Is(token.DigitComma) })
	rest := slices.DeleteFunc(slices.Clone(tokens[comma+1:]), func(t token.Token) bool { return t.Kind == token.Number })
	if comma < 0 || len(rest) == 0 {
		return false
	}
	return !isOperator(rest[0]) && !rest[0].Closes() && !rest[0].Is("%")
}

func modular(t token.Token) bool {
	return t.Calls("pmod") || t.Calls("mod") || t.Kind != token.Name && slices.Contains(strings.Fields(strings.Trim(t.Text, "()")), "mod")
}

func doubtAll(chains []*Chain, doubt string) {
	for _, c := range chains {
		for i := range c.Members {
			c.Members[i].Doubt = doubt
		}
	}
}

// A splitter reads a formula as pieces of expression, with a separator between each two.
type splitter struct {
	multline    bool
	tabs        int // the alignment marks of the row so far
	chains      []*Chain
	current     *Chain
	lastAligned *Chain // the latest main chain that was aligned
	main        *Chain // the chain that a row goes on with, if it starts with a relation
}

// A separator is the run of layout and punctuation before a piece.
type separator struct {
	row, tab, wide, words, stop, comma, implies bool
	tabs                                        int  // the alignment marks since the row began, or else since the last piece
	connective                                  bool // ∧ or ∨, which may be a minimum or a maximum
	colon                                       bool // which may be a sign of division
	thinSpace                                   bool // only a small space, before what looks like a condition
	wordsFirst                                  bool // it starts with words
	wordsLast                                   bool // it ends with words
}

func (sep *separator) add(t token.Token) {
	sep.wordsFirst = sep.wordsFirst || *sep == separator{} && t.Kind == token.Prose
	sep.wordsLast = t.Kind == token.Prose
	switch {
	case t.Is(token.NewRow):
		sep.row, sep.tabs, sep.tab = true, 0, false
	case t.Is("&"):
		sep.tab = true
		sep.tabs++
	case t.Is(token.Wide):
		sep.wide = true
	case t.Kind == token.Prose:
		sep.words = true
	case t.Is("∧", "∨"):
		sep.implies, sep.connective = true, true
	case t.Is(token.Implies, "→"):
		sep.implies = true
	default:
		sep.stop, sep.comma, sep.colon = true, t.Is(","), t.Is(":")
	}
}

// inFirstColumn reports whether at most the mark at a relation has been passed. An align has two marks to a column.
func (sep *separator) inFirstColumn() bool { return sep.tabs < 2 }

// narrow reports whether the pieces on either side stand on one row, with no wide space between them.
func (sep *separator) narrow() bool { return !sep.row && !sep.wide }

// ends reports whether the separator ends an expression, whatever the layout.
func (sep *separator) ends() bool { return sep.stop || sep.implies || sep.words }

func (s *splitter) split(tokens []token.Token, depth int) {
	parts, end, nested := cut(tokens)
	partAtBlanks(parts)
	for i, p := range parts {
		if p.separator.row {
			s.tabs = 0
		}
		if s.tabs += p.separator.tabs; p.relation {
			s.relate(p)
		} else {
			s.extend(p, parts[i+1:])
		}
	}
	if s.current != nil && end.wordsFirst {
		s.current.last().Worded = true
	}
	const deepest = 3 // cases within cases within cases
	for _, inner := range nested {
		if depth < deepest {
			within := splitter{}
			within.split(inner, depth+1)
			doubtAll(within.chains, doubtCase)
			s.chains = append(s.chains, within.chains...)
		}
	}
}

func (c *Chain) last() *Member { return &c.Members[len(c.Members)-1] }

func (s *splitter) start(sep separator) {
	s.current = &Chain{Members: []Member{{Worded: sep.wordsLast}}, Implied: sep.implies}
	s.chains = append(s.chains, s.current)
	if s.main == nil || sep.implies {
		s.main = s.current
	} else if sep.inFirstColumn() && (sep.row || len(s.main.Relations) == 0) {
		s.main = s.current
	}
}

// relate adds a relation to the chain that it belongs to.
func (s *splitter) relate(p part) {
	switch sep := p.separator; {
	case s.current == nil:
		s.start(sep)
		s.current.Continues = true
	case sep.implies, sep.tabs > 2, sep.tabs == 2 && !sep.row: // its left side is in another column, or missing
		s.start(sep)
	case sep.row && sep.tab && s.afterRemark():
		s.current, s.main = s.lastAligned, s.lastAligned
		s.current.last().Doubt = doubtChain
	case sep.row && s.current != s.main:
		rival := slices.ContainsFunc(s.current.Relations, func(t token.Token) bool { return t.Is("=") })
		if s.current = s.main; rival && !s.main.aligned {
			s.current.last().Doubt = doubtChain
		}
	case sep.wordsFirst:
		s.current.last().Worded = true
	case sep.words && !sep.row: // the words are its left side
		s.start(sep)
	}
	c := s.current
	if n := len(c.Relations); n > 0 && len(c.last().Tokens) == 0 && !p.separator.words && c.Relations[n-1].Text == p.tokens[0].Text {
		c.Relations[n-1] = p.tokens[0] // it is repeated across a break
		return
	}
	if c.aligned = c.aligned || p.separator.tab; c.aligned && c == s.main {
		s.lastAligned = c
	}
	c.Relations, c.Members = append(c.Relations, p.tokens[0]), append(c.Members, Member{})
}

// afterRemark reports whether the main chain is an unaligned remark, which interrupts an aligned chain.
func (s *splitter) afterRemark() bool {
	return s.lastAligned != nil && !s.main.aligned && len(s.main.Relations) > 0
}

// extend adds a piece to the member that is being read, or starts a chain with it.
func (s *splitter) extend(p part, rest []part) {
	if s.current == nil {
		s.start(p.separator)
	}
	// A relation further on in its row makes the piece the left side of something.
	related := len(rest) > 0 && rest[0].relation && !rest[0].separator.row
	empty := len(s.current.last().Tokens) == 0 && len(s.current.Relations) == 0
	if continues := !p.separator.ends() && s.continues(p, rest, related); !continues && !empty {
		s.finish(p, related)
		s.restart(p)
	}
	m := s.current.last()
	m.Tokens = append(m.Tokens, p.tokens...)
}

// continues reports whether a piece that only layout sets off belongs to the member that is being read, and prepares that for it.
func (s *splitter) continues(p part, rest []part, related bool) bool {
	sep, m, first := p.separator, s.current.last(), p.tokens[0]
	negativeSide := related && first.Is("-") // it may be the left side of a new equation
	hasRelation := len(s.current.Relations) > 0
	switch {
	case len(m.Tokens) == 0:
		s.current.aligned = s.current.aligned || sep.tab
	case isOperator(m.Tokens[len(m.Tokens)-1]):
		if last := len(m.Tokens) - 1; sep.row && m.Tokens[last].Is(first.Text) { // an operator is repeated across a break
			m.Tokens = m.Tokens[:last]
		}
	case isOperator(first) && !(negativeSide && s.startsEquation(sep)):
		addsEquation := len(p.tokens) == 1 && inColumns(rest)
		if sep.row && !s.multline && (negativeSide || addsEquation) {
			m.Doubt = doubtRow
		}
	case sep.row && s.multline:
	case sep.row && !related && hasRelation && sep.inFirstColumn():
		m.Doubt = doubtRow
	default: // the first mark of a row may stand inside a left side
		return sep.narrow() && sep.tabs == 1 && s.tabs == 1 && !hasRelation
	}
	return true
}

// restart starts a chain for a piece, and marks its first member if what stands before may belong to it.
func (s *splitter) restart(p part) {
	sep, afterValue := p.separator, len(s.chains[len(s.chains)-1].Relations) == 0
	s.start(sep)
	if sep.comma && sep.narrow() && afterValue { // a, b = 1, 2
		s.current.Lists, s.current.last().Doubt = true, doubtTail
	}
	if divides := sep.colon && sep.narrow() && !sep.tab; divides || sep.connective && sep.narrow() || p.tokens[0].Is("+") {
		s.current.last().Doubt = doubtTail
	}
}

// inColumns reports whether the rest of a row is an equation with its terms in columns, as when equations are added up.
func inColumns(rest []part) bool {
	for tabs, i := 0, 0; i < len(rest) && !rest[i].separator.row; i++ {
		if tabs += rest[i].separator.tabs; rest[i].relation {
			return tabs > 2
		}
	}
	return false
}

// startsEquation reports whether a piece that starts with a minus sign, and has a relation after it, is a left side.
func (s *splitter) startsEquation(sep separator) bool {
	switch {
	case s.multline:
		return false
	case sep.row:
		return !sep.tab && !sep.wide
	}
	return sep.wide || sep.tab && len(s.current.Relations) > 0
}

// finish marks the member that ends before a piece, if that piece may belong to it after all.
func (s *splitter) finish(p part, related bool) {
	sep, m := p.separator, s.current.last()
	tag := p.tokens[0].Is("(") && token.Matching(p.tokens, 0) == len(p.tokens)-1 && len(p.tokens) <= 5 || sep.tabs > 1
	switch {
	case sep.implies && !(sep.connective && sep.narrow()):
	case sep.colon && sep.narrow(), sep.thinSpace, sep.connective:
		m.Doubt = doubtTail
	case isOperator(p.tokens[0]) && (!related && !sep.stop || !p.tokens[0].Is("-")):
		m.Doubt, s.main.last().Doubt = doubtTail, doubtTail
	case related || sep.row || sep.words:
	case sep.comma && !sep.wide && !sep.tab:
		s.current.Lists, m.Doubt = true, doubtTail
	case !tag && !sep.stop:
		m.Doubt = doubtTail
	}
	m.Worded = m.Worded || sep.wordsFirst
}

func isOperator(t token.Token) bool {
	return t.Is("+", "-", "·", "/", token.Star) || t.Calls("pm") || t.Calls("mp")
}
