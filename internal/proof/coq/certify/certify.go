// Package certify finds Coq proofs of propositions, as lemmas over the library.
//
// An equation is proved by rewriting. Each atom, such as (n+1)! or a sum, either is canonical or has a
// rule that replaces it; the rule is a lemma. Once only canonical atoms are left the sides are rational
// functions of them, and Coq's field compares those. The prover proposes the closed form of each sum and integral,
// and the lemma checks it, by telescoping or by differentiation. A rule that needs a sign that is not known
// asks for it, and the goal is split into cases.
//
// Coq is not run here. The package does each tactic's arithmetic beforehand, and so writes only proofs that Coq accepts.
// It is not trusted: a fault in it can cost a certificate, and can never make a false one.
package certify

import (
	"context"
	"errors"
	"fmt"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// ErrNoProof reports a proposition for which no proof was found.
var ErrNoProof = errors.New("no certificate")

// A certifier holds the work on one theorem.
type certifier struct {
	*form.Ring
	reals *form.Ring // the same variables, with none of them an integer, as lra sees them
	pool  *Pool
	tried int // lemmas

	variables  map[string]poly.Var // of each symbol and canonical atom, by its key
	atoms      map[poly.Var]*term.Term
	rules      map[string]rule     // by the hypotheses and the atom
	generators map[string]bool     // the irreducible sums, by their first index and summand
	units      map[string]poly.Rat // the whole number under each monomial that is a unit
}

// Run calls a function that translates or proves, and turns a signal into an error. That wraps ErrNoProof or is the context's.
func Run(ctx context.Context, f func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case signal.Unable:
			err = fmt.Errorf("%w: %s", ErrNoProof, r.Why)
		case signal.Halt:
			if err = ctx.Err(); err == nil {
				err = fmt.Errorf("%w: the proof is %s", ErrNoProof, r.Err.Error())
			}
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// Prove returns a lemma that states a proposition without free variables. It must be called under Run.
func (p *Pool) Prove(ctx context.Context, proposition *term.Term) (found *Lemma) {
	p.work(ctx, func(c *certifier) { found = c.prove(nil, proposition) })
	return found
}

// Implies reports whether a proof is found that a proposition follows from some hypotheses. It must be called under Run.
func (p *Pool) Implies(ctx context.Context, given []*term.Term, proposition *term.Term) (ok bool) {
	p.work(ctx, func(c *certifier) { ok = attempt(func() { c.prove(hypotheses{}.with(given...), proposition) }) })
	return ok
}

// work runs a search with a certifier of its own, and starts it again whenever the canonical atoms change.
func (p *Pool) work(ctx context.Context, search func(*certifier)) {
	c := &certifier{
		Ring: form.NewRing(ctx, limits.CertificateWork), reals: form.NewRing(ctx, limits.CertificateWork), pool: p,
		variables: map[string]poly.Var{}, atoms: map[poly.Var]*term.Term{form.Pi: term.New(term.Pi)},
		generators: map[string]bool{}, units: map[string]poly.Rat{},
	}
	c.variables[c.atoms[form.Pi].Key()] = form.Pi
	for again := true; again; {
		c.rules = map[string]rule{}
		_, again = signal.Catch[finerUnit](func() { search(c) })
	}
}

func unable(format string, about *term.Term) signal.Unable {
	return signal.Unable{Why: fmt.Sprintf(format, about.Formula())}
}

// attempt reports whether f came to its end. A question passes through.
func attempt(f func()) bool {
	_, failed := signal.Catch[signal.Unable](f)
	return !failed
}

// attemptWithoutCases is attempt, for which a question is a failure too.
func attemptWithoutCases(f func()) (ok bool) {
	signal.Catch[question](func() { ok = attempt(f) })
	return ok
}
