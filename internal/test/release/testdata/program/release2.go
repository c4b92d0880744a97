// This file uses every name that commit 67772c0 added to those of release1.go, with its type then.
// It never changes: a later release adds a file of its own.
package main

import (
	"context"
	"time"

	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
	"rbmp/pkg/netfile"
	"rbmp/pkg/procedure"
	"rbmp/pkg/rbmp"
)

// Types that programs may compare, or use as the keys of a map.
var (
	_ map[fleet.Service]map[fleet.Target]map[fleet.Trip]map[fleet.Request]bool
	_ map[fleet.Figure]map[fleet.Summary]map[fleet.Result]map[fleet.Sizing]map[fleet.Steady]bool
	_ map[netfile.Options]map[netfile.PointOptions]map[netfile.Trip]map[netfile.FileError]bool
)

// A request's trip is embedded, so its fields are the request's too.
var _ = fleet.Request{}.Time

var (
	_ func([]estimate.Part) (*estimate.Profile, error)                            = estimate.Combine
	_ func(context.Context, *graph.Network, []float64) (*estimate.Profile, error) = estimate.NewProfile
	_ func(*graph.Network, []float64) (*estimate.Survey, error)                   = estimate.NewSurvey
	_ func(*estimate.Profile, float64, float64) (float64, error)                  = (*estimate.Profile).Counts
	_ func(*estimate.Profile, float64, float64) (float64, error)                  = (*estimate.Profile).Densities
	_ func(*estimate.Profile) string                                              = estimate.Python
	_ func() []float64                                                            = estimate.Shares
	_ func(*estimate.Survey, context.Context, int) (estimate.Part, error)         = (*estimate.Survey).Measure
)

var (
	_ = estimate.Curves{Radius: xs, Growth: xs}
	_ = estimate.Part{Index: i, Length: x, Shape: estimate.General, Inward: xs, Outward: xs}
	_ = estimate.Profile{Length: x, Shape: estimate.General, Inward: estimate.Curves{}, Outward: estimate.Curves{}}
	_ = []estimate.Shape{estimate.General, estimate.Line, estimate.Ring, 0}
	_ = [estimate.Parts]estimate.Part{}
	_ = estimate.Survey{}
)

var (
	_ func(fleet.Demand, fleet.Service) error                                                       = fleet.Check
	_ func([]fleet.Summary) fleet.Result                                                            = fleet.Combine
	_ func(*fleet.Model, *estimate.Profile, fleet.Service) (fleet.Steady, error)                    = (*fleet.Model).Formula
	_ func(*fleet.Model, *estimate.Profile, fleet.Service, fleet.Target) (int, error)               = (*fleet.Model).Guess
	_ func(*fleet.Model, context.Context, fleet.Service, fleet.Options) (fleet.Result, error)       = (*fleet.Model).Simulate
	_ func(*fleet.Model, context.Context, fleet.Service, int, fleet.Progress) (*fleet.Trial, error) = (*fleet.Model).Trial
	_ func(context.Context, *graph.Network, []float64, fleet.Progress) (*fleet.Area, error)         = fleet.NewArea
	_ func(context.Context, *fleet.Area, fleet.Demand, fleet.Progress) (*fleet.Model, error)        = fleet.NewModel
	_ func(*fleet.Request) float64                                                                  = (*fleet.Request).Wait
	_ func(fleet.Target, int, func(int) (fleet.Result, error)) (fleet.Sizing, error)                = fleet.Size
	_ func(fleet.Target, fleet.Service) error                                                       = fleet.Target.Check
	_ func(fleet.Target, fleet.Result) fleet.Figure                                                 = fleet.Target.Of
	_ func(*fleet.Trial, float64) fleet.Summary                                                     = (*fleet.Trial).Summary
	_ func(*fleet.Trial, context.Context, float64, float64) (fleet.Trace, error)                    = (*fleet.Trial).Trace
)

var (
	_ = fleet.Area{}
	_ = fleet.Demand{Rate: x, Warmup: x, Period: x, Trips: []fleet.Trip{}, Seed: seed}
	_ = fleet.Drive{Request: i, Fetch: []graph.Leg{}, Carry: []graph.Leg{}}
	_ = fleet.Figure{Mean: x, StdErr: x, Margin: x}
	_ = fleet.Model{}
	_ = fleet.Options{Trials: i, Percentile: x, Workers: i, Progress: fleet.Progress(func(float64) {})}
	_ = []int{fleet.Lost}
	_ = fleet.Request{Trip: fleet.Trip{}, Length: x, Vehicle: i, Decided: x, Pickup: x, PickedUp: x, DroppedOff: x}
	_ = fleet.Result{
		Trials: i, Requests: x, Served: fleet.Figure{}, Wait: fleet.Figure{}, Median: fleet.Figure{}, P90: fleet.Figure{},
		Percentile: fleet.Figure{}, Pickup: fleet.Figure{}, Trip: fleet.Figure{}, EmptyShare: x, Idle: x, Fetching: x,
		Carrying: x,
	}
	_ = fleet.Service{Vehicles: i, Speed: x, Batch: x, Patience: x, Dwell: x, Nearest: yes, Radius: x}
	_ = fleet.Sizing{Vehicles: i, Low: i, High: i, Result: fleet.Result{}}
	_ = fleet.Steady{KeepsUp: yes, Idle: x, Pickup: x, Wait: x}
	_ = fleet.Summary{
		Requests: i, Served: i, Wait: x, Median: x, P90: x, Percentile: x, Pickup: x, Trip: x, Idle: x, Fetching: x, Carrying: x,
	}
	_ = fleet.Target{Wait: x, Percentile: x, Served: x}
	_ = fleet.Trace{Vehicles: []graph.Point{}, Drives: []fleet.Drive{}, Riders: is}
	_ = fleet.Trial{Requests: []fleet.Request{}, Uncounted: i, From: x, To: x}
	_ = fleet.Trip{Time: x, Origin: graph.Point{}, Destination: graph.Point{}}
)

var (
	_ func(*graph.Matcher, context.Context, []graph.Point, []graph.Point) (float64, error)                       = (*graph.Matcher).CostContext
	_ func(*graph.Matcher, context.Context, []graph.Point, []graph.Point, graph.Options) (graph.Matching, error) = (*graph.Matcher).Solve
	_ func(*graph.Network) bool                                                                                  = (*graph.Network).HasOneWay
	_ func(int, int, float64) (*graph.Network, error)                                                            = graph.OneWayGrid
	_ func(int, float64, uint64) (*graph.Network, error)                                                         = graph.OneWayTown
	_ func(graph.Pair) []graph.Leg                                                                               = graph.Pair.Drive
)

var (
	_ = graph.Edge{OneWay: yes}
	_ = graph.Options{Routes: yes, Progress: func(int, int) {}}
)

var _ func(*montecarlo.Space, context.Context, montecarlo.Points, uint64, int, []float64) error = (*montecarlo.Space).SampleContext

var (
	_ func(string) []string                                                                  = netfile.Companions
	_ func(*netfile.FileError) string                                                        = (*netfile.FileError).Error
	_ func(*netfile.FileError, error) bool                                                   = (*netfile.FileError).Is
	_ func(*netfile.FileError) error                                                         = (*netfile.FileError).Unwrap
	_ func(netfile.Options, ...netfile.File) (*netfile.Streets, error)                       = netfile.Options.ReadNetwork
	_ func(netfile.PointOptions, *netfile.Streets, ...netfile.File) (*netfile.Points, error) = netfile.PointOptions.ReadPoints
	_ func(netfile.PointOptions, ...netfile.File) (*netfile.Positions, error)                = netfile.PointOptions.ReadPositions
	_ func(netfile.PointOptions, *netfile.Streets, ...netfile.File) (*netfile.Trips, error)  = netfile.PointOptions.ReadTrips
	_ func(...netfile.File) []netfile.Group                                                  = netfile.Sort
	_ func(*netfile.Streets) [][]graph.XY                                                    = (*netfile.Streets).LeftOut
	_ func(*netfile.Streets) []string                                                        = (*netfile.Streets).Names
)

var (
	_ = netfile.FileError{File: s, Line: i, Err: error(nil)}
	_ = netfile.Group{Role: netfile.Role(s), Files: []netfile.File{}, Err: error(nil)}
	_ = netfile.Options{FollowOneWay: yes, DrivableOnly: yes, KeepNearMisses: yes, Layer: s}
	_ = netfile.Place{CutOff: yes, Name: s}
	_ = netfile.PointOptions{Destinations: yes, Count: s, SnapLimit: x, Layer: s, DateOrder: s}
	_ = netfile.Points{Places: []netfile.Place{}, Notes: ss, Warnings: ss, CountColumns: ss, Layers: ss}
	_ = netfile.Positions{Positions: []netfile.Position{}, Notes: ss, Warnings: ss, CountColumns: ss, Layers: ss}
	_ = []netfile.Role{netfile.RolePoints, netfile.RoleStreets, netfile.RoleTrips, netfile.RoleUnreadable}
	_ = netfile.Streets{Layers: ss, Credit: s, OneWayShare: x, MinorShare: x}
	_ = netfile.Trip{ID: s, Origin: netfile.Place{}, Destination: netfile.Place{}, Time: x}
	_ = netfile.Trips{Trips: []netfile.Trip{}, Timed: yes, FirstDay: time.Time{}, Notes: ss, Warnings: ss, CountColumns: ss, Layers: ss}
)

var _ func(procedure.GlobalPair) []graph.Leg = procedure.GlobalPair.Drive

var _ func(int, int) (float64, error) = rbmp.Ring
