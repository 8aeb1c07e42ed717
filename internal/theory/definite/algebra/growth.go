package algebra

import (
	"example.org/verify/poly"
)

// growth returns the degree and the sign of the leading term in the large symbol. The sign is 0 if it is not known.
func (s *Scope) growth(e *Expr) (degree poly.Rat, sign int) {
	switch {
	case !e.Has(s.Large):
		return degree, s.Sign(e)
	case e.Kind == Symbol:
		return poly.Int(1), 1
	case e.Kind == Power && e.Args[1].Kind == Number:
		if degree, sign = s.growth(e.Args[0]); sign > 0 {
			return degree.Mul(e.Args[1].Value), 1
		}
	case e.Kind == Product:
		sign = 1
		for _, f := range e.Args {
			d, own := s.growth(f)
			if own == 0 && f.Has(s.Large) {
				return unknownDegree(), 0
			}
			degree, sign = degree.Add(d), sign*own
		}
		return degree, sign
	case e.Kind == Sum:
		degree, sign = s.growth(e.Args[0])
		for _, t := range e.Args[1:] {
			if d, own := s.growth(t); d.Cmp(degree) > 0 {
				degree, sign = d, own
			} else if d.Cmp(degree) == 0 && own != sign {
				sign = 0
			}
		}
		return degree, sign
	}
	return unknownDegree(), 0
}

// unknownDegree is above any that a formula of bounded size has.
func unknownDegree() poly.Rat { return poly.Int(2).Pow(maxText) }
