// Command buildsite builds the site into web/dist. Run it through make.
package main

import (
	"flag"
	"fmt"
	"os"

	"bankrisk/web/site"
)

func main() {
	builder := site.Builder{Dist: "web/dist", Cache: ".cache"}
	flag.BoolVar(&builder.Quick, "quick", false, "compress lightly")
	flag.Parse()
	if err := builder.Build(); err != nil {
		fmt.Fprintln(os.Stderr, "buildsite:", err)
		os.Exit(1)
	}
}
