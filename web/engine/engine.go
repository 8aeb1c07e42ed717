// Package engine answers the requests of the web page. It knows nothing of a browser, and web/static/protocol.js has the same types.
//
// A field whose name ends in HTML comes from markup, which escapes all text. Every other string is plain text.
package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/schema"
)

// An Engine keeps the last result, for the requests about its steps and its report.
type Engine struct {
	// Progress is told of the work done. It must not be nil.
	Progress func(done, total int)

	published *identities.Derivation
	cache     audit.Cache // so that the audit after a repair asks the prover only what is new
	audited   *audited
	checked   *identities.Result
}

// A request has a kind, and the fields that its kind uses.
type request struct {
	Kind    string            `json:"kind"`
	Formula string            `json:"formula"`
	Assume  []string          `json:"assume"`
	Let     []string          `json:"let"`
	Edited  map[string]string `json:"edited"` // the texts that stand in for files, by the names of the sources
	Step    int               `json:"step"`
	Format  string            `json:"format"`
}

// Answer returns the JSON that answers a request in JSON. The files are those that an audit is to read.
func (e *Engine) Answer(ctx context.Context, message string, files []File) (_ []byte, err error) {
	defer bug.Recover(&err)
	var r request
	if err := json.Unmarshal([]byte(message), &r); err != nil {
		return nil, err
	}
	switch r.Kind {
	case "finding":
		return encode(e.finding(ctx))
	case "variant":
		return encode(e.variant(ctx, r.Formula))
	case "findingReport":
		return encode(e.findingReport(ctx, r.Format))
	case "check":
		return encode(e.check(ctx, r.Formula, identities.Options{Assume: r.Assume, Let: r.Let}))
	case "checkReport":
		return encode(e.checkReport(r.Format))
	case "audit":
		return encode(e.audit(ctx, files, r.Edited))
	case "step":
		return encode(e.step(r.Step))
	case "auditReport":
		return encode(e.auditReport(r.Format))
	}
	return nil, fmt.Errorf("no request is of the kind %q", r.Kind)
}

func encode[T any](answer T, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(answer)
}

var errNoResult = errors.New("there is no such result; run it again")

// report returns the text of a download, as the commands print it.
func report(format string, page func() markup.Document, writeJSON func(io.Writer) error) (string, error) {
	var b strings.Builder
	var err error
	switch format {
	case "md":
		err = page().WriteMarkdown(&b)
	case "html":
		err = page().WriteHTML(&b)
	case "json":
		err = writeJSON(&b)
	default:
		err = fmt.Errorf("no report has the format %q", format)
	}
	return b.String(), err
}

func writeObject(w io.Writer, object any) error {
	data, err := schema.Marshal(object, "")
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}
