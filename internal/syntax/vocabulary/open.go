package vocabulary

import "strings"

// Some notation leaves a choice open, such as the sign of ± or the range of Σᵢ. The parser gives
// each such choice a symbol, and whoever judges a claim knows it by its name.
const (
	// SignChoice picks the upper sign of ± and ∓ where it is positive, and else the lower.
	SignChoice = "pm_sign"
	// FirstIndex and LastIndex are the bounds of a sum whose range is not stated.
	FirstIndex = "index_lo"
	LastIndex  = "index_hi"
	// TailIndex is the index of the terms that an infinite ellipsis stands for.
	TailIndex = "k_dots"

	cardinality = "card_"
	element     = "elem_"
)

// Cardinality returns the symbol for the number of elements of a named set.
func Cardinality(set string) string { return cardinality + label(set) }

// Element returns the sequence that lists the elements of a named set.
func Element(set string) string { return element + label(set) }

// IsElement reports whether a sequence lists the elements of a named set.
func IsElement(name string) bool { return strings.HasPrefix(name, element) }

func label(name string) string { return strings.NewReplacer("_", "", "'", "prime").Replace(name) }

// IsCardinality reports whether a symbol counts the elements of a named set.
func IsCardinality(name string) bool { return strings.HasPrefix(name, cardinality) }

// SetOf returns the set whose elements a symbol counts or a sequence lists, or "".
func SetOf(name string) string {
	if !IsCardinality(name) && !IsElement(name) {
		return ""
	}
	_, set, _ := strings.Cut(name, "_")
	return set
}
