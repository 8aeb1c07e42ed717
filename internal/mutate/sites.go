package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// A mutation changes the value of one expression.
type mutation struct {
	id       int
	from, to token.Position // of the expression
	action   string
	call     string // opens the call of package mutant that wraps the expression, with %d for the id
}

// A finder lists the mutations of one package.
type finder struct {
	fset  *token.FileSet
	info  *types.Info
	found []mutation
}

// mutationsOf returns those in the functions of a file. They change signs and constants that
// go into mathematical values, and leave conditions and indices alone.
func mutationsOf(fset *token.FileSet, info *types.Info, file *ast.File) []mutation {
	f := finder{fset: fset, info: info}
	for _, decl := range file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok {
			ast.Inspect(function, func(n ast.Node) bool {
				if call, ok := n.(*ast.CallExpr); ok && f.isAlgebraic(call) {
					f.call(call)
				}
				return true
			})
		}
	}
	return f.found
}

// isAlgebraic reports whether an expression is a number, a polynomial or a form: whether its type T has a method Neg() T.
func (f *finder) isAlgebraic(e ast.Expr) bool {
	t, ok := types.Unalias(f.info.TypeOf(e)).(*types.Named)
	if !ok {
		return false
	}
	neg := types.NewMethodSet(t).Lookup(nil, "Neg")
	if neg == nil {
		return false
	}
	signature := neg.Obj().(*types.Func).Signature()
	return signature.Params().Len() == 0 && signature.Results().Len() == 1 && types.Identical(signature.Results().At(0).Type(), t)
}

func (f *finder) add(e ast.Expr, action, call string) {
	f.found = append(f.found, mutation{from: f.fset.Position(e.Pos()), to: f.fset.Position(e.End()), action: action, call: call})
}

func (f *finder) negate(e ast.Expr, action string) { f.add(e, action, "Neg(%d, ") }

func (f *finder) rescale(e ast.Expr, action string, factor, shift int) {
	f.add(e, action, fmt.Sprintf("Int(%%d, %d, %d, ", factor, shift))
}

func (f *finder) call(call *ast.CallExpr) {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		switch name, last := method.Sel.Name, len(call.Args)-1; {
		case name == "Neg":
			f.negate(call, "drop the negation of")
		case (name == "Add" || name == "Sub") && last >= 0 && f.isAlgebraic(call.Args[last]):
			f.negate(call.Args[last], "swap Add and Sub before")
		case slices.Contains([]string{"Mul", "Scale", "Quo"}, name):
			f.negate(call, "negate")
		}
	}
	for _, arg := range call.Args {
		f.integer(arg)
	}
}

// integer adds the mutations of an argument, if it is arithmetic on ints.
func (f *finder) integer(e ast.Expr) {
	if !types.Identical(f.info.TypeOf(e), types.Typ[types.Int]) {
		return
	}
	if value := f.info.Types[e].Value; value != nil {
		f.rescale(e, "add 1 to", 1, 1)
		f.rescale(e, "subtract 1 from", 1, -1)
		n, _ := constant.Int64Val(value)
		if n != 0 {
			f.rescale(e, "negate", -1, 0)
		}
		if max(n, -n) > 1 {
			f.rescale(e, "double", 2, 0)
		}
		return
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			f.rescale(e, "drop the negation of", -1, 0)
		}
	case *ast.BinaryExpr:
		if (e.Op == token.ADD || e.Op == token.SUB) && f.info.Types[e.Y].Value == nil {
			f.rescale(e.Y, "swap + and - before", -1, 0)
		}
		f.integer(e.X)
		f.integer(e.Y)
	}
}
