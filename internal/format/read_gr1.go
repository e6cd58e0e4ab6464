package format

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/explicit"
	"github.com/stratmin/stratmin/internal/format/slugs"
	"github.com/stratmin/stratmin/internal/text"
)

// Roles name the inputs and the outputs of a GR(1) strategy. A nil list is not given.
type Roles struct{ Inputs, Outputs []string }

func readSpec(r Reader, d *Document, f input) (err error) {
	d.Spec, err = slugs.Read(r.Space, f.File)
	return err
}

func readExplicit(read func(*automata.Space, text.File, explicit.Options) (*explicit.Strategy, error)) func(Reader, *Document, input) error {
	return func(r Reader, d *Document, f input) error {
		options := explicit.Options{Inputs: r.roles.Inputs, Outputs: r.roles.Outputs}
		if r.Game != nil {
			options.Spec = r.Game.Spec
		}
		s, err := read(r.Space, f.File, options)
		if err != nil {
			return err
		}
		// A result is in HOA by default, as these formats need a node for each round.
		d.Format, d.Machine, d.Lines = HOA, s.Mealy, s.Lines
		for _, note := range s.Notes {
			d.Warnings = append(d.Warnings, f.Name+": "+note)
		}
		return nil
	}
}
