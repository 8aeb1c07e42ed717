package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"example.org/verify/internal/mutate/mutant"
)

// A schema is the prover with every mutation in it, each behind a switch.
type schema struct {
	dir       string // holds the overlay, and what is built with it
	mutations []mutation
}

func (s *schema) overlay() string { return filepath.Join(s.dir, "overlay.json") }

// newSchema finds the mutations of the packages that match a pattern, and writes the overlay into dir.
func newSchema(ctx context.Context, pattern, dir string) (*schema, error) {
	const mode = packages.NeedName | packages.NeedSyntax | packages.NeedTypes | packages.NeedTypesInfo
	loaded, err := packages.Load(&packages.Config{Context: ctx, Mode: mode}, pattern)
	if err != nil {
		return nil, err
	}
	if packages.PrintErrors(loaded) > 0 {
		return nil, errors.New("the prover does not build; is this the project's top folder?")
	}
	slices.SortFunc(loaded, func(a, b *packages.Package) int { return cmp.Compare(a.PkgPath, b.PkgPath) })
	s, replace := &schema{dir: dir}, map[string]string{}
	for _, p := range loaded {
		for _, file := range p.Syntax {
			if err := s.add(p, file, replace); err != nil {
				return nil, err
			}
		}
	}
	if len(s.mutations) >= mutant.Most {
		return nil, fmt.Errorf("%d mutations are too many; raise mutant.Most", len(s.mutations))
	}
	overlay, err := json.Marshal(map[string]map[string]string{"Replace": replace})
	if err != nil {
		return nil, err
	}
	return s, os.WriteFile(s.overlay(), overlay, 0o666)
}

// add numbers the mutations of a file, and records the file that replaces it.
func (s *schema) add(p *packages.Package, file *ast.File, replace map[string]string) error {
	found := mutationsOf(p.Fset, p.TypesInfo, file)
	if len(found) == 0 {
		return nil
	}
	for i := range found {
		found[i].id = len(s.mutations) + i + 1
	}
	s.mutations = append(s.mutations, found...)
	clause := p.Fset.Position(file.Name.End())
	source, err := os.ReadFile(clause.Filename)
	if err != nil {
		return err
	}
	replace[clause.Filename] = filepath.Join(s.dir, fmt.Sprint(len(replace), ".go"))
	return os.WriteFile(replace[clause.Filename], []byte(instrument(string(source), clause.Offset, found)), 0o666)
}

// instrument wraps each mutated expression in its switch, and puts the import at an offset. No line moves.
func instrument(source string, importAt int, mutations []mutation) string {
	insertions := map[int]string{importAt: `; import "example.org/verify/internal/mutate/mutant"`}
	innerFirst := slices.SortedStableFunc(slices.Values(mutations), func(a, b mutation) int { return cmp.Compare(a.to.Offset, b.to.Offset) })
	for _, m := range innerFirst {
		insertions[m.from.Offset] = "mutant." + fmt.Sprintf(m.call, m.id) + insertions[m.from.Offset]
		insertions[m.to.Offset] += ")"
	}
	var b strings.Builder
	for i := range len(source) {
		b.WriteString(insertions[i])
		b.WriteByte(source[i])
	}
	return b.String()
}

// describe gives the place of a mutation, and what it does.
func (m mutation) describe() string {
	source, _ := os.ReadFile(m.from.Filename) // without it there is still the place
	text := strings.Join(strings.Fields(string(source[min(m.from.Offset, len(source)):min(m.to.Offset, len(source))])), " ")
	_, file, _ := strings.Cut(filepath.ToSlash(m.from.String()), "/internal/")
	return fmt.Sprintf("internal/%s: %s %.80s", file, m.action, text)
}
