package typeset

import "strings"

// An alphabet is one of Unicode's for mathematics. MathML Core has no other way to set a letter in a face.
type alphabet struct {
	capitalA       rune   // the small letters follow the capitals
	letters, older string // those that were encoded earlier, and so stand elsewhere
	selector       string // of the variant, where two faces share their letters
}

func alphabetOf(command string) (alphabet, bool) {
	switch command {
	case "mathbf":
		return alphabet{capitalA: '𝐀'}, true
	case "mathbb":
		return alphabet{capitalA: '𝔸', letters: "CHNPQRZ", older: "ℂℍℕℙℚℝℤ"}, true
	case "mathcal":
		return alphabet{capitalA: '𝒜', letters: "BEFHILMRego", older: "ℬℰℱℋℐℒℳℛℯℊℴ"}, true
	case "mathscr":
		return alphabet{capitalA: '𝒜', letters: "BEFHILMRego", older: "ℬℰℱℋℐℒℳℛℯℊℴ", selector: "\ufe01"}, true
	case "mathfrak":
		return alphabet{capitalA: '𝔄', letters: "CHIRZ", older: "ℭℌℑℜℨ"}, true
	}
	return alphabet{}, false
}

// set returns a letter in the alphabet, or "" if that lacks it.
func (a alphabet) set(r rune) string {
	isBold := a.capitalA == '𝐀'
	switch i := strings.IndexRune(a.letters, r); {
	case i >= 0:
		r = []rune(a.older)[i]
	case 'A' <= r && r <= 'Z':
		r += a.capitalA - 'A'
	case 'a' <= r && r <= 'z':
		r += a.capitalA + 26 - 'a'
	case isBold && 'Α' <= r && r <= 'Ω':
		r += '𝚨' - 'Α'
	case isBold && 'α' <= r && r <= 'ω':
		r += '𝛂' - 'α'
	default:
		return ""
	}
	return string(r) + a.selector
}

// inFace returns some MathML with its first letter in the face of a command. Where Unicode lacks that, a class asks for the face.
func inFace(command, base string) string {
	before, rest, _ := strings.Cut(base, "<mi>")
	name, after, _ := strings.Cut(rest, "</mi>")
	if a, ok := alphabetOf(command); ok && len([]rune(name)) == 1 {
		if letter := a.set([]rune(name)[0]); letter != "" {
			return before + element("mi", "", letter) + after
		}
	}
	return element("mrow", ` class="`+command+`"`, base)
}
