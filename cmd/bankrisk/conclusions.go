package main

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"bankrisk/internal/tools/replicate"
	"bankrisk/models/catalog/papers"
)

// judge tests the conclusions that rest on some calculators, or all if none is named.
func judge(ids []string, stderr io.Writer) []replicate.Judged {
	conclusions := slices.DeleteFunc(papers.Conclusions(), func(c replicate.Conclusion) bool {
		return len(ids) > 0 && !slices.Contains(ids, c.Readings[0].Link.Calculator)
	})
	judged := make([]replicate.Judged, len(conclusions))
	inParallel(len(judged), stderr, func(i int) { judged[i] = papers.Judge(conclusions[i]) })
	return judged
}

// reportConclusions prints the verdicts, and returns an error if any test could not run.
func reportConclusions(w io.Writer, all []replicate.Judged, asJSON bool) error {
	var failure error
	for _, judged := range all {
		if slices.ContainsFunc(judged.Verdicts, func(v replicate.Verdict) bool { return v.Outcome == replicate.Untested }) {
			failure = errors.New("a conclusion could not be tested")
		}
	}
	if asJSON {
		return errors.Join(printJSON(w, all), failure)
	}
	if len(all) == 0 {
		fmt.Fprintln(w, "No conclusion is tested with these calculators.")
	}
	for _, judged := range all {
		fmt.Fprintf(w, "%s, %s\n%s\n", judged.Paper, judged.Where, judged.Statement)
		for _, v := range judged.Verdicts {
			fmt.Fprintf(w, "  %s: %s\n", v.Reading, v.Outcome)
			for _, line := range v.Evidence {
				fmt.Fprintf(w, "    %s\n", line)
			}
		}
		fmt.Fprintln(w)
	}
	return failure
}
