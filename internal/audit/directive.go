package audit

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
)

// Steering is what the author's or the reviewer's directives say.
type steering struct {
	orders []order
	marks  map[int][]document.Directive // skip and claim, by the formula that they may stand before
	ranges []lineRange                  // skip and claim, with the steps named
}

// An order is a let or an assume.
type order struct {
	document.Directive
	parser.Fact
	rule  *fact
	about string // the name in its rule's pattern
}

func (o order) covers(formula int) bool { return o.From <= formula && o.Section.Holds(formula) }

// A lineRange names steps by their lines, or by their label.
type lineRange struct {
	document.Directive
	file, label string
	first, last int
}

func (a *auditor) readDirectives() {
	a.marks = map[int][]document.Directive{}
	for _, d := range a.doc.Directives {
		var err error
		switch d.Verb {
		case document.Let:
			err = a.let(d)
		case document.Assume:
			err = a.assume(d)
		case document.Skip, document.Claim:
			err = a.mark(d)
		default:
			message := fmt.Sprintf("%q is no directive; they are let, assume, skip and claim", d.Text)
			a.report.Notices = append(a.report.Notices, document.Notice{Place: d.Place, Message: message})
		}
		if err != nil {
			message := fmt.Sprintf("the directive is not followed: %v, in %q", err, d.Text)
			a.report.Notices = append(a.report.Notices, document.Notice{Place: d.Place, Message: message, Refusal: true})
		}
	}
}

// typed returns the options for a formula in a directive.
func (a *auditor) typed(d document.Directive) parser.Options {
	u := a.usageOf(d.Section)
	if d.Section.Parent == nil {
		u = a.usageOf(nil)
	}
	opts := parser.Options{Document: true, Functions: map[string]bool{}, Sequences: u.Sequences}
	for name := range u.Applied {
		opts.Functions[name] = !u.Bare[name]
	}
	for _, o := range a.orders {
		if o.Function != "" {
			opts.Functions[o.Function] = true
		}
	}
	return opts
}

func (a *auditor) let(d document.Directive) error {
	o, opts := order{Directive: d}, a.typed(d)
	if definition, err := parser.ParseDefinition(d.Text, opts); err == nil && len(definition.Params) > 0 && definition.Name != "E" {
		o.Function, opts.Functions = definition.Name, maps.Clone(opts.Functions)
		opts.Functions[o.Function] = true
	}
	equation, err := parser.ParseChain(d.Text, opts)
	if err != nil {
		return err
	}
	name, value := equation.Expr.Arg(0), equation.Expr.Arg(1)
	if len(equation.Expr.Args()) > 2 || !isName(name) {
		return errors.New("let takes a name, an = and a formula")
	}
	o.rule = &fact{pattern: name, value: value, place: d.Place}
	if name.Op() != exprtree.Symbol && name.Op() != exprtree.Opaque {
		o.rule.params = exprtree.Free(name)
	}
	o.about = o.rule.name()
	a.orders = append(a.orders, o)
	return nil
}

func (a *auditor) assume(d document.Directive) error {
	for text := range strings.SplitSeq(d.Text, ", ") {
		f, err := parser.ParseFact(text, a.typed(d))
		if err != nil {
			return err
		}
		o := order{Directive: d, Fact: f}
		if c := f.Condition; c != nil && c.Op() == exprtree.Equal {
			rules := relate(c.Arg(0), c.Arg(1))
			if len(rules) == 0 {
				return errors.New("no symbol can be isolated; write it as a let")
			}
			o.rule, o.Condition = rules[len(rules)-1], nil
			if isName(c.Arg(0)) {
				o.rule = rules[0]
			}
			o.rule.place, o.about = d.Place, o.rule.name()
		}
		a.orders = append(a.orders, o)
	}
	return nil
}

// mark records a skip or a claim. In a context file it names its steps: "12", "12..20", "paper.tex:12" or a label.
// In a document it stands by them, and what follows it is a remark.
func (a *auditor) mark(d document.Directive) error {
	if !d.Everywhere {
		for !d.Trailing && d.From+1 < len(a.doc.Formulas) && !slices.ContainsFunc(a.doc.Formulas[d.From].Tokens, func(t token.Token) bool { return t.Is("=") }) {
			d.From++
		}
		for i := d.From; i == d.From || d.Trailing && i < len(a.doc.Formulas) && a.startOf(i).Line == d.Place.Line; i++ {
			a.marks[i] = append(a.marks[i], d)
		}
		return nil
	}
	if d.Text == "" {
		return errors.New("in a context file it needs a line, a range of lines such as 12..20, or a label")
	}
	for target := range strings.FieldsSeq(strings.ReplaceAll(d.Text, ",", " ")) {
		colon := strings.LastIndexByte(target, ':')
		first, last, isRange := strings.Cut(strings.Replace(target[colon+1:], "-", "..", 1), "..")
		if !isRange {
			last = first
		}
		r := lineRange{Directive: d, file: target[:max(colon, 0)], label: target}
		r.first, _ = strconv.Atoi(first) // what is no number is a label
		r.last, _ = strconv.Atoi(last)
		a.ranges = append(a.ranges, r)
	}
	return nil
}

func (a *auditor) startOf(formula int) document.Place {
	f := a.doc.Formulas[formula]
	return f.Source.Place(f.Span.Start)
}

// marked returns the directive with the given verb that covers a step.
func (a *auditor) marked(l *link, verb document.Verb) (document.Directive, bool) {
	for _, r := range a.ranges {
		inFile := r.file == "" || l.Place.File == r.file || strings.HasSuffix(l.Place.File, "/"+r.file)
		if r.Verb == verb && (r.label == l.Label || inFile && r.first <= l.Place.Line && l.Place.Line <= r.last) {
			return r.Directive, true
		}
	}
	for _, d := range a.marks[l.formula] {
		if line := a.markedLine(d, l.formula); d.Verb == verb && (line == 0 || line == l.Place.Line) {
			return d, true
		}
	}
	return document.Directive{}, false
}

// markedLine returns the line of a formula that a directive is about, or 0 for all of it: a
// directive inside it is about the steps on its own line, or else those on the next line that has any.
func (a *auditor) markedLine(d document.Directive, formula int) int {
	f, start := a.doc.Formulas[formula], a.startOf(formula)
	if start.File != d.Place.File || d.Place.Line < start.Line {
		return 0
	}
	before := 0
	for _, t := range f.Tokens {
		if !t.Is("=") {
			continue
		}
		switch line := f.Source.Place(t.Span.Start).Line; {
		case line < d.Place.Line:
			before = line
		case line == d.Place.Line || !d.Trailing:
			return line
		}
	}
	if d.Place.Line == f.Source.Place(f.Span.End).Line {
		return 0
	}
	return before
}

func (s *steering) declaresFunction(name string, formula int) bool {
	return slices.ContainsFunc(s.orders, func(o order) bool { return o.Function == name && o.covers(formula) })
}

// obey puts in what the lets define, the latest first, and says which it used.
func (s *steering) obey(claim sides, formula int) (sides, []string) {
	var used []*fact
	names := claim.names()
	for range 2 { // a let may use a later one
		for _, o := range slices.Backward(s.orders) {
			if o.rule == nil || !slices.Contains(names, o.about) || !o.covers(formula) || slices.Contains(used, o.rule) {
				continue
			}
			if changed := claim.apply(o.rule.apply); changed != claim && inspect.Size(changed.both()) < inspect.Size(claim.both())+largestReading {
				claim, used, names = changed, append(used, o.rule), changed.names()
			}
		}
	}
	return claim, reading{used: used}.notes()
}

// assumed returns what the directives assume about the symbols of a claim.
func (s *steering) assumed(claim sides, formula int) (out identities.Assumptions) {
	for _, o := range s.orders {
		if !o.covers(formula) {
			continue
		}
		if o.Integer != "" && claim.both().Uses(o.Integer) {
			out.Integers = append(out.Integers, o.Integer)
		}
		if o.Condition != nil && slices.ContainsFunc(exprtree.Free(o.Condition), claim.both().Uses) {
			out.Conditions = append(out.Conditions, o.Condition)
		}
	}
	return out
}
