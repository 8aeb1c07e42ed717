package integral

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// ofUnknown integrates a term that holds an unknown function. A derivative is
// removed by parts, the function's argument becomes the variable, and what is left is a primitive.
func (s *integration) ofUnknown(t form.Term) form.Form {
	moving, fixed := s.Separate(t.Mono, s.x)
	coefs, ok := form.Coefficients(t.Coef, s.x)
	if !ok {
		panic(signal.Unable{Why: "an unknown function is integrated against a pole"})
	}
	var unknowns []form.Factor
	for _, x := range moving.Factors {
		if x.Kind == form.Unknown {
			unknowns = append(unknowns, x)
		}
	}
	slices.SortStableFunc(unknowns, func(a, b form.Factor) int { return strings.Compare(a.Name, b.Name) })
	if f, ok := s.lowered(unknowns); ok {
		if g := s.Without(t, unknowns[0].Atom); len(unknowns) > 1 && !g.ContainsIn(form.Primitive, s.x) || !g.ContainsIn(form.Unknown, s.x) {
			return s.byParts(f, g)
		}
	}
	if len(unknowns) == 1 && unknowns[0].Op == exprtree.Diff && s.hi.Infinite {
		s.end(form.Form{t}, s.hi.Point, s.lo.Point) // each order is then taken under the same conditions as its neighbours
	}
	// A symbolic order loses its constant: by the rule above where that is positive, and else by this one.
	if len(unknowns) == 1 && unknowns[0].Order() == 1 && constantOrder(s.Ring, unknowns[0].Atom) < 0 {
		if g := s.Without(t, unknowns[0].Atom); !g.ContainsIn(form.Unknown, s.x) {
			return s.byParts(s.primitive(g), s.Normal(unknowns[0].Atom, form.Integer(1)))
		}
	}
	// Under an integral of an unknown function, the other factor is integrated.
	if x, ok := moving.Find(func(x form.Factor) bool { return x.Kind == form.Primitive && !x.Body.Has(s.x) }); ok && x.Order() == 1 {
		if g := s.Without(t, x.Atom); !g.ContainsIn(form.Unknown, s.x) {
			return s.byParts(s.primitive(g), s.Normal(x.Atom, x.Exp))
		}
	}
	if arg, ok := s.leadingArgument(unknowns); ok {
		return s.changeVariable(form.Form{t}, arg)
	}
	a := form.Atom{Kind: form.Primitive, Bound: form.BoundReal(moving.Form().Depth() + 1)}
	var out form.Form
	for n, c := range coefs {
		if c.IsZero() {
			continue
		}
		s.in.Near(a.Bound, scope.Point{At: s.Variable(s.x)}, func(in *scope.Scope) {
			a.Body = in.At(in.Scale(moving.Form(), s.x.Poly().Pow(n).Frac()), s.x, in.Variable(a.Bound))
		})
		out = s.Add(out, s.Scale(s.Sub(primitiveAt(s.Scope, a, s.hi.Point), primitiveAt(s.Scope, a, s.lo.Point)), c))
	}
	return s.Mul(out, fixed.Form())
}

// byParts returns ∫ f′·g = [f·g] − ∫ f·g′.
func (s *integration) byParts(f, g form.Form) form.Form {
	defer s.Nest()()
	s.Use("integration by parts")
	boundary := s.Mul(f, g)
	return s.Sub(s.Sub(s.end(boundary, s.hi.Point, s.lo.Point), s.end(boundary, s.lo.Point, s.hi.Point)), s.total(s.Mul(f, s.in.Derivative(g, s.x))))
}

// constantOrder returns the sign of the constant in the order of a derivative, if that order is symbolic.
func constantOrder(r *form.Ring, f *form.Atom) int {
	if f.Op != exprtree.Diff {
		return 0
	}
	order, _ := f.Args[1].Frac()
	return r.ConstantPart(order).Sign()
}

// lowered returns an antiderivative of the first unknown factor, if that is a derivative at a linear argument, and no other has its name.
func (s *integration) lowered(unknowns []form.Factor) (form.Form, bool) {
	if len(unknowns) == 0 || unknowns[0].Order() != 1 || len(unknowns) > 1 && unknowns[1].Name == unknowns[0].Name {
		return nil, false
	}
	f := unknowns[0]
	i := slices.IndexFunc(f.Args, func(arg form.Form) bool { return arg.Has(s.x) })
	slope := s.Derivative(f.Args[i], s.x)
	if !slope.Has(s.x) && constantOrder(s.Ring, f.Atom) > 0 {
		return s.Mul(s.Derived(f.Atom, form.Constant(-1)), s.Inverse(slope)), true
	}
	if f.Orders[i] == 0 || slope.Has(s.x) || slices.ContainsFunc(f.Args[i+1:], func(arg form.Form) bool { return arg.Has(s.x) }) {
		return nil, false
	}
	orders := slices.Clone(f.Orders)
	orders[i]--
	return s.Mul(s.OfAtom(form.Atom{Kind: form.Unknown, Op: f.Op, Name: f.Name, Args: f.Args, Orders: orders}), s.Inverse(slope)), true
}

// leadingArgument returns the linear argument of the unknown that is first by name, unless one of that name is x already.
func (s *integration) leadingArgument(unknowns []form.Factor) (arg form.Form, ok bool) {
	name := ""
	for _, f := range unknowns {
		i := slices.IndexFunc(f.Args, func(arg form.Form) bool { return arg.Has(s.x) })
		if s.Derivative(f.Args[i], s.x).Has(s.x) {
			continue
		}
		if isX := len(s.Sub(f.Args[i], s.Variable(s.x))) == 0; name == "" || f.Name < name || f.Name == name && isX {
			name, arg, ok = f.Name, f.Args[i], !isX
		}
	}
	return arg, ok
}

// changeVariable integrates f in the variable y = arg, which is linear in x.
func (s *integration) changeVariable(f, arg form.Form) form.Form {
	zero, slope := s.Root(arg, s.x)
	image := func(end Endpoint) Endpoint {
		if end.Infinite {
			return EndAt(scope.Infinity(end.Side * s.SignOf(slope)))
		}
		return EndAt(scope.Point{At: s.At(arg, s.x, end.At)})
	}
	step := s.Inverse(slope)
	return s.Mul(step, Definite(s.Scope, func(in *scope.Scope, y form.Form) form.Form { return in.At(f, s.x, in.Add(zero, in.Mul(y, step))) }, image(s.lo), image(s.hi)))
}

// primitiveAt returns the integral of a body from 0 to a place.
func primitiveAt(s *scope.Scope, a form.Atom, end scope.Point) form.Form {
	switch {
	case len(a.Body) == 0 || !end.Infinite && len(end.At) == 0:
		return nil
	case end.Infinite:
		s.Provided(sorts.ImproperIntegralsConverge)
		a.Orders = []int{end.Side}
	default:
		a.Args = []form.Form{end.At}
	}
	return s.OfAtom(a)
}

// RebuildPrimitive returns an integral from 0 with another end, and with the bindings applied to its body.
func RebuildPrimitive(s *scope.Scope, a *form.Atom, args []form.Form, bindings []scope.Binding) form.Form {
	end := scope.Point{}
	if len(args) > 0 {
		end.At = args[0]
	} else {
		end = scope.Infinity(a.Orders[0])
	}
	if len(bindings) == 0 {
		return primitiveAt(s, form.Atom{Kind: form.Primitive, Body: a.Body, Bound: a.Bound}, end)
	}
	return Definite(s, func(in *scope.Scope, x form.Form) form.Form {
		return in.Subst(a.Body, append(slices.Clip(bindings), scope.Binding{V: a.Bound, Value: x})...)
	}, Endpoint{}, EndAt(end))
}
