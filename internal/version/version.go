// Package version names the release of the tool.
package version

import "runtime/debug"

// Number is the release. It is what reports and certificates name, since the same
// input must give the same bytes whichever commit the tool was built from.
const Number = "0.2.0"

// Build returns Number, with the commit after a + if the Go tool recorded one.
func Build() string {
	const short = 12
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" {
				return Number + "+" + s.Value[:min(len(s.Value), short)]
			}
		}
	}
	return Number
}
