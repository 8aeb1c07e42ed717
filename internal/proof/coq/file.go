// Package coq writes certificates: files that the Coq proof assistant checks with no help from this module.
//
// A file has the definitions, then one module with the library and all steps, and then the theorems. Since nothing
// of the module is imported, a reviewer reads the definitions and the theorems, and leaves the rest to coqc.
package coq

import (
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/proof/coq/certify"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/version"
)

// ErrNoCertificate reports a result outside the class that is certified. Its verdict stands.
var ErrNoCertificate = certify.ErrNoProof

//go:embed library/*.v
var library embed.FS

// A File is a certificate that is being put together. Its zero value has no theorem.
type File struct {
	pool    certify.Pool
	entries []entry
	names   []string // that were reserved

	Inputs  []digest.Input // what it was made from
	Missing []string       // what has no theorem, each with the reason
}

// An entry is a comment, and then a definition, a theorem or an example.
type entry struct {
	comment string
	kind    keyword
	name    string
	text    string           // from after the name to before the proof
	proof   string           // a term, with %s for each lemma
	lemmas  []*certify.Lemma // of the module
}

type keyword string

const (
	definition keyword = "Definition"
	theorem    keyword = "Theorem"
	example    keyword = "Example"
)

// Empty reports whether the file has no theorem.
func (f *File) Empty() bool {
	return !slices.ContainsFunc(f.entries, func(e entry) bool { return e.kind == theorem })
}

// reserve returns an identifier made from the wanted name, which it has not returned before.
func (f *File) reserve(wanted string) string {
	stem := strings.Join(strings.FieldsFunc(wanted, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
	name := stem
	for n := 2; slices.Contains(f.names, name); n++ {
		name = stem + "_" + strconv.Itoa(n)
	}
	f.names = append(f.names, name)
	return name
}

// add appends entries, and returns the name of the last. One whose name is taken gets primes.
func (f *File) add(entries ...entry) (name string) {
	for _, e := range entries {
		for slices.ContainsFunc(f.entries, func(old entry) bool { return old.name == e.name }) {
			e.name += "'"
		}
		name, f.entries = e.name, append(f.entries, e)
	}
	return name
}

// stating returns a theorem that one lemma proves as it stands, or once its definitions are unfolded.
func stating(kind keyword, name, comment string, statement *term.Term, proof *certify.Lemma) entry {
	return entry{comment, kind, name, ":\n" + statement.Layout(), "%s", []*certify.Lemma{proof}}
}

const preface = `A certificate, written by verify %s. To check it, run coqc on this file. That needs Coq 8.16 and Coquelicot 3.2,
which Debian packages as coq and libcoq-coquelicot.

Read the definitions at the top and the theorems at the end. Coq checks all that lies between,
and then lists the axioms on which the theorems rest.`

// Bytes returns the text of the file.
func (f *File) Bytes() []byte {
	var roots []*certify.Lemma
	for _, e := range f.entries {
		roots = append(roots, e.lemmas...)
	}
	steps, names := certify.Write(roots...)
	opening := fmt.Sprintf(preface, version.Number)
	for _, in := range f.Inputs {
		opening += fmt.Sprintf("\n\nMade from %s, SHA-256 %s.", filepath.Base(in.Name), in.SHA256)
	}
	parts := []string{comment(opening), part("definitions"), "Module Proofs.", "(** * The library, which is the same in every certificate *)"}
	for _, name := range []string{"algebra", "calculus", "growth", "series", "enclosure"} {
		parts = append(parts, part(name))
	}
	parts = append(parts, "(** * Steps *)")
	for _, step := range steps {
		parts = append(parts, wrap(step, "  "))
	}
	parts = append(parts, "End Proofs.", "(** * Theorems *)")
	var theorems []string
	for _, e := range f.entries {
		if parts = append(parts, e.source(names)); e.kind == theorem {
			theorems = append(theorems, e.name)
		}
	}
	for _, missing := range f.Missing {
		parts = append(parts, comment(missing))
	}
	return []byte(strings.Join(append(parts, printAssumptions(theorems)), "\n\n") + "\n")
}

// printAssumptions asks for the axioms of all theorems at once, since each such command takes Coq about a second.
func printAssumptions(theorems []string) string {
	if len(theorems) == 1 {
		return "Print Assumptions " + theorems[0] + "."
	}
	return wrap("Definition all_theorems := ("+strings.Join(theorems, ", ")+").", "  ") + "\nPrint Assumptions all_theorems."
}

func part(name string) string {
	text, err := library.ReadFile("library/" + name + ".v")
	if err != nil {
		panic(err)
	}
	return strings.TrimSpace(string(text))
}

func (e entry) source(names map[*certify.Lemma]string) string {
	var lines []string
	if e.comment != "" {
		lines = append(lines, comment(e.comment))
	}
	lines = append(lines, wrap(fmt.Sprintf("%s %s %s.", e.kind, e.name, e.text), "    "))
	if proof := e.proof; proof != "" {
		for _, l := range e.lemmas {
			proof = strings.Replace(proof, "%s", "Proofs."+names[l], 1)
		}
		lines = append(lines, wrap("Proof. exact "+proof+". Qed.", "  "))
	}
	return strings.Join(lines, "\n")
}
