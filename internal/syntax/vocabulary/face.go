package vocabulary

import (
	"strings"
	"unicode"

	"example.org/verify/internal/sorts"
)

// Undecorated returns the letter of a name, without its styles, its subscript and its primes, and the styles from the outside in.
func Undecorated(name string) (letter string, styles []string) {
	base, _, _ := strings.Cut(strings.TrimRight(name, "'"), "_")
	for letter = base; len(letter) > 1 && GreekLetter(letter) == 0; {
		n := len(styles)
		for _, d := range Decorations {
			if rest, ok := strings.CutPrefix(letter, d.Style); ok && rest != "" && n == len(styles) {
				letter, styles = rest, append(styles, d.Style)
			}
		}
		if n == len(styles) {
			return base, nil
		}
	}
	return letter, styles
}

// IsCapital reports whether the letter of a name is a Latin or Greek capital.
func IsCapital(name string) bool {
	letter, _ := Undecorated(name)
	return letter != "" && unicode.IsUpper(rune(letter[0])) && (len(letter) == 1 || GreekLetter(letter) != 0)
}

// SortByFace returns the sort that custom gives a name by its looks: a bold capital is a matrix,
// and any other bold letter, or a letter under an arrow, is a vector. For any other name it is Real.
func SortByFace(name string) sorts.Sort {
	sort := sorts.Real
	_, styles := Undecorated(name)
	for _, style := range styles {
		switch {
		case style == "vec":
			return sorts.Vector
		case style == "bf" && IsCapital(name):
			sort = sorts.Matrix
		case style == "bf":
			sort = sorts.Vector
		}
	}
	return sort
}

// NamesIdentity reports whether a name is customary for the identity matrix: I or a bold I, with any subscript.
func NamesIdentity(name string) bool {
	base, _, _ := strings.Cut(name, "_")
	return base == "I" || base == "bfI" || base == "bbI" || base == "Id"
}

// SortOfName returns the sort that a table gives a name, or else gives it without its subscript.
func SortOfName(name string, table map[string]sorts.Sort) (sorts.Sort, bool) {
	if sort, ok := table[name]; ok {
		return sort, true
	}
	base, _, _ := strings.Cut(name, "_")
	sort, ok := table[base]
	return sort, ok
}
