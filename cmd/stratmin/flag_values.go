package main

// This file has the kinds of flag value that package pflag lacks.

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// A duration is a time.Duration that also takes a bare number of seconds.
type duration time.Duration

func (d *duration) Type() string { return "duration" }

func (d *duration) String() string { return time.Duration(*d).String() }

func (d *duration) Set(s string) error {
	parsed, err := time.ParseDuration(s)
	if err != nil {
		parsed, err = time.ParseDuration(s + "s")
	}
	if err != nil || parsed < 0 {
		return errors.New("give a time such as 500ms, 90s or 5m")
	}
	*d = duration(parsed)
	return nil
}

type positive int

func (p *positive) Type() string { return "int" }

func (p *positive) String() string { return strconv.Itoa(int(*p)) }

func (p *positive) Set(s string) error {
	n, err := strconv.Atoi(s)
	if err != nil || n < 1 {
		return errors.New("give a positive whole number")
	}
	*p = positive(n)
	return nil
}

// A shard is share number index of count. Cases are dealt out in turn, as
// neighbours in a folder tend to be equally hard.
type shard struct{ index, count int }

func (s *shard) Type() string { return "shard" }

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }

func (s *shard) Set(value string) error {
	index, count, _ := strings.Cut(value, "/")
	i, errI := strconv.Atoi(index)
	n, errN := strconv.Atoi(count)
	if errI != nil || errN != nil || i < 1 || i > n {
		return errors.New("give I/N with I from 1 to N, such as 2/8")
	}
	*s = shard{i, n}
	return nil
}
