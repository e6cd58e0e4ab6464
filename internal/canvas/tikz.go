package canvas

// This file writes a drawing as TikZ. It needs no font and no package beyond those
// of the smallest TeX installation that has TikZ.

import (
	"fmt"
	"slices"
	"strings"
)

// tikzHead makes the file a document only if it is not inside one: LaTeX sets
// \@nodocument to \relax at \begin{document}.
const tikzHead = `%% Compile this file with pdflatex, or use it in a document that has \usepackage{tikz}:
%%   \noindent\resizebox{\linewidth}{!}{\input{THIS-FILE}}
%% The tikzpicture below also stands alone, to paste and to edit.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\afterpicture{\endinput}%%
\else
  \documentclass{article}
  \usepackage[papersize={%spt,%spt},margin=%dpt]{geometry}
  \usepackage{tikz}
  \pagestyle{empty}
  \def\afterpicture{\par\vfill\end{document}}
  \begin{document}\centering\null\vfill
\fi
\begin{tikzpicture}[x=1pt, y=1pt, line join=round,
  every node/.style={inner sep=0pt, font=\normalfont\sffamily\fontsize{10}{12}\selectfont\frenchspacing}]
`

const tikzFoot = `\end{tikzpicture}%
\afterpicture
`

type tikzWriter struct {
	writer
	colors []string
}

// color returns the name of a colour, which the picture will define.
func (w *tikzWriter) color(hex string) string {
	if hex = strings.ToUpper(hex[1:]); !slices.Contains(w.colors, hex) {
		w.colors = append(w.colors, hex)
	}
	return "c" + hex
}

// TikZ returns a LaTeX file that compiles by itself, and that a document can input.
// The picture takes only the room that its items need.
func (c *Canvas) TikZ() []byte {
	const margin = 6
	const longest = 12000.0 // TeX has no length above 16,383 points
	zoom := min(1, longest/max(c.Size.X, c.Size.Y))
	size := c.Size.Times(zoom)
	var body tikzWriter
	c.tikz(&body, transform{Point{0, size.Y}, zoom})
	var w writer
	w.printf(tikzHead, short(size.X+2*margin), short(size.Y+2*margin), margin)
	for _, hex := range body.colors {
		w.printf("\\definecolor{c%s}{HTML}{%[1]s}\n", hex)
	}
	w.printf("%s%s", &body.Buffer, tikzFoot)
	return w.Bytes()
}

func (g *Group) tikz(w *tikzWriter, place transform) {
	if name, _, _ := strings.Cut(g.Tip, "\n"); name != "" { // so that an editor finds each part
		w.printf("%% %.70s\n", Printable(name))
	}
	for _, item := range g.items {
		item.tikz(w, place.inside(g))
	}
}

func (t transform) coordinate(p Point) string {
	p = t.of(p)
	return "(" + short(p.X) + "," + short(p.Y) + ")"
}

func (s shape) tikz(w *tikzWriter, place transform) {
	var options []string
	if s.Fill != "" {
		options = append(options, "fill="+w.color(s.Fill))
	}
	if s.Stroke != "" {
		options = append(options, "draw="+w.color(s.Stroke), "line width="+short(s.Width*place.scale)+"pt")
	}
	if s.Dashed {
		options = append(options, "dashed")
	}
	w.printf(`\path[%s] %s`, strings.Join(options, ", "), place.coordinate(s.path[0]))
	for p := s.path; len(p) > 3; p = p[3:] {
		if p.startsStraight() {
			w.printf(" -- %s", place.coordinate(p[3]))
		} else {
			w.printf("\n  .. controls %s and %s .. %s", place.coordinate(p[1]), place.coordinate(p[2]), place.coordinate(p[3]))
		}
	}
	w.printf(";\n")
}

// tikz scales 10-point type, as TeX's own fonts come in few sizes.
func (t text) tikz(w *tikzWriter, place transform) {
	s := escapeTeX(t.s)
	if t.Bold {
		s = `\bfseries ` + s
	}
	anchor := [...]string{"base west", "base", "base east"}[t.Anchor+1]
	w.printf("\\node[anchor=%s, text=%s, scale=%s] at %s {%s};\n", anchor, w.color(t.Color), short(t.Size*place.scale/10), place.coordinate(t.at), s)
}

// accented are the letters beyond ASCII that LaTeX sets in every font encoding.
const accented = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž"

var mathSymbols = map[rune]string{
	'<': "<", '>': ">", '|': "|", '\\': `\backslash`, '{': `\{`, '}': `\}`,
	'…': `\ldots`, '→': `\rightarrow`, '•': `\bullet`, '×': `\times`, '¬': `\neg`, '∧': `\wedge`, '∨': `\vee`,
	'≤': `\leq`, '≥': `\geq`, '≠': `\neq`, '⊤': `\top`, '⊥': `\bot`, '∅': `\emptyset`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`,
	'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ω': `\Omega`,
}

// escapeTeX makes printable text mean itself in LaTeX. A character that pdflatex may
// have no font for shows as its code, so that different names never look the same.
func escapeTeX(s string) string {
	var b strings.Builder
	for i, r := range s {
		switch symbol := mathSymbols[r]; {
		case symbol != "":
			b.WriteString("$" + symbol + "$")
		case strings.ContainsRune("#%&", r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("$_^~\"`", r): // only the typewriter font has these in every encoding
			fmt.Fprintf(&b, `\texttt{\symbol{%d}}`, r)
		case r == ' ' && (i == 0 || s[i-1] == ' '):
			b.WriteString(`\ `)
		case strings.ContainsRune("-',", r) && i > 0 && s[i-1] == s[i]: // a pair would be a ligature
			b.WriteString("{}" + string(r))
		case r <= '~' || strings.ContainsRune(accented, r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\scalebox{0.4}[0.8]{[%X]}`, r)
		}
	}
	return b.String()
}
