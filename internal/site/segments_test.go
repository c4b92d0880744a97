package site

import "testing"

func TestJoiningSegmentsKeepsMemoryAndOtherSections(t *testing.T) {
	const header, other = "\x00asm\x01\x00\x00\x00", "\x05\x03\x01\x00\x01"
	// "c" at address 105, and then "ab" at 100. Being signed, those take two bytes.
	module := header + other + "\x0b\x10\x02" + "\x00\x41\xe9\x00\x0b\x01c" + "\x00\x41\xe4\x00\x0b\x02ab"
	want := header + other + "\x0b\x70\x01" + "\x00\x41\x00\x0b\x6a" + string(make([]byte, 100)) + "ab\x00\x00\x00c"
	if got, err := joinSegments([]byte(module)); err != nil || string(got) != want {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
	for length := len(header+other) + 1; length < len(module); length++ {
		if _, err := joinSegments([]byte(module[:length])); err == nil {
			t.Errorf("a module cut to %d bytes was accepted", length)
		}
	}
}
