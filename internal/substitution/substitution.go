// Package substitution puts definitions into formulas. The flag --let, the directive let, and a
// document's own definitions all go through it.
//
// A definition says how one quantity depends on others, so its symbols mean what they mean where it is
// used: after y = x², ∫ y dx is ∫ x² dx, and f(x) = y + 1 makes f(2) equal to 5. Three things are never captured:
//
//   - a defined symbol under a binder of its own name, which is the binder's variable there;
//   - an argument, by a binder in the function's value: f(t) = ∫₀¹ t·u du makes f(u) equal to u/2;
//   - a further symbol of one function, by a parameter of another.
package substitution

import (
	"maps"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
)

type node = *exprtree.Expr

// A Result is a formula with definitions put in.
type Result struct {
	Formula   *exprtree.Expr
	Used      []*Rule // in the order of their first use
	Recursive *Rule   // one that its own value led back to, where it was not put in again
	Implicit  *Tie    // a dependence that putting values in cannot express
}

// Apply puts the rules into e, and into their own values in turn. Where several match, the first is taken.
// If none does, the formula is e itself. The error is a *limits.Error, if more than so many nodes would result.
func Apply(e *exprtree.Expr, rules []*Rule, maxNodes int) (Result, error) {
	s := &substituter{rules: rules, room: maxNodes}
	if s.Formula = s.expand(e, scope{}); s.room < 0 || len(s.Used) > 0 && !fits(s.Formula, maxNodes) {
		return Result{}, &limits.Error{What: "symbols in a formula with its definitions put in", Limit: maxNodes}
	}
	return s.Result, nil
}

// fits reports whether e has at most so many nodes. It stops there, since shared subtrees can make e huge.
func fits(e node, nodes int) bool {
	for range e.All() {
		if nodes--; nodes < 0 {
			return false
		}
	}
	return true
}

// A substituter is the work of Apply.
type substituter struct {
	Result
	rules        []*Rule
	room         int // the nodes of values that may still be visited
	placeholders int
}

// A scope is what surrounds a place in a formula.
type scope struct {
	bound  []string        // the variables of the binders
	params map[string]node // a placeholder for each parameter of the function whose value this is
	open   []*Rule         // the rules whose values are being expanded
	named  []*Rule         // those whose bare names are being written out, with parameters that may be such names again
}

func (in scope) shadows(name string) bool {
	return in.params[name] != nil || slices.Contains(in.bound, name)
}

func (in scope) binding(name string) scope {
	if in.bound = append(slices.Clip(in.bound), name); in.params[name] != nil {
		in.params = maps.Clone(in.params)
		delete(in.params, name)
	}
	return in
}

func (s *substituter) expand(e node, in scope) node {
	if len(in.open) > 0 {
		s.room--
	}
	if s.room < 0 {
		return e
	}
	if placeholder := in.params[e.Name()]; placeholder != nil && e.Op() == exprtree.Symbol {
		return placeholder
	}
	for _, r := range s.rules {
		arguments, ok := r.match(e, in.shadows)
		if ok && slices.Contains(in.open, r) {
			s.Recursive = r
		} else if ok {
			return s.instantiate(r, arguments, in)
		}
	}
	if i := slices.IndexFunc(s.rules, func(r *Rule) bool { return r.isMeantByName(e, in) && !slices.Contains(in.named, r) }); i >= 0 {
		in.named = append(slices.Clip(in.named), s.rules[i])
		return s.expand(s.rules[i].Pattern, in)
	}
	if e.Op().Binds() {
		return s.expandBinder(e, in)
	}
	return e.Map(func(arg node) node { return s.expand(arg, in) })
}

func (s *substituter) expandBinder(e node, in scope) node {
	e = s.withPrivateVariable(e)
	args := []node{s.expand(e.Arg(0), in.binding(e.Name()))}
	for _, arg := range e.Args()[1:] {
		args = append(args, s.expand(arg, in))
	}
	if s.room < 0 {
		return e
	}
	if name, ok := s.tiedToVariable(e, args, in); ok {
		s.Implicit = &Tie{Name: name, Variable: e.Name()}
	}
	if slices.Equal(args, e.Args()) {
		return e
	}
	return e.With(args...)
}

// tiedToVariable returns a symbol that stands both in the definition of a binder's variable and in its body, given
// the binder's expanded arguments. After y = x², the x in dx/dy or ∫₀¹ x dy is no constant, and no rule says what it is.
func (s *substituter) tiedToVariable(e node, args []node, in scope) (string, bool) {
	isMadeUp := e.Op() == exprtree.Diff && inspect.IsUnknown(e.Arg(0)) // the variable of f'(t)
	if in.params[e.Name()] != nil || !isAtOwnVariable(e) && (isMadeUp || len(in.params) > 0) {
		return "", false
	}
	aside := substituter{rules: s.rules, room: s.room, placeholders: s.placeholders}
	value := aside.expand(exprtree.Sym(e.Name()), in)
	if s.room = aside.room; s.room < 0 {
		return "", false
	}
	var tied []string
	for _, name := range exprtree.Free(value) {
		switch {
		case name == e.Name():
		case args[0].Uses(name):
			tied = append(tied, name)
		case !isAtOwnVariable(e) && slices.Contains(exprtree.Free(args[1:]...), name):
			return "", false // after x = λt, the x in ∫₀ᵗ exp(−λx) dx is a dummy for t
		}
	}
	if len(tied) == 0 {
		return "", false
	}
	return tied[0], true
}

// withPrivateVariable renames the variable that a reader made up for f'(t), if f is defined with a further symbol of that name.
func (s *substituter) withPrivateVariable(e node) node {
	body, values := e.Arg(0), []node{e}
	if e.Op() != exprtree.Diff || body.Op() != exprtree.Apply || body.Span() != (exprtree.Span{}) {
		return e
	}
	var isDefined, isTaken bool
	for _, r := range s.rules {
		isDefined = isDefined || r.Pattern.Op() == exprtree.Apply && r.Pattern.Name() == body.Name()
		isTaken = isTaken || r.Value.Uses(e.Name()) && !slices.Contains(r.Params, e.Name())
		values = append(values, r.Pattern, r.Value)
	}
	if !isDefined || !isTaken {
		return e
	}
	name := exprtree.Fresh("u", values...)
	return exprtree.Named(e.Op(), name, body.Subst(map[string]node{e.Name(): exprtree.Sym(name)}), e.Arg(1), e.Arg(2)).At(e.Span())
}

// instantiate returns the value of a rule at its arguments. Placeholders stand for those until the
// value is expanded, so that Subst can rename each binder of the value that would capture one.
func (s *substituter) instantiate(r *Rule, arguments map[string]node, in scope) node {
	if !slices.Contains(s.Used, r) {
		s.Used = append(s.Used, r)
	}
	inner := in
	inner.open = append(slices.Clip(in.open), r)
	if len(r.Params) == 0 {
		return s.expand(r.Value, inner)
	}
	inner.params = map[string]node{}
	values := map[string]node{}
	for _, name := range r.Params {
		if argument, ok := arguments[name]; ok {
			s.placeholders++
			inner.params[name] = exprtree.Sym("\x00" + strconv.Itoa(s.placeholders))
			values[inner.params[name].Name()] = s.expand(argument, in)
		}
	}
	value := s.expand(r.Value, inner)
	if s.room < 0 {
		return value
	}
	if value = value.Subst(values); !fits(value, s.room) {
		s.room = -1
	}
	return value
}

// isAtOwnVariable reports whether e is a derivative or an indefinite integral as it is usually written, whose variable is no mere dummy.
func isAtOwnVariable(e node) bool {
	isLocal := e.Op() == exprtree.Diff || e.Op() == exprtree.Antiderivative
	return isLocal && e.Arg(len(e.Args())-1).Same(exprtree.Sym(e.Name()))
}
