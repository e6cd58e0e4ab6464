// Package fault names the three ways in which a run fails through no bug of
// ours: bad input, a failed check, and a limit. Each has an exit code.
package fault

import (
	"errors"
	"fmt"
	"strconv"
)

// The kinds of failure, for errors.Is.
var (
	ErrInput = errors.New("bad input")
	ErrCheck = errors.New("check failed")
	ErrLimit = errors.New("limit reached")
)

// Pos is a place in an input. Line counts from 1; the zero value of either
// field means that it does not apply.
type Pos struct {
	File string
	Line int
}

func (p Pos) prefix() string {
	switch {
	case p.File == "":
		return ""
	case p.Line == 0:
		return p.File + ": "
	}
	return p.File + ":" + strconv.Itoa(p.Line) + ": "
}

// Errorf reports bad input at p.
func (p Pos) Errorf(format string, args ...any) error {
	return &failure{ErrInput, p.prefix() + fmt.Sprintf(format, args...)}
}

// Inputf reports bad input that has no place in a file, such as a flag.
func Inputf(format string, args ...any) error {
	return Pos{}.Errorf(format, args...)
}

// Checkf reports a failed check. The message should show the failing play.
func Checkf(format string, args ...any) error {
	return &failure{ErrCheck, fmt.Sprintf(format, args...)}
}

// Limitf reports that the work outgrew a limit.
func Limitf(format string, args ...any) error {
	return &failure{ErrLimit, fmt.Sprintf(format, args...)}
}

type failure struct {
	kind    error
	message string
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.kind }
