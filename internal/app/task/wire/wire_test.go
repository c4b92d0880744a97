package wire

import (
	"math"
	"reflect"
	"testing"
	"time"
)

type message struct {
	Flag       bool
	Count      int
	Seed       uint64
	Values     []float64
	Name       string
	Next, None *message
	Parts      []message
}

func TestRoundTripAndEveryTruncation(t *testing.T) {
	want := message{true, -3, math.MaxUint64, []float64{0.1, math.Inf(1)}, "ü\x00", &message{Count: 1}, nil, []message{{Name: "part"}}}
	data := Append(nil, want)
	var got message
	if rest, err := Read(append(data, 7), &got); err != nil || len(rest) != 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v, %v", got, rest, err)
	}
	for cut := range data {
		if _, err := Read(data[:cut], new(message)); err == nil {
			t.Errorf("accepted %d of %d bytes", cut, len(data))
		}
	}
}

func TestCheckRefusesWhatWouldBeLost(t *testing.T) {
	type dated struct{ Days []time.Time }
	for _, value := range []any{time.Time{}, time.Second, &dated{}, map[string]int{}, [2]int{}, []any{}} {
		if Check(reflect.TypeOf(value)) == nil {
			t.Errorf("%T is accepted", value)
		}
	}
}
