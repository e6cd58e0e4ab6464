// Package handle lets the public packages see into each other's types, and keeps
// their users from doing so.
package handle

import "reflect"

// A Box hides its contents inside a public type, which embeds it under an
// unexported name.
type Box[T any] struct{ contents T }

func (b *Box[T]) open() *T { return &b.contents }

// Boxed is a type that embeds a Box.
type Boxed[T any] interface{ open() *T }

// Open returns the contents of a public value. Nil has those of the zero value, so
// that one check refuses both.
func Open[T any](b Boxed[T]) *T {
	if v := reflect.ValueOf(b); b == nil || v.Kind() == reflect.Pointer && v.IsNil() {
		return new(T)
	}
	return b.open()
}
