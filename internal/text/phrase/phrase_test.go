package phrase

import (
	"strings"
	"testing"
)

func TestPhrases(t *testing.T) {
	letters := strings.Fields("a b c d e f")
	for _, c := range [][2]string{
		{Count(0, "state"), "0 states"},
		{Count(1, "latch"), "1 latch"},
		{Count(2, "latch"), "2 latches"},
		{Count(2, "query"), "2 queries"},
		{Count(2, "play"), "2 plays"},
		{List(letters[:1], "or"), "a"},
		{List(letters[:3], "or"), "a, b or c"},
		{Few("%s", letters[:5]), "a, b, c, d, e"},
		{Few("%q", letters), `"a", "b", "c", "d", "e", …`},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}
