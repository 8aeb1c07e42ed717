package function_test

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

var arbPoints = flag.Int("points", 60, "how many points of each function are held against Arb")

var background = context.Background()

// A point is a complex rational.
type point struct{ re, im poly.Rat }

func (p point) value(c *arith.Context) arith.Value {
	return c.Add(arith.Rat(p.re), c.Mul(arith.I(), arith.Rat(p.im)))
}

func ratio(p, q int) poly.Rat { return poly.Int(p).Quo(poly.Int(q)) }

// randomOrder is mostly an integer or half of one, where formulas degenerate.
func randomOrder(r *rand.Rand) point {
	switch r.IntN(10) {
	case 0:
		return point{ratio(r.IntN(65)-32, 8), ratio(r.IntN(33)-16, 4)}
	case 1:
		return point{re: poly.Int(r.IntN(60))}
	case 2:
		return point{re: poly.Int(r.IntN(7) - 3).Add(poly.Int(2).Pow(-r.IntN(60)))}
	case 3, 4:
		return point{re: ratio(r.IntN(41)-15, 7)}
	case 5, 6:
		return point{re: ratio(2*r.IntN(9)-7, 2)}
	}
	return point{re: poly.Int(r.IntN(9) - 3)}
}

// randomArgument is of any size, and often on or beside an axis, a small integer or the unit circle.
func randomArgument(r *rand.Rand) point {
	sign := func() poly.Rat { return poly.Int(1 - 2*r.IntN(2)) }
	tiny := func() poly.Rat { return sign().Mul(poly.Int(2).Pow(-3 - r.IntN(70))) }
	scale := poly.Int(2).Pow([]int{-20, -3, -1, 0, 0, 1, 1, 2, 3, 4, 5, 6, 8, 12}[r.IntN(14)])
	anywhere := func() poly.Rat { return ratio(r.IntN(2001)-1000, 997).Mul(scale) }
	switch r.IntN(12) {
	case 0:
		return point{anywhere(), tiny()}
	case 1:
		return point{im: anywhere()}
	case 2:
		return point{re: poly.Int(r.IntN(6) - 3).Add(tiny())}
	case 3:
		return point{poly.Int(r.IntN(5) - 2).Add(tiny()), tiny()}
	case 4:
		return point{re: ratio(r.IntN(17)-8, 2)}
	case 5:
		return point{ratio(300+r.IntN(500), 1000), sign().Mul(ratio(700+r.IntN(300), 1000))}
	case 6, 7, 8:
		return point{anywhere(), anywhere()}
	}
	return point{re: anywhere()}
}

// A trial is a function at a point.
type trial struct {
	f         *function.Function
	args      []point
	precision int
}

func (tr trial) String() string {
	text := fmt.Sprint(tr.precision, " ", tr.f.Name)
	for _, p := range tr.args {
		text += " " + p.re.String() + " " + p.im.String()
	}
	return text
}

func randomTrial(r *rand.Rand, f *function.Function) trial {
	tr := trial{f, make([]point, f.Arity), []int{arith.Machine, arith.Machine, 64, 128, 128, 300}[r.IntN(6)]}
	for trees := make([]node, f.Arity); f.Arity > 0; {
		for i := range tr.args {
			if tr.args[i] = randomOrder(r); i == f.Main() {
				tr.args[i] = randomArgument(r)
			}
			trees[i] = function.Formula("x + %i*y").With("x y", exprtree.Num(tr.args[i].re), exprtree.Num(tr.args[i].im))
		}
		if inDomain(f, trees) {
			break
		}
	}
	if f.Arity > 0 && f.Domain == nil && r.IntN(8) == 0 {
		tr.args[f.Main()] = nearZero(tr)
	}
	return tr
}

// nearZero moves the argument towards a real zero by the secant method, as far as that succeeds.
func nearZero(tr trial) point {
	const steps, farthest = 8, 300
	c, main := arith.New(limits.NewMeter(background, limits.Work/20), arith.Machine), tr.f.Main()
	at := func(x float64) float64 {
		args := tr.values(c)
		args[main] = c.Float(x)
		return tr.f.Enclose(c, args...).Float64()
	}
	x := tr.args[main].re.Float64()
	_ = arith.Try(func() { // where it fails, the last point is as good as any
		for range steps {
			y := at(x)
			next := x - y*1e-6/(at(x+1e-6)-y)
			if !(next > -farthest && next < farthest) {
				return
			}
			x = next
		}
	})
	return point{re: poly.FromBig(new(big.Rat).SetFloat64(x))}
}

func (tr trial) values(c *arith.Context) (args []arith.Value) {
	for _, p := range tr.args {
		args = append(args, p.value(c))
	}
	return args
}

// enclose returns the value at the point, or on a ball of the given relative radius that has the point off its middle.
func (tr trial) enclose(radius poly.Rat) (y arith.Value, err error) {
	c := arith.New(limits.NewMeter(background, limits.Work), tr.precision)
	c.Principal = true
	err = arith.Try(func() {
		args := tr.values(c)
		if main := tr.f.Main(); main >= 0 && !radius.IsZero() {
			offset := c.Mul(args[main], arith.Rat(radius))
			args[main] = c.Widen(c.Add(args[main], offset), c.Upper(offset))
		}
		y = tr.f.Enclose(c, args...)
	})
	return y, err
}

func python() string { return cmp.Or(os.Getenv("FLINT_PYTHON"), "python3") }

// askArb returns the line that the script prints for each trial.
func askArb(t *testing.T, trials []trial) []string {
	t.Helper()
	var input, complaints strings.Builder
	for _, tr := range trials {
		fmt.Fprintln(&input, tr)
	}
	cmd := exec.CommandContext(t.Context(), python(), "../../scripts/arb_values.py")
	cmd.Stdin, cmd.Stderr = strings.NewReader(input.String()), &complaints
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err, complaints.String())
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// arbBall reads a line of the script. It is false where Arb has no enclosure, or one that is out of our range.
func arbBall(c *arith.Context, line string) (ball arith.Value, ok bool) {
	fields := strings.Fields(line)
	number := func(i int) arith.Value {
		mantissa, _ := new(big.Rat).SetString(fields[2*i])
		exponent, err := strconv.Atoi(fields[2*i+1])
		if err != nil {
			arith.Fail(arith.ErrRange)
		}
		return c.Mul(arith.Rat(poly.FromBig(mantissa)), c.PowInt(arith.Int(2), exponent))
	}
	ok = line != "none" && arith.Try(func() {
		ball = c.Add(c.Widen(number(0), c.Upper(number(1))), c.Mul(arith.I(), c.Widen(number(2), c.Upper(number(3)))))
	}) == nil
	return ball, ok
}

// inArb lists the functions without Facts that Arb has too.
var inArb = strings.Fields("exp log sqrt sin cos tan cot sinh cosh tanh asin acos atan acot asec acsc asinh acosh atanh acoth " +
	"gamma gamma_upper gamma_lower erf erfc")

func TestEnclosuresAgreeWithArb(t *testing.T) {
	if exec.CommandContext(t.Context(), python(), "-c", "import flint").Run() != nil {
		t.Skip("python-flint is absent; FLINT_PYTHON may name a Python that has it")
	}
	for i, f := range function.All() {
		if !f.IsSpecial() && !slices.Contains(inArb, f.Name) {
			continue
		}
		t.Run(f.Name, func(t *testing.T) {
			r, trials := rand.New(rand.NewPCG(16, uint64(i))), make([]trial, *arbPoints)
			for j := range trials {
				trials[j] = randomTrial(r, f)
			}
			trials[0].precision = 700
			var compared, narrow, missing int
			for j, line := range askArb(t, trials) {
				switch isNarrow, err := compareWithArb(t, trials[j], line, poly.Int(2).Pow(-1-r.IntN(40))); {
				case err == nil:
					if compared++; isNarrow {
						narrow++
					}
				case !errors.Is(err, errNoPeer):
					missing++
				}
			}
			t.Logf("%d compared, %d of them narrow; %d more only Arb encloses", compared, narrow, missing)
			if compared < len(trials)/5 || narrow < compared*4/5 {
				t.Errorf("of %d points %d have an enclosure, and %d a narrow one", len(trials), compared, narrow)
			}
		})
	}
}

var errNoPeer = errors.New("the peer has no value")

// compareWithArb complains if an enclosure at the point, or on a ball around it, misses Arb's.
// It reports whether the first has most of its bits, and returns the error of an enclosure that is lacking.
func compareWithArb(t *testing.T, tr trial, line string, radius poly.Rat) (isNarrow bool, err error) {
	t.Helper()
	c := arith.New(limits.NewMeter(t.Context(), limits.Work), 2*tr.precision)
	want, ok := arbBall(c, line)
	if !ok {
		return false, errNoPeer
	}
	if around, err := tr.enclose(radius); err == nil && c.Sub(around, want).ExcludesZero() {
		t.Errorf("%v: within %v of it, %v ± %v misses %v", tr, radius, around.Complex128(), around.Radius().Float64(), want.Complex128())
	}
	got, err := tr.enclose(poly.Rat{})
	switch {
	case err != nil:
		t.Logf("%v: %v, where Arb has %v", tr, err, want.Complex128())
	case c.Sub(got, want).ExcludesZero():
		t.Errorf("%v: %v ± %v misses %v", tr, got.Complex128(), got.Radius().Float64(), want.Complex128())
	}
	isNarrow = !want.ExcludesZero() || got.Radius().Less(c.Upper(want).Shift(-tr.precision/2))
	if err == nil && !isNarrow {
		t.Logf("%v: wide, %v ± %v", tr, want.Complex128(), got.Radius().Float64())
	}
	return isNarrow, err
}
