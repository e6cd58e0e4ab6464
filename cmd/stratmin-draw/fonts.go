package main

// This file sets text in the Go fonts, which are built in and cover Latin, Greek
// and Cyrillic. Other characters come from a system font if one has them, and
// else show as their code, so that different names never look the same.

import (
	"fmt"
	"os"
	"strings"

	"github.com/flopp/go-findfont"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"

	"github.com/stratmin/stratmin/internal/canvas"
)

type fonts struct {
	regular, bold *opentype.Font
	system        []*opentype.Font // nil until a character needs them
	faces         map[sized]font.Face
}

type sized struct {
	font *opentype.Font
	size float64
}

// A run is a piece of a text in one face.
type run struct {
	text   string
	face   font.Face
	offset float64
}

// set cuts s into runs, and returns their whole width.
func (f *fonts) set(s, family string, size float64) (runs []run, width float64, err error) {
	if f.faces == nil {
		f.regular, f.bold, f.faces = parse(goregular.TTF), parse(gobold.TTF), map[sized]font.Face{}
	}
	own := f.regular
	if strings.Contains(family, "Bold") {
		own = f.bold
	}
	for _, r := range strings.ReplaceAll(s, canvas.Backslash, `\`) {
		text, key := string(r), sized{f.having(r, own), size}
		if key.font == nil {
			text, key = fmt.Sprintf("‹%X›", r), sized{own, size * 0.5}
		}
		if f.faces[key] == nil {
			if f.faces[key], err = opentype.NewFace(key.font, &opentype.FaceOptions{Size: key.size, DPI: 72}); err != nil {
				return nil, 0, err
			}
		}
		if last := len(runs) - 1; last >= 0 && runs[last].face == f.faces[key] {
			runs[last].text += text
		} else {
			runs = append(runs, run{text, f.faces[key], width})
		}
		width += float64(font.MeasureString(f.faces[key], text)) / 64
	}
	return runs, width, nil
}

// having returns own or else a system font that has r, or nil.
func (f *fonts) having(r rune, own *opentype.Font) *opentype.Font {
	has := func(candidate *opentype.Font) bool {
		glyph, err := candidate.GlyphIndex(nil, r)
		return err == nil && glyph != 0
	}
	if has(own) {
		return own
	}
	if f.system == nil {
		f.system = systemFonts()
	}
	for _, candidate := range f.system {
		if has(candidate) {
			return candidate
		}
	}
	return nil
}

// systemFonts loads the wide-ranging fonts of Linux, macOS and Windows that are there.
func systemFonts() []*opentype.Font {
	found := []*opentype.Font{}
	for _, name := range []string{"DejaVuSans.ttf", "NotoSansCJK-Regular.ttc", "Arial Unicode.ttf", "seguisym.ttf", "msyh.ttc"} {
		path, err := findfont.Find(name)
		if err != nil {
			continue
		}
		if data, err := os.ReadFile(path); err == nil {
			if f := parse(data); f != nil {
				found = append(found, f)
			}
		}
	}
	return found
}

// parse returns the first font of a file, or nil if it is broken.
func parse(data []byte) *opentype.Font {
	collection, err := opentype.ParseCollection(data)
	if err != nil {
		return nil
	}
	f, _ := collection.Font(0)
	return f
}
