package interpret

import (
	"strconv"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// String writes a term so that its author can find it. A long part is left out.
func (t *term) String() string {
	const longest = 16 // terms
	parts := make([]string, len(t.args))
	for i, arg := range t.args {
		if parts[i] = "…"; arg.size() <= longest {
			parts[i] = arg.String()
		}
		if t.needsBracketAround(arg, i) {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	switch t.kind {
	case skeleton.Number:
		return strconv.FormatFloat(t.number, 'f', -1, 64)
	case skeleton.Name, skeleton.Uninterpreted:
		return filled(t.text, parts)
	case skeleton.Add:
		return strings.ReplaceAll(strings.Join(parts, " + "), "+ -", "- ")
	case skeleton.Neg:
		return "-" + parts[0]
	case skeleton.Mul:
		return strings.Join(parts, "*")
	case skeleton.Div:
		return parts[0] + "/" + parts[1]
	case skeleton.Pow:
		return parts[0] + "^" + parts[1]
	case skeleton.Transpose:
		return parts[0] + "^T"
	case skeleton.Norm:
		return "‖" + parts[0] + "‖"
	case skeleton.Inner:
		return "⟨" + parts[0] + ", " + parts[1] + "⟩"
	case skeleton.Derivative:
		return "diff(" + strings.Join(parts, ", ") + ")"
	case skeleton.Binder:
		return t.text + "(" + parts[0] + ")"
	case skeleton.Statistic:
		return t.text + "[" + strings.TrimSuffix(parts[0]+" | "+parts[1], " | ") + "]"
	case skeleton.Relation:
		return strings.Join(parts, " "+t.text+" ")
	case skeleton.Function:
		return strings.Replace(t.text, "!", "factorial", 1) + "(" + strings.Join(parts, ", ") + ")"
	}
	return strings.Join(parts, ", ")
}

func (t *term) needsBracketAround(arg *term, i int) bool {
	isSum := arg.kind == skeleton.Add || arg.kind == skeleton.Neg
	isProduct := arg.kind == skeleton.Mul || arg.kind == skeleton.Div
	switch t.kind {
	case skeleton.Neg, skeleton.Mul:
		return isSum
	case skeleton.Div:
		return isSum || isProduct && i == 1
	case skeleton.Pow, skeleton.Transpose:
		return isSum || isProduct || arg.kind == skeleton.Pow
	}
	return false
}

// filled returns the text of a name with the parts for its holes. Each run of holes is a script, or a list of arguments.
func filled(text string, parts []string) string {
	var out strings.Builder
	for len(parts) > 0 {
		before, _, found := strings.Cut(text, skeleton.Hole)
		if !found {
			break
		}
		holes := 0
		for text = text[len(before):]; strings.HasPrefix(text, skeleton.Hole) && holes < len(parts); holes++ {
			text = text[len(skeleton.Hole):]
		}
		list := strings.Join(parts[:holes], ", ")
		switch bracket := max(strings.LastIndex(before, "()"), strings.LastIndex(before, "[]"), strings.LastIndex(before, "{}")); {
		case bracket >= 0:
			out.WriteString(before[:bracket+1] + list + before[bracket+1:bracket+2])
		case strings.ContainsAny(list, " ,") && strings.HasSuffix(before, "_"):
			out.WriteString(before + "{" + list + "}")
		default:
			out.WriteString(before + list)
		}
		parts = parts[holes:]
	}
	return strings.TrimSpace(out.String() + text)
}
