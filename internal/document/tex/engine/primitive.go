package engine

import (
	"strconv"
	"strings"
)

// primitives returns the commands that are written in Go: TeX's own, and the few of LaTeX from which the others are made.
func primitives() map[string]*Meaning {
	all := map[string]*Meaning{
		"def": def(false, false), "gdef": def(true, false), "edef": def(false, true), "xdef": def(true, true),
		"let": definition(let), "futurelet": definition(futureLet), "chardef": definition(charDef),
		"global":    {assign: func(e *Engine, _ Token) { e.prefix.global = true }},
		"long":      {assign: func(e *Engine, _ Token) { e.prefix.long = true }},
		"protected": {assign: func(e *Engine, _ Token) { e.prefix.protected = true }},
		"outer":     {assign: func(*Engine, Token) {}},
		"catcode":   {assign: catcode}, "aftergroup": {assign: afterGroup},
		"uppercase": changeCase(strings.ToUpper), "lowercase": changeCase(strings.ToLower),

		"newcount": allocate(count), "newdimen": allocate(length), "newtoks": allocate(tokenList),
		"advance":  arithmetic(func(a, b int64) (int64, bool) { return a + b, true }),
		"multiply": arithmetic(func(a, b int64) (int64, bool) { return a * b, true }),
		"divide":   arithmetic(quotient),

		"expandafter": {expand: expandAfter}, "noexpand": {expand: noExpand}, "csname": {expand: csname},
		"string": converts(stringOf), "number": numeral(strconv.Itoa), "romannumeral": numeral(roman),
		"detokenize": converts(func(e *Engine, use Token) []Token { return use.characters(Spell(e.generalText())) }),
		"expanded":   converts(func(e *Engine, _ Token) []Token { return e.Expand(e.generalText()) }),
		"unexpanded": quoting(func(e *Engine, _ Token) []Token { return e.generalText() }), "the": quoting(the),

		"iftrue": {test: always(yes)}, "iffalse": {test: always(no)}, Unknown: {test: always(maybe)},
		"ifx": {test: ifx}, "ifdefined": {test: ifDefined}, "ifcsname": {test: ifCsname},
		"if":    {test: compareCharacters(func(a, b Token) bool { return a.Text == b.Text })},
		"ifcat": {test: compareCharacters(func(a, b Token) bool { return a.Category == b.Category })},
		"ifnum": {test: ifNum}, "ifodd": {test: ifOdd}, "ifdim": {test: ifDim},
		"ifvoid": {test: ifBox}, "ifhbox": {test: ifBox}, "ifvbox": {test: ifBox}, "ifeof": {test: ifBox},
		"ifmmode": {test: func(e *Engine) truth { return truthOf(e.Maths) }},
		"ifhmode": {test: outsideMaths}, "ifvmode": {test: outsideMaths}, "ifinner": {test: always(maybe)},
		"ifcase": {expand: ifCase}, "unless": {expand: unless},
		"else": {expand: endBranch(false)}, "or": {expand: endBranch(false)}, "fi": {expand: endBranch(true)},

		"newcommand": newCommand(counted, replace, false), "providecommand": newCommand(counted, provide, false),
		"DeclareRobustCommand": newCommand(counted, replace, true), "newenvironment": newEnvironment(counted, replace, false),
		"NewDocumentCommand": newCommand(specified, replace, true), "ProvideDocumentCommand": newCommand(specified, provide, true),
		"NewExpandableDocumentCommand": newCommand(specified, replace, false),
		"NewDocumentEnvironment":       newEnvironment(specified, replace, true),
		"ProvideDocumentEnvironment":   newEnvironment(specified, provide, true),
		"NewEnviron":                   definition(newEnviron), "@keep": definition(keep), "@declare": definition(declare),
		"@ifnextchar": {expand: ifNextChar, protected: true}, "ifthenelse": {expand: ifThenElse, protected: true}, "@either": {expand: either},
		"if@novalue": {test: argumentIs(noValue)}, "if@flag": {test: argumentIs(flagTrue)},
		"if@blank": {test: ifBlank}, "if@same": {test: ifSame}, "if@equal": {test: ifEqual},
		"@name": converts(nameOf), "@doubt": definition(doubt),
	}
	for name, m := range all {
		m.token = Token{Text: name}
	}
	for _, name := range []string{"relax", "endcsname", "numexpr", "dimexpr", "par"} {
		all[name] = aliasOf(Token{Text: name})
	}
	for name, q := range map[string]quantity{"count": count, "toks": tokenList, "dimen": length, "skip": length, "muskip": length} {
		all[name] = newRegister(q, name+" ", true)
	}
	return all
}

func quotient(a, b int64) (int64, bool) {
	if b == 0 {
		return 0, false
	}
	return a / b, true
}

func outsideMaths(e *Engine) truth { return min(maybe, truthOf(!e.Maths)) }

// converts returns a primitive that expands to what a function gives.
func converts(f func(*Engine, Token) []Token) *Meaning {
	return &Meaning{expand: func(e *Engine, use Token) { e.Yield(use, f(e, use)) }}
}

// quoting is converts for a primitive whose result \edef does not expand further.
func quoting(f func(*Engine, Token) []Token) *Meaning {
	m := converts(f)
	m.quotes = func(e *Engine, use Token) []Token {
		if tokens := f(e, use); e.spend(use, len(tokens)+1) {
			return tokens
		}
		return nil
	}
	return m
}

func numeral(write func(int) string) *Meaning {
	return converts(func(e *Engine, use Token) []Token {
		const longestRoman = 1 << 20
		if n, known := e.Number(); known && (n < longestRoman || write(1) == "1") {
			return use.characters(write(n))
		}
		return unknownValue(use)
	})
}

func stringOf(e *Engine, use Token) []Token {
	t, ok := e.Raw()
	if ok && t.Category == Escape {
		return use.characters(`\` + t.Text)
	}
	return use.characters(t.Text)
}

// nameOf is \@name\command, which gives the name without its backslash.
func nameOf(e *Engine, use Token) []Token {
	t, _ := e.bracedName()
	return use.characters(t.Text)
}

// doubt is \@doubt\command, for a macro that has been changed in a way that is not followed here.
func doubt(e *Engine, _ Token, p prefix) {
	if name, ok := e.bracedName(); ok && e.Meaning(name).IsMacro() {
		m := *e.Meaning(name)
		m.doubtful = true
		e.Define(name.key(), &m, p.global)
	}
}

func expandAfter(e *Engine, _ Token) {
	first, ok := e.Raw()
	if second, more := e.Raw(); more {
		if m := e.meaningAt(second); m.expandable() && !second.frozen {
			e.expand(second, m)
		} else {
			e.Push(second)
		}
	}
	if ok {
		e.Push(first)
	}
}

func noExpand(e *Engine, _ Token) {
	if t, ok := e.Raw(); ok {
		t.frozen = e.Meaning(t).expandable()
		e.Push(t)
	}
}

func csname(e *Engine, use Token) {
	t := use.Make(Escape, e.csname())
	if t.built = true; t.Place != e.ended {
		e.Push(t)
	}
}

// csname reads a name up to \endcsname. A command that is not known becomes a part of it.
func (e *Engine) csname() string {
	const longest = 256
	var name strings.Builder
	for ended := e.ended; name.Len() < longest; {
		t, m, ok := e.expanded()
		if ok && e.ended != ended { // the \endcsname has gone with a runaway
			e.Push(t)
			break
		}
		if !ok || m != nil && m.token.Calls("endcsname") || t.Calls("par") {
			break
		}
		name.WriteString(Spell([]Token{t}))
	}
	return name.String()
}

func afterGroup(e *Engine, _ Token) {
	if t, ok := e.Raw(); ok && len(e.groups) > 0 {
		g := &e.groups[len(e.groups)-1]
		g.after = append(g.after, t)
	}
}

func changeCase(change func(string) string) *Meaning {
	return &Meaning{assign: func(e *Engine, use Token) {
		text := e.generalText()
		for i, t := range text {
			if t.Category != Escape {
				text[i].Text = change(t.Text)
			}
		}
		e.Yield(use, text)
	}}
}
