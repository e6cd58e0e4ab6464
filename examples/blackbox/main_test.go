package main

import (
	"os"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/format/jsonfile"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/blackbox"
	"github.com/stratmin/stratmin/internal/learn/ostia"
)

// With this argument, the test's binary is the transmitter.
const serve = "serve"

func TestMain(m *testing.M) {
	if os.Args[len(os.Args)-1] == serve {
		main()
		return
	}
	m.Run()
}

func TestTheTransmitterIsLearnedOnWholeFrames(t *testing.T) {
	program, err := blackbox.Start(t.Context(), []string{os.Args[0], serve}, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()
	letters, err := program.Inputs(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile("frames.json")
	if err != nil {
		t.Fatal(err)
	}
	space := lettertest.Space(letters...)
	frames, _, err := jsonfile.Read(space, lettertest.File(string(file)))
	if err != nil {
		t.Fatal(err)
	}
	tester := blackbox.Tested(program, space.In, space.Out, blackbox.Plan{Depth: 2, RandomWords: 100})
	h, err := ostia.LearnWithDomain(t.Context(), learn.NewTeacher(tester, frames.Domain()), learn.Env{})
	if err != nil {
		t.Fatal(err)
	}
	const want = "flag 1 1 1 0 1 0 flag flag flag"
	if got := lettertest.Image(h, "open 1 1 1 1 0 close open close"); got != want || h.Size() != 4 {
		t.Errorf("got %s from %d states", got, h.Size())
	}
	if _, jammed := space.Out.Find("jam"); jammed {
		t.Error("a query left the upper bound")
	}
}
