package main

import (
	"io"
	"time"

	"github.com/spf13/cobra"

	"bankrisk/internal/system/version"
	"bankrisk/internal/tools/citation"
	"bankrisk/models/catalog"
)

func citeCommand() *cobra.Command {
	var asBibTeX bool
	cmd := &cobra.Command{
		Use:   "cite ID",
		Short: "Print references to a calculator and its sources",
		Args:  argCount(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := catalog.Lookup(args[0])
			if err != nil {
				return err
			}
			use := citation.Use{Calculator: c, Version: version.String(), Day: time.Now()}
			text := use.Text()
			if asBibTeX {
				text = use.BibTeX()
			}
			_, err = io.WriteString(cmd.OutOrStdout(), text)
			return err
		},
	}
	cmd.Flags().BoolVar(&asBibTeX, "bibtex", false, "print BibTeX entries")
	return cmd
}
