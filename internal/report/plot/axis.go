package plot

import (
	"math"
	"strconv"
	"strings"
)

// An axis runs between two multiples of a round step.
type axis struct{ lo, hi, step float64 }

// maxTicks bounds the steps that the data spans, and maxValue what is drawn to scale.
const (
	maxTicks = 5
	maxValue = 1e290
)

// newAxis returns the shortest axis over a range. A whole one steps by integers.
func newAxis(lo, hi float64, whole bool) axis {
	lo, hi = clamp(lo, -maxValue, maxValue), clamp(hi, -maxValue, maxValue)
	if !(hi-lo > max(1/maxValue, 1e-9*math.Abs(hi))) {
		if lo = min(lo, hi); math.IsNaN(lo) {
			lo = 0
		}
		pad := max(1, 1e-3*math.Abs(lo))
		lo, hi = lo-pad, lo+pad
	}
	unit := math.Pow10(int(math.Floor(math.Log10((hi - lo) / maxTicks))))
	step := 10 * unit
	for _, n := range []float64{5, 2, 1} {
		if n*unit*maxTicks >= hi-lo {
			step = n * unit
		}
	}
	if whole {
		step = max(step, 1)
	}
	return axis{math.Floor(lo/step) * step, math.Ceil(hi/step) * step, step}
}

func (a axis) ticks() (values []float64) {
	for n := math.Round(a.lo / a.step); n <= math.Round(a.hi/a.step); n++ {
		values = append(values, n*a.step)
	}
	return values
}

// label spells a tick, or the power of ten that it stands for.
func label(x float64, power bool) string {
	if x == 0 {
		x = 0 // not −0
	}
	text := strings.ReplaceAll(strconv.FormatFloat(x, 'g', 6, 64), "-", "−")
	if !power {
		return strings.NewReplacer("e+0", "e", "e+", "e", "e−0", "e−").Replace(text)
	}
	plain, raised := []rune("−0123456789"), []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
	for i, r := range plain {
		text = strings.ReplaceAll(text, string(r), string(raised[i]))
	}
	return "10" + text
}
