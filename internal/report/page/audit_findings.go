package page

import (
	"fmt"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// opening says what is wrong, with a row for each slip.
func (p auditPage) opening() []markup.Block {
	slips, _ := p.Tally()
	totals := sentence("in all, " + wording.Totals(p.reports))
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "What is wrong"}}
	switch failures := slips.Refuted + slips.Faults; {
	case failures > 0:
		blocks = append(blocks, markup.Paragraph{markup.Strong(fmt.Sprintf("Steps that fail: %d.", failures)), markup.Text(" " + totals)})
	case audit.Summarize(p.reports...).Lost > 0:
		blocks = append(blocks, markup.Paragraph{markup.Strong("Not all of the text was read."), markup.Text(" In the rest, no step is refuted. " + totals)})
	default:
		blocks = append(blocks, markup.Words("No step is refuted. "+totals))
	}
	table := func(last string) markup.Table { return markup.Table{Head: markup.Row("Step", "Where", last)} }
	lasting, rest, suspects := table("What is wrong"), table("What it does"), table("Why")
	for _, s := range p.Slips {
		in, what := &rest, gist(wording.Advised(s))
		switch {
		case !s.Failed():
			if in = &suspects; len(s.Repairs) == 0 {
				what = nil
			}
			what = preceded(s.Suspect, what)
		case s.Reaches:
			in = &lasting
		case s.Fault != identities.NoFault:
			what = markup.Words(sentence(s.Reason))
		default:
			what = preceded(wording.Effect(s), what)
		}
		for _, undoer := range p.Undoers[s] {
			what = append(what, markup.Text(" It is undone at "+p.line(undoer)+"."))
		}
		in.Rows = append(in.Rows, []markup.Paragraph{{p.link(s)}, markup.Words(wording.Where(s, p.chainOf[s])), what})
	}
	introductions := []string{
		"These errors reach the final result of their chain:",
		"These steps fail too, but no error of theirs is known to reach a final result:",
		"These steps are suspect. Each is probably a mistake, though the document may excuse it:",
	}
	for i, t := range []markup.Table{lasting, rest, suspects} {
		if len(t.Rows) > 0 {
			blocks = append(blocks, markup.Words(introductions[i]), t)
		}
	}
	return blocks
}

// preceded puts a phrase, as a sentence, before a paragraph.
func preceded(phrase string, rest markup.Paragraph) markup.Paragraph {
	switch {
	case phrase == "":
		return rest
	case len(rest) == 0:
		return markup.Words(sentence(phrase))
	}
	return append(markup.Words(sentence(phrase)+" "), rest...)
}

// gist says in a line what is wrong with a refuted step: its repair, or else its residual.
func gist(s identities.Result) (line markup.Paragraph) {
	if len(s.Repairs) == 0 && (s.Residual == nil || len(s.Residual.String()) > wording.LongValue) {
		return markup.Words("It fails at the witness.")
	} else if len(s.Repairs) == 0 {
		return markup.Paragraph{markup.Text("The right side is off by "), markup.Formula(s.Residual), markup.Text(".")}
	}
	for i, edit := range s.Repairs[0].Edits {
		line = append(line, markup.Text(separator(i, "To mend it, ", ", and ")+edit.Action+" "), markup.Formula(edit.Before))
		if edit.After != nil {
			line = append(line, markup.Text(", giving "), markup.Formula(edit.After))
		}
	}
	return append(line, markup.Text("."))
}

// findings shows each slip with its evidence. A step that only undoes it is folded away under it.
func (p auditPage) findings() (blocks []markup.Block) {
	if len(p.Slips) > 0 {
		blocks = append(blocks, markup.Heading{Level: 2, Text: "Findings"})
	}
	for _, s := range p.Slips {
		body := append([]markup.Block{markup.Heading{Level: 3, Text: strings.Replace(p.line(s), "line ", "Line ", 1), Anchor: p.anchors[s]}}, p.finding(s)...)
		for _, undoer := range p.Undoers[s] {
			body = append(body, markup.Details{Summary: "The step that undoes it, at " + p.line(undoer), Blocks: p.finding(undoer)})
		}
		blocks = append(blocks, markup.Judged{Verdict: s.Verdict, Blocks: body})
	}
	return blocks
}

// badge returns the verdict of a step, and says if it is suspect.
func badge(s *audit.Step) markup.Paragraph {
	if label := wording.Label(s); label != s.Verdict.String() {
		return markup.Paragraph{markup.Badge(s.Verdict), markup.Text(" "), markup.Strong("(" + label + ")")}
	}
	return markup.Paragraph{markup.Badge(s.Verdict)}
}

func (p auditPage) finding(s *audit.Step) []markup.Block {
	head := badge(s)
	if s.Fault != identities.NoFault {
		head = append(head, markup.Text(" "), markup.Strong("Fault: "+s.Fault.String()+"."))
	}
	if where := wording.Where(s, p.chainOf[s]); where != "" {
		head = append(head, markup.Text(" In "+where+", "+wording.Span(s)+"."))
	} else {
		head = append(head, markup.Text(" "+sentence(wording.Span(s))))
	}
	if effect := wording.Effect(s); effect != "" {
		head = append(head, markup.Text(" "+sentence(effect)))
	}
	advised, blocks := wording.Advised(s), []markup.Block{head}
	if marked := faulty(advised.Repairs); s.Left != nil && s.Right != nil {
		blocks = append(blocks, markup.Display{markup.Formula(s.Left, marked...)}, markup.Display{markup.Text(advised.Relation.Mark() + " "), markup.Formula(s.Right, marked...)})
	}
	return append(blocks, evidenceBlocks(advised)...)
}
