package fault

import (
	"context"
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestKindsAndMessages(t *testing.T) {
	limits := Limits{States: 3}.OrDefault()
	for _, c := range []struct {
		err, kind error
		message   string
	}{
		{Pos{"a.hoa", 7}.Errorf("no %s", "edge"), ErrInput, "a.hoa:7: no edge"},
		{Pos{File: "100%d"}.Errorf("empty"), ErrInput, "100%d: empty"},
		{Inputf("bad flag"), ErrInput, "bad flag"},
		{Checkf("lost"), ErrCheck, "lost"},
		{limits.CheckStates(Pos{"a", 2}, 4), ErrLimit, "a:2: more than 3 states; --max-states raises the limit"},
	} {
		for _, kind := range []error{ErrInput, ErrCheck, ErrLimit} {
			if errors.Is(c.err, kind) != errors.Is(c.kind, kind) || c.err.Error() != c.message {
				t.Errorf("got %q, want %q of kind %q only", c.err, c.message, c.kind)
			}
		}
	}
	if err := limits.CheckStates(Pos{}, 3); err != nil {
		t.Errorf("the limit itself is refused: %v", err)
	}
}

func TestOutOfResources(t *testing.T) {
	mixed := errors.Join(context.Canceled, Checkf("wrong"))
	for i, c := range []struct {
		err  error
		want bool
	}{
		{nil, false},
		{io.EOF, false},
		{Limitf("nodes"), true},
		{fmt.Errorf("solver: %w", context.DeadlineExceeded), true},
		{errors.Join(context.Canceled, Limitf("nodes")), true},
		{mixed, false},
		{fmt.Errorf("solver: %w", mixed), false},
	} {
		if OutOfResources(c.err) != c.want {
			t.Errorf("case %d, %v: want %v", i, c.err, c.want)
		}
	}
}

func TestDidYouMean(t *testing.T) {
	known := []string{"minimize", "verify", "grant", "r0", "x"}
	for typed, want := range map[string]string{
		"minimise": "minimize", "vreify": "verify", "GRANT": "grant", "r1": "r0", "X": "x", "y": "", "solve": "", "": "",
	} {
		if want != "" {
			want = fmt.Sprintf("; did you mean %q?", want)
		}
		if got := DidYouMean(typed, known); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}
