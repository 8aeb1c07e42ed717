package engine

// specified reads the argument specification of xparse, such as {s O{2} m}.
//
// A macro whose specification is not understood is left undefined.
func specified(e *Engine) (*Meaning, bool) {
	spec, ok := e.Argument()
	m := &Meaning{kind: macro, long: true}
	e.isolated(spec, func() {
		adjacent := false
		for t, more := e.nonSpace(); more && ok; t, more = e.nonSpace() {
			switch t.Text {
			case "+":
			case "!":
				adjacent = true
			case "=":
				e.Argument()
			case "e", "E":
				m.parameters = append(m.parameters, e.embellishmentList(t)...)
			default:
				var p parameter
				p, ok = e.specifiedParameter(t)
				p.adjacent, adjacent = adjacent, false
				m.parameters = append(m.parameters, p)
			}
		}
	})
	for i, p := range m.parameters {
		m.parameters[i].fallback = compile(p.fallback, min(len(m.parameters), mostParameters))
	}
	return m, ok && len(m.parameters) <= mostParameters
}

func (e *Engine) specifiedParameter(letter Token) (p parameter, ok bool) {
	ok = true
	one := func() Token {
		arg, _ := e.Argument()
		if ok = ok && len(arg) == 1; ok {
			return arg[0]
		}
		return Token{}
	}
	switch letter.Text {
	case "m":
	case "o", "O":
		p = bracketed(nil)
	case "d", "D", "r", "R":
		p.form, p.open = enclosed, one()
		p.closer = []Token{one()}
	case "g", "G":
		p.form = braced
	case "s":
		p.form, p.open = flag, letter.Make(Other, "*")
	case "t":
		p.form, p.open = flag, one()
	case "u":
		p.form = delimited
		p.closer, _ = e.Argument()
		ok = len(p.closer) > 0
	case "l":
		p.form = beforeBrace
	case "v":
		p.form = verbatim
	case "b":
		p.form = environmentBody
	default:
		return p, false
	}
	if p.fallback = []Token{letter.Make(Escape, noValue)}; letter.Text[0] < 'a' { // a capital has a default
		p.fallback, _ = e.Argument()
	}
	return p, ok
}

// embellishmentList reads the rest of e{^_} or E{^_}{{a}{b}}.
func (e *Engine) embellishmentList(letter Token) (list []parameter) {
	marks, _ := e.Argument()
	var defaults []Token
	if letter.Text == "E" {
		defaults, _ = e.Argument()
	}
	e.isolated(defaults, func() {
		for _, t := range marks {
			if t.Category == Space {
				continue
			}
			fallback, ok := e.Argument()
			if !ok {
				fallback = []Token{letter.Make(Escape, noValue)}
			}
			list = append(list, parameter{form: embellished, open: t, fallback: fallback})
		}
	})
	return list
}

// argumentIs returns a test of whether an argument is the one control sequence.
func argumentIs(name string) test {
	return func(e *Engine) truth {
		arg, _ := e.Argument()
		arg = trimSpaces(arg)
		return truthOf(len(arg) == 1 && arg[0].Calls(name))
	}
}
