package render

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/page"
	"example.org/verify/internal/syntax/typeset"
	"example.org/verify/internal/terminal"
)

// CheckText returns the verdict on a claim, or on a chain and each of its steps, for a terminal.
func CheckText(r identities.Result, notation Notation, style terminal.Style) string {
	var b strings.Builder
	verdict := func(prefix string, r identities.Result) {
		head := prefix + style.Verdict(r.Verdict)
		if headline := Headline(r); headline != "" {
			head += ": " + headline
		}
		lines := slices.Concat([]string{head, terminal.Clean("read as: " + reading(r).String())}, Evidence(r, notation))
		for _, line := range outline(r.Proof) {
			lines = append(lines, terminal.Clean(line))
		}
		b.WriteString(strings.Join(lines, "\n    ") + "\n")
	}
	if len(r.Steps) == 0 {
		verdict("", r)
		return b.String()
	}
	fmt.Fprintf(&b, "%s: %s\n", style.Verdict(r.Verdict), chainSummary(r))
	for i, step := range r.Steps {
		verdict(fmt.Sprintf("step %d: ", i+1), step)
	}
	return b.String()
}

func chainSummary(r identities.Result) string {
	if r.Verdict == identities.Proved {
		return fmt.Sprintf("all %d steps", len(r.Steps))
	}
	first := slices.IndexFunc(r.Steps, func(step identities.Result) bool { return step.Verdict == r.Verdict })
	return fmt.Sprintf("at step %d of %d", first+1, len(r.Steps))
}

// CheckPage is CheckText as a page.
func CheckPage(r identities.Result) page.Document {
	d := page.Document{Title: "The claim is " + r.Verdict.String()}
	if len(r.Steps) == 0 {
		d.Blocks = append([]page.Block{ClaimBlock(r)}, EvidenceBlocks(r)...)
		return d
	}
	d.Title = "The chain is " + r.Verdict.String() + ", " + chainSummary(r)
	for i, step := range r.Steps {
		d.Blocks = append(d.Blocks, page.Heading{Level: 2, Text: fmt.Sprintf("Step %d: %v", i+1, step.Verdict)}, ClaimBlock(step))
		d.Blocks = append(d.Blocks, EvidenceBlocks(step)...)
	}
	return d
}

// CheckJSON is the object that check prints.
type CheckJSON struct {
	Schema int `json:"schema"`
	ResultJSON
}

// SimplifyText returns the formula alone on the first line, and under it how the input was read.
func SimplifyText(s identities.Simplified) string {
	lines := append([]string{s.Formula.String(), "read as: " + s.Reading.String()}, Caveats(s.Assumptions, s.Notes)...)
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return strings.Join(lines, "\n    ") + "\n"
}

// SimplifyPage is SimplifyText as a page.
func SimplifyPage(s identities.Simplified) page.Document {
	return page.Document{Title: "Simplified", Blocks: append([]page.Block{
		page.Display{page.Formula(s.Reading), page.Text(" = "), page.Formula(s.Formula)}, page.Listing(typeset.LaTeX(s.Formula)),
	}, CaveatBlocks(s.Assumptions, s.Notes)...)}
}

// SimplifyJSON is the object that simplify prints.
type SimplifyJSON struct {
	Schema      int      `json:"schema"`
	Formula     string   `json:"formula"`
	LaTeX       string   `json:"latex"`
	Reading     string   `json:"reading"`
	Assumptions []string `json:"assumptions"`
	Notes       []string `json:"notes,omitempty"`
}

// NewSimplifyJSON returns the object for a result.
func NewSimplifyJSON(s identities.Simplified) SimplifyJSON {
	return SimplifyJSON{Schema, s.Formula.String(), typeset.LaTeX(s.Formula), s.Reading.String(), append([]string{}, s.Assumptions...), s.Notes}
}
