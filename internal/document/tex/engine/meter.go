package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
)

// A meter counts the tokens that expansion makes, so that time and memory follow the size of the document.
//
// Each use of a macro in a file may spend [limits.MacroTokens], out of the document's [limits.DocumentMacroTokens].
// Every token of the file adds to both, since an argument may be long and a book has many macros.
type meter struct {
	allowed, spent int   // by the current use
	credit         int   // what the document has left
	ended          Place // of the use that was last cut off; what is left of it is dropped
	depth          int   // of expansions within expansions
}

const (
	earnings = 8   // for each token of a file
	reserve  = 256 // for each use once the credit is gone, up to as much again: loops then cost the plain macros nothing
)

func newMeter() meter {
	return meter{allowed: limits.MacroTokens, credit: limits.DocumentMacroTokens}
}

func (m *meter) earn() { m.allowed, m.credit = m.allowed+earnings, m.credit+earnings }

func (m *meter) refill() {
	if m.spent, m.allowed = 0, 0; m.credit > -limits.DocumentMacroTokens {
		m.allowed = min(max(m.credit, reserve), limits.MacroTokens)
	}
}

// A Runaway is the error of a macro whose expansion was cut off. All that came of it has the place of its use.
type Runaway struct {
	Macro string
	Limit error
}

func (r *Runaway) Error() string { return fmt.Sprintf("the macro %s is %v", r.Macro, r.Limit) }
func (r *Runaway) Unwrap() error { return r.Limit }

// spend reports whether the expansion of t may make so many tokens. If not, it cuts that expansion off.
func (e *Engine) spend(t Token, tokens int) bool {
	if e.spent+tokens <= e.allowed {
		e.spent, e.credit = e.spent+tokens, e.credit-tokens
		return true
	}
	limit := &limits.Error{What: "tokens from one use of a macro", Limit: limits.MacroTokens}
	if e.allowed < limits.MacroTokens {
		limit = &limits.Error{What: "tokens from the macros of one document", Limit: limits.DocumentMacroTokens}
	}
	e.cutOff(t, limit)
	return false
}

// Yield puts what t stands for before the rest of the input, if the meter allows it.
func (e *Engine) Yield(t Token, tokens []Token) {
	if e.spend(t, len(tokens)+1) {
		e.Push(tokens...)
	}
}

// descend enters an expansion, unless too many are under way.
func (e *Engine) descend(t Token) bool {
	if e.depth >= limits.Nesting {
		e.cutOff(t, &limits.Error{What: "expansions within each other", Limit: limits.Nesting})
		return false
	}
	e.depth++
	return true
}

// cutOff takes out of the input what the use at the place of t has made, and the copies of its arguments.
func (e *Engine) cutOff(t Token, limit error) {
	in, seen := e.in, map[Place]bool{}
	from := max(len(in.pending)-e.spent, 0)
	in.pending = in.pending[:from+len(slices.DeleteFunc(in.pending[from:], func(u Token) bool {
		copied := !u.Generated && seen[u.Place]
		seen[u.Place] = true
		return u.Place == t.Place || copied
	}))]
	for n := len(e.conditions); n > 0 && e.conditions[n-1].opener.Place == t.Place && e.depth <= 1; n-- {
		e.closeCondition()
	}
	name := `\` + t.Text
	if t.Source != nil && strings.HasPrefix(t.Source.Text()[t.Start:], `\`) {
		name = t.Source.Text()[t.Start:t.End]
	}
	e.refill()
	e.ended = t.Place
	e.host.Trouble(t, &Runaway{Macro: name, Limit: limit})
}
