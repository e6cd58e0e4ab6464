package text

// This file names the files that are given by mistake, and says what to do next.

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
)

func refuseBinary(at fault.Pos, data []byte) error {
	for _, kind := range []struct{ magic, advice string }{
		{"\xd6\xfd\xb2\x7e", `a compiled OpenFst file; "fstprint" writes it as text`},
		{"\x74\xfb\xb2\x7e", `a compiled OpenFst symbol table; "fstprint --save_isymbols" writes one as text`},
		{"\x5c\xf3\xb2\x7e", `an OpenFst archive; "farextract" unpacks it, and "fstprint" writes each part as text`},
		{"\xfd7zXZ\x00", `compressed by xz; "xz -d" unpacks it`},
		{"\x28\xb5\x2f\xfd", `compressed by Zstandard; "zstd -d" unpacks it`},
		{"BZh91AY&SY", `compressed by bzip2; "bzip2 -d" unpacks it`},
		{"PK\x03\x04", `a ZIP archive; "unzip" unpacks it`},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return at.Errorf("this is %s", kind.advice)
		}
	}
	return nil
}

// refusePlaceholder names what tools leave in place of the file expected.
func refusePlaceholder(f File) error {
	switch content := strings.TrimLeft(f.Text, " \t\n"); {
	case strings.HasPrefix(content, "version https://git-lfs."):
		return f.At(1).Errorf(`this is a Git LFS pointer, not the file itself; "git lfs pull" fetches that`)
	case content == "" && f.Unrealizable:
		return f.At(1).Errorf("the synthesis tool answered UNREALIZABLE, and printed no strategy")
	}
	return nil
}

// Advice says what a text in no known format seems to be and how to convert it,
// or returns "".
func Advice(content string) string {
	for _, kind := range []struct{ pattern, advice string }{
		{`(?m)^\s*module\s+\S+`, `Verilog; Yosys turns it into AIGER, with "synth -flatten; async2sync; dffunmap; aigmap; write_aiger -symbols FILE.aig"`},
		{`(?m)^\s*INFO\s*\{`, `a TLSF specification; "ltlsynt --tlsf FILE" finds a strategy for it`},
		{`(?m)^\s*never\s*\{`, `a never claim; "autfilt FILE" turns it into HOA`},
		{`^D[RS]A v2`, `an automaton of ltl2dstar; "autfilt FILE" turns it into HOA`},
		{`^[!(\s]*(?:[GFX]+\s*[(!]|\[\]|<>)`, `an LTL formula; an assumption goes to --assume, and "ltlsynt -F FILE" finds a strategy for a goal`},
	} {
		if regexp.MustCompile(kind.pattern).MatchString(content[:min(len(content), 1<<13)]) {
			return "this looks like " + kind.advice
		}
	}
	return ""
}
