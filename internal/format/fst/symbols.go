package fst

// This file maps labels to letters, and records how they were spelled and numbered.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

// The spellings of ε that need no symbol table.
const (
	defaultEpsilon = "<eps>"
	fomaEpsilon    = "@0@" // also HFST's
)

var epsilons = []string{defaultEpsilon, "<epsilon>", fomaEpsilon, "@_EPSILON_SYMBOL_@"}

func isEpsilon(label string) bool { return slices.Contains(epsilons, label) }

var (
	hfstEscapes = strings.NewReplacer("@_SPACE_@", " ", "@_TAB_@", "\t", "@_COLON_@", ":")
	// In foma and HFST these stand for any other symbol, or for a test on a flag.
	specialSymbol = text.Pattern(`^@(_IDENTITY_SYMBOL_|_UNKNOWN_SYMBOL_|[PNDRCUE]\..+)@$`)
)

func letterOf(symbol string) string { return automata.Unescape(hfstEscapes.Replace(symbol)) }

// uses reports whether some arc has the label.
func (r *reader) uses(label string) bool {
	return slices.ContainsFunc(r.arcs, func(a *arc) bool { return a.in == label || a.out == label })
}

// epsilon returns how the file spells ε. If it has none, the spelling is that of the
// tool that it seems to be for, as a result may need one.
func (r *reader) epsilon() string {
	if i := slices.IndexFunc(epsilons, r.uses); i >= 0 {
		return epsilons[i]
	}
	switch {
	case r.arcs != nil && !slices.ContainsFunc(r.arcs, func(a *arc) bool { return !isID(a.in) || !r.acceptor && !isID(a.out) }):
		return "0"
	case strings.HasSuffix(r.file.Name, ".att"):
		return fomaEpsilon
	}
	return defaultEpsilon
}

// isID reports whether fstcompile would take a label for the number of a letter.
func isID(label string) bool { return len(label) < 10 && text.AllDigits(label) && label[0] != '0' }

// looksNumbered reports whether labels could be numbers with 0 for ε just as
// well as names.
func looksNumbered(labels []string) bool {
	return slices.Contains(labels, "0") && !slices.ContainsFunc(labels, func(l string) bool { return !text.AllDigits(l) })
}

// resolve replaces the labels on one side of the arcs by the names of letters.
func (r *reader) resolve(table text.File, epsilon string, side func(*arc) *string) (symbols letterfile.Symbols, err error) {
	labels := make([]string, len(r.arcs))
	for i, a := range r.arcs {
		labels[i] = *side(a)
		if labels[i][0] == '@' && specialSymbol().MatchString(labels[i]) {
			return symbols, r.file.At(a.line).Errorf("%s is no letter, but a wildcard or a flag diacritic of foma and HFST: "+
				"compose with the alphabet, or eliminate the flags", labels[i])
		}
	}
	letterFor := map[string]string{}
	if table.Text == "" {
		if looksNumbered(labels) && !r.isFoma {
			return symbols, r.file.At(r.arcs[slices.Index(labels, "0")].line).Errorf(
				"without a symbol table, the label 0 may be ε or a letter: give the tables, or write %s for ε", defaultEpsilon)
		}
		symbols = impliedTable(labels, epsilon)
		for _, spelling := range epsilons {
			letterFor[spelling] = ""
		}
	} else if symbols, err = readTable(table); err != nil {
		return symbols, err
	}
	letterFor[symbols.Epsilon] = ""
	for _, s := range symbols.Table {
		letterFor[s.Text] = s.Letter
	}
	// Labels are symbols if they all can be, as they are for fstcompile.
	if slices.ContainsFunc(labels, func(l string) bool { _, ok := letterFor[l]; return !ok }) &&
		!slices.ContainsFunc(labels, func(l string) bool { return !text.AllDigits(l) }) {
		letterFor = map[string]string{"0": ""}
		for _, s := range symbols.Table {
			letterFor[strconv.FormatInt(s.Number, 10)] = s.Letter
		}
	}
	for i, l := range labels {
		var ok bool
		if *side(r.arcs[i]), ok = letterFor[l]; !ok {
			return symbols, r.file.At(r.arcs[i].line).Errorf("the label %.40q is not in %s", l, table.Name)
		}
	}
	return symbols, nil
}

// impliedTable numbers labels in their order, unless they are all numbers already.
func impliedTable(labels []string, epsilon string) letterfile.Symbols {
	symbols, seen := letterfile.Symbols{Epsilon: epsilon}, map[string]bool{}
	areIDs := !slices.ContainsFunc(labels, func(l string) bool { return !isID(l) && !isEpsilon(l) })
	for _, l := range labels {
		if seen[l] || isEpsilon(l) {
			continue
		}
		s := letterfile.Symbol{Text: l, Letter: letterOf(l), Number: int64(len(symbols.Table) + 1)}
		if areIDs {
			s.Number, _ = strconv.ParseInt(l, 10, 64) // isID has checked it
		}
		seen[l], symbols.Table = true, append(symbols.Table, s)
	}
	return symbols
}

func readTable(table text.File) (symbols letterfile.Symbols, err error) {
	texts, numbers := map[string]bool{}, map[uint64]bool{}
	for line, s := range table.Lines() {
		fields := strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '\t' })
		if strings.HasPrefix(s, " \t") && len(fields) == 1 { // foma's blank
			fields = []string{" ", fields[0]}
		}
		if len(fields) == 0 {
			continue
		}
		n, err := strconv.ParseUint(fields[len(fields)-1], 10, 62)
		if err != nil || len(fields) != 2 {
			return symbols, table.At(line).Errorf("expected a symbol and its number")
		}
		symbol := fields[0]
		if texts[symbol] || numbers[n] {
			return symbols, table.At(line).Errorf("the symbol %.40q or its number is given twice", symbol)
		}
		if texts[symbol], numbers[n] = true, true; n == 0 {
			symbols.Epsilon = symbol
		} else {
			symbols.Table = append(symbols.Table, letterfile.Symbol{Text: symbol, Letter: letterOf(symbol), Number: int64(n)})
		}
	}
	return symbols, nil
}
