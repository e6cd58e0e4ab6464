package main

import "context"

var batchCommand = command{
	name: "batch", arguments: "FOLDER|LIST", summary: "Minimize a folder or a list of problems, in parallel",
	declare: func(s *session) func(context.Context, []string) error { return nil },
}
