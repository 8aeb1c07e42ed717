package identities

import (
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// matrices returns the names that the assumptions make matrices or vectors. It passes over errors, as declarations does.
func (o Options) matrices() map[string]sorts.Sort {
	found := map[string]sorts.Sort{}
	for _, text := range o.Assume {
		fact, _ := parser.ParseFact(text, parser.Options{})
		for _, h := range fact {
			switch h := h.(type) {
			case sorts.HasProperty:
				found[h.Name] = sorts.Matrix
			case sorts.Declaration:
				if h.Sort == sorts.Matrix || h.Sort == sorts.Vector {
					found[h.Name] = h.Sort
				}
			}
		}
	}
	return found
}
