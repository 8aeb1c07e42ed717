package archive

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/verify/internal/document/archive/archivetest"
	"example.org/verify/internal/limits"
)

type entry = archivetest.Member

func packed(t *testing.T, members ...entry) map[string][]byte {
	tarred := archivetest.Tar(t, members...)
	return map[string][]byte{"tar": tarred, "tar.gz": archivetest.Gzip(t, "", tarred), "zip": archivetest.Zip(t, members...)}
}

func listing(a *Archive) (lines []string) {
	for _, name := range a.Paths() {
		data, err := fs.ReadFile(a, name)
		if err != nil {
			data = []byte(errors.Unwrap(err).Error())
		}
		lines = append(lines, fmt.Sprintf("%s: %s", name, data))
	}
	for _, o := range a.Omitted {
		lines = append(lines, o.Name+" ! "+o.Reason)
	}
	return lines
}

func TestNoPathOrLinkLeadsOut(t *testing.T) {
	want := []string{
		"a.tex: new", "d/b.tex: b", "d/chain.tex: new", "d/up.tex: new", "plot.PDF: not a text file",
		"a.tex ! a later member has the same path, and takes its place",
		"../x.tex ! its path leads out of the archive", "/x.tex ! its path leads out of the archive",
		`d\..\..\x.tex ! its path leads out of the archive`, `C:\x.tex ! its path leads out of the archive`,
		"d/out.tex ! it is a link that leads out of the archive", "abs.tex ! it is a link that leads out of the archive",
		"loop.tex ! it is a link to no file of the archive",
	}
	for format, data := range packed(t,
		entry{Name: "./a.tex", Text: "old"}, entry{Name: "a.tex", Text: "new"}, entry{Name: "d/"}, entry{Name: `d\b.tex`, Text: "b"}, entry{Name: "plot.PDF", Text: "p"},
		entry{Name: "../x.tex"}, entry{Name: "/x.tex"}, entry{Name: `d\..\..\x.tex`}, entry{Name: `C:\x.tex`},
		entry{Name: "d/chain.tex", Target: "up.tex"}, entry{Name: "d/up.tex", Target: "../a.tex"},
		entry{Name: "d/out.tex", Target: "../../a.tex"}, entry{Name: "abs.tex", Target: "/a.tex"}, entry{Name: "loop.tex", Target: "loop.tex"},
	) {
		a, err := Read(data, "")
		if err != nil || !Is(data) {
			t.Fatalf("%s: %v", format, err)
		}
		if got := listing(a); !slices.Equal(got, want) {
			t.Errorf("%s:\n%s", format, strings.Join(got, "\n"))
		}
	}
}

func TestFoldersAreListed(t *testing.T) {
	a, err := Read(archivetest.Zip(t, entry{Name: "d/z"}, entry{Name: "d/e/a"}, entry{Name: "d/e/b"}, entry{Name: strings.Repeat("d/", longestPath) + "a"}), "")
	if err != nil {
		t.Fatal(err)
	}
	for folder, want := range map[string]string{".": "[d d/]", "d": "[d e/ - z]", "d/e": "[- a - b]"} {
		if entries, err := fs.ReadDir(a, folder); err != nil || fmt.Sprint(entries) != want {
			t.Errorf("%s: got %v, %v", folder, entries, err)
		}
	}
	if _, err := fs.ReadDir(a, "absent"); !errors.Is(err, fs.ErrNotExist) || len(a.Omitted) != 1 {
		t.Errorf("got %v, and %v", err, a.Omitted)
	}
}

func TestOneCompressedFileHasItsOwnNameOrTheGivenOne(t *testing.T) {
	for own, want := range map[string]string{"paper.tex": "paper.tex: $a$", "": "given: $a$", "../up.tex": "given: $a$"} {
		if a, err := Read(archivetest.Gzip(t, own, []byte("$a$")), "given"); err != nil || !slices.Equal(listing(a), []string{want}) {
			t.Errorf("%q: got %v, %v", own, a, err)
		}
	}
}

func TestGzipMayBePaddedSplitOrDoubled(t *testing.T) {
	tarred := archivetest.Tar(t, entry{Name: "a.tex", Text: "a"})
	once := archivetest.Gzip(t, "", tarred)
	for name, data := range map[string][]byte{
		"padded":  slices.Concat(once, make([]byte, 100)),
		"split":   slices.Concat(archivetest.Gzip(t, "", tarred[:100]), archivetest.Gzip(t, "", nil), archivetest.Gzip(t, "", tarred[100:])),
		"doubled": archivetest.Gzip(t, "", once),
	} {
		if a, err := Read(data, ""); err != nil || !slices.Equal(listing(a), []string{"a.tex: a"}) {
			t.Errorf("%s: got %v, %v", name, a, err)
		}
	}
}

func TestDamageIsAnError(t *testing.T) {
	formats := packed(t, entry{Name: "a.tex", Text: strings.Repeat("$a = b$\n", 500)})
	for format, data := range formats {
		if _, err := Read(data[:len(data)/2], ""); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("half a %s: got %v", format, err)
		}
	}
	data := formats["tar.gz"]
	data[len(data)-5]++ // in the checksum
	if _, err := Read(data, ""); err == nil {
		t.Error("a wrong checksum passes")
	}
}

func TestAnEncryptedMemberSaysSo(t *testing.T) {
	data := archivetest.Zip(t, entry{Name: "a.tex", Text: "a"})
	data[bytes.Index(data, []byte("PK\x01\x02"))+8] |= 1
	if a, err := Read(data, ""); err != nil || !slices.Equal(listing(a), []string{"a.tex: " + errEncrypted.Error()}) {
		t.Errorf("got %v, %v", a, err)
	}
}

func TestLimits(t *testing.T) {
	past := func(what string, err error, want int) {
		if limit, ok := errors.AsType[*limits.Error](err); !ok || limit.Limit != want {
			t.Errorf("%s: got %v", what, err)
		}
	}
	blank := entry{Name: "a.tex", Text: strings.Repeat(" ", 2*limits.ArchiveRatioFrom)}
	_, err := Read(archivetest.Zip(t, blank), "")
	past("a zip of blanks", err, limits.ArchiveRatio)
	blank.Name = "a.png"
	_, err = Read(archivetest.Gzip(t, "", archivetest.Tar(t, blank)), "")
	past("a blank figure in a tar", err, limits.ArchiveRatio)

	many := make([]entry, limits.ArchiveMembers+1)
	for i := range many {
		many[i].Name = strconv.Itoa(i) + "/"
	}
	_, err = Read(archivetest.Tar(t, many...), "")
	past("many folders in a tar", err, limits.ArchiveMembers)
	_, err = Read(archivetest.Zip(t, many...), "")
	past("many folders in a zip", err, limits.ArchiveMembers)

	a, err := Read(archivetest.Tar(t, entry{Name: "a.tex", Text: blank.Text[:1<<20]}, entry{Name: "data.csv", Text: blank.Text + " "}), "")
	if err != nil {
		t.Fatal(err)
	}
	_, err = a.Open("data.csv")
	past("a large member", err, limits.FileBytes)
	for range limits.UnpackedBytes>>20 + 1 {
		_, err = a.Open("a.tex")
	}
	past("a member that is read again and again", err, limits.UnpackedBytes)
}
