package overview_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/wording"
)

func TestAFindingIsWordedInTheAuthorsNotation(t *testing.T) {
	for text, want := range map[string]string{
		`\[ \sum_i (2 x_i + 2 y_i) = 2 \sum_i x_i + \sum_i y_i \]`:                        `The step $\sum_{i} (2x_{i} + 2y_{i}) = 2\sum_{i} x_{i} + \sum_{i} y_{i}$`,
		`\[ \sum_j (3 a_j + 3) = 3 \sum_j a_j - \sum_j 3 \]`:                              `$a_{k} = `,
		`\[ \int_0^1 e^x \, dx = 1 - e \]`:                                                `the right side is $1 - e \approx -1.718`,
		`We get $2 + 3 = 7$.`:                                                             `replace $7$ by $5$`,
		"% verify: let n = p + q\n" + `\[ \int_0^1 n x \, dx = \frac{p + q}{3} \]` + "\n": `At $p = 1$, $q = 1$ the left`,
	} {
		reports := audited("a.tex", map[string]string{"a.tex": preamble + text})
		findings := overview.FindingsOf(reports)
		if len(findings) != 1 {
			t.Errorf("%d findings in %s", len(findings), text)
		} else if got := findings[0].Words(wording.PlacesOf(reports).Step).String(); !strings.Contains(got, want) || strings.Contains(got, `\mathit`) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestALongTableShowsTheResultsThatAreSettled(t *testing.T) {
	text := strings.Repeat(lemma("Every bounded sequence has a convergent subsequence.", ""), 30) + lemma(sum, "") + lemma(badSum, "")
	report := string(page.AuditBrief(audited("a.tex", map[string]string{"a.tex": preamble + text})).Markdown())
	shown, folded, _ := strings.Cut(report, "All 32 theorems")
	if !strings.Contains(shown, "Wrong as stated: Lemma 32. Proved, under the assumptions shown: Lemma 31. Not settled: 30 more of the 32 theorems.") ||
		strings.Count(shown, "| **Lemma") != 2 || strings.Count(folded, "| **Lemma") != 32 {
		t.Error(report)
	}
}

func TestFilesAreNamedFromTheirCommonFolder(t *testing.T) {
	for names, want := range map[string]string{"book/a.tex book/more/b.tex": "more/b.tex", "book/a.tex books/b.tex": "books/b.tex", "/x/a.tex b.tex": "b.tex", "../a.tex ../b.tex": "b.tex"} {
		first, second, _ := strings.Cut(names, " ")
		if got := wording.PlacesOf([]*audit.Report{{Name: first}, {Name: second}}).File(second); got != want {
			t.Errorf("%s: got %s, want %s", names, got, want)
		}
	}
}

func TestATheoremListsNoAssumptionThatAnotherIncludes(t *testing.T) {
	const statement = `\[ \int_0^\infty e^{-st} \, dt = \frac{1}{s} = \frac{s}{s^2}. \]`
	o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + lemma(statement, "")}))
	if got := strings.Join(o.Theorems[0].Assumptions, "; "); got != "s > 0" {
		t.Errorf("got %s", got)
	}
}

func TestAFindingNamesATheoremThatOnlyWordsMark(t *testing.T) {
	const text = "# Sums\n\n**Lemma 1.** We have $2 + 2 = 5$.\n\n*Proof.* We get $2 + 3 = 7$.\n"
	var got []string
	for _, f := range overview.FindingsOf(audited("a.md", map[string]string{"a.md": text})) {
		got = append(got, f.Where())
	}
	if want := "Lemma 1, in “Sums”; the proof of Lemma 1, in “Sums”"; strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}

func TestSilenceIsNoApproval(t *testing.T) {
	const unread = `\[ \sum_{k=1}^n k = \unknown{n} \]` + "\n"
	for text, want := range map[string]string{
		sum:                      "**No step was found to be wrong.**",
		sum + square + unread:    "**No step was found to be wrong, but not all could be checked.**",
		unread:                   "**No step was found to be wrong, but most could not be checked.**",
		"\\input{b}\n\\input{b}": "a.tex, lines 2, 3: b",
	} {
		if got := string(page.AuditBrief(audited("a.tex", map[string]string{"a.tex": preamble + text})).Markdown()); !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
	}
}
