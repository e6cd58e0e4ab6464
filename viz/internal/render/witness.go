package render

// A Witness says why states of the machine after cannot be merged. Only the HTML
// page shows it. A word is a list of indexes into Inputs.
type Witness struct {
	Size          int // counts the situations that Situations leaves out too
	IsDFA         bool
	Inputs        []Input
	Situations    []Situation
	Continuations [][]int
}

// An Input is a letter, or a value for each input signal.
type Input struct {
	Text   string
	Letter int      `json:",omitempty"` // an index into Play.Letters
	High   []string `json:",omitempty"` // the names of signals
}

// A Situation is an input word that needs a state of its own.
type Situation struct {
	State string // the name of the one that it has
	Word  []int
	// Conflicts lists, for each earlier situation, the continuations that tell them apart.
	Conflicts [][]int
	Entries   map[int]string // by continuation: what the strategy does
}
