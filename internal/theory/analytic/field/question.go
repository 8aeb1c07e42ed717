package field

import (
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
)

// IsNonzero reports whether the left side is 0 on a thin set of the continuous symbols at most, whatever the integers are.
func IsNonzero(p Problem) bool {
	return answer(p, true, false, func(f *field) bool { return f.isNonzero(f.cancelled(f.eval(p.Left, nil))) })
}

// AvoidsPoles reports whether the left side, which is a call of a function, has a value off such a set wherever its arguments have.
func AvoidsPoles(p Problem) bool {
	fn, _ := function.Of(p.Left)
	return answer(p, true, false, func(f *field) bool {
		args := f.evalAll(p.Left.Args(), nil)
		isKnown := fn.Domain == nil
		for _, condition := range fn.Domain {
			isKnown = isKnown || f.holds(condition, build.Named(fn.Params, args))
		}
		return isKnown && f.avoidsPoles(fn, args)
	})
}

// answer reports whether a goal is reached within the budget.
func answer(p Problem, asks, expands bool, goal func(*field) bool) (isReached bool) {
	defer func() {
		if r := recover(); r != nil && r != (exhausted{}) {
			panic(r)
		}
	}()
	_, isReached = newPlan(map[string]bool{}, asks, expands).settle(p, goal)
	return isReached
}
