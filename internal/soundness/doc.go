// Package soundness holds the random test of the verdicts, and nothing else.
//
// It makes claims that are true by construction, mutates half of them, and has
// each verdict judged by a naive evaluator. That evaluator shares no code with
// the prover: it even reads its formulas with Go's own parser.
//
//	go test ./internal/soundness -v -timeout 1h -claims 20000
package soundness
