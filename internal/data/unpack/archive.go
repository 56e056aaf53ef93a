package unpack

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"path"
	"slices"
	"strings"

	"bankrisk/internal/data/cells"
	"bankrisk/internal/data/unpack/entry"
	"bankrisk/internal/data/workbook"
)

// heldBytes is the length up to which a packed text is held whole. To unpack it again would take more memory.
const heldBytes = 32 << 10

func openZip(file io.ReaderAt, size int64) (*zip.Reader, error) {
	archive, err := zip.NewReader(file, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is ever written to
		return nil, entry.CannotUnpack(err)
	}
	return archive, nil
}

// declaredSize returns the size of some files by their archive's directory. Package zip fails on a file that is longer than it says.
func declaredSize(files []*zip.File) (size uint64) {
	for _, f := range files {
		size += min(f.UncompressedSize64, math.MaxUint64-size)
	}
	return size
}

func (l *lister) addZip(file *io.SectionReader) error {
	archive, err := openZip(file, file.Size())
	if err != nil {
		return err
	}
	if workbook.Is(archive) {
		return l.addWorkbook("", archive)
	}
	members := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool { return !cells.MayBeTable(f.Name) })
	if len(members) == 0 { // a file without an ending is the last resort
		members = slices.DeleteFunc(tables(archive), func(f *zip.File) bool { return path.Ext(f.Name) != "" })
	}
	if len(members) == 0 {
		return errNoTable
	}
	if err := l.checkRoom(declaredSize(members), len(members)); err != nil {
		return err
	}
	for _, member := range members {
		err := l.addMember(member)
		if err != nil {
			err = l.addProblem(Entry{Member: member.Name}, err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (l *lister) addMember(member *zip.File) error {
	if hasPassword(member) {
		return errPassword
	}
	from, err := member.DataOffset()
	if err != nil {
		return entry.CannotUnpack(err)
	}
	content, err := member.Open()
	if err != nil {
		return entry.CannotUnpack(err)
	}
	defer content.Close() //nolint:errcheck // it is only read
	e := Entry{Member: member.Name, Size: int64(member.UncompressedSize64), From: from, To: from + int64(member.CompressedSize64)}
	if member.Method == zip.Deflate {
		e.Packing = entry.Deflate
	}
	if e.Size > cells.MaxBytes {
		e.CRC = int64(member.CRC32)
	}
	return l.addPacked(e, content)
}

func hasPassword(member *zip.File) bool { return member.Flags&1 != 0 }

func (l *lister) addGzip(file *io.SectionReader) error {
	content, err := gzip.NewReader(io.NewSectionReader(file, 0, file.Size()))
	if err != nil {
		return entry.CannotUnpack(err)
	}
	return l.addPacked(Entry{Size: gzipSize(file), To: file.Size(), Packing: entry.Gzip}, content)
}

// gzipSize returns the size that a gzip file gives in its last bytes, or 0 if that cannot be right.
func gzipSize(file *io.SectionReader) int64 {
	const tightest = 1032 // deflate packs no tighter, so a file that claims more was cut short
	var size uint32
	err := binary.Read(io.NewSectionReader(file, file.Size()-4, 4), binary.LittleEndian, &size)
	if err != nil || int64(size) > tightest*file.Size() {
		return 0
	}
	return int64(size)
}

// addPacked adds the tables in the content of a gzip file or of a zip archive's member. The entry says where that lies.
func (l *lister) addPacked(e Entry, content io.Reader) error {
	start, err := io.ReadAll(io.LimitReader(content, heldBytes+1))
	switch {
	case err != nil:
		return entry.CannotUnpack(err)
	case cells.IsPacked(start):
		return l.addWhole(e, io.MultiReader(bytes.NewReader(start), content))
	case isOldWorkbook(start), strings.EqualFold(path.Ext(e.Member), ".xls"):
		return errOldBook
	case len(start) <= heldBytes:
		return l.add(Entry{Member: e.Member, Text: start})
	case e.Size > cells.MaxBytes: // its checksum is tested when it is read
		return l.add(e)
	}
	// Reading to the end tests the checksum, and finds the true size.
	rest, err := io.Copy(io.Discard, io.LimitReader(content, cells.MaxBytes))
	if err != nil {
		return entry.CannotUnpack(err)
	}
	e.Size = int64(len(start)) + rest
	if err := l.checkRoom(uint64(e.Size), 1); err != nil {
		return err
	}
	if rest == cells.MaxBytes { // a gzip file that has several parts, or more than 4 GB
		e.Size = 0
	}
	return l.add(e)
}

// addWhole adds the tables in packed content that must be converted, or unpacked once more.
func (l *lister) addWhole(e Entry, content io.Reader) error {
	if err := cells.CheckSize(e.Size); err != nil {
		return err
	}
	data, err := read(cells.MaxBytes, func() (io.ReadCloser, error) { return io.NopCloser(content), nil })
	if err == nil && cells.IsGzip(data) {
		data, err = gunzip(data, cells.MaxBytes)
	}
	if err != nil {
		return err
	}
	return l.addContent(e.Member, data)
}

func gunzip(data []byte, limit int) ([]byte, error) {
	return read(limit, func() (io.ReadCloser, error) { return gzip.NewReader(bytes.NewReader(data)) })
}
