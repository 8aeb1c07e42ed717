package resolve

import (
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"example.org/verify/internal/document"
)

// An item is a piece of a sentence.
type item struct {
	text    string // of a word or a phrase, folded; of a mark; or a label
	sense   *sense // never nil
	clause  *clause
	kind    itemKind
	capital bool
}

type itemKind uint8

const (
	wordItem itemKind = iota
	numberItem
	markItem
	referenceItem
	clauseItem
)

// noSense is that of whatever the table lacks. It is only read.
var noSense = &sense{}

func mark(text string) item { return item{kind: markItem, text: text, sense: noSense} }

func reference(label string) item { return item{kind: referenceItem, text: label, sense: noSense} }

// numberLabel returns the label under which an equation is found by its printed number.
func numberLabel(number string) string { return "(" + number + ")" }

func (it item) is(marks string) bool { return it.kind == markItem && strings.Contains(marks, it.text) }

func (it item) plays(r role) bool { return it.sense.role&r != 0 }

var accents = sync.OnceValue(func() *strings.Replacer {
	var pairs []string
	for _, row := range []string{"aáàâãä", "eéèêë", "iíìîï", "oóòôõö", "uúùûü", "cç", "nñ"} {
		for _, accented := range row[1:] {
			pairs = append(pairs, string(accented), row[:1])
		}
	}
	return strings.NewReplacer(append(pairs, "ß", "ss")...)
})

// fold drops case and accents, which TeX has many ways to write.
func fold(word string) string {
	if word = strings.ToLower(word); strings.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return accents().Replace(word)
	}
	return word
}

// cutWords returns the words, numbers and marks of a text. The dots of "i.i.d." are dropped, and "(3)" is a reference.
func cutWords(text string) (items []item) {
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case unicode.IsLetter(r):
			var word string
			word, size = leadingWord(text)
			items = append(items, item{text: fold(word), capital: unicode.IsUpper(r), sense: noSense})
		case unicode.IsDigit(r):
			size = max(numberLength(text), size)
			items = append(items, item{kind: numberItem, text: text[:size], sense: noSense})
		case r == '(' && numberLength(text[1:]) > 0 && strings.HasPrefix(text[1+numberLength(text[1:]):], ")"):
			size = numberLength(text[1:]) + 2
			items = append(items, reference(text[:size]))
		case strings.ContainsRune(".,:;?!()", r):
			items = append(items, mark(text[:size]))
		case r == '。':
			items = append(items, mark("."))
		case strings.ContainsRune("∎□◻■", r):
			items = append(items, mark(endOfProof))
		}
		text = text[size:]
	}
	return items
}

const endOfProof = "∎"

// leadingWord returns the word with which a text starts, and the bytes that it takes.
func leadingWord(text string) (word string, size int) {
	isInitial := func(at int) bool { return at+1 < len(text) && text[at+1] == '.' && unicode.IsLetter(rune(text[at])) }
	if isInitial(0) && isInitial(2) {
		for isInitial(size) {
			size += 2
		}
		return strings.ReplaceAll(text[:size], ".", ""), size
	}
	if size = strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }); size < 0 {
		size = len(text)
	}
	return text[:size], size
}

// numberLength returns that of the 3, 2.14 or 4a with which a text starts, or 0.
func numberLength(text string) (n int) {
	isDigit := func(at int) bool { return at < len(text) && '0' <= text[at] && text[at] <= '9' }
	for isDigit(n) || n > 0 && isDigit(n+1) && text[n] == '.' {
		n++
	}
	if n > 0 && n+1 < len(text) && 'a' <= text[n] && text[n] <= 'z' && text[n+1] == ')' {
		n++
	}
	return n
}

// phrases cuts a text into items, in which the longest phrase at each word is one.
func (l *language) phrases(text string) []item {
	words := cutWords(text)
	items := words[:0]
	for i := 0; i < len(words); {
		it, n := words[i], 1
		if it.kind == wordItem {
			it, n = l.longestPhrase(words[i:])
		}
		if last := len(items) - 1; it.kind == numberItem && last >= 0 && namesEquation(items[max(last-1, 0):]) {
			it = reference(numberLabel(it.text))
		}
		items, i = append(items, it), i+n
	}
	return items
}

// namesEquation reports whether items end in "equation" or "Eq.".
func namesEquation(items []item) bool {
	last := items[len(items)-1]
	return last.plays(equationWord) || last.is(".") && items[0].plays(equationWord) && items[0].plays(abbreviation)
}

// longestPhrase returns the one with which some words start, and how many it takes. Commas within it do not count.
func (l *language) longestPhrase(words []item) (found item, n int) {
	found, n = words[0], 1
	key := found.text
	for i, taken := 0, 0; i < len(words) && taken < l.longest[words[0].text]; i++ {
		switch w := words[i]; {
		case w.is(",") && taken > 0 && words[i-1].kind == wordItem:
			continue
		case w.kind != wordItem && w.kind != numberItem:
			return found, n
		case taken > 0:
			key += " " + w.text
		}
		taken++
		if s := l.senses[key]; s != nil && (i+1 == taken || s.role&equivalence != 0) {
			found.text, found.sense, n = key, s, i+1
		}
	}
	return found, n
}

// languageOf returns the language whose common words a document starts with most.
func languageOf(doc *document.Document) *language {
	const sample = 2000 // words
	all := languages()
	counts, seen := make([]int, len(all)), 0
	for _, p := range doc.Prose {
		if p.Kind != document.Words || seen > sample {
			continue
		}
		for _, word := range cutWords(p.Text[:min(len(p.Text), 8*sample)]) {
			seen++
			for i, l := range all {
				if s := l.senses[word.text]; s != nil && s.role&common != 0 {
					counts[i]++
				}
			}
		}
	}
	best := 0
	for i, count := range counts {
		if count > counts[best] {
			best = i
		}
	}
	return all[best]
}
