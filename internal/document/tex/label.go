package tex

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/limits"
)

// A target is what a \label refers to.
type target struct {
	number  string
	counter string
	title   string // the word before the number
	scope   *document.Scope
	section *document.Section
}

func (t target) name() string { return strings.TrimSpace(t.title + " " + t.number) }

func (r *Reader) label(t engine.Token, name string) {
	if f := r.formula; f != nil {
		f.Labels = append(f.Labels, document.Label{Name: name, Offset: int(f.locate(t).Start)})
		f.row.labels = append(f.row.labels, name)
		return
	}
	c := &r.current
	if number, ok := r.aux[name]; ok && c.counter != "" {
		r.adopt(c.counter, c.number, number)
		if c.number = number; c.scope != nil {
			c.scope.Name = c.name()
		} else if c.section != nil {
			c.section.Name = c.name()
		}
	}
	if c.scope != nil {
		c.scope.Label = cmp.Or(c.scope.Label, name)
	}
	r.labels[name], c.counter = *c, "" // a later label may follow a command with a counter that is not known here
}

func (r *Reader) numberOf(label string) string { return cmp.Or(r.aux[label], r.labels[label].number) }

func isReference(t engine.Token) bool {
	return t.Category == engine.Escape && slices.Contains([]string{"ref", "eqref", "cref", "Cref", "autoref", "thmref"}, t.Text)
}

// referenced returns the label in tokens that start with \ref, and what follows it.
func referenced(tokens []engine.Token) (label string, rest []engine.Token) {
	open := slices.IndexFunc(tokens, func(t engine.Token) bool { return t.Category == engine.BeginGroup })
	end := slices.IndexFunc(tokens, func(t engine.Token) bool { return t.Category == engine.EndGroup })
	if open < 0 || end < open {
		return "", nil
	}
	return engine.Spell(tokens[open+1 : end]), tokens[end+1:]
}

// readAux takes the numbers of labels from the .aux file that LaTeX left beside a file, if there is one.
func (r *Reader) readAux(main string) {
	r.aux = map[string]string{}
	queue := []string{strings.TrimSuffix(path.Base(main), path.Ext(main)) + ".aux"}
	for i := 0; i < len(queue) && i < limits.Includes; i++ {
		source, _, err := r.open(queue[i], ".aux")
		if err != nil {
			continue // the numbers are then counted
		}
		r.engine.AsPackage(func() {
			r.reading(source, file{kind: packageFile}, func() {
				for t, ok := r.engine.Raw(); ok; t, ok = r.engine.Raw() {
					if t.Calls("newlabel") {
						r.auxLabel()
					} else if t.Calls("@input") {
						if name := r.word(); !slices.Contains(queue, name) && len(queue) < limits.Includes {
							queue = append(queue, name)
						}
					}
				}
			})
		})
	}
}

// auxLabel reads the rest of \newlabel{name}{{number}{page}…}.
func (r *Reader) auxLabel() {
	name, _ := r.engine.Argument()
	if r.engine.AcceptAdjacent(engine.BeginGroup) {
		first, _ := r.engine.Argument()
		if number := r.printed(first); number != "" {
			r.aux[engine.Spell(name)] = number
		}
	}
}
