package notebook

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.org/verify/internal/document"
)

// A value is valid JSON with its offset in the file. The zero value stands for one that is missing.
type value struct {
	text string
	at   int
}

func (v value) isArray() bool { return strings.HasPrefix(v.text, "[") }

// members calls yield with each member of an object or an array, whichever opens with the given mark.
func (v value) members(mark json.Delim, yield func(key string, member value)) {
	decoder := json.NewDecoder(strings.NewReader(v.text))
	if first, err := decoder.Token(); err != nil || first != mark {
		return
	}
	for decoder.More() {
		var key string
		if mark == '{' {
			token, _ := decoder.Token() // the JSON is valid
			key, _ = token.(string)
		}
		var length rawLength
		if decoder.Decode(&length) != nil {
			return
		}
		end := int(decoder.InputOffset())
		yield(key, value{v.text[end-int(length) : end], v.at + end - int(length)})
	}
}

// A rawLength decodes a value to the number of its bytes, which spares a copy of each picture.
type rawLength int

func (l *rawLength) UnmarshalJSON(data []byte) error {
	*l = rawLength(len(data))
	return nil
}

func (v value) fields() map[string]value {
	fields := map[string]value{}
	v.members('{', func(key string, member value) { fields[key] = member })
	return fields
}

func (v value) elements() (elements []value) {
	v.members('[', func(_ string, member value) { elements = append(elements, member) })
	return elements
}

// An extract is text with the offset in the file of each of its bytes.
type extract struct {
	text   []byte
	origin []int32
}

// insert adds text that has one place.
func (e *extract) insert(text string, at int) {
	e.text = append(e.text, text...)
	for range len(text) {
		e.origin = append(e.origin, int32(at))
	}
}

func (e *extract) from(offset int) extract { return extract{e.text[offset:], e.origin[offset:]} }

func (e *extract) firstLine() string {
	line, _, _ := bytes.Cut(e.text, []byte("\n"))
	return string(line)
}

// extract returns the characters of a string or a list of strings, as [document.Decode] would give them.
func (v value) extract() (e extract) {
	inString, afterReturn := false, false
	var size int
	for i := 0; i < len(v.text); i += size {
		var r rune
		if r, size = utf8.DecodeRuneInString(v.text[i:]); r == '"' || !inString {
			inString = inString != (r == '"')
			continue
		}
		if r == '\\' {
			r, size = escape(v.text[i:])
		}
		switch {
		case r == '\n' && afterReturn, r == '\ufeff':
		case r == '\r':
			e.insert("\n", v.at+i)
		case r < ' ' && r != '\n' && r != '\t':
			e.insert(" ", v.at+i)
		default:
			e.insert(string(document.PlainRune(r)), v.at+i)
		}
		afterReturn = r == '\r'
	}
	return e
}

// escape reads the escape that starts valid JSON text. A character past U+FFFF is written as two.
func escape(text string) (r rune, size int) {
	const unit = len(`\u0000`)
	code := func(text string) rune {
		n, _ := strconv.ParseUint(text[2:unit], 16, 16) // the JSON is valid
		return rune(n)
	}
	if i := strings.IndexByte("ntrbf", text[1]); i >= 0 {
		return rune("\n\t\r\b\f"[i]), 2
	}
	if text[1] != 'u' {
		return rune(text[1]), 2
	}
	if strings.HasPrefix(text[unit:], `\u`) {
		if pair := utf16.DecodeRune(code(text), code(text[unit:])); pair != utf8.RuneError {
			return pair, 2 * unit
		}
	}
	return code(text), unit
}
