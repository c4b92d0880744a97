package task

import (
	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
)

// TownReply is what one of OpenStreetMap's services answered, with what it was asked.
type TownReply struct {
	// Name is what was searched for. If Area is set, this is a download of streets, and Name is that of their file.
	Name, Area string
	// SearchHost and StreetsHost name the services to the user.
	SearchHost, StreetsHost string
	// Status is the HTTP status. Without a whole reply, Trouble says what happened instead.
	Status  int
	Trouble Trouble
	Body    param.File
}

func (r TownReply) reads() []param.File { return []param.File{r.Body} }

// Trouble is why a request has no whole reply.
type Trouble int

// The troubles.
const (
	NoTrouble Trouble = iota
	Unreachable
	Silent
	Oversized
)

// TownVerdict says whether a reply can be used. Shown is the list of matches, or else what went wrong and what to do.
type TownVerdict struct {
	Usable bool
	Shown  markup.HTML
}

// OfferTown asks the user whether to fetch the town that a link names. It is given no reply, only what would be asked.
var OfferTown = declare[TownReply, TownVerdict]("offer town", OnReader)

// JudgeTownReply reads a reply, and words it for the user.
var JudgeTownReply = declare[TownReply, TownVerdict]("judge town reply", OnReader)
