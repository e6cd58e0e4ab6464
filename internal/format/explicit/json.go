package explicit

// This file parses the JSON of Slugs and of gr1c, which differ in a few keys.

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// DetectJSON reports whether content is the JSON of Slugs or gr1c, by its first key.
func DetectJSON(content string) bool {
	rest, opened := strings.CutPrefix(strings.TrimSpace(content[logLength(content):]), "{")
	key, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(rest), `"`), `"`)
	return opened && slices.Contains([]string{"version", "slugs", "gr1c", "variables", "ENV", "SYS", "nodes", "date", "extra"}, key)
}

// logLength measures what Slugs has printed before its strategy.
func logLength(content string) (n int) {
	for line := range strings.Lines(content) {
		if !isSlugsLog(line) {
			break
		}
		n += len(line)
	}
	return n
}

type jsonParser struct {
	graph
	decoder  *json.Decoder
	rest     string // the text from the last place whose line is known
	offset   int64  // of that place
	lineHere int
	env, sys []column
}

// ReadJSON reads a file of which DetectJSON holds.
func ReadJSON(space *automata.Space, f text.File, options Options) (*Strategy, error) {
	log := logLength(f.Text)
	p := &jsonParser{graph: graph{file: f}, rest: f.Text[log:], lineHere: f.AtOffset(log).Line}
	p.decoder = json.NewDecoder(strings.NewReader(p.rest))
	var seen []string
	err := p.object(func(key string) error {
		if slices.Contains(seen, key) {
			return p.at().Errorf("the key %.40q comes twice", key)
		}
		seen = append(seen, key)
		return p.member(space, key)
	})
	if err != nil {
		return nil, err
	}
	if _, err := p.decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, p.at().Errorf("more text follows the strategy")
	}
	if p.columns = slices.Concat(p.columns, p.env, p.sys); len(p.columns) == 0 {
		return nil, f.At(1).Errorf(`a strategy of Slugs lists its "variables", and one of gr1c its "ENV" and "SYS"; this file has none`)
	}
	return p.strategy(space, options)
}

func (p *jsonParser) at() fault.Pos {
	read := p.decoder.InputOffset() - p.offset
	p.lineHere += strings.Count(p.rest[:read], "\n")
	p.rest, p.offset = p.rest[read:], p.offset+read
	return p.file.At(p.lineHere)
}

// explain turns an error of the decoder, which was reading what, into bad input.
func (p *jsonParser) explain(err error, what string) error {
	var wrongType *json.UnmarshalTypeError
	switch {
	case err == nil:
		return nil
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return p.file.AtOffset(len(strings.TrimSpace(p.file.Text))).Errorf("the file ends in the middle of %s; is it cut short?", what)
	case errors.As(err, &wrongType):
		return p.at().Errorf("%s cannot hold this %s", strings.TrimSpace(what+" "+wrongType.Field), wrongType.Value)
	}
	return p.at().Errorf("%s is not JSON: %v", what, err)
}

// object calls member on each key of the object that comes next.
func (p *jsonParser) object(member func(key string) error) error {
	if token, err := p.decoder.Token(); err != nil || token != json.Delim('{') {
		return cmp.Or(p.explain(err, "the strategy"), p.at().Errorf(`expected "{", found %.40v`, token))
	}
	for {
		token, err := p.decoder.Token()
		key, isKey := token.(string)
		if !isKey {
			return p.explain(err, "the strategy")
		}
		if err := member(key); err != nil {
			return err
		}
	}
}

func (p *jsonParser) member(space *automata.Space, key string) (err error) {
	switch key {
	case "nodes":
		return p.object(func(id string) error { space.Poll(); return p.node(id) })
	case "ENV":
		p.env, err = p.declarations(key, automata.Input)
	case "SYS":
		p.sys, err = p.declarations(key, automata.Output)
	case "variables":
		var names []string
		err = p.explain(p.decoder.Decode(&names), `"variables"`)
		for _, name := range names {
			p.columns = append(p.columns, column{name: name})
		}
	case "version":
		var version int
		if err = p.explain(p.decoder.Decode(&version), `"version"`); version > 1 {
			err = p.at().Errorf("version %d of this format is not known; 0 and 1 are", version)
		}
	default:
		err = p.explain(p.decoder.Decode(&json.RawMessage{}), strconv.Quote(key))
	}
	return err
}

// declarations parses a list such as [{"door": "boolean"}, {"floor": [0, 3]}].
func (p *jsonParser) declarations(key string, role automata.Role) (columns []column, _ error) {
	var list []map[string]json.RawMessage
	if err := p.decoder.Decode(&list); err != nil {
		return nil, p.explain(err, strconv.Quote(key))
	}
	for _, declaration := range list {
		if len(declaration) != 1 {
			return nil, p.at().Errorf(`each element of %q declares one variable, as in {"door": "boolean"}`, key)
		}
		for name, domain := range declaration {
			c, limits := column{name: name, role: role}, []int(nil)
			if json.Unmarshal(domain, &limits) == nil && len(limits) == 2 {
				c.integer = &automata.Interval{Min: limits[0], Max: limits[1]}
			} else if string(domain) != `"boolean"` {
				return nil, p.at().Errorf(`the domain of %s must be "boolean" or a range such as [0, 3], not %.40s`, name, strings.Join(strings.Fields(string(domain)), " "))
			}
			columns = append(columns, c)
		}
	}
	return columns, nil
}

func (p *jsonParser) node(id string) error {
	at := p.at()
	var fields struct {
		State, Trans []json.RawMessage
		Rank         *int
		Initial      *bool
	}
	if err := p.decoder.Decode(&fields); err != nil {
		return p.explain(err, "node "+id)
	}
	if fields.State == nil || fields.Trans == nil {
		return at.Errorf(`node %s needs a "state" and a "trans"`, id)
	}
	n := node{id: id, line: at.Line, listedAt: at.Line}
	if fields.Initial != nil {
		p.marked, n.first = true, *fields.Initial
	} else if fields.Rank != nil && !p.marked {
		p.ranked, n.first = true, *fields.Rank == 0
	}
	for _, raw := range fields.State {
		value, err := strconv.Atoi(string(raw))
		if err != nil {
			return at.Errorf("the values of node %s must be whole numbers, and one is %.40s", id, raw)
		}
		n.values = append(n.values, value)
	}
	for _, raw := range fields.Trans {
		n.successors = append(n.successors, strings.Trim(string(raw), `"`))
	}
	p.nodes = append(p.nodes, n)
	return nil
}
