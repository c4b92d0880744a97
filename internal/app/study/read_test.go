package study

import (
	"strings"
	"testing"

	"rbmp/internal/app/param"
)

func TestAUnitIsMeasuredInLetters(t *testing.T) {
	for label, accepted := range map[string]bool{
		"километровка": true, strings.Repeat("я", 20): true, strings.Repeat("я", 21): false, strings.Repeat("a", 21): false,
	} {
		r := param.Line.Read(param.Input{Values: map[string]string{"unit": label}})
		if got := readUnit(r); (r.Err() == nil) != accepted || string(got) != label {
			t.Errorf("%s was read as %s, with error %v", label, got, r.Err())
		}
	}
}
