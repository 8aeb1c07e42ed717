package audit

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/parallel"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/token"
)

// A member is one expression of a chain, as it was read.
type member struct {
	chain.Member
	parser.Reading // its Expr is nil if it could not be read
	opts           parser.Options
	err            error
	line           int
	written        string
	skeleton       *skeleton.Node // nil if it is not balanced
	escaped        []string       // the symbols that have left their sum or integral, here or further up the chain
}

// A run is members with a relation between each two that is a step.
type run struct {
	members []*member
	links   []*link // links[i] stands after members[i]
	implied bool    // its first link follows an arrow
	lists   bool    // it gives a range of values

	number        int  // its place among the runs
	before, after *run // in the document, or nil
}

// A link is the work on one step.
type link struct {
	*Step
	run     *run
	index   int
	at      resolve.Pos
	sign    relation.Kind
	defines bool    // its sign is :=
	left    *member // the member before it, or one that stands in
	right   *member
	cue     resolve.Cue
	kind    kind
	written reading  // the likely reading of the sides alone, as the first attempt left it
	grounds []ground // of its proof
	decided bool     // the first attempt has given its verdict
	hasHeld bool     // a reading holds; if the step is not proved, the document speaks against that
	failure error    // the first internal error in the work on it

	// Other steps read these, and no result of the later passes.
	line       int
	isIdentity bool // the first attempt proved it
	isFalse    bool // it refuted it, and the step can hardly be a condition
	isDoubted  bool // that, or the third pass found a slip in it
}

// equalities returns the indices of the first and the last member that "=" alone joins to the link's.
func (l *link) equalities() (first, last int) {
	first, last = l.index, l.index+1
	for first > 0 && l.run.links[first-1].sign == relation.Equal {
		first--
	}
	for last < len(l.run.links) && l.run.links[last].sign == relation.Equal {
		last++
	}
	return first, last
}

// opens reports whether the link is the first of its chain.
func (l *link) opens() bool { return l.index == 0 }

// isAlone reports whether the link is all of its chain, or else the equation after an arrow.
func (l *link) isAlone() bool { return l.opens() && (len(l.run.links) == 1 || l.run.implied) }

// A statement is a chain with its members read.
type statement struct {
	*chain.Chain
	members []*member
}

// formulas returns the members as they were read, with nil for one that was not.
func (s statement) formulas() (read []node) {
	for _, m := range s.members {
		read = append(read, m.Expr)
	}
	return read
}

var (
	errMissing   = errors.New("nothing stands there")
	errTranspose = errors.New("a superscript T may be a transpose or an exponent")
)

// mayBeTranspose reports whether e is read as a power, though its exponent is T and its base no plain number.
func mayBeTranspose(e node) bool {
	isCapital := func(n node) bool { return n.Op() == exprtree.Symbol && n.Name()[0] < 'a' }
	hasSuperscriptT := e.Op() == exprtree.Pow && e.Arg(1).Same(exprtree.Sym("T"))
	return hasSuperscriptT && (!e.Arg(0).Has(exprtree.Number) || contains(e.Arg(0), isCapital))
}

// read cuts the formulas into runs and conditions.
func (a *auditor) read(ctx context.Context) error {
	a.macros = skeleton.Macros{}
	for _, f := range a.doc.Formulas {
		a.macros.Survey(f.Tokens)
	}
	statements := make([][]statement, len(a.doc.Formulas))
	if err := parallel.Do(ctx, len(statements), func(i int) error {
		f := a.doc.Formulas[i]
		for _, c := range chain.Split(f.Tokens, f.Layout == document.Multline) {
			statements[i] = append(statements[i], a.statement(c, i))
		}
		return nil
	}); err != nil {
		return err
	}
	var open *run // the one that a formula may go on with
	for i, list := range statements {
		f := a.doc.Formulas[i]
		// A formula without a relation may be the left side of the one right after it, or a part of that side.
		mayLead := i+1 < len(statements) && a.doc.Formulas[i+1].Adjoins && slices.ContainsFunc(f.Tokens, token.Token.IsAtom)
		if len(list) == 0 && (mayLead || !f.Adjoins && f.Layout != document.Inline) {
			open = nil
		}
		for k, s := range list {
			a.Observe(s.formulas())
			a.hasTransforms = a.hasTransforms || slices.ContainsFunc(s.formulas(), isTransform)
			if k > 0 || !s.Continues || open != nil && a.doc.Formulas[open.links[len(open.links)-1].at.Formula].Section != f.Section {
				open = nil
			} else if open != nil && !f.Adjoins {
				s.members[1].Doubt = "words stand between it and the formula that it seems to go on from"
			}
			if open = a.link(s, i, open); len(list) > 1 && open != nil && k == len(list)-1 && len(open.links) == 1 {
				open = nil // it may be a side condition
			}
		}
	}
	for _, r := range a.runs {
		r.findEscapes()
	}
	return nil
}

func (a *auditor) statement(c *chain.Chain, formula int) statement {
	f, opts := a.doc.Formulas[formula], a.OptionsAt(c, resolve.Pos{Formula: formula, Offset: c.Relations[0].Span.Start})
	s, hasTuples := statement{Chain: c}, reckonsWithTuples(c)
	for i, text := range c.Members {
		m := &member{Member: text, opts: opts, err: errMissing, written: written(f, text.Tokens)}
		m.line = f.Source.Place(c.Relations[max(i-1, 0)].Span.Start).Line
		if len(text.Tokens) > 0 {
			m.opts.Variables = resolve.Variables(c.Members[:i+1])
			m.opts.Tuples = hasTuples || i > 0 && (namesVector(s.members[0]) || parser.IsGradientByEntries(s.members[0].Expr, s.members[0].Tokens))
			m.Reading, m.err = parseMember(text.Tokens, opaque(m.opts))
			m.Expr = a.withConjugates(m.Expr, resolve.Pos{Formula: formula, Offset: c.Relations[0].Span.Start})
			var failure error
			if m.skeleton, failure = a.skeletonOf(text.Tokens, opts); failure != nil {
				m.err = failure
			}
			m.line = f.Source.Place(text.Tokens[0].Span.Start).Line
		}
		if m.err == nil && contains(m.Expr, mayBeTranspose) {
			m.err = errTranspose
		}
		if m.err != nil {
			m.Expr, m.err = nil, cmp.Or(f.Err, m.err)
		}
		s.members = append(s.members, m)
	}
	splitDigits(s.members)
	alignGradient(s.members)
	return s
}

// parseMember reads a member. A panic of the parser costs that member alone.
func parseMember(tokens []token.Token, opts parser.Options) (_ parser.Reading, err error) {
	defer bug.Recover(&err)
	return parser.ParseTokens(tokens, opts)
}

// link adds the steps of a statement, and returns the run that its last member ends. It goes on with r, if that is not nil.
func (a *auditor) link(s statement, formula int, r *run) *run {
	f := a.doc.Formulas[formula]
	for i, mark := range s.Relations {
		sign, isStep := stepAt(mark, s.members[i], s.members[i+1])
		if !isStep {
			if r = nil; mark.Is("≡") {
				a.addIdentity(s, formula, i)
			}
			continue
		}
		if r == nil {
			r = &run{members: []*member{s.members[i]}, lists: s.Lists, implied: s.Implied && i == 0, number: len(a.runs)}
			if len(a.runs) > 0 {
				r.before = a.runs[len(a.runs)-1]
				r.before.after = r
			}
			a.runs = append(a.runs, r)
		}
		l := &link{
			Step: newStep(f, formula, s.members[i].Tokens, mark, s.members[i+1].Tokens),
			run:  r, index: len(r.links), at: resolve.Pos{Formula: formula, Offset: mark.Span.Start},
			sign: sign, defines: mark.Is(token.Defines), left: r.members[len(r.links)], right: s.members[i+1],
		}
		l.cue, l.line = a.Cue(l.at), l.Place.Line
		if isOption(f.Tokens) {
			l.cue |= resolve.Denies
		}
		r.members, r.links, a.links = append(r.members, l.right), append(r.links, l), append(a.links, l)
		a.sources = append(a.sources, l)
	}
	return r
}

// addIdentity records the ≡ after a member as a definition, if it has a name on one side and is no congruence.
func (a *auditor) addIdentity(s statement, formula, i int) {
	left, right, mark := s.members[i], s.members[i+1], s.Relations[i]
	at := resolve.Pos{Formula: formula, Offset: mark.Span.Start}
	isName := func(m *member) bool { return m.skeleton != nil && m.skeleton.IsNamed() }
	if !isName(left) && isName(right) {
		left, right = right, left
	}
	if !isName(left) || left.IsModular() || a.Arithmetic(at).Kind != resolve.Ordinary || a.Cue(at).Has(resolve.Denies) {
		return
	}
	r := &run{members: []*member{left, right}, number: len(a.runs)}
	l := &link{Step: newStep(a.doc.Formulas[formula], formula, left.Tokens, mark, right.Tokens), run: r, at: at, defines: true, left: left, right: right, cue: a.Cue(at)}
	l.sign, l.line, r.links = relation.Equal, l.Place.Line, []*link{l}
	a.sources = append(a.sources, l)
}

// stepAt returns the relation that a mark states between two members, if it is one to judge.
// An ∼ is one only between formulas in the same symbols, since it also gives a distribution.
func stepAt(mark token.Token, left, right *member) (relation.Kind, bool) {
	sign, isRelation := relation.OfMark(mark.Text)
	switch {
	case mark.Is(token.Defines):
		return relation.Equal, true
	case !isRelation || mark.Loose || sign == relation.NotEqual:
		return sign, false
	case sign == relation.Asymptotic:
		s := sides{left.Expr, right.Expr}
		return sign, s.left != nil && s.right != nil && len(s.symbols()) > 0 && len(s.unmatched()) == 0
	}
	return sign, true
}

// labelAt returns the label of the equation at an offset: one on the same line, or the one of its whole formula.
func labelAt(f document.Formula, offset int) string {
	i, _ := slices.BinarySearchFunc(f.Labels, offset, func(l document.Label, at int) int { return l.Offset - at })
	for _, l := range f.Labels[max(i-1, 0):min(i+1, len(f.Labels))] {
		if l.Whole || f.Source.Place(l.Offset).Line == f.Source.Place(offset).Line {
			return l.Name
		}
	}
	return ""
}

// splitDigits reads a_{12} as a_{1,2} where another member has a_{ij}.
func splitDigits(members []*member) {
	arity := map[string]int{}
	for _, m := range members {
		if m.Expr != nil {
			for e := range m.Expr.All() {
				if e.Op() == exprtree.Index {
					arity[e.Name()] = max(arity[e.Name()], len(e.Args()))
				}
			}
		}
	}
	var split func(e node) node
	split = func(e node) node {
		if e.Op() != exprtree.Index || len(e.Args()) != 1 || e.Arg(0).Op() != exprtree.Number || arity[e.Name()] < 2 {
			return e.Map(split)
		}
		var digits []node
		for _, digit := range e.Arg(0).String() {
			n, _ := strconv.Atoi(string(digit)) // a point counts as 0, and the arity then differs
			digits = append(digits, exprtree.Int(n))
		}
		if len(digits) != arity[e.Name()] {
			return e
		}
		return e.With(digits...)
	}
	for _, m := range members {
		if m.Expr != nil && len(arity) > 0 {
			m.Expr = split(m.Expr)
		}
	}
}

// findEscapes finds the symbols that are free in a member, having only been summed or integrated over until then.
func (r *run) findEscapes() {
	var escaped []string
	known := map[string]bool{}
	var before node
	for _, m := range r.members {
		if m.Expr == nil {
			for _, t := range m.Tokens {
				known[t.Text] = known[t.Text] || before == nil
			}
			continue
		}
		for _, name := range exprtree.Free(m.Expr) {
			wasBound := before != nil && (runsOver(before, name) || runsOver(m.Expr, name) && !resolve.IsName(before))
			// Σᵢ bᵢⱼ = Σⱼ bᵢⱼ compares the sums of a column and of a row.
			swapsRoles := wasBound && slices.ContainsFunc(exprtree.Free(before), func(other string) bool {
				return runsOver(m.Expr, other) && !m.Expr.Uses(other) && !runsOver(before, other)
			})
			if !known[name] && wasBound && !(swapsRoles && before.Op() == exprtree.Sum) && !slices.Contains(inBounds(m.Expr), name) && m.alwaysUses(name) {
				escaped = append(slices.Clip(escaped), name)
			}
			known[name] = true
		}
		m.escaped, before = escaped, m.Expr
	}
}

// alwaysUses reports whether a symbol stays outside the sums of the member in every reading.
func (m *member) alwaysUses(name string) bool {
	for other := range m.Ambiguous.Others() {
		if e := m.reading(other); e != nil && !e.Uses(name) && runsOver(e, name) {
			return false
		}
	}
	return true
}

// wellScoped returns the member as it was read, unless that leaves an index outside its sum and another spelling does not.
func (m *member) wellScoped() node {
	leaks := func(e node) bool {
		return slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return runsOver(e, name) })
	}
	if m.Expr != nil && leaks(m.Expr) {
		for other := range m.Ambiguous.Others() {
			if e := m.reading(other); e != nil && !leaks(e) {
				return e
			}
		}
	}
	return m.Expr
}

// reading returns the member with some ambiguous spellings read the other way, or nil.
func (m *member) reading(other parser.Ambiguity) node {
	if other&m.Ambiguous == 0 {
		return m.Expr
	}
	opts := opaque(m.opts)
	opts.Other = other
	r, _ := parser.ParseTokens(m.Tokens, opts) // a reading that is no formula is no reading
	return r.Expr
}
