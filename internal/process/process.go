// Package process runs other programs (solvers, renderers, black boxes) so that
// they end with the work that needs them, their own children included.
package process

import (
	"context"
	"os/exec"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
)

// Command is exec.CommandContext for a detached program. When ctx ends, the
// program is killed with all that it has started.
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	Detach(cmd)
	cmd.Cancel = func() error { return Kill(cmd) }
	cmd.WaitDelay = 200 * time.Millisecond // a stray grandchild may hold a pipe open
	return cmd
}

// Split cuts a command line at blanks. Quotes of either kind keep a word
// together; nothing is expanded, and a backslash is an ordinary character.
func Split(line string) ([]string, error) {
	var words []string
	var word strings.Builder
	inWord, quote := false, byte(0)
	for _, r := range []byte(line + " ") { // a path need not be UTF-8
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '"' || r == '\''):
			inWord, quote = true, r
		case quote != 0 || r != ' ' && r != '\t':
			inWord = true
			word.WriteByte(r)
		case inWord:
			inWord, words = false, append(words, word.String())
			word.Reset()
		}
	}
	switch {
	case quote != 0:
		return nil, fault.Inputf("the command %q has an unclosed quote", line)
	case words == nil:
		return nil, fault.Inputf("the command is empty")
	}
	return words, nil
}

// Complaint returns the last line that a program printed, cut to a length that
// fits in a message, after ": ". It returns "" if the program printed nothing.
func Complaint(output []byte) string {
	const longest = 200
	s := strings.TrimSpace(string(output))
	if s == "" {
		return ""
	}
	s = s[strings.LastIndexByte(s, '\n')+1:]
	return ": " + strings.ToValidUTF8(s[:min(len(s), longest)], "")
}
