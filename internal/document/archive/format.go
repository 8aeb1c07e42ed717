package archive

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"example.org/verify/internal/limits"
)

func isZip(head []byte) bool {
	return bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06"))
}

func isGzip(head []byte) bool { return bytes.HasPrefix(head, []byte{0x1f, 0x8b}) }

// isTar reports whether a file starts with a header whose checksum is right. Every header has a zero byte, and no text has.
func isTar(head []byte) bool {
	if len(head) < HeadBytes || bytes.IndexByte(head[:HeadBytes], 0) < 0 {
		return false
	}
	_, err := tar.NewReader(bytes.NewReader(head[:HeadBytes])).Next()
	return err == nil || errors.Is(err, tar.ErrInsecurePath) || errors.Is(err, io.ErrUnexpectedEOF) || string(head[257:262]) == "ustar"
}

// readGzip reads a compressed tar, or one compressed file. A server may have compressed either a second time.
func (a *Archive) readGzip(data []byte, name string) error {
	const mostLayers = 2
	in := bufio.NewReader(bytes.NewReader(data))
	head := data
	for layer := 0; layer < mostLayers && isGzip(head); layer++ {
		unpacker, err := gzip.NewReader(in)
		if err != nil {
			return err
		}
		if own, ok := inside(unpacker.Name); ok {
			name = strings.TrimSuffix(path.Base(own), ".gz")
		}
		in = bufio.NewReader(metered{padded{unpacker, in}, a})
		if head, err = in.Peek(HeadBytes); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
	}
	var err error
	if isTar(head) {
		err = a.readTar(in)
	} else {
		err = a.add(name, func() (io.Reader, error) { return in, nil })
	}
	if err == nil {
		_, err = io.Copy(io.Discard, in) // the checksum comes last
	}
	return err
}

// A padded reader reads gzip streams up to the zero bytes with which some tar programs fill their last block.
type padded struct {
	unpacker *gzip.Reader
	packed   *bufio.Reader
}

func (p padded) Read(buffer []byte) (int, error) {
	for {
		p.unpacker.Multistream(false)
		n, err := p.unpacker.Read(buffer)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if n > 0 {
			return n, nil
		}
		if next, err := p.packed.Peek(1); err != nil {
			return 0, err
		} else if next[0] == 0 {
			return 0, io.EOF
		}
		if err := p.unpacker.Reset(p.packed); err != nil {
			return 0, err
		}
	}
}

func (a *Archive) readTar(in io.Reader) error {
	members := tar.NewReader(in)
	for {
		h, err := members.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil && !errors.Is(err, tar.ErrInsecurePath):
			return err
		}
		if err := a.count(); err != nil {
			return err
		}
		switch {
		case h.Typeflag == tar.TypeDir, h.Typeflag == tar.TypeXGlobalHeader:
		case h.Typeflag == tar.TypeSymlink, h.Typeflag == tar.TypeLink:
			a.addLink(h.Name, h.Linkname, h.Typeflag == tar.TypeSymlink)
		case h.Typeflag != tar.TypeReg || isSparse(h):
			a.omit(h.Name, notRegular)
		default:
			if err := a.add(h.Name, func() (io.Reader, error) { return members, nil }); err != nil {
				return err
			}
		}
	}
}

const notRegular = "it is not a regular file"

// isSparse reports whether a member has holes, which are filled in without passing the meter.
func isSparse(h *tar.Header) bool {
	for key := range h.PAXRecords {
		if strings.HasPrefix(key, "GNU.sparse.") {
			return true
		}
	}
	return false
}

func (a *Archive) readZip(data []byte) error {
	// The library lists every member at once. Each has this mark, and so may a zip within the zip.
	if marks := bytes.Count(data, []byte("PK\x01\x02")); marks > 4*limits.ArchiveMembers {
		a.entries = marks
		return a.count()
	}
	members, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	for _, f := range members.File {
		if err := a.count(); err != nil {
			return err
		}
		if err := a.addZipped(f); err != nil {
			return err
		}
	}
	return nil
}

var (
	errEncrypted = errors.New("it is encrypted; unpack the archive first")
	errMethod    = errors.New("it is compressed by a method that is not read; unpack the archive first")
)

func (a *Archive) addZipped(f *zip.File) error {
	const encrypted = 0x1
	open := func() (io.Reader, error) {
		in, err := f.Open() // closing it would only return a buffer to a pool
		return metered{in, a}, err
	}
	var unreadable error
	switch mode := f.Mode(); {
	case mode.IsDir() || strings.HasSuffix(f.Name, `\`):
		return nil
	case f.Flags&encrypted != 0:
		unreadable = errEncrypted
	case f.Method != zip.Store && f.Method != zip.Deflate:
		unreadable = errMethod
	case mode&fs.ModeSymlink != 0:
		in, err := open()
		if err != nil {
			return err
		}
		target, err := io.ReadAll(io.LimitReader(in, longestPath))
		a.addLink(f.Name, string(target), true)
		return err
	case !mode.IsRegular():
		a.omit(f.Name, notRegular)
		return nil
	default:
		return a.add(f.Name, open)
	}
	if clean, ok := a.place(f.Name); ok {
		a.members[clean] = member{err: unreadable}
	}
	return nil
}
