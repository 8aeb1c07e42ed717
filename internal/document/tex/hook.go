package tex

import (
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// A hook is code that waits for the end of the preamble, with the file that gave it.
type hook struct {
	code []engine.Token
	from file
}

// atBeginDocument carries out \AtBeginDocument. Code runs at once if there is no preamble, or
// if it stands under a condition that is not known, which has to be open for it.
func (r *Reader) atBeginDocument() {
	code, _ := r.engine.Argument()
	if r.numbered && !r.inBody && !r.engine.Uncertain() {
		r.hooks = append(r.hooks, hook{code, file{path: r.file().path, kind: r.file().kind}})
	} else {
		r.engine.Push(code...)
	}
}

func (r *Reader) runHooks() {
	hooks, inBody := r.hooks, r.inBody
	r.hooks, r.inBody = nil, true
	for _, h := range hooks {
		r.reading(document.NewSource("", ""), h.from, func() {
			r.engine.Push(h.code...)
			r.digestAll()
		})
	}
	r.inBody = inBody
}
