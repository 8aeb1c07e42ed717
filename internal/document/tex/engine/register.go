package engine

import (
	"strconv"
	"strings"
)

// A quantity is what a register holds. Lengths are read, and not kept.
type quantity uint8

const (
	count quantity = iota
	length
	tokenList
)

// newRegister returns a register whose value is kept under a key. If it is numbered, as \count is, a number completes the key.
func newRegister(q quantity, key string, numbered bool) *Meaning {
	m := &Meaning{kind: register, quantity: q, token: Token{Text: "\x01" + key}}
	if numbered {
		m.number = 1
	}
	return m
}

func (e *Engine) registerKey(m *Meaning) string {
	if m.number == 0 {
		return m.token.Text
	}
	n, _ := e.Number()
	return m.token.Text + strconv.Itoa(n)
}

// allocate returns \newcount or one of its kin.
func allocate(q quantity) *Meaning {
	return definition(func(e *Engine, _ Token, _ prefix) {
		if name, ok := e.bracedName(); ok {
			m := newRegister(q, name.key(), false)
			e.set(name.key(), m, true)
			e.set(m.token.Text, &Meaning{kind: value}, true)
		}
	})
}

// Count returns the value of the count register with the given name, and whether there is one whose value is known.
func (e *Engine) Count(name string) (int, bool) {
	m := e.Lookup(name)
	if m == nil || m.kind != register || m.number != 0 {
		return 0, false
	}
	return e.unsigned(Token{}, m)
}

// SetCount sets a count register globally, and makes it if there is none.
func (e *Engine) SetCount(name string, n int, known bool) {
	m := e.Lookup(name)
	if m == nil || m.kind != register {
		m = newRegister(count, name, false)
		e.set(name, m, true)
	}
	e.set(m.token.Text, &Meaning{kind: value, number: n, doubtful: !known}, true)
}

// assignRegister carries out the assignment that a register starts, and reports whether it starts one.
// In the argument of a command that is not known, it may just be named.
func (e *Engine) assignRegister(m *Meaning) bool {
	next := e.Peek()
	startsValue := next.Category == Other && strings.ContainsAny(next.Text, "=0123456789-.`") || next.Category == BeginGroup && m.quantity == tokenList
	if n := e.Meaning(next); !startsValue && m.number == 0 && (n == nil || m.quantity == length && n.kind != register) {
		return false
	}
	global, key := e.takePrefix().global, e.registerKey(m)
	e.operator("=")
	switch m.quantity {
	case count:
		n, known := e.Number()
		e.Define(key, &Meaning{kind: value, number: n, doubtful: !known}, global)
	case length:
		e.SkipGlue()
	case tokenList:
		e.Define(key, &Meaning{kind: value, body: e.generalText()}, global)
	}
	return true
}

// generalText reads a group whose opening brace may come from an expansion.
func (e *Engine) generalText() []Token {
	if t, _, ok := e.expandedNonSpace(); ok {
		e.Push(t)
	}
	text, _ := e.Argument()
	return text
}

// arithmetic returns \advance, \multiply or \divide.
func arithmetic(op func(a, b int64) (int64, bool)) *Meaning {
	return &Meaning{assign: func(e *Engine, _ Token) {
		global := e.takePrefix().global
		_, m, _ := e.expandedNonSpace()
		if m == nil || m.kind != register || m.quantity != count {
			if m != nil && m.kind == register {
				e.registerKey(m)
			}
			e.keyword("by")
			e.SkipGlue()
			return
		}
		key := e.registerKey(m)
		a, known := e.unsigned(Token{}, &Meaning{kind: register, token: Token{Text: key}})
		e.keyword("by")
		b, alsoKnown := e.Number()
		result, ok := op(int64(a), int64(b))
		n, known := inRange(result, known && alsoKnown && ok)
		e.Define(key, &Meaning{kind: value, number: n, doubtful: !known}, global)
	}}
}

// the returns what \the gives. For a value that is not known, that is a \the which is not expanded.
func the(e *Engine, use Token) []Token {
	t, m, ok := e.expandedNonSpace()
	if m != nil && m.kind == register && m.quantity == tokenList {
		if v := e.Lookup(e.registerKey(m)); v == nil || !v.doubtful {
			return substitute(nil, &Meaning{body: v.Body()}, use, nil)
		}
	} else if ok {
		if n, known := e.unsigned(t, m); known {
			return use.characters(strconv.Itoa(n))
		}
	}
	return unknownValue(use)
}

// UnknownValue names the command that stands for a number which is not known.
const UnknownValue = "the?"

func unknownValue(use Token) []Token { return []Token{use.Make(Escape, UnknownValue)} }

func charDef(e *Engine, _ Token, p prefix) {
	if name, ok := e.name(); ok {
		e.set(name.key(), e.start["relax"], p.global)
		e.operator("=")
		n, known := e.Number()
		e.Define(name.key(), &Meaning{kind: value, number: n, doubtful: !known}, p.global)
	}
}

func catcode(e *Engine, _ Token) {
	e.takePrefix()
	char, known := e.Number()
	e.operator("=")
	if code, ok := e.Number(); ok && known && char >= 0 && char < len(e.codes) && code >= 0 && code <= int(invalid) {
		e.SetCategory(byte(char), Category(code))
	}
}
