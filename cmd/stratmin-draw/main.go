// Stratmin-draw is Graphviz for stratmin's pictures, with nothing to install.
//
//	stratmin-draw FORMAT < GRAPH.dot > PICTURE
//
// FORMAT is svg, png or plain. This is a program of its own because loading
// Graphviz takes longer than most minimizations, and a layout cannot be stopped
// from inside.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/goccy/go-graphviz"
)

func main() {
	if len(os.Args) != 2 || !slices.Contains([]string{"svg", "png", "plain"}, os.Args[1]) {
		fmt.Fprintln(os.Stderr, "usage: stratmin-draw svg|png|plain < GRAPH.dot > PICTURE\nstratmin runs this program for --draw.")
		os.Exit(2)
	}
	if err := render(context.Background(), os.Stdout, os.Stdin, os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "stratmin-draw:", err)
		os.Exit(1)
	}
}

// render frees nothing, since the process ends with it.
func render(ctx context.Context, w io.Writer, r io.Reader, format string) error {
	source, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	p := &painter{}
	engine, err := graphviz.NewRenderPlugin(ctx, "png", p)
	if err != nil {
		return err
	}
	device, err := graphviz.PNGDevicePlugin(ctx)
	if err != nil {
		return err
	}
	gv, err := graphviz.NewWithPlugins(ctx, engine, device)
	if err != nil {
		return err
	}
	graph, err := graphviz.ParseBytes(source)
	if err != nil {
		return err
	}
	if graph == nil {
		return errors.New("the input holds no graph")
	}
	if format != "png" {
		return gv.Render(ctx, graph, graphviz.Format(format), w)
	}
	if err := gv.Render(ctx, graph, graphviz.PNG, io.Discard); err != nil {
		return err
	}
	return p.page.EncodePNG(w)
}
