package schema

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
)

// WriteWithList writes an object as Marshal gives it, and puts items one by one into its empty list under a key, so that they are never all in memory.
func WriteWithList[T any](w io.Writer, object any, key string, items iter.Seq[T]) error {
	frame, err := Marshal(object, "")
	if err != nil {
		return err
	}
	opening := fmt.Sprintf("%q: [", key) // in a string, its quotation marks would be escaped
	head, tail, _ := bytes.Cut(frame, []byte(opening+"]"))
	indent, separator := string(head[bytes.LastIndexByte(head, '\n')+1:]), ""
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s%s", head, opening)
	for item := range items {
		data, err := Marshal(item, indent+"  ")
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%s\n%s  %s", separator, indent, bytes.TrimSpace(data))
		separator = ","
	}
	if separator != "" {
		fmt.Fprint(out, "\n", indent)
	}
	fmt.Fprintf(out, "]%s", tail)
	return out.Flush()
}
