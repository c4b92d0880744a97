// Command site builds the site from the checkout in the current folder, and can
// serve it on loopback. The scripts beside it are the usual way to run it.
package main

import (
	"flag"
	"fmt"
	"log"
	"maps"
	"net"
	"net/http"
	"os"
	"slices"
	"strings"

	"rbmp/internal/site"
)

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the folder to write")
	archive := flag.String("archive", "", "also write the site as this ZIP file")
	port := flag.String("serve", "", "serve the folder on this port of 127.0.0.1")
	town := flag.Bool("town", true, "let visitors fetch a town by name; -town=false leaves that out")
	var services site.TownServices
	flag.StringVar(&services.Nominatim, "nominatim", "https://nominatim.openstreetmap.org/search", "where the page searches for a town")
	flag.StringVar(&services.Overpass, "overpass", "https://overpass-api.de/api/interpreter", "where the page fetches a town's streets")
	flag.Parse()

	source, err := site.Gather(".")
	if err == nil && *town {
		source, err = source.WithTown(services)
	}
	if err != nil {
		log.Fatal(err)
	}
	files := source.Assemble()
	if err := files.Write(*out); err != nil {
		log.Fatal(err)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if strings.HasSuffix(name, ".wasm") || strings.HasSuffix(name, ".html") {
			fmt.Printf("%8.3f MB gzipped  %s/%s\n", float64(len(site.Gzip(files[name])))/1e6, *out, name)
		}
	}
	if *town {
		fmt.Printf("Visitors can fetch a town from %s and %s.\n"+
			"Their usage policies bind whoever publishes this site: read docs/methods/town.md first, or build with -town=false.\n",
			services.Nominatim, services.Overpass)
	}
	if *archive != "" {
		if err := os.WriteFile(*archive, files.Zip(), 0o666); err != nil {
			log.Fatal(err)
		}
	}
	if *port == "" {
		return
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", *port))
	if err != nil {
		log.Fatalf("%v\nGive another port, as in: scripts/serve.sh 8081", err)
	}
	fmt.Printf("Serving on http://%s/ (Ctrl-C stops)\n", listener.Addr())
	log.Fatal(http.Serve(listener, http.FileServer(http.Dir(*out))))
}
