package skeleton

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads names, with their scripts and their arguments.

type scripts struct {
	below, above []item
	primes       int
}

func (r *reader) scripts() (s scripts) {
	for {
		switch {
		case r.accept("'"):
			s.primes++
		case s.below == nil && r.accept("_"):
			s.below = r.script()
		case s.above == nil && r.accept("^"):
			if s.above = r.script(); !slices.ContainsFunc(s.above, func(t item) bool { return !t.is("'") }) {
				s.primes, s.above = s.primes+len(s.above), nil
			}
		default:
			return s
		}
	}
}

// script reads the argument of _ or ^. A fraction brings its own braces.
func (r *reader) script() []item {
	start := r.at
	t := r.next()
	switch {
	case t.Calls("frac"):
		r.next()
		r.next()
	case t.Kind == token.Command:
		r.braced()
	case t.marks == braces:
		return t.inner
	}
	return r.items[start:r.at]
}

// IsCounter reports whether a letter is customary for an index.
func IsCounter(name string) bool {
	return len(name) == 1 && strings.ContainsAny(name, "ijklmnt") || name == "ell"
}

// subscript reads the indices of a subscript. Letters side by side are several, and no product.
func (r *reader) subscript(items []item) (indices []*Node) {
	for _, piece := range split(items, isMark(",")) {
		isRow := !slices.ContainsFunc(piece, func(t item) bool { return !t.IsAtom() })
		switch hasLetter := len(namesIn(piece)) > 0; {
		case isRow && hasLetter:
			for _, t := range piece {
				indices = append(indices, r.level([]item{t}))
			}
		case hasRow(piece):
			indices = append(indices, r.verbatim(piece))
		default:
			indices = append(indices, r.level(piece))
		}
	}
	return indices
}

// hasRow reports whether a letter follows an operand with no sign between them, or a digit a letter.
func hasRow(items []item) bool {
	for i := 1; i < len(items); i++ {
		before, t := items[i-1], items[i]
		isScript := i > 1 && items[i-2].is("_") || before.is("'")
		if t.IsAtom() && (before.Kind == token.Name || isScript) {
			return true
		}
	}
	return false
}

// extended returns a name with a mark and more holes.
func extended(n *Node, mark string, args []*Node) *Node {
	if !n.IsNamed() {
		n = newNode(Uninterpreted, Hole, n)
	}
	return &Node{Kind: Uninterpreted, Text: n.Text + mark + strings.Repeat(Hole, len(args)), Head: n.Head, Args: slices.Concat(n.Args, args)}
}

func isTranspose(script []item) bool {
	tokens := flat(script)
	return len(tokens) == 1 && (tokens[0].Calls("top") || tokens[0].Calls("intercal") || tokens[0].Kind == token.Prose && tokens[0].Text == "T")
}

// isLabel reports whether the superscript of a name is no exponent: x^{(k)}, x⁰, or the g^{ij} of a tensor.
func isLabel(script []item, base *Node) bool {
	if base.Kind == Number || base.Head == "e" || len(script) == 0 {
		return false
	}
	if text := script[0].Text; len(script) == 1 && base.IsNamed() && (text == "0" || text == "1") {
		return true
	}
	if inner := script[0].inner; len(script) == 1 && script[0].isBracket(round, square) {
		isArithmetic := len(inner) > 2 && inner[0].Kind == token.Number || slices.ContainsFunc(inner, isMark("/"))
		return !isArithmetic && (base.IsNamed() || len(inner) == 1)
	}
	isWord := func(t item) bool {
		return t.Kind == token.Prose || t.Kind == token.Word && !vocabulary.IsBuiltin(t.Text)
	}
	isRow := len(script) > 1 && base.IsNamed() && !slices.ContainsFunc(script, func(t item) bool { return t.Kind != token.Name })
	return isRow || len(script) == 1 && (isWord(script[0]) || script[0].Calls("dagger"))
}

// labelled returns n with those of its scripts that name something, and the exponent that is left, or nil.
func (r *reader) labelled(n *Node, s scripts) (_, exponent *Node) {
	if s.primes > 0 {
		n = extended(n, strings.Repeat("'", s.primes), nil)
	}
	if s.below != nil {
		n = extended(n, "_", r.subscript(s.below))
	}
	switch {
	case s.above == nil:
	case isTranspose(s.above):
		return n, newNode(Transpose, "")
	case isLabel(s.above, n) && s.above[0].marks != "":
		n = extended(n, "^"+s.above[0].marks, r.subscript(s.above[0].inner))
	case isLabel(s.above, n):
		n = extended(n, "^", []*Node{r.verbatim(s.above)})
	default:
		if exponent = r.level(s.above); exponent.Kind == Uninterpreted && exponent.Head == "" {
			return extended(n, "^", []*Node{exponent}), nil
		}
	}
	return n, exponent
}

func raised(base, exponent *Node) *Node {
	switch {
	case exponent == nil:
		return base
	case exponent.Kind == Transpose && len(exponent.Args) == 0:
		return newNode(Transpose, "", base)
	}
	return newNode(Pow, "", base, exponent)
}

// withScripts applies scripts to what is no name. Two of them on a bracket may be the limits of an evaluation.
func (r *reader) withScripts(n *Node, s scripts) *Node {
	if sign := slices.Concat(s.below, s.above); len(sign) == 1 && sign[0].is("+") && n.Kind == Add {
		return newNode(Function, "max", n, Int(0))
	}
	if s.below != nil && s.above != nil && !n.IsNamed() && token.Compact(flat(s.above)) != "2" {
		return extended(n, "_^", []*Node{r.verbatim(s.below), r.verbatim(s.above)})
	}
	return raised(r.labelled(n, s))
}

// scripted reads the scripts of a name, and the bracket after them unless a test takes the name for a factor of that.
func (r *reader) scripted(n *Node, isFactor func(subscript []item, bracket item) bool) *Node {
	s := r.scripts()
	n, exponent := r.labelled(n, s)
	t := r.peek()
	if !t.isBracket(round, square) || exponent != nil && exponent.Kind == Transpose && t.marks == square {
		return raised(n, exponent)
	}
	isList := slices.ContainsFunc(t.inner, func(t item) bool { return isSeparator(t) || t.isRelation() })
	hasLabel := n.Kind == Uninterpreted && (s.primes > 0 || s.above != nil && exponent == nil) && !slices.ContainsFunc(t.inner, isMark("+", "-"))
	if !isList && !hasLabel && (n.Head == "e" && exponent != nil || isFactor != nil && isFactor(s.below, t)) {
		return raised(n, exponent)
	}
	r.at++
	if exponent != nil && exponent.Kind != Transpose && exponent.Kind != Number { // f⁻¹(y) is no reciprocal
		n, exponent = extended(n, "^", []*Node{exponent}), nil
	}
	return raised(r.applied(n, t), exponent)
}

func isSeparator(t item) bool { return t.is(",", ";", "|") || t.delimiter() == norm }

// applied returns a name with the arguments in a bracket. The marks between them are a part of its text.
func (r *reader) applied(n *Node, t item) *Node {
	marks := t.marks
	for _, mark := range t.inner {
		if isSeparator(mark) {
			marks += mark.Text
		}
	}
	if !slices.ContainsFunc(t.inner, isSeparator) && !slices.ContainsFunc(t.inner, item.isRelation) {
		return extended(n, marks, []*Node{r.inside(t)})
	}
	return extended(n, marks, r.list(t.inner, isSeparator))
}

// letter reads what starts with one.
func (r *reader) letter(t item) *Node {
	if n := r.statistic(t); n != nil {
		return n
	}
	if t.Text == "Gamma" && r.peek().marks == round && !slices.ContainsFunc(r.peek().inner, isSeparator) && r.IsGamma {
		return r.function("gamma")
	}
	isOperator := isIncrement(t.Text) && r.Macros[macroKey(t.Text, nil)]&endsTerm == 0
	if next := r.peek(); isOperator && (next.Kind == token.Name || next.Kind == token.Word) && !next.Gap {
		operand := r.power()
		if operand.Kind == Pow { // Δx² is the square of Δx, and ds² that of ds
			return operand.With(extended(named(t.Text), " ", operand.Args[:1]), operand.Args[1])
		}
		return extended(named(t.Text), " ", []*Node{operand})
	}
	return r.scripted(named(t.Text), func(subscript []item, bracket item) bool {
		isShort := len(bracket.inner) <= 3 && !slices.ContainsFunc(bracket.inner, func(t item) bool { return t.marks != "" })
		return !(bracket.marks == square && isShort) && !r.inside(bracket).IsNamed() && r.IsFactor(t.Text, flat(subscript), bracket.marks == square)
	})
}

// isIncrement reports whether a letter may be an operator on the one after it.
func isIncrement(letter string) bool { return letter == "Delta" || letter == "d" }

// word reads what starts with an upright one.
func (r *reader) word(t item) *Node {
	if n := r.statistic(t); n != nil {
		return n
	}
	word := t.Text
	if next := r.peek(); word == "arg" && next.Kind == token.Word && extrema(next.Text) != "" {
		word += r.next().Text
	}
	if (extrema(word) != "" || word == "lim") && r.peek().is("_") {
		return r.binder(word)
	}
	name := functions(word)
	if f, ok := vocabulary.Function(word); ok && name == "" {
		name = f.Name
	}
	if name != "" {
		return r.function(name)
	}
	n := r.scripted(named(word), nil)
	if isAcronym := word[0] < 'a' && !t.Operator; isAcronym || !r.startsFactor() || r.items[r.at-1].isBracket(round, square) {
		return n
	}
	return extended(n, " ", []*Node{r.operand()})
}

var (
	extrema   = vocabulary.Table("extremum: min max sup inf argmin argmax")
	functions = vocabulary.Table("log: log ln", "lg: lg", "trace: tr Tr trace Trace", "det: det", "min: min", "max: max")
)

// function reads the scripts and the arguments of a function that is known.
func (r *reader) function(name string) *Node {
	s := r.scripts()
	var args []*Node
	switch t := r.peek(); {
	case t.isBracket(round, square, curly) && slices.ContainsFunc(t.inner, isMark(",")):
		args = r.list(r.next().inner, isMark(","))
	case t.isBracket(round, square, curly):
		args = []*Node{r.inside(r.next())}
	default:
		args = []*Node{r.operand()}
	}
	n := newNode(Function, name, args...)
	if name == "log" && s.below != nil {
		n, s.below = newNode(Div, "", n, newNode(Function, name, r.level(s.below))), nil
	}
	if s.below != nil || s.primes > 0 || s.above != nil && (len(s.above) > 1 || s.above[0].Kind != token.Number) {
		return extended(named(name+strings.Repeat("'", s.primes)), "_^", append(args, r.verbatim(s.below), r.verbatim(s.above)))
	}
	return r.withScripts(n, s)
}

// operand reads what a function without a bracket applies to: a factor, and the letters right after it.
func (r *reader) operand() *Node {
	start := r.at
	factors := []*Node{r.signed(r.power)}
	isOpen := !r.failed && (r.items[start].IsAtom() || r.items[start].Kind == token.Command && !isKnown(r.items[start].Text))
	for isOpen && r.peek().Kind == token.Name && !r.peek().Gap {
		factors = append(factors, r.power())
	}
	return r.spanning(start, joined(Mul, factors))
}

var commands = vocabulary.Table("known: frac sqrt binom sum prod int iint iiint infty partial nabla laplace top intercal otimes odot")

func isKnown(command string) bool { return commands(command) != "" }

// command reads what starts with a control sequence.
func (r *reader) command(t item) *Node {
	switch t.Text {
	case "frac":
		top, bottom := r.next(), r.next()
		if n := r.leibniz(top.content(), bottom.content()); n != nil {
			return n
		}
		if mayBeDerivative(top.content(), bottom.content()) {
			return r.verbatim([]item{t, top, bottom})
		}
		return newNode(Div, "", r.argument(top), r.argument(bottom))
	case "sqrt":
		degree := Int(2)
		if r.peek().marks == square && !r.peek().isBraced {
			degree = r.inside(r.next())
		}
		return newNode(Pow, "", r.argument(r.next()), newNode(Div, "", Int(1), degree))
	case "binom":
		return newNode(Function, t.Text, r.argument(r.next()), r.argument(r.next()))
	case Sum, Product:
		return r.binder(t.Text)
	case Integral, "iint", "iiint":
		return r.integral(len(t.Text) - len("nt"))
	case "infty":
		return named(Infinity)
	case "partial", "nabla":
		return r.differentialOperator(t.Text)
	case "laplace":
		if r.peek().marks == curly {
			return extended(named("calL"), curly, []*Node{r.inside(r.next())})
		}
		return r.scripted(named("calL"), nil)
	}
	if isKnown(t.Text) || t.delimiter() != "" {
		return r.fail()
	}
	return r.macro(t)
}
