package series

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// ofUnknown integrates a term that holds an unknown function. A derivative is
// removed by parts, the function's argument becomes the variable, and what is left is a primitive.
func (s *integration) ofUnknown(t term) form {
	moving, fixed := s.separate(t.mono, s.x)
	coefs, ok := coefficients(t.coef, s.x)
	if !ok {
		panic(unable{"an unknown function is integrated against a pole"})
	}
	var unknowns []factor
	for _, x := range moving.factors {
		if x.kind == unknown {
			unknowns = append(unknowns, x)
		}
	}
	slices.SortStableFunc(unknowns, func(a, b factor) int { return strings.Compare(a.name, b.name) })
	if f, ok := s.lowered(unknowns); ok {
		if g := s.without(t, unknowns[0].atom); len(unknowns) > 1 && !g.holdsIn(primitive, s.x) || !g.holdsIn(unknown, s.x) {
			return s.byParts(f, g)
		}
	}
	if len(unknowns) == 1 && unknowns[0].op == exprtree.Diff && s.hi.infinite {
		s.end(form{t}, s.hi.place, s.lo.place) // each order is then taken under the same conditions as its neighbours
	}
	// A symbolic order loses its constant: by the rule above where that is positive, and else by this one.
	if len(unknowns) == 1 && unknowns[0].order() == 1 && s.constantOrder(unknowns[0].atom) < 0 {
		if g := s.without(t, unknowns[0].atom); !g.holdsIn(unknown, s.x) {
			return s.byParts(s.in.antiderivative(g, s.x), s.normal(unknowns[0].atom, whole(1)))
		}
	}
	// Under an integral of an unknown function, the other factor is integrated.
	if x, ok := moving.find(func(x factor) bool { return x.kind == primitive && !x.body.has(s.x) }); ok && x.order() == 1 {
		if g := s.without(t, x.atom); !g.holdsIn(unknown, s.x) {
			return s.byParts(s.in.antiderivative(g, s.x), s.normal(x.atom, x.exp))
		}
	}
	if arg, ok := s.leadingArgument(unknowns); ok {
		return s.changeVariable(form{t}, arg)
	}
	a := atom{kind: primitive, bound: boundReal(moving.form().depth() + 1)}
	var out form
	for n, c := range coefs {
		if c.IsZero() {
			continue
		}
		s.in.beside(a.bound, place{at: s.variable(s.x)}, func(in *scope) {
			a.body = in.at(in.scale(moving.form(), s.x.Poly().Pow(n).Frac()), s.x, in.variable(a.bound))
		})
		out = s.add(out, s.scale(s.sub(s.primitiveAt(a, s.hi.place), s.primitiveAt(a, s.lo.place)), c))
	}
	return s.mul(out, fixed.form())
}

// byParts returns ∫ f′·g = [f·g] − ∫ f·g′.
func (s *integration) byParts(f, g form) form {
	defer s.nest()()
	s.use("integration by parts")
	boundary := s.mul(f, g)
	return s.sub(s.sub(s.end(boundary, s.hi.place, s.lo.place), s.end(boundary, s.lo.place, s.hi.place)), s.total(s.mul(f, s.in.derivative(g, s.x))))
}

// holdsIn reports whether a factor of f that depends on v holds an atom of the given kind.
func (f form) holdsIn(k kind, v poly.Var) bool {
	for x := range f.factors() {
		if x.has(v) && (x.kind == k || x.body.holds(k) || slices.ContainsFunc(x.args, func(arg form) bool { return arg.holds(k) })) {
			return true
		}
	}
	return false
}

// constantOrder returns the sign of the constant in the order of a derivative, if that order is symbolic.
func (r *ring) constantOrder(f *atom) int {
	if f.op != exprtree.Diff {
		return 0
	}
	order, _ := f.args[1].frac()
	return r.constantPart(order).Sign()
}

// lowered returns an antiderivative of the first unknown factor, if that is a derivative at a linear argument, and no other has its name.
func (s *integration) lowered(unknowns []factor) (form, bool) {
	if len(unknowns) == 0 || unknowns[0].order() != 1 || len(unknowns) > 1 && unknowns[1].name == unknowns[0].name {
		return nil, false
	}
	f := unknowns[0]
	i := slices.IndexFunc(f.args, func(arg form) bool { return arg.has(s.x) })
	slope := s.derivative(f.args[i], s.x)
	if !slope.has(s.x) && s.constantOrder(f.atom) > 0 {
		return s.mul(s.derived(f.atom, constant(-1)), s.inverse(slope)), true
	}
	if f.orders[i] == 0 || slope.has(s.x) || slices.ContainsFunc(f.args[i+1:], func(arg form) bool { return arg.has(s.x) }) {
		return nil, false
	}
	orders := slices.Clone(f.orders)
	orders[i]--
	return s.mul(s.lone(atom{kind: unknown, op: f.op, name: f.name, args: f.args, orders: orders}), s.inverse(slope)), true
}

// leadingArgument returns the linear argument of the unknown that is first by name, unless one of that name is x already.
func (s *integration) leadingArgument(unknowns []factor) (arg form, ok bool) {
	name := ""
	for _, f := range unknowns {
		i := slices.IndexFunc(f.args, func(arg form) bool { return arg.has(s.x) })
		if s.derivative(f.args[i], s.x).has(s.x) {
			continue
		}
		if isX := len(s.sub(f.args[i], s.variable(s.x))) == 0; name == "" || f.name < name || f.name == name && isX {
			name, arg, ok = f.name, f.args[i], !isX
		}
	}
	return arg, ok
}

// changeVariable integrates f in the variable y = arg, which is linear in x.
func (s *integration) changeVariable(f, arg form) form {
	zero, slope := s.root(arg, s.x)
	image := func(end limit) limit {
		if end.infinite {
			return limitAt(infinity(end.side * s.signOf(slope)))
		}
		return limitAt(place{at: s.at(arg, s.x, end.at)})
	}
	step := s.inverse(slope)
	return s.mul(step, s.integrate(func(in *scope, y form) form { return in.at(f, s.x, in.add(zero, in.mul(y, step))) }, image(s.lo), image(s.hi)))
}

// primitiveAt returns the integral of a body from 0 to a place.
func (s *scope) primitiveAt(a atom, end place) form {
	switch {
	case len(a.body) == 0 || !end.infinite && len(end.at) == 0:
		return nil
	case end.infinite:
		s.provided("each improper integral of an unknown function converges")
		a.orders = []int{end.side}
	default:
		a.args = []form{end.at}
	}
	return s.lone(a)
}

func (s *scope) rebuildPrimitive(a *atom, args []form, bindings []binding) form {
	end := place{}
	if len(args) > 0 {
		end.at = args[0]
	} else {
		end = infinity(a.orders[0])
	}
	if len(bindings) == 0 {
		return s.primitiveAt(atom{kind: primitive, body: a.body, bound: a.bound}, end)
	}
	return s.integrate(func(in *scope, x form) form {
		return in.subst(a.body, append(slices.Clip(bindings), binding{a.bound, x})...)
	}, limit{}, limitAt(end))
}
