package netfile_test

import (
	"fmt"

	"rbmp/pkg/netfile"
)

var (
	links = netfile.File{Name: "links.csv", Data: []byte("from,to,length_m,homes\na,b,100,8\nb,a,104,4\nb,c,50,3\n")}
	nodes = netfile.File{Name: "nodes.csv", Data: []byte("id,x,y\na,1000,0\nb,1102,0\nc,1102,50\n")}
)

func ExampleReadNetwork() {
	streets, err := netfile.ReadNetwork(links, nodes)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(len(streets.Network.Edges), "streets,", streets.Network.Length(), streets.Unit)
	for _, note := range streets.Notes {
		fmt.Println(note)
	}
	// Output:
	// 2 streets, 152 m
	// Links run from column "from" to column "to", with their lengths in column "length_m".
	// Links in opposite directions were merged into 1 street, each with the mean of its two lengths.
}

func ExampleStreets_Weights() {
	streets, _ := netfile.ReadNetwork(links)
	weights, _, err := streets.Weights("homes")
	fmt.Println(streets.Columns(), weights, err)
	// Output: [length_m homes] [6 3] <nil>
}

func ExampleStreets_ReadPoints() {
	streets, _ := netfile.ReadNetwork(links, nodes)
	places, _, _ := streets.ReadPoints(netfile.File{Name: "taxis.csv", Data: []byte("id,x,y\nT1,1105,25\n")})
	for _, p := range places {
		fmt.Printf("%s is %g along street %d, after a move of %g\n", p.ID, p.Point.Offset, p.Point.Edge, p.Snap)
	}
	// Output: T1 is 25 along street 1, after a move of 3
}

func ExampleReadPositions() {
	positions, _, err := netfile.ReadPositions(netfile.File{Data: []byte("id;position\nA;2,5\nB;-1\n")})
	fmt.Println(positions, err)
	// Output: [{A 2.5} {B -1}] <nil>
}
