package mutant

import (
	"slices"
	"testing"

	"example.org/verify/poly"
)

func TestOneMutantIsOnAtATime(t *testing.T) {
	defer Switch(None)
	for id, want := range map[int]int{None: 5, 1: -5, 2: 11, 3: 5} {
		Switch(id)
		if got := Neg(1, poly.Int(Int(2, 2, 1, 5))); !got.Is(want) {
			t.Errorf("under mutant %d the value is %v, want %d", id, got, want)
		}
		if got := Reached(); !slices.Equal(got, []int{1, 2}) || Reached() != nil {
			t.Errorf("the sites reached are %v, want 1 and 2, once", got)
		}
	}
}
