package document

import (
	"fmt"
	"path/filepath"
	"slices"
	"unicode/utf8"
)

// A Place is a position in a file. Lines and columns count from 1, and columns count characters.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// CitedAt returns "line 3", or "line 3 of macros.tex" for a reader who is in another file.
func (p Place) CitedAt(reader Place) string {
	if p.File == reader.File {
		return fmt.Sprintf("line %d", p.Line)
	}
	return fmt.Sprintf("line %d of %s", p.Line, filepath.Base(p.File))
}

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
const runeBlock = 64

// NewSource returns the source that has the given file name and decoded text.
func NewSource(name, text string) *Source {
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

// Name returns the name of the file.
func (s *Source) Name() string { return s.name }

// Text returns what spans refer to.
func (s *Source) Text() string { return s.text }

// Extract returns a source whose text was taken out of the file. Each byte of it, and its end, has an offset in origin.
func (s *Source) Extract(text string, origin []int32) *Source {
	extract := *s
	extract.text, extract.origin = text, origin
	return &extract
}

// Place returns the position in the file of an offset in a span.
func (s *Source) Place(offset int) Place {
	if s.origin != nil {
		offset = int(s.origin[min(offset, len(s.origin)-1)])
	}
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
