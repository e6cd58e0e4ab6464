package hoa

// This file parses the header. Its items come in any order, so those that need
// the propositions wait until all have been seen.

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

const determinize = `"autfilt --deterministic --parity" makes an automaton deterministic`

type header struct {
	lines        map[string]int // where each item stands
	states       int
	starts       []int
	marks        int
	negatedMarks bool
	names        []string
	controllable []int
	players      []int     // Spot's mark on a split game: 1 where the controller moves
	aliasItems   []scanner // each just before its name
}

func (p *parser) item(name string) fault.Pos { return p.file.At(p.lines[name]) }

func (p *parser) parseHeader() {
	if p.token != "HOA:" {
		p.unexpected(`"HOA:"`)
	}
	for p.kind == headerName {
		name := p.token
		if first, again := p.lines[name]; again {
			p.refuseRepeat(name, first)
		}
		p.lines[name] = p.line
		p.advance()
		p.parseItem(name)
	}
	switch {
	case p.token != "--BODY--":
		p.unexpected(`a header item or "--BODY--"`)
	case p.Acceptance == nil:
		p.fail(p.at().Errorf(`the header has no "Acceptance:"`))
	case p.lines["Start:"] == 0:
		p.fail(p.at().Errorf(`the header has no "Start:"`))
	}
	p.declareSignals()
	p.defineAliases()
	p.advance()
}

func (p *parser) refuseRepeat(name string, first int) {
	switch name {
	case "HOA:", "States:", "AP:", "Acceptance:", "controllable-AP:", "spot-state-player:":
		p.fail(p.at().Errorf("%q was already given on line %d", name, first))
	}
}

func (p *parser) parseItem(name string) {
	switch name {
	case "HOA:":
		if p.token != "v1" && !strings.HasPrefix(p.token, "v1.") {
			p.unexpected("the version v1")
		}
		p.advance()
	case "States:":
		p.states = p.integer("the number of states")
		p.fail(p.space.Limits.CheckStates(p.item(name), p.states))
	case "Start:":
		if q := p.singleState(); len(p.starts) == 0 || p.assumption {
			p.starts = append(p.starts, q)
		} else if q != p.starts[0] {
			p.fail(p.item(name).Errorf("a second initial state, which only an assumption may have; %s", determinize))
		}
	case "AP:":
		p.parsePropositions()
	case "controllable-AP:":
		p.controllable = p.integers()
	case "spot-state-player:", "spot.state-player:":
		p.players, p.lines["spot-state-player:"] = p.integers(), p.lines[name]
	case "Acceptance:":
		p.marks = p.integer("the number of acceptance sets")
		p.Acceptance = p.condition(automata.Any, 0)
	case "Alias:":
		p.aliasItems = append(p.aliasItems, p.scanner)
		p.skipItem()
	default:
		if 'A' <= name[0] && name[0] <= 'Z' { // by the format's rule, it changes the meaning
			p.fail(p.item(name).Errorf("unknown header item %q%s", name,
				fault.DidYouMean(name, []string{"States:", "Start:", "AP:", "Acceptance:", "Alias:", "controllable-AP:"})))
		}
		p.skipItem()
	}
}

func (p *parser) skipItem() {
	for p.kind != headerName && p.kind != marker && p.kind != end {
		p.advance()
	}
}

func (p *parser) integers() []int {
	var list []int
	for p.kind == integer {
		list = append(list, p.integer(""))
	}
	return list
}

func (p *parser) singleState() int {
	q := p.integer("a state's number")
	if p.kind == '&' {
		p.fail(p.at().Errorf("a conjunction of states makes the automaton alternating; %s", determinize))
	}
	return q
}

func (p *parser) parsePropositions() {
	count := p.integer("the number of propositions")
	p.fail(p.space.Limits.CheckSignals(p.item("AP:"), count))
	for p.kind == quoted && len(p.names) <= count {
		name := p.unquote()
		if slices.Contains(p.names, name) {
			p.fail(p.item("AP:").Errorf("the proposition %q is declared twice", name))
		}
		p.names = append(p.names, name)
	}
	if len(p.names) != count {
		p.fail(p.item("AP:").Errorf(`"AP:" announces %d propositions, but names another number`, count))
	}
}

func (p *parser) declareSignals() {
	roles := make([]automata.Role, len(p.names))
	if p.lines["controllable-AP:"] != 0 {
		roles = slices.Repeat([]automata.Role{automata.Input}, len(p.names))
	}
	for _, k := range p.controllable {
		if k >= len(roles) {
			p.fail(p.item("controllable-AP:").Errorf(
				`"controllable-AP:" lists %d, but "AP:" declares %d propositions, numbered from 0`, k, len(roles)))
			return
		}
		roles[k] = automata.Output
	}
	for k, name := range p.names {
		if p.assumption {
			_, err := p.space.Lookup(p.item("AP:"), name)
			p.fail(err)
		}
		if p.err != nil {
			return
		}
		v, err := p.space.Declare(p.item("AP:"), name, roles[k])
		p.fail(err)
		p.signals = append(p.signals, v)
	}
}

func (p *parser) defineAliases() {
	resume := p.scanner
	for _, item := range p.aliasItems {
		if p.err != nil {
			return
		}
		p.scanner = item
		name := p.token
		if _, again := p.aliases[name]; again && p.kind == alias {
			p.fail(p.at().Errorf("the alias %s is defined twice", name))
		}
		p.expect(alias, "an alias, such as @a")
		p.aliases[name] = p.disjunction(0)
		if p.kind != headerName && p.kind != marker {
			p.unexpected("the end of the alias")
		}
	}
	if p.err == nil {
		p.scanner = resume
	}
}
