package entry

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
)

// A Finding is what a search found.
type Finding struct {
	Agreed  int      // the points at which the assumptions hold, and the sides have one value
	Witness *Witness // one at which they differ
	Cause   error    // why the last of the other points gave nothing
}

// A Witness is a point at which two sides differ.
type Witness struct {
	At          []exprtree.Definition
	Left, Right [][]*exprtree.Expr
	IsOblong    bool // the sides agreed wherever all unknown sizes were equal
}

// pointsPerAgreement bounds the points that are drawn for each at which the sides are to be compared.
const pointsPerAgreement = 12

// Search compares the sides at so many points that meet the assumptions. The first have the sizes 2 and 3 and
// the smallest entries, and in later ones the sizes differ. The points are the same on every run.
func Search(ctx context.Context, meter *limits.Meter, c *term.Claim, points int) (found Finding) {
	for n := 0; n < points*pointsPerAgreement && found.Agreed < points; n++ {
		p := &point{arithmetic: &arithmetic{meter: meter}, claim: c, random: rand.New(rand.NewPCG(uint64(n), 1)), cells: map[string]*cell{}}
		isOblong := p.chooseSizes(found.Agreed, n)
		err := limits.Attempt(func() { found.Witness = p.compare(ctx) })
		switch {
		case found.Witness != nil:
			found.Witness.IsOblong = isOblong && found.Agreed > 0
			return found
		case err == nil:
			found.Agreed++
		case !errors.Is(err, errOutside) || found.Cause == nil:
			found.Cause = err
		}
		if ctx.Err() != nil || meter.Left() == 0 {
			break
		}
	}
	return found
}

// chooseSizes sets the unknown sizes and the spread of a point, and reports whether the sizes differ.
func (p *point) chooseSizes(agreed, drawn int) (differ bool) {
	const squarePoints = 3
	p.lengths, p.spread = map[*term.Size]int{}, min(2+agreed/2+drawn%pointsPerAgreement/6, 5)
	isSquare := agreed < squarePoints && drawn%pointsPerAgreement < pointsPerAgreement/2
	for _, size := range p.claim.Unknowns {
		if p.lengths[size] = 2 + p.random.IntN(2+agreed/6); isSquare {
			p.lengths[size] = 2 + max(agreed/2, drawn/pointsPerAgreement%2)
		}
		differ = differ || p.lengths[size] != p.lengths[p.claim.Unknowns[0]]
	}
	return differ
}

var errOutside = errors.New("no point was found at which the assumptions hold")

// compare returns the point as a witness if the sides differ there, and nil if they agree.
func (p *point) compare(ctx context.Context) *Witness {
	p.solve()
	p.partial = nil
	ev := newEvaluator(p.arithmetic, p)
	for _, r := range p.claim.Relations {
		if !p.holds(ctx, r.Op, ev.evaluate(r.Left), ev.evaluate(r.Right)) {
			limits.Abandon(errOutside)
		}
	}
	left, right := ev.evaluate(p.claim.Left), ev.evaluate(p.claim.Right)
	for _, e := range p.partial {
		if len(exprtree.Free(e)) == 0 && !ball.Exists(ctx, p.meter, e) {
			fail(ErrUndefined, "a function is taken outside its domain")
		}
	}
	if !p.holds(ctx, exprtree.NotEqual, left, right) {
		return nil
	}
	return &Witness{At: p.definitions(), Left: left.formulas(), Right: right.formulas()}
}

// holds reports whether a relation surely holds. So an equation fails where its sides are not rational.
func (p *point) holds(ctx context.Context, op exprtree.Op, left, right grid) bool {
	gap := p.difference(right, left)
	switch op {
	case exprtree.Equal:
		return !slices.ContainsFunc(gap.entries(), func(v value) bool { return !v.is(0) })
	case exprtree.NotEqual:
		return slices.ContainsFunc(gap.entries(), func(v value) bool { return p.sign(ctx, v) != 0 })
	}
	return p.sign(ctx, gap[0][0]) > 0 || op == exprtree.LessEq && gap[0][0].is(0)
}

// sign returns that of a constant, or 0 if no enclosure tells it from 0.
func (p *point) sign(ctx context.Context, v value) int {
	if v.formula == nil {
		return v.rat.Sign()
	}
	p.spend(v.nodes)
	sign, err := ball.Sign(ctx, p.meter, v.formula)
	switch {
	case errors.Is(err, ball.ErrDomain):
		fail(ErrUndefined, "a function is taken outside its domain")
	case err != nil && !errors.Is(err, ball.ErrUnresolved):
		limits.Abandon(err)
	}
	return sign
}
