// Package release holds the tests that pin what has been released, and nothing else: the values of the exported
// constants, the commands and flags, the exit codes, the JSON fields, the directives, the keys of a
// problem file, and the stamp on reports.
// The exported names and types are pinned by .ci/apidiff.
//
// The tests pin structure and not wording, and they allow additions. To run them on another build:
//
//	go test ./internal/release -binary /path/to/verify
package release
