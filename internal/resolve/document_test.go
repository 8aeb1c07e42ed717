package resolve_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
)

// TestDocuments runs the files of testdata. Each has documents that start with "=== name", and after each of those,
// questions: "? query | argument | … -> answer". A place is named by the text with which it starts.
func TestDocuments(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(files) == 0 {
		t.Fatal("no test data", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range strings.Split(string(data), "\n=== ")[1:] {
			name, body, _ := strings.Cut(part, "\n")
			t.Run(name, func(t *testing.T) {
				questions := strings.Split(body, "\n? ")
				if len(questions) < 2 {
					t.Fatal("nothing is asked")
				}
				d := readDocument(t, name, questions[0])
				for _, q := range questions[1:] {
					q, want, _ := strings.Cut(q, " ->")
					if got := d.answer(strings.Split(q, " | ")); got != strings.TrimSpace(want) {
						t.Errorf("%s: got %q, want %q", q, got, strings.TrimSpace(want))
					}
				}
			})
		}
	}
}

type testDocument struct {
	*resolve.Info
	t   *testing.T
	doc *document.Document
}

func readDocument(t *testing.T, name, text string) testDocument {
	t.Helper()
	doc, err := load.Read(name, strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	return testDocument{resolve.New(doc), t, doc}
}

// at returns the position of the first relation in a text that the document has once, or else of the text itself.
func (d testDocument) at(text string) resolve.Pos {
	source := d.doc.Formulas[0].Source.Text()
	if strings.Count(source, text) != 1 {
		d.t.Fatalf("%q does not stand once in the document", text)
	}
	offset := strings.Index(source, text)
	for i, f := range d.doc.Formulas {
		for _, t := range f.Tokens {
			if t.IsRelation() && offset <= t.Span.Start && t.Span.Start < offset+len(text) {
				return resolve.Pos{Formula: i, Offset: t.Span.Start}
			}
		}
	}
	for i, f := range d.doc.Formulas {
		if f.Span.Start <= offset && offset < f.Span.End {
			return resolve.Pos{Formula: i, Offset: offset}
		}
	}
	d.t.Fatalf("%q is in no formula", text)
	return resolve.Pos{}
}

func (d testDocument) answer(q []string) string {
	switch q[0] {
	case "cue":
		return d.Cue(d.at(q[1])).String()
	case "reach":
		return d.Reach(d.at(q[1]), d.at(q[2]), q[3:]...).String()
	case "symbol":
		return d.Symbol(q[1], d.at(q[2])).String()
	case "quantified":
		return fmt.Sprint(d.Quantified(q[1], d.at(q[2])))
	case "hints":
		return fmt.Sprint(len(d.Hints(d.at(q[1]))))
	case "arithmetic":
		if s := d.Arithmetic(d.at(q[1])); s.Kind != resolve.Ordinary {
			return s.String()
		}
		return ""
	case "proves":
		proof := d.ScopeAt(d.at(q[1])).Enclosing(resolve.Proof)
		return fmt.Sprint(proof != nil && proof.Of.Contains(d.ScopeAt(d.at(q[2]))))
	case "hypotheses":
		var inForce []string
		for _, h := range d.Hypotheses(d.at(q[1]), q[2:]) {
			if h.Reach.InForce() {
				inForce = append(inForce, h.Relation.String())
			}
		}
		return strings.Join(inForce, "; ")
	case "parametrizations":
		var all string
		for _, other := range d.OtherParametrizations(d.at(q[1]), resolve.Suggested, nil, parse(d.t, q[2])) {
			all += fmt.Sprint(other.Hypotheses())
		}
		return all
	case "domain":
		return strings.Join(sorts.Strings(d.DomainAt(d.at(q[1]), resolve.Suggested, nil, parse(d.t, q[2])).Hypotheses()), "; ")
	}
	d.t.Fatalf("no such query: %q", q[0])
	return ""
}
