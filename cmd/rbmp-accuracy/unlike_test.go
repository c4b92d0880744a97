package main

import (
	"slices"
	"testing"
)

func TestEveryUnlikeNetworkIsASubject(t *testing.T) {
	for _, name := range unlikeNetworks {
		if !slices.ContainsFunc(subjects(""), func(s subject) bool { return s.name == name }) {
			t.Errorf("no subject is called %s", name)
		}
	}
}

func TestAnUnlikeRowKeepsTheSetsApart(t *testing.T) {
	held, chosen := subject{set: heldOut}, subject{set: choosing}
	got := unlikeRow("All", []miss{{held, truth{}, 1}, {held, truth{}, -4}, {chosen, truth{}, 7}})
	if want := "| All | 2.5% | -4% | 7.0% | +7% |\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
