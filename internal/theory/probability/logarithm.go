package probability

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/parser"
)

// withLogsApart writes the logarithm of a product of positive factors as a sum, so that those of v and 1 − v stand alone.
func (x expander) withLogsApart(e, v node, l law) node {
	if e = e.Map(func(arg node) node { return x.withLogsApart(arg, v, l) }); e.Op() != exprtree.Log || !x.varies(e) || e.Has(exprtree.Imaginary) {
		return e
	}
	if apart := x.logarithm(e.Arg(0), v, l); apart != nil {
		return apart
	}
	return e
}

// logarithm returns that of e, or nil if the form of e does not show that it is positive.
func (x expander) logarithm(e, v node, l law) node {
	log := exprtree.New(exprtree.Log, e)
	switch {
	case !x.varies(e) && x.isPositiveConstant(e), e.Same(v):
		return log
	case l.mirror != "" && tidy(e).Same(sub(num(1), v)), l.mirror != "" && tidy(e).Same(add(neg(v), num(1))):
		return log.With(sub(num(1), v))
	case !x.varies(e):
		return nil
	case e.Op() == exprtree.Exp:
		return e.Arg(0)
	case e.Op() == exprtree.Pow && !x.varies(e.Arg(1)):
		if base := x.logarithm(e.Arg(0), v, l); base != nil {
			return mul(e.Arg(1), base)
		}
	case e.Op() == exprtree.Mul, e.Op() == exprtree.Div:
		logs := mapped(e.Args(), func(arg node) node { return x.logarithm(arg, v, l) })
		if !every(logs, func(log node) bool { return log != nil }) {
			return nil
		} else if e.Op() == exprtree.Div {
			return sub(logs[0], logs[1])
		}
		return add(logs...)
	}
	return nil
}

// isPositiveConstant reports whether a formula that is not random is shown to be positive.
func (r *reducer) isPositiveConstant(e node) bool {
	switch e.Op() {
	case exprtree.Mul, exprtree.Div:
		return every(e.Args(), r.isPositiveConstant)
	case exprtree.Gamma, exprtree.Pow:
		return r.isPositiveConstant(e.Arg(0))
	}
	return r.implies(less(num(0), e))
}

// logMoment returns the expectation of a product that is log v, its square, v·log v or log(1 − v), or else nil.
//
// With K(k) = log E[Xᵏ], E[Xᵏ log X] is E[Xᵏ]·K′(k), and the variance of log X is K″(0).
func (l law) logMoment(factors []factor, v node) node {
	if l.logSlope == "" {
		return nil
	}
	slope := func(l law, k int) node { return l.read(l.logSlope, parser.Parse, map[string]node{"k": num(k)}) }
	log := exprtree.New(exprtree.Log, v)
	switch f := product(factors); {
	case f.Same(log):
		return slope(l, 0)
	case f.Same(pow(log, 2)):
		return add(l.formula(l.logVariance), pow(slope(l, 0), 2))
	case f.Same(mul(v, log)), f.Same(mul(log, v)):
		return mul(l.rawMoment(1), slope(l, 1))
	case l.mirror != "" && f.Same(log.With(sub(num(1), v))):
		return slope(l.related(l.mirror), 0)
	}
	return nil
}
