package text

import (
	"bytes"
	"compress/gzip"
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/stratmin/stratmin/internal/fault"
)

func zipped(tb testing.TB, s string) string {
	tb.Helper()
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	if _, err := w.Write([]byte(s)); err != nil || w.Close() != nil {
		tb.Fatal("cannot compress")
	}
	return b.String()
}

func decode(s string) (File, error) {
	return Decode("f", []byte(s), fault.Limits{FileSize: 1000}.OrDefault())
}

func TestEveryWayOfSavingGivesTheSameText(t *testing.T) {
	const clean = "HOA: v1\nname: \"café €\"\n\n--END--\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", lineEnd))
			if err != nil {
				t.Fatal(err)
			}
			for _, data := range []string{saved, zipped(t, saved)} {
				if f, err := decode(data); err != nil || f.Text != clean {
					t.Errorf("%v with %q: got %q, %v", e, lineEnd, f.Text, err)
				}
			}
		}
	}
}

func TestSpecialCases(t *testing.T) {
	for data, want := range map[string]string{
		"REALIZABLE\r\nHOA:":                "\nHOA:", // later lines keep their numbers
		"\nREALIZABLE\naag":                 "\n\naag",
		"REALIZABLE\naig 1\n\x00\r\x80":     "\naig 1\n\x00\r\x80",
		"\ufeffaig 1\n\r\x80":               "aig 1\n\r\x80",
		"\r\n REALIZABLE\r\naig\t1\n\r\x80": "\n\naig\t1\n\r\x80",
		"aig -> \xe9\r\n":                   "aig -> é\n",
		"\ufeffcaf\xe9":                     "café",
		".e\n\x1a":                          ".e\n",
		"":                                  "",
	} {
		if f, err := decode(data); err != nil || f.Text != want {
			t.Errorf("%q: got %q, %v", data, f.Text, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"ab\ncd\x00":                                           "f:2: a zero byte",
		zipped(t, "HOA: v1")[:15]:                              "f: damaged gzip",
		zipped(t, strings.Repeat("a", 1e5)):                    "f: more than 1000 bytes",
		"\xff\xfea\x00i\x00g\x00 \x001\x00":                    "f: this is binary AIGER saved as text",
		"\xd6\xfd\xb2\x7e\x06\x00\x00\x00vector":               `f: this is a compiled OpenFst file; "fstprint"`,
		"\xfd7zXZ\x00":                                         "f: this is compressed by xz",
		"UNREALIZABLE\r\n":                                     "f:1: the synthesis tool answered UNREALIZABLE",
		"version https://git-lfs.github.com/spec/v1\nsize 4\n": "f:1: this is a Git LFS pointer",
	} {
		if _, err := decode(data); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAMachineMayFollowUnrealizable(t *testing.T) {
	for data, want := range map[string]File{
		"UNREALIZABLE\r\nHOA:":      {"f", "\nHOA:", true},
		"UNREALIZABLE\naig 1\n\x00": {"f", "\naig 1\n\x00", true},
		"REALIZABLE\nHOA:":          {"f", "\nHOA:", false},
	} {
		if got, err := decode(data); got != want || err != nil {
			t.Errorf("%q: got %v, %v", data, got, err)
		}
	}
}

func TestAdvice(t *testing.T) {
	for content, want := range map[string]string{
		"// RTL\nmodule top(input clk);": "write_aiger",
		"INFO {\n  TITLE: \"x\"":         "ltlsynt --tlsf",
		"never { /* G a */":              "autfilt",
		"DRA v2 explicit":                "autfilt",
		"G(r -> X g)":                    "--assume",
	} {
		if got := Advice(content); !strings.Contains(got, want) {
			t.Errorf("%q: got %q", content, got)
		}
	}
	if got := Advice("Good morning"); got != "" {
		t.Error(got)
	}
}

func TestLines(t *testing.T) {
	f, want := File{Text: "a\n\nb"}, []string{"a", "", "b"}
	seen := 0
	for number, line := range f.Lines() {
		if seen++; number != seen || line != want[number-1] {
			t.Errorf("line %d is %q", number, line)
		}
	}
	if seen != 3 || f.AtOffset(3).Line != 3 || f.AtOffset(99).Line != 3 || f.AtOffset(-1).Line != 1 {
		t.Errorf("%d lines, the last at %v", seen, f.AtOffset(3))
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb", "\xff\xfea\x00", "\x00\x00\xfe\xff\x00\x00\x00a", "REALIZABLE\naig \x00", zipped(f, "caf\xe9")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data string) {
		file, err := decode(data)
		switch {
		case err != nil:
			if !errors.Is(err, fault.ErrInput) && !errors.Is(err, fault.ErrLimit) {
				t.Fatalf("unfit error: %v", err)
			}
		case binaryAIGERStart([]byte(file.Text)) >= 0:
		case !utf8.ValidString(file.Text) || strings.ContainsAny(file.Text, "\r\x00"):
			t.Fatalf("not clean: %q", file.Text)
		}
	})
}
