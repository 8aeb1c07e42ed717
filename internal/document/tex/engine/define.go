package engine

import (
	"slices"
	"strconv"
)

const mostParameters = 9

// definition makes a primitive of a function that scans a definition.
func definition(scan func(e *Engine, use Token, p prefix)) *Meaning {
	return &Meaning{assign: func(e *Engine, use Token) {
		e.defining++
		scan(e, use, e.takePrefix())
		e.defining--
	}}
}

// compile turns #1 into the place of an argument, and ## into #.
func compile(body []Token, parameters int) []Token {
	out := make([]Token, 0, len(body))
	for i := 0; i < len(body); i++ {
		t := body[i]
		if t.Category == Parameter && i+1 < len(body) {
			if next := body[i+1]; next.Category == Parameter {
				i++
			} else if n, err := strconv.Atoi(next.Text); err == nil && n >= 1 && n <= parameters {
				t.Category, t.Text = argument, strconv.Itoa(n)
				i++
			}
		}
		out = append(out, t)
	}
	return out
}

// Constant returns a macro that has no parameters.
func Constant(body []Token) *Meaning { return &Meaning{kind: macro, body: body} }

// Macro returns a macro with so many parameters, which stand in its body as #1 and so on.
func Macro(parameters int, body []Token) *Meaning {
	return &Meaning{kind: macro, parameters: make([]parameter, parameters), body: compile(body, parameters)}
}

// def returns \def or one of its three variants.
func def(global, expands bool) *Meaning {
	return definition(func(e *Engine, _ Token, p prefix) {
		name, ok := e.name()
		if !ok {
			return
		}
		start := e.mark()
		pattern, ok := e.beforeBrace()
		if !ok {
			e.giveUp(start)
			return
		}
		body, ok := e.Argument()
		m := &Meaning{kind: macro, long: p.long, protected: p.protected}
		if m.setPattern(pattern); !ok || len(m.parameters) > mostParameters {
			return
		}
		if expands {
			body = e.Expand(body)
		}
		m.body = compile(body, len(m.parameters))
		e.Define(name.key(), m, global || p.global)
	})
}

// setPattern takes the parameters from what stands between the name and the body of a \def.
func (m *Meaning) setPattern(pattern []Token) {
	for i := 0; i < len(pattern); i++ {
		switch t, n := pattern[i], len(m.parameters); {
		case t.Category == Parameter && i+1 < len(pattern):
			m.parameters = append(m.parameters, parameter{})
			i++
		case t.Category == Parameter:
			if n > 0 && m.parameters[n-1].form == undelimited {
				m.parameters[n-1].form = beforeBrace
			}
		case n == 0:
			m.lead = append(m.lead, t)
		default:
			m.parameters[n-1].form = delimited
			m.parameters[n-1].closer = append(m.parameters[n-1].closer, t)
		}
	}
}

// name reads the control sequence that is being defined.
func (e *Engine) name() (Token, bool) {
	t := e.Peek()
	return t, t.IsName() && e.accept(t.same, e.nonSpace)
}

// bracedName is name for LaTeX, which allows braces around it.
func (e *Engine) bracedName() (Token, bool) {
	arg, _ := e.Argument()
	if arg = trimSpaces(arg); len(arg) != 1 {
		return Token{}, false
	}
	return arg[0], arg[0].IsName()
}

func let(e *Engine, _ Token, p prefix) {
	name, ok := e.name()
	if !ok {
		return
	}
	read := e.nonSpace
	if e.Accept("=") {
		e.AcceptAdjacent(Space)
		read = e.Raw
	}
	if target, ok := read(); ok {
		e.Define(name.key(), e.copyOf(target), p.global)
	}
}

func futureLet(e *Engine, _ Token, p prefix) {
	name, ok := e.name()
	start := e.mark()
	e.Raw()
	target, more := e.Raw()
	if e.rewind(start); ok && more {
		e.Define(name.key(), e.copyOf(target), p.global)
	}
}

// copyOf returns the meaning that \let takes from a token. A name that has none here may
// be a command of some package, and so the copy stands for that name.
func (e *Engine) copyOf(t Token) *Meaning {
	if m := e.Meaning(t); m != nil || isUndefined(t) {
		return m
	}
	if t.built && (e.IsHosts == nil || !e.IsHosts(t.Text)) {
		t.Text = "relax"
	}
	return aliasOf(t)
}

// isUndefined reports whether t is one of the names that, by convention, nobody defines.
func isUndefined(t Token) bool {
	return t.Category == Escape && slices.Contains([]string{"undefined", "@undefined", "UnDeFiNeD", "Undefined", "UNDEFINED"}, t.Text)
}

// A policy says what a definition of LaTeX does about a name that has a meaning.
type policy bool

const replace, provide policy = false, true

func (e *Engine) defineBy(p policy, key string, m *Meaning) {
	if old := e.Lookup(key); p == replace || old == nil || old.token.Calls("relax") {
		e.Define(key, m, false)
	}
}

// A signature reads how a macro takes its arguments.
type signature func(*Engine) (*Meaning, bool)

// counted reads LaTeX's "*", "[n]" and "[default]", but for the star, which stands before the name.
func counted(e *Engine) (*Meaning, bool) {
	count, _ := e.Option()
	n, _ := strconv.Atoi(e.Text(count)) // without a number there are none
	if n < 0 || n > mostParameters {
		return nil, false
	}
	m := &Meaning{kind: macro, long: true, parameters: make([]parameter, n)}
	if fallback, ok := e.Option(); ok && n > 0 {
		m.parameters[0], m.protected = bracketed(fallback), true
	}
	return m, true
}

// newCommand returns \newcommand or one of its kin.
func newCommand(read signature, p policy, protected bool) *Meaning {
	return definition(func(e *Engine, _ Token, _ prefix) {
		short := e.Accept("*")
		name, named := e.bracedName()
		m, ok := read(e)
		if body, found := e.Argument(); found && named && ok {
			m.body, m.protected = compile(body, len(m.parameters)), m.protected || protected
			m.long = !short && len(m.parameters) > 0
			e.defineBy(p, name.key(), m)
		}
	})
}

// newEnvironment returns \newenvironment or one of its kin. In those of xparse, the end may use the arguments too.
func newEnvironment(read signature, p policy, shares bool) *Meaning {
	return definition(func(e *Engine, use Token, _ prefix) {
		e.Accept("*")
		arg, _ := e.Argument()
		name := e.Text(arg)
		m, ok := read(e)
		begin, _ := e.Argument()
		end, found := e.Argument()
		if !found || !ok || name == "" || p == provide && e.Lookup(name) != nil {
			return
		}
		if shares {
			kept := use.Make(Escape, "end "+name)
			begin, end = slices.Concat([]Token{use.Make(Escape, "@keep"), kept}, use.Braced(end), begin), []Token{kept}
		}
		m.body = compile(begin, len(m.parameters))
		e.Define(name, m, false)
		e.Define("end"+name, Constant(compile(end, 0)), false)
	})
}

// newEnviron is \NewEnviron, whose code finds the body of the environment in \BODY.
func newEnviron(e *Engine, use Token, _ prefix) {
	arg, _ := e.Argument()
	m, ok := counted(e)
	code, found := e.Argument()
	end, _ := e.Option()
	if name := e.Text(arg); ok && found && name != "" && len(m.parameters) < mostParameters {
		m.parameters = append(m.parameters, parameter{form: environmentBody})
		m.body = compile(append(use.Parse(`\@keep\BODY{#`+strconv.Itoa(len(m.parameters))+"}"), code...), len(m.parameters))
		e.Define(name, m, false)
		e.Define("end"+name, Constant(end), false)
	}
}

// keep is \@keep\name{text}, which defines a macro whose text keeps its places.
func keep(e *Engine, _ Token, p prefix) {
	name, ok := e.name()
	if body, found := e.Argument(); ok && found {
		e.set(name.key(), &Meaning{kind: macro, body: body, placed: true}, p.global)
	}
}

// declare is \@declare{\a\b…}, which says that commands exist. The stomach or the parser knows what they mean.
func declare(e *Engine, _ Token, _ prefix) {
	names, _ := e.Argument()
	for _, t := range names {
		if t.IsName() && e.Meaning(t) == nil {
			e.set(t.key(), aliasOf(t), true)
		}
	}
}
