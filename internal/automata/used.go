package automata

// UsedLetters returns the letters that t reads and those that it writes, in the
// order of the alphabets. These may hold more, as the files of a run share them.
func (t *Transducer) UsedLetters() (in, out []Letter) {
	read, written := make([]bool, t.In.Size()), make([]bool, t.Out.Size())
	write := func(w Word) {
		for _, l := range w {
			written[l] = true
		}
	}
	write(t.Initial)
	for _, s := range t.States {
		if s.Final {
			write(s.FinalOutput)
		}
		for _, arc := range s.Arcs {
			read[arc.In] = true
			write(arc.Out)
		}
	}
	return marked(read), marked(written)
}

func marked(is []bool) (letters []Letter) {
	for l := range is {
		if is[l] {
			letters = append(letters, Letter(l))
		}
	}
	return letters
}
