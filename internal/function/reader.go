package function

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
)

// A Formula is a part of a record, in the plain syntax: a value, or relations joined by &. Its symbols are the
// record's Params. It stays text until it is asked for, so that a large table costs nothing at start-up.
type Formula string

// With returns the tree of the formula, with the arguments in place of the parameters, whose names are parted by spaces.
// The formulas are the program's own, and a test reads each one, so a mistake in one is a panic.
func (f Formula) With(params string, args ...node) *exprtree.Expr {
	r := &formulaReader{rest: strings.ReplaceAll(string(f), " ", "")}
	e := r.conjunction()
	if r.rest != "" {
		panic("function: cannot read " + string(f) + " at " + r.rest)
	}
	return e.Subst(bound(params, args))
}

func bound(params string, args []node) map[string]node {
	values := map[string]node{}
	for i, name := range strings.Fields(params) {
		values[name] = args[i]
	}
	return values
}

// A formulaReader reads the part of the plain syntax that the records use. The parser cannot, since it stands on this package.
type formulaReader struct{ rest string }

func (r *formulaReader) accept(mark string) (ok bool) {
	r.rest, ok = strings.CutPrefix(r.rest, mark)
	return ok
}

func (r *formulaReader) conjunction() node {
	parts := []node{r.relation()}
	for r.accept("&") {
		parts = append(parts, r.relation())
	}
	return exprtree.Join(exprtree.And, parts...)
}

func (r *formulaReader) relation() node {
	switch e := r.sum(); {
	case r.accept("<="):
		return exprtree.New(exprtree.LessEq, e, r.sum())
	case r.accept(">="):
		return exprtree.New(exprtree.LessEq, r.sum(), e)
	case r.accept("<"):
		return less(e, r.sum())
	case r.accept(">"):
		return less(r.sum(), e)
	case r.accept("!="):
		return exprtree.New(exprtree.NotEqual, e, r.sum())
	case r.accept("="):
		return equal(e, r.sum())
	default:
		return e
	}
}

func (r *formulaReader) sum() node {
	var terms []node
	for len(terms) == 0 || r.accept("+") || strings.HasPrefix(r.rest, "-") {
		if r.accept("-") {
			terms = append(terms, neg(r.product()))
		} else {
			terms = append(terms, r.product())
		}
	}
	return exprtree.Join(exprtree.Add, terms...)
}

func (r *formulaReader) product() node {
	for e := r.power(); ; {
		switch {
		case r.accept("*"):
			e = mul(e, r.power())
		case r.accept("/"):
			e = div(e, r.power())
		default:
			return e
		}
	}
}

func (r *formulaReader) power() node {
	e := r.primary()
	if !strings.HasPrefix(r.rest, "!=") && r.accept("!") {
		e = of(exprtree.Factorial, e)
	}
	if r.accept("^") {
		return exprtree.New(exprtree.Pow, e, r.power())
	}
	return e
}

func (r *formulaReader) primary() node {
	end := strings.IndexFunc(r.rest+" ", func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' && c != '%' })
	word := r.rest[:end]
	r.rest = r.rest[end:]
	var args []node
	if r.accept("(") {
		for len(args) == 0 || r.accept(",") {
			args = append(args, r.conjunction())
		}
		r.accept(")")
	}
	if n, err := strconv.Atoi(word); err == nil {
		return num(n)
	}
	switch word {
	case "":
		return args[0]
	case "pi":
		return pi()
	case "%i":
		return exprtree.New(exprtree.Imaginary)
	case "cases":
		return cases(args...)
	case "sum":
		return exprtree.Named(exprtree.Sum, args[1].Name(), slices.Delete(args, 1, 2)...)
	}
	if f, ok := Spelled(word, len(args)); ok {
		return f.Call(args...)
	} else if args != nil {
		panic("function: no record of " + word)
	}
	return exprtree.Sym(word)
}
