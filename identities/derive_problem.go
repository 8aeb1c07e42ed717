package identities

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// published holds the problem that Derive solves, and each variant exactly as printed.
//
//go:embed published
var published embed.FS

// A Problem is a transform to invert. Only the published one has the fields after Transform.
type Problem struct {
	Frame     exprtree.Frame // names the symbols
	Transform *exprtree.Expr

	Integral *exprtree.Expr // the inverse, as the iterated integral of a density
	Density  string         // the name of that density
	Quantity string         // what the inverse measures
	Credit   string         // the source of the problem and its variants
	Scope    string         // what a verdict on them does not say
}

// A Variant is a formula that is said to be the inverse.
type Variant struct {
	Name    string
	Formula string // in LaTeX or in the plain syntax
	Credit  string // its source, if any
}

// problem reads the transform and the variants: the published ones, unless the transform is another.
func (o DeriveOptions) problem(ctx context.Context) (Problem, []Judgement, error) {
	var data struct {
		Credit, Scope, Quantity, Density, Transform, Integral string
		Time, Rate, Frequency, Parameter                      string
		Variants                                              []Variant
	}
	text, err := published.ReadFile("published/problem.json")
	if err == nil {
		err = json.Unmarshal(text, &data)
	}
	if err != nil {
		return Problem{}, nil, err
	}
	p := Problem{Frame: exprtree.Frame{Time: data.Time, Rate: data.Rate, Frequency: data.Frequency, Parameter: data.Parameter}}
	if o.Transform != "" {
		data.Transform, data.Variants = o.Transform, nil
	} else {
		p.Density, p.Quantity, p.Credit, p.Scope = data.Density, data.Quantity, data.Credit, data.Scope
		integral, err := Parse(ctx, data.Integral, Options{})
		if err != nil {
			return p, nil, err
		}
		p.Integral = integral.Formula
	}
	transform, err := Parse(ctx, data.Transform, Options{})
	if err != nil {
		return p, nil, fmt.Errorf("transform: %w", err)
	}
	if p.Transform = transform.Formula; p.Transform.Uses(data.Time) {
		return p, nil, fmt.Errorf("the transform %s holds %s; write it as a function of %s", p.Transform.String(), data.Time, data.Frequency)
	}
	for i, v := range data.Variants {
		if text, err = published.ReadFile("published/" + v.Name + ".tex"); err != nil {
			return p, nil, err
		}
		data.Variants[i].Formula = strings.TrimSpace(string(text))
	}
	variants, err := readVariants(ctx, append(data.Variants, o.Variants...))
	return p, variants, err
}

func readVariants(ctx context.Context, variants []Variant) ([]Judgement, error) {
	var read []Judgement
	for _, v := range variants {
		switch {
		case strings.TrimSpace(v.Name) == "":
			return nil, errors.New("a variant has no name")
		case slices.ContainsFunc(read, func(j Judgement) bool { return j.Name == v.Name }):
			return nil, fmt.Errorf("there is already a variant named %q", v.Name)
		}
		r, err := Parse(ctx, v.Formula, Options{})
		if err != nil {
			return nil, fmt.Errorf("variant %q: %w", v.Name, err)
		}
		read = append(read, Judgement{Variant: v, Reading: r.Formula, Notes: distinct(r.Notes, conventions(r.Formula))})
	}
	return read, nil
}

// Inverse returns the inverse transform, not worked out.
func (p Problem) Inverse() *exprtree.Expr {
	return exprtree.Named(exprtree.InverseLaplace, p.Frame.Frequency, p.Transform, exprtree.Sym(p.Frame.Time))
}

// Assumptions returns those under which variants are judged: P is an integer ≥ 1,
// λ > 0 and t > 0. An integral from 0 has its value at t = 0 too.
func (p Problem) Assumptions() Assumptions { return p.from(p.Integral != nil) }

// from returns the assumptions, with t = 0 allowed or not.
func (p Problem) from(zero bool) Assumptions {
	a, relation := p.parameters(), exprtree.Less
	if zero {
		relation = exprtree.LessEq
	}
	a.Conditions = append(a.Conditions, exprtree.New(relation, exprtree.Int(0), exprtree.Sym(p.Frame.Time)))
	return a
}

// parameters returns the assumptions on P and λ alone.
func (p Problem) parameters() Assumptions {
	return Assumptions{Integers: []string{p.Frame.Parameter}, Conditions: []*exprtree.Expr{
		exprtree.New(exprtree.LessEq, exprtree.Int(1), exprtree.Sym(p.Frame.Parameter)),
		exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(p.Frame.Rate)),
	}}
}

// equality claims that two functions of t are equal, with their δ terms at 0.
func (p Problem) equality(left, right *exprtree.Expr) Claim {
	return Claim{Left: left, Right: right, Assumptions: p.from(p.Integral != nil || left.Has(exprtree.Delta) || right.Has(exprtree.Delta))}
}

// against claims that a variant is the derived function. Where there are δ terms it is
// held against the inverse transform itself, so that a value of s can be the witness.
func (p Problem) against(inverse, derived, variant *exprtree.Expr) Claim {
	if derived.Has(exprtree.Delta) || variant.Has(exprtree.Delta) {
		return Claim{Left: inverse, Right: variant, Assumptions: p.parameters()}
	}
	return p.equality(derived, variant)
}

// Beyond returns those of a result's assumptions that are not the problem's own.
func (p Problem) Beyond(assumptions []string) []string {
	own := slices.Concat(listAssumptions(sorts.Domain(p.from(true)), nil), listAssumptions(sorts.Domain(p.from(false)), nil))
	return slices.DeleteFunc(slices.Clone(assumptions), func(a string) bool { return slices.Contains(own, a) })
}

// workOut returns the value of an inverse transform for t > 0, with any δ terms.
func (p Problem) workOut(ctx context.Context, inverse *exprtree.Expr) (Simplified, error) {
	found, err := p.parameters().Simplify(ctx, inverse)
	if err == nil && found.Formula.Has(exprtree.Cases) && !found.Formula.Has(exprtree.Delta) {
		return p.Assumptions().Simplify(ctx, inverse) // t = 0 needs no case of its own
	}
	return found, err
}
