// Package archivetest packs archives for tests.
package archivetest

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"testing"
)

// A Member is a file with its text, or a symbolic link with its target.
type Member struct{ Name, Text, Target string }

func check(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// Tar returns a tar file of the members.
func Tar(t testing.TB, members ...Member) []byte {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for _, m := range members {
		h := &tar.Header{Name: m.Name, Size: int64(len(m.Text)), Mode: 0o644, Linkname: m.Target}
		if m.Target != "" {
			h.Typeflag = tar.TypeSymlink
		}
		check(t, w.WriteHeader(h))
		_, err := w.Write([]byte(m.Text))
		check(t, err)
	}
	check(t, w.Close())
	return b.Bytes()
}

// Zip returns a zip file of the members.
func Zip(t testing.TB, members ...Member) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, m := range members {
		h := &zip.FileHeader{Name: m.Name, Method: zip.Deflate}
		if m.Target != "" {
			h.SetMode(fs.ModeSymlink)
		}
		out, err := w.CreateHeader(h)
		check(t, err)
		_, err = out.Write([]byte(m.Text + m.Target))
		check(t, err)
	}
	check(t, w.Close())
	return b.Bytes()
}

// Gzip compresses a file, and records its name unless that is "".
func Gzip(t testing.TB, name string, data []byte) []byte {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	w.Name = name
	_, err := w.Write(data)
	check(t, err, w.Close())
	return b.Bytes()
}
