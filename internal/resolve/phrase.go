package resolve

import (
	"embed"
	"fmt"
	"strings"
	"sync"

	"example.org/verify/internal/sorts"
)

// The folder phrases has one file for each language. A line is "tag: phrase, phrase, …", with the tags of this file,
// or "law" and a family of distributions, or "parameter" and its role, or "letter" and that of a special function.
//
//go:embed phrases
var phraseFiles embed.FS

// languageNames has English first, which is taken where no other language shows.
var languageNames = []string{"english", "portuguese", "spanish", "german", "french"}

// A sense is all that a phrase may mean. The zero sense is that of a word that is not in the table.
type sense struct {
	lead       lead
	role       role
	noun       noun
	sign       sign
	property   sorts.Property
	arithmetic Arithmetic
	law        string    // the family of distributions that it names
	parameter  string    // the role of the parameter that it names
	letter     string    // of the special function that it names
	heading    ScopeKind // that it starts, as the first word of a paragraph; else Document
}

// A role is a set of the parts that a phrase plays in its sentence.
type role uint32

const (
	conjunction   role = 1 << iota // and, or
	disjunction                    // or
	copula                         // be, is, denote
	preposition                    // it ends the name of a sort: "a matrix of"
	relative                       // that, which: it ends such a name too
	filler                         // it may stand beside such a name, and says nothing: an article, "square"
	negation                       // not
	abbreviation                   // a full stop after it ends no sentence
	common                         // it is frequent, and tells the language
	equationWord                   // a number after it is that of an equation
	novelty                        // now, instead
	denial                         // false, mistake
	absurdity                      // a contradiction
	approximation                  // about
	instance                       // for example
	equivalence                    // if and only if
	independence                   // independent
	identical                      // identically distributed
	interrogative                  // what, why: the formulas of such a question are given
	commutation                    // commute
	special                        // it says more of a matrix or a vector than a sort or a property can
	dimension                      // it follows or joins sizes: n-dimensional, m by n
	respective                     // respectively
	member                         // an element, which says nothing until "of a group" follows
	seeking                        // find
	purpose                        // so that
	aim                            // we want to show
	independentOf
	capitals // capital letters
	lawVerb  // has, follows, distribution
	neutral  // it only keeps a shorter phrase from being found
)

// A language holds the senses of its phrases.
type language struct {
	senses    map[string]*sense
	longest   map[string]int // for a word, the words of the longest phrase that starts with it
	nounFirst bool           // its adjectives follow their noun
}

var languages = sync.OnceValue(func() (all []*language) {
	for _, name := range languageNames {
		text, err := phraseFiles.ReadFile("phrases/" + name + ".txt")
		if err != nil {
			panic(err)
		}
		all = append(all, readLanguage(string(text)))
	}
	return all
})

func readLanguage(text string) *language {
	l, tags := &language{senses: map[string]*sense{}, longest: map[string]int{}}, tags()
	for line := range strings.Lines(text) {
		tag, phrases, ok := strings.Cut(line, ":")
		switch {
		case !ok || strings.HasPrefix(tag, "#"):
			continue
		case tag == "adjectives":
			l.nounFirst = strings.TrimSpace(phrases) == "after"
			continue
		case strings.HasPrefix(tag, "law "):
			tags[tag] = func(s *sense) { s.law = strings.TrimPrefix(tag, "law ") }
		case strings.HasPrefix(tag, "parameter "):
			tags[tag] = func(s *sense) { s.parameter = strings.TrimPrefix(tag, "parameter ") }
		case strings.HasPrefix(tag, "letter "):
			tags[tag] = func(s *sense) { s.letter = strings.TrimPrefix(tag, "letter ") }
		case tags[tag] == nil:
			panic(fmt.Sprintf("no such tag of a phrase: %q", tag))
		}
		for phrase := range strings.SplitSeq(phrases, ",") {
			words := strings.Fields(fold(phrase))
			key := strings.Join(words, " ")
			if l.senses[key] == nil {
				l.senses[key] = &sense{}
			}
			tags[tag](l.senses[key])
			l.longest[words[0]] = max(l.longest[words[0]], len(words))
		}
	}
	return l
}

// tags returns what each tag adds to a sense.
func tags() map[string]func(*sense) {
	all := map[string]func(*sense){}
	addTags(all, func(s *sense, l lead) { s.lead = l }, map[string]lead{
		"let": leadLet, "take": leadTake, "taking": leadTaking, "substituting": leadSubstituting, "suppose": leadSuppose, "if": leadIf,
		"for": leadFor, "with": leadWith, "where": leadWhere, "since": leadSince, "for all": leadForAll, "solve": leadSolve,
		"solving": leadSolving, "the equation": leadEquation, "solution": leadSolution, "hence": leadHence, "then": leadThen,
		"we have": leadAssert, "as": leadAs,
		"the assumption": leadAssumption, "if we": leadIfWe, "solution of": leadSolutionOf, "the formula": leadFormula,
	})
	addTags(all, func(s *sense, r role) { s.role |= r }, map[string]role{
		"and": conjunction, "or": conjunction | disjunction, "is": copula, "of": preposition, "that": relative, "filler": filler, "not": negation, "abbreviation": abbreviation,
		"common": common, "equation": equationWord, "now": novelty, "false": denial, "contradiction": absurdity,
		"approximately": approximation, "for example": instance, "iff": equivalence, "independent": independence,
		"identically distributed": identical, "follows the law": lawVerb,
		"what": interrogative, "commute": commutation, "special": special, "dimensional": dimension, "respectively": respective,
		"member": member, "capitals": capitals, "find": seeking, "so that": purpose, "independent of": independentOf, "neutral": neutral, "to show": aim,
	})
	addTags(all, func(s *sense, n noun) { s.noun = max(s.noun, n) }, map[string]noun{
		"quantity": aQuantity, "number": aNumber, "real": aReal, "integer": anInteger, "complex": aComplex, "function": aFunction, "random": aRandom,
		"vector": aVector, "matrix": aMatrix, "set": aSet, "event": anEvent, "operator": anOperator, "element": anElement,
		"string": aString, "structure": aStructure,
	})
	addTags(all, func(s *sense, g sign) { s.sign = g }, map[string]sign{
		"positive": positive, "negative": negative, "nonnegative": nonnegative, "nonpositive": nonpositive, "nonzero": nonzero,
		"even": even, "odd": odd,
	})
	addTags(all, func(s *sense, p sorts.Property) { s.property = p }, map[string]sorts.Property{
		"symmetric": sorts.Symmetric, "skew": sorts.SkewSymmetric, "diagonal": sorts.Diagonal, "invertible": sorts.Invertible,
		"orthogonal": sorts.Orthogonal, "idempotent": sorts.Idempotent, "positive definite": sorts.PositiveDefinite,
	})
	addTags(all, func(s *sense, a Arithmetic) { s.arithmetic = a }, map[string]Arithmetic{
		"finite field": FiniteField, "modulo": Modular, "boolean": Boolean, "base 2": Binary, "floating point": FloatingPoint,
	})
	addTags(all, func(s *sense, k ScopeKind) { s.heading = k }, map[string]ScopeKind{
		"Theorem": Theorem, "Proof": Proof, "Definition": DefinitionBlock, "Example": Example, "Exercise": Exercise, "Case": Case, "Remark": Aside,
	})
	return all
}

func addTags[T any](all map[string]func(*sense), set func(*sense, T), values map[string]T) {
	for tag, value := range values {
		all[tag] = func(s *sense) { set(s, value) }
	}
}
