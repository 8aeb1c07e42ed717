package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
)

type node = *skeleton.Node

// A usage is what some formulas show of their own names.
type usage struct {
	Setting
	sides       []node
	operators   map[string]bool // the heads that have an adjoint, are factors in a trace, or multiply as functions in a norm
	arrays      map[string]bool // the heads that are transposed, or stand in a norm or an inner product
	scalars     map[string]bool // the texts that stand where only a number can
	texts       map[string]bool
	unbound     map[string]bool // the names that stand outside every binder that may run over them
	fixed       map[string]bool // the spellings that stand outside every expectation
	conditioned map[string]bool // the letters of the densities and probabilities that have a condition
	products    map[string]bool // the labels of the inner products
	counts      map[string]bool // the names that are the upper bound of a sum
	labels      map[string]bool // the powers that a fact gives a value, as it does a name
	isTimed     bool            // they have a derivative d/dt, which a dot may stand for
	hasFaces    bool            // they have a bold letter, or one under an arrow
	isLinear    bool            // they have a matrix or a vector
	hasExponent bool            // they have a T that is no superscript
	isComplex   bool
}

// survey returns the usage in the sides of a step, and in the facts that it may rest on.
func survey(setting Setting, sides, facts []node) *usage {
	u := &usage{Setting: setting, sides: sides}
	for _, set := range []*map[string]bool{&u.operators, &u.arrays, &u.scalars, &u.texts, &u.unbound, &u.fixed, &u.conditioned, &u.products, &u.counts, &u.labels} {
		*set = map[string]bool{}
	}
	all := slices.Concat(sides, facts)
	u.hasExponent = slices.ContainsFunc(all, standsT)
	for _, formula := range all {
		for n := range formula.All() {
			u.observe(n)
		}
		u.findUnbound(formula, nil)
	}
	for _, formula := range all {
		for n := range formula.All() {
			u.findOperands(n)
		}
	}
	for _, formula := range facts {
		if key := labelKey(formula); key != "" && (formula.Args[1].Kind == skeleton.Name && !u.arrays[formula.Args[0].Head] || standsOnlySo(formula, all)) {
			u.labels[key] = true
		}
	}
	for _, side := range sides {
		u.findFixed(side, nil)
	}
	return u
}

// labelKey returns the key of a name with a letter or a number as its exponent, and "" for any other formula.
func labelKey(n node) string {
	if n.Kind != skeleton.Pow || !n.Args[0].IsNamed() || n.Args[0].Text == euler || len(n.Args[1].Args) > 0 {
		return ""
	}
	return n.Args[0].Text + "^" + n.Args[1].String()
}

// standsOnlySo reports whether the base of a power has no other place in some formulas than under that exponent.
func standsOnlySo(power node, formulas []node) bool {
	return !slices.ContainsFunc(formulas, func(n node) bool {
		return labelKey(n) != labelKey(power) && (n.Text == power.Args[0].Text || !standsOnlySo(power, n.Args))
	})
}

func isT(n node) bool { return n.Kind == skeleton.Name && n.Text == "T" }

func standsT(n node) bool {
	if n.Kind == skeleton.Pow && isT(n.Args[1]) {
		return standsT(n.Args[0])
	}
	return isT(n) || slices.ContainsFunc(n.Args, standsT)
}

func isDagger(n node) bool {
	return n.Kind == skeleton.Uninterpreted && n.Text == skeleton.Hole+" " && n.Args[0].Text == `\dagger`
}

var ofMatrices = vocabulary.Table("function: rank rk trace det diag Diag vec vech ker Ker span null col row spec eig adj")

func (u *usage) observe(n node) {
	u.texts[n.Text] = true
	switch {
	case n.IsNamed():
		sort := u.SortOf(n.Head)
		isEntry := n.Kind != skeleton.Name && vocabulary.SortByFace(n.Head) == 0
		u.isLinear = u.isLinear || sort.isArray() && !isEntry && n.Head != "I"
		u.hasFaces = u.hasFaces || vocabulary.SortByFace(n.Head) != 0
		u.isComplex = u.isComplex || sort == Complex || n.Text == "%i"
		u.isLinear = u.isLinear || ofMatrices(n.Head) != ""
		u.operators[n.Head] = u.operators[n.Head] || slices.ContainsFunc(n.Args, isDagger)
	case isDagger(n):
		u.isComplex, u.isLinear = true, true
	case n.Kind == skeleton.Uninterpreted && strings.Contains(n.Text, "angle"), n.Kind == skeleton.Uninterpreted && strings.Contains(n.Text, "⟨"):
		u.isLinear = true // a bra, a ket or a mean of operators
	case n.Kind == skeleton.Function && n.Text == "trace" && n.Args[0].Kind == skeleton.Mul && !n.Has(isCapital) && !n.Has(u.isTransposed):
		for _, f := range n.Args[0].Args { // as in tr(ρσ)
			u.operators[f.Head] = f.IsNamed()
		}
		u.markArray(n.Args[0])
	case n.Kind == skeleton.Transpose, n.Kind == skeleton.Norm, n.Kind == skeleton.Function && (n.Text == "trace" || n.Text == "det"):
		u.markArray(n.Args[0])
	case n.Kind == skeleton.Mul:
		for i, f := range n.Args {
			if f.Kind == skeleton.Pow && u.isTransposed(f) && f.Args[0].IsNamed() && f.Args[0].Text != euler && (i+1 < len(n.Args) || isCapital(f.Args[0])) {
				u.markArray(f.Args[0])
			}
		}
	case n.Kind == skeleton.Inner, n.Kind == skeleton.Bilinear:
		u.markArray(n.Args[0])
		if u.markArray(n.Args[1]); n.Kind == skeleton.Inner {
			u.products[n.Args[2].String()] = true
		}
	case n.Kind == skeleton.Interval && n.Args[1].Kind == skeleton.Name && n.Args[0].Value.Is(1):
		u.counts[n.Args[1].Text] = true
	case n.Kind == skeleton.Derivative && n.Text == "d" && n.Args[1].Text == "t":
		u.isTimed = true
	case n.Kind == skeleton.Statistic && len(n.Args[1].Args) > 0:
		u.conditioned[n.Head] = true
	case n.Kind == skeleton.Pow:
		if c := n.Args[1]; c.Kind != skeleton.Number && !isT(c) && c.Has(func(e node) bool { return e.IsNamed() && !skeleton.IsCounter(e.Head) }) {
			u.markScalars(n.Args[0])
		}
	}
}

// markArray records that a formula is a vector or a matrix, and so is the last factor of each of its terms.
func (u *usage) markArray(n node) {
	u.isLinear = true
	switch n.Kind {
	case skeleton.Add:
		for _, arg := range n.Args {
			u.markArray(arg)
		}
	case skeleton.Mul, skeleton.Dot:
		u.markArray(n.Args[len(n.Args)-1])
		for _, f := range n.Args[:len(n.Args)-1] { // the f of ‖fg‖ does not come out as a number does
			isFunction := f.Kind == skeleton.Name && slices.Contains(strings.Fields("f g u v phi varphi psi"), f.Text)
			u.operators[f.Head] = u.operators[f.Head] || isFunction && n.Kind == skeleton.Mul
		}
	case skeleton.Neg, skeleton.Div, skeleton.Binder, skeleton.Pow:
		u.markArray(n.Args[0])
	default:
		u.arrays[n.Head] = n.IsNamed() && u.SortOf(n.Head) != Number
	}
}

// markScalars records that the names of a formula are numbers, unless it may be a product of matrices that is one.
func (u *usage) markScalars(n node) {
	switch n.Kind {
	case skeleton.Name, skeleton.Uninterpreted:
		u.scalars[scalarKey(n)] = true
	case skeleton.Add, skeleton.Neg, skeleton.Div, skeleton.Pow, skeleton.Interval, skeleton.Mul, skeleton.Dot:
		isProduct := n.Kind == skeleton.Mul || n.Kind == skeleton.Dot
		if isProduct && slices.ContainsFunc(n.Args, u.isTransposed) || u.isTransposed(n) {
			return
		}
		for _, arg := range n.Args {
			u.markScalars(arg)
		}
	}
}

func scalarKey(n node) string {
	if n.Head == "" {
		return n.String()
	}
	return n.Text
}

func (u *usage) isTransposed(n node) bool {
	return n.Kind == skeleton.Transpose || n.Kind == skeleton.Pow && isT(n.Args[1]) && !u.hasExponent
}

// findOperands records what the places of a node's operands show, once it is known whether the formulas have matrices.
func (u *usage) findOperands(n node) {
	switch {
	case n.Kind == skeleton.Div, n.Kind == skeleton.Pow && !u.isTransposed(n) && n.Args[0].Text != euler:
		u.markScalars(n.Args[1])
	case n.Kind == skeleton.Interval:
		u.markScalars(n)
	case n.Kind == skeleton.Function && (n.Text == "log" || n.Text == "exp") && !u.isLinear:
		u.markScalars(n.Args[0])
	case n.Kind == skeleton.Mul && u.isLinear && !u.hasFaces:
		before, last := n.Args[len(n.Args)-2], n.Args[len(n.Args)-1]
		if u.isTransposed(before) && last.IsNamed() || last.IsNamed() && before.IsNamed() && vocabulary.IsCapital(before.Head) && u.shapeOf(before) == matrix {
			u.arrays[last.Head] = u.arrays[last.Head] || !u.scalars[last.Text] && u.SortOf(last.Head) != Number
		}
	}
}

// shapeOf returns that of a name, or of what is not interpreted. In doubt it does not commute.
func (u *usage) shapeOf(n node) shape {
	sort, isCapital := u.SortOf(n.Head), vocabulary.IsCapital(n.Head)
	isBold := vocabulary.SortByFace(n.Head) != 0
	isEntry := n.Kind != skeleton.Name && !isBold && (!u.isLinear || u.scalars[n.Text] || u.hasFaces && !u.arrays[n.Head] && !isCapital)
	switch {
	case u.operators[n.Head] && sort != Number && sort != Vector:
		return matrix
	case (sort == Vector || u.arrays[n.Head] && !sort.isArray() && !isCapital && !n.IsMacro()) && !isEntry:
		return column
	case (sort.isArray() || u.arrays[n.Head]) && !isEntry:
		return matrix
	case sort == Number || u.scalars[scalarKey(n)]:
		return scalar
	case n.Head == "" || n.IsMacro() || u.isLinear && (isCapital || len(n.Head) > 1 && isWord(n.Head)):
		return matrix
	}
	return scalar
}

// swapped returns two capitals or letters with hats, not said to be numbers, that the sides multiply in both orders.
func (u *usage) swapped() (first, second string, ok bool) {
	mayBeOperator := func(n node) bool {
		isMarked := isCapital(n) || strings.HasPrefix(n.Head, "hat")
		return n.IsNamed() && isMarked && u.SortOf(n.Head) == Unstated && u.shapeOf(n) == scalar && !u.scalars[n.Text]
	}
	orders := map[[2]string]bool{}
	for _, side := range u.sides {
		for n := range side.All() {
			if n.Kind != skeleton.Mul {
				continue
			}
			factors := slices.DeleteFunc(slices.Clone(n.Args), func(f node) bool { return !mayBeOperator(f) })
			for i := 1; i < len(factors); i++ {
				f, g := factors[i-1], factors[i]
				if !f.Equals(g) && orders[[2]string{g.String(), f.String()}] {
					return g.Head, f.Head, true
				}
				orders[[2]string{f.String(), g.String()}] = true
			}
		}
	}
	return "", "", false
}

func isWord(head string) bool {
	letter, _ := vocabulary.Undecorated(head)
	return len(letter) > 1 && vocabulary.GreekLetter(letter) == 0
}

func (u *usage) findUnbound(n node, bound []string) {
	if n.Kind == skeleton.Name && !slices.Contains(bound, n.Text) {
		u.unbound[n.Text] = true
	}
	if n.Kind == skeleton.Binder {
		bound = slices.Concat(bound, n.MayBind, variableNames(n))
	}
	for _, arg := range n.Args {
		u.findUnbound(arg, bound)
	}
}

func variableNames(binder node) []string {
	if binder.Variable == nil || binder.Variable.Kind != skeleton.Name {
		return nil
	}
	return []string{binder.Variable.Text}
}

func (u *usage) findFixed(n node, bound []string) {
	switch {
	case n.IsNamed():
		u.fixed[spelling(n, func(name string) bool { return slices.Contains(bound, name) })] = true
	case n.Kind != skeleton.Statistic && n.Kind != skeleton.Uninterpreted:
		for _, arg := range n.Args {
			u.findFixed(arg, slices.Concat(bound, variableNames(n)))
		}
	}
}

// spelling spells a formula with a hole for each bound name.
func spelling(n node, isBound func(name string) bool) string {
	if n.Kind == skeleton.Name && isBound(n.Text) {
		return skeleton.Hole
	}
	text := n.Text + n.Value.String()
	for _, arg := range n.Args {
		text += "<" + spelling(arg, isBound) + ">"
	}
	return text
}
