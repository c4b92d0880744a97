// Package slice has what the standard package slices lacks.
package slice

// Map converts each value in turn.
func Map[From, To any](values []From, convert func(From) To) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = convert(value)
	}
	return converted
}
