package markdown

import (
	"cmp"
	"slices"
	"strings"
)

// readInfo reads what follows an opening fence. It reports false for plain code, and for what is no fence.
func readInfo(mark byte, info string, d dialect) (heading, bool) {
	braced, rest, hasBraces := strings.Cut(info, "}")
	braced, opens := strings.CutPrefix(braced, "{")
	braced, rest, hasBraces = strings.TrimSpace(braced), strings.TrimSpace(rest), hasBraces && opens
	word, _, _ := strings.Cut(info, " ")
	switch {
	case mark == '/':
		_, title, _ := strings.Cut(info, "|")
		return heading{name: word, title: strings.TrimSpace(title)}, isName(word) && (word == info || title != "")
	case strings.EqualFold(word, "math") || word == "katex" || hasBraces && braced == ".math":
		return heading{content: mathsContent}, true
	case hasBraces && isName(braced) && braced[0] != '.' && (!d.pandoc || braced == "math"):
		return directive(braced, rest, mark)
	case mark == ':' && !strings.Contains(info, "{") || mark == ':' && strings.Contains(info, "$") && info[0] != '{': // with a title, as in Docusaurus
		name := info[:strings.IndexAny(info+" ", " [:")]
		h := division(name, d)
		h.title, h.argument = strings.Trim(info[len(name):], " []:"), len(strings.TrimLeft(info[len(name):], " :"))
		return h, true
	case mark == ':':
		return division(strings.TrimRight(info, ": "), d), true
	case hasBraces:
		return chunk(braced)
	}
	return heading{}, false
}

// directive reads MyST's {name} argument.
func directive(name, argument string, mark byte) (heading, bool) {
	h := heading{name: strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(name), "prf:"), "proof:"), isMyST: true, title: argument, argument: len(argument)}
	switch {
	case h.name == "math":
		h.content = mathsContent
	case isCodeDirective(h.name):
		h.content, h.argument = codeContent, 0
	case isLayoutDirective(h.name):
		h.name, h.title = "", ""
	case isTheorem(h.name) || isAdmonition(h.name) || mark == ':' || strings.HasPrefix(name, "prf:"):
	case isLanguage(h.name):
		return heading{}, false
	case h.name == "raw":
		h.name, h.title, h.argument = "", "", 0
	case isRawProse(h.name):
		return heading{}, true
	default:
		h.content, h.isMyST = unknownContent, false
	}
	return h, true
}

// chunk reads the head of a knitr chunk, such as {theorem, label, name="Title"}, or Pandoc's {=latex}.
func chunk(head string) (heading, bool) {
	fields := strings.FieldsFunc(head, func(r rune) bool { return r == ' ' || r == ',' })
	switch {
	case len(fields) == 0:
	case isRawProse(fields[0]):
		return heading{}, true
	case isTheorem(fields[0]):
		h := heading{name: fields[0], title: attribute(head, "name"), label: attribute(head, "label"), numbering: asBookdown}
		if len(fields) > 1 && isName(fields[1]) {
			h.label = fields[1]
		}
		return h, true
	}
	return heading{}, false
}

// division reads the attributes of Pandoc's fenced div, as in {.theorem #label name="Title"}, or its one word.
func division(info string, d dialect) heading {
	h := heading{title: cmp.Or(attribute(info, "name"), attribute(info, "title"))}
	for i, field := range strings.Fields(strings.Trim(info, "{}")) {
		class, isClass := strings.CutPrefix(strings.ToLower(field), ".")
		class = strings.TrimPrefix(class, "callout-")
		if label, ok := strings.CutPrefix(field, "#"); ok {
			prefix, _, _ := strings.Cut(label, "-")
			h.label, h.name = label, cmp.Or(quartoTheorem(prefix), h.name)
		} else if (isClass || i == 0) && (isTheorem(class) || isAdmonition(class)) && !isTheorem(h.name) {
			h.name = class
		}
	}
	if prefix, _, _ := strings.Cut(h.label, "-"); quartoTheorem(prefix) != "" {
		h.numbering = asQuarto
	} else if d.bookdown && h.name != "remark" {
		h.numbering = asBookdown
	}
	return h
}

// attribute returns the value of key="value" in a list of attributes, or "".
func attribute(list, key string) string {
	_, value, _ := strings.Cut(list, key+"=")
	if value = strings.TrimSpace(value); value != "" && (value[0] == '"' || value[0] == '\'') {
		value, _, _ = strings.Cut(value[1:], value[:1])
		return value
	}
	return ""
}

// quartoTheorem returns the kind of block that a label with the given prefix makes of a div, or "".
func quartoTheorem(prefix string) string {
	return map[string]string{
		"thm": "theorem", "lem": "lemma", "cor": "corollary", "prp": "proposition", "cnj": "conjecture", "def": "definition",
		"exm": "example", "exr": "exercise", "sol": "solution", "rem": "remark", "alg": "algorithm",
	}[prefix]
}

func oneOf(name string, names ...string) bool { return slices.Contains(names, name) }

func isTheorem(name string) bool {
	return oneOf(name, "theorem", "lemma", "corollary", "proposition", "conjecture", "definition", "example", "exercise", "hypothesis",
		"solution", "remark", "proof", "axiom", "criterion", "observation", "property", "assumption", "algorithm", "problem", "claim")
}

func isAdmonition(name string) bool {
	return oneOf(name, "admonition", "attention", "caution", "danger", "error", "hint", "important", "note", "seealso", "tip", "warning", "info",
		"callout", "dropdown", "toggle", "margin", "sidebar", "aside", "topic", "card", "tab-item", "tabbed", "grid-item-card", "todo",
		"epigraph", "pull-quote", "highlights", "blockquote", "question", "answer", "task", "details", "tab", "group-tab",
		"versionadded", "versionchanged", "deprecated",
		"exercise-start", "exercise-end", "solution-start", "solution-end")
}

// isLayoutDirective reports whether a directive holds prose, and only says how to set it.
func isLayoutDirective(name string) bool {
	return oneOf(name, "figure", "figure-md", "subfigure", "table", "list-table", "csv-table", "grid", "grid-item", "tab-set", "tabs", "panels", "div",
		"container", "compound", "only", "glossary", "rubric", "centered", "hlist", "glue:figure", "card-carousel")
}

// isRawProse reports whether a chunk's text goes into the page as it is.
func isRawProse(name string) bool {
	return oneOf(name, "=latex", "=tex", "=html", "asis", "block", "block2")
}

func isCodeDirective(name string) bool {
	return oneOf(name, "code", "code-block", "code-cell", "sourcecode", "literalinclude", "jupyter-execute", "doctest", "testcode",
		"testoutput", "ipython", "graphviz", "toctree", "tableofcontents", "bibliography", "index", "image", "youtube")
}

// isLanguage reports whether a name in braces starts a chunk of code.
func isLanguage(name string) bool {
	return oneOf(name, "r", "python", "julia", "bash", "sh", "zsh", "ojs", "js", "css", "sql", "stan", "rcpp", "c", "cpp", "octave", "matlab",
		"sas", "stata", "perl", "ruby", "go", "scala", "haskell", "mermaid", "dot", "tikz", "verbatim", "embed", "cat", "comment", "webr", "webr-r", "pyodide")
}
