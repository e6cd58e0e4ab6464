package certificate

// This file is the JSON form. It numbers the inputs, and lets a word build on an
// earlier one. No pair of situations is named, so the file grows with the rows and
// columns of the table, not with its cells.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

const (
	fileType = "certificate"
	version  = 1
)

type header struct {
	Type    string `json:"type"`
	Version int    `json:"version"`
}

type file struct {
	header
	LowerBound    int       `json:"lower_bound"`
	Signals       []string  `json:"signals"`
	Inputs        []string  `json:"inputs"`
	Situations    []spelled `json:"situations"`
	Continuations []spelled `json:"continuations"`
}

// A spelled word is the earlier word After, its own inputs, and the earlier word Then.
type spelled struct {
	After *int  `json:"after,omitempty"`
	Read  []int `json:"read"`
	Then  *int  `json:"then,omitempty"`
}

// Encode returns the file, with a line for each word. It is shortest if each list
// has its short words first.
func (c *Certificate) Encode() []byte {
	var inputs []string
	numbers := map[string]int{}
	spell := func(words []Word, backwards bool) (all []spelled) {
		type edge struct{ from, input int }
		tree, wordAt := map[edge]int{}, map[int]*int{}
		for i, w := range words {
			read := make([]int, len(w))
			for place, input := range w {
				if _, ok := numbers[input]; !ok {
					numbers[input], inputs = len(inputs), append(inputs, input)
				}
				read[place] = numbers[input]
			}
			if backwards {
				slices.Reverse(read)
			}
			node, s := 0, spelled{Read: read}
			for place, input := range read {
				if tree[edge{node, input}] == 0 {
					tree[edge{node, input}] = len(tree) + 1
				}
				if node = tree[edge{node, input}]; wordAt[node] != nil {
					s = spelled{After: wordAt[node], Read: read[place+1:]}
				}
			}
			if wordAt[node] = &i; backwards {
				slices.Reverse(s.Read)
				s.After, s.Then = nil, s.After
			}
			all = append(all, s)
		}
		return all
	}
	situations, continuations := spell(c.Situations, false), spell(c.Continuations, true)
	b := fmt.Appendf(nil, `{"type": %q, "version": %d, "lower_bound": %d`, fileType, version, c.LowerBound)
	if c.Signals != nil {
		b = appendList(b, "signals", c.Signals, "")
	}
	b = appendList(b, "inputs", inputs, "")
	b = appendList(b, "situations", situations, "\n  ")
	return append(appendList(b, "continuations", continuations, "\n  "), "}\n"...)
}

func appendList[T string | spelled](b []byte, key string, items []T, beforeEach string) []byte {
	b = fmt.Appendf(b, ",\n %q: [", key)
	for i, item := range items {
		var line bytes.Buffer
		encoder := json.NewEncoder(&line)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(item) // plain numbers and strings cannot fail
		if i > 0 {
			b = append(b, ',')
		}
		b = append(append(b, beforeEach...), bytes.TrimSpace(line.Bytes())...)
	}
	return append(b, ']')
}

// Decode reads a certificate.
func Decode(f text.File) (*Certificate, error) {
	var raw file
	err := json.Unmarshal([]byte(f.Text), &raw.header)
	switch {
	case err != nil:
		return nil, jsonError(f, err)
	case raw.Type != fileType:
		return nil, f.At(0).Errorf(`this is no certificate: its "type" is not %q`, fileType)
	case raw.Version != version:
		return nil, f.At(0).Errorf("the certificate has version %d, and this release reads version %d", raw.Version, version)
	}
	decoder := json.NewDecoder(strings.NewReader(f.Text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&raw); err != nil {
		return nil, jsonError(f, err)
	}
	if raw.LowerBound < 1 {
		return nil, f.At(0).Errorf(`a certificate needs a "lower_bound" of 1 or more`)
	}
	c := &Certificate{LowerBound: raw.LowerBound, Signals: raw.Signals}
	if c.Situations, err = expand(f, "situation", raw.Situations, raw.Inputs); err == nil {
		c.Continuations, err = expand(f, "continuation", raw.Continuations, raw.Inputs)
	}
	return c, err
}

func jsonError(f text.File, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return f.AtOffset(int(syntax.Offset)-1).Errorf("a certificate is JSON: %v", err)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return f.AtOffset(int(kind.Offset)-1).Errorf("a certificate has no %s in this place", kind.Value)
	}
	return f.At(0).Errorf("%s", strings.TrimPrefix(err.Error(), "json: "))
}

func expand(f text.File, kind string, list []spelled, inputs []string) (words []Word, err error) {
	const longest = 1 << 23 // in all; words that build on each other can grow exponentially
	total := 0
	for i, s := range list {
		var parts [3]Word
		for place, earlier := range []*int{0: s.After, 2: s.Then} {
			if earlier == nil {
				continue
			}
			if *earlier < 0 || *earlier >= i {
				return nil, f.At(0).Errorf("%s %d builds on number %d, which does not come before it", kind, i, *earlier)
			}
			parts[place] = words[*earlier]
		}
		for _, input := range s.Read {
			if input < 0 || input >= len(inputs) {
				return nil, f.At(0).Errorf("%s %d reads input number %d, and there are only %d", kind, i, input, len(inputs))
			}
			parts[1] = append(parts[1], inputs[input])
		}
		if total += len(parts[0]) + len(parts[1]) + len(parts[2]); total > longest {
			return nil, fault.Limitf("%s: the %ss have more than %d inputs in all", f.Name, kind, longest)
		}
		words = append(words, slices.Concat(parts[:]...))
	}
	return words, nil
}
