package markdown

import "strings"

// FrontMatter returns the YAML or TOML that a text starts with, without its fences, and the offset of what follows it.
// A rule with prose under it is no front matter, and the offset is then 0.
func FrontMatter(text string) (settings string, end int) {
	body := strings.TrimLeft(text, "\n")
	opener, body, _ := strings.Cut(body, "\n")
	if opener = strings.TrimRight(opener, " \t"); opener != "---" && opener != "+++" {
		return "", 0
	}
	separator := map[string]string{"---": ":", "+++": "="}[opener]
	length, hasKey, afterBlank := 0, false, false
	for line := range strings.Lines(body) {
		switch trimmed := strings.TrimRight(line, " \t\n"); {
		case trimmed == opener || trimmed == "..." && opener == "---":
			if !hasKey && strings.TrimSpace(body[:length]) != "" {
				return "", 0
			}
			return body[:length], len(text) - len(body) + length + len(line)
		case hasKey || strings.HasPrefix(trimmed, "#"):
		case trimmed == "":
			afterBlank = true
		default:
			key, _, ok := strings.Cut(trimmed, separator)
			key = strings.Trim(key, ` "'`)
			// "Note: …" is YAML too. Keys are rarely written so, and Pandoc wants the first one right under the fence.
			if !ok || !isName(key) || key[0] < 'a' && (afterBlank || length > 0 || strings.Contains(trimmed, "$")) {
				return "", 0
			}
			hasKey = true
		}
		length += len(line)
	}
	return "", 0
}
