// Package limit states the largest inputs accepted, whether they come from a
// form, a link, a flag, a file or a library call.
package limit

const (
	// LinePoints bounds demand plus supply on a line.
	LinePoints = 10_000_000
	// NetworkPoints bounds demand plus supply on a network.
	NetworkPoints = 1_000_000
	// Segments bounds the edges of a network, and the segments of a file.
	Segments = 1_000_000
	// FileBytes bounds one file.
	FileBytes = 100 << 20
	// Trials bounds one simulation.
	Trials = 10_000_000
	// QRBytes keeps a QR code within 117 modules a side. The format allows 177, but those get
	// 4 pixels each on a projector, which is too few to read from across a room.
	QRBytes = 1200
	// Length bounds a length or a coordinate, so that sums of squares stay finite.
	Length = 1e100
)

// The limits of a fleet's simulation. Those of requests and batches are for one trial.
const (
	FleetRequests = 1_000_000
	FleetVehicles = 100_000
	FleetBatches  = 1_000_000
	// FleetQueue bounds the requests that arrive within a rider's patience.
	FleetQueue = 100_000
	// FleetBatchAhead bounds the requests of a batch that is dispatched ahead, each of which may be tried in every vehicle.
	FleetBatchAhead = 2_000
	FleetSeats      = 100
	FleetDepots     = 1_000
	FleetTrials     = 1_000
)
