package load

import (
	"bytes"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/document/archive/archivetest"
)

func membersOf(files tree) (members []archivetest.Member) {
	for _, name := range slices.Sorted(maps.Keys(files)) {
		members = append(members, archivetest.Member{Name: name, Text: files[name]})
	}
	return members
}

const draft = "it is not audited, since no root of the archive includes it"

var archives = map[string]struct {
	files         tree
	want, notices string
}{
	"a root with its parts": {
		tree{"a.tex": `$\x$`, "old.tex": "$o$", "z.tex": root("z", `\input{a}`), "plot.pdf": "", "__MACOSX/._z.tex": "\x00"}, "p/z.tex z", "p/old.tex: " + draft,
	},
	"a top folder":  {tree{"t/c/a.tex": `$\x$`, "t/z.tex": root("z", `\input{c/a}`)}, "p/t/z.tex z", ""},
	"several roots": {tree{"a.tex": root("a", `$\x$`), "b.tex": root("b", `$\x$`), "c.md": "$c$"}, "p/a.tex a, p/b.tex b, p/c.md c", ""},
	"a preamble apart": {
		tree{"a.tex": `\documentclass{book}\def\x{a}`, "z.tex": `\input{a}\begin{document}$\x$\end{document}`}, "p/z.tex a", "",
	},
	"no root":    {tree{"a.tex": "$a$", "b.tex": `$b$\input{a}`}, "p/b.tex ba", ""},
	"a bare one": {tree{"2301.00001": root("a", `$\x$`)}, "p/2301.00001 a", ""},
	"00README.json": {
		tree{"00README.json": `{"sources": [{"filename": "b.tex", "usage": "toplevel"}]}`, "a.tex": root("a", `$\x$`), "b.tex": root("b", `$\x$`)}, "p/b.tex b", "p/a.tex: " + draft,
	},
	"00README.yaml": {
		tree{"00README.yaml": "sources:\n- usage: ignore\n  filename: a.tex\n- filename: b.tex\n", "a.tex": root("a", `$\x$`), "b.tex": root("b", `$\x$`)}, "p/b.tex b", "p/a.tex: " + draft,
	},
	"00README.XXX": {tree{"t/00README.XXX": "b.txt toplevelfile\nnohypertex\n", "t/a.tex": "$a$", "t/b.txt": root("b", `$\x$`)}, "p/t/b.txt b", "p/t/a.tex: " + draft},
	"a path out":   {tree{"../a.tex": "$a$", "b.tex": root("b", `$\x$`)}, "p/b.tex b", "p: ../a.tex is not read: its path leads out of the archive"},
	"an archive":   {tree{"a.zip": "", "b.tex": root("b", `$\x$`)}, "p/b.tex b", "p/a.zip: an archive within an archive is not opened"},
}

func TestTheDocumentsOfAnArchive(t *testing.T) {
	for name, c := range archives {
		members := membersOf(c.files)
		for _, data := range [][]byte{archivetest.Zip(t, members...), archivetest.Gzip(t, "", archivetest.Tar(t, members...))} {
			docs, err := NewLoader(Context{}).Stream("p", bytes.NewReader(data))
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			var got []string
			for _, doc := range docs {
				got = append(got, filepath.ToSlash(doc.Name)+" "+letters(doc))
			}
			if strings.Join(got, ", ") != c.want || messages(docs[0]) != c.notices {
				t.Errorf("%s: got %v, with %q", name, got, messages(docs[0]))
			}
		}
	}
}

func TestAnArchiveIncludesNothingFromTheDisk(t *testing.T) {
	enter(t, tree{"secret.tex": "$s$"})
	secret, err := filepath.Abs("secret.tex")
	if err != nil {
		t.Fatal(err)
	}
	data := archivetest.Tar(t, archivetest.Member{Name: "link.tex", Target: secret},
		archivetest.Member{Name: "a.tex", Text: root("a", `$\x$\input{secret}\input{../secret}\input{link}\input{`+filepath.ToSlash(secret)+`}`)})
	docs, err := NewLoader(Context{}).Stream("p.tar", bytes.NewReader(data))
	if err != nil || letters(docs[0]) != "a" || len(docs[0].Notices) != 5 {
		t.Errorf("got %v, %v", docs, err)
	}
}

func TestAnArchiveWithoutADocumentIsAnError(t *testing.T) {
	for want, data := range map[string][]byte{
		"no LaTeX, Markdown or notebook file": archivetest.Zip(t, membersOf(tree{"a.png": "", "b.bib": ""})...),
		"not a zip, tar or gzip file":         []byte("<html>Not found</html>"),
		"not a text file":                     archivetest.Gzip(t, "", []byte("%PDF-1.7")),
		"b.tex: file does not exist":          archivetest.Zip(t, membersOf(tree{"00README": "b.tex toplevelfile", "a.tex": ""})...),
	} {
		if _, err := NewLoader(Context{}).Stream("p.gz", bytes.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// FuzzArchive checks that any bytes are read or refused, and that every place lies in the archive.
// A checksum would stop most changes to a packed file, so the bytes are also tried as members: name, text, name, text, … with zero bytes between.
func FuzzArchive(f *testing.F) {
	for _, c := range archives {
		members := membersOf(c.files)
		var fields []string
		for _, m := range members {
			fields = append(fields, m.Name, m.Text)
		}
		f.Add(false, archivetest.Zip(f, members...))
		f.Add(false, archivetest.Tar(f, append(members, archivetest.Member{Name: "link.tex", Target: "a.tex"})...))
		f.Add(false, archivetest.Gzip(f, "a.tar", archivetest.Tar(f, members...)))
		f.Add(true, []byte(strings.Join(fields, "\x00")))
	}
	f.Fuzz(func(t *testing.T, unpacked bool, data []byte) {
		if unpacked {
			var members []archivetest.Member
			for pair := range slices.Chunk(strings.Split(string(data), "\x00"), 2) {
				m := archivetest.Member{Name: strings.TrimRight(pair[0][:min(len(pair[0]), 200)], "/"), Text: pair[len(pair)-1]}
				if target, isLink := strings.CutPrefix(m.Text, ">"); isLink {
					m.Text, m.Target = "", target
				}
				members = append(members, m)
			}
			data = archivetest.Zip(t, members...)
		}
		docs, err := NewLoader(Context{}).archive("p", bytes.NewReader(data))
		if err == nil && len(docs) == 0 {
			t.Fatal("neither a document nor an error")
		}
		for _, doc := range docs {
			for _, in := range doc.Inputs {
				if in.Name != "p" && !strings.HasPrefix(filepath.ToSlash(in.Name), "p/") {
					t.Fatalf("%s was read", in.Name)
				}
			}
		}
	})
}
