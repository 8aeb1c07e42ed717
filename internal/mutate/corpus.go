package main

import (
	"context"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/mutate/mutant"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/series"
)

// A probe is a claim to decide, or a formula to simplify.
type probe struct {
	Text      string
	IsFormula bool
	Facts     []string
	File      string // of claims, if it is from one
	Want      result // of the prover as it is
	Reaches   []int  // the mutations whose sites it runs
}

// A result is what the prover makes of a probe.
type result struct {
	Outcome     string // a verdict, a fault, or one of the constants below
	Formula     string // if it is simplified
	Assumptions string
}

const (
	simplified    = "simplified"
	refused       = "refused"
	failedCheck   = "failed check" // of one of the prover's own results
	internalError = "internal error"
)

var (
	proved  = identities.Proved.String()
	refuted = identities.Refuted.String()
)

// isFalse reports whether a claim with this result must not be proved.
func (r result) isFalse() bool {
	return r.Outcome == refuted || r.Outcome == identities.Undefined.String() || r.Outcome == identities.Diverges.String()
}

// isOutOfReach reports whether the prover gave up, for whatever reason.
func (r result) isOutOfReach() bool {
	return r.Outcome == identities.Undecided.String() || r.Outcome == refused || r.Outcome == failedCheck
}

// differs reports whether a user would see another result.
func (r result) differs(other result) bool {
	return r != other && !(r.isOutOfReach() && other.isOutOfReach())
}

// read returns the formula or the sides of a probe, and its domain.
func (p probe) read() (sides []*exprtree.Expr, d sorts.Domain, err error) {
	opts := parser.Options{Functions: map[string]bool{}}
	for _, text := range p.Facts {
		if name, ok := strings.CutSuffix(text, " function"); ok {
			opts.Functions[name] = true
		}
		fact, err := parser.ParseFact(text, opts)
		if err != nil {
			return nil, d, err
		}
		d = d.With(fact...)
	}
	if p.IsFormula {
		formula, err := parser.Parse(p.Text, opts)
		return []*exprtree.Expr{formula.Expr}, d, err
	}
	chain, err := parser.ParseChain(p.Text, opts)
	if err != nil {
		return nil, d, err
	}
	return chain.Expr.Args(), d, nil
}

// shortBudget keeps a mutant that loses its way from taking all the time.
const shortBudget = 150_000

// alone puts the probe to the prover with a mutant on, and the second opinion off.
func (p probe) alone(ctx context.Context, id int) result {
	return p.run(crosscheck.Off(ctx), id, shortBudget)
}

// run puts the probe to the prover with a mutant on. A budget of 0 is the usual one.
func (p probe) run(ctx context.Context, id, budget int) result {
	mutant.Switch(id)
	defer mutant.Switch(mutant.None)
	sides, d, err := p.read()
	if err != nil {
		return result{Outcome: refused}
	}
	if p.IsFormula {
		d = d.WithDefaults(d.Defaults(sides...))
		s, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: budget}.Simplify(ctx, sides[0])
		if err != nil {
			return failure(err)
		}
		return result{Outcome: simplified, Formula: s.Formula.String()}
	}
	r, err := identities.Claim{Left: sides[0], Right: sides[1], Assumptions: identities.Assumptions(d), Budget: budget}.Decide(ctx)
	switch {
	case err != nil:
		return failure(err)
	case r.Fault != identities.NoFault:
		return result{Outcome: r.Fault.String()}
	case r.Verdict == identities.Proved:
		return result{Outcome: proved, Assumptions: strings.Join(r.Assumptions, "; ")}
	case strings.Contains(r.Reason, scope.FailedCheck.Why):
		return result{Outcome: failedCheck}
	}
	return result{Outcome: r.Verdict.String()}
}

func failure(err error) result {
	switch {
	case errors.Is(err, bug.Err):
		return result{Outcome: internalError}
	case strings.Contains(err.Error(), scope.FailedCheck.Why):
		return result{Outcome: failedCheck}
	}
	return result{Outcome: refused}
}

// String writes a claim as a line of a file of claims, without its outcome.
func (p probe) String() string {
	return strings.TrimSuffix(p.Text+" | "+strings.Join(p.Facts, "; "), " | ")
}

// readClaims returns those of every file of claims in a folder.
func readClaims(folder fs.FS) (claims []probe, err error) {
	err = fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".claims" {
			return err
		}
		data, err := fs.ReadFile(folder, name)
		for line := range strings.Lines(string(data)) {
			fields := strings.Split(strings.TrimSpace(line), " | ")
			if len(fields) < 2 || strings.HasPrefix(line, "#") {
				continue
			}
			p := probe{Text: fields[1], File: name}
			if len(fields) > 2 {
				p.Facts = strings.Split(fields[2], "; ")
			}
			claims = append(claims, p)
		}
		return err
	})
	return claims, err
}

// neighbour returns a formula with one of its small whole numbers raised by 1 or 2, which the tests are not likely to hold.
func neighbour(r *rand.Rand, e *exprtree.Expr) *exprtree.Expr {
	var numbers []*exprtree.Expr
	for n := range e.All() {
		if x, _ := n.Rat(); n.Op() == exprtree.Number && x.IsInt() && x.Bits() < 8 {
			numbers = append(numbers, n)
		}
	}
	if len(numbers) == 0 {
		return e
	}
	chosen := numbers[r.IntN(len(numbers))]
	x, _ := chosen.Rat()
	old, _ := x.Int()
	var replace func(*exprtree.Expr) *exprtree.Expr
	replace = func(n *exprtree.Expr) *exprtree.Expr {
		if n == chosen {
			return exprtree.Int(old + 1 + r.IntN(2))
		}
		return n.Map(replace)
	}
	return replace(e)
}

// survey runs the project's claims, their left sides, and a neighbour of each such side, with no mutant on.
// It leaves out the claims that need a definition, or cannot be read.
func survey(ctx context.Context, seed uint64) (probes []probe, err error) {
	claims, err := readClaims(os.DirFS("identities/testdata"))
	r, seen := rand.New(rand.NewPCG(seed, 1)), map[string]bool{}
	for _, claim := range claims {
		sides, _, err := claim.read()
		if err != nil {
			continue
		}
		left := probe{Text: sides[0].String(), IsFormula: true, Facts: claim.Facts}
		near := probe{Text: neighbour(r, sides[0]).String(), IsFormula: true, Facts: claim.Facts}
		for _, p := range []probe{claim, left, near} {
			if !seen[p.String()] {
				p.Want = p.alone(ctx, mutant.None)
				p.Reaches = mutant.Reached()
				seen[p.String()], probes = true, append(probes, p)
			}
		}
	}
	return probes, err
}
