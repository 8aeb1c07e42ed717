package tex

import (
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// prose gathers the words between formulas.
type prose struct {
	passage    document.Passage // the one whose words are being gathered
	words      []byte
	proseBytes int
}

// passageBytes is what a passage costs besides its text.
const passageBytes = 16

// Say records a passage at an offset, in the current section and scope. Its text is kept up to a limit.
func (r *Reader) Say(kind document.PassageKind, text string, source *document.Source, offset int) {
	r.endWords()
	r.keep(r.passageAt(kind, source, offset), text)
}

func (r *Reader) passageAt(kind document.PassageKind, source *document.Source, offset int) document.Passage {
	return document.Passage{Kind: kind, Next: len(r.doc.Formulas), Section: r.section, Scope: r.scope, Source: source, Offset: offset}
}

func (r *Reader) keep(p document.Passage, text string) {
	n := len(r.doc.Prose)
	isRepeatedEnd := p.Kind == document.ParagraphEnd && n > 0 && r.doc.Prose[n-1].Kind == p.Kind && r.doc.Prose[n-1].Next == p.Next
	if isRepeatedEnd || r.proseBytes > limits.ProseBytes || p.Kind == document.Words && strings.TrimSpace(text) == "" {
		return
	}
	if r.proseBytes += len(text) + passageBytes; r.proseBytes > limits.ProseBytes {
		r.remark(engine.Place{Source: p.Source, Start: int32(p.Offset)}, "the words from here on are not read, since there are too many; the formulas are")
		return
	}
	p.Text = text
	r.doc.Prose = append(r.doc.Prose, p)
}

// endWords ends the passage that is being gathered.
func (r *Reader) endWords() {
	if len(r.words) > 0 {
		r.keep(r.passage, string(r.words))
		r.words = r.words[:0]
	}
}

// isInProse reports whether text that is met now is set between formulas.
func (r *Reader) isInProse() bool {
	return r.formula == nil && !r.embedded && (r.inBody || !r.numbered) && r.file().kind == textFile && !r.top().silent
}

// write adds what a token prints to the words.
func (r *Reader) write(t engine.Token, text string) {
	if !r.isInProse() || len(r.words) > limits.ProseBytes {
		return
	}
	if p := &r.passage; p.Next != len(r.doc.Formulas) || p.Section != r.section || p.Scope != r.scope {
		r.endWords()
	}
	if len(r.words) == 0 {
		r.passage = r.passageAt(document.Words, t.Source, int(t.Start))
	}
	r.words = append(r.words, text...)
}

// mark records a passage that is no words.
func (r *Reader) mark(t engine.Token, kind document.PassageKind, text string) {
	if r.isInProse() {
		r.Say(kind, text, t.Source, int(t.Start))
	}
}

// proseCommands gives what a command does to the words. Any other parts two words, unless it is an accent.
var proseCommands = vocabulary.Table(
	"paragraph: par paragraph subparagraph caption medskip bigskip smallskip noindent", "qed: qed qedsymbol QED endproof",
	"reference: ref eqref cref Cref autoref thmref vref labelcref", "citation: cite citep citet",
	"nothing: relax protect c v u H r k ' ` ^ \" ~ = . - /", "letters: ss ae oe i o",
)

// commandInProse records what a command in the text adds to the words. It takes none of its arguments.
func (r *Reader) commandInProse(t engine.Token) {
	switch proseCommands(t.Text) {
	case "paragraph":
		r.mark(t, document.ParagraphEnd, "")
	case "qed":
		r.mark(t, document.ProofEnd, "")
	case "reference":
		for label := range strings.SplitSeq(engine.Spell(r.engine.PeekArgument()), ",") {
			r.mark(t, document.Reference, strings.TrimSpace(label))
		}
		r.muted = true
	case "citation":
		r.muted = true
	case "letters":
		r.write(t, t.Text)
	case "nothing":
	default:
		r.write(t, " ")
	}
}

// wordsBetweenRows records the argument of \intertext in the formula that it interrupts.
func (r *Reader) wordsBetweenRows(t engine.Token) {
	f, text := r.formula, r.engine.PeekArgument()
	at := int(f.locate(t).Start)
	var words strings.Builder
	for i, maths := 0, false; i < len(text); i++ {
		switch u := text[i]; {
		case u.Category == engine.MathShift:
			maths = !maths
			words.WriteString(" ")
		case isReference(u):
			label, rest := referenced(text[i:min(len(text), i+longestLabel)])
			f.Annotations = append(f.Annotations, document.Annotation{Offset: at, Label: label})
			if label != "" {
				i = min(len(text), i+longestLabel) - len(rest) - 1
			}
		case !maths && u.Category != engine.Escape:
			words.WriteString(u.Text)
		}
	}
	f.Annotations = append(f.Annotations, document.Annotation{Offset: at, Words: words.String()})
}

// longestLabel bounds the tokens of a label, or of what stands over a sign, which keeps the search for its end linear.
const longestLabel = 200

// annotations returns the references in the raw tokens of a formula, and what stands over and under its signs.
func annotations(raw []token.Token) (found []document.Annotation) {
	for i, t := range raw {
		if t.Kind != token.Command {
			continue
		}
		rest := raw[i+1 : min(len(raw), i+longestLabel)]
		switch {
		case proseCommands(t.Text) == "reference":
			label, _ := token.Argument(rest)
			found = append(found, document.Annotation{Offset: t.Span.Start, Label: token.Spell(label)})
		case t.Text == "overset" || t.Text == "stackrel" || t.Text == "underset":
			label, rest := token.Argument(rest)
			if sign, _ := token.Argument(rest); len(sign) == 1 {
				found = append(found, overSign(sign[0], label)...)
			}
		case t.Text == "xlongequal" || t.Text == "xrightarrow" || t.Text == "xRightarrow":
			label, _ := token.Argument(rest)
			found = append(found, overSign(t, label)...)
		}
	}
	return found
}

func overSign(sign token.Token, label []token.Token) []document.Annotation {
	found := []document.Annotation{{Offset: sign.Span.Start, Tokens: lexer.Clean(slices.Clone(label))}}
	if i := slices.IndexFunc(label, func(t token.Token) bool { return t.Kind == token.Command && proseCommands(t.Text) == "reference" }); i >= 0 {
		name, _ := token.Argument(label[i+1:])
		found[0].Label = token.Spell(name)
	}
	return found
}
