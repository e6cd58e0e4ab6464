package stratmin_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// Imports point one way. Each row names some packages, and others that they must not
// import, even indirectly. A name that ends in "/" stands for all below it too.
func TestImportsPointOneWay(t *testing.T) {
	const (
		games    = " game/ internal/arena internal/arena/parity internal/arena/turns internal/gr1/synth internal/instance"
		searches = " internal/search/ internal/gr1/shrink"
		learners = " learn/ internal/solver/"
		pictures = " viz/ internal/canvas"
	)
	const module = "github.com/stratmin/stratmin/"
	for _, rule := range []struct{ packages, barred string }{
		{"./strategy", games + searches + learners + pictures},
		{"./game", searches + learners + pictures},
		{"./learn", games + searches + pictures},
		{"./viz", games + searches + learners},
		// A fault in a search must not be able to hide in the check.
		{"./internal/check/...", games + searches + learners + " internal/circuit/gates internal/graph/scc internal/recode/"},
	} {
		out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", rule.packages).Output()
		imported := strings.Fields(string(out))
		if err != nil || !slices.Contains(imported, module+"internal/automata") {
			t.Fatalf("go list %s: %v, %s", rule.packages, err, out)
		}
		for _, path := range imported {
			for barred := range strings.FieldsSeq(rule.barred) {
				if path == module+barred || strings.HasSuffix(barred, "/") && strings.HasPrefix(path+"/", module+barred) {
					t.Errorf("%s imports %s", rule.packages, path)
				}
			}
		}
	}
}
