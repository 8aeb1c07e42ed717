package document

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var errNotText = errors.New("not a text file; give the LaTeX or Markdown source")

// Decode returns a file as UTF-8, with line feeds, plain spaces and plain minus signs.
// A byte that is not UTF-8 is read as Windows-1252, which includes Latin-1.
func Decode(data []byte) (string, error) {
	if wide := utf16(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", errNotText
		}
	}
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if bytes.HasPrefix(data, []byte("%PDF-")) {
		return "", errNotText
	}
	if before, _, found := bytes.Cut(data, []byte{0}); found {
		return "", fmt.Errorf("%w (line %d has a zero byte)", errNotText, bytes.Count(before, []byte("\n"))+1)
	}
	var b strings.Builder
	b.Grow(len(data))
	controls := 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[i])
		}
		switch i += size; {
		case r == '\r' && i < len(data) && data[i] == '\n':
		case r == '\r':
			b.WriteByte('\n')
		case r < ' ' && r != '\n' && r != '\t' && r != '\f':
			controls++
			b.WriteByte(' ')
		default:
			b.WriteRune(PlainRune(r))
		}
	}
	if controls > 2+len(data)/50 {
		return "", errNotText
	}
	return b.String(), nil
}

// PlainRune returns the ASCII space or minus sign for a character that looks like one.
func PlainRune(r rune) rune {
	switch r {
	case '\u00a0', '\u2007', '\u2009', '\u202f', '\u3000':
		return ' '
	case '−':
		return '-'
	}
	return r
}

// utf16 returns the encoding of data if that is UTF-16, by its mark or by its zero bytes, or else nil.
func utf16(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/16:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/16:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}
