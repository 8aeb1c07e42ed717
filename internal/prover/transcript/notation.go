package transcript

import (
	"cmp"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A notation prints the formulas of one step. Until it is closed, each bound variable in them has a name of its own.
type notation struct {
	*writer
	in           *scope.Scope // knows what the step assumes, and no more
	env          *normalize.Environment
	free         []poly.Var          // the bound variables that are free in the step
	constraints  []region.Constraint // on those
	moving       []poly.Var          // the variables of its sums, integrals and derivatives
	denominators []form.Form
	close        func()
}

func (w *writer) notation(r scope.Record) *notation {
	n := &notation{writer: w, env: w.Environment(w.leaf.Values)}
	vars := w.variablesOf(r)
	n.constraints = slices.Concat(w.boundConstraints(r.In, vars), w.nearSigns(r.In))
	over, isRange := r.Of.(scope.Range)
	if length := w.Sub(over.Hi.At, over.Lo.At); isRange && over.Op == exprtree.Sum && w.hasBound(length) {
		n.constraints = append(n.constraints, region.Constraint{Of: length, Signs: region.Zero | region.Positive})
	}
	n.in = w.leaf.WithFacts(slices.Clone(w.leaf.Facts))
	slices.SortStableFunc(n.constraints, func(a, b region.Constraint) int { return cmp.Compare(rank(a), rank(b)) })
	n.constraints = slices.DeleteFunc(n.constraints, func(c region.Constraint) bool {
		if sign := 0; !isAffine(c.Of) && signal.Try(func() { sign = n.in.SignOf(c.Of) }) == nil && c.Equal(region.HasSign(c.Of, sign)) {
			return true
		}
		vars = form.Union(vars, c.Of.Vars())
		region.Impose(n.in, c)
		return false
	})
	n.name(r.In, vars)
	n.free = slices.DeleteFunc(vars, func(v poly.Var) bool { return !w.isBound(v) || v >= form.Placeholder || isRange && v == over.V })
	return n
}

// rank puts the affine constraints first, since they often imply the others.
func rank(c region.Constraint) int {
	if isAffine(c.Of) {
		return 0
	}
	return 1
}

// variablesOf returns those that a record prints.
func (w *writer) variablesOf(r scope.Record) (vars []poly.Var) {
	forms := []form.Form{r.Result}
	switch of := r.Of.(type) {
	case scope.Written:
		for _, name := range exprtree.Free(of.Tree) {
			forms = append(forms, of.Value(name))
		}
	case scope.DerivativeOf:
		forms = append(forms, of.Form, w.Variable(of.V))
	case scope.Combination:
		for _, t := range of {
			forms = append(forms, t.Form, w.Frac(t.Weight))
		}
	case scope.Range:
		forms = append(forms, of.Body, of.Lo.At, of.Hi.At, w.Variable(of.V))
	case scope.Call:
		forms = append(forms, of.Args...)
	}
	for _, f := range forms {
		vars = form.Union(vars, f.Vars())
	}
	return vars
}

// name gives each bound variable its name in the claim, or else the first usual one that is not taken.
func (n *notation) name(s *scope.Scope, vars []poly.Var) {
	before, reserved := slices.Clone(n.Vars), n.Reserved
	n.close = func() { copy(n.Vars, before); n.Reserved = reserved }
	n.Reserved = slices.Concat(n.Reserved, n.Integers)
	for e := range exprtree.Minus(n.claim.Left, n.claim.Right).All() {
		if inspect.IsUnknown(e) {
			n.Reserved = append(n.Reserved, e.Name())
		}
	}
	for _, v := range vars {
		if v >= form.Placeholder || !n.isBound(v) {
			continue
		}
		name, ok := n.symbolAround(s, v, vars)
		if !ok {
			name = n.unusedName(v)
		}
		n.Vars[v].Tree, n.Reserved, n.env = exprtree.Sym(name), append(n.Reserved, name), n.env.With(name, n.Variable(v))
	}
}

// symbolAround returns the name of the symbol around which v moves, as that of a derivative does, if the step does not hold both.
func (n *notation) symbolAround(s *scope.Scope, v poly.Var, vars []poly.Var) (string, bool) {
	f, ok := s.Innermost(func(u poly.Var) bool { return u == v })
	if !ok || f.Near == nil || f.Near.Infinite || f.Near.Side != 0 || n.leaf.OnBoundary() {
		return "", false
	}
	for i, name := range n.Symbols {
		symbol := n.Whole.Values[i]
		if u := symbol.Vars()[0]; symbol.Key() == f.Near.At.Key() && !n.IsInteger(u) && !slices.Contains(vars, u) && n.env.Lookup(name).Key() == symbol.Key() {
			return name, true
		}
	}
	return "", false
}

func (n *notation) unusedName(v poly.Var) string {
	names := []string{"u", "v", "w", "y", "z"}
	if n.IsInteger(v) {
		names = []string{"k", "j", "l", "m", "n"}
	}
	for i, name := 0, cmp.Or(n.wishes[v], n.Vars[v].Name, names[0]); ; i++ {
		if !slices.Contains(n.Reserved, name) {
			return name
		}
		if name = names[i%len(names)]; i >= len(names) {
			name += "_" + strconv.Itoa(i/len(names))
		}
	}
}

// subject prints the left side of a record.
func (n *notation) subject(of scope.Subject) node {
	switch of := of.(type) {
	case scope.Written:
		return n.written(of)
	case scope.DerivativeOf:
		x := printer.Tree(n.in, n.Variable(of.V))
		n.moving = append(n.moving, of.V)
		return exprtree.Named(exprtree.Diff, x.Name(), n.form(of.Form), exprtree.Int(1), x)
	case scope.Combination:
		var terms []node
		for _, t := range of {
			terms = append(terms, n.times(n.Frac(t.Weight), n.form(t.Form)))
		}
		return exprtree.Join(exprtree.Add, terms...)
	case scope.Range:
		return n.overRange(of)
	}
	call := of.(scope.Call)
	args := make([]node, len(call.Args))
	for i, arg := range call.Args {
		args[i] = n.form(arg)
	}
	return exprtree.New(call.Op, args...)
}

// written prints a part of the claim. A symbol of the claim stays as it is, unless a recurrence has moved it.
func (n *notation) written(of scope.Written) node {
	values := map[string]node{}
	for _, name := range exprtree.Free(of.Tree) {
		if i := slices.Index(n.Symbols, name); i < 0 || n.leaf.Values[i].Key() != of.Value(name).Key() {
			values[name] = n.form(of.Value(name))
		}
	}
	return of.Tree.Subst(values)
}

func (n *notation) overRange(over scope.Range) node {
	if over.V >= form.FirstBound {
		return n.form(n.OfAtom(form.Atom{Kind: form.Generator, Body: over.Body, Bound: over.V, Args: []form.Form{over.Hi.At}}))
	}
	in := n.in
	if over.Op == exprtree.Sum {
		in = within(in, over.V, over.Lo.At, over.Hi.At)
	}
	n.moving = append(n.moving, over.V)
	return exprtree.Named(over.Op, n.Vars[over.V].Tree.Name(), n.formIn(in, over.Body), n.point(over.Lo), n.point(over.Hi))
}

func (n *notation) point(p scope.Point) node {
	switch {
	case !p.Infinite:
		return n.form(p.At)
	case p.Side < 0:
		return exprtree.New(exprtree.Neg, exprtree.New(exprtree.Infinity))
	}
	return exprtree.New(exprtree.Infinity)
}

// times prints a multiple of a formula.
func (n *notation) times(weight form.Form, e node) node {
	factor := n.form(weight)
	switch {
	case factor.Is(1):
		return e
	case factor.Is(-1):
		return exprtree.New(exprtree.Neg, e)
	case factor.Op() == exprtree.Neg:
		return exprtree.New(exprtree.Neg, exprtree.New(exprtree.Mul, factor.Arg(0), e))
	}
	return exprtree.New(exprtree.Mul, factor, e)
}

// sameButForNames reports whether two formulas differ only in the names of bound variables.
func sameButForNames(a, b node) bool { return numbered(a, 0).Same(numbered(b, 0)) }

func numbered(e node, depth int) node {
	if e.Op().Binds() {
		name := "#" + strconv.Itoa(depth)
		args := slices.Clone(e.Args())
		args[0] = args[0].Subst(map[string]node{e.Name(): exprtree.Sym(name)})
		e, depth = exprtree.Named(e.Op(), name, args...), depth+1
	}
	return e.Map(func(arg node) node { return numbered(arg, depth) })
}
