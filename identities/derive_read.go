package identities

// From a problem file and the options to a Problem and its variants.

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/problemfile"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// published is the problem file that Derive reads when it is given no other.
//
//go:embed published/problem.toml
var published string

// file returns the problem file with all that the options add to it, and the inputs.
func (o DeriveOptions) file() (f problemfile.File, inputs []Input, err error) {
	source := Input{cmp.Or(o.Problem.Name, "the problem"), o.Problem.Text}
	if o.Problem == (Input{}) {
		source = Input{"the built-in problem", published}
	} else if o.Transform != "" {
		return f, nil, errors.New("a problem file has its own transform; give the file or a transform, and not both")
	}
	if f, err = problemfile.Read(source.Name, source.Text); err != nil {
		return f, nil, err
	}
	inputs = []Input{source}
	if o.Transform != "" {
		f = problemfile.File{Transform: problemfile.Value{Text: o.Transform}, Assume: []problemfile.Value{{Text: "lambda > 0"}}}
		inputs = append(inputs, Input{"the transform", o.Transform})
	}
	for i, fact := range o.Assume {
		f.Assume, inputs = append(f.Assume, problemfile.Value{Text: fact}), append(inputs, Input{fmt.Sprint("assumption ", i+1), fact})
	}
	for _, v := range o.Variants {
		f.Variants = append(f.Variants, problemfile.Variant{Name: problemfile.Value{Text: v.Name}, Formula: problemfile.Value{Text: v.Formula}, Credit: problemfile.Value{Text: v.Credit}})
		inputs = append(inputs, Input{"variant " + v.Name, v.Formula})
	}
	return f, inputs, nil
}

// A problemReader fills in a derivation from a file.
type problemReader struct {
	*Derivation
	file    problemfile.File
	setting setting
	facts   []fact // those that are used
}

// read fills in the problem, its variants and the notes.
func (d *Derivation) read(ctx context.Context, o DeriveOptions) error {
	f, inputs, err := o.file()
	if err != nil {
		return err
	}
	words := func(v problemfile.Value) string { return strings.Join(strings.Fields(v.Text), " ") }
	d.Problem = Problem{Quantity: words(f.Quantity), Model: words(f.Model), Credit: words(f.Credit), Scope: words(f.Scope), stated: &statement{inputs: inputs, source: cmp.Or(f.Transform, f.Definition)}}
	d.FromFile = o.Problem != (Input{})
	if o.Brief && !d.FromFile { // a brief run leaves out the proof of the built-in problem from its model
		f.Definition = problemfile.Value{}
		f.Assume = slices.DeleteFunc(f.Assume, func(v problemfile.Value) bool { return v.Given() && strings.Contains(v.Text, "~") })
	}
	r := &problemReader{Derivation: d, file: f}
	for _, step := range []func(context.Context) error{r.readLetters, r.readFacts, r.readSource, r.readVariants, r.nameSymbols} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	if err := r.setDomain(ctx, slices.Contains(o.P, 0)); err != nil {
		return err
	}
	return r.complete(ctx)
}

func isGiven(v problemfile.Value) bool { return v.Given() || v.Text != "" }

// readLetters names the frequency, the time and the parameter.
func (r *problemReader) readLetters(context.Context) error {
	letters := []struct {
		key, usual string
		value      problemfile.Value
		name       *string
	}{
		{"frequency", "s", r.file.Frequency, &r.Frame.Frequency},
		{"time", "t", r.file.Time, &r.Frame.Time},
		{"parameter", "P", r.file.Parameter, &r.Frame.Parameter},
	}
	for i, l := range letters {
		switch isUnneeded := l.name == &r.Frame.Frequency && !isGiven(r.file.Transform); {
		case !l.value.Given() && isUnneeded, l.value.Given() && l.value.Text == "" && l.name == &r.Frame.Parameter:
			continue // nameSymbols finds a letter that is free
		case !l.value.Given():
			*l.name = l.usual
		default:
			read, err := parser.Parse(l.value.Text, parser.Options{})
			if err != nil || read.Expr.Op() != exprtree.Symbol {
				return l.value.Errorf("the %s must be one symbol, such as %q, and is %q", l.key, l.usual, l.value.Text)
			}
			*l.name = read.Expr.Name()
		}
		for _, earlier := range letters[:i] {
			if *earlier.name == *l.name {
				return cmp.Or(l.value, earlier.value).Errorf("%s is both the %s and the %s; give %s = and %s = different letters", *l.name, earlier.key, l.key, earlier.key, l.key)
			}
		}
	}
	return nil
}

// readSource reads the transform and the definition.
func (r *problemReader) readSource(ctx context.Context) error {
	transform, definition := r.file.Transform, r.file.Definition
	r.FromDefinition, r.DefinitionText = !isGiven(transform), strings.TrimSpace(definition.Text)
	if r.FromDefinition && !definition.Given() {
		return problemfile.Value{File: r.file.Name, Line: 1}.Errorf("a problem needs a transform or a definition, and this has neither")
	}
	if !r.FromDefinition {
		read, err := r.formula(ctx, "transform", transform)
		if err != nil {
			return err
		}
		if r.Transform = read.Reading; r.Transform.Uses(r.Frame.Time) {
			return transform.Errorf("the transform %v holds %s; write it as a function of %s", r.Transform, r.Frame.Time, r.Frame.Frequency)
		}
	}
	if isRandom, err := r.readExpectation(ctx); isRandom || err != nil {
		return err
	}
	for _, f := range r.stated.model.facts {
		r.Notes = append(r.Notes, "the assumption "+strings.TrimSpace(f.Text)+" is not used, since no definition speaks of random variables")
	}
	if !definition.Given() {
		return nil
	}
	read, err := r.formula(ctx, "definition", definition)
	if err != nil {
		return err
	}
	if r.Definition = read.Reading; r.Definition.Uses(r.Frame.Frequency) {
		return definition.Errorf("the definition %v holds %s; write it as a function of %s", r.Definition, r.Frame.Frequency, r.Frame.Time)
	}
	if !r.FromDefinition {
		read.Name, read.place = "definition", definition
		r.Agreement = &read
	}
	return nil
}

func (r *problemReader) readVariants(ctx context.Context) error {
	names := map[string]bool{}
	for _, v := range r.file.Variants {
		name := v.Name.Text
		if v.Name.Given() {
			name = strings.TrimSpace(name)
		}
		isUnprintable := func(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) }
		switch {
		case strings.TrimSpace(name) == "":
			return v.Name.Errorf("a variant has no name")
		case names[name]:
			return v.Name.Errorf("there is already a variant named %q", name)
		case v.Name.Given() && strings.ContainsFunc(name, isUnprintable):
			return v.Name.Errorf("the name %q holds a control character", name)
		}
		j, err := r.formula(ctx, fmt.Sprintf("variant %q", name), v.Formula)
		if err != nil {
			return err
		}
		j.Name, j.Credit, j.place = name, v.Credit.Text, v.Formula
		r.Variants, names[name] = append(r.Variants, j), true
	}
	return nil
}

// nameSymbols finds the rate, and refuses formulas that seem to be written in other letters than the problem's.
func (r *problemReader) nameSymbols(context.Context) error {
	frame := &r.Frame
	own := slices.DeleteFunc([]*exprtree.Expr{r.Transform, r.Definition}, func(e *exprtree.Expr) bool { return e == nil })
	all := slices.Clone(own)
	for _, v := range r.Variants {
		all = append(all, v.Reading)
	}
	others := func(formulas ...*exprtree.Expr) []string {
		return slices.DeleteFunc(exprtree.Free(formulas...), func(name string) bool {
			return name == frame.Time || name == frame.Frequency || name == frame.Parameter
		})
	}
	r.Parametric = slices.Contains(exprtree.Free(all...), frame.Parameter)
	if !r.Parametric && r.file.Parameter.Text != "" {
		return r.file.Parameter.Errorf("no formula holds the parameter %s", frame.Parameter)
	}
	stated := r.statedDomain()
	known := slices.Concat(own, stated.Conditions)
	if i := slices.IndexFunc(others(known...), func(name string) bool { return isPositive(stated, name) }); i >= 0 {
		frame.Rate = others(known...)[i]
		r.stated.symbols = []string{frame.Rate}
	}
	r.stated.symbols = distinct(r.stated.symbols, others(all...))
	taken := slices.Concat(all, known, []*exprtree.Expr{exprtree.Sym(frame.Time), exprtree.Sym(frame.Frequency), exprtree.Sym(frame.Parameter)})
	frame.Frequency = cmp.Or(frame.Frequency, exprtree.Fresh("s", taken...))
	frame.Parameter = cmp.Or(frame.Parameter, exprtree.Fresh("P", taken...))

	what, key, variable := "transform", "frequency", frame.Frequency
	if r.FromDefinition {
		what, key, variable = "definition", "time", frame.Time
	}
	if !own[0].Uses(variable) { // another symbol may be meant as the variable, even if it is assumed positive
		if strays := slices.DeleteFunc(others(own[0]), func(name string) bool { return name == "lambda" }); len(strays) > 0 {
			return r.stated.source.Errorf("the %s %v lacks %s, and holds %s; write it in %s, or name its variable with %s = in a problem file",
				what, own[0], variable, strings.Join(strays, ", "), variable, key)
		}
		r.Notes = append(r.Notes, fmt.Sprintf("the %s does not hold %s, and is taken as a constant", what, variable))
	}
	for i := range r.Variants {
		v := &r.Variants[i]
		strays := slices.DeleteFunc(exprtree.Free(v.Reading), func(name string) bool {
			return name == frame.Time || name == frame.Parameter || slices.Contains(others(known...), name) || stated.ListsInteger(name)
		})
		if len(strays) > 0 && v.place.Given() && !v.Reading.Uses(frame.Time) {
			return v.place.Errorf("variant %q lacks %s, and holds %s; write it in %s, or name its variable with time =", v.Name, frame.Time, strings.Join(strays, ", "), frame.Time)
		}
		for _, name := range strays {
			v.Notes = append(v.Notes, name+" is no symbol of the problem, so the formula must hold whatever its value")
		}
	}
	return nil
}

// isPositive reports whether a real symbol has a stated lower bound that keeps it above 0.
func isPositive(d sorts.Domain, name string) bool {
	return !d.ListsInteger(name) && slices.ContainsFunc(d.Relations(), func(c *exprtree.Expr) bool {
		holdsAtZero, known := compareNumbers(c.Subst(map[string]*exprtree.Expr{name: exprtree.Int(0)}))
		return known && !holdsAtZero && (c.Op() == exprtree.Less || c.Op() == exprtree.LessEq) && c.Arg(1).Same(exprtree.Sym(name))
	})
}

// complete finds what follows from the source: the transform of a definition, and the iterated integral.
func (r *problemReader) complete(ctx context.Context) error {
	if r.FromDefinition {
		r.Transform = exprtree.Named(exprtree.Laplace, r.Frame.Time, r.Definition, exprtree.Sym(r.Frame.Frequency))
		found, err := r.parameters().Simplify(ctx, r.Transform)
		if err == nil {
			r.Transform = found.Formula
		} else if err := cmp.Or(onlyInternal(err), ctx.Err()); err != nil {
			return err
		}
	}
	return r.findIntegral(ctx)
}
