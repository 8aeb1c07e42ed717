// Libraries starts the libraries that verify links, and ends. No run of verify can be faster.
package main

import (
	_ "github.com/ALTree/bigfloat"
	_ "github.com/cockroachdb/apd/v3"
	_ "github.com/pelletier/go-toml/v2/unstable"
	_ "github.com/spf13/cobra"
	_ "github.com/yuin/goldmark/parser"
	_ "go.lsp.dev/protocol"
	_ "go.yaml.in/yaml/v3"
)

func main() {}
