package render

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestNamesStayTextInTikZ(t *testing.T) {
	for _, tool := range []string{"pdflatex", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool + " is not installed")
		}
	}
	p := shrunk()
	odd := []string{`\end{x}`, `a%b#c&d$e`, `x_1^^M~"y"`, "a--b,,c", "<|>]{", "é→ε", "日", "\x01\xff"}
	for q, name := range odd {
		p.Machines[0].States[q].Name = name
	}
	dir := t.TempDir()
	for name, content := range map[string][]byte{
		"picture.tex": mustDraw(t, graphviz(t), p, "tex"),
		"paper.tex": []byte(`\documentclass{article}\usepackage{tikz}\begin{document}
			\noindent\resizebox{\linewidth}{!}{\input{picture}} \par Afterwards. \end{document}`),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"picture", "paper"} {
		cmd := exec.Command("sh", "-c", `pdflatex -halt-on-error -no-shell-escape $0 >&2 && pdftotext -raw $0.pdf -`, name)
		var log bytes.Buffer
		cmd.Dir, cmd.Stderr = dir, &log
		text, err := cmd.Output()
		if err != nil || !strings.Contains(log.String(), "(1 page") || strings.Contains(log.String(), "Overfull") {
			t.Fatalf("%s: %v\n%s", name, err, &log)
		}
		shown := strings.Join(strings.Fields(string(text)), "")
		for _, want := range append(odd[:5:5], "→ε", "[65E5]", `\x01`, "replaces20") {
			if !strings.Contains(shown, want) {
				t.Errorf("%s: %q is missing from %q", name, want, shown)
			}
		}
		if strings.Contains(shown, "Afterwards") != (name == "paper") {
			t.Errorf("%s: the picture ends the document", name)
		}
	}
}
