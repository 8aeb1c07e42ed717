package release

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// flagLine matches a flag in the help: its shorthand, name, the name of its value, and its default.
var flagLine = regexp.MustCompile(`(?m)^ +(?:(-\w), )?(--[\w-]+)( \S+)?  .*?(?:\(default "?([^"()]*)"?\))?$`)

// flagsOf returns the flags of a command, as in "--digits VALUE=20". One with a shorthand is also there as "--help -h".
func flagsOf(help string) (flags []string) {
	for _, m := range flagLine.FindAllStringSubmatch(help, -1) {
		shorthand, flag, takesValue, initial := m[1], m[2], m[3] != "", m[4]
		if takesValue {
			flag += " VALUE"
		}
		if initial != "" {
			flag += "=" + initial
		}
		flags = append(flags, flag, flag+" "+shorthand)
	}
	return flags
}

func TestFlags(t *testing.T) {
	for _, row := range table(t, "flags.txt") {
		got := verify(t, ".", append(strings.Fields(row[0])[1:], "--help")...)
		if got.status != 0 || !regexp.MustCompile(`Usage:\s+`+row[0]+`\b`).MatchString(got.stdout) {
			t.Errorf("%s is no command: %s", row[0], got.stderr)
		}
		for _, m := range flagLine.FindAllStringSubmatch(got.stdout, -1) {
			isPinned := func(pin string) bool { return strings.HasPrefix(strings.Replace(pin, "=", " ", 1)+" ", m[2]+" ") }
			if !slices.ContainsFunc(row[1:], isPinned) && !strings.HasPrefix(row[0], "verify help") && !strings.HasPrefix(row[0], "verify completion") {
				t.Errorf("%s has the new flag %s; add it to flags.txt", row[0], m[2])
			}
		}
		for _, want := range row[1:] {
			if flags := flagsOf(got.stdout); !slices.Contains(flags, want) {
				t.Errorf("%s has lost %q; it has %q", row[0], want, flags)
			}
		}
	}
}

func TestExitCodes(t *testing.T) {
	dir := workspace(t)
	for _, row := range table(t, "status.txt") {
		got := verify(t, dir, row[1:]...)
		switch {
		case strconv.Itoa(got.status) != row[0]:
			t.Errorf("verify %q ends with %d, and was released with %s\n%s%s", row[1:], got.status, row[0], got.stdout, got.stderr)
		case got.status == 2 && got.stderr == "":
			t.Errorf("verify %q fails with nothing on standard error", row[1:])
		case got.status < 2 && got.stdout == "":
			t.Errorf("verify %q prints no result on standard output", row[1:])
		}
	}
}
