package load

import "example.org/verify/internal/document"

// Outermost reads each of some files once, be it named twice or included by another, and returns what work makes of the
// documents that no other includes. Names with one identity are one file. No document is kept beyond its work.
func Outermost[T any](names []string, identity func(name string) string, read func(i int) []*document.Document, work func(*document.Document) T) (kept []T) {
	var results []T
	var files []string // of the results
	named, included := map[string]bool{}, map[string]bool{}
	for i, name := range names {
		self := identity(name)
		if named[self] || included[self] {
			continue
		}
		named[self] = true
		for _, doc := range read(i) {
			own := identity(doc.Name)
			for _, part := range doc.Included {
				if part := identity(part); part != own {
					included[part] = true
				}
			}
			results, files = append(results, work(doc)), append(files, own)
		}
	}
	for i, result := range results {
		if !included[files[i]] {
			kept = append(kept, result)
		}
	}
	return kept
}
