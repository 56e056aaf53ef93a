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
	isQuick := flag.Bool("quick", false, "compress lightly")
	isForTests := flag.Bool("budgets", false, "compress lightly what no download budget holds")
	flag.Parse()
	switch {
	case *isQuick:
		builder.Effort = site.NoFiles
	case *isForTests:
		builder.Effort = site.BudgetedFiles
	}
	if err := builder.Build(); err != nil {
		fmt.Fprintln(os.Stderr, "buildsite:", err)
		os.Exit(1)
	}
}
