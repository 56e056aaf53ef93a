package wire

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"
)

type Inner struct{ Text string }

type message struct {
	Inner
	Flag    bool
	Count   int
	Spent   time.Duration
	Number  float64
	Limit   *float64
	Floats  []float64
	Bytes   []byte
	Rows    [][]string
	Pair    [2]string
	Notes   map[int]Inner
	Next    *message
	Skipped string `wire:"-"`
	Call    func() `wire:"-"`
	hidden  int    `wire:"-"`
	Ints    []int
}

func full() message {
	return message{
		Inner: Inner{"å\x00\xff"}, Flag: true, Ints: []int{-1, math.MaxInt}, Count: math.MinInt, Spent: time.Hour, Number: math.Nextafter(0.3, 1), Limit: new(0.0),
		Floats: []float64{math.Inf(-1), 5e-324}, Bytes: []byte("a,b\n"), Pair: [2]string{"x", "y"}, Rows: [][]string{nil, {}, {"", "x"}},
		Notes: map[int]Inner{-1: {"gap"}, 7: {}}, Next: &message{Notes: map[int]Inner{}, Floats: []float64{}},
	}
}

func encoded(t testing.TB, m message) []byte {
	t.Helper()
	bytes, err := Append(nil, &m)
	if err != nil {
		t.Fatal(err)
	}
	return bytes
}

func TestAValueArrivesWholeButForWhatIsLeftOut(t *testing.T) {
	for _, want := range []message{{}, full()} {
		sent, got := want, message{}
		sent.Skipped, sent.Call, sent.hidden = "x", func() {}, 1
		if err := Read(encoded(t, sent), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
}

func TestOnlyAnArrayMayHaveGaps(t *testing.T) {
	var got message
	if err := Read(encoded(t, message{Floats: []float64{math.NaN()}}), &got); err != nil || !math.IsNaN(got.Floats[0]) {
		t.Errorf("got %v, %v", got.Floats, err)
	}
	for _, m := range []message{{Number: math.NaN()}, {Next: &message{Limit: new(math.Inf(1))}}} {
		if _, err := Append(nil, &m); !errors.Is(err, ErrNotFinite) {
			t.Errorf("%+v: %v", m, err)
		}
	}
}

func TestAMessageOfTheWrongLengthIsRefused(t *testing.T) {
	longer := append(encoded(t, full()), 0)
	whole := len(longer) - 1
	for n := range len(longer) + 1 {
		if err := Read(longer[:n], new(message)); errors.Is(err, ErrDamaged) == (n == whole) {
			t.Errorf("%d of %d bytes: %v", n, whole, err)
		}
	}
}

func TestATypeThatWouldLoseSomethingIsRefused(t *testing.T) {
	for want, v := range map[string]any{
		".When.wall is not exported":    new(struct{ When time.Time }),
		".Days.wall is not exported":    new(struct{ Days map[string][]*time.Time }), // although it is empty
		".Run is of the kind func":      new(struct{ Run func() }),
		".Why is of the kind interface": new(struct{ Why error }),
		" is of the kind uint":          new([]uint),
		" is of the kind float32":       new(map[float32]int),
	} {
		_, written := Append(nil, v)
		for _, err := range []error{written, Read(nil, v)} {
			if !errors.Is(err, ErrUnsupported) || !strings.HasSuffix(err.Error(), want) {
				t.Errorf("%T: got %v, want an error that ends in %q", v, err, want)
			}
		}
	}
}
