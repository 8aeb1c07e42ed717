package resolve

import (
	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/parser"
)

// A letter such as ζ, ψ, B or J is the special function only in a section whose words name that function. A book uses them anew.

func (in *Info) readSpecialFunctions(s *sentence) {
	for _, it := range s.items {
		if letter := it.sense.letter; letter != "" {
			if in.special == nil {
				in.special = map[*document.Section][]string{}
			}
			in.special[s.section] = append(in.special[s.section], letter)
		}
	}
}

// addSpecialFunctions tells the parser of each such letter that the tokens apply, unless it is declared to be something else.
func (in *Info) addSpecialFunctions(opts *parser.Options, here parser.Usage, u *clause) {
	opts.Special = map[string]bool{}
	for _, letter := range in.special[u.sentence.section] {
		s := in.symbol(letter, u)
		opts.Special[letter] = !here.Bare[letter] && (s.Evidence != Declared || s.noun == aFunction)
	}
	opts.Normal = opts.Special["Phi"]
}
