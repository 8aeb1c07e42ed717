package limits

import (
	"context"
	"errors"
	"fmt"
)

// An Error is the refusal of something larger than a limit.
type Error struct {
	What  string // what is counted, such as "terms in a polynomial"
	Limit int
}

func (e *Error) Error() string {
	return fmt.Sprintf("past the limit of %d %s", e.Limit, e.What)
}

// ErrBudget reports that a Meter ran out.
var ErrBudget = errors.New("past the budget of work for one claim")

// Check returns an *Error if size is past limit. The size is a float64 so that
// an estimate cannot overflow.
func Check(size float64, limit int, what string) error {
	if size <= float64(limit) {
		return nil
	}
	return &Error{What: what, Limit: limit}
}

// A Meter counts work against a budget, and notices cancellation.
// It is not safe for concurrent use.
type Meter struct {
	ctx      context.Context
	left     int
	nextPoll int
}

// pollEvery is the work between two looks at the context.
const pollEvery = 4096

// NewMeter returns a meter with the given budget.
func NewMeter(ctx context.Context, budget int) *Meter {
	return &Meter{ctx: ctx, left: budget, nextPoll: budget}
}

// Spend records work that is about to be done. It returns ErrBudget, or the
// context's error, if that work must not start.
func (m *Meter) Spend(work int) error {
	m.left -= work
	if m.left < 0 {
		return ErrBudget
	}
	if m.left < m.nextPoll {
		if err := m.ctx.Err(); err != nil {
			return err
		}
		m.nextPoll = m.left - pollEvery
	}
	return nil
}

// Left returns the work that may still be done.
func (m *Meter) Left() int { return max(m.left, 0) }

// Reset gives the meter a new budget.
func (m *Meter) Reset(budget int) { m.left, m.nextPoll = budget, budget }
