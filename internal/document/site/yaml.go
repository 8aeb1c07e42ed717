package site

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// parseYAML returns the tree of a text, in which no alias is expanded, or nil.
func parseYAML(text string) (*yaml.Node, error) {
	var file yaml.Node
	if err := yaml.Unmarshal([]byte(text), &file); err != nil || len(file.Content) == 0 {
		return nil, err
	}
	return file.Content[0], nil
}

// field returns the value of a key in a mapping, or nil.
func field(node *yaml.Node, key string) *yaml.Node {
	for i := 0; node != nil && node.Kind == yaml.MappingNode && i+1 < len(node.Content); i += 2 {
		if node.Content[i].Value == key {
			return node.Content[i+1]
		}
	}
	return nil
}

func scalar(node *yaml.Node) string {
	if node == nil || node.Kind != yaml.ScalarNode {
		return ""
	}
	return node.Value
}

// scalars returns a scalar, or those of a list. An entry may also be a mapping that names a file.
func scalars(node *yaml.Node) (values []string) {
	if node == nil {
		return nil
	}
	entries := []*yaml.Node{node}
	if node.Kind == yaml.SequenceNode {
		entries = node.Content
	}
	for _, entry := range entries {
		for _, value := range []*yaml.Node{entry, field(entry, "file"), field(entry, "path")} {
			if value != nil && value.Kind == yaml.ScalarNode {
				values = append(values, value.Value)
			}
		}
	}
	return values
}

// yaml takes the macros of settings that start after so many lines of a file.
func (s *search) yaml(f *File, text string, lines int) {
	node, err := parseYAML(text)
	if err != nil && (strings.Contains(strings.ToLower(text), "macros") || definitions(text) != "" || lines == 0) {
		s.problem(f.Path, lines+1, "no macros are taken from these settings: %v", err)
	}
	if node != nil {
		s.walkYAML(f, node, lines)
	}
}

// walkYAML looks for macros at any depth, since each generator and each of its plug-ins has its own place for them.
func (s *search) walkYAML(f *File, node *yaml.Node, lines int) {
	if node.Kind == yaml.ScalarNode {
		s.markup(f, node.Value, lines+node.Line-1)
	}
	for i := 0; i < len(node.Content); i++ {
		if node.Kind != yaml.MappingNode || i+1 == len(node.Content) {
			s.walkYAML(f, node.Content[i], lines)
			continue
		}
		key, value := node.Content[i].Value, node.Content[i+1]
		switch i++; {
		case value.Kind == yaml.MappingNode && (isMacroTable(key) || key == "math" && len(value.Content) > 0 && strings.HasPrefix(value.Content[0].Value, `\`)):
			s.macroTable(f, value, lines)
			continue
		case slices.Contains([]string{
			"include-in-header", "include-before-body", "include-after-body", "metadata-files", "in_header", "before_body", "after_body", "extends", "html_js_files",
		}, key):
			for _, name := range scalars(value) {
				if !isLibrary(name) {
					s.followNamed(name, path.Dir(f.Path), s.root, path.Join(s.root, "_static"))
				}
			}
		}
		s.walkYAML(f, value, lines)
	}
}

func (s *search) macroTable(f *File, table *yaml.Node, lines int) {
	for i := 0; i+1 < len(table.Content); i += 2 {
		name, value := table.Content[i], table.Content[i+1]
		if body := field(value, "macro"); body != nil { // MyST's, with a title
			value = body
		}
		s.define(f, lines+name.Line, name.Value, scalars(value))
	}
}

func isMacroTable(key string) bool {
	key = strings.ToLower(key)
	return key == "macros" || strings.HasSuffix(key, "macros") && (strings.Contains(key, "tex") || strings.Contains(key, "math"))
}

// define adds a macro as MathJax and KaTeX give it: a body, with any number of parameters and the default of the first.
func (s *search) define(f *File, line int, name string, value []string) {
	name = strings.TrimPrefix(name, `\`)
	if name == "" || controlWordLength(name) < len(name) || len(value) == 0 || len(value) > 3 || !isBalanced(value[0]) {
		s.problem(f.Path, line, "the macro %q is not read", name)
		return
	}
	body, parameters, fallback := value[0], 0, ""
	for n := 1; n <= 9; n++ { // KaTeX counts them itself
		if strings.Contains(strings.NewReplacer(`\#`, "", "##", "").Replace(body), "#"+strconv.Itoa(n)) {
			parameters = n
		}
	}
	if len(value) > 1 {
		given, err := strconv.Atoi(value[1])
		if parameters = given; err != nil || given < 0 || given > 9 || len(value) > 2 && !isBalanced(value[2]) {
			s.problem(f.Path, line, "the macro %q is not read", name)
			return
		}
	}
	if len(value) > 2 {
		fallback = "[" + value[2] + "]"
	}
	// These tables replace any meaning that the name has, as \def does.
	f.add(`\def\` + name + `{}\renewcommand{\` + name + "}[" + strconv.Itoa(parameters) + "]" + fallback + "{" + body + "}\n")
}
