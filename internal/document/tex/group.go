package tex

import (
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

type frameKind uint8

const (
	noFrame frameKind = iota
	braceGroup
	simpleGroup // of \begingroup
	environment
	mathGroup
)

// A frame is a group of TeX, with what the reader restores at its end.
type frame struct {
	kind   frameKind
	opener engine.Token
	name   string // of an environment

	expanded  bool     // the environment is a macro
	emitted   bool     // it is a part of the formula, and its end is one too
	argument  bool     // it may be no group, but an argument of a command that is not known
	silent    bool     // its text is no part of the words between formulas
	followers int      // the arguments of a command in a formula that come after this one
	resumes   *formula // the formula that the text in this group interrupts

	scope    *document.Scope
	depth    int // of that scope
	current  target
	maths    bool
	formulas int // those that were read before it
}

func (r *Reader) top() *frame {
	if len(r.frames) == 0 {
		return &frame{}
	}
	return &r.frames[len(r.frames)-1]
}

func (r *Reader) push(f frame) {
	f.scope, f.depth, f.current, f.maths = r.scope, r.depth, r.current, r.engine.Maths
	f.formulas, f.silent = len(r.doc.Formulas), f.silent || r.top().silent
	r.frames = append(r.frames, f)
	r.engine.BeginGroup()
}

func (r *Reader) pop() {
	f := *r.top()
	r.frames = r.frames[:len(r.frames)-1]
	r.scope, r.depth, r.current, r.engine.Maths = f.scope, f.depth, f.current, f.maths
	if f.resumes != nil {
		r.formula = f.resumes
	}
	// Braces that keep a definition from every formula would be idle as a group. So they may
	// well hold a branch, as those of \iflanguage do, whose definitions outlive it.
	r.afterUnknown = f.argument
	if f.argument && f.formulas == len(r.doc.Formulas) && len(r.frames) < farthest {
		r.engine.EndDoubtfulGroup()
	} else {
		r.engine.EndGroup()
	}
}

// endCell ends the definitions that were made in a cell of a table or of an alignment, which is a group.
func (r *Reader) endCell() {
	top, f := r.top(), r.formula
	inTable := top.kind == environment && !top.expanded && (environmentArguments(top.name) != "" || parsed(top.name) != "")
	if inRows := f != nil && len(r.frames) == f.rowFrames && (f.rows || f.layout == document.Multline); inTable || inRows {
		r.engine.EndGroup()
		r.engine.BeginGroup()
	}
}

// closeAll ends all but the outermost n groups, which are thereby found never to be closed.
func (r *Reader) closeAll(n int) {
	for len(r.frames) > n {
		if r.formula != nil && r.formula.frames > n {
			r.abandon()
			continue
		}
		if top := r.top(); top.kind == braceGroup && r.file().kind == textFile {
			r.braces = append(r.braces, top.opener)
		} else {
			r.noticeUnclosed(top)
		}
		r.pop()
	}
}

// noticeBraces names the braces whose groups something else has ended, and that no later brace has matched.
// In the argument of a command that is not known, a brace and an environment may well overlap.
func (r *Reader) noticeBraces() {
	for _, t := range r.braces {
		r.noticeUnclosed(&frame{kind: braceGroup, opener: t})
	}
	r.braces = nil
}

func (r *Reader) noticeUnclosed(f *frame) {
	switch {
	case r.file().kind != textFile:
	case f.kind == environment:
		r.remark(f.opener.Place, `this \begin{%s} is never closed`, f.name)
	case f.kind == braceGroup:
		r.remark(f.opener.Place, "this { is never closed")
	case f.kind == simpleGroup:
		r.remark(f.opener.Place, `this \begingroup is never closed`)
	}
}

// farthest bounds the work that is done for each open group, so that a file full of them is read in linear time.
const farthest = 64

// innermost returns the index of the nearest frame that is wanted, or −1.
func (r *Reader) innermost(wanted func(*frame) bool) int {
	for i := len(r.frames) - 1; i >= max(len(r.frames)-farthest, 0); i-- {
		if wanted(&r.frames[i]) {
			return i
		}
	}
	return -1
}

var textCommands = vocabulary.Table("text: text textrm textit textbf textsf texttt textup textnormal textsc textsl mbox hbox fbox emph")

func (r *Reader) openBrace(t engine.Token) {
	f := r.formula
	r.push(frame{kind: braceGroup, opener: t, emitted: f != nil})
	if f != nil {
		r.top().followers, f.awaited = max(f.awaited-1, 0), 0
		if last := f.lastToken(); last.Category == engine.Escape && textCommands(last.Text) != "" {
			r.engine.Maths = false
		}
		f.add(t)
	}
}

// closeBrace ends a group. A brace that closes none is passed over, as in TeX, but in a formula the parser gets to see it.
func (r *Reader) closeBrace(t engine.Token) {
	if r.formula != nil && r.top().kind == mathGroup && len(r.frames) > 1 && r.frames[len(r.frames)-2].resumes != nil {
		r.abandon()
	}
	if top := r.top(); r.formula != nil && (top.kind != braceGroup || top.emitted) {
		r.formula.add(t)
	}
	if top := *r.top(); top.kind == braceGroup {
		if r.pop(); r.formula != nil {
			r.braceArguments(top.followers)
		}
	} else if n := len(r.braces); n > 0 {
		r.braces = r.braces[:n-1]
	}
}

// aside reads the next group as text, in a scope of its own if one is given. A formula goes on after it.
func (r *Reader) aside(t engine.Token, scope *document.Scope) {
	if r.engine.Peek().Category != engine.BeginGroup {
		return
	}
	r.engine.AcceptAdjacent(engine.Space)
	r.engine.AcceptAdjacent(engine.BeginGroup)
	r.push(frame{kind: braceGroup, opener: t, resumes: r.formula, silent: r.formula != nil})
	r.formula, r.engine.Maths, r.adjoins, r.current = nil, false, false, target{}
	if scope != nil {
		r.enterScope(scope)
	}
}
