// Blackbox is a program for stratmin learn: the transmitter of a serial link. It
// marks both ends of a frame with a flag, and after three ones in a row it stuffs
// in a zero, so that the data never looks like a flag.
//
// Its driver only ever sends whole frames, which frames.json describes:
//
//	(open (0|1)* close)*
//
// On anything else the transmitter jams, in a way that nobody needs to learn.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
)

func main() {
	for requests := bufio.NewScanner(os.Stdin); requests.Scan(); {
		switch verb, word, _ := strings.Cut(requests.Text(), " "); verb {
		case "inputs":
			fmt.Println("inputs open close 0 1")
		case "run":
			fmt.Println(transmit(strings.Fields(word)))
		default:
			fmt.Fprintf(os.Stderr, "unknown request %q\n", verb)
			os.Exit(1)
		}
	}
}

// transmit starts afresh for each word, as the protocol demands.
func transmit(word []string) string {
	answer, inFrame, ones := "output", false, 0
	for _, letter := range word {
		switch {
		case inFrame == (letter == "open"):
			return answer + " jam"
		case letter == "open" || letter == "close":
			answer, inFrame, ones = answer+" flag", !inFrame, 0
		case letter == "0":
			answer, ones = answer+" 0", 0
		case ones == 2:
			answer, ones = answer+" 1 0", 0
		default:
			answer, ones = answer+" 1", ones+1
		}
	}
	if inFrame {
		return "undefined"
	}
	return answer
}
