package learn

// This file is the teacher in another process.

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// A Program is a teacher in another process. It gets one request a line on its
// standard input, and answers each with one line on its standard output:
//
//	inputs      →  inputs a b c
//	run a b a   →  output x y   or   undefined
//
// It serves one goroutine. After an error, every call returns that error.
type Program struct {
	name     string
	patience time.Duration
	stdin    *os.File
	stdout   *os.File
	answers  *bufio.Scanner
	kill     context.CancelFunc
	done     chan struct{} // closed when the program has ended; the next two are then set
	ending   string
	stderr   tail
	err      error
}

const (
	longestAnswer = 16 << 20
	grace         = 300 * time.Millisecond // for a program to end by itself
)

// Start starts a program, which ends with ctx at the latest. It may take
// patience for each answer; 0 means any time. The caller must close it.
func Start(ctx context.Context, command []string, patience time.Duration) (*Program, error) {
	if len(command) == 0 {
		return nil, fault.Inputf("no program to learn is given")
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	// These pipes are ours, so that an answer can still be read after the exit.
	theirIn, stdin, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	stdout, theirOut, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, theirIn.Close(), stdin.Close())
	}
	ctx, kill := context.WithCancel(ctx)
	p := &Program{
		name: command[0], patience: patience, stdin: stdin, stdout: stdout,
		answers: bufio.NewScanner(stdout), kill: kill, done: make(chan struct{}),
	}
	p.answers.Buffer(nil, longestAnswer)
	p.answers.Split(wholeLines)
	cmd := process.Command(ctx, command[0], command[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = theirIn, theirOut, &p.stderr
	err = cmd.Start()
	_, _ = theirIn.Close(), theirOut.Close()
	if err != nil {
		close(p.done)
		p.Close()
		return nil, fault.Inputf("cannot start the program: %v", err)
	}
	go func() {
		_ = cmd.Wait()        // ProcessState says more
		_ = process.Kill(cmd) // its children, if any are left
		p.ending = cmd.ProcessState.String()
		close(p.done)
	}()
	return p, nil
}

// wholeLines is a bufio.SplitFunc. It takes all that has arrived, so that a line
// too many shows, and never the half line of a program that died.
func wholeLines(data []byte, _ bool) (advance int, token []byte, err error) {
	if bytes.IndexByte(data, '\n') < 0 { // far faster on a long line than the search backwards
		return 0, nil, nil
	}
	end := bytes.LastIndexByte(data, '\n')
	return end + 1, data[:end], nil
}

// Close closes the program's input, and kills it unless it then ends at once.
func (p *Program) Close() {
	_ = p.stdin.Close()
	p.endsSoon()
	p.kill()
	<-p.done
	_ = p.stdout.Close()
}

func (p *Program) endsSoon() bool {
	select {
	case <-p.done:
		return true
	case <-time.After(grace):
		return false
	}
}

// Inputs asks the program for its input letters.
func (p *Program) Inputs(ctx context.Context) ([]string, error) {
	answer, err := p.ask(ctx, "inputs")
	if err != nil {
		return nil, err
	}
	if fields := automata.SplitFields(answer); len(fields) > 1 && fields[0] == "inputs" {
		return fields[1:], nil
	}
	return nil, p.failf(`answered %.80q to "inputs", not "inputs" and its letters; --inputs can name them instead`, answer)
}

// Member asks the program for the image of a word.
func (p *Program) Member(ctx context.Context, input []string) (output []string, defined bool, err error) {
	request := automata.JoinFields(append([]string{"run"}, input...))
	answer, err := p.ask(ctx, request)
	if err != nil {
		return nil, false, err
	}
	switch fields := automata.SplitFields(answer); {
	case len(fields) > 0 && fields[0] == "output":
		return fields[1:], true, nil
	case len(fields) == 1 && fields[0] == "undefined":
		return nil, false, nil
	}
	return nil, false, p.failf(`answered %.80q to %.200q, not "output …" or "undefined"; other messages belong on standard error`, answer, request)
}

func (p *Program) failf(format string, args ...any) error {
	p.kill()
	p.err = fault.Inputf("the program %s "+format, append([]any{p.name}, args...)...)
	return p.err
}

func (p *Program) ask(ctx context.Context, request string) (string, error) {
	if p.err != nil {
		return "", p.err
	}
	answered := make(chan bool, 1)
	go func() { // writing can block too
		_, err := io.WriteString(p.stdin, request+"\n")
		answered <- err == nil && p.answers.Scan()
	}()
	var late <-chan time.Time
	if p.patience > 0 {
		late = time.After(p.patience)
	}
	select {
	case ok := <-answered:
		if ok {
			return p.oneLine(request, p.answers.Text())
		}
	case <-late:
		return "", p.failf("gave no answer to %.200q within %v; it must flush each line, and --patience allows more time", request, p.patience)
	case <-ctx.Done():
	}
	switch {
	case ctx.Err() != nil:
		p.kill()
		p.err = ctx.Err()
		return "", p.err
	case errors.Is(p.answers.Err(), bufio.ErrTooLong):
		return "", p.failf("answered %.200q with a line of more than %d bytes", request, longestAnswer)
	case p.endsSoon():
		return "", p.failf("ended (%s) with no answer to %.200q%s", p.ending, request, process.Complaint(p.stderr))
	}
	return "", p.failf("closed its input or output with no answer to %.200q", request)
}

func (p *Program) oneLine(request, answer string) (string, error) {
	switch {
	case !utf8.ValidString(answer):
		return "", p.failf("answered %.80q to %.200q, which is not UTF-8", answer, request)
	case strings.Contains(answer, "\n"):
		return "", p.failf("answered %.80q to %.200q, which is more than one line; other messages belong on standard error", answer, request)
	}
	return strings.TrimPrefix(answer, "\ufeff"), nil
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(b []byte) (int, error) {
	*t = append(*t, b...)
	*t = (*t)[max(0, len(*t)-4096):]
	return len(b), nil
}
