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

// ParseDirective reads the text of a comment, if that is a directive.
func ParseDirective(comment string) (Directive, bool) {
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

// ParseContextLine reads a line of a context file, where a directive needs no "% verify:".
func ParseContextLine(line string) (Directive, bool) {
	text := strings.TrimSuffix(strings.TrimSpace(line), "-->")
	if verb, _, _ := strings.Cut(text, " "); verbs[verb] != UnknownVerb {
		return ParseDirective(directiveMark + text)
	}
	return ParseDirective(strings.TrimLeft(text, "%#<!- "))
}
