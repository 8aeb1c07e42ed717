package resolve

import "example.org/verify/internal/syntax/parser"

// A letter such as ζ, ψ, B or J is the special function only in a document whose words name that function.

func (in *Info) readSpecialFunctions(s *sentence) {
	for _, it := range s.items {
		if letter := it.sense.letter; letter != "" {
			if in.special == nil {
				in.special = map[string]bool{}
			}
			in.special[letter] = true
		}
	}
}

// addSpecialFunctions tells the parser of each such letter that the tokens apply, unless it is declared to be something else.
func (in *Info) addSpecialFunctions(opts *parser.Options, here parser.Usage, u *clause) {
	opts.Special = map[string]bool{}
	for letter := range in.special {
		s := in.symbol(letter, u)
		opts.Special[letter] = !here.Bare[letter] && (s.Evidence != Declared || s.noun == aFunction)
	}
	opts.Normal = opts.Special["Phi"]
}
