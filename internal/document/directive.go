package document

import "strings"

// A Verb is what a directive asks for.
type Verb uint8

// The verbs.
const (
	UnknownVerb Verb = iota
	Let              // a name has a value
	Assume           // a fact holds
	Skip             // a step is not to be judged
	Claim            // a step is meant as an identity, whatever it looks like
)

var verbs = map[string]Verb{"let": Let, "assume": Assume, "skip": Skip, "claim": Claim}

const directiveMark = "verify:"

// A Directive is a comment such as "% verify: assume s > 0".
type Directive struct {
	Place      Place
	Verb       Verb
	Text       string   // what follows the verb; for an unknown verb, all of it
	Section    *Section // it holds to the end of this
	From       int      // the index of the first formula that reaches its line or a later one
	Trailing   bool     // something stands before it on its line
	Everywhere bool     // it is from a context file, and has no place in the document
}

func parseDirective(comment string) (Directive, bool) {
	if len(comment) < len(directiveMark) || !strings.EqualFold(comment[:len(directiveMark)], directiveMark) {
		return Directive{}, false
	}
	text := strings.Join(strings.Fields(comment[len(directiveMark):]), " ")
	verb, rest, _ := strings.Cut(text, " ")
	d := Directive{Verb: verbs[strings.ToLower(strings.TrimRight(verb, ":,."))], Text: rest}
	if d.Verb == UnknownVerb {
		d.Text = text
	}
	return d, true
}

// comment records the directive, if it is one, that stands at an offset.
func (r *reader) comment(source *Source, at int, text string) {
	d, ok := parseDirective(strings.TrimLeft(text, "% \t\n"))
	if !ok {
		return
	}
	lineStart := strings.LastIndexByte(source.text[:at], '\n') + 1
	d.Place, d.Section, d.From = source.Place(at), r.section, len(r.doc.Formulas)
	d.Trailing = strings.TrimSpace(source.text[lineStart:at]) != ""
	for d.From > 0 && r.doc.Formulas[d.From-1].Source == source && r.doc.Formulas[d.From-1].Span.End >= lineStart {
		d.From--
	}
	r.doc.Directives = append(r.doc.Directives, d)
}
