package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// extractCells makes a notebook's Markdown cells the source's text, each byte with its place in the file.
func (s *Source) extractCells() error {
	type cell struct {
		Type   string          `json:"cell_type"`
		Source json.RawMessage `json:"source"`
	}
	var notebook struct {
		Cells      []cell
		Worksheets []struct{ Cells []cell } // format 3
	}
	err := json.Unmarshal([]byte(s.file), &notebook)
	if broken := (*json.SyntaxError)(nil); errors.As(err, &broken) {
		return fmt.Errorf("%s: not a notebook: %w", s.placeInFile(max(int(broken.Offset)-1, 0)), err)
	}
	for _, sheet := range notebook.Worksheets {
		notebook.Cells = append(notebook.Cells, sheet.Cells...)
	}
	if err != nil || notebook.Cells == nil && notebook.Worksheets == nil {
		return fmt.Errorf("%s: not a notebook: it has no list of cells", s.name)
	}
	var text strings.Builder
	s.origin = []int32{}
	write := func(r rune, at int) {
		size, _ := text.WriteRune(r) // a Builder never fails
		for range size {
			s.origin = append(s.origin, int32(at))
		}
	}
	at := 0
	for _, cell := range notebook.Cells {
		raw := string(cell.Source)
		at = locate(s.file, raw, at)
		if cell.Type == "markdown" {
			unquote(raw, at, write)
			for _, r := range "\n" + cellEnd + "\n" {
				write(r, at+len(raw))
			}
		}
		at = min(at+len(raw), len(s.file))
	}
	s.text, s.origin = text.String(), append(s.origin, int32(len(s.file)))
	return nil
}

// locate returns the offset of the next field "source" that has the given value, or from if there is none.
func locate(file, value string, from int) int {
	const key = `"source"`
	for at := from; value != ""; {
		i := strings.Index(file[at:], key)
		if i < 0 {
			break
		}
		rest := strings.TrimLeft(file[at+i+len(key):], ": \t\n")
		if at = len(file) - len(rest); strings.HasPrefix(rest, value) {
			return at
		}
	}
	return from
}

// cellEnd stands on a line between two cells. It ends whatever the first left open.
const cellEnd = "\x00"

// unquote writes the characters of the strings in valid JSON, each with its offset.
func unquote(raw string, offset int, write func(r rune, at int)) {
	inString := false
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		switch {
		case r == '"':
			inString = !inString
		case r == '\\':
			if r, size = rune(raw[i+1]), 2; r == 'u' {
				code, _ := strconv.ParseUint(raw[i+2:i+6], 16, 16) // the JSON is valid
				r, size = rune(code), 6
			} else if escape := strings.IndexRune("ntrbf", r); escape >= 0 {
				r = rune("\n\t   "[escape])
			}
			write(plainRune(r), offset+i)
		case inString:
			write(r, offset+i)
		}
		i += size
	}
}
