package document

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A Place is a position in a file. Lines and columns count from 1, and columns count characters.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// A Source is the text of one file.
type Source struct {
	name   string
	file   string  // the decoded file
	starts []int32 // of its lines
	text   string  // what spans refer to: the file, or a notebook's Markdown cells
	origin []int32 // for a notebook, the offset in file of each byte of text
	runes  []int32 // the characters in file before each block of runeBlock bytes
}

// runeBlock keeps the count of a column short, even in a file that is one long line.
const runeBlock = 1024

func newSource(name, text string) *Source {
	s := &Source{name: name, file: text, text: text, starts: []int32{0}}
	count := int32(0)
	for i := 0; i <= len(text); i++ {
		if i%runeBlock == 0 {
			s.runes = append(s.runes, count)
		}
		if i < len(text) && utf8.RuneStart(text[i]) {
			count++
			if text[i] == '\n' {
				s.starts = append(s.starts, int32(i+1))
			}
		}
	}
	return s
}

// Place returns the position in the file of an offset in a span.
func (s *Source) Place(offset int) Place {
	if s.origin != nil {
		offset = int(s.origin[min(offset, len(s.origin)-1)])
	}
	return s.placeInFile(offset)
}

func (s *Source) placeInFile(offset int) Place {
	offset = min(offset, len(s.file))
	line, _ := slices.BinarySearch(s.starts, int32(offset+1))
	return Place{File: s.name, Line: line, Column: s.runesBefore(offset) - s.runesBefore(int(s.starts[line-1])) + 1}
}

func (s *Source) runesBefore(offset int) int {
	count := int(s.runes[offset/runeBlock])
	for i := offset - offset%runeBlock; i < offset; i++ {
		if utf8.RuneStart(s.file[i]) {
			count++
		}
	}
	return count
}

var errNotText = errors.New("not a text file; give the LaTeX or Markdown source")

// decode returns a file as UTF-8, with line feeds, plain spaces and plain minus signs.
// A byte that is not UTF-8 is read as Windows-1252, which includes Latin-1.
func decode(data []byte) (string, error) {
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
			b.WriteRune(plainRune(r))
		}
	}
	if controls > 2+len(data)/50 {
		return "", errNotText
	}
	return b.String(), nil
}

func plainRune(r rune) rune {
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
