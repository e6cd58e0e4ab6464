package sat

// The embedded solver is gophersat. It cannot be cancelled, and two of its
// solves in one process race on a shared buffer. So it runs in workers: copies
// of the running program, which this package takes over as they start. That
// serves any program that imports the library, with nothing to install.

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// Builtin returns an engine for the embedded solver. It starts no process until
// a formula is solved.
func Builtin() *Engine {
	p := &pool{}
	return &Engine{
		name:  "builtin",
		open:  func() Solver { return &restarting{solve: propagateFirst(p.solve)} },
		close: p.close,
	}
}

// A pool keeps idle workers, as starting one costs more than most formulas.
type pool struct {
	mu   sync.Mutex
	idle []*worker
}

type worker struct {
	cmd      *exec.Cmd
	requests io.Writer
	replies  io.Reader
	stderr   bytes.Buffer
}

func (p *pool) solve(ctx context.Context, formula problem) (model, error) {
	w, err := p.take()
	if err != nil {
		return nil, fmt.Errorf("cannot start the embedded solver: %w", err)
	}
	keep := context.AfterFunc(ctx, func() { _ = w.cmd.Process.Kill() })
	found, err := w.ask(formula)
	if !keep() {
		w.stop()
		return nil, ctx.Err()
	}
	if err != nil {
		w.stop()
		firstLine, _, _ := bytes.Cut(w.stderr.Bytes(), []byte("\n"))
		return nil, fault.Limitf("the embedded solver died (%v), perhaps for lack of memory. %s", w.cmd.ProcessState, firstLine)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, w)
	return found, nil
}

func (p *pool) take() (*worker, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		w := p.idle[last]
		p.idle = p.idle[:last]
		return w, nil
	}
	return startWorker()
}

func (p *pool) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, w := range p.idle {
		w.stop()
	}
	p.idle = nil
}

func startWorker() (*worker, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	w := &worker{cmd: exec.Command(self)}
	w.cmd.Env = append(os.Environ(), workerVariable+"=1")
	w.cmd.Stderr = &w.stderr
	process.Detach(w.cmd)
	if w.requests, err = w.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	if w.replies, err = w.cmd.StdoutPipe(); err != nil {
		return nil, err
	}
	if err := w.cmd.Start(); err != nil {
		return nil, err
	}
	if err := skipPast(w.replies, greeting); err != nil {
		w.stop()
		return nil, err
	}
	return w, nil
}

// skipPast drops whatever the program's other packages print as they start.
func skipPast(r io.Reader, mark string) error {
	var seen []byte
	for next := make([]byte, 1); !bytes.HasSuffix(seen, []byte(mark)); seen = append(seen, next[0]) {
		if _, err := io.ReadFull(r, next); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) ask(p problem) (model, error) {
	if err := writeProblem(w.requests, p); err != nil {
		return nil, err
	}
	return readModel(w.replies, p.vars)
}

// stop ignores errors: the worker may have ended already, and is killed if not.
func (w *worker) stop() {
	_ = w.cmd.Process.Kill()
	_ = w.cmd.Wait()
}
