package problemfile

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"example.org/verify/internal/limits"
)

const sample = `# λ
quantity = "q"
transform = '\frac{1}{s}'
assume = [
  "a > 0",  # a comment
  "\\beta > 0",
]

[[variant]]
name = "one"
formula = '''
1 +
t'''
[[ variant ]]
"name" = "two"
formula = "2"
credit = "c"
`

func TestReadGivesEachValueItsLine(t *testing.T) {
	at := func(line int, text string) Value { return Value{text, "f", line} }
	want := File{
		Name: "f", Quantity: at(2, "q"), Transform: at(3, `\frac{1}{s}`), Assume: []Value{at(5, "a > 0"), at(6, `\beta > 0`)},
		Variants: []Variant{{Name: at(10, "one"), Formula: at(12, "1 +\nt")}, {at(15, "two"), at(16, "2"), at(17, "c")}},
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sample)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"plain": sample, "BOM": "\ufeff" + sample, "CRLF": strings.ReplaceAll(sample, "\n", "\r\n"), "UTF-16": wide, "no last line break": strings.TrimSpace(sample),
	} {
		if got, err := Read("f", text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, error %v", name, got, err)
		}
	}
	if got := want.Variants[0].Formula.From(4); got != at(13, "t") {
		t.Errorf("from offset 4: %+v", got)
	}
}

func TestReadTakesInlineVariants(t *testing.T) {
	f, err := Read("f", "variant = [\n{name = 'a', formula = '1'},\n{name = 'b', formula = '2'}]\ncredit = 'c'")
	if err != nil || len(f.Variants) != 2 || f.Variants[1].Formula != (Value{"2", "f", 3}) || f.Credit.Text != "c" || f.Variants[1].Credit.Given() {
		t.Errorf("%+v, error %v", f, err)
	}
}

var refusals = map[string]string{
	"\ntime =\u00a0't'":                          `f:2: malformed TOML: unexpected character U\+00A0`,
	"\ntime = “t”":                               `f:2: malformed TOML: unexpected character U\+201C`,
	"\ntransform = 1/s":                          "f:2: malformed TOML",
	"time = 't'\n\ntransform = '1/s":             "f:3: malformed TOML",
	"time = 't'\ntransform = '1/s\nscope = ''":   "f:2: malformed TOML",
	"time = 't'\nassume = ['a > 0',\n":           "f:2: malformed TOML",
	"time = 't'\ntransform":                      "f:2: malformed TOML",
	"\ntransform = \"\\lambda\"":                 "f:2: malformed TOML.*single quotes",
	"\ntransform = \"s + \\tau\"":                `f:2: .*\\tau as a control character.*single quotes`,
	"transform = \"\"\"\n1 +\n\\frac12\"\"\"":    `f:3: .*\\frac as a control character`,
	"\n\ntransfrom = '1/s'":                      `f:3: unknown key "transfrom"; the keys here are quantity`,
	"Transform = '1/s'":                          `f:1: unknown key "Transform"`,
	"time.unit = 'h'":                            `f:1: unknown key "time.unit"`,
	"time = 't'\ntime = 'x'":                     `f:2: the key "time" is given twice, first on line 1`,
	"[[variant]]\nname = 'a'\nname = 'b'":        `f:3: the key "name" is given twice, first on line 2`,
	"variant = []\n[[variant]]":                  `f:2: the key "variant" is given twice`,
	"[[variant]]\nname = 'a'\ntime = 'x'":        "f:3: .*move it above the first variant",
	"[[variant]]\nnote = 'a'":                    `f:2: unknown key "note"; the keys here are name, formula, credit`,
	"\n[variant]":                                "f:2: .*double brackets",
	"\n[[variants]]":                             `f:2: unknown table "variants"`,
	"\n[[variant]]\nformula = 't'":               "f:2: this variant has no name",
	"\n[[variant]]\nname = 'a'":                  `f:2: the variant "a" has no formula`,
	"\nvariant = [\n{formula = 't'}]":            "f:3: this variant has no name",
	"\nvariant = 't'":                            "f:2: a variant is a table",
	"\ntransform = 1":                            "f:2: transform must be a string",
	"\nassume = 'a > 0'":                         "f:2: assume must be a list of strings",
	"\nassume = ['a > 0', 1]":                    "f:2: assume must be a list of strings",
	"\ncredit = 'Grubbstr\xf6m'":                 "f:2: this is not text in UTF-8",
	strings.Repeat("#", limits.ProblemBytes+1):   "f: .*bytes in a problem file",
	"assume = " + strings.Repeat("[", 2_000_000): "f:1: malformed TOML",
}

func TestReadRefusesWithTheLine(t *testing.T) {
	for text, want := range refusals {
		if _, err := Read("f", text); err == nil || !regexp.MustCompile("^"+want).MatchString(err.Error()) {
			t.Errorf("%.60q: error %v, want %s", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	for text := range refusals {
		f.Add(text[:min(len(text), 100)])
	}
	placed := regexp.MustCompile(`^f:\d+: `)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := Read("f", text); err != nil && !placed.MatchString(err.Error()) {
			t.Errorf("the error has no line: %v", err)
		}
	})
}
