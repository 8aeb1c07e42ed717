// Package notebook takes the Markdown out of a Jupyter notebook.
package notebook

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/document"
)

// Markdown returns a source whose text is the notebook's Markdown cells, each byte with its place in the file.
func Markdown(source *document.Source) (*document.Source, error) {
	file := source.Text()
	type cell struct {
		Type   string          `json:"cell_type"`
		Source json.RawMessage `json:"source"`
	}
	var notebook struct {
		Cells      []cell
		Worksheets []struct{ Cells []cell } // format 3
	}
	err := json.Unmarshal([]byte(file), &notebook)
	if broken := (*json.SyntaxError)(nil); errors.As(err, &broken) {
		return nil, fmt.Errorf("%s: not a notebook: %w", source.Place(max(int(broken.Offset)-1, 0)), err)
	}
	for _, sheet := range notebook.Worksheets {
		notebook.Cells = append(notebook.Cells, sheet.Cells...)
	}
	if err != nil || notebook.Cells == nil && notebook.Worksheets == nil {
		return nil, fmt.Errorf("%s: not a notebook: it has no list of cells", source.Name())
	}
	var text strings.Builder
	var origin []int32
	write := func(r rune, at int) {
		size, _ := text.WriteRune(r) // a Builder never fails
		for range size {
			origin = append(origin, int32(at))
		}
	}
	at := 0
	for _, cell := range notebook.Cells {
		raw := string(cell.Source)
		at = locate(file, raw, at)
		if cell.Type == "markdown" {
			unquote(raw, at, write)
			for _, r := range "\n" + document.CellEnd + "\n" {
				write(r, at+len(raw))
			}
		}
		at = min(at+len(raw), len(file))
	}
	return source.Extract(text.String(), append(origin, int32(len(file)))), nil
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
			write(document.PlainRune(r), offset+i)
		case inString:
			write(r, offset+i)
		}
		i += size
	}
}
