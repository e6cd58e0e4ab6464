package check

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata/signaltest"
)

func TestFollowsMatchesBruteForce(t *testing.T) {
	const cases = 3000
	right, byChoice := 0, 0
	for seed := range cases {
		w := signaltest.New(seed, 1, 1)
		strategy, result, assumption := w.Choosy(4), w.Controller(2), w.Assumption(2)
		if seed%3 == 0 {
			result = w.Mealy(2)
		}
		want := w.Follows(result, strategy, assumption)
		if err := Follows(w.Space, result, strategy, assumption); (err == nil) != want {
			t.Fatalf("seed %d: got %v, where brute force says %v", seed, err, want)
		}
		if err := Follows(w.Space, strategy, strategy, assumption); err != nil {
			t.Fatalf("seed %d: the strategy does not follow itself: %v", seed, err)
		}
		if want {
			right++
		}
		if want && !w.Follows(result, strategy.FirstChoice(), assumption) {
			byChoice++
		}
	}
	if right < cases/10 || byChoice < cases/50 {
		t.Errorf("too one-sided: %d results are right, %d of them by a later choice", right, byChoice)
	}
}
