package release

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

// collect adds each field under a value to the set, as "path type". The keys of a point are symbols, and count as *.
func collect(fields map[string]bool, path string, value any) {
	kind := "null"
	switch v := value.(type) {
	case string:
		kind = "string"
		fields[fmt.Sprintf("%s %q", path, v)] = true
	case float64:
		kind = "number"
		fields[fmt.Sprint(path, " ", v)] = true
	case bool:
		kind = "boolean"
	case []any:
		kind = "array"
		for _, element := range v {
			collect(fields, path+"[]", element)
		}
	case map[string]any:
		kind = "object"
		for key, member := range v {
			if strings.HasSuffix(path, ".at") {
				key = "*"
			}
			collect(fields, path+"."+key, member)
		}
	}
	fields[path+" "+kind] = true
}

func TestJSONFields(t *testing.T) {
	dir := workspace(t)
	for _, command := range []string{"check", "simplify", "eval", "derive", "audit"} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			fields := map[string]bool{}
			for _, row := range table(t, "json/"+command+".txt") {
				if row[0] != "verify" {
					if !fields[row[0]] {
						t.Errorf("no run gives the field %s", row[0])
					}
					continue
				}
				got := verify(t, dir, append(row[1:], "--format", "json")...)
				var output map[string]any
				if err := json.Unmarshal([]byte(got.stdout), &output); err != nil || output["schema"] != 1.0 {
					t.Fatalf("%q gives no object of schema 1: %v\n%s%s", row, err, got.stdout, got.stderr)
				}
				collect(fields, "", output)
			}
		})
	}
}
