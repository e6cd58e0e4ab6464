package game

import (
	"context"

	"github.com/stratmin/stratmin/internal/arena/board"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
)

// Regions are an arena with the winner of each position, and with what the assumptions
// cut off. Package viz draws them. They are safe for concurrent use.
type Regions struct{ solved }

type solved = handle.Box[board.Board]

// Won reports whether the controller wins from the start.
func (r *Regions) Won() bool { return handle.Open(r).Won }

// Regions solves the arena, which may not be a GR(1) specification. A lost game is no error.
func (g Game) Regions(ctx context.Context) (_ *Regions, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	b, err := instance.Board(ctx, g.inputs(nil))
	if err != nil {
		return nil, err
	}
	r := &Regions{}
	*handle.Open(r) = *b
	return r, nil
}
