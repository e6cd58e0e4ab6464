package stratmin_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/viz"
)

var everyThird = stratmin.Problem{Strategy: stratmin.File{Data: []byte(`.i 1
.o 1
- a b 0
- b c 0
- c d 1
- d b 0
`)}}

func ExampleResult_Certificate() {
	ctx := context.Background()
	result, err := stratmin.Minimize(ctx, everyThird, stratmin.Options{})
	if err != nil {
		log.Fatal(err)
	}
	certificate, err := result.Certificate(ctx)
	if err != nil {
		log.Fatal(err)
	}
	machine, err := result.Encode(ctx, "")
	if err != nil {
		log.Fatal(err)
	}

	// Anyone with the strategy can check the two files.
	verdict, err := stratmin.CheckWithCertificate(ctx, stratmin.File{Data: machine.Data}, stratmin.File{Data: certificate.Data}, everyThird)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Report.Proof, verdict.States, verdict.LowerBound)
	// Output: witness 3 3
}

func TestPageHasASituationForEachState(t *testing.T) {
	if err := viz.Ready("html"); err != nil {
		t.Skip(err)
	}
	result, err := stratmin.Minimize(t.Context(), everyThird, stratmin.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var page bytes.Buffer
	if err := result.Draw(t.Context(), &page, "html"); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`{"State":"a","Word":[],`, `{"State":"b","Word":[0],`, `{"State":"c","Word":[0,0],"Conflicts":[[0],[0]],"Entries":{"0":"o0"}}`} {
		if !strings.Contains(page.String(), want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}
