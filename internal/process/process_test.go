package process

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
)

func TestSplit(t *testing.T) {
	for line, want := range map[string][]string{
		" cadical\t-q ":               {"cadical", "-q"},
		`"C:\My Tools\sat" '' a'b c'`: {`C:\My Tools\sat`, "", "ab c"},
		`echo "it's" $HOME`:           {"echo", "it's", "$HOME"},
		`sat "open`:                   nil,
		"  ":                          nil,
	} {
		if got, err := Split(line); !slices.Equal(got, want) || errors.Is(err, fault.ErrInput) != (want == nil) {
			t.Errorf("%q: got %q, %v", line, got, err)
		}
	}
}

func TestComplaint(t *testing.T) {
	for output, want := range map[string]string{
		" \n":                          "",
		"starting\nout of memory\r\n":  ": out of memory",
		"x" + strings.Repeat("é", 200): ": x" + strings.Repeat("é", 99),
	} {
		if got := Complaint([]byte(output)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// The grandchild holds a pipe open, so the pipe's end shows that it is gone.
func TestCancellingEndsGrandchildren(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("no sh")
	}
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cmd := Command(ctx, "sh", "-c", "sleep 60 & echo started; wait")
	cmd.Stdout = w
	if err := errors.Join(cmd.Start(), w.Close(), r.SetReadDeadline(time.Now().Add(30*time.Second))); err != nil {
		t.Fatal(err)
	}
	if line, err := bufio.NewReader(r).ReadString('\n'); line != "started\n" {
		t.Fatalf("got %q, %v", line, err)
	}
	if cancel(); cmd.Wait() == nil {
		t.Error("a killed program succeeded")
	}
	if _, err := io.ReadAll(r); err != nil {
		t.Errorf("the grandchild lives on: %v", err)
	}
}

func FuzzSplit(f *testing.F) {
	f.Add(`solve --flag "a b" 'c'`)
	f.Add("caf\xe9.hoa")
	f.Fuzz(func(t *testing.T, line string) {
		words, err := Split(line)
		if err != nil {
			return
		}
		for i, word := range words {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'"'"'`) + "'"
		}
		first, _ := Split(line)
		if again, err := Split(strings.Join(words, " ")); err != nil || !slices.Equal(first, again) {
			t.Errorf("%q gives %q, and quoted again %q, %v", line, first, again, err)
		}
		if !strings.ContainsAny(line, "'\" \t") && first[0] != line {
			t.Errorf("the word %q became %q", line, first[0])
		}
	})
}
