//go:build !linux

package main

import (
	"context"
	"errors"
)

func (launch) measure(context.Context) (usage, error) {
	return usage{}, errors.New("measuring whole processes needs Linux")
}
