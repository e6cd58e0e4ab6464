package learn

import (
	"context"
	"errors"
	"os/exec"
	"slices"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

func script(t *testing.T, text string, patience time.Duration) *Program {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("these programs need sh")
	}
	p, err := Start(t.Context(), []string{"sh", "-c", text}, patience)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

func TestProtocol(t *testing.T) {
	p := script(t, `while read -r verb word; do case "$verb $word" in
		"inputs ") printf '\357\273\277inputs a two%%20words\r\n';;
		"run a") echo undefined;;
		*) echo output $word;;
	esac; done`, 0)
	names, err := p.Inputs(t.Context())
	if err != nil || !slices.Equal(names, []string{"a", "two words"}) {
		t.Fatalf("got %q, %v", names, err)
	}
	var letters automata.Alphabet
	for want, input := range map[string][]string{"ε": nil, "⊥ (undefined)": {"a"}, `a "two words"`: names} {
		if output, defined, err := p.Member(t.Context(), input); err != nil || letters.ShowImage(letters.Word(output), defined) != want {
			t.Errorf("on %q: got %q, %v, %v", input, output, defined, err)
		}
	}
}

func TestBadPrograms(t *testing.T) {
	for name, c := range map[string]struct {
		script, want string
		patience     time.Duration
	}{
		"hangs":           {"sleep 60", `the program sh gave no answer to "run a" within 50ms`, 50 * time.Millisecond},
		"dies":            {"read x; echo out of cheese >&2; exit 3", `ended (exit status 3) with no answer to "run a": out of cheese`, 0},
		"is killed":       {"read x; kill -9 $$", "ended (signal: killed)", 0},
		"dies mid-line":   {"read x; printf 'output x'", "ended (exit status 0) with no answer", 0},
		"leaves a child":  {"read x; sleep 60 & exit 1", "ended (exit status 1)", 0},
		"closes its pipe": {"exec >&-; sleep 60", "closed its input or output", 0},
		"chats":           {"read x; echo Welcome!", `answered "Welcome!" to "run a", not "output …" or "undefined"`, 0},
		"answers twice":   {`read x; printf 'output x\noutput y\n'`, "more than one line", 0},
		"writes Latin-1":  {`read x; printf 'output \351\n'`, "not UTF-8", 0},
		"floods":          {"cat /dev/zero", "a line of more than", 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := script(t, c.script, c.patience)
			for range 2 { // the error sticks
				_, _, err := p.Member(t.Context(), []string{"a"})
				lettertest.MustFail(t, err, fault.ErrInput, c.want)
			}
		})
	}
}

func TestAProgramThatNamesNoInputs(t *testing.T) {
	_, err := script(t, "read x; echo output", 0).Inputs(t.Context())
	lettertest.MustFail(t, err, fault.ErrInput, "--inputs can name them instead")
}

func TestAProgramThatCannotStart(t *testing.T) {
	for want, argv := range map[string][]string{"no program to learn": nil, "cannot start the program": {t.TempDir()}} {
		_, err := Start(t.Context(), argv, 0)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func TestAQueryStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	// The request is too long for the pipe, so even writing it blocks.
	_, _, err := script(t, "sleep 60", 0).Member(ctx, slices.Repeat([]string{"a"}, 1<<17))
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}
