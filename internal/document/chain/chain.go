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
	return comma >= 0 && len(rest) > 0 && !isOperator(rest[0]) && !rest[0].Closes() && !rest[0].Is("%")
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

// A splitter reads a formula as pieces of expression, with a joint between each two.
type splitter struct {
	multline bool
	tabs     int // the alignment marks of the row so far
	chains   []*Chain
	current  *Chain
	spine    *Chain // the latest main chain that was aligned
	main     *Chain // the chain that a row goes on with, if it starts with a relation
}

// A joint is the run of layout and punctuation before a piece.
type joint struct {
	row, tab, wide, words, stop, comma, implies bool
	tabs                                        int  // the alignment marks since the row began, or else since the last piece
	colon                                       bool // which may be a sign of division
	hairline                                    bool // only a small space, before what looks like a condition
	touches                                     bool // it starts with words
	meets                                       bool // it ends with words
}

func (j *joint) add(t token.Token) {
	j.touches = j.touches || *j == joint{} && t.Kind == token.Prose
	j.meets = t.Kind == token.Prose
	switch {
	case t.Is(token.NewRow):
		j.row, j.tabs, j.tab = true, 0, false
	case t.Is("&"):
		j.tab = true
		j.tabs++
	case t.Is(token.Wide):
		j.wide = true
	case t.Kind == token.Prose:
		j.words = true
	case t.Is(token.Implies, "→"):
		j.implies = true
	default:
		j.stop, j.comma, j.colon = true, t.Is(","), t.Is(":")
	}
}

func (s *splitter) split(tokens []token.Token, depth int) {
	parts, end, nested := cut(tokens)
	for i, p := range parts {
		if p.joint.row {
			s.tabs = 0
		}
		if s.tabs += p.joint.tabs; p.relation {
			s.relate(p)
		} else {
			s.extend(p, parts[i+1:])
		}
	}
	if s.current != nil && end.touches {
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

func (s *splitter) start(j joint) {
	s.current = &Chain{Members: []Member{{Worded: j.meets}}, Implied: j.implies}
	if s.chains = append(s.chains, s.current); s.main == nil || j.row && j.tabs < 2 || j.implies || len(s.main.Relations) == 0 && j.tabs < 2 {
		s.main = s.current
	}
}

// relate adds a relation to the chain that it belongs to.
func (s *splitter) relate(p part) {
	switch j := p.joint; {
	case s.current == nil:
		s.start(j)
		s.current.Continues = true
	case j.implies, j.tabs > 2, j.tabs == 2 && !j.row: // its left side is in another column, or missing
		s.start(j)
	case j.row && j.tab && !s.main.aligned && s.spine != nil && len(s.main.Relations) > 0: // a row of remarks stood between
		s.current, s.main = s.spine, s.spine
		s.current.last().Doubt = doubtChain
	case j.row && s.current != s.main:
		rival := slices.ContainsFunc(s.current.Relations, func(t token.Token) bool { return t.Is("=") })
		if s.current = s.main; rival && !s.main.aligned {
			s.current.last().Doubt = doubtChain
		}
	case j.touches:
		s.current.last().Worded = true
	case j.words && !j.row: // the words are its left side
		s.start(j)
	}
	c := s.current
	if n := len(c.Relations); n > 0 && len(c.last().Tokens) == 0 && !p.joint.words && c.Relations[n-1].Text == p.tokens[0].Text {
		c.Relations[n-1] = p.tokens[0] // it is repeated across a break
		return
	}
	if c.aligned = c.aligned || p.joint.tab; c.aligned && c == s.main {
		s.spine = c
	}
	c.Relations, c.Members = append(c.Relations, p.tokens[0]), append(c.Members, Member{})
}

// extend adds a piece to the member that is being read, or starts a chain with it.
func (s *splitter) extend(p part, rest []part) {
	j := p.joint
	if s.current == nil {
		s.start(j)
	}
	m := s.current.last()
	// A relation further on in its row makes the piece the left side of something.
	related := len(rest) > 0 && rest[0].relation && !rest[0].joint.row
	hard := j.stop || j.implies || j.words
	switch {
	case len(m.Tokens) == 0 && !hard:
		s.current.aligned = s.current.aligned || j.tab
	case len(m.Tokens) == 0 && len(s.current.Relations) == 0:
	case !hard && isOperator(m.Tokens[len(m.Tokens)-1]):
		if last := m.Tokens[len(m.Tokens)-1]; j.row && last.Is(p.tokens[0].Text) { // an operator is repeated across a break
			m.Tokens = m.Tokens[:len(m.Tokens)-1]
		}
	case !hard && isOperator(p.tokens[0]) && !(related && p.tokens[0].Is("-") && s.startsEquation(j)):
		if (related && p.tokens[0].Is("-") || len(p.tokens) == 1 && inColumns(rest)) && j.row && !s.multline {
			m.Doubt = doubtRow
		}
	case !hard && j.row && (s.multline || !related && len(s.current.Relations) > 0 && j.tabs < 2):
		if !s.multline {
			m.Doubt = doubtRow
		}
	case !hard && !j.row && !j.wide && j.tabs == 1 && s.tabs == 1 && len(s.current.Relations) == 0:
	default:
		s.finish(p, related)
		s.start(j)
		if j.comma && !j.wide && !j.row && len(s.chains) > 1 && len(s.chains[len(s.chains)-2].Relations) == 0 {
			s.current.Lists, s.current.last().Doubt = true, doubtTail // a, b = 1, 2
		}
		if m = s.current.last(); j.colon && !j.wide && !j.row && !j.tab || p.tokens[0].Is("+") {
			m.Doubt = doubtTail
		}
	}
	m.Tokens = append(m.Tokens, p.tokens...)
}

// inColumns reports whether the rest of a row is an equation with its terms in columns, as when equations are added up.
func inColumns(rest []part) bool {
	for tabs, i := 0, 0; i < len(rest) && !rest[i].joint.row; i++ {
		if tabs += rest[i].joint.tabs; rest[i].relation {
			return tabs > 2
		}
	}
	return false
}

// startsEquation reports whether a piece that starts with a minus sign, and has a relation after it, is a left side.
func (s *splitter) startsEquation(j joint) bool {
	return !s.multline && (j.row && !j.tab && !j.wide || !j.row && (j.wide || j.tab && len(s.current.Relations) > 0))
}

// finish marks the member that ends before a piece, if that piece may belong to it after all.
func (s *splitter) finish(p part, related bool) {
	j, m := p.joint, s.current.last()
	tag := p.tokens[0].Is("(") && token.Matching(p.tokens, 0) == len(p.tokens)-1 && len(p.tokens) <= 5 || j.tabs > 1
	switch {
	case j.implies:
	case j.colon && !j.wide && !j.row, j.hairline:
		m.Doubt = doubtTail
	case isOperator(p.tokens[0]) && (!related && !j.stop || !p.tokens[0].Is("-")):
		m.Doubt, s.main.last().Doubt = doubtTail, doubtTail
	case j.comma && !related && !j.wide && !j.row && !j.words && !j.tab:
		s.current.Lists, m.Doubt = true, doubtTail
	case !related && !tag && !j.stop && !j.words && !j.row:
		m.Doubt = doubtTail
	}
	m.Worded = m.Worded || j.touches
}

func isOperator(t token.Token) bool {
	return t.Is("+", "-", "·", "/", token.Star) || t.Calls("pm") || t.Calls("mp")
}
