package engine

import (
	"maps"
	"slices"
)

type kind uint8

const (
	primitive kind = iota
	macro
	alias    // it stands for a character, or for a command that the engine does not carry out
	register // it names a value
	value    // of a register
)

// A Meaning is what a name stands for. It never changes. A name that has none has nil.
type Meaning struct {
	kind     kind
	doubtful bool // a condition that is unknown decides between this meaning and another

	// A primitive has one of these.
	expand func(*Engine, Token)
	quotes func(*Engine, Token) []Token // beside expand: it gives tokens that \edef does not expand further
	assign func(*Engine, Token)
	test   test

	// A macro.
	lead       []Token // what must follow its name
	parameters []parameter
	body       []Token
	long       bool
	protected  bool
	placed     bool // its body is text of the document, and keeps its places

	token    Token    // of an alias; the text is the key of a register's value
	quantity quantity // of a register
	number   int      // of a value
}

func (m *Meaning) expandable() bool {
	return m != nil && (m.kind == macro || m.expand != nil || m.test != nil)
}

// IsMacro reports whether m is a macro.
func (m *Meaning) IsMacro() bool { return m != nil && m.kind == macro }

// Assigns reports whether m is a primitive that makes an assignment.
func (m *Meaning) Assigns() bool { return m != nil && m.assign != nil }

// IsPrimitive reports whether m is a command that the engine carries out itself.
func (m *Meaning) IsPrimitive() bool { return m != nil && m.kind == primitive }

// Doubtful reports whether a condition that is unknown decides between m and another meaning.
func (m *Meaning) Doubtful() bool { return m != nil && m.doubtful }

// Body returns the tokens of a macro, which must not be changed.
func (m *Meaning) Body() []Token {
	if m == nil {
		return nil
	}
	return m.body
}

// equal compares as \ifx does.
func (m *Meaning) equal(n *Meaning) bool {
	switch {
	case m == n:
		return true
	case m == nil || n == nil || m.kind != n.kind:
		return false
	case m.kind == macro:
		return m.long == n.long && m.protected == n.protected && sameTokens(m.lead, n.lead) && sameTokens(m.body, n.body) &&
			slices.EqualFunc(m.parameters, n.parameters, parameter.equal)
	}
	return m.token.same(n.token) && m.number == n.number && sameTokens(m.body, n.body)
}

func sameTokens(a, b []Token) bool { return slices.EqualFunc(a, b, Token.same) }

// Definitions are the meanings of names. The zero value holds TeX's primitives.
type Definitions struct{ byName map[string]*Meaning }

// IsZero reports whether d is the zero value.
func (d Definitions) IsZero() bool { return d.byName == nil }

// A table holds meanings and category codes, and restores them at the end of a group.
type table struct {
	start    map[string]*Meaning
	meanings map[string]entry
	codes    categories
	groups   []group
}

// An entry is a meaning with the depth of the group that gave it, which is 0 if it is global.
type entry struct {
	meaning *Meaning
	depth   int
}

// A group holds what has to be restored at its end.
type group struct {
	saved []savedEntry
	codes *categories
	after []Token // from \aftergroup
}

type savedEntry struct {
	key string
	entry
}

func newTable(start Definitions) table {
	if start.IsZero() {
		start.byName = primitives()
	}
	return table{start: start.byName, meanings: map[string]entry{}, codes: latexCategories()}
}

// Definitions returns the meanings that hold now.
func (t *table) Definitions() Definitions {
	all := maps.Clone(t.start)
	for key, e := range t.meanings {
		all[key] = e.meaning
	}
	return Definitions{all}
}

// Lookup returns the meaning of the control sequence with the given name.
func (t *table) Lookup(name string) *Meaning {
	if e, ok := t.meanings[name]; ok {
		return e.meaning
	}
	return t.start[name]
}

// Meaning returns the meaning of a token, which is nil for a character.
func (t *table) Meaning(name Token) *Meaning {
	if !name.IsName() {
		return nil
	}
	return t.Lookup(name.key())
}

func (t *table) set(key string, m *Meaning, global bool) {
	depth := len(t.groups)
	if global {
		depth = 0
	}
	if old := t.meanings[key].depth; depth > 0 && old != depth {
		t.groups[depth-1].saved = append(t.groups[depth-1].saved, savedEntry{key, entry{t.Lookup(key), old}})
	}
	t.meanings[key] = entry{m, depth}
}

// SetCategory gives an ASCII character a category, to the end of the group.
func (t *table) SetCategory(char byte, category Category) {
	if n := len(t.groups); n > 0 && t.groups[n-1].codes == nil {
		t.groups[n-1].codes = new(t.codes)
	}
	t.codes[char] = category
}

// AsPackage runs read with @ as a letter, and then restores every category code.
func (t *table) AsPackage(read func()) {
	codes := t.codes
	t.codes = latexCategories()
	t.codes['@'] = Letter
	read()
	t.codes = codes
}

// BeginGroup starts a group.
func (t *table) BeginGroup() { t.groups = append(t.groups, group{}) }

// EndGroup ends the innermost group, and with it the assignments that were not global.
func (e *Engine) EndGroup() {
	g := e.groups[len(e.groups)-1]
	e.groups = e.groups[:len(e.groups)-1]
	for _, s := range slices.Backward(g.saved) {
		if e.meanings[s.key].depth != 0 {
			e.meanings[s.key] = s.entry
		}
	}
	if g.codes != nil {
		e.codes = *g.codes
	}
	e.Push(g.after...)
}

// EndDoubtfulGroup ends what may have been no group. A macro or a switch that was changed in it is doubtful from then on.
func (e *Engine) EndDoubtfulGroup() {
	var changed []savedEntry
	for _, s := range e.groups[len(e.groups)-1].saved {
		if old := s.meaning; old != nil && (old.kind == macro || old.test != nil) && e.meanings[s.key].depth != 0 && !old.equal(e.Lookup(s.key)) {
			changed = append(changed, s)
		}
	}
	e.EndGroup()
	for _, s := range changed {
		doubted := *s.meaning
		doubted.doubtful = true
		e.set(s.key, &doubted, false)
	}
}

// A prefix is what \global, \long and \protected ask of the next assignment.
type prefix struct{ global, long, protected bool }

func (e *Engine) takePrefix() prefix {
	p := e.prefix
	e.prefix = prefix{}
	return p
}

// Define gives a control sequence a meaning, if the host allows it.
//
// Under a condition that is unknown, a meaning that replaces another one is doubtful.
func (e *Engine) Define(name string, m *Meaning, global bool) {
	if !e.host.Allows(name, m) {
		return
	}
	global = global || e.AllGlobal
	if old := e.Lookup(name); e.unknown > 0 && m != nil && old != nil && (old.doubtful || !old.equal(m)) && e.outlivesBranch(global) {
		doubted := *m
		doubted.doubtful = true
		m = &doubted
	}
	e.set(name, m, global)
}

func aliasOf(t Token) *Meaning {
	return &Meaning{kind: alias, token: Token{Category: t.Category, Text: t.Text}}
}

// Lookup returns the meaning of the control sequence with the given name.
func (d Definitions) Lookup(name string) *Meaning { return d.byName[name] }

// Set gives a control sequence a meaning globally, whatever the conditions.
func (e *Engine) Set(name string, m *Meaning) { e.set(name, m, true) }
