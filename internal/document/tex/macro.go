package tex

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

// A macro is a definition with undelimited parameters. Environments are kept
// among the macros, under names such as "begin{name" that no macro can have.
type macro struct {
	params   int
	optional bool          // the first parameter stands in square brackets, or is left out
	fallback []token.Token // its value if it is left out
	sized    bool          // a star or a size in square brackets may come first, and means nothing
	final    bool          // the body is not expanded again: it is what \let found
	body     string
	tokens   []token.Token // of the body, once it is used
}

func (m *macro) closer() string {
	body := strings.TrimSpace(m.body)
	if rest, ok := strings.CutPrefix(body, `\begin{`); ok {
		name, _, _ := strings.Cut(rest, "}")
		if _, maths := layoutOf(name); maths {
			return `\end{` + name + "}"
		}
	}
	if strings.HasPrefix(body, `\[`) {
		return `\]`
	}
	return ""
}

func (m *macro) opensMaths() bool { return m.closer() != "" }

func (m *macro) closesAtEnd() bool {
	body := strings.TrimSpace(m.body)
	if i := strings.LastIndex(body, `\end{`); i >= 0 && strings.HasSuffix(body, "}") {
		_, maths := layoutOf(body[i+len(`\end{`) : len(body)-1])
		return maths
	}
	return strings.HasSuffix(body, `\]`)
}

func (m *macro) closesMaths() bool { return m.closesAtEnd() && !m.opensMaths() }

// definition reads the definition that a command starts, and reports whether it starts one.
func (s *Scanner) definition(command string) bool {
	switch command {
	case "newcommand", "renewcommand", "providecommand", "DeclareRobustCommand":
		name := s.macroName()
		if m := s.parameters(); command != "providecommand" || s.macros[name] == nil {
			s.define(name, m)
		}
	case "def", "gdef", "edef":
		s.primitiveDefinition()
	case "NewDocumentCommand", "RenewDocumentCommand", "DeclareDocumentCommand":
		name, spec := s.macroName(), strings.ReplaceAll(s.spelled(s.group()), " ", "")
		if body := s.spelled(s.group()); strings.Trim(spec, "m") == "" {
			s.define(name, &macro{params: len(spec), body: body})
		}
	case "DeclareMathOperator":
		s.define(s.macroName(), &macro{body: `\operatorname{` + s.spelled(s.group()) + "}"})
	case "DeclarePairedDelimiter":
		s.define(s.macroName(), &macro{params: 1, sized: true, body: `\left` + s.argument() + " #1" + `\right` + s.argument()})
	case "let":
		name := s.macroName()
		s.accept("=")
		s.alias(name, s.argument())
	case "newenvironment", "renewenvironment":
		s.accept("*")
		s.define("begin{"+s.spelled(s.group()), s.parameters())
		s.group()
	case "lstnewenvironment", "DefineVerbatimEnvironment", "excludecomment":
		s.macros["verbatim{"+s.spelled(s.group())] = &macro{}
	default:
		return false
	}
	return true
}

// alias gives name the meaning that the token target has now.
func (s *Scanner) alias(name, target string) {
	switch known := s.macros[strings.TrimPrefix(target, `\`)]; {
	case known != nil && strings.HasPrefix(target, `\`):
		s.define(name, known)
	case target == `\relax` || target == `\undefined`:
		delete(s.macros, name)
	default:
		s.define(name, &macro{body: target, final: true})
	}
}

// argument reads a group or one token.
func (s *Scanner) argument() string {
	if span, ok := s.group(); ok {
		return s.spelled(span, ok)
	}
	s.skipSpace()
	start := s.At
	if s.At = min(start+1, len(s.Text)); s.Text[start:s.At] == `\` {
		_, s.At = controlSequence(s.Text, start)
	}
	return s.Text[start:s.At]
}

// macroName reads the name that is being defined. It returns "" for one that only a package can use.
func (s *Scanner) macroName() string {
	s.accept("*")
	name, ok := strings.CutPrefix(s.argument(), `\`)
	if !ok || strings.HasPrefix(s.Text[s.At:], "@") {
		return ""
	}
	return name
}

// parameters reads "[n][default]{body}".
func (s *Scanner) parameters() *macro {
	m := &macro{}
	m.params, _ = strconv.Atoi(s.spelled(s.option())) // without a number there are none
	if span, ok := s.option(); ok {
		m.optional, m.fallback = true, lexer.TeX(s.spelled(span, ok), 0)
	}
	m.body = s.argument()
	return m
}

// primitiveDefinition reads the rest of \def\name#1#2{body}. One with delimited parameters is passed over.
func (s *Scanner) primitiveDefinition() {
	const longestPattern = 60
	name, m := s.macroName(), &macro{}
	for s.accept("#" + strconv.Itoa(m.params+1)) {
		m.params++
	}
	if span, ok := s.group(); ok {
		m.body = s.spelled(span, ok)
		s.define(name, m)
	} else if i := strings.IndexByte(s.Text[s.At:min(len(s.Text), s.At+longestPattern)], '{'); i >= 0 {
		s.At += i
		s.group()
	}
}

// define keeps a macro, unless it is a TeX program: that is not run, so the name keeps its usual meaning or has none.
func (s *Scanner) define(name string, m *macro) {
	program := slices.ContainsFunc([]string{"@", `\ifx`, `\ifm`, `\ifthen`, `\ifnum`, `\csname`, `\mathchoice`, `\mathpalette`, `\expandafter`},
		func(mark string) bool { return strings.Contains(m.body, mark) })
	if name != "" && !program && m.params >= 0 && m.params <= 9 {
		s.macros[name] = m
	}
}
