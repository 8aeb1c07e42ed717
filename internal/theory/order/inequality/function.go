package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

// function translates what is no arithmetic.
func (k *kernel) function(e node) poly.Frac {
	half := poly.Int(2).Inv().Frac()
	switch e.Op() {
	case exprtree.Exp:
		return k.powerOfFactor(poly.Frac{}, k.value(e.Arg(0)))
	case exprtree.Sqrt:
		return k.power(k.value(e.Arg(0)), half)
	case exprtree.Log:
		return k.logarithm(k.value(e.Arg(0)))
	case exprtree.Sinh, exprtree.Cosh:
		up := k.powerOfFactor(poly.Frac{}, k.value(e.Arg(0)))
		down := k.pow(up, -1)
		if e.Op() == exprtree.Sinh {
			down = down.Neg()
		}
		return k.mul(k.add(up, down), half)
	case exprtree.Abs:
		return k.absolute(k.value(e.Arg(0)))
	case exprtree.Min, exprtree.Max:
		a, b := k.value(e.Arg(0)), k.value(e.Arg(1))
		gap := k.absolute(k.sub(a, b))
		if e.Op() == exprtree.Min {
			gap = gap.Neg()
		}
		return k.mul(k.add(k.add(a, b), gap), half)
	case exprtree.Binomial:
		return k.binomial(k.value(e.Arg(0)), k.value(e.Arg(1)))
	case exprtree.Sum, exprtree.Product, exprtree.Integral:
		return k.binder(e)
	}
	if e.Op() != exprtree.Cases && e.Op() != exprtree.Opaque && !e.Op().Binds() {
		e = e.Map(func(arg node) node { return k.tree(k.value(arg)) })
	}
	return k.atomic(k.exactValue(e))
}

// atomic translates a function whose arguments are simplified.
func (k *kernel) atomic(e node, isWorkedOut bool) poly.Frac {
	switch {
	case isWorkedOut:
		return k.value(e)
	case e.Op() == exprtree.Sin:
		sine, _ := k.circular(k.value(e.Arg(0)))
		return sine
	case e.Op() == exprtree.Cos:
		_, cosine := k.circular(k.value(e.Arg(0)))
		return cosine
	case e.Op() == exprtree.Atan, e.Op() == exprtree.Erf, calls(e, "asin"):
		return k.rising(e)
	case e.Op() == exprtree.Factorial:
		return k.factorial(k.value(e.Arg(0)))
	case isFloor(e):
		return k.floor(e)
	}
	v, isNew := k.intern(atom{tree: e})
	if isNew && inspect.IsUnknown(e) {
		k.instantiate(e)
	}
	return v
}

// exactValue returns that of a function at a constant, such as sin(π/6), if the prover has one without such functions.
func (k *kernel) exactValue(e node) (_ node, isFound bool) {
	tabulated := []exprtree.Op{exprtree.Sin, exprtree.Cos, exprtree.Atan, exprtree.Call, exprtree.Factorial}
	if !slices.Contains(tabulated, e.Op()) || len(e.Args()) != 1 || !isConstant(e) || isRational(e.Arg(0)) && (e.Op() == exprtree.Sin || e.Op() == exprtree.Cos) {
		return e, false
	}
	name := e.String()
	value, isKnown := k.constants[name]
	if !isKnown {
		if value = k.scopeOf(region{}).byProver(e); value != nil {
			value = elementary(value)
		}
		k.constants[name] = value
	}
	if value == nil || value.Has(append(tabulated, exprtree.Imaginary)...) {
		return e, false
	}
	return value, true
}

func (k *kernel) absolute(f poly.Frac) poly.Frac {
	if direction := k.sign(f).Direction(); direction != 0 {
		return k.mul(f, constant(direction))
	}
	c, _ := f.Num().Primitive()
	f = k.mul(f, c.Inv().Frac())
	v, isNew := k.intern(atom{tree: exprtree.New(exprtree.Abs, k.tree(f))})
	if isNew {
		k.assume(v, k.sign(f).Pow(2))
		k.assume(k.sub(v, f), nonnegative)
		k.assume(k.add(v, f), nonnegative)
	}
	return k.mul(v, c.Abs().Frac())
}

func (k *kernel) pi() poly.Frac {
	v, _ := k.intern(atom{tree: exprtree.New(exprtree.Pi)})
	return v
}

func (k *kernel) rightAngles(n int) poly.Frac { return k.pi().Mul(poly.Int(n).Quo(poly.Int(2)).Frac()) }

// maxAngles bounds the multiples of an angle that are written out.
const maxAngles = 8

// circular returns the sine and the cosine of an angle, through those of the part that it shares with other angles.
func (k *kernel) circular(angle poly.Frac) (sine, cosine poly.Frac) {
	turns := 0
	for _, t := range k.terms(angle) {
		if a, ok := k.soleAtom(t.unit); ok && a.tree.Op() == exprtree.Pi {
			if n, isWhole := t.coefficient.Add(t.coefficient).Int(); isWhole {
				angle, turns = k.sub(angle, k.rightAngles(n)), (n%4+4)%4
			}
		}
	}
	sine, cosine = constant(0), constant(1)
	if !angle.IsZero() {
		c, _ := angle.Num().Primitive()
		unit := k.mul(angle, c.Inv().Frac())
		n, part := k.share("angle "+k.tree(unit).String(), c, maxAngles)
		s, co := k.circularAtoms(k.mul(unit, part.Frac()))
		if n < 0 {
			n, s = -n, s.Neg()
		}
		for range n {
			sine, cosine = k.add(k.mul(sine, co), k.mul(cosine, s)), k.sub(k.mul(cosine, co), k.mul(sine, s))
		}
	}
	for range turns {
		sine, cosine = cosine, sine.Neg()
	}
	return sine, cosine
}

// circularAtoms returns the two atoms of an angle. That of the cosine follows that of the sine.
func (k *kernel) circularAtoms(angle poly.Frac) (sine, cosine poly.Frac) {
	sine, _ = k.intern(atom{tree: exprtree.New(exprtree.Sin, k.tree(angle))})
	cosine, isNew := k.intern(atom{tree: exprtree.New(exprtree.Cos, k.tree(angle))})
	if !isNew {
		return sine, cosine
	}
	k.withinOne(sine)
	k.withinOne(cosine)
	k.assume(oneLessSquare(sine).Sub(cosine.Mul(cosine)), zero)
	if isConstant(k.tree(angle)) {
		return sine, cosine
	}
	// Each has one sign on an interval of two right angles.
	for from := -2; from <= 2; from++ {
		above, below := k.sign(k.sub(angle, k.rightAngles(from))), anySign
		if above.Within(nonnegative) {
			below = k.sign(k.sub(k.rightAngles(from+2), angle))
		}
		if inside := above.Times(below); below.Within(nonnegative) {
			k.assume([]poly.Frac{sine.Neg(), cosine, sine, cosine.Neg(), sine.Neg()}[from+2], inside)
		}
	}
	return sine, cosine
}

// rising translates the arctangent, the arcsine and the error function, which are odd, increasing and bounded.
func (k *kernel) rising(e node) poly.Frac {
	argument := k.value(e.Arg(0))
	c, _ := argument.Num().Primitive()
	if c.IsZero() {
		return argument
	}
	direction := constant(c.Sign())
	argument = argument.Mul(direction)
	v, isNew := k.intern(atom{tree: e.With(k.tree(argument)), kind: rising, argument: argument})
	if isNew {
		k.order(v)
		k.assume(v, k.sign(argument))
		bound, room := constant(1), positive
		if e.Op() != exprtree.Erf {
			bound = k.rightAngles(1)
		}
		if calls(e, "asin") {
			room = nonnegative
		}
		k.assume(bound.Sub(v), room)
		k.assume(bound.Add(v), room)
	}
	return v.Mul(direction)
}

func (k *kernel) floor(e node) poly.Frac {
	argument := k.value(e.Arg(0))
	if k.isWhole(argument) {
		return argument
	}
	v, isNew := k.intern(atom{tree: e, isInteger: true})
	if isNew {
		fraction := k.sub(argument, v)
		k.assume(fraction, nonnegative)
		k.assume(k.sub(constant(1), fraction), positive)
	}
	return v
}

// maxShift bounds the factors that are taken out of a factorial, and the terms of a sum that are written out.
const maxShift = 64

// factorial translates that of a value above −1. It is written through that of the least such value that differs from it by a small integer.
func (k *kernel) factorial(n poly.Frac) poly.Frac {
	product := constant(1)
	for range maxShift {
		c, _ := n.Num().Constant()
		if n.IsZero() {
			return product
		}
		if c.Sign() < 0 || len(n.Den()) > 0 || k.sign(n) != positive {
			break
		}
		product, n = k.mul(product, n), n.Sub(constant(1))
	}
	v, isNew := k.intern(atom{tree: exprtree.New(exprtree.Factorial, k.tree(n)), isInteger: k.isWhole(n)})
	if isNew {
		k.assume(v, positive)
		if k.isWhole(n) {
			k.assume(v.Sub(n), nonnegative)
		}
	}
	return k.mul(product, v)
}

// binomial translates one whose lower index is an integer.
func (k *kernel) binomial(n, m poly.Frac) poly.Frac {
	c, isNumber := m.Rat()
	if count, ok := c.Int(); isNumber && ok && 0 <= count && count <= maxShift {
		product := constant(1)
		for i := range count {
			product = k.mul(product, k.quo(n.Sub(constant(i)), constant(i+1)))
		}
		return product
	}
	rest := k.sub(n, m)
	if k.sign(m).Within(nonnegative) && k.sign(rest).Within(nonnegative) {
		return k.quo(k.factorial(n), k.mul(k.factorial(m), k.factorial(rest)))
	}
	v, isNew := k.intern(atom{tree: exprtree.New(exprtree.Binomial, k.tree(n), k.tree(m)), isInteger: k.isWhole(n)})
	if isNew && k.isWhole(n) && k.sign(n).Within(nonnegative) {
		k.assume(v, nonnegative)
	}
	return v
}

// binder writes out a short sum or product, and makes an atom of any other.
func (k *kernel) binder(e node) poly.Frac {
	if inspect.IsInfinite(e.Arg(1)) || inspect.IsInfinite(e.Arg(2)) {
		v, _ := k.intern(atom{tree: e})
		return v
	}
	lo, hi := k.value(e.Arg(1)), k.value(e.Arg(2))
	length, isNumber := k.sub(hi, lo).Rat()
	last, isSmall := length.Int()
	switch {
	case e.Op() == exprtree.Integral && isNumber && length.IsZero():
		return poly.Frac{}
	case e.Op() == exprtree.Integral || !isNumber || !isSmall || last >= maxShift:
		v, _ := k.intern(atom{tree: e.With(e.Arg(0), k.tree(lo), k.tree(hi))})
		return v
	}
	var members []node
	for i := 0; i <= last; i++ {
		k.Spend(inspect.Size(e.Arg(0)))
		members = append(members, build.At(e.Arg(0), e.Name(), k.tree(lo.Add(constant(i)))))
	}
	return k.value(joined(e, members...))
}

// joined returns the sum of some members, or their product if the binder is one.
func joined(binder node, members ...node) node {
	if binder.Op() == exprtree.Product {
		return exprtree.Join(exprtree.Mul, members...)
	}
	return exprtree.Join(exprtree.Add, members...)
}
