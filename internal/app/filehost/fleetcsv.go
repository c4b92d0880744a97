package filehost

import (
	"math"
	"strconv"

	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

const minute = 60

// fleetCSV lists the counted requests of a case's first trial, in order of time.
func (h *host) fleetCSV(s *task.Setting, work task.Work, c task.FleetCase) (string, error) {
	trial, err := s.First(work, c)
	if err != nil {
		return "", err
	}
	world, err := h.world(c.Recipe)
	if err != nil {
		return "", err
	}
	header := []string{
		"id", "time_s", "served", "wait_min", "vehicle", "matched_s", "picked_up_s", "dropped_off_s", "pickup", "trip",
		"origin_x", "origin_y", "destination_x", "destination_y", "unit",
	}
	ending := []string{string(s.Summary.Unit)}
	if s.Summary.Credit != "" {
		header = append(header, "credit")
		ending = append(ending, s.Summary.Credit)
	}
	var out markup.Sheet
	out.Row(header...)
	for i, r := range trial.Requests[trial.Uncounted:] {
		row := []string{strconv.Itoa(i + 1), rounded(r.Time, 3)}
		switch {
		case s.TripCount == 0 || c.Daily > 0:
		case s.Drawn:
			row[0] = s.IDs[r.Flow]
		default:
			row[0] = s.IDs[i]
		}
		if r.Vehicle == fleet.Lost {
			row = append(row, "false", "", "", "", "", "", "")
		} else {
			row = append(row, "true", rounded(r.Wait()/minute, 5), strconv.Itoa(r.Vehicle+1),
				rounded(r.Decided, 3), rounded(r.PickedUp, 3), rounded(r.DroppedOff, 3), rounded(r.Pickup, 6))
		}
		row = append(row, rounded(r.Length, 6))
		for _, end := range [2]graph.Point{r.Origin, r.Destination} {
			at := world.position(picture.Locate(s.Network, end))
			row = append(row, rounded(at[0], 7), rounded(at[1], 7))
		}
		out.Row(append(row, ending...)...)
	}
	return out.String(), nil
}

func rounded(v float64, decimals int) string {
	scale := math.Pow10(decimals)
	return number.Exact(math.Round(v*scale) / scale)
}
