package page

// The part of a derive report that lists the checks which were made beside the proof.

import (
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// evidence is what supports the proof without being part of it.
func (p *derivePages) evidence() []markup.Block {
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Evidence"}, markup.List{Items: p.confirmations()}}
	return slices.Concat(blocks, p.figure("overview", p.valuesPicture(p.Overview)), p.crossChecks(), p.stability())
}

func (p *derivePages) confirmations() (items []markup.Paragraph) {
	at := func(keep func(i int) bool) (phrase string, found bool) {
		values := wording.ValuesWhere(p.Derivation, keep)
		if !p.Parametric {
			return "", values != ""
		}
		return "at " + values + " ", values != ""
	}
	if where, found := at(func(i int) bool { return p.Derived[i].TransformedBack }); found {
		items = append(items, markup.Words(sentence(where+"the transform was inverted in exact arithmetic, and the result was checked against it")))
	}
	if where, found := at(func(i int) bool { return p.Derived[i].Reason == "" && !p.Derived[i].TransformedBack }); found {
		how := "the prover worked the inverse out in exact arithmetic"
		if p.FromDefinition {
			how = "the definition was worked out in exact arithmetic"
		}
		items = append(items, markup.Words(sentence(where+how)))
	}
	for _, phrase := range wording.OutOfReach(p.Derivation) {
		items = append(items, markup.Words(sentence(phrase)))
	}
	isJudgedAnyway := func(i int) bool {
		return p.Derived[i].Reason != "" && slices.ContainsFunc(p.Variants, func(v identities.Judgement) bool { return v.Cases[i].Verdict != identities.Undecided })
	}
	if where, found := at(isJudgedAnyway); found {
		items = append(items, markup.Words(sentence(where+"the function has no closed form here, so each formula was held against it as the problem gives it")))
	}
	if where, found := at(func(i int) bool { return p.Derived[i].Confirmed }); found && p.Parametric {
		items = append(items, markup.Words("The right formula was derived apart from that, with "+p.Frame.Parameter+" symbolic. It gives the same result "+strings.TrimSpace(where)+"."))
	}
	if p.Agreement != nil && p.Expectation != nil {
		items = append(items, markup.Words("That the transform is that of the definition is "+wording.Judgement(p.Derivation, *p.Agreement)+"."))
	} else if p.Agreement != nil {
		items = append(items, markup.Words("The definition was judged against the transform as any formula is, and is "+wording.Judgement(p.Derivation, *p.Agreement)+"."))
	}
	if link := p.linkToCases(separator(len(p.Variants), "The results are written out", "Each formula is compared with the right one")); link != nil {
		items = append(items, link)
	}
	if p.stepsLink != "" {
		items = append(items, markup.Paragraph{markup.Text("The prover's own way to each result is on record: "), markup.Link{Text: "its steps", Target: p.stepsLink}, markup.Text(".")})
	}
	return items
}
