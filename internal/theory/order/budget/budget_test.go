package budget

import "testing"

func TestAnAttemptSpendsOnlyItsShare(t *testing.T) {
	b := New(t.Context(), 100)
	spent := 0
	if b.Try(4, func() bool {
		for {
			b.Spend(10)
			spent += 10
		}
	}) {
		t.Error("an attempt that ran out succeeded")
	}
	if spent != 20 || b.Meter.Left() != 80 {
		t.Errorf("it spent %d, and %d is left", spent, b.Meter.Left())
	}
}

func TestOtherPanicsPass(t *testing.T) {
	defer func() {
		if r := recover(); r != "bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	New(t.Context(), 100).Try(1, func() bool { panic("bug") })
}
