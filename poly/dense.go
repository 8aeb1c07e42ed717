package poly

// A field is a type of exact values that can be divided. Its zero value is 0.
type field[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Inv() T
	IsZero() bool
}

// A dense is a polynomial in one variable over a field: its coefficients from
// the constant up, the last one not 0.
type dense[T field[T]] []T

func (p dense[T]) trim() dense[T] {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

func (p dense[T]) degree() int { return len(p) - 1 }

func (p dense[T]) lead() T { return p[len(p)-1] }

func (p dense[T]) sub(q dense[T]) dense[T] {
	out := make(dense[T], max(len(p), len(q)))
	copy(out, p)
	for i, c := range q {
		out[i] = out[i].Sub(c)
	}
	return out.trim()
}

func (p dense[T]) mul(q dense[T]) dense[T] {
	if len(p) == 0 || len(q) == 0 {
		return nil
	}
	out := make(dense[T], len(p)+len(q)-1)
	for i, a := range p {
		if a.IsZero() {
			continue
		}
		for j, b := range q {
			out[i+j] = out[i+j].Add(a.Mul(b))
		}
	}
	return out.trim()
}

func (p dense[T]) monic() dense[T] { return p.mul(dense[T]{p.lead().Inv()}) }

// divide returns the quotient and remainder of p by the nonzero q.
func (p dense[T]) divide(q dense[T]) (quo, rem dense[T]) {
	if len(p) < len(q) {
		return nil, p
	}
	rem, quo = append(rem, p...), make(dense[T], len(p)-len(q)+1)
	inv := q.lead().Inv()
	for i := len(quo) - 1; i >= 0; i-- {
		quo[i] = rem[i+len(q)-1].Mul(inv)
		if quo[i].IsZero() {
			continue
		}
		for j, c := range q[:len(q)-1] {
			rem[i+j] = rem[i+j].Sub(quo[i].Mul(c))
		}
	}
	return quo, rem[:len(q)-1].trim()
}

func (p dense[T]) mod(q dense[T]) dense[T] {
	_, rem := p.divide(q)
	return rem
}

// gcd returns the monic greatest common divisor of the nonzero p, and q.
func (p dense[T]) gcd(q dense[T]) dense[T] {
	for len(q) > 0 {
		q = q.monic()
		p, q = q, p.mod(q)
	}
	return p.monic()
}

// inverse returns 1/p modulo m, if they are coprime.
func (p dense[T]) inverse(m dense[T]) (dense[T], bool) {
	one := m.lead().Mul(m.lead().Inv())
	a, b := m, p.mod(m)
	s, t := dense[T](nil), dense[T]{one} // a = s·p and b = t·p, modulo m
	for len(b) > 1 {
		quo, rem := a.divide(b)
		a, b, s, t = b, rem, t, s.sub(quo.mul(t))
	}
	if len(b) == 0 {
		return nil, false
	}
	return t.mul(dense[T]{b[0].Inv()}), true
}

// rationals returns p, which has no variable but v, as a dense polynomial.
func (p Poly) rationals(v Var) dense[Rat] {
	var out dense[Rat]
	for _, c := range p.Coeffs(v) {
		r, _ := c.Constant()
		out = append(out, r)
	}
	return out.trim()
}

// sparse is the inverse of rationals.
func sparse(p dense[Rat], v Var) Poly {
	var out []term
	for i := len(p) - 1; i >= 0; i-- {
		switch {
		case p[i].IsZero():
		case i == 0:
			out = append(out, term{coef: p[0]})
		default:
			out = append(out, term{monomial{{v, i}}, p[i]})
		}
	}
	return Poly{out}
}
