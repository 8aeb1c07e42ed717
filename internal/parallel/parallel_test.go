package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"
)

func TestEachJobRunsOnce(t *testing.T) {
	for _, n := range []int{0, 1, 1000} {
		runs := make([]int, n)
		err := Do(t.Context(), n, func(i int) error { runs[i]++; return nil })
		if err != nil || slices.ContainsFunc(runs, func(r int) bool { return r != 1 }) {
			t.Errorf("%d jobs: runs %v, error %v", n, runs, err)
		}
	}
}

func TestTheFirstFailureInOrderWins(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	later := make(chan struct{})
	err := Do(t.Context(), 2, func(i int) error {
		if i == 0 {
			<-later
		} else {
			defer close(later)
		}
		return fmt.Errorf("job %d", i)
	})
	if err == nil || err.Error() != "job 0" {
		t.Errorf("error %v", err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if err := Do(ctx, 1<<30, func(int) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if r := recover(); r != "broken" {
			t.Errorf("recovered %v", r)
		}
	}()
	t.Error("returned", Do(t.Context(), 50, func(int) error { panic("broken") }))
}
