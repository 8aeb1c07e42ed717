package region

import (
	"errors"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

func TestAContradictionIsChecked(t *testing.T) {
	square := exprtree.New(exprtree.Pow, exprtree.Sym("x"), exprtree.Int(2))
	for value, wantBug := range map[int]bool{1: true, -1: false} {
		p := NewProblem(t.Context(), sorts.Domain{Conditions: []*exprtree.Expr{exprtree.New(exprtree.Equal, square, exprtree.Int(value))}}, 0)
		func() {
			defer func() {
				if halt, _ := recover().(signal.Halt); errors.Is(halt.Err, bug.Err) != wantBug {
					t.Errorf("x² = %d: %v", value, halt.Err)
				}
			}()
			p.checkEmpty()
		}()
	}
}
