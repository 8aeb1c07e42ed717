package limits

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestTheManualListsEveryLimit(t *testing.T) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "limits.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := (&types.Config{Importer: importer.Default()}).Check("limits", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	inCode, inManual := map[string]string{}, map[string]string{}
	for _, name := range pkg.Scope().Names() {
		inCode[name] = pkg.Scope().Lookup(name).(*types.Const).Val().ExactString()
	}
	manual, err := os.ReadFile("../../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\| ([\\d,]+) \\|").FindAllStringSubmatch(string(manual), -1) {
		inManual[row[1]] = strings.ReplaceAll(row[2], ",", "")
	}
	if !maps.Equal(inCode, inManual) {
		t.Errorf("the code has %v\nthe manual has %v", inCode, inManual)
	}
}
