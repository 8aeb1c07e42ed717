package audit

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/internal/document"
)

// DropRepeats removes from each report the chains and notices that an earlier one has too, as where two roots include
// one chapter. A chain stays if other macros or definitions make it read differently, or give it another verdict.
func DropRepeats(reports []*Report) {
	if len(reports) < 2 {
		return
	}
	chains, notices := map[string]bool{}, map[document.Notice]bool{}
	for _, r := range reports {
		own := map[string]bool{}
		r.Chains = slices.DeleteFunc(r.Chains, func(c Chain) bool {
			key := c.key()
			own[key] = true
			return chains[key]
		})
		maps.Copy(chains, own)
		r.Notices = slices.DeleteFunc(slices.Clone(r.Notices), func(n document.Notice) bool { return notices[n] })
		for _, n := range r.Notices {
			notices[n] = true
		}
	}
}

// key is the same for two chains that stand at one place, and are read and judged alike.
func (c Chain) key() string {
	var b strings.Builder
	for _, s := range c.Steps {
		repack := s.Unpack()
		fmt.Fprintln(&b, s.Place, s.Verdict, s.Fault, s.Assumptions)
		for _, side := range []node{s.Left, s.Right} {
			if side != nil {
				fmt.Fprintln(&b, side)
			}
		}
		repack()
	}
	return b.String()
}
