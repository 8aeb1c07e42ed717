package semialgebraic

// Signs is a set of the signs that a value may have.
type Signs uint8

// The sets of signs. The empty one is that of a value under facts that contradict each other.
const (
	Negative Signs = 1 << iota
	Zero
	Positive

	Nonnegative = Zero | Positive
	Nonpositive = Negative | Zero
	Nonzero     = Negative | Positive
	Any         = Negative | Zero | Positive
)

// Only returns the set of one sign, given as −1, 0 or 1.
func Only(sign int) Signs { return 1 << (sign + 1) }

// Within reports whether each sign of s is one of t.
func (s Signs) Within(t Signs) bool { return s&^t == 0 }

// Not returns the other signs.
func (s Signs) Not() Signs { return Any &^ s }

// Neg returns the signs of the negated value.
func (s Signs) Neg() Signs { return s&Zero | s&Negative<<2 | s&Positive>>2 }

// Times returns the signs of a product.
func (s Signs) Times(t Signs) (product Signs) {
	if s&Positive != 0 {
		product |= t
	}
	if s&Negative != 0 {
		product |= t.Neg()
	}
	return product | s&Zero
}

// Plus returns the signs of a sum.
func (s Signs) Plus(t Signs) Signs {
	if (s|t)&Nonzero == Nonzero {
		return Any
	}
	return (s|t)&Nonzero | s&t&Zero
}

// Pow returns the signs of a power whose exponent is a whole number other than 0.
func (s Signs) Pow(n int) Signs {
	if n%2 == 0 && s&Negative != 0 {
		return s&Zero | Positive
	}
	return s
}

// Direction returns 1 if s has no negative sign, else −1 if it has no positive one, and else 0.
func (s Signs) Direction() int {
	switch {
	case s.Within(Nonnegative):
		return 1
	case s.Within(Nonpositive):
		return -1
	}
	return 0
}
