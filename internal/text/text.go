// Package text turns files as people save them into the one form that the
// readers see: UTF-8, with "\n" between lines.
package text

import (
	"bytes"
	"compress/gzip"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/stratmin/stratmin/internal/fault"
)

// File is a decoded input.
type File struct {
	Name string
	Text string
	// Unrealizable says that the file began with that verdict, so that a machine
	// in it is the opponent's.
	Unrealizable bool
}

// At returns the position of a line of f.
func (f File) At(line int) fault.Pos {
	return fault.Pos{File: f.Name, Line: line}
}

// AtOffset returns the position of a byte of f.Text. It counts the lines
// before it, so it is for errors only.
func (f File) AtOffset(offset int) fault.Pos {
	return f.At(1 + strings.Count(f.Text[:max(0, min(offset, len(f.Text)))], "\n"))
}

// Lines yields the lines of f with their numbers, without the line ends.
func (f File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(f.Text) {
			if number++; !yield(number, strings.TrimSuffix(line, "\n")) {
				return
			}
		}
	}
}

// Decode undoes gzip, UTF-16, UTF-32, a byte-order mark and foreign line ends.
// Bytes that are not UTF-8 are read as Windows-1252, which extends Latin-1.
// Binary AIGER, the one format that is not text, keeps its bytes. The verdict
// line that ltlsynt and Strix print before a strategy becomes a blank line.
func Decode(name string, data []byte, limits fault.Limits) (File, error) {
	at := fault.Pos{File: name}
	data, err := gunzip(data, limits.FileSize)
	if err != nil {
		return File{}, at.Errorf("damaged gzip data: %v", err)
	}
	if err := limits.CheckFileSize(at, len(data)); err != nil {
		return File{}, err
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark)) // also where Latin-1 was pasted in after it
	if start := binaryAIGERStart(data); start >= 0 {
		before := string(data[:start])
		return File{name, strings.Repeat("\n", strings.Count(before, "\n")) + string(data[start:]), strings.Contains(before, unrealizable)}, nil
	}
	if err := refuseBinary(at, data); err != nil {
		return File{}, err
	}
	if foreign := encodingOf(data); foreign != nil {
		if data, err = foreign.NewDecoder().Bytes(data); err != nil {
			return File{}, at.Errorf("cannot decode the text: %v", err)
		}
	}
	data = bytes.TrimPrefix(data, []byte(byteOrderMark))
	if binaryAIGERStart(data) >= 0 {
		return File{}, at.Errorf("this is binary AIGER saved as text, which may have changed its gates")
	}
	s := string(data)
	if strings.Contains(s, "\r") {
		s = strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
	}
	f := withoutVerdict(name, strings.TrimSuffix(s, "\x1a"))
	if i := strings.IndexByte(f.Text, 0); i >= 0 {
		return File{}, f.AtOffset(i).Errorf("a zero byte: this is not a text file")
	}
	return f, refusePlaceholder(f)
}

const (
	byteOrderMark = "\ufeff"
	realizable    = "REALIZABLE"
	unrealizable  = "UNREALIZABLE"
)

// binaryAIGERStart returns the offset of the header "aig N", if only blanks and
// the verdict come before it, and else -1.
func binaryAIGERStart(data []byte) int {
	const blanks = " \t\r\n"
	header := bytes.TrimLeft(data, blanks)
	for _, verdict := range []string{realizable, unrealizable} {
		header = bytes.TrimLeft(bytes.TrimPrefix(header, []byte(verdict)), blanks)
	}
	rest, named := bytes.CutPrefix(header, []byte("aig"))
	if n := bytes.TrimLeft(rest, " \t"); named && len(n) < len(rest) && len(n) > 0 && '0' <= n[0] && n[0] <= '9' {
		return len(data) - len(header)
	}
	return -1
}

func withoutVerdict(name, s string) File {
	body := strings.TrimLeft(s, " \t\n")
	first, rest, _ := strings.Cut(body, "\n")
	if first = strings.TrimSpace(first); first == realizable || first == unrealizable {
		s = s[:len(s)-len(body)] + "\n" + rest
	}
	return File{name, s, first == unrealizable}
}

// gunzip stops one byte past the limit, so that a bomb costs no more than that.
func gunzip(data []byte, limit int) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		return data, nil
	}
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(pastLimit(r, limit))
}

// encodingOf returns nil for UTF-8. Every format starts with an ASCII
// character, so a zero byte beside it gives away UTF-16 that has no mark.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), len(data) > 1 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}

// AllDigits reports whether s has no character but 0 to 9.
func AllDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }
