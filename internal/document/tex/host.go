package tex

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/document/tex/engine"
	"example.org/verify/internal/syntax/vocabulary"
)

// A host is the reader as the engine sees it.
type host struct{ r *Reader }

func (h host) Comment(at engine.Place, text string) { h.r.queueComment(at, text) }

func (h host) Cut(t engine.Token, rest string) {
	if !h.r.embedded && h.r.file().kind == textFile {
		h.r.observe(t, rest)
	}
}

func (h host) Trouble(at engine.Token, err error) {
	_, runaway := errors.AsType[*engine.Runaway](err)
	if f := h.r.formula; runaway && f != nil {
		f.dropExpansion(at)
		f.spoil(at, err)
	} else if runaway {
		h.r.notice(at.Place, "%v, and what it stands for is not read", err)
	} else {
		h.r.remark(at.Place, "%v", err)
	}
}

// Keeps leaves a macro in a formula unexpanded if its meaning is in doubt, if it draws its symbol from
// boxes and rules, or if it rebuilds a known command from internal ones that are not known.
// The name then has its standard or usual meaning, or none.
func (h host) Keeps(use engine.Token, m *engine.Meaning) bool {
	if h.r.formula == nil {
		return false
	}
	const deepest = 3 // macros within macros
	standard := kernel().Lookup(use.Text)
	hasFallback := standard != nil && !standard.IsMacro() || usual(use.Text, engine.Token{}) != ""
	return m.Doubtful() || h.r.draws(m, deepest) || hasFallback && h.r.usesInternals(m)
}

var drawing = vocabulary.Table("draws: setbox sbox savebox mathpalette ooalign vrule hrule tikz halign ialign vbox vtop mathaccent mathchar radical")

func (r *Reader) draws(m *engine.Meaning, depth int) bool {
	draws, known := r.drawn[m]
	if known || depth == 0 || !m.IsMacro() {
		return draws
	}
	r.drawn[m] = false
	if !slices.ContainsFunc(m.Body(), func(t engine.Token) bool { return t.Calls("end") || t.Calls("]") }) { // it may end the formula
		r.drawn[m] = slices.ContainsFunc(m.Body(), func(t engine.Token) bool {
			return t.Category == engine.Escape && (drawing(t.Text) != "" || r.draws(r.engine.Meaning(t), depth-1))
		})
	}
	return r.drawn[m]
}

// structural lists the commands on which the count of sections and equations rests, beside the displays.
var structural = vocabulary.Table("structural: begin end item label tag nonumber notag footnote input include usepackage RequirePackage " +
	"part chapter section subsection subsubsection paragraph subparagraph appendix newtheorem numberwithin subequations endsubequations " +
	"newcounter setcounter addtocounter stepcounter refstepcounter @addtoreset arabic roman Roman alph Alph value newif " +
	"document enddocument ensuremath @ifstar @ifundefined DeclareOption ProcessOptions DeclareMathOperator verb verbatim endverbatim")

// Allows keeps the meaning of a structural command where a new one could not be followed: it
// is made of internal commands that are not known, or a class or package rebuilds LaTeX's own machinery.
func (h host) Allows(name string, m *engine.Meaning) bool {
	kind := h.r.file().kind
	if kind == builtinFile {
		return true
	}
	_, isDisplay := displayNamed(strings.TrimPrefix(name, "end"))
	if isDisplay || structural(name) != "" || kernel().Lookup(name).IsPrimitive() {
		return kind != packageFile && !h.r.usesInternals(m)
	}
	return !slices.Contains([]string{"[", "]", "(", ")", `\`}, name) || !h.r.usesInternals(m)
}

// usesInternals reports whether a macro uses a name with @ or : that is not defined, and that it does not define itself.
func (r *Reader) usesInternals(m *engine.Meaning) bool {
	const longest = 512 // the tokens that are looked at, since this is asked at every use
	body := m.Body()[:min(len(m.Body()), longest)]
	var own []string
	for i, t := range body {
		switch {
		case t.Category != engine.Escape || len(t.Text) < 2 || !strings.ContainsAny(t.Text, "@:") || r.engine.Meaning(t) != nil:
		case i > 0 && r.engine.Meaning(body[i-1]).Assigns():
			own = append(own, t.Text)
		case !slices.Contains(own, t.Text):
			return true
		}
	}
	return false
}
