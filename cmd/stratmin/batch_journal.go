package main

// This file keeps the report of a batch, from which a later run resumes.

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/safefile"
)

// An outcome is one line of the report. It has figures if its exit code is 0.
type outcome struct {
	Name  string `json:"name"`
	Exit  int    `json:"exit"`
	Error string `json:"error,omitempty"`
	*Figures
	Result    string   `json:"result,omitempty"`
	Arguments []string `json:"arguments"`
}

// settles reports whether c need not run again. A case that failed runs again, as
// its input may have been mended, unless it has spent its time or room.
func (o outcome) settles(c batchCase) bool {
	if !slices.Equal(o.Arguments, c.arguments) || o.Exit != 0 && o.Exit != exitLimit {
		return false
	}
	_, err := os.Stat(o.Result)
	return o.Result == "" || err == nil
}

func unfinished(cases []batchCase, finished []outcome) []batchCase {
	done := map[string]bool{}
	for _, o := range finished {
		done[o.Name] = true
	}
	return slices.DeleteFunc(slices.Clone(cases), func(c batchCase) bool { return done[c.name] })
}

type journal struct{ file *os.File }

// openJournal returns the outcomes that an earlier run has settled. It drops the
// lines of the cases that will run again, so that each case keeps one line.
func openJournal(path string, cases []batchCase) (_ *journal, finished []outcome, err error) {
	if isStandard(path) {
		return &journal{stream(path)}, nil, nil
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if finished, err = prune(path, cases); err != nil {
			return nil, nil, err
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	return &journal{file}, finished, reportFailure(err)
}

func prune(path string, cases []batchCase) (finished []outcome, err error) {
	old, err := os.ReadFile(path)
	if err != nil {
		return nil, reportFailure(err)
	}
	open := map[string]*batchCase{}
	for i, c := range cases {
		open[c.name] = &cases[i]
	}
	var kept []byte
	number := 0
	for line := range bytes.Lines(old) {
		if number++; isTorn(line) {
			break
		}
		var o outcome
		if json.Unmarshal(line, &o) != nil || o.Name == "" || o.Arguments == nil || o.Exit == 0 && o.Figures == nil {
			return nil, fault.Pos{File: path, Line: number}.Errorf("this is no line of a batch's report; give another --report, or remove the file")
		}
		if c, ours := open[o.Name]; ours {
			if c == nil || !o.settles(*c) {
				continue
			}
			finished, open[o.Name] = append(finished, o), nil
		}
		kept = append(kept, line...)
	}
	if len(kept) == len(old) {
		return finished, nil
	}
	return finished, safefile.Write(safefile.File{Path: path, Data: kept})
}

// isTorn recognizes the start of a line of ours that a kill or a full disk has cut.
func isTorn(line []byte) bool {
	start := []byte(`{"name":"`)
	return !bytes.HasSuffix(line, []byte("\n")) && bytes.HasPrefix(line, start[:min(len(start), len(line))])
}

func (j *journal) add(o outcome) error {
	encoder := json.NewEncoder(j.file) // which writes the line at once
	encoder.SetEscapeHTML(false)
	return reportFailure(encoder.Encode(o))
}

func (j *journal) close() error {
	if j.file == os.Stdout || j.file == os.Stderr {
		return nil
	}
	return reportFailure(j.file.Close())
}

func reportFailure(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return fault.Pos{File: failed.Path}.Errorf("cannot keep the report: %v", failed.Err)
	}
	return err
}
