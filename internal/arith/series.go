package arith

// A series is c₀ + c₁ε + … + cₙεⁿ + O(εⁿ⁺¹). Its coefficients depend only on variables of lower number.
//
// One whose coefficients are all 0 is still a series, since the terms that were cut off may not be.
type series struct {
	variable int
	order    int     // n, which is the same wherever the variable occurs
	coefs    []Value // at least one; those left out are 0
}

// Variable returns at + ε, up to εⁿ for n = order. The number of ε must be positive, and higher than any in at.
func Variable(number, order int, at Value) Value {
	if order == 0 {
		return at
	}
	return (&series{variable: number, order: order}).with([]Value{at, Int(1)})
}

// with returns the series in the same variable that has other coefficients.
func (s *series) with(coefs []Value) Value {
	return Value{coefs[0].re, &extension{coefs[0].imag(), series{s.variable, s.order, coefs}}}
}

func (s *series) mapped(f func(Value) Value) Value {
	coefs := make([]Value, len(s.coefs))
	for k, coef := range s.coefs {
		coefs[k] = f(coef)
	}
	return s.with(coefs)
}

func (x Value) variable() int {
	if x.series() == nil {
		return 0
	}
	return x.series().variable
}

// Coefficient returns that of εᵏ, where no variable of x has a higher number than ε.
func (x Value) Coefficient(number, k int) Value {
	if coefs := x.in(number); k < len(coefs) {
		return coefs[k]
	}
	return Value{}
}

// in returns the coefficients of x in a variable, than which it has none higher.
func (x Value) in(number int) []Value {
	if x.variable() == number {
		return x.series().coefs
	}
	return []Value{x}
}

func (c *Context) addSeries(x, y Value) Value {
	if x.variable() < y.variable() {
		x, y = y, x
	}
	a, b := x.series().coefs, y.in(x.variable())
	coefs := make([]Value, max(len(a), len(b)))
	c.Spend(2)
	copy(coefs, a)
	for k, coef := range b {
		coefs[k] = c.Add(coefs[k], coef)
	}
	return x.series().with(coefs)
}

// convolved returns Σ aⱼ·bₖ₋ⱼ over the j that both have.
func (c *Context) convolved(a, b []Value, k int) (total Value) {
	for j := max(0, k-len(b)+1); j <= k && j < len(a); j++ {
		total = c.Add(total, c.Mul(a[j], b[k-j]))
	}
	return total
}

func (c *Context) mulSeries(x, y Value) Value {
	if x.variable() < y.variable() {
		x, y = y, x
	}
	if y.IsZero() {
		return y
	}
	a, b := x.series().coefs, y.in(x.variable())
	coefs := make([]Value, min(len(a)+len(b)-1, x.series().order+1))
	c.Spend(1 + len(coefs))
	for k := range coefs {
		coefs[k] = c.convolved(a, b, k)
	}
	return x.series().with(coefs)
}

func (c *Context) quoSeries(x, y Value) Value {
	if x.variable() > y.variable() {
		return x.series().mapped(func(coef Value) Value { return c.Quo(coef, y) })
	}
	s := y.series()
	return s.recur(c.Quo(x.Coefficient(s.variable, 0), s.coefs[0]), func(q []Value, k int) Value {
		return c.Quo(c.Sub(x.Coefficient(s.variable, k), c.convolved(q, s.coefs, k)), s.coefs[0])
	})
}

// recur returns the series whose each coefficient follows from those before it.
func (s *series) recur(first Value, next func(before []Value, k int) Value) Value {
	const ample = 64 // past that, the meter has its say before the memory is taken
	coefs := append(make([]Value, 0, min(s.order, ample)+1), first)
	for k := 1; k <= s.order; k++ {
		coefs = append(coefs, next(coefs, k))
	}
	return s.with(coefs)
}

// chain returns the coefficient k of y, where y′ = g·u′: k·yₖ = Σ j·uⱼ·gₖ₋ⱼ.
func (c *Context) chain(u, g []Value, k int) (total Value) {
	c.Spend(1)
	for j := max(1, k-len(g)+1); j <= k && j < len(u); j++ {
		total = c.Add(total, c.Mul(c.Mul(Int(j), u[j]), g[k-j]))
	}
	return c.Quo(total, Int(k))
}

// primitive returns f(u) for a series u, from f at a value of fewer variables and f′(u).
func (c *Context) primitive(f func(Value) Value, u Value, slope func() Value) Value {
	s := u.series()
	first := f(s.coefs[0])
	g := slope().in(s.variable)
	return s.recur(first, func(_ []Value, k int) Value { return c.chain(s.coefs, g, k) })
}

// Degree returns a power past which those of x, less its constant term, are all cut off.
func (x Value) Degree() int {
	orders := map[int]int{}
	x.collectOrders(orders)
	total := 0
	for _, order := range orders {
		total += order
	}
	return total
}

// WithoutConstant returns x less its constant term.
func (x Value) WithoutConstant() Value {
	if x.series() == nil {
		return Value{}
	}
	return x.series().with(append([]Value{x.series().coefs[0].WithoutConstant()}, x.series().coefs[1:]...))
}

// compose returns f(x), given an f that takes only a ball or the series of one variable about a ball.
func (c *Context) compose(f func(Value) Value, x Value) (total Value) {
	if x.series() == nil {
		return f(x)
	}
	n, rest := x.Degree(), x.WithoutConstant()
	taylor := f(Variable(1, n, x.Constant()))
	for k := n; k >= 0; k-- {
		total = c.Add(c.Mul(total, rest), taylor.Coefficient(1, k))
	}
	return total
}

// Componentwise applies a function of some real balls to each part of each coefficient of as many values.
func Componentwise(values []Value, f func([]Value) Value) Value {
	var top *series
	anyComplex := false
	for _, x := range values {
		if anyComplex = anyComplex || x.isComplex(); x.series() != nil && (top == nil || x.series().variable > top.variable) {
			top = x.series()
		}
	}
	component := func(of func(Value) Value) Value {
		column := make([]Value, len(values))
		for i, x := range values {
			column[i] = of(x)
		}
		return Componentwise(column, f)
	}
	switch {
	case top != nil:
		coefficient := func(_ []Value, k int) Value {
			return component(func(x Value) Value { return x.Coefficient(top.variable, k) })
		}
		return top.recur(coefficient(nil, 0), coefficient)
	case anyComplex:
		return complexBall(component(Value.RealPart).re, component(Value.ImaginaryPart).re)
	}
	return f(values)
}
