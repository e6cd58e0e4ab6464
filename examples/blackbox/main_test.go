package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/learn"
	"github.com/stratmin/stratmin/strategy"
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
	program, err := learn.Start(t.Context(), []string{os.Args[0], serve}, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()
	letters, err := program.Inputs(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	frames, err := strategy.CompileRegex("(open (0|1)* close)*", letters...)
	if err != nil {
		t.Fatal(err)
	}
	result, err := learn.Run(t.Context(), program, learn.Options{Learner: "ostia-d", Bound: frames})
	if err != nil {
		t.Fatal(err)
	}
	image, _ := result.Transducer.Apply(strings.Fields("open 1 1 1 1 0 close open close")...)
	if got := strings.Join(image, " "); got != "flag 1 1 1 0 1 0 flag flag flag" || result.Transducer.Size() != 4 {
		t.Errorf("got %s from %d states", got, result.Transducer.Size())
	}
}
