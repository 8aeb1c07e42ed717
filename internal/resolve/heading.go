package resolve

import "slices"

// This file finds the scopes that only words mark: "**Theorem:**", "\textbf{Example 2.}", "Case 1:", "For example, …".

// A heading is the start of a paragraph or a title that says what follows.
type heading struct {
	kind  ScopeKind
	name  string // as in "lemma 2"; for a proof, that of what it proves, or ""
	label string // of what a proof proves, or ""
}

// leadingHeading reads "Example", "Lemma 2" or "Proof of Lemma 2", and returns what follows.
func leadingHeading(items []item) (h heading, rest []item, ok bool) {
	for len(items) > 0 && (items[0].kind == numberItem || items[0].kind == markItem) {
		items = items[1:]
	}
	if len(items) == 0 || !items[0].capital {
		return h, nil, false
	}
	if first := items[0]; first.sense.heading == Document { // "Solution to" is a phrase of its own
		if first.sense.lead != leadSolutionOf || len(items) == 1 || items[1].sense.heading == Document {
			return h, nil, false
		}
		h.kind, items = Proof, items[1:]
	} else if h.kind = first.sense.heading; h.kind == Proof && len(items) > 1 && items[1].plays(preposition) {
		subject := slices.IndexFunc(items[1:min(len(items), 5)], func(it item) bool { return it.sense.heading != Document || it.kind == referenceItem })
		if subject < 0 {
			return h, nil, false
		}
		items = items[1+subject:]
	}
	word, rest := items[0], items[1:]
	switch {
	case word.kind == referenceItem:
		h.label = word.text
	case len(rest) > 0 && rest[0].kind == referenceItem && h.kind == Proof:
		h.label, rest = rest[0].text, rest[1:]
	case len(rest) > 0 && rest[0].kind == numberItem:
		if word.sense.heading != Proof {
			h.name = word.text + " " + rest[0].text
		}
		rest = rest[1:]
	}
	return h, rest, true
}

// titleHeading reads the title of a section. "Problem formulation" and "Case study" are no headings.
func titleHeading(items []item) (heading, bool) {
	h, rest, ok := leadingHeading(items)
	if ok && h.kind == Exercise && h.name == "" && len(rest) > 0 || h.kind == Aside || h.kind == DefinitionBlock {
		return h, false
	}
	return h, ok && (len(rest) == 0 || h.name != "" || h.label != "" || rest[0].kind != wordItem || h.kind == Example)
}

// followTitle gives a section the kind that its title says. A bare "Solution" or "Proof" must come right after its statement.
func (b *scopeBuilder) followTitle(section *Scope, title *sentence) {
	h, ok := titleHeading(title.items)
	isStray := h.kind == Proof && h.name == "" && h.label == "" && (b.previous == nil || !b.statement.Contains(b.previous.scope))
	if ok && !isStray {
		b.entitle(section, h)
	}
}

// heading reads the start of a sentence. "Theorem 2 shows that" is none.
func (s *sentence) heading() (heading, bool) {
	h, rest, ok := leadingHeading(s.items)
	if h.kind == Case && len(rest) > 1 && rest[0].kind == wordItem && len(rest[0].text) <= len("iii") {
		rest = rest[1:]
	}
	standsApart := len(rest) == 0 || rest[0].is(".:(") || rest[0].capital || rest[0].clause != nil
	return h, ok && standsApart && (s.opens || h.kind == Case || h.kind == Proof)
}

// followHeadings opens and closes the scopes in a section or a container that the first of some sentences calls for.
func (b *scopeBuilder) followHeadings(base *Scope, sentences []*sentence) {
	s, current := sentences[0], b.innermost(base)
	for s.opens && current != base && current.brief && (current.Last >= 0 || current.hasWords) {
		current = current.Parent
	}
	h, ok := s.heading()
	switch {
	case ok && h.kind == base.Kind && base.Last < 0: // it repeats the title of its container
	case ok:
		for current != base && (current.brief || current.Kind == Case || h.kind != Case && h.kind != Aside) {
			current = current.Parent
		}
		current = newScope(h.kind, current, s.section)
		b.entitle(current, h)
		current.brief = h.kind == Aside || h.kind == DefinitionBlock || h.kind == Theorem && !proofFollows(sentences)
	case s.startsInstance() && !current.brief:
		current = newScope(Example, current, s.section)
		current.brief = true
	}
	current.hasWords = current.hasWords || current.Kind == Theorem && s.statesMore()
	b.open[base] = current
}

// statesMore reports whether a sentence goes on after its heading and its title, and comes to a full stop.
func (s *sentence) statesMore() bool {
	return s.finished && slices.ContainsFunc(s.afterTitle(), func(it item) bool { return it.kind == wordItem })
}

// startsInstance reports whether a sentence with formulas starts with "for example".
func (s *sentence) startsInstance() bool {
	const within = 3 // items
	return len(s.clauses) > 0 && slices.ContainsFunc(s.items[:min(len(s.items), within)], func(it item) bool { return it.plays(instance) })
}

// proofFollows reports whether the next heading after the first of some sentences is that of a proof.
func proofFollows(sentences []*sentence) bool {
	const longest = 60 // sentences of a theorem
	for _, s := range sentences[1:min(len(sentences), longest)] {
		if h, ok := s.heading(); ok && h.kind != Case || s.section != sentences[0].section {
			return ok && h.kind == Proof
		}
	}
	return false
}

// entitle gives a scope the kind that a heading says, and finds what a proof belongs to.
func (b *scopeBuilder) entitle(s *Scope, h heading) {
	switch s.Kind = h.kind; {
	case h.kind == Proof && h.label != "":
		s.proves(b.labelled[h.label])
	case h.kind == Proof && h.name != "":
		s.proves(b.named[h.name])
	case h.kind == Proof:
		s.proves(b.statement)
	case h.kind == Theorem || h.kind == Exercise || h.kind == Example:
		b.statement, b.named[h.name] = s, s
	}
}
