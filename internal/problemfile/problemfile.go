// Package problemfile reads a problem file: the TOML that docs/problems.md describes.
//
// It checks the keys and their types, and gives each value its line. What the values mean is left to the caller.
// It walks the library's syntax tree, since its decoder keeps no lines and matches keys in any case.
package problemfile

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	toml "github.com/pelletier/go-toml/v2/unstable"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.org/verify/internal/limits"
)

// A File holds the value of each key. One that is not given has the zero Value.
type File struct {
	Name string

	Quantity, Model, Credit, Scope Value
	Transform, Definition          Value
	Frequency, Time, Parameter     Value
	Assume                         []Value
	Variants                       []Variant
}

// A Variant is one [[variant]] table. It has a name and a formula.
type Variant struct {
	Name, Formula, Credit Value
}

// A Value is a string, with the place at which it starts.
type Value struct {
	Text string
	File string
	Line int // from 1; 0 for a value that is not from a file
}

// Given reports whether the value stands in a file.
func (v Value) Given() bool { return v.Line > 0 }

// Errorf returns an error that starts with the value's place, if it has one.
func (v Value) Errorf(format string, args ...any) error {
	if !v.Given() {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("%s:%d: %w", v.File, v.Line, fmt.Errorf(format, args...))
}

// From returns the value's text from an offset on, with the line there.
func (v Value) From(offset int) Value {
	if v.Given() {
		v.Line += strings.Count(v.Text[:offset], "\n")
	}
	v.Text = v.Text[offset:]
	return v
}

// A field is a key of a table, with the way to read its value.
type field struct {
	key  string
	read func(value *toml.Node, key Value) error
}

// A table is the file's top level, or one variant.
type table struct {
	fields []field
	lines  map[string]int // of the keys so far
}

type reader struct {
	parser   toml.Parser
	file     File
	starts   []int   // the offset of each line
	headers  []Value // the place of each variant
	top, now table
}

// Read reads a file in UTF-8, or in the UTF-16 that a byte order mark announces. Each error starts with its name.
func Read(name, text string) (File, error) {
	if err := limits.Check(float64(len(text)), limits.ProblemBytes, "bytes in a problem file"); err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), []byte(text))
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", name, err)
	}
	r := &reader{file: File{Name: name}}
	data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
	offset := 0
	for line := range bytes.Lines(data) {
		if r.starts = append(r.starts, offset); !utf8.Valid(line) || slices.Contains(line, 0) {
			return File{}, r.at(offset).Errorf("this is not text in UTF-8; save the file as UTF-8")
		}
		offset += len(line)
	}
	r.parser.Reset(data)
	if err := r.readAll(); err != nil {
		return File{}, err
	}
	return r.file, nil
}

// at returns the place of an offset.
func (r *reader) at(offset int) Value {
	line, _ := slices.BinarySearch(r.starts, offset+1)
	return Value{File: r.file.Name, Line: max(line, 1)}
}

func (r *reader) readAll() error {
	f := &r.file
	r.top = table{lines: map[string]int{}, fields: []field{
		{"quantity", r.prose(&f.Quantity)}, {"model", r.prose(&f.Model)}, {"credit", r.prose(&f.Credit)}, {"scope", r.prose(&f.Scope)},
		{"transform", r.formula(&f.Transform)}, {"definition", r.formula(&f.Definition)},
		{"frequency", r.formula(&f.Frequency)}, {"time", r.formula(&f.Time)}, {"parameter", r.formula(&f.Parameter)},
		{"assume", r.facts}, {"variant", r.inlineVariants},
	}}
	r.now = r.top
	for r.parser.NextExpression() {
		read := r.header
		if r.parser.Expression().Kind == toml.KeyValue {
			read = r.keyValue
		}
		if err := read(r.parser.Expression()); err != nil {
			return err
		}
	}
	if err := r.parser.Error(); err != nil {
		return r.syntaxError(err)
	}
	for i, v := range f.Variants {
		switch {
		case !v.Name.Given():
			return r.headers[i].Errorf("this variant has no name")
		case !v.Formula.Given():
			return r.headers[i].Errorf("the variant %q has no formula", v.Name.Text)
		}
	}
	return nil
}

const quoteAdvice = "put LaTeX between single quotes, where a backslash stands for itself"

func (r *reader) syntaxError(err error) error {
	stop, ok := errors.AsType[*toml.ParserError](err)
	if !ok {
		return fmt.Errorf("%s: %w", r.file.Name, err)
	}
	// The highlight is a part of the data, and what is left of its capacity tells where.
	data := r.parser.Data()
	offset := max(min(cap(data)-cap(stop.Highlight), len(data)-1), 0)
	place := r.at(offset)
	if c, size := utf8.DecodeRune(data[offset:]); size > 1 { // the library names its first byte alone
		return place.Errorf("malformed TOML: unexpected character %U %q; spaces and quotes must be those of ASCII", c, c)
	}
	if strings.Contains(stop.Message, "escape") {
		return place.Errorf("malformed TOML: %s; %s", stop.Message, quoteAdvice)
	}
	return place.Errorf("malformed TOML: %s", stop.Message)
}

// key returns that of a header or of a pair, with dots between its parts.
func (r *reader) key(n *toml.Node) (key Value) {
	var parts []string
	for it := n.Key(); it.Next(); {
		key, parts = r.at(int(it.Node().Raw.Offset)), append(parts, string(it.Node().Data))
	}
	key.Text = strings.Join(parts, ".")
	return key
}

func (r *reader) header(n *toml.Node) error {
	switch key := r.key(n); {
	case key.Text != "variant":
		return key.Errorf("unknown table %q; the only one is [[variant]]", key.Text)
	case n.Kind != toml.ArrayTable:
		return key.Errorf("a variant starts with [[variant]], in double brackets")
	case r.top.lines[key.Text] > 0:
		return key.Errorf("the key %q is given twice, first on line %d", key.Text, r.top.lines[key.Text])
	default:
		r.startVariant(key)
		return nil
	}
}

func (r *reader) startVariant(place Value) {
	r.file.Variants, r.headers = append(r.file.Variants, Variant{}), append(r.headers, place)
	v := &r.file.Variants[len(r.file.Variants)-1]
	r.now = table{lines: map[string]int{}, fields: []field{{"name", r.prose(&v.Name)}, {"formula", r.formula(&v.Formula)}, {"credit", r.prose(&v.Credit)}}}
}

func (t table) find(key string) int {
	return slices.IndexFunc(t.fields, func(f field) bool { return f.key == key })
}

func (r *reader) keyValue(n *toml.Node) error {
	key, t := r.key(n), r.now
	i := t.find(key.Text)
	switch {
	case i < 0 && r.top.find(key.Text) >= 0:
		return key.Errorf("unknown key %q in a variant; move it above the first variant", key.Text)
	case i < 0:
		var keys []string
		for _, f := range t.fields {
			keys = append(keys, f.key)
		}
		return key.Errorf("unknown key %q; the keys here are %s", key.Text, strings.Join(keys, ", "))
	case t.lines[key.Text] > 0:
		return key.Errorf("the key %q is given twice, first on line %d", key.Text, t.lines[key.Text])
	}
	t.lines[key.Text] = key.Line
	return t.fields[i].read(n.Value(), key)
}

// prose reads a string.
func (r *reader) prose(into *Value) func(*toml.Node, Value) error {
	return func(n *toml.Node, key Value) error {
		if n.Kind != toml.String {
			return key.Errorf("%s must be a string, in quotes", key.Text)
		}
		*into = r.at(int(n.Raw.Offset))
		if raw := r.parser.Raw(n.Raw); len(raw) > 3 && raw[3] == '\n' {
			into.Line++ // TOML drops a line break just after three quotes
		}
		into.Text = string(n.Data)
		return nil
	}
}

// formula reads a string, but refuses "\tau" or "\frac" between double quotes, where TOML reads a control character.
func (r *reader) formula(into *Value) func(*toml.Node, Value) error {
	return func(n *toml.Node, key Value) error {
		if err := r.prose(into)(n, key); err != nil {
			return err
		}
		if raw := r.parser.Raw(n.Raw); raw[0] == '"' && slices.Contains(raw, '\\') {
			for _, span := range regexp.MustCompile(`\\\\|\\[befnrt][a-zA-Z]+`).FindAllIndex(raw, -1) {
				if macro := raw[span[0]:span[1]]; macro[1] != '\\' {
					return r.at(int(n.Raw.Offset)+span[0]).Errorf("between double quotes, TOML reads the start of %s as a control character; %s", macro, quoteAdvice)
				}
			}
		}
		return nil
	}
}

// elements returns those of an array, if all are of one kind.
func elements(n *toml.Node, kind toml.Kind) (all []*toml.Node, ok bool) {
	if n.Kind != toml.Array {
		return nil, false
	}
	for it := n.Children(); it.Next(); {
		all = append(all, it.Node())
	}
	return all, !slices.ContainsFunc(all, func(n *toml.Node) bool { return n.Kind != kind })
}

func (r *reader) facts(n *toml.Node, key Value) error {
	all, ok := elements(n, toml.String)
	if !ok {
		return key.Errorf(`assume must be a list of strings, such as ["a > 0", "b > 0"]`)
	}
	r.file.Assume = make([]Value, len(all))
	for i, fact := range all {
		if err := r.formula(&r.file.Assume[i])(fact, key); err != nil {
			return err
		}
	}
	return nil
}

// inlineVariants reads variant = [{…}, {…}], which in TOML means the same as [[variant]] tables.
func (r *reader) inlineVariants(n *toml.Node, key Value) error {
	all, ok := elements(n, toml.InlineTable)
	if !ok {
		return key.Errorf("a variant is a table that starts with [[variant]], and has a name and a formula")
	}
	for _, variant := range all {
		r.startVariant(r.at(int(variant.Raw.Offset)))
		for it := variant.Children(); it.Next(); {
			if err := r.keyValue(it.Node()); err != nil {
				return err
			}
		}
	}
	r.now = r.top
	return nil
}
