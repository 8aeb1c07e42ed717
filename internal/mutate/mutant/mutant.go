// Package mutant switches one mutant on at run time. Only the overlay that internal/mutate builds calls
// Neg and Int, so one build holds every mutant, and the product holds none.
package mutant

import (
	"os"
	"strconv"
	"sync/atomic"
)

// Variable names the environment variable that holds the number of the mutant that is on at the start.
const Variable = "VERIFY_MUTANT"

// None is the number of no mutant.
const None = 0

// Most bounds the numbers of the mutants.
const Most = 1 << 14

var (
	active, _ = strconv.Atoi(os.Getenv(Variable))
	reached   [Most]atomic.Bool
)

// Switch turns one mutant on, in place of any other. Nothing else may be running.
func Switch(id int) { active = id }

// Reached returns the mutants whose sites have run since the last call.
func Reached() (ids []int) {
	for id := range reached {
		if reached[id].Load() {
			reached[id].Store(false)
			ids = append(ids, id)
		}
	}
	return ids
}

func isOn(id int) bool {
	if !reached[id].Load() {
		reached[id].Store(true)
	}
	return id == active
}

// Neg returns x, or −x under the given mutant.
func Neg[T interface{ Neg() T }](id int, x T) T {
	if isOn(id) {
		return x.Neg()
	}
	return x
}

// Int returns n, or factor·n + shift under the given mutant.
func Int(id, factor, shift, n int) int {
	if isOn(id) {
		return factor*n + shift
	}
	return n
}
