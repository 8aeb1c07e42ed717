package audit

import "strings"

// Directives returns those that the reason for a step's verdict advises, without their "% verify:". One that the author must complete has a "…".
func (s *Step) Directives() (advised []string) {
	for _, quoted := range strings.Split(s.Reason, `"% verify: `)[1:] {
		if directive, _, isClosed := strings.Cut(quoted, `"`); isClosed {
			advised = append(advised, directive)
		}
	}
	return advised
}

// IsSkipped reports whether a directive has asked that the step be not judged.
func (s *Step) IsSkipped() bool {
	return s.Support == Unjudged && strings.HasPrefix(s.Reason, "skipped, as ")
}
