package resolve

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A subject is a name that a clause is about.
type subject struct {
	name     string
	family   bool   // it stands for every term of its sequence, as X_i does, and X_1 in X_1, …, X_n
	applied  bool   // a bracket follows it
	argument string // the one small letter in that bracket, such as a time; or ""
}

// familyOf returns the key of the sequence that a name with a subscript belongs to, or "".
func familyOf(name string) string {
	return name[:strings.IndexByte(name, '_')+1]
}

// key returns that under which what is said of the subject is kept.
func (s subject) key() string {
	if s.family {
		return familyOf(s.name)
	}
	return s.name
}

// isName reports whether tokens only name something: a letter with its scripts and primes, and perhaps a bracket.
func isName(tokens []token.Token) bool {
	if len(tokens) == 0 || tokens[0].Kind != token.Name && tokens[0].Kind != token.Word && tokens[0].Kind != token.Prose {
		return false
	}
	for rest := tokens[1:]; len(rest) > 0; {
		switch t := rest[0]; {
		case t.Is("'"):
			rest = rest[1:]
		case t.Is("_", "^"):
			var script []token.Token
			if script, rest = token.Argument(rest[1:]); t.Is("^") && (len(script) == 0 || !script[0].Is(token.Star, "(", "'")) {
				return false
			}
		default:
			return t.Is("(", "[") && token.Matching(rest, 0) == len(rest)-1
		}
	}
	return true
}

func isEllipsis(tokens []token.Token) bool { return len(tokens) == 1 && tokens[0].Is(token.Ellipsis) }

func isNameList(tokens []token.Token) bool {
	return !slices.ContainsFunc(splitAt(tokens, ","), func(part []token.Token) bool { return !isName(part) && !isEllipsis(part) })
}

func isNumeral(tokens []token.Token) bool {
	return len(tokens) > 0 && !slices.ContainsFunc(tokens, func(t token.Token) bool {
		return t.Kind != token.Number && !t.Is(".", "-", "/", "{", "}", token.DigitComma) && !t.Calls("frac")
	})
}

func isZero(tokens []token.Token) bool { return len(tokens) == 1 && tokens[0].Text == "0" }

// subjectsOf returns the names of a list such as x, y or X_1, …, X_n, or nothing if the tokens are more than that.
func subjectsOf(tokens []token.Token) (subjects []subject) {
	const most = 16
	parts := splitAt(tokens, ",")
	if len(parts) > most || !isNameList(tokens) {
		return nil
	}
	for _, part := range parts {
		if isEllipsis(part) {
			continue
		}
		bracket := slices.IndexFunc(part, func(t token.Token) bool { return t.Is("(", "[") })
		applied := bracket > 0 && token.Matching(part, bracket) == len(part)-1
		argument := ""
		if applied && len(part) == bracket+3 && part[bracket+1].Kind == token.Name && !vocabulary.IsCapital(part[bracket+1].Text) {
			argument = part[bracket+1].Text
		}
		if applied {
			part = part[:bracket]
		}
		if name := nameOf(part); name != "" {
			family := familyOf(name) != "" && (slices.ContainsFunc(parts, isEllipsis) || hasRunningIndex(name))
			subjects = append(subjects, subject{name: name, family: family, applied: applied, argument: argument})
		}
	}
	return subjects
}

// hasRunningIndex reports whether a subscript is one that runs: a few of the letters i to n and t.
func hasRunningIndex(name string) bool {
	const longest = 2
	index := strings.TrimPrefix(name, familyOf(name))
	if len(index) == len("icj") && index[1] == 'c' { // the parser's spelling of a comma
		index = index[:1] + index[2:]
	}
	return index != "" && len(index) <= longest && strings.Trim(index, "ijklmnt") == ""
}

// nameOf returns the name that the parser gives to a letter with its scripts, or "".
func nameOf(tokens []token.Token) string {
	if tokens[0].Kind != token.Name {
		return ""
	}
	if len(tokens) == 1 {
		return tokens[0].Text
	}
	switch e := parse(tokens, parser.Options{Document: true}); {
	case e != nil && e.Op() == exprtree.Symbol:
		return e.Name()
	case tokens[1].Is("_"):
		return tokens[0].Text + "_i"
	}
	return ""
}

// parse reads a formula, or returns nil. The audit reports what is not read.
func parse(tokens []token.Token, opts parser.Options) node {
	e, err := func() (e node, err error) {
		defer bug.Recover(&err)
		r, err := parser.ParseTokens(tokens, opts)
		return r.Expr, err
	}()
	if err != nil {
		return nil
	}
	return e
}

// subjects returns the names that a clause is about: those that it lists, or those before its relation. In 0 < x < 1 it is x.
func (c *clause) subjects() []subject {
	if c.isInequality() && isNumeral(c.left()) {
		return subjectsOf(splitAt(c.right(), "<", ">", "≤", "≥")[0])
	}
	left := c.left()
	if len(left) > 0 && left[0].Is(token.OpenSet, "(") && c.relation < 0 { // a sequence, as in {X_i} or (X_n)_{n ≥ 0}
		end := token.Matching(left, 0)
		if end < 0 || end+1 < len(left) && !left[end+1].Is("_") {
			return nil
		}
		if subjects := subjectsOf(left[1:end]); len(subjects) == 1 && (subjects[0].family || subjects[0].argument != "") {
			return subjects
		}
		return nil
	}
	return subjectsOf(left)
}
