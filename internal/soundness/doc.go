// Package soundness holds the two random tests of the verdicts, and nothing else.
//
// One makes claims that are true by construction, and a slip in half of them. The other composes every function,
// binder and assumption freely. A naive evaluator judges each verdict. It shares no rule with the prover, nor with
// the evaluator that gives the second opinion. docs/testing.md has the method and the figures.
//
//	go test ./internal/soundness -v -timeout 1h -claims 20000 -free 20000
package soundness
