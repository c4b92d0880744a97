package ink

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

type matrix [3][3]float64

func (m matrix) times(v [3]float64) (product [3]float64) {
	for i, row := range m {
		product[i] = row[0]*v[0] + row[1]*v[1] + row[2]*v[2]
	}
	return product
}

// visions act on linear RGB. They are those of Machado, Oliveira and Fernandes (2009), at full severity.
var visions = map[string]matrix{
	"full colour":  {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// seen returns a colour in CIELAB, as a vision has it.
func seen(t *testing.T, colour string, vision matrix) (l, a, b float64) {
	var bytes [3]uint8
	if _, err := fmt.Sscanf(colour, "#%02x%02x%02x", &bytes[0], &bytes[1], &bytes[2]); err != nil {
		t.Fatal(err)
	}
	var linear [3]float64
	for i, value := range bytes {
		linear[i] = math.Pow((float64(value)/255+0.055)/1.055, 2.4)
	}
	linear = vision.times(linear)
	for i, value := range linear {
		linear[i] = min(max(value, 0), 1)
	}
	// XYZ, as shares of white's.
	xyz := matrix{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}.times(linear)
	x, y, z := math.Cbrt(xyz[0]), math.Cbrt(xyz[1]), math.Cbrt(xyz[2])
	return 116*y - 16, 500 * (x - y), 200 * (y - z)
}

// The three curves of Fig. 7 nearly touch, so only their inks tell them apart.
func TestTheFormulasOfANetworkDifferInColourToEveryEyeAndInDash(t *testing.T) {
	const plainlyDifferent = 40 // in CIELAB, where about 2 can just be noticed
	for _, pair := range [][2]Ink{{Network, Recursive}, {Network, AnyNetwork}, {Recursive, AnyNetwork}} {
		one, other := palette[pair[0]], palette[pair[1]]
		if slices.Equal(one.dashes, other.dashes) {
			t.Errorf("%s and %s have the same dash", one.name, other.name)
		}
		for name, vision := range visions {
			for _, colours := range [][2]string{{one.light, other.light}, {one.dark, other.dark}} {
				l1, a1, b1 := seen(t, colours[0], vision)
				l2, a2, b2 := seen(t, colours[1], vision)
				if apart := math.Hypot(l1-l2, math.Hypot(a1-a2, b1-b2)); apart < plainlyDifferent {
					t.Errorf("with %s, %s and %s are %.0f apart as %v", name, one.name, other.name, apart, colours)
				}
			}
		}
	}
}
