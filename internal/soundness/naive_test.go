package soundness

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"math/big"
	"math/cmplx"
)

// A value is exact while it is rational. Otherwise size bounds what went into it, and so its rounding error.
type value struct {
	exact *big.Rat
	z     complex128
	size  float64
}

// noValue is the panic of a formula that is undefined, divergent or too hard at a point.
type noValue struct{}

func rational(x *big.Rat) value {
	f, _ := x.Float64()
	return value{x, complex(f, 0), math.Abs(f)}
}

func whole(n int64) value { return rational(big.NewRat(n, 1)) }

func inexact(z complex128, size float64) value {
	if cmplx.IsNaN(z) || cmplx.IsInf(z) || math.IsInf(size, 0) {
		panic(noValue{})
	}
	return value{nil, z, max(size, cmplx.Abs(z))}
}

func (a value) add(b value) value {
	if a.exact != nil && b.exact != nil {
		return rational(new(big.Rat).Add(a.exact, b.exact))
	}
	return inexact(a.z+b.z, a.size+b.size)
}

func (a value) mul(b value) value {
	if a.exact != nil && b.exact != nil {
		return rational(new(big.Rat).Mul(a.exact, b.exact))
	}
	return inexact(a.z*b.z, a.size*b.size)
}

func (a value) sub(b value) value { return a.add(b.mul(whole(-1))) }

func (a value) inverse() value {
	if a.exact != nil && a.exact.Sign() != 0 {
		return rational(new(big.Rat).Inv(a.exact))
	}
	if cmplx.Abs(a.z) <= 1e-9*a.size {
		panic(noValue{})
	}
	return inexact(1/a.z, a.size/cmplx.Abs(a.z)/cmplx.Abs(a.z))
}

func (a value) integer() int64 {
	if a.exact == nil || !a.exact.IsInt() || a.size > 2000 {
		panic(noValue{})
	}
	return a.exact.Num().Int64()
}

func (a value) pow(b value) value {
	if b.exact == nil || !b.exact.IsInt() {
		if real(a.z) <= 0 {
			panic(noValue{})
		}
		return inexact(cmplx.Pow(a.z, b.z), 0)
	}
	n, out := b.integer(), whole(1)
	if n < 0 {
		a, n = a.inverse(), -n
	}
	size := float64(n) * a.size * math.Pow(cmplx.Abs(a.z)+1e-9*a.size, float64(n-1))
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			out = out.mul(a)
		}
		if n > 1 {
			a = a.mul(a)
		}
	}
	if out.exact == nil { // the error grows with the exponent, and not with its power
		out.size = size
	}
	return out
}

func factorial(n int64) value {
	if n < 0 {
		panic(noValue{})
	}
	return rational(new(big.Rat).SetInt(new(big.Int).MulRange(1, n)))
}

// A point gives values to symbols, and bodies in x to functions.
type point struct {
	name  string
	value value
	body  ast.Expr
	outer *point
}

func (p *point) with(name string, v value) *point { return &point{name: name, value: v, outer: p} }

func (p *point) find(name string) *point {
	for p != nil && p.name != name {
		p = p.outer
	}
	return p
}

// parse reads a formula. Go gives ^ the precedence of +, so each power stands in brackets.
func parse(formula string) ast.Expr {
	e, err := parser.ParseExpr(formula)
	if err != nil {
		panic(formula + ": " + err.Error())
	}
	return e
}

// at returns the value of a formula, if it has one that can be found.
func (p *point) at(e ast.Expr) (v value, ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (noValue{}) {
			panic(r)
		}
	}()
	return p.eval(e), true
}

func (p *point) eval(e ast.Expr) value {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return p.eval(e.X)
	case *ast.BasicLit:
		x, _ := new(big.Rat).SetString(e.Value)
		return rational(x)
	case *ast.Ident:
		if e.Name == "pi" {
			return inexact(math.Pi, 0)
		}
		return p.find(e.Name).value
	case *ast.UnaryExpr:
		if e.Op == token.ADD {
			return p.eval(e.X)
		}
		return p.eval(e.X).mul(whole(-1))
	case *ast.CallExpr:
		return p.call(e.Fun.(*ast.Ident).Name, e.Args)
	}
	b := e.(*ast.BinaryExpr)
	x := p.eval(b.X)
	if call, ok := ast.Unparen(b.Y).(*ast.CallExpr); ok && b.Op == token.QUO && call.Fun.(*ast.Ident).Name == "factorial" && p.eval(call.Args[0]).integer() < 0 {
		return whole(0)
	}
	y := p.eval(b.Y)
	switch b.Op {
	case token.ADD:
		return x.add(y)
	case token.SUB:
		return x.sub(y)
	case token.MUL:
		return x.mul(y)
	case token.QUO:
		return x.mul(y.inverse())
	}
	return x.pow(y)
}

var analytic = map[string]func(complex128) complex128{
	"exp": cmplx.Exp, "sin": cmplx.Sin, "cos": cmplx.Cos, "sinh": cmplx.Sinh, "cosh": cmplx.Cosh, "log": cmplx.Log, "sqrt": cmplx.Sqrt,
}

func (p *point) call(name string, args []ast.Expr) value {
	if binder, ok := p.binder(name, args); ok {
		return binder
	}
	x := p.eval(args[0])
	switch name {
	case "factorial":
		return factorial(x.integer())
	case "binomial":
		k, out := p.eval(args[1]).integer(), whole(1)
		for i := range k {
			out = out.mul(x.sub(whole(i))).mul(whole(i + 1).inverse())
		}
		return out.mul(whole(min(1, max(0, k+1))))
	case "gamma_upper", "gamma_lower":
		order := factorial(x.integer() - 1)
		lower := quadrature(func(u value) value { return u.pow(x.sub(whole(1))).mul(inexact(cmplx.Exp(-u.z), 0)) }, whole(0), p.eval(args[1]))
		if name == "gamma_lower" {
			return lower
		}
		return order.sub(lower)
	case "abs":
		return x.mul(whole(int64(math.Copysign(1, real(x.z)))))
	case "heaviside":
		x.inverse() // it has no value at the jump
		return whole(int64(1+math.Copysign(1, real(x.z))) / 2)
	case "log", "sqrt":
		if real(x.z) < 0 {
			panic(noValue{})
		}
	}
	if f, ok := analytic[name]; ok {
		z := f(x.z)
		if name == "exp" {
			return inexact(z, cmplx.Abs(z)*(1+x.size))
		}
		return inexact(z, (1+cmplx.Abs(z))*(1+x.size))
	}
	return p.with("x", x).eval(p.find(name).body)
}
