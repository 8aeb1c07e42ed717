package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

type auditFlags struct {
	contexts []string
	out      string
	strict   bool
	brief    bool
}

func auditCommand(c *console) *cobra.Command {
	var f auditFlags
	cmd := &cobra.Command{
		Use:   "audit FILE...",
		Short: "Judge every step of a paper, and find where it goes wrong",
		Long: `Audit judges each "=" in LaTeX, Markdown, Quarto, R Markdown and Jupyter files,
as they are. A FILE may be a folder, an archive (.tar.gz, .tgz, .gz, .zip), or "-"
for standard input. A chapter is read under the macros of its root.

Comments in the source steer it, and so do the same lines in a --context file:
  % verify: let q = 1 - p
  % verify: assume s > 0
  % verify: skip

Exit codes: 0 nothing refuted, 1 something refuted, 2 bad input,
3 with --strict: nothing refuted, but an "=" undecided or suspect, or a part not read.`,
		Example: `  verify audit paper.tex --brief
  verify audit chapters/ --context macros.sty
  verify audit submission.tar.gz
  verify audit notes.md --format html > audit.html`,
		Args: someOperands,
		RunE: func(cmd *cobra.Command, args []string) error { return c.audit(cmd.Context(), args, f) },
	}
	cmd.Flags().StringArrayVar(&f.contexts, "context", nil, "a `FILE` of macros and directives (may be repeated)")
	cmd.Flags().StringVar(&f.out, "out", "", "write the Markdown report to `DIR`/audit.md and the pages that it links to, and with --format html or coq audit.html or audit.v too")
	cmd.Flags().BoolVar(&f.strict, "strict", false, "exit 3 if an \"=\" is undecided, or a part is not read")
	cmd.Flags().BoolVar(&f.brief, "brief", false, "print the first page alone: which results can be relied on, and the findings")
	c.formatFlag(cmd, formatHTML, formatGitHub, formatSARIF, formatCoq)
	return cmd
}

// ballast is the size of a block that is never touched. An audit keeps little and allocates much, so the collector,
// which runs whenever the heap has doubled, would run all the time. A higher GOGC would multiply a large document's memory too.
const ballast = 32 << 20

// audit reports on every file that it can read. One that it cannot read makes the exit code 2.
func (c *console) audit(ctx context.Context, args []string, f auditFlags) error {
	c.ballast = make([]byte, ballast)
	var known load.Context
	for _, path := range f.contexts {
		var err error
		if known, err = known.With(path); err != nil {
			return err
		}
	}
	paths, problems := documentPaths(args)
	reports, unread, err := c.auditAll(ctx, paths, known)
	if err != nil {
		return err
	}
	if problems = append(problems, unread...); len(reports) > 0 {
		if err := c.writeAudit(ctx, reports, f); err != nil {
			return err
		}
	}
	sum := audit.Summarize(reports...)
	switch {
	case len(problems) > 0:
		return errors.Join(problems...)
	case sum.Verdicts[identities.Refuted] > 0:
		return statusRefuted
	case f.strict && (sum.Lost > 0 || leavesOpen(reports)):
		return statusUndecided
	}
	return nil
}

func leavesOpen(reports []*audit.Report) bool {
	for s := range audit.Steps(reports...) {
		if wording.IsLeftOpen(s) {
			return true
		}
	}
	return false
}

// documentPaths puts the documents of each folder in its place.
func documentPaths(args []string) (paths []string, problems []error) {
	for _, arg := range args {
		if info, err := os.Stat(arg); arg == "-" || err != nil || !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		found, err := load.Find(arg)
		if err == nil && len(found) == 0 {
			err = fmt.Errorf("%s: no LaTeX, Markdown or notebook file is in this folder", arg)
		}
		if paths = append(paths, found...); err != nil {
			problems = append(problems, err)
		}
	}
	return paths, problems
}

// auditAll audits each file once, be it named twice or included by another.
func (c *console) auditAll(ctx context.Context, paths []string, known load.Context) (reports []*audit.Report, problems []error, err error) {
	const scale = 1000 // the bar's steps for one file
	bar := terminal.NewProgress(os.Stderr, "auditing")
	defer bar.Close()
	var unread []document.Notice // so that a report on the other files does not pass for the whole
	loader := load.NewLoader(known)
	var file, part, parts int // the place of the document in hand among the paths, and in its archive
	read := func(i int) (docs []*document.Document) {
		var problem error
		switch path := paths[i]; {
		case err != nil:
		case path == "-":
			docs, problem = loader.Stream(load.Stdin, os.Stdin)
		default:
			docs, problem = loader.File(path)
		}
		if problem != nil {
			problems = append(problems, problem)
			unread = append(unread, document.Notice{Place: document.Place{File: paths[i], Line: 1, Column: 1}, Message: strings.TrimPrefix(problem.Error(), paths[i]+": ")})
		}
		file, part, parts = i, 0, len(docs)
		return docs
	}
	reports = load.Outermost(paths, load.Identity, read, func(doc *document.Document) (report *audit.Report) {
		var done atomic.Int64
		if doc.IsLong() {
			c.ballast = nil
			limitMemory()
		}
		if err == nil {
			report, err = audit.Run(ctx, doc, func(shares int) {
				bar.Set(file*scale+(part*scale+int(done.Add(1))*scale/shares)/parts, len(paths)*scale)
			})
		}
		part++
		return report
	})
	if err != nil {
		return nil, nil, err
	}
	if audit.DropRepeats(reports); len(reports) > 0 {
		reports[0].Notices = append(reports[0].Notices, unread...)
	}
	for _, r := range reports {
		for _, n := range r.Notices {
			if n.Refusal {
				problems = append(problems, fmt.Errorf("%s: %s", n.Place, n.Message))
			}
		}
	}
	return reports, problems, ctx.Err()
}
