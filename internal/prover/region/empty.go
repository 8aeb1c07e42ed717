package region

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
)

// A caller may leave out a case because its conditions contradict each other, so that finding is checked like a result.

// checkEmpty halts with an internal error if the conditions, enclosed as they are written, hold at a point of small integers.
func (p *Problem) checkEmpty() {
	const work = 20_000
	ev := ball.NewEvaluator(limits.NewMeter(p.Ctx, work), ball.Options{Domain: p.Domain})
	fails := func(c *exprtree.Expr) bool {
		holds, err := ev.Holds(c)
		return err != nil || !holds
	}
	var hasPoint func(symbols []string) bool
	hasPoint = func(symbols []string) bool {
		if len(symbols) == 0 {
			return !slices.ContainsFunc(p.Conditions, fails)
		}
		return slices.ContainsFunc([]int{0, 1, -1, 2}, func(n int) bool {
			ev.Set(symbols[0], ball.Value{Value: arith.Int(n)})
			return arith.Try(func() { ev.Spend(1) }) == nil && hasPoint(symbols[1:])
		})
	}
	if hasPoint(exprtree.Free(p.Conditions...)) {
		panic(signal.Halt{Err: bug.Errorf("assumptions that were found to contradict each other hold at a point")})
	}
}
