package procedure_test

import (
	"fmt"
	"log"

	"rbmp/pkg/procedure"
)

// The scan leaves out the last vehicle that it can, which here is the wrong one.
func ExampleLine_Scan() {
	line, err := procedure.NewLine([]float64{70}, []float64{20, 80}, 100)
	if err != nil {
		log.Fatal(err)
	}
	scanned, err := line.InOrder(line.Scan())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(scanned.Total, "against", line.Levels().Total)
	// Output: 50 against 10
}
