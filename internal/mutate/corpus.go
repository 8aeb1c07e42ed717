package main

import (
	"context"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/mutate/mutant"
)

// A probe is a claim to check, or a formula to simplify.
type probe struct {
	Text      string
	IsFormula bool
	Options   identities.Options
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

// run puts the probe to the prover. For a claim it also returns the sides.
func (p probe) run(ctx context.Context) (r result, sides []*exprtree.Expr) {
	var err error
	if p.IsFormula {
		var s identities.Simplified
		if s, err = identities.Simplify(ctx, p.Text, p.Options); err == nil {
			return result{simplified, s.Formula.String(), strings.Join(s.Assumptions, "; ")}, nil
		}
	} else {
		var c identities.Result
		if c, err = identities.Check(ctx, p.Text, p.Options); err == nil {
			if r.Outcome = c.Verdict.String(); c.Fault != identities.NoFault {
				r.Outcome = c.Fault.String()
			} else if c.Verdict == identities.Proved {
				r.Assumptions = strings.Join(c.Assumptions, "; ")
			}
			return r, []*exprtree.Expr{c.Left, c.Right}
		}
	}
	if errors.Is(err, bug.Err) {
		return result{Outcome: internalError}, nil
	}
	return result{Outcome: refused}, nil
}

// String writes a claim as a line of a file of claims, without its outcome.
func (p probe) String() string {
	facts := slices.Clone(p.Options.Assume)
	for _, definition := range p.Options.Let {
		facts = append(facts, "let "+definition)
	}
	return strings.TrimSuffix(p.Text+" | "+strings.Join(facts, "; "), " | ")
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
			p := probe{Text: fields[1]}
			for fact := range strings.SplitSeq(strings.Join(fields[2:], ""), "; ") {
				if definition, isLet := strings.CutPrefix(fact, "let "); isLet {
					p.Options.Let = append(p.Options.Let, definition)
				} else if fact != "" {
					p.Options.Assume = append(p.Options.Assume, fact)
				}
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
func survey(ctx context.Context, seed uint64) ([]probe, error) {
	probes, err := readClaims(os.DirFS("identities/testdata"))
	r, seen := rand.New(rand.NewPCG(seed, 1)), map[string]bool{}
	for i := 0; i < len(probes); i++ {
		var sides []*exprtree.Expr
		mutant.Reached()
		probes[i].Want, sides = probes[i].run(crosscheck.Off(ctx))
		if probes[i].Reaches = mutant.Reached(); sides == nil || sides[0] == nil {
			continue
		}
		for _, e := range []*exprtree.Expr{sides[0], neighbour(r, sides[0])} {
			p := probe{Text: e.String(), IsFormula: true, Options: identities.Options{Assume: probes[i].Options.Assume}}
			if !seen[p.String()] {
				seen[p.String()], probes = true, append(probes, p)
			}
		}
	}
	return probes, err
}
