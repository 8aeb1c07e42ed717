package load

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.org/verify/internal/digest"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/archive"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

// This file finds the documents in an archive.

// archive returns the documents of an archive that could be read, and an error for the others.
func (l *Loader) archive(name string, in io.Reader) ([]*document.Document, error) {
	data, err := io.ReadAll(io.LimitReader(in, limits.ArchiveBytes+1))
	if err != nil {
		return nil, document.FileError(name, err)
	}
	files, err := archive.Read(data, strings.TrimSuffix(filepath.Base(name), ".gz"))
	if err != nil {
		return nil, document.FileError(name, err)
	}
	return l.Unpacked(digest.Of(name, data), files)
}

// Unpacked is Stream for an archive that has been unpacked.
func (l *Loader) Unpacked(packed digest.Input, files *archive.Archive) ([]*document.Document, error) {
	name := packed.Name
	project := tex.Project{FS: files, Name: name}
	c := contentsOf(project, files.Paths())
	docs, problems := l.outermost(project, c.documents)
	if len(docs) == 0 {
		if len(problems) == 0 {
			problems = append(problems, fmt.Errorf("%s: no LaTeX, Markdown or notebook file is in this archive", name))
		}
		for _, o := range files.Omitted {
			problems = append(problems, fmt.Errorf("%s: %s is not read: %s", name, o.Name, o.Reason))
		}
		return nil, errors.Join(problems...)
	}
	first := docs[0]
	first.Inputs = slices.Insert(first.Inputs, 0, packed)
	for _, o := range files.Omitted {
		first.Notices = append(first.Notices, document.Notice{
			Place: startOf(name), Message: o.Name + " is not read: " + o.Reason, Remark: kindByName(o.Name) == unknownKind,
		})
	}
	first.Notices = slices.Concat(first.Notices, c.notices, leftOver(project, c.others, docs))
	return docs, errors.Join(problems...)
}

func namesArchive(name string) bool {
	return slices.Contains(strings.Fields(".zip .gz .tgz .tar .bz2 .xz .zst .7z .rar"), strings.ToLower(path.Ext(name)))
}

// startsLaTeX reports whether a preamble starts in what is buffered of a file.
func startsLaTeX(in *bufio.Reader) bool {
	head, _ := in.Peek(in.Size()) // an error comes again when the file is read
	return marksOf(string(head)).isRoot()
}

func startOf(name string) document.Place { return document.Place{File: name, Line: 1, Column: 1} }

// contents sorts the members of an archive.
type contents struct {
	documents []string // those to read
	others    []string // those that count only as parts of the former
	notices   []document.Notice
}

// contentsOf takes the roots that a 00README names. Without one it takes the LaTeX roots, or else
// every LaTeX file, and the Markdown files and notebooks. A lone file is a document whatever its name.
func contentsOf(project tex.Project, paths []string) (c contents) {
	if paths = slices.DeleteFunc(paths, isHidden); len(paths) == 1 {
		return contents{documents: paths}
	}
	var roots, parts, pages []string
	var readme readme
	for _, member := range paths {
		switch kind := kindByName(member); {
		case strings.HasPrefix(path.Base(member), "00README") && kind == unknownKind:
			readme.read(location{project, member})
		case kind == latexKind && marksAt(project.FS, member).isRoot():
			roots = append(roots, member)
		case kind == latexKind:
			parts = append(parts, member)
		case kind != unknownKind:
			pages = append(pages, member)
		case namesArchive(member) && !strings.HasSuffix(member, ".synctex.gz"):
			c.notices = append(c.notices, document.Notice{Place: startOf(project.NameOf(member)), Message: "an archive within an archive is not opened", Remark: true})
		}
	}
	switch {
	case len(readme.roots) > 0:
		c.documents, c.others = readme.roots, slices.Concat(roots, parts, pages)
	case len(roots) > 0:
		c.documents, c.others = slices.Concat(roots, pages), parts
	default:
		c.documents = slices.Concat(parts, pages)
	}
	for _, ignored := range readme.ignored {
		if i := slices.Index(c.documents, ignored); i >= 0 {
			c.documents, c.others = slices.Delete(c.documents, i, i+1), append(c.others, ignored)
		}
	}
	return c
}

func isHidden(member string) bool {
	return slices.ContainsFunc(strings.Split(member, "/"), func(name string) bool { return isHiddenName(name) || name == "__MACOSX" })
}

// outermost reads the given members, and keeps those that no other includes.
func (l *Loader) outermost(project tex.Project, members []string) (docs []*document.Document, problems []error) {
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = project.NameOf(member)
	}
	read := func(i int) []*document.Document {
		doc, err := l.member(location{project, members[i]})
		if err != nil {
			problems = append(problems, err)
			return nil
		}
		return []*document.Document{doc}
	}
	docs = Outermost(names, func(name string) string { return name }, read, func(doc *document.Document) *document.Document { return doc })
	return docs, problems
}

// leftOver names the members that are no part of any document, as an old draft is not.
func leftOver(project tex.Project, members []string, docs []*document.Document) (remarks []document.Notice) {
	read := map[string]bool{}
	for _, doc := range docs {
		for _, in := range doc.Inputs {
			read[in.Name] = true
		}
	}
	for _, member := range members {
		if name := project.NameOf(member); !read[name] {
			remarks = append(remarks, document.Notice{Place: startOf(name), Message: "it is not audited, since no root of the archive includes it", Remark: true})
		}
	}
	return remarks
}

// A readme holds what arXiv's 00README says of the files beside it.
type readme struct{ roots, ignored []string }

// read takes the JSON and YAML forms, which list a "filename" with its "usage", and the older lines such as "paper.tex toplevelfile".
func (r *readme) read(at location) {
	text, _ := readText(at.FS, at.path) // without it, the roots are found by their marks
	var list struct {
		Sources []struct{ Filename, Usage string }
	}
	if json.Unmarshal([]byte(text), &list) == nil {
		for _, source := range list.Sources {
			r.add(at, source.Filename, source.Usage)
		}
		return
	}
	item := map[string]string{}
	for line := range strings.Lines(text) {
		entry, starts := strings.CutPrefix(strings.TrimSpace(line), "- ")
		if starts {
			clear(item)
		}
		if key, value, found := strings.Cut(entry, ":"); found {
			if item[key] = strings.Trim(value, ` "'`); key == "filename" || key == "usage" {
				r.add(at, item["filename"], item["usage"])
			}
		} else if fields := strings.Fields(entry); len(fields) == 2 {
			r.add(at, fields[0], fields[1])
		}
	}
}

func (r *readme) add(at location, name, usage string) {
	switch member := path.Join(path.Dir(at.path), name); {
	case name == "" || len(r.roots)+len(r.ignored) >= limits.ArchiveMembers:
	case usage == "ignore":
		r.ignored = append(r.ignored, member)
	case (usage == "toplevel" || usage == "toplevelfile") && !strings.EqualFold(path.Ext(name), ".pdf"):
		r.roots = append(r.roots, member)
	}
}
