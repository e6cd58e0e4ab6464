package render

// This file finds Graphviz and runs it, trusting neither that it ends nor what
// it prints.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// A renderer is a program that reads DOT and prints the format that it is asked for.
type renderer struct {
	path     string
	flag     string        // goes before the format
	patience time.Duration // for one layout; painting gets twice as long
}

func findRenderer() (renderer, error) {
	const own = "stratmin-draw"
	const patience = 15 * time.Second // a layout takes under one, but a first start compiles Graphviz
	candidates := []renderer{{own, "", patience}, {"dot", "-T", patience}}
	if self, err := os.Executable(); err == nil {
		if target, err := filepath.EvalSymlinks(self); err == nil {
			self = target
		}
		candidates = append([]renderer{{filepath.Join(filepath.Dir(self), own), "", patience}}, candidates...)
	}
	for _, r := range candidates {
		if path, err := exec.LookPath(r.path); err == nil {
			r.path = path
			return r, nil
		}
	}
	return renderer{}, fault.Inputf("this picture needs %s, beside stratmin or on PATH, or else Graphviz's dot: "+
		"run \"go install ./cmd/...\" in stratmin's source folder, install Graphviz, or draw to a .dot file", own)
}

// run returns an error of kind fault.ErrLimit if the program takes too long.
func (r renderer) run(ctx context.Context, graph []byte, format string, limit time.Duration) ([]byte, error) {
	timed, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	var stdout, stderr capped
	cmd := process.Command(timed, r.path, r.flag+format)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(graph), &stdout, &stderr
	switch err := cmd.Run(); {
	case err == nil:
		return stdout, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case timed.Err() != nil:
		return nil, fault.Limitf("the renderer %s did not finish in %v", r.path, limit)
	default:
		return nil, fmt.Errorf("the renderer %s failed (%w)%s", r.path, err, process.Complaint(stderr))
	}
}

// capped collects output, but no more than any picture needs.
type capped []byte

func (c *capped) Write(p []byte) (int, error) {
	if len(*c) > 64<<20 {
		return 0, errors.New("it prints too much")
	}
	*c = append(*c, p...)
	return len(p), nil
}

func (r renderer) png(ctx context.Context, graph []byte) ([]byte, error) {
	data, err := r.run(ctx, graph, "png", 2*r.patience)
	whole := bytes.HasPrefix(data, []byte("\x89PNG\r\n\x1a\n")) && bytes.HasSuffix(data, []byte("IEND\xaeB`\x82"))
	if err == nil && !whole {
		return nil, fmt.Errorf("the renderer %s did not print a whole PNG", r.path)
	}
	return data, err
}
